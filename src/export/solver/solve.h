// The flip loop, and the function around it.
#pragma once

#include "engine/kernel/allocate.h"
#include "engine/kernel/step.h"
#include "export/solver/prepare.h"
#include "export/solver/straight.h"
#include "export/solver/units.h"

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
  const Clauses *clauses = task->clauses;
  const Shape shape = {.layout = LAYOUT_LISTS,
                       .lanes = 1,
                       .variables = clauses->variables,
                       .clauses = clauses->count,
                       .literals = clauses->starts[clauses->count],
                       .longest = clauses->longest,
                       .most_occurrences = clauses->most_occurrences};
  uint8_t *memory = calloc(machine_size(&PROGRAM, shape) + BLOCK_ALIGNMENT, 1);
  if (memory == NULL)
    return false;
  const size_t gap = BLOCK_ALIGNMENT - (uintptr_t)memory % BLOCK_ALIGNMENT;
  Machine *m = machine_place(memory + gap, &PROGRAM, shape);
  m->lanes_in_use = m->masks[0] = 1;
  m->runs[0].task = *task;
  solve_flip_until_done(m, options);
  *task = m->runs[0].task;
  free(memory);
  return true;
}

static int solve_clauses(const Input *input, const Clauses *clauses,
                         const FlipsmithOptions *options, uint8_t *values,
                         FlipsmithResult *result) {
  if (clauses->empty > options->target)
    return FLIPSMITH_UNSATISFIABLE;
  const int status = options->target == 0 ? units_propagate(clauses) : FLIPSMITH_UNKNOWN;
  if (status != FLIPSMITH_UNKNOWN)
    return status;
  const uint32_t target = options->target - clauses->empty;
  Task task = {.clauses = clauses,
               .key = input_key(input, options->seed),
               .cutoff = options->cutoff == 0 ? UINT64_MAX : options->cutoff,
               .target = target < clauses->count ? target : clauses->count,
               .values = values,
               .start = input->start};
  if (!solve_task(&task, options))
    return FLIPSMITH_NO_MEMORY;
  *result = (FlipsmithResult){.flips = task.flips,
                              .broken = input_count_broken(input, values),
                              .fewest_broken = task.lowest + clauses->empty};
  if (result->fewest_broken <= options->target && result->broken > options->target)
    return FLIPSMITH_INTERNAL_ERROR;
  return result->broken == 0 ? FLIPSMITH_SATISFIABLE : FLIPSMITH_UNKNOWN;
}

int flipsmith_solve(int variables, const int *literals, size_t length,
                    const FlipsmithOptions *options, unsigned char *values,
                    FlipsmithResult *result) {
  const FlipsmithOptions defaults = {0};
  FlipsmithResult ignored;
  options = options != NULL ? options : &defaults;
  result = result != NULL ? result : &ignored;
  *result = (FlipsmithResult){0};
  Input input = {variables, literals, length, 0, options->parity_clauses, options->start};
  if (!input_check(&input))
    return FLIPSMITH_BAD_INPUT;
  Clauses clauses;
  void *tables = prepare_clauses(&clauses, &input);
  uint8_t *assignment = values != NULL ? values : malloc((size_t)variables + 1);
  const int status = tables != NULL && assignment != NULL
                         ? solve_clauses(&input, &clauses, options, assignment, result)
                         : FLIPSMITH_NO_MEMORY;
  if (values == NULL)
    free(assignment);
  free(tables);
  return status;
}
