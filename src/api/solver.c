// The public solver: a formula that grows, and what its last search left.
#include "api/growing_formula.h"
#include "api/output_option.h"
#include "api/solving.h"
#include "base/error.h"
#include "formula/completion.h"
#include "lang/print.h"

typedef struct {
  FlipsmithAnswer answer;
  int *model;
  uint64_t cost, flips;
  char *heuristic;
} Result;

struct FlipsmithSolver {
  FlipsmithContext *context;
  OptionSet *options;
  SolvingOptions asked;
  GrowingFormula formula;
  GByteArray *start; // 0, 1 or VALUE_OPEN for the first variables. Empty for a random start.
  uint64_t searches;
  FlipsmithImprovementCallback *improved;
  void *improved_data;
  Result result;
};

static void forget(Result *result) {
  g_free(result->model);
  g_free(result->heuristic);
  *result = (Result){.cost = UINT64_MAX};
}

FlipsmithSolver *flipsmith_solver_new(FlipsmithContext *context) {
  FlipsmithSolver *solver = g_new0(FlipsmithSolver, 1);
  solver->context = context;
  solver->options = solving_options(&solver->asked);
  solver->start = g_byte_array_new();
  forget(&solver->result);
  return solver;
}

void flipsmith_solver_free(FlipsmithSolver *solver) {
  if (solver == NULL)
    return;
  option_set_free(solver->options);
  growing_clear(&solver->formula);
  g_byte_array_unref(solver->start);
  forget(&solver->result);
  g_free(solver);
}

FlipsmithStatus flipsmith_solver_set(FlipsmithSolver *solver, const char *option,
                                     const char *value) {
  return context_assign(solver->context, solver->options, option, value);
}

FlipsmithStatus flipsmith_solver_read(FlipsmithSolver *solver, const char *path) {
  GError *error = NULL;
  context_begin(solver->context);
  g_autoptr(Formula) formula = solving_read(solver->context, path != NULL ? path : "", &error);
  if (formula != NULL)
    growing_add_formula(&solver->formula, formula, &error);
  return context_end(solver->context, error);
}

FlipsmithStatus flipsmith_solver_add_clauses(FlipsmithSolver *solver, const int *literals,
                                             size_t length) {
  GError *error = NULL;
  growing_add_clauses(&solver->formula, literals, length, NULL, &error);
  return context_report(solver->context, error);
}

FlipsmithStatus flipsmith_solver_add_soft_clauses(FlipsmithSolver *solver, const int *literals,
                                                  size_t length, const uint64_t *weights) {
  GError *error = NULL;
  if (weights == NULL && length > 0)
    error_set(&error, ERROR_USAGE, "soft clauses need their weights");
  else
    growing_add_clauses(&solver->formula, literals, length, weights, &error);
  return context_report(solver->context, error);
}

FlipsmithStatus flipsmith_solver_add_at_least(FlipsmithSolver *solver, const int *literals,
                                              size_t count, int64_t bound) {
  GError *error = NULL;
  growing_add_cardinality(&solver->formula, literals, count, bound, false, &error);
  return context_report(solver->context, error);
}

FlipsmithStatus flipsmith_solver_add_at_most(FlipsmithSolver *solver, const int *literals,
                                             size_t count, int64_t bound) {
  GError *error = NULL;
  growing_add_cardinality(&solver->formula, literals, count, bound, true, &error);
  return context_report(solver->context, error);
}

FlipsmithStatus flipsmith_solver_add_parity(FlipsmithSolver *solver, const int *literals,
                                            size_t count) {
  GError *error = NULL;
  growing_add_parity(&solver->formula, literals, count, &error);
  return context_report(solver->context, error);
}

size_t flipsmith_solver_variables(const FlipsmithSolver *solver) {
  return solver->formula.variables;
}

size_t flipsmith_solver_constraints(const FlipsmithSolver *solver) {
  return solver->formula.constraints;
}

static void extend(GByteArray *values, uint32_t variables) {
  const uint8_t open = VALUE_OPEN;
  while (values->len < variables)
    g_byte_array_append(values, &open, 1);
}

static bool set_start(FlipsmithSolver *solver, const int *literals, size_t count, GError **error) {
  uint32_t highest = 0;
  if (!growing_check_literals(literals, count, &highest, error))
    return false;
  g_autoptr(GByteArray) start = g_byte_array_new();
  extend(start, highest);
  for (size_t i = 0; i < count; i++) {
    uint8_t *value = &start->data[abs(literals[i]) - 1];
    if (*value == (literals[i] < 0))
      return error_set(error, ERROR_INPUT, "the start makes variable %d both true and false",
                       abs(literals[i]));
    *value = literals[i] > 0;
  }
  solver->formula.variables = MAX(solver->formula.variables, highest);
  solver->formula.ignores_start = true;
  g_byte_array_unref(solver->start);
  solver->start = g_steal_pointer(&start);
  return true;
}

FlipsmithStatus flipsmith_solver_set_start(FlipsmithSolver *solver, const int *literals,
                                           size_t count) {
  GError *error = NULL;
  set_start(solver, literals, count, &error);
  return context_report(solver->context, error);
}

void flipsmith_solver_on_improvement(FlipsmithSolver *solver,
                                     FlipsmithImprovementCallback *callback, void *data) {
  solver->improved = callback;
  solver->improved_data = data;
}

// A value for every variable, or NULL for a random start. It belongs to the solver.
static const uint8_t *complete_start(FlipsmithSolver *solver, const Formula *formula,
                                     const int *assumptions, size_t count) {
  GByteArray *start = solver->start;
  if (start->len == 0)
    return NULL;
  extend(start, formula->variables);
  for (size_t i = 0; i < count; i++)
    start->data[abs(assumptions[i]) - 1] = assumptions[i] > 0;
  const Cnf cnf = formula_cnf(formula);
  return completion_fill(&cnf, start->data) ? start->data : NULL;
}

static void keep_result(FlipsmithSolver *solver, const Formula *formula, const Answer *answer) {
  Result *result = &solver->result;
  result->flips = answer->flips;
  result->heuristic =
      answer->leader.heuristic != NULL ? print_line(answer->leader.heuristic) : NULL;
  if (answer->refutation != NULL) {
    result->answer = FLIPSMITH_ANSWER_UNSATISFIABLE;
    return;
  }
  if (answer->found || answer->flips > 0)
    g_byte_array_append(g_byte_array_set_size(solver->start, 0), answer->values,
                        formula->variables);
  if (!answer->found)
    return;
  result->cost = answer->cost;
  if (formula_is_weighted(formula))
    result->answer = answer->optimal ? FLIPSMITH_ANSWER_OPTIMUM : FLIPSMITH_ANSWER_SATISFIABLE;
  else if (result->cost == 0)
    result->answer = FLIPSMITH_ANSWER_SATISFIABLE;
  result->model = g_new0(int, (size_t)formula->variables + 1);
  for (int variable = 1; variable <= (int)formula->variables; variable++)
    result->model[variable - 1] = answer->values[variable - 1] ? variable : -variable;
}

static bool solve(FlipsmithSolver *solver, const int *assumptions, size_t count, GError **error) {
  g_auto(Solving) solving = {solver->context, solver->asked, .round = solver->searches,
                             .improved = solver->improved, .data = solver->improved_data};
  if (!output_file_check_all(option_set_list(solver->options), error) ||
      !solving_begin(&solving, error))
    return false;
  g_autoptr(Formula) formula = growing_with_units(&solver->formula, assumptions, count, error);
  if (formula == NULL)
    return false;
  if (count > 0 && !formula_is_weighted(formula) &&
      (solver->asked.maxsat || solver->asked.target > 0))
    return error_set(error, ERROR_USAGE,
                     "--maxsat and --target let any clause be broken, so they cannot go with "
                     "assumptions; make the clauses soft instead");
  solving.warm = complete_start(solver, formula, assumptions, count);
  if (!solving_preprocess(&solving, formula, error) || !solving_search(&solving, error))
    return false;
  solver->searches++;
  solver->formula.ignores_start = true;
  keep_result(solver, formula, &solving.answer);
  return true;
}

FlipsmithStatus flipsmith_solver_solve(FlipsmithSolver *solver, const int *assumptions,
                                       size_t count) {
  // The assumptions may be part of the last model.
  Result last = solver->result;
  solver->result = (Result){.cost = UINT64_MAX};
  GError *error = NULL;
  context_begin(solver->context);
  solve(solver, assumptions, count, &error);
  forget(&last);
  return context_end(solver->context, error);
}

FlipsmithAnswer flipsmith_solver_answer(const FlipsmithSolver *solver) {
  return solver->result.answer;
}

const int *flipsmith_solver_model(const FlipsmithSolver *solver) {
  return solver->result.model;
}

uint64_t flipsmith_solver_cost(const FlipsmithSolver *solver) {
  return solver->result.cost;
}

uint64_t flipsmith_solver_flips(const FlipsmithSolver *solver) {
  return solver->result.flips;
}

const char *flipsmith_solver_heuristic(const FlipsmithSolver *solver) {
  return solver->result.heuristic;
}
