// One run in the list layout that can be paused and continued, and that counts its work as it goes.
// It makes the same flips as in any other kernel. A unit of work is about a nanosecond.
#pragma once

#include "engine/kernel/task.h"

#include <stdatomic.h>

// Some steps of a run.
typedef struct {
  double budget; // Of work. It is overdrawn by a few steps.
  uint64_t most_steps;
  const atomic_bool *halt; // Ends it early.
  // May be NULL. Called at the run's first level, and whenever it gets below its lowest.
  void (*improve)(void *data, uint32_t level);
  void *data;

  // The outcome. Levels leave out the empty clauses.
  uint64_t steps;
  double work;
  uint32_t lowest; // Among the levels of these steps, and the one after.
} Stretch;

typedef struct Pausable Pausable;

// The program, and the task's clauses and `best`, must outlive the run. It has no cutoff.
Pausable *pausable_new(const Program *program, const Task *task);
void pausable_free(Pausable *pausable);

// Estimates of the work of pausable_new(), and of the memory that a run with weights touches.
double pausable_start_work(const Clauses *clauses);
double pausable_bytes(const Clauses *clauses);

// Steps until the target or a limit of the stretch is reached.
void pausable_continue(Pausable *pausable, Stretch *stretch);

// Writes the present assignment over `values`, and returns how many of them that changed.
uint32_t pausable_read(const Pausable *pausable, uint8_t *values);
