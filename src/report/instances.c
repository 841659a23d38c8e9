#include "report/instances.h"

#include "base/csv.h"
#include "base/error.h"
#include "dimacs/assignment.h"
#include "dimacs/instances.h"
#include "discover/files.h"

#include <math.h>

// More than the usual number of instances are generated only for a long measurement.
enum { FIRST_GENERATED = 8, USUAL_GENERATED = 256, GENERATED_PER_SECOND = 50, SEED_LABEL = 0x5e8 };

// A row of instances.csv.
typedef struct {
  Role role;
  double best_level;
} Listing;

typedef struct {
  const ReadOptions *reading;
  uint32_t threads;
  const Settings *settings;
  Stop *stop;
  gint64 deadline; // For all but the first generated instances.
  uint64_t most_generated;
  GHashTable *listings; // By name. Empty if the file is gone.
  unsigned roles;       // A bit for each that is listed.
  GPtrArray *pool;
} Loader;

static void read_listings(Loader *loader, const char *folder) {
  g_autofree char *path = g_build_filename(folder, "instances.csv", NULL);
  g_autoptr(Csv) csv = csv_open(path, NULL);
  while (csv != NULL && csv_next(csv)) {
    Listing listing = {ROLE_TRAINING, csv_real(csv, "best_level")};
    while (listing.role < ROLE_UNUSED &&
           g_strcmp0(files_role_name(listing.role), csv_text(csv, "role")) != 0)
      listing.role++;
    loader->roles |= 1U << listing.role;
    g_hash_table_insert(loader->listings, g_strdup(csv_text(csv, "instance")),
                        g_memdup2(&listing, sizeof listing));
  }
}

static const Source *own_source(const Settings *settings, Role role) {
  const Source *source = role == ROLE_TEST         ? &settings->test.source
                         : role == ROLE_VALIDATION ? &settings->validation.source
                                                   : NULL;
  return source != NULL && settings->validation.enabled && source_is_given(source) ? source : NULL;
}

static bool has_role(const Loader *loader, Role role) {
  return loader->roles != 0 ? (loader->roles >> role & 1) != 0
                            : own_source(loader->settings, role) != NULL;
}

static bool needs_listed_targets(const Settings *settings) {
  return settings_need_levels(settings) && !fitness_is_anytime(&settings->fitness);
}

// Whether new instances can be had of all that the run trained on. They have no known best levels.
static bool can_draw_anew(const Settings *settings) {
  for (uint32_t i = 0; i < settings->stage_count; i++) {
    const Stage *stage = &settings->stages[i];
    if (!stage_is_gate(stage) && stage->source.instances[0] != NULL)
      return false;
  }
  return !needs_listed_targets(settings);
}

// Looking at the test of a run that may yet be extended or given up would spend it on selection.
static Role choose_role(const Loader *loader, bool unfinished) {
  if (unfinished && has_role(loader, ROLE_VALIDATION))
    return ROLE_VALIDATION;
  if (has_role(loader, ROLE_TEST))
    return ROLE_TEST;
  if (can_draw_anew(loader->settings))
    return ROLE_SPARE;
  return loader->roles != 0 || !loader->settings->validation.enabled ? ROLE_TRAINING : ROLE_UNUSED;
}

// A longer series starts with the shorter one, whose verdicts are cached, so little is done twice.
static bool generate(const Loader *loader, Generator generator, GPtrArray *formulas,
                     GError **error) {
  const Parallel options = {.threads = loader->threads, .stop = loader->stop};
  const uint64_t most = MIN(generator.count, loader->most_generated);
  g_autoptr(GPtrArray) series = NULL;
  for (uint64_t count = FIRST_GENERATED; series == NULL || series->len < most; count *= 2) {
    generator.count = MIN(count, most);
    loader->stop->deadline = series != NULL ? loader->deadline : 0;
    GPtrArray *longer = generator_run(&generator, &options, series == NULL ? error : NULL);
    loader->stop->deadline = 0;
    if (longer == NULL)
      break;
    g_clear_pointer(&series, g_ptr_array_unref);
    series = longer;
  }
  if (series == NULL)
    return false;
  g_ptr_array_extend_and_steal(formulas, g_steal_pointer(&series));
  return true;
}

// Leaves out those in another role, and those that the run never had.
static void admit(Loader *loader, const GPtrArray *formulas, Role role, uint32_t stage) {
  guint i = loader->pool->len;
  pool_add(
      loader->pool, formulas,
      &(Instance){.role = role, .stage = stage, .target = loader->settings->stages[stage].target});
  while (loader->roles != 0 && role != ROLE_SPARE && i < loader->pool->len) {
    Instance *instance = loader->pool->pdata[i];
    g_autofree char *name = g_utf8_make_valid(problem_formula(instance->problem)->name, -1);
    const Listing *listing = g_hash_table_lookup(loader->listings, name);
    if (listing == NULL || listing->role != role) {
      g_ptr_array_remove_index(loader->pool, i);
      continue;
    }
    instance->best_level = (uint64_t)fmin(fmax(listing->best_level, 0), 0x1p63);
    // Only an instance with a level as its target has that listed, unless levels are the measure.
    if (instance->best_level > 0 && settings_aim_at_unsolved(loader->settings))
      instance->target = TARGET_BEST;
    i++;
  }
}

static bool load_source(Loader *loader, const Source *source, Role role, uint32_t stage,
                        GError **error) {
  g_autoptr(GPtrArray) formulas =
      source->instances[0] != NULL
          ? instances_read((const char *const *)source->instances, loader->reading, error)
          : formula_array_new();
  Generator generator = source->generate;
  if (role == ROLE_SPARE)
    generator.seed = random_derive(generator.seed, SEED_LABEL);
  if (formulas == NULL || (generator.count > 0 && !generate(loader, generator, formulas, error)) ||
      !assignment_apply_file(loader->settings->start, ASSIGNMENT_START, formulas, error))
    return false;
  admit(loader, formulas, role, stage);
  return true;
}

static bool load_role(Loader *loader, Role role, GError **error) {
  const Settings *settings = loader->settings;
  const Source *own = own_source(settings, role);
  if (own != NULL)
    return load_source(loader, own, role, settings->stage_count - 1, error);
  // A ladder may have drawn its test from the instances for validation.
  const Source *goals =
      settings->ladder && role == ROLE_TEST ? own_source(settings, ROLE_VALIDATION) : NULL;
  if (goals != NULL && !load_source(loader, goals, role, settings->stage_count - 1, error))
    return false;
  for (uint32_t i = 0; i < settings->stage_count; i++)
    if (!stage_is_gate(&settings->stages[i]) &&
        !load_source(loader, &settings->stages[i].source, role, i, error))
      return false;
  return true;
}

static bool preprocess(const Loader *loader, GError **error) {
  const Parallel parallel = {.threads = loader->threads, .stop = loader->stop};
  g_autoptr(GPtrArray) results =
      pool_preprocess(loader->pool, loader->settings->preprocess, &parallel, error);
  if (results != NULL)
    pool_adopt(loader->pool, results);
  return results != NULL;
}

GPtrArray *report_instances_load(const ReportFolder *folder, const ReadOptions *reading,
                                 uint32_t threads, Stop *stop, double seconds, GError **error) {
  const Settings *settings = &folder->config->settings;
  g_autoptr(GHashTable) listings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GPtrArray) pool = pool_new();
  const gint64 deadline = g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
  Loader loader = {reading,  threads,
                   settings, stop,
                   deadline, (uint64_t)fmax(USUAL_GENERATED, GENERATED_PER_SECOND * seconds),
                   listings, .pool = pool};
  read_listings(&loader, folder->path);
  if (loader.roles == 0 && needs_listed_targets(settings))
    error_set(error, ERROR_INPUT, "the targets were in instances.csv, which the folder lacks");
  else if (!load_role(&loader, choose_role(&loader, folder->unfinished), error) ||
           !preprocess(&loader, error))
    g_prefix_error(error, "the instances are not at hand: ");
  else if (pool->len == 0)
    error_set(error, ERROR_INPUT, "the instances that instances.csv lists are not at hand");
  else
    return g_steal_pointer(&pool);
  return NULL;
}
