#include "solve/solve.h"

#include "base/error.h"
#include "formula/units.h"
#include "solve/findings.h"
#include "solve/founders.h"
#include "solve/portfolio.h"

const char *solve_default_heuristic(const Formula *formula, const SolveSettings *settings) {
  // Decoding ends within a few flips for each variable, or never, so there is nothing to race.
  if (formula->start != NULL && formula->parity_clauses == formula->clauses)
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

static void run_once(Search *search, const Preprocessed *preprocessed,
                     const SolveSettings *settings, const Stop *stop, Answer *answer) {
  g_autoptr(Problem) problem = problem_new(preprocessed->formula);
  RunResult result = {0};
  Job job = {.heuristic = settings->heuristic,
             .problems = &problem,
             .problem_count = 1,
             .runs = 1,
             .seed = settings->seed,
             .cutoff = settings->cutoff,
             .target = (uint32_t)settings->target,
             .results = &result,
             .values = answer->values,
             .keeps_best = settings->maxsat,
             .improved = settings->improved,
             .improved_data = settings->data};
  if (settings->parameter != NULL) {
    self_tuning_run(search, &job, settings->parameter, settings->tuned, settings->data, stop);
  } else {
    search_run(search, &job, 1, stop);
    answer->leader = (Leader){expr_ref(settings->heuristic), .name = settings->name};
  }
  preprocessed_restore(preprocessed, answer->values);
  answer->found = result.solved;
  answer->lowest = result.lowest;
  answer->flips = result.flips;
  answer->seconds = job.seconds;
}

bool solve_formula(Search *search, const Preprocessed *preprocessed, const SolveSettings *settings,
                   const Stop *stop, Answer *answer, GError **error) {
  const Formula *input = preprocessed->input;
  SolveSettings asked = *settings;
  asked.target = MAX(settings->target, settings->maxsat ? proved_level(preprocessed->formula) : 0);
  *answer = (Answer){.refutation = find_refutation(preprocessed->formula, asked.target),
                     .values = g_new0(uint8_t, input->variables + 1),
                     .lowest = UINT32_MAX};
  if (answer->refutation != NULL)
    return true;

  if (!findings_take_preprocessed(answer, preprocessed)) {
    if (settings->parameter != NULL || settings->one_run)
      run_once(search, preprocessed, &asked, stop, answer);
    else
      portfolio_run(search, preprocessed, &asked, stop, answer);
  }
  if (answer->refutation != NULL)
    return true;

  // If the time ran out before the search began, the best assignment is the blank one.
  const uint32_t broken = formula_count_broken(input, answer->values);
  answer->lowest = answer->lowest == UINT32_MAX ? broken : answer->lowest;
  answer->found |= settings->maxsat;
  return !answer->found || broken == answer->lowest ||
         error_set(error, ERROR_INPUT,
                   "%s: internal error: the assignment found breaks %u clauses of the input",
                   input->name, broken);
}
