#include "discover/offspring.h"

#include "base/csv.h"
#include "base/number.h"
#include "evaluate/fitness.h"
#include "lang/print.h"
#include "tune/noise.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
  Member member;
  const char *origin;
  char *parents[2];
  bool cached;
} Candidate;

static void candidate_clear(gpointer data) {
  Candidate *candidate = data;
  expr_unref(candidate->member.expr);
  g_free(candidate->parents[0]);
  g_free(candidate->parents[1]);
}

GArray *brood_new(void) {
  GArray *brood = g_array_new(FALSE, FALSE, sizeof(Candidate));
  g_array_set_clear_func(brood, candidate_clear);
  return brood;
}

static bool is_known(const State *state, const GArray *brood, guint among, const Expr *expr) {
  for (guint i = 0; i < among; i++)
    if (g_array_index(brood, Candidate, i).member.expr->hash == expr->hash)
      return true;
  return state_recall(state, expr) != NULL;
}

bool brood_knows(const Discovery *discovery, const GArray *brood, const Expr *expr) {
  return is_known(&discovery->state, brood, brood->len, expr);
}

// As a CSV field.
static char *parent_field(const Parent *parent) {
  if (parent != NULL && parent->member != NULL)
    return g_strdup_printf("%" PRIu64, parent->member->id);
  if (parent == NULL || parent->name[0] == '\0')
    return g_strdup("");
  g_autofree char *name = g_strconcat(BROOD_DONOR_PREFIX, parent->name, NULL);
  GString *field = g_string_new(NULL);
  csv_append_text(field, name);
  return g_string_free(field, FALSE);
}

Member *brood_add(GArray *brood, const Expr *expr, const char *origin, const Parent *first,
                  const Parent *second) {
  Candidate candidate = {.member.expr = expr_ref(expr),
                         .origin = origin,
                         .parents = {parent_field(first), parent_field(second)}};
  if (first != NULL && first->member != NULL)
    candidate.member.family = first->member->family;
  g_array_append_val(brood, candidate);
  return &g_array_index(brood, Candidate, brood->len - 1).member;
}

static void log_candidate(Discovery *discovery, const Candidate *candidate) {
  const Member *member = &candidate->member;
  double score = fitness_score(discovery, &member->tally);
  int decimals = discovery->settings->fitness.measure == MEASURE_SUCCESSES ? 6 : 2;
  if (discovery->plan.racing.weights != NULL)
    decimals = 4;
  g_autofree char *text = print_line(member->expr);
  g_string_append_printf(
      discovery->log, "%" PRIu64 ",%" PRIu64 ",%s,%s,%s,%u,%s,%" PRIu64 ",%" PRIu64 ",%s,%s\n",
      member->id, discovery->state.rounds + 1, candidate->origin, candidate->parents[0],
      candidate->parents[1], member->expr->size,
      isfinite(score) ? number_format_fixed(score, decimals).text : "", member->tally.runs,
      member->tally.solved, candidate->cached ? "true" : "false", text);
}

static void admit(Discovery *discovery, Candidate *candidate, Random *random) {
  State *state = &discovery->state;
  Member *member = &candidate->member;
  member->id = ++state->candidates;
  if (member->family == 0)
    member->family = member->id;
  if (candidate->cached) {
    member->tally = *state_recall(state, member->expr);
    fitness_rate(discovery, member);
  } else {
    state_remember(state, member->expr->hash, &member->tally);
  }
  log_candidate(discovery, candidate);
  // The cache holds the score of the race, which further runs may since have shown to be luck.
  if (candidate->cached && settings_race(discovery->settings))
    return;
  population_insert(state->population, member, discovery->settings, random);
  if (state->best.expr == NULL || member->merit < state->best.merit)
    state_set_best(state, member);
}

// The outcome of tuning keeps its noise, which was tuned with its other constants.
static bool set_noise(Discovery *discovery, GArray *brood, Random *random) {
  g_autoptr(GPtrArray) members = g_ptr_array_new();
  g_autoptr(GPtrArray) exprs = expr_array_new();
  for (guint i = 0; i < brood->len; i++) {
    Member *member = &g_array_index(brood, Candidate, i).member;
    if (member->tuned == 0 && state_recall(&discovery->state, member->expr) == NULL) {
      g_ptr_array_add(members, member);
      g_ptr_array_add(exprs, expr_ref(member->expr));
    }
  }
  if (!noise_set(&discovery->evaluator, exprs, discovery->plan.proxies, random))
    return false;
  for (guint i = 0; i < members->len; i++) {
    Member *member = members->pdata[i];
    expr_unref(member->expr);
    member->expr = expr_ref(exprs->pdata[i]);
  }
  return true;
}

bool brood_settle(Discovery *discovery, GArray *brood, Random *random) {
  if (discovery->settings->proxy.set_noise && !set_noise(discovery, brood, random))
    return false;
  g_autoptr(GPtrArray) fresh = g_ptr_array_new();
  for (guint i = 0; i < brood->len; i++) {
    Candidate *candidate = &g_array_index(brood, Candidate, i);
    candidate->cached = is_known(&discovery->state, brood, i, candidate->member.expr);
    if (!candidate->cached)
      g_ptr_array_add(fresh, &candidate->member);
  }
  if (stop_is_due(discovery->evaluator.stop) || !fitness_evaluate(discovery, fresh, random))
    return false;
  for (guint i = 0; i < brood->len; i++)
    admit(discovery, &g_array_index(brood, Candidate, i), random);
  return true;
}
