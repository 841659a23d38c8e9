// The instances on which heuristics are judged, each with its role and what probing found out about
// it.
#pragma once

#include "base/random.h"
#include "engine/run/problem.h"
#include "evaluate/per_metric.h"
#include "formula/preprocess.h"

typedef enum {
  ROLE_TRAINING,
  ROLE_GATE, // In a stage with a gate. Never probed or held out.
  ROLE_VALIDATION,
  ROLE_TEST,
  ROLE_SPARE, // Solved, but too costly to train on or, on a ladder, too easy.
  ROLE_UNUSED,
  ROLE_PROXY, // Not solved, or not probed, but good for short runs or for runs to a level.
} Role;

// As a target: the best known level of each instance.
#define TARGET_BEST UINT64_MAX

typedef struct {
  Problem *problem;
  uint32_t index; // In the pool.
  Role role;
  uint32_t stage, target_stage; // The source that it came from, and the one that gave its target.
  uint64_t target;              // Broken clauses, or TARGET_BEST.
  double short_weight;          // What a short run on it counts for.

  // From probing.
  double hardness;     // Mean flips of the reference heuristic, or 0 if it is not known.
  double cost;         // The effort of one flip of that heuristic.
  uint64_t tried;      // The highest cutoff at which every probing heuristic failed.
  uint64_t best_level; // The lowest cost that they reached, where that is needed.
  bool unsolved;       // They found no model, so that level stands in as its target.

  // From the plan.
  double weight;
  uint64_t cutoff;
  PerMetric usual; // For proxies: the mean logarithms of the probing heuristics' metrics.
} Instance;

// A pool is an array that owns its instances. A group is an array that borrows some of them.
GPtrArray *pool_new(void);

// Adds the formulas, each once, as instances that are otherwise like `model`. For validation and
// the test it leaves out those that are in the pool already, so that held-out ones really are new.
void pool_add(GPtrArray *pool, const GPtrArray *formulas, const Instance *model);

// Preprocesses the formulas of all instances, as preprocess_all() does. The pool stays as it is.
GPtrArray *pool_preprocess(const GPtrArray *pool, PreprocessKind kind, const Parallel *parallel,
                           GError **error);

// Puts those results in place. Instances that were solved or refuted can tell no heuristic from
// another, and are removed.
void pool_adopt(GPtrArray *pool, const GPtrArray *results);

// The formula's fingerprint, as a key for g_int64_hash().
static inline gpointer pool_key(const Instance *instance) {
  return (gpointer)&problem_formula(instance->problem)->fingerprint;
}

// Of the formulas, their order, their stages and their present roles.
uint64_t pool_fingerprint(const GPtrArray *pool);

// The instances whose role has its bit (1 << role) in `roles`, hardest first.
GPtrArray *pool_group(const GPtrArray *pool, unsigned roles);

// `count` instances of a group, or all if it has no more: one from each of `count` equal stretches.
// So every sample has nearly the same mix of hardness, and long runs start first.
GPtrArray *pool_sample(const GPtrArray *group, size_t count, Random *random);

GPtrArray *pool_shuffled(const GPtrArray *group, Random *random);

// Those of a group that have their target from this stage, shuffled. One for training comes first,
// so that even the smallest effort reaches one.
GPtrArray *pool_of_stage(const GPtrArray *all, uint32_t stage, Random *random);

// A run on the instance ends once its cost is at most this.
static inline uint64_t pool_target(const Instance *instance) {
  return instance->target == TARGET_BEST ? instance->best_level : instance->target;
}

// The lowest cutoff worth trying, as the descent from a random start takes about a flip for each
// variable. It is 1,000 times a power of POOL_CUTOFF_GROWTH.
uint64_t pool_first_cutoff(const Instance *instance);
enum { POOL_CUTOFF_GROWTH = 4 };

// The effort of starting one run.
double pool_start_effort(const Instance *instance);

// Whether they differ by less than a tenth.
bool pool_similar_size(const Instance *first, const Instance *second);

// The effort of one run of the reference heuristic.
static inline double pool_instance_effort(const Instance *instance) {
  return instance->hardness * instance->cost + pool_start_effort(instance);
}

// Its mean in a group that is not empty.
double pool_run_effort(const GPtrArray *group);

// Whether the instance has a start and a known solution.
static inline bool pool_seeks_closest(const Instance *instance) {
  const Formula *formula = problem_formula(instance->problem);
  return formula->start != NULL && formula->solution != NULL;
}
