// The flip loop, and the functions around it.
#pragma once

#include "engine/kernel/allocate.h"
#include "engine/kernel/prepare.h"
#include "engine/kernel/watch.h"
#include "export/solver/arguments.h"
#include "export/solver/straight.h"
#include "formula/reduction.h"

enum { FLIPS_BETWEEN_STOPS = 256 };

// What is asked of a search, and what it has found.
typedef struct {
  FlipsmithOptions options;
  FlipsmithCosts costs; // Only its target and callback count here.
  bool keeps_best;
  uint8_t *values;
  FlipsmithResult result;
  uint64_t cost; // Of `values`.
} Question;

PHASE void solve_end_step(Machine *restrict m) {
  step_end(m);
}

static void solve_flip_until_done(Machine *m, const Question *question) {
  const FlipsmithOptions *options = &question->options;
  const Task *task = &m->runs[0].task;
  const bool watching = question->keeps_best;
  run_start(m, 0);
  watch_start(&m->runs[0]);
  for (uint32_t round = 1;; round++) {
    const LaneSet due = step_check(m);
    if (watching && watch_cost(m, 0) && question->costs.improved != NULL)
      question->costs.improved(options->data, clauses_outer_cost(task->clauses, task->cost));
    if (due != 0) {
      if (run_is_at_target(m, 0) || run_flips(m, 0) >= task->cutoff)
        break;
      run_forget_epoch(m, 0);
    } else if (round % FLIPS_BETWEEN_STOPS == 0 && options->stop != NULL &&
               options->stop(options->data)) {
      break;
    } else {
      step_begin(m);
      heuristic(m);
      solve_end_step(m);
      if (watching)
        watch_flips(m);
    }
  }
  // If it was never feasible, its last assignment stands in for the best.
  m->runs[0].task.values = !watching || task->cost == COST_INFEASIBLE ? question->values : NULL;
  run_finish(m, 0);
}

// Returns false if there is no memory.
static bool solve_task(Task *task, const Question *question) {
  const Shape shape = shape_for(task->clauses);
  const size_t size = machine_size(&FIXED_PROGRAM, shape);
  const size_t trail = question->keeps_best ? shape.variables * sizeof(uint32_t) : 0;
  uint8_t *memory = calloc(size + trail + BLOCK_ALIGNMENT, 1);
  if (memory == NULL)
    return false;
  uint8_t *start = memory + BLOCK_ALIGNMENT - (uintptr_t)memory % BLOCK_ALIGNMENT;
  Machine *m = machine_place(start, &FIXED_PROGRAM, shape);
  m->lanes_in_use = m->masks[0] = 1;
  m->runs[0].task = *task;
  m->runs[0].since_best = (uint32_t *)(start + size);
  solve_flip_until_done(m, question);
  *task = m->runs[0].task;
  free(memory);
  return true;
}

static int solve_clauses(const Cnf *cnf, const Clauses *clauses, Question *question) {
  const FlipsmithOptions *options = &question->options;
  const uint64_t target = question->costs.target;
  if (clauses->is_weighted ? clauses->empty > 0 : clauses->empty > target && !question->keeps_best)
    return FLIPSMITH_UNSATISFIABLE;
  // The key is that of flipsmith's first run on this formula.
  const uint64_t stream = random_derive(options->seed, cnf_fingerprint(cnf, options->start));
  Task task = {.clauses = clauses,
               .key = random_derive(stream, 0),
               .cutoff = options->cutoff == 0 ? UINT64_MAX : options->cutoff,
               .target = clauses_inner_target(clauses, target),
               .best = question->keeps_best ? question->values : NULL,
               .start = options->start};
  if (!solve_task(&task, question))
    return FLIPSMITH_NO_MEMORY;
  question->result = (FlipsmithResult){.flips = task.flips,
                                       .broken = cnf_count_broken(cnf, question->values),
                                       .fewest_broken = task.lowest + clauses->empty};
  question->cost = cnf_cost(cnf, question->values);
  const uint64_t lowest = clauses_outer_cost(clauses, task.cost);
  if ((question->keeps_best || lowest <= target) && question->cost != lowest)
    return FLIPSMITH_INTERNAL_ERROR;
  if (clauses->is_weighted && task.cost == 0)
    return FLIPSMITH_OPTIMUM_FOUND;
  return question->result.broken == 0 ? FLIPSMITH_SATISFIABLE : FLIPSMITH_UNKNOWN;
}

static int solve_as_given(const Cnf *cnf, Question *question) {
  Clauses clauses;
  const int status = prepare_clauses(&clauses, cnf, calloc) ? solve_clauses(cnf, &clauses, question)
                                                            : FLIPSMITH_NO_MEMORY;
  prepare_release(&clauses);
  return status;
}

static int solve_reduced(const Cnf *cnf, Reduction *reduction, Question *question) {
  const unsigned char *start = question->options.start;
  if (!reduction_apply(reduction, cnf, start))
    return FLIPSMITH_NO_MEMORY;
  question->options.start = reduction->start;
  const int status = solve_as_given(&reduction->left, question);
  question->options.start = start;
  if (status < 0 || status == FLIPSMITH_UNSATISFIABLE)
    return status;
  reduction_restore(reduction, question->values);
  return cnf_cost(cnf, question->values) == question->cost ? status : FLIPSMITH_INTERNAL_ERROR;
}

// Unit propagation is the only proof of unsatisfiability that the solver tries. It assumes that
// every hard constraint must hold, so without weights any other aim than a model rules it out.
static int solve_cnf(const Cnf *cnf, Question *question) {
  question->keeps_best |= cnf->weights != NULL;
  question->cost = COST_INFEASIBLE;
  if (cnf->weights == NULL && (question->costs.target > 0 || question->keeps_best))
    return solve_as_given(cnf, question);
  Reduction reduction;
  const Propagated propagated = reduction_begin(&reduction, cnf);
  int status;
  if (propagated != PROPAGATION_CONSISTENT)
    status = propagated == PROPAGATION_CONFLICT ? FLIPSMITH_UNSATISFIABLE : FLIPSMITH_NO_MEMORY;
  else if (question->options.no_preprocessing || !reduction_fixes_any(&reduction) ||
           reduction_obstacle(&reduction, question->options.start, NULL) != NULL)
    status = solve_as_given(cnf, question);
  else
    status = solve_reduced(cnf, &reduction, question);
  reduction_clear(&reduction);
  return status;
}

static int solve_arguments(int variables, const int *literals, size_t length, Question *question) {
  Arguments given = {variables, literals, length, &question->options, &question->costs, 0};
  if (!arguments_check(&given))
    return FLIPSMITH_BAD_INPUT;
  uint8_t *own = question->values == NULL ? question->values = malloc((size_t)variables + 1) : NULL;
  Constraints constraints = {.is_weighted = false};
  Cnf cnf;
  int status = FLIPSMITH_NO_MEMORY;
  if (!arguments_to_constraints(&given, &constraints))
    status = FLIPSMITH_BAD_INPUT;
  else if (question->values != NULL && constraints_seal(&constraints, (uint32_t)variables, &cnf))
    status = solve_cnf(&cnf, question);
  constraints_clear(&constraints);
  free(own);
  return status;
}

int flipsmith_solve(int variables, const int *literals, size_t length,
                    const FlipsmithOptions *options, unsigned char *values,
                    FlipsmithResult *result) {
  Question question = {.values = values};
  if (options != NULL)
    question.options = *options;
  question.costs.target = question.options.target;
  const int status = solve_arguments(variables, literals, length, &question);
  if (result != NULL)
    *result = question.result;
  return status;
}

// Programs that link several solvers rename flipsmith_solve(), and may not know of this function.
#if !defined(flipsmith_solve) || defined(flipsmith_minimize)
int flipsmith_minimize(int variables, const int *literals, size_t length,
                       const FlipsmithCosts *costs, const FlipsmithOptions *options,
                       unsigned char *values, FlipsmithResult *result, uint64_t *cost) {
  Question question = {.keeps_best = true, .values = values, .cost = COST_INFEASIBLE};
  if (options != NULL)
    question.options = *options;
  if (costs != NULL)
    question.costs = *costs;
  const int status = solve_arguments(variables, literals, length, &question);
  if (result != NULL)
    *result = question.result;
  if (cost != NULL)
    *cost = question.cost;
  return status;
}
#endif
