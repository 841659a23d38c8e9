#include "solve/solve.h"

#include "base/error.h"
#include "formula/units.h"
#include "solve/findings.h"
#include "solve/founders.h"
#include "solve/portfolio.h"

#include <string.h>

const char *solve_default_heuristic(const Formula *formula, const SolveSettings *settings) {
  // Decoding ends within a few flips for each variable, or never, so there is nothing to race.
  if (formula->start != NULL && formula->parity_clauses == formula->clauses &&
      !formula_is_weighted(formula))
    return "soft-greedy";
  return settings->one_run ? founders_at(formula, settings->maxsat, 0)->name : NULL;
}

// A level that no assignment can get below, so that a MAX-SAT search may end there.
static uint32_t proved_level(const Formula *formula) {
  const uint32_t empty = units_count_empty_clauses(formula);
  return empty > 0 ? empty : units_conflict(formula);
}

// A formula that is known to be unsatisfiable is still searched if the target may be in reach.
static const char *find_refutation(const Formula *formula, uint64_t target) {
  if (units_count_empty_clauses(formula) > target)
    return "the formula has an empty clause";
  return target == 0 && units_conflict(formula) ? "unit propagation ends in a conflict" : NULL;
}

// Passes on some of one run's improvements.
typedef struct {
  const SolveSettings *settings;
  uint64_t flips, cost; // Of the last that it did.
} Thinning;

static void thin_out(void *data, uint64_t flips, uint64_t cost, uint64_t before) {
  enum { FLIPS_PART = 16 };
  Thinning *last = data;
  if (!cost_has_fallen(last->cost, cost) && flips <= last->flips + last->flips / FLIPS_PART)
    return;
  last->settings->improved(last->settings->data, flips, cost, before == 0 ? 0 : last->cost);
  *last = (Thinning){last->settings, flips, cost};
}

static void run_once(Search *search, const Preprocessed *preprocessed,
                     const SolveSettings *settings, const Stop *stop, Answer *answer) {
  g_autoptr(Problem) problem = problem_new(preprocessed->formula);
  RunResult result = {0};
  Thinning thinning = {settings, .cost = answer->cost};
  g_autofree uint8_t *values = g_malloc0((size_t)preprocessed->input->variables + 1);
  Job job = {.heuristic = settings->heuristic,
             .problems = &problem,
             .problem_count = 1,
             .runs = 1,
             .seed = settings->seed,
             .cutoff = settings->cutoff,
             .target = settings->target,
             .results = &result,
             .values = values,
             .start = preprocessed->warm,
             .keeps_best = settings->maxsat,
             .improved = settings->improved != NULL ? thin_out : NULL,
             .improved_data = &thinning};
  if (settings->parameter != NULL) {
    self_tuning_run(search, &job, settings->parameter, settings->tuned, settings->data, stop);
  } else {
    search_run(search, &job, 1, stop);
    answer->leader = (Leader){expr_ref(settings->heuristic), .name = settings->name};
  }
  if (result.cost <= answer->cost) {
    preprocessed_restore(preprocessed, values);
    memcpy(answer->values, values, preprocessed->input->variables);
    answer->cost = result.cost;
  }
  answer->found = result.solved;
  answer->lowest = MIN(answer->lowest, result.lowest);
  answer->flips = result.flips;
  answer->seconds = job.seconds;
}

// Returns false if the search begins at random.
static bool copy_start(const Preprocessed *preprocessed, uint8_t *values) {
  const Formula *input = preprocessed->input;
  if (preprocessed->warm != NULL) {
    memcpy(values, preprocessed->warm, preprocessed->formula->variables);
    preprocessed_restore(preprocessed, values);
  } else if (input->start != NULL) {
    memcpy(values, input->start, input->variables);
  }
  return preprocessed->warm != NULL || input->start != NULL;
}

// The answer is never worse than a feasible start, however soon the search ends.
static void take_start(Answer *answer, const Formula *input, const SolveSettings *settings) {
  const uint64_t cost = formula_cost(input, answer->values);
  if (cost == COST_INFEASIBLE)
    return;
  findings_report(answer, settings, cost);
  answer->cost = cost;
  answer->lowest = 0;
  answer->finder = FINDER_START;
  answer->found = cost <= settings->target;
}

static bool check_answer(const Formula *input, Answer *answer, bool maxsat, GError **error) {
  const uint64_t cost = formula_cost(input, answer->values);
  // If the time ran out before the search began, the best assignment is the blank one.
  if (answer->lowest == UINT32_MAX) {
    answer->lowest = formula_count_broken(input, answer->values);
    answer->cost = cost;
  }
  answer->found |= maxsat && answer->cost != COST_INFEASIBLE;
  answer->optimal = answer->found && answer->cost <= answer->bound;
  return !answer->found || cost == answer->cost ||
         error_set(error, ERROR_INPUT,
                   "%s: internal error: the assignment found does not have its cost in the input",
                   input->name);
}

bool solve_formula(Search *search, const Preprocessed *preprocessed, const SolveSettings *settings,
                   const Stop *stop, Answer *answer, GError **error) {
  const Formula *input = preprocessed->input;
  const Cnf left = formula_cnf(preprocessed->formula);
  const bool weighted = formula_is_weighted(input);
  *answer = (Answer){.values = g_new0(uint8_t, input->variables + 1),
                     .cost = COST_INFEASIBLE,
                     .bound = weighted           ? cnf_fixed_cost(&left)
                              : settings->maxsat ? proved_level(preprocessed->formula)
                                                 : 0,
                     .lowest = UINT32_MAX};
  SolveSettings asked = *settings;
  asked.maxsat |= weighted;
  asked.target = CLAMP(settings->target, answer->bound, COST_INFEASIBLE - 1);
  answer->refutation = find_refutation(preprocessed->formula, weighted ? 0 : asked.target);
  if (answer->refutation != NULL)
    return true;
  if (weighted && settings->parameter != NULL)
    return formula_check_unweighted(input, "a search that tunes its own noise", error);
  if (copy_start(preprocessed, answer->values) && weighted)
    take_start(answer, input, &asked);

  if (!findings_take_preprocessed(answer, preprocessed, NULL)) {
    if (settings->parameter != NULL || settings->one_run)
      run_once(search, preprocessed, &asked, stop, answer);
    else
      portfolio_run(search, preprocessed, &asked, stop, answer);
  }
  return answer->refutation != NULL || check_answer(input, answer, asked.maxsat, error);
}
