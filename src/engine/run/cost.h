// A model of the time that a flip takes: amounts of work, estimated from the program and the
// formula's shape, times measured prices. It reads no clock, so it is the same on every machine.
#pragma once

#include "engine/kernel/task.h"

typedef enum {
#define TERM(id, price) TERM_##id,
#include "engine/run/cost_terms.def"
#undef TERM
  TERM_COUNT
} Term;

// How much of each kind of work one flip takes.
typedef struct {
  double of[TERM_COUNT];
} Work;

Work cost_work(const Program *program, Shape shape);

// In nanoseconds on the reference machine of docs/contributing/architecture.md, with all lanes
// busy.
double cost_per_flip(const Program *program, Shape shape);

// The same if the tests of the search's state all go the dearer way. Breeding needs this price, or
// a cheap branch that is never taken would pass for a saving.
double cost_per_flip_at_most(const Program *program, Shape shape);
