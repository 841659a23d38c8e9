// One run in the list layout that can be paused and continued, and that counts its work as it goes.
// It makes the same flips as in any other kernel. A unit of work is about a nanosecond.
#pragma once

#include "engine/kernel/kernel.h"

// Some steps of a run.
typedef struct {
  double budget; // Of work. It is overdrawn by a few steps.
  uint64_t most_steps;
  const atomic_bool *halt; // Ends it early.
  // May be NULL. Called whenever the run gets below its lowest cost.
  void (*improve)(void *data, uint64_t cost);
  void *data;

  // The outcome. Its costs are inner ones (clauses.h).
  uint64_t steps;
  double work;
  uint32_t lowest;    // The fewest broken hard constraints at these steps, and at the one after,
  uint64_t cost;      // and the lowest cost.
  double lowest_work; // Up to the last step that improved on the whole run, or 0.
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
