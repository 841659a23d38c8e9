// The flip loop, and the function around it.
#pragma once

#include "engine/kernel/allocate.h"
#include "engine/kernel/prepare.h"
#include "export/solver/arguments.h"
#include "export/solver/straight.h"
#include "formula/propagation.h"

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

// Unit propagation is the only proof of unsatisfiability that the solver tries.
static int solve_try_to_refute(const Cnf *cnf) {
  uint8_t *values = malloc((size_t)cnf->variables + 1);
  const Propagated outcome = values == NULL
                                 ? PROPAGATION_NO_MEMORY
                                 : propagation_fix(cnf, memset(values, VALUE_OPEN, cnf->variables));
  free(values);
  if (outcome == PROPAGATION_NO_MEMORY)
    return FLIPSMITH_NO_MEMORY;
  return outcome == PROPAGATION_CONFLICT ? FLIPSMITH_UNSATISFIABLE : FLIPSMITH_UNKNOWN;
}

static int solve_cnf(const Cnf *cnf, const FlipsmithOptions *options, uint8_t *values,
                     FlipsmithResult *result) {
  const int refuted = options->target == 0 ? solve_try_to_refute(cnf) : FLIPSMITH_UNKNOWN;
  if (refuted != FLIPSMITH_UNKNOWN)
    return refuted;
  Clauses clauses;
  const int status = prepare_clauses(&clauses, cnf, calloc)
                         ? solve_clauses(cnf, &clauses, options, values, result)
                         : FLIPSMITH_NO_MEMORY;
  prepare_release(&clauses);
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
