// What is asked of a search on one formula, and what it answers.
#pragma once

#include "analysis/self_tuning.h"
#include "formula/preprocess.h"

// The parts of a portfolio that can be left out.
typedef enum {
  PART_RACE = 1,        // All library heuristics but the first.
  PART_ELIMINATION = 2, // The fully preprocessed formula, beside the one that is given.
  PART_LEARNING = 4,    // Tuning and breeding.
  PART_CDCL = 8,
} PortfolioPart;

typedef enum { ORIGIN_LIBRARY, ORIGIN_TUNED, ORIGIN_BRED } Origin;

// The heuristic that found the answer, or else the one that leads.
typedef struct {
  Expr *heuristic;
  const char *name; // Of the one that it is, or descends from.
  Origin origin;
  bool eliminated; // It searches a fully preprocessed formula of the portfolio's own making.
} Leader;

typedef struct {
  const Expr *heuristic;          // If NULL, and so is `parameter`, a portfolio searches.
  const char *name;               // Of `heuristic`.
  const OpenParameter *parameter; // If not NULL, in place of `heuristic`, and tuned during the run.
  const Library *library;
  unsigned without; // PortfolioPart.
  uint64_t seed, cutoff;
  uint64_t target; // A cost, as cnf_cost() counts it.
  uint32_t threads;
  bool one_run; // Never restart. Needs `heuristic`.
  bool maxsat;  // The best assignment is an answer too, however the search ends. Weights imply it.

  // All three may be NULL. Of many small improvements in a row, the first hears only some.
  SearchImproved improved;
  SelfTuned tuned;
  void (*progress)(void *data, const Leader *leader, uint32_t lowest, uint64_t cost); // Often.
  void *data;
} SolveSettings;

typedef enum { FINDER_LOCAL, FINDER_CDCL, FINDER_PREPROCESSING, FINDER_START } Finder;

typedef struct {
  const char *refutation; // If not NULL, why there is no model. Only `leader` is then of use.
  uint8_t *values;        // Of the input: where the search ended, or with `maxsat` its best.
  bool found;             // Whether `values` is what was asked for. It has this cost:
  uint64_t cost;          // the lowest that the search saw, as cnf_cost() counts it.
  uint64_t bound;         // No assignment costs less.
  bool optimal;           // It was found, and meets the bound.
  uint32_t lowest;        // The fewest broken hard constraints that the search saw.
  uint64_t flips;
  double seconds; // Of CPU time.
  Finder finder;
  Leader leader; // Its heuristic is NULL if local search never began, or tuned its own parameter.
} Answer;

static inline void answer_clear(Answer *answer) {
  g_clear_pointer(&answer->values, g_free);
  g_clear_pointer(&answer->leader.heuristic, expr_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Answer, answer_clear)
