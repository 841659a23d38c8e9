// The end of a run: prune the leader, choose among the finalists and the library's heuristics on
// the validation instances, and measure the choice on the test instances.
#pragma once

#include "discover/discovery.h"
#include "evaluate/comparison.h"

typedef struct {
  Expr *winner;            // What the run returns.
  const char *winner_name; // In the library, or NULL if it is a discovery.
  const char *baseline;    // The best hand-made heuristic on the validation instances.
  // The choice of validation beside the baseline. If it lost there, `overruled` is set and the
  // baseline is the winner.
  Comparison test;
  bool overruled;
  uint32_t pruned_nodes; // How much smaller pruning made the winner.
} Verdict;

// Spends about `budget.final_effort`, after at least one round. With a deadline, which may be 0,
// each stage ends in time and records its cut in the settings. False if a signal came. The names
// belong to the discovery.
bool final_selection_run(Discovery *discovery, gint64 deadline, Verdict *verdict);

void verdict_clear(Verdict *verdict);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Verdict, verdict_clear)
