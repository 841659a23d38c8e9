#include "discover/checkpoint.h"

#include "base/error.h"
#include "gp/niche.h"
#include "lang/parse.h"
#include "lang/print.h"

#include <math.h>
#include <string.h>

#define FIRST_LINE CHECKPOINT_MAGIC "1\n"
enum { CHECKSUM_AT = sizeof FIRST_LINE - 1, CHECKSUM_SIZE = 64 };
enum { PAYLOAD_AT = CHECKSUM_AT + CHECKSUM_SIZE + 1, MOST_BURST_RUNS = 1 << 24 };

// The fields are in the order of their structs. An absent member has an empty expression.
#define INFO "(stttsdb)"
#define COUNTERS "(tttdd)"
#define TALLY "(dddddtt)"
#define INDIVIDUAL "(stttd" TALLY ")" // The second number is not read.
#define CACHE "a(t" TALLY ")"
#define AXES "a(ddd)" // Mean, step and result.
#define BURST "(" INDIVIDUAL "tttd" AXES ")"
#define FINDINGS "a(ddt)" // Hardness, cost and the cutoff tried.
#define PAYLOAD "(" INFO COUNTERS "a" INDIVIDUAL INDIVIDUAL CACHE BURST FINDINGS ")"

static GVariant *encode_tally(const Tally *tally) {
  return g_variant_new(TALLY, tally->loss, tally->expected, tally->points, tally->solved_flips,
                       tally->effort, tally->runs, tally->solved);
}

static Tally decode_tally(GVariant *variant) {
  Tally tally;
  g_variant_get(variant, TALLY, &tally.loss, &tally.expected, &tally.points, &tally.solved_flips,
                &tally.effort, &tally.runs, &tally.solved);
  return tally;
}

static GVariant *encode_individual(const Individual *individual) {
  g_autofree char *text = individual->expr != NULL ? print_line(individual->expr) : g_strdup("");
  return g_variant_new("(stttd@*)", text, individual->id, individual->id, individual->tuned,
                       individual->merit, encode_tally(&individual->tally));
}

static bool decode_individual(GVariant *variant, Individual *individual) {
  const char *text = NULL;
  g_autoptr(GVariant) tally = NULL;
  g_variant_get(variant, "(&stttd@*)", &text, &individual->id, NULL, &individual->tuned,
                &individual->merit, &tally);
  individual->tally = decode_tally(tally);
  if (text[0] == '\0')
    return true;
  individual->expr = parse_heuristic(text, "", NULL, NULL);
  if (individual->expr == NULL)
    return false;
  individual->shape = constants_shape(individual->expr);
  individual->niche = niche_of(individual->expr);
  return !isnan(individual->merit);
}

static GVariant *encode_population(const GArray *population) {
  GVariantBuilder builder;
  g_variant_builder_init(&builder, G_VARIANT_TYPE("a" INDIVIDUAL));
  for (guint rank = 0; rank < population->len; rank++)
    g_variant_builder_add_value(&builder, encode_individual(population_at(population, rank)));
  return g_variant_builder_end(&builder);
}

static bool decode_population(GVariant *variant, GArray *population) {
  for (guint rank = 0; rank < g_variant_n_children(variant); rank++) {
    g_autoptr(GVariant) child = g_variant_get_child_value(variant, rank);
    g_array_set_size(population, rank + 1);
    Individual *individual = population_at(population, rank);
    if (!decode_individual(child, individual) || individual->expr == NULL)
      return false;
  }
  return true;
}

static gint compare_entries(gconstpointer left, gconstpointer right) {
  const CacheEntry *a = left;
  const CacheEntry *b = right;
  return (a->hash > b->hash) - (a->hash < b->hash);
}

// Sorted, so that equal states give equal bytes.
static GVariant *encode_cache(GHashTable *cache) {
  GVariantBuilder builder;
  g_variant_builder_init(&builder, G_VARIANT_TYPE(CACHE));
  g_autoptr(GList) entries = g_list_sort(g_hash_table_get_keys(cache), compare_entries);
  for (const GList *link = entries; link != NULL; link = link->next) {
    const CacheEntry *entry = link->data;
    g_variant_builder_add(&builder, "(t@*)", entry->hash, encode_tally(&entry->tally));
  }
  return g_variant_builder_end(&builder);
}

static void decode_cache(GVariant *variant, State *state) {
  for (size_t i = 0; i < g_variant_n_children(variant); i++) {
    uint64_t hash = 0;
    g_autoptr(GVariant) child = NULL;
    g_variant_get_child(variant, i, "(t@*)", &hash, &child);
    Tally tally = decode_tally(child);
    state_remember(state, hash, &tally);
  }
}

static GVariant *encode_burst(const Burst *burst) {
  const Strategy *strategy = &burst->strategy;
  GVariantBuilder axes;
  g_variant_builder_init(&axes, G_VARIANT_TYPE(AXES));
  for (uint32_t i = 0; i < strategy->dimensions; i++)
    g_variant_builder_add(&axes, "(ddd)", strategy->mean.at[i], strategy->step.at[i],
                          strategy->result.at[i]);
  return g_variant_new("(@*tttd@*)", encode_individual(&burst->parent), burst->generations,
                       burst->runs, strategy->generation, strategy->first_step,
                       g_variant_builder_end(&axes));
}

static bool decode_burst(GVariant *variant, Burst *burst) {
  Strategy *strategy = &burst->strategy;
  g_autoptr(GVariant) parent = NULL;
  g_autoptr(GVariant) axes = NULL;
  g_variant_get(variant, "(@*tttd@*)", &parent, &burst->generations, &burst->runs,
                &strategy->generation, &strategy->first_step, &axes);
  if (!decode_individual(parent, &burst->parent))
    return false;
  strategy->dimensions = burst->parent.expr != NULL ? constants_count(burst->parent.expr) : 0;
  // The release that saved it tuned other constants. Its parent is safe in the population.
  if (g_variant_n_children(axes) != strategy->dimensions) {
    expr_unref(burst->parent.expr);
    *burst = (Burst){0};
  }
  if (burst->runs > MOST_BURST_RUNS)
    return false;
  for (uint32_t i = 0; i < strategy->dimensions; i++) {
    g_variant_get_child(axes, i, "(ddd)", &strategy->mean.at[i], &strategy->step.at[i],
                        &strategy->result.at[i]);
    if (!isfinite(strategy->mean.at[i] + strategy->step.at[i] + strategy->result.at[i]))
      return false;
  }
  return true;
}

static GVariant *encode_findings(const GPtrArray *pool) {
  GVariantBuilder builder;
  g_variant_builder_init(&builder, G_VARIANT_TYPE(FINDINGS));
  for (guint i = 0; i < pool->len; i++) {
    const Instance *instance = pool->pdata[i];
    g_variant_builder_add(&builder, "(ddt)", instance->hardness, instance->cost, instance->tried);
  }
  return g_variant_builder_end(&builder);
}

// Converts between this machine's byte order and little-endian, either way.
static GVariant *little_endian(GVariant *variant) {
  return G_BYTE_ORDER == G_LITTLE_ENDIAN ? g_variant_ref(variant) : g_variant_byteswap(variant);
}

GBytes *checkpoint_encode(const CheckpointInfo *info, const State *state, const GPtrArray *pool) {
  g_autoptr(GVariant) native = g_variant_ref_sink(g_variant_new(
      "(" INFO COUNTERS "@*@*@*@*@*)", info->settings, info->instances, info->inputs,
      info->log_size, info->log_checksum, info->seconds, (gboolean)info->finished, state->rounds,
      state->candidates, state->bursts, state->breeding_effort, state->tuning_effort,
      encode_population(state->population), encode_individual(&state->best),
      encode_cache(state->cache), encode_burst(&state->burst), encode_findings(pool)));
  g_autoptr(GVariant) payload = little_endian(native);
  const void *data = g_variant_get_data(payload);
  size_t size = g_variant_get_size(payload);
  g_autofree char *checksum = g_compute_checksum_for_data(G_CHECKSUM_SHA256, data, size);
  GString *bytes = g_string_new(FIRST_LINE);
  g_string_append_printf(bytes, "%s\n", checksum);
  g_string_append_len(bytes, data, (gssize)size);
  return g_string_free_to_bytes(bytes);
}

static bool decode_payload(GVariant *payload, Checkpoint *checkpoint) {
  CheckpointInfo *info = &checkpoint->info;
  State *state = &checkpoint->state;
  gboolean finished = FALSE;
  g_autoptr(GVariant) population = NULL;
  g_autoptr(GVariant) best = NULL;
  g_autoptr(GVariant) cache = NULL;
  g_autoptr(GVariant) burst = NULL;
  g_variant_get(payload, "(" INFO COUNTERS "@*@*@*@*@*)", &info->settings, &info->instances,
                &info->inputs, &info->log_size, &info->log_checksum, &info->seconds, &finished,
                &state->rounds, &state->candidates, &state->bursts, &state->breeding_effort,
                &state->tuning_effort, &population, &best, &cache, &burst, &checkpoint->findings);
  info->finished = finished;
  decode_cache(cache, state);
  if (!decode_population(population, state->population) || !decode_individual(best, &state->best) ||
      !decode_burst(burst, &state->burst))
    return false;
  bool started = state->rounds > 0;
  return started == (state->candidates > 0) && started == (state->population->len > 0) &&
         started == (state->best.expr != NULL) && isfinite(state_effort(state) + info->seconds);
}

static bool check_header(const char *name, const char *bytes, size_t size, GError **error) {
  if (size < PAYLOAD_AT || memcmp(bytes, CHECKPOINT_MAGIC, strlen(CHECKPOINT_MAGIC)) != 0)
    return error_set(error, ERROR_INPUT, "%s: not a checkpoint, or cut short", name);
  if (memcmp(bytes, FIRST_LINE, CHECKSUM_AT) != 0)
    return error_set(error, ERROR_INPUT, "%s: saved by a newer version of flipsmith", name);
  g_autofree char *checksum = g_compute_checksum_for_data(
      G_CHECKSUM_SHA256, (const guchar *)bytes + PAYLOAD_AT, size - PAYLOAD_AT);
  if (memcmp(bytes + CHECKSUM_AT, checksum, CHECKSUM_SIZE) != 0)
    return error_set(error, ERROR_INPUT, "%s: damaged: the checksum does not match", name);
  return true;
}

Checkpoint *checkpoint_decode(const char *name, const void *bytes, size_t size, GError **error) {
  if (!check_header(name, bytes, size, error))
    return NULL;
  // A copy, because GVariant needs its data aligned.
  g_autoptr(GBytes) data = g_bytes_new((const char *)bytes + PAYLOAD_AT, size - PAYLOAD_AT);
  g_autoptr(GVariant) stored =
      g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(PAYLOAD), data, FALSE));
  g_autoptr(GVariant) payload = little_endian(stored);
  g_autoptr(Checkpoint) checkpoint = g_new0(Checkpoint, 1);
  state_init(&checkpoint->state);
  if (!g_variant_is_normal_form(stored) || !decode_payload(payload, checkpoint)) {
    error_set(error, ERROR_INPUT, "%s: damaged: its content makes no sense", name);
    return NULL;
  }
  return g_steal_pointer(&checkpoint);
}

void checkpoint_free(Checkpoint *checkpoint) {
  g_free(checkpoint->info.settings);
  g_free(checkpoint->info.log_checksum);
  state_clear(&checkpoint->state);
  g_clear_pointer(&checkpoint->findings, g_variant_unref);
  g_free(checkpoint);
}

void checkpoint_restore(Checkpoint *checkpoint, State *state, GPtrArray *pool) {
  State former = *state;
  *state = checkpoint->state;
  checkpoint->state = former;
  for (size_t i = 0; i < MIN(pool->len, g_variant_n_children(checkpoint->findings)); i++) {
    Instance *instance = pool->pdata[i];
    g_variant_get_child(checkpoint->findings, i, "(ddt)", &instance->hardness, &instance->cost,
                        &instance->tried);
  }
}
