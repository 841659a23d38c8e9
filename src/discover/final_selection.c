#include "discover/final_selection.h"

#include "discover/promotion.h"
#include "gp/tidy.h"
#include "gp/widening.h"

#include <math.h>

// Shares of the final effort that the baseline leaves. Validation gets the rest.
static const double PRUNING_SHARE = 0.14;
static const double TEST_SHARE = 0.28;
// A ladder's test has few instances, whose differences no further runs can narrow.
static const double LADDER_TEST_SHARE = 0.14;

// On a ladder: the best members and the leaders of further niches that start, those in the last
// race, and how many of those are tuned again, with shares of their effort. That race gets the
// rest.
enum { LADDER_FIELD = 10, LADDER_NICHES = 6, LADDER_SHORTLIST = 3, LADDER_TUNED = 2 };
static const double SHORTLIST_SHARE = 0.25;
static const double TUNING_SHARE = 0.4;
static const double RETUNING_STEP = 0.5; // Of that of a trial.

static const double RUNS_PER_FINALIST = 100;

// A stage that is cut supports no claim. So it is sized for a part of its time, and all but the
// last may take some of the time of those that follow.
static const double MARGIN = 0.75;
static const double LAST_MARGIN = 0.6;
static const double OVERRUN = 2;
static const double MOST_OF_REST = 0.85;
// A stage with less than this share of the final effort is too short to tell the speed.
static const double TELLING_SHARE = 0.1;
static const double LEAST_EFFORT = 0.001;

typedef struct {
  Discovery *discovery;
  gint64 deadline, stage_start;
  double speed;
  double share_left, spent;
} Schedule;

// Begins a stage with this share of the final effort, and returns its effort. `setting`, unless
// NULL, is where a timed run records that, and where its repeat finds it.
static double begin_stage(Schedule *schedule, double share, double *setting, uint64_t cut) {
  double effort = share * schedule->discovery->settings->budget.final_effort;
  const double part = fmin(share / schedule->share_left, 1);
  const bool is_last = part > 0.999;
  schedule->share_left -= share;
  schedule->stage_start = g_get_monotonic_time();
  gint64 deadline = schedule->deadline;
  if (deadline != 0) {
    const double left = (double)(deadline - schedule->stage_start);
    const double affordable =
        (is_last ? LAST_MARGIN : MARGIN) * part * left / G_USEC_PER_SEC * schedule->speed;
    if (setting != NULL && *setting == 0)
      *setting = fmax(constants_round(fmin(affordable, OVERRUN * effort)), LEAST_EFFORT);
    if (!is_last)
      deadline = schedule->stage_start + (gint64)(fmin(OVERRUN * part, MOST_OF_REST) * left);
  }
  evaluator_begin(&schedule->discovery->evaluator, cut, deadline);
  return setting != NULL && *setting > 0 ? *setting : effort;
}

// Returns the stage's cut. Races of a few long runs leave lanes and threads idle, so these stages
// are slower than the rounds, and each tells the speed of the next.
static uint64_t end_stage(Schedule *schedule) {
  const Evaluator *evaluator = &schedule->discovery->evaluator;
  const double seconds = (double)(g_get_monotonic_time() - schedule->stage_start) / G_USEC_PER_SEC;
  const double telling = TELLING_SHARE * schedule->discovery->settings->budget.final_effort;
  if (evaluator->effort >= telling && seconds > 0)
    schedule->speed = fmin(schedule->speed, evaluator->effort / seconds);
  schedule->spent += evaluator->effort;
  return evaluator->cut;
}

static void add_once(GPtrArray *finalists, const Expr *expr) {
  if (!g_ptr_array_find_with_equal_func(finalists, expr, expr_key_equal, NULL))
    g_ptr_array_add(finalists, expr_ref(expr));
}

// The best by a proxy may all be gaming it, so then real runs judge as many as they can tell apart.
// The best on a low rung need not be so on a high one.
static uint64_t finalist_count(const Discovery *discovery, double effort) {
  const Settings *settings = discovery->settings;
  if (settings->ladder)
    return MAX(settings->validation.finalists, LADDER_FIELD);
  if (discovery->plan.racing.weights == NULL)
    return settings->validation.finalists;
  double runs = effort / pool_run_effort(discovery->plan.validation);
  return MAX(settings->validation.finalists, (uint64_t)(runs / RUNS_PER_FINALIST));
}

// One lineage may fill the top of the population, and all of it fail on larger instances.
static void add_other_niches(GPtrArray *finalists, const GArray *population, size_t first) {
  const guint most = finalists->len + LADDER_NICHES;
  for (size_t rank = first; rank < population->len && finalists->len < most; rank++)
    if (population_leads_niche(population, rank))
      add_once(finalists, population_at(population, rank)->expr);
}

static GPtrArray *gather_finalists(const Discovery *discovery, double effort) {
  const State *state = &discovery->state;
  GPtrArray *finalists = expr_array_new();
  if (discovery_best(discovery) == NULL)
    return finalists;
  add_once(finalists, discovery_best(discovery)->expr);
  uint64_t count = MIN(state->population->len, finalist_count(discovery, effort));
  for (size_t rank = 0; rank < count; rank++)
    add_once(finalists, population_at(state->population, rank)->expr);
  if (discovery->settings->ladder)
    add_other_niches(finalists, state->population, count);
  if (state->burst.parent.expr != NULL) {
    g_autoptr(Expr) unfinished =
        widening_outcome(state->burst.parent.expr, state->burst.strategy.result.at);
    add_once(finalists, unfinished);
  }
  for (guint i = 0; i < discovery->sources.rivals->len; i++)
    add_once(finalists, g_array_index(discovery->sources.rivals, Named, i).expr);
  return finalists;
}

// Constants that suit one size seldom suit ten times that.
static void add_retuned(Discovery *discovery, GPtrArray *finalists, const Expr *expr, double effort,
                        Random *random) {
  g_autoptr(GPtrArray) group = NULL;
  const Sampling sampling = promotion_tuning(discovery, effort, &group);
  const TunerSettings *tuner = &discovery->settings->tuning.tuner;
  Strategy strategy = strategy_new(constants_count(expr), RETUNING_STEP * tuner->step);
  if (strategy.dimensions == 0 || !tuner_run(&discovery->evaluator, tuner, &sampling, effort,
                                             tuner_move_constants, expr, &strategy, random))
    return;
  g_autoptr(Expr) moved = tuner_outcome(expr, &strategy);
  g_autoptr(Expr) tuned = tidy(moved);
  add_once(finalists, tuned);
}

// The few that go on to the top rung. The first of the field does so anyway: it has had more runs
// in training than these races can give it.
static GPtrArray *promote(Discovery *discovery, const GPtrArray *field, double effort,
                          Random *random) {
  g_autoptr(GArray) order =
      promotion_shortlist(discovery, field, LADDER_SHORTLIST, SHORTLIST_SHARE * effort, random);
  // The second of one kind is mostly the leader's twin, so the best of each kind is tuned.
  const guint other = promotion_other_kind(order, field);
  const guint second = other < order->len ? other : 1;
  GPtrArray *promoted = expr_array_new();
  for (guint i = 0; i < order->len; i++) {
    const Expr *expr = field->pdata[g_array_index(order, guint, i)];
    add_once(promoted, expr);
    if ((i == 0 || i == second) && discovery->settings->tuning.share > 0)
      add_retuned(discovery, promoted, expr, TUNING_SHARE * effort / LADDER_TUNED, random);
  }
  if (field->len > 0)
    add_once(promoted, field->pdata[0]);
  return promoted;
}

static Expr *validate(Discovery *discovery, const Expr *baseline, double effort, Random *random) {
  g_autoptr(GPtrArray) all = gather_finalists(discovery, effort);
  g_autoptr(GPtrArray) finalists =
      discovery->settings->ladder ? promote(discovery, all, effort, random) : g_ptr_array_ref(all);
  add_once(finalists, baseline);
  const double left =
      fmax(effort - discovery->evaluator.effort, (1 - SHORTLIST_SHARE - TUNING_SHARE) / 2 * effort);
  return expr_ref(finalists->pdata[promotion_choose(discovery, finalists, left, random)]);
}

static const char *library_name(const Discovery *discovery, const Verdict *verdict) {
  const Expr *expr = verdict->winner;
  if (expr_equal(expr, verdict->baseline.expr))
    return verdict->baseline.name;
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

// The population has one member of each shape, and tuning keeps a shape.
static uint64_t member_like(const GArray *population, const Expr *expr) {
  const uint64_t shape = constants_shape(expr);
  for (guint rank = 0; rank < population->len; rank++)
    if (population_at(population, rank)->shape == shape)
      return population_at(population, rank)->id;
  return 0;
}

static void prune_winner(Discovery *discovery, Verdict *verdict, double effort, Random *random) {
  const Pruned pruned = prune(discovery, verdict->winner, effort, random);
  expr_unref(verdict->winner);
  verdict->winner = pruned.heuristic;
  verdict->pruned_nodes = pruned.pruned_nodes;
  verdict->parts = pruned.parts;
  verdict->winner_name = library_name(discovery, verdict);
}

bool final_selection_run(Discovery *discovery, gint64 deadline, double speed, Verdict *verdict) {
  Settings *settings = discovery->settings;
  Random random = discovery_random(discovery, PURPOSE_FINAL_SELECTION, discovery->state.rounds);
  Schedule schedule = {discovery, deadline, .speed = speed, .share_left = 1};
  const double rest = 1 - settings->baselines.share;

  double effort = begin_stage(&schedule, settings->baselines.share,
                              &settings->budget.baseline_effort, settings->budget.baseline_cut);
  verdict->baseline = baseline_find(discovery, effort, &random);
  const double baseline_effort = discovery->evaluator.effort;
  settings->budget.baseline_cut = end_stage(&schedule);

  const double test_share = settings->ladder ? LADDER_TEST_SHARE : TEST_SHARE;
  effort = begin_stage(&schedule, rest * (1 - PRUNING_SHARE - test_share),
                       &settings->budget.validation_effort, settings->budget.validation_cut);
  verdict->winner = validate(discovery, verdict->baseline.expr, effort, &random);
  settings->budget.validation_cut = end_stage(&schedule);
  verdict->winner_name = library_name(discovery, verdict);
  verdict->ancestor = member_like(discovery->state.population, verdict->winner);

  effort = begin_stage(&schedule, rest * PRUNING_SHARE, NULL, settings->budget.pruning_cut);
  if (verdict->winner_name == NULL)
    prune_winner(discovery, verdict, effort, &random);
  settings->budget.pruning_cut = end_stage(&schedule);

  effort = begin_stage(&schedule, rest * test_share, &settings->budget.test_effort,
                       settings->budget.test_cut);
  const ComparisonPlan plan = {discovery->plan.test, settings->validation.cutoff,
                               settings->test.runs, effort};
  verdict->rows = g_array_new(FALSE, FALSE, sizeof(ComparisonRow));
  verdict->test = comparison_run(&discovery->evaluator, &plan, verdict->winner,
                                 verdict->baseline.expr, verdict->rows, &random);
  settings->budget.test_cut = end_stage(&schedule);

  if (baseline_effort > 0)
    verdict->baseline_share = baseline_effort / (state_effort(&discovery->state) + schedule.spent);
  return !evaluator_interrupted(&discovery->evaluator);
}

void verdict_clear(Verdict *verdict) {
  g_clear_pointer(&verdict->winner, expr_unref);
  baseline_clear(&verdict->baseline);
  g_clear_pointer(&verdict->rows, g_array_unref);
  g_clear_pointer(&verdict->parts, g_array_unref);
}
