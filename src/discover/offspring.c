#include "discover/offspring.h"

#include "base/csv.h"
#include "base/number.h"
#include "discover/scoring.h"
#include "lang/print.h"
#include "tune/noise.h"

#include <inttypes.h>
#include <math.h>

// A child within this factor of its tuned parent has constants that still suit it.
static const double NEAR_PARENT = 1.4;

typedef struct {
  Individual individual;
  const char *origin;
  char *parents[2];
  double tuned_ratio; // That of the first parent's tally if it has been tuned, or else 0.
  bool cached;
} Candidate;

static void candidate_clear(gpointer data) {
  Candidate *candidate = data;
  expr_unref(candidate->individual.expr);
  g_free(candidate->parents[0]);
  g_free(candidate->parents[1]);
}

GArray *offspring_new(void) {
  GArray *offspring = g_array_new(FALSE, FALSE, sizeof(Candidate));
  g_array_set_clear_func(offspring, candidate_clear);
  return offspring;
}

static bool is_known(const State *state, const GArray *offspring, guint among, const Expr *expr) {
  for (guint i = 0; i < among; i++)
    if (g_array_index(offspring, Candidate, i).individual.expr->hash == expr->hash)
      return true;
  return state_recall(state, expr) != NULL;
}

bool offspring_knows(const Discovery *discovery, const GArray *offspring, const Expr *expr) {
  return is_known(&discovery->state, offspring, offspring->len, expr);
}

// As a CSV field.
static char *parent_field(const Parent *parent) {
  if (parent != NULL && parent->individual != NULL)
    return g_strdup_printf("%" PRIu64, parent->individual->id);
  if (parent == NULL || parent->name[0] == '\0')
    return g_strdup("");
  g_autofree char *name = g_strconcat(OFFSPRING_LIBRARY_PREFIX, parent->name, NULL);
  GString *field = g_string_new(NULL);
  csv_append_text(field, name);
  return g_string_free(field, FALSE);
}

Individual *offspring_add(GArray *offspring, const Expr *expr, const char *origin,
                          const Parent *first, const Parent *second) {
  Candidate candidate = {.individual.expr = expr_ref(expr),
                         .origin = origin,
                         .parents = {parent_field(first), parent_field(second)}};
  if (first != NULL && first->individual != NULL && first->individual->tuned > 0)
    candidate.tuned_ratio = tally_ratio(&first->individual->tally);
  g_array_append_val(offspring, candidate);
  return &g_array_index(offspring, Candidate, offspring->len - 1).individual;
}

static void log_candidate(Discovery *discovery, const Candidate *candidate) {
  const Individual *individual = &candidate->individual;
  double score = scoring_score(discovery, &individual->tally);
  int decimals = discovery->settings->fitness.measure == MEASURE_SUCCESSES ? 6 : 2;
  if (discovery->plan.racing.weights != NULL)
    decimals = 4;
  g_autofree char *text = print_line(individual->expr);
  g_string_append_printf(
      discovery->log, "%" PRIu64 ",%" PRIu64 ",%s,%s,%s,%u,%s,%" PRIu64 ",%" PRIu64 ",%s,%s\n",
      individual->id, discovery->state.rounds + 1, candidate->origin, candidate->parents[0],
      candidate->parents[1], individual->expr->size,
      isfinite(score) ? number_format_fixed(score, decimals).text : "", individual->tally.runs,
      individual->tally.solved, candidate->cached ? "true" : "false", text);
}

static void admit(Discovery *discovery, Candidate *candidate, Random *random) {
  const Settings *settings = discovery->settings;
  State *state = &discovery->state;
  Individual *individual = &candidate->individual;
  individual->id = ++state->candidates;
  if (candidate->cached) {
    individual->tally = *state_recall(state, individual->expr);
    scoring_rate(discovery, individual);
  } else {
    state_remember(state, individual->expr->hash, &individual->tally);
  }
  if (individual->tuned == 0 && discovery->plan.racing.weights == NULL &&
      tally_ratio(&individual->tally) < NEAR_PARENT * candidate->tuned_ratio)
    individual->tuned = TUNED_BY_PARENT;
  log_candidate(discovery, candidate);
  // The cache holds the score of the race, which further runs may since have shown to be luck.
  if (candidate->cached && settings_race(settings))
    return;
  // Under racing the leader is the run's result, so it is never replaced.
  population_insert(state->population, individual, &settings->population, settings_race(settings),
                    random);
  if (state->best.expr == NULL || individual->merit < state->best.merit)
    state_set_best(state, individual);
}

// The outcome of tuning keeps its noise, which was tuned with its other constants.
static bool set_noise(Discovery *discovery, GArray *offspring, Random *random) {
  g_autoptr(GPtrArray) individuals = g_ptr_array_new();
  g_autoptr(GPtrArray) exprs = expr_array_new();
  for (guint i = 0; i < offspring->len; i++) {
    Individual *individual = &g_array_index(offspring, Candidate, i).individual;
    if (individual->tuned == 0 && state_recall(&discovery->state, individual->expr) == NULL) {
      g_ptr_array_add(individuals, individual);
      g_ptr_array_add(exprs, expr_ref(individual->expr));
    }
  }
  if (!noise_set(&discovery->evaluator, exprs, discovery->plan.proxies,
                 discovery->settings->proxy.noise_runs, random))
    return false;
  for (guint i = 0; i < individuals->len; i++) {
    Individual *individual = individuals->pdata[i];
    expr_unref(individual->expr);
    individual->expr = expr_ref(exprs->pdata[i]);
  }
  return true;
}

bool offspring_admit(Discovery *discovery, GArray *offspring, uint64_t least_runs, Random *random) {
  if (discovery->settings->proxy.set_noise && !set_noise(discovery, offspring, random))
    return false;
  g_autoptr(GPtrArray) fresh = g_ptr_array_new();
  for (guint i = 0; i < offspring->len; i++) {
    Candidate *candidate = &g_array_index(offspring, Candidate, i);
    candidate->cached = is_known(&discovery->state, offspring, i, candidate->individual.expr);
    if (!candidate->cached)
      g_ptr_array_add(fresh, &candidate->individual);
  }
  if (stop_is_due(discovery->evaluator.stop) ||
      !scoring_evaluate(discovery, fresh, least_runs, random))
    return false;
  for (guint i = 0; i < offspring->len; i++)
    admit(discovery, &g_array_index(offspring, Candidate, i), random);
  return true;
}
