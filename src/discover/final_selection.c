#include "discover/final_selection.h"

#include "discover/prune.h"
#include "evaluate/race.h"

// Shares of the final effort.
static const double PRUNING_SHARE = 0.25;
static const double BASELINE_SHARE = 0.2;
static const double FINALIST_SHARE = 0.35;
static const double TEST_SHARE = 0.2;

static const double RUNS_PER_FINALIST = 100;

// The deadline of a stage that may take this share of the time left.
static gint64 deadline_at(gint64 deadline, double share) {
  gint64 now = g_get_monotonic_time();
  return deadline == 0 ? 0 : now + (gint64)(share * (double)(deadline - now));
}

static void add_once(GPtrArray *finalists, const Expr *expr) {
  if (!g_ptr_array_find_with_equal_func(finalists, expr, expr_key_equal, NULL))
    g_ptr_array_add(finalists, expr_ref(expr));
}

// The best by a proxy may all be gaming it, so then real runs judge as many as they can tell apart.
static uint64_t finalist_count(const Discovery *discovery) {
  const Settings *settings = discovery->settings;
  if (discovery->plan.racing.weights == NULL)
    return settings->validation.finalists;
  double runs =
      FINALIST_SHARE * settings->budget.final_effort / pool_run_effort(discovery->plan.validation);
  return MAX(settings->validation.finalists, (uint64_t)(runs / RUNS_PER_FINALIST));
}

static GPtrArray *gather_finalists(const Discovery *discovery, const Expr *pruned) {
  const State *state = &discovery->state;
  GPtrArray *finalists = expr_array_new();
  add_once(finalists, pruned);
  add_once(finalists, discovery_best(discovery)->expr);
  uint64_t count = MIN(state->population->len, finalist_count(discovery));
  for (size_t rank = 0; rank < count; rank++)
    add_once(finalists, population_at(state->population, rank)->expr);
  if (state->burst.parent.expr != NULL) {
    g_autoptr(Expr) unfinished = tuner_outcome(state->burst.parent.expr, &state->burst.strategy);
    add_once(finalists, unfinished);
  }
  for (guint i = 0; i < discovery->sources.rivals->len; i++)
    add_once(finalists, g_array_index(discovery->sources.rivals, Named, i).expr);
  return finalists;
}

static size_t validate(Discovery *discovery, const GPtrArray *exprs, double share, Random *random) {
  const Settings *settings = discovery->settings;
  Race race = race_within_effort(discovery->plan.validation, settings->validation.cutoff,
                                 share * settings->budget.final_effort, settings->racing.max_runs);
  return race_run(&discovery->evaluator, &race, exprs, NULL, random);
}

static const char *library_name(const Discovery *discovery, const Expr *expr) {
  const GArray *lists[] = {discovery->sources.hand_made, discovery->sources.rivals,
                           discovery->sources.seeds};
  for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
    for (guint j = 0; j < lists[i]->len; j++) {
      const Named *named = &g_array_index(lists[i], Named, j);
      if (named->name[0] != '\0' && expr_equal(named->expr, expr))
        return named->name;
    }
  }
  return NULL;
}

static bool lost_the_test(const Settings *settings, const Comparison *test) {
  double ratio = settings->fitness.objective == OBJECTIVE_TIME ? test->time_ratio : test->ratio;
  return test->runs > 0 && ratio > 1;
}

bool final_selection_run(Discovery *discovery, gint64 deadline, Verdict *verdict) {
  Settings *settings = discovery->settings;
  Evaluator *evaluator = &discovery->evaluator;
  Random random = discovery_random(discovery, PURPOSE_FINAL_SELECTION, discovery->state.rounds);
  const Expr *leader = discovery_best(discovery)->expr;

  evaluator_begin(evaluator, settings->budget.pruning_cut, deadline_at(deadline, 0.3));
  double effort = settings->pruning.enabled ? PRUNING_SHARE * settings->budget.final_effort : 0;
  g_autoptr(Expr) pruned = prune(discovery, leader, effort, &random);
  uint64_t pruning_cut = evaluator->cut;

  evaluator_begin(evaluator, settings->budget.validation_cut, deadline_at(deadline, 0.75));
  g_autoptr(GPtrArray) hand_made = sources_exprs(discovery->sources.hand_made);
  size_t best = validate(discovery, hand_made, BASELINE_SHARE, &random);
  const Named *baseline = &g_array_index(discovery->sources.hand_made, Named, best);
  g_autoptr(GPtrArray) finalists = gather_finalists(discovery, pruned);
  add_once(finalists, baseline->expr);
  const Expr *choice = finalists->pdata[validate(discovery, finalists, FINALIST_SHARE, &random)];
  uint64_t validation_cut = evaluator->cut;

  evaluator_begin(evaluator, settings->budget.test_cut, deadline);
  const ComparisonPlan plan = {discovery->plan.test, settings->validation.cutoff,
                               settings->test.runs, TEST_SHARE * settings->budget.final_effort};
  Comparison test = comparison_run(evaluator, &plan, choice, baseline->expr, &random);
  if (evaluator_interrupted(evaluator))
    return false;
  settings->budget.pruning_cut = pruning_cut;
  settings->budget.validation_cut = validation_cut;
  settings->budget.test_cut = evaluator->cut;

  bool overruled = lost_the_test(settings, &test);
  const Expr *winner = overruled ? baseline->expr : choice;
  *verdict = (Verdict){.winner = expr_ref(winner),
                       .winner_name = library_name(discovery, winner),
                       .baseline = baseline->name,
                       .test = test,
                       .overruled = overruled,
                       .pruned_nodes = winner == pruned ? leader->size - pruned->size : 0};
  return true;
}

void verdict_clear(Verdict *verdict) {
  g_clear_pointer(&verdict->winner, expr_unref);
}
