// A round is a list of turns, which threads take side by side. They count as if taken one after
// another, up to the first that settles the formula, so the threads do not show in any result.
#pragma once

#include "base/parallel.h"
#include "solve/cdcl.h"
#include "solve/contender.h"

typedef enum { TURN_LOCAL, TURN_CDCL, TURN_PREPROCESS } TurnKind;

typedef struct {
  TurnKind kind;
  double work; // That it is allotted.
  bool settles;
  atomic_bool needless; // An earlier turn has settled the formula, or the stop is due.

  Contender *contender; // For TURN_LOCAL.
  Stint stint;

  Cdcl *cdcl; // For TURN_CDCL.
  CadicalVerdict verdict;

  Formula *formula;           // For TURN_PREPROCESS,
  Preprocessed *preprocessed; // which makes this. The round frees it, unless it is taken.
} Turn;

// An empty array of Turn.
GArray *turns_new(void);

static inline Turn *turns_at(const GArray *round, size_t index) {
  return &g_array_index(round, Turn, index);
}

// A turn of as many whole blocks as the work buys, and at least one. Returns its work, with
// that of beginning a run.
double turns_add_local(GArray *round, Contender *contender, double work);
void turns_add_cdcl(GArray *round, Cdcl *cdcl, double work);
void turns_add_preprocessing(GArray *round, Formula *formula, double work);

// Takes the turns, with at most so many flips in all. Returns how many of them count.
size_t turns_run(GArray *round, uint64_t most_flips, const Parallel *parallel);
