// One formula to its answer.
#pragma once

#include "analysis/self_tuning.h"
#include "formula/preprocess.h"

typedef struct {
  const Expr *heuristic;
  const OpenParameter *parameter; // If not NULL, in place of `heuristic`, and tuned during the run.
  uint64_t seed, cutoff, target;
  bool one_run; // Never restart.
  bool maxsat;  // The best assignment is an answer too, however the search ends.

  SearchImproved improved; // Both may be NULL.
  SelfTuned tuned;
  void *data;
} SolveSettings;

typedef struct {
  const char *refutation; // If not NULL, why there is no model. Nothing else is then set.
  uint8_t *values;        // Of the input: where the search ended, or with `maxsat` its best.
  bool found;             // Whether `values` is what was asked for. It breaks `lowest` clauses.
  uint32_t lowest;        // The fewest broken clauses that the search saw.
  uint64_t flips;
  double seconds;
} Answer;

static inline void answer_clear(Answer *answer) {
  g_clear_pointer(&answer->values, g_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Answer, answer_clear)

// The library name of the heuristic for a user who names none.
const char *solve_default_heuristic(const Formula *formula, bool maxsat);

// Fails only if the assignment does not bear checking against the input. `stop` may be NULL.
bool solve_formula(Search *search, const Preprocessed *preprocessed, const SolveSettings *settings,
                   const Stop *stop, Answer *answer, GError **error);
