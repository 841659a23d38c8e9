// The end of a run: find and tune the baseline, choose among the finalists and the library's
// heuristics, prune the choice, and measure it on the test instances. The test chooses nothing.
#pragma once

#include "discover/baseline.h"
#include "discover/prune.h"

typedef struct {
  Expr *winner;            // The choice of validation, which the run returns.
  const char *winner_name; // In the library, or NULL if it is a discovery.
  uint32_t pruned_nodes;   // How much smaller pruning made it.
  uint64_t ancestor;       // The candidate that it was made from, or 0.
  GArray *parts;           // Of PartWorth; NULL for a heuristic of the library.
  Baseline baseline;
  double baseline_share; // Of the effort of the rounds and the final stages.
  Comparison test;       // The winner beside the baseline.
  GArray *rows;          // Of that, as ComparisonRow.
} Verdict;

// Spends about `budget.final_effort`. With a deadline, which may be 0, each stage is sized for the
// time left at `speed`, in effort a second, and ends in time. The settings record both. False if a
// signal came.
bool final_selection_run(Discovery *discovery, gint64 deadline, double speed, Verdict *verdict);

void verdict_clear(Verdict *verdict);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Verdict, verdict_clear)
