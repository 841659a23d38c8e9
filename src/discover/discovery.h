// The search for heuristics: one loop of rounds, of which the settings switch parts on and off.
//
//   probe -> plan -> rounds -> validate -> prune -> test
//   (setup.h)        (round.h) (final_selection.h)
#pragma once

#include "discover/sources.h"
#include "discover/state.h"
#include "training/training_plan.h"

typedef enum { PURPOSE_PROBE, PURPOSE_PLAN, PURPOSE_ROUND, PURPOSE_FINAL_SELECTION } Purpose;

typedef struct {
  Settings *settings; // Borrowed.
  Sources sources;
  GHashTable *lists; // From each "@LIST" of the settings to its paths, absolute and one on a line.
  GPtrArray *pool;
  TrainingPlan plan;
  Evaluator evaluator;
  State state;
  GString *log; // Rows of log.csv that nobody has taken yet.
} Discovery;

// Loads the grammar and the heuristics that the settings name. The caller then fills the pool,
// probes it or restores a checkpoint, and makes the plan. `search` and `stop` are borrowed.
Discovery *discovery_new(Settings *settings, const Library *library, Search *search, Stop *stop,
                         GError **error);
void discovery_free(Discovery *discovery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Discovery, discovery_free)

Random discovery_random(const Discovery *discovery, Purpose purpose, uint64_t number);

// The share of the budget that is used, time aside: 1 or more once no round is left.
double discovery_progress(const Discovery *discovery);

// NULL before the first round.
const Individual *discovery_best(const Discovery *discovery);
