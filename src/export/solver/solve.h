// The flip loop, and the function around it.
#pragma once

#include "engine/kernel/allocate.h"
#include "engine/kernel/prepare.h"
#include "export/solver/arguments.h"
#include "export/solver/straight.h"
#include "formula/reduction.h"

enum { FLIPS_BETWEEN_STOPS = 256 };

PHASE void solve_end_step(Machine *restrict m) {
  step_end(m);
}

static void solve_flip_until_done(Machine *m, const FlipsmithOptions *options) {
  const Task *task = &m->runs[0].task;
  run_start(m, 0);
  for (uint32_t round = 1;; round++) {
    if (step_check(m) != 0) {
      if (m->level.uint_at[0] <= task->target || run_flips(m, 0) >= task->cutoff)
        break;
      run_forget_epoch(m, 0);
    } else if (round % FLIPS_BETWEEN_STOPS == 0 && options->stop != NULL &&
               options->stop(options->data)) {
      break;
    } else {
      step_begin(m);
      heuristic(m);
      solve_end_step(m);
    }
  }
  run_finish(m, 0);
}

// Returns false if there is no memory.
static bool solve_task(Task *task, const FlipsmithOptions *options) {
  const Shape shape = shape_for(task->clauses);
  uint8_t *memory = calloc(machine_size(&FIXED_PROGRAM, shape) + BLOCK_ALIGNMENT, 1);
  if (memory == NULL)
    return false;
  const size_t gap = BLOCK_ALIGNMENT - (uintptr_t)memory % BLOCK_ALIGNMENT;
  Machine *m = machine_place(memory + gap, &FIXED_PROGRAM, shape);
  m->lanes_in_use = m->masks[0] = 1;
  m->runs[0].task = *task;
  solve_flip_until_done(m, options);
  *task = m->runs[0].task;
  free(memory);
  return true;
}

static int solve_clauses(const Cnf *cnf, const Clauses *clauses, const FlipsmithOptions *options,
                         uint8_t *values, FlipsmithResult *result) {
  if (clauses->empty > options->target)
    return FLIPSMITH_UNSATISFIABLE;
  const uint32_t target = options->target - clauses->empty;
  // The key is that of flipsmith's first run on this formula.
  const uint64_t stream = random_derive(options->seed, cnf_fingerprint(cnf, options->start));
  Task task = {.clauses = clauses,
               .key = random_derive(stream, 0),
               .cutoff = options->cutoff == 0 ? UINT64_MAX : options->cutoff,
               .target = target < clauses->count ? target : clauses->count,
               .values = values,
               .start = options->start};
  if (!solve_task(&task, options))
    return FLIPSMITH_NO_MEMORY;
  *result = (FlipsmithResult){.flips = task.flips,
                              .broken = cnf_count_broken(cnf, values),
                              .fewest_broken = task.lowest + clauses->empty};
  if (result->fewest_broken <= options->target && result->broken > options->target)
    return FLIPSMITH_INTERNAL_ERROR;
  return result->broken == 0 ? FLIPSMITH_SATISFIABLE : FLIPSMITH_UNKNOWN;
}

static int solve_as_given(const Cnf *cnf, const FlipsmithOptions *options, uint8_t *values,
                          FlipsmithResult *result) {
  Clauses clauses;
  const int status = prepare_clauses(&clauses, cnf, calloc)
                         ? solve_clauses(cnf, &clauses, options, values, result)
                         : FLIPSMITH_NO_MEMORY;
  prepare_release(&clauses);
  return status;
}

static int solve_reduced(const Cnf *cnf, Reduction *reduction, FlipsmithOptions options,
                         uint8_t *values, FlipsmithResult *result) {
  if (!reduction_apply(reduction, cnf, options.start))
    return FLIPSMITH_NO_MEMORY;
  options.start = reduction->start;
  const int status = solve_as_given(&reduction->left, &options, values, result);
  if (status < 0)
    return status;
  reduction_restore(reduction, values);
  return cnf_count_broken(cnf, values) == result->broken ? status : FLIPSMITH_INTERNAL_ERROR;
}

// Unit propagation is the only proof of unsatisfiability that the solver tries. It assumes that
// every clause must hold, so a target above 0 rules it out.
static int solve_cnf(const Cnf *cnf, const FlipsmithOptions *options, uint8_t *values,
                     FlipsmithResult *result) {
  if (options->target > 0)
    return solve_as_given(cnf, options, values, result);
  Reduction reduction;
  const Propagated propagated = reduction_begin(&reduction, cnf);
  int status;
  if (propagated != PROPAGATION_CONSISTENT)
    status = propagated == PROPAGATION_CONFLICT ? FLIPSMITH_UNSATISFIABLE : FLIPSMITH_NO_MEMORY;
  else if (options->no_preprocessing || !reduction_fixes_any(&reduction) ||
           reduction_obstacle(&reduction, options->start, NULL) != NULL)
    status = solve_as_given(cnf, options, values, result);
  else
    status = solve_reduced(cnf, &reduction, *options, values, result);
  reduction_clear(&reduction);
  return status;
}

int flipsmith_solve(int variables, const int *literals, size_t length,
                    const FlipsmithOptions *options, unsigned char *values,
                    FlipsmithResult *result) {
  const FlipsmithOptions defaults = {0};
  FlipsmithResult ignored;
  options = options != NULL ? options : &defaults;
  result = result != NULL ? result : &ignored;
  *result = (FlipsmithResult){0};
  Arguments given = {variables, literals, length, options, 0};
  if (!arguments_check(&given))
    return FLIPSMITH_BAD_INPUT;
  uint32_t *memory = calloc(length + 1, sizeof *memory);
  uint8_t *assignment = values != NULL ? values : malloc((size_t)variables + 1);
  int status = FLIPSMITH_NO_MEMORY;
  if (memory != NULL && assignment != NULL) {
    const Cnf cnf = arguments_to_cnf(&given, memory);
    status = solve_cnf(&cnf, options, assignment, result);
  }
  if (values == NULL)
    free(assignment);
  free(memory);
  return status;
}
