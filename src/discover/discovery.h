// The search for heuristics: one loop of rounds, of which the settings switch parts on and off.
//
//   probe -> plan -> rounds ............................ -> prune -> validate -> test
//                    | fill the first population (breed.h)   (finale.h)
//                    | give the leaders more runs (fitness.h)
//                    | one generation of tuning (tuning.h)
//                    | breed a batch of children (breed.h)
//
// A round's random stream depends only on the seed and the round's number. What a round does
// depends on the effort spent but never on the budget, so a longer run continues a shorter one.
// A round changes the state only after its last run of the engine, so a stop loses just that round.
#pragma once

#include "discover/state.h"
#include "evaluate/training_plan.h"
#include "lang/grammar.h"

typedef enum { PURPOSE_PROBE, PURPOSE_PLAN, PURPOSE_ROUND, PURPOSE_FINALE } Purpose;

// A heuristic from outside the search.
typedef struct {
  char *name;
  Expr *expr; // Simplified.
} Named;

typedef struct {
  Settings *settings; // Borrowed.
  Grammar *grammar;
  GPtrArray *earlier; // The expressions of `population.from`, which are also seeds.
  // Arrays of Named.
  GArray *seeds;     // For the first population.
  GArray *donors;    // Parents from the library.
  GArray *probes;    // For probing.
  GArray *hand_made; // Of which the best is the baseline.
  GArray *rivals;    // Other library entries that the result must beat.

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

// The expressions of an array of Named, in an array that borrows them.
GPtrArray *discovery_exprs(const GArray *named);

// Of the grammar, the seeds and the donors.
uint64_t discovery_fingerprint(const Discovery *discovery);

// The share of the budget that is used, time aside: 1 or more once no round is left.
double discovery_progress(const Discovery *discovery);

// False if a signal or the deadline, which may be 0 for none, came first.
bool discovery_round(Discovery *discovery, gint64 deadline);

// NULL before the first round.
const Member *discovery_best(const Discovery *discovery);
