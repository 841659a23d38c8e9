#include "solve/solve.h"

#include "base/error.h"
#include "engine/run/tries.h"
#include "formula/units.h"

// On larger formulas, the upkeep of clause weights takes more time than they save.
enum { CHAMPION_MAX_VARIABLES = 20000 };

const char *solve_default_heuristic(const Formula *formula, bool maxsat) {
  if (formula->start != NULL && formula->parity_clauses == formula->clauses)
    return "soft-greedy";
  if (maxsat)
    return "adapt-greedy";
  return formula->variables <= CHAMPION_MAX_VARIABLES ? "champion-flat" : "novelty+";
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

bool solve_formula(Search *search, const Preprocessed *preprocessed, const SolveSettings *settings,
                   const Stop *stop, Answer *answer, GError **error) {
  const Formula *input = preprocessed->input;
  Formula *formula = preprocessed->formula;
  const uint32_t least = settings->maxsat ? proved_level(formula) : 0;
  const uint64_t target = MAX(settings->target, least);
  *answer = (Answer){.refutation = find_refutation(formula, target)};
  if (answer->refutation == NULL && preprocessed->outcome == PREPROCESSED_REFUTED)
    answer->refutation = "preprocessing derives the empty clause";
  if (answer->refutation != NULL)
    return true;

  g_autoptr(Problem) problem = problem_new(formula);
  RunResult result = {0};
  Job job = {.heuristic = settings->heuristic,
             .problems = &problem,
             .problem_count = 1,
             .runs = 1,
             .seed = settings->seed,
             .cutoff = settings->cutoff,
             .target = (uint32_t)target,
             .results = &result,
             .values = g_new0(uint8_t, input->variables + 1),
             .keeps_best = settings->maxsat,
             .improved = settings->improved,
             .improved_data = settings->data};
  if (preprocessed->outcome == PREPROCESSED_SOLVED)
    result.solved = true;
  else if (settings->parameter != NULL)
    self_tuning_run(search, &job, settings->parameter, settings->tuned, settings->data, stop);
  else if (settings->one_run)
    search_run(search, &job, 1, stop);
  else
    tries_run(search, &job, stop);

  preprocessed_restore(preprocessed, job.values);
  // If the time ran out before the search began, the best assignment is the blank one.
  const uint32_t broken = formula_count_broken(input, job.values);
  *answer = (Answer){.values = job.values,
                     .found = result.solved || settings->maxsat,
                     .lowest = result.lowest == UINT32_MAX ? broken : result.lowest,
                     .flips = result.flips,
                     .seconds = job.seconds};
  return !answer->found || broken == answer->lowest ||
         error_set(error, ERROR_INPUT,
                   "%s: internal error: the assignment found breaks %u clauses of the input",
                   formula->name, broken);
}
