// The registers of the machine that program.h describes, and the state of the run in each lane.
//
// The files of this folder are one source, compiled once for each file of ../simd, which must be
// included first. They use nothing beyond standard C.
#pragma once

#include "engine/kernel/surrogate.h"
#include "engine/kernel/task.h"

#include <string.h>

// For functions whose constant arguments must fold into the loops. A sanitizer takes four times as
// long over loops that large.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define INLINE static inline
#else
#define INLINE static inline __attribute__((always_inline))
#endif

enum { VECTORS = LANES / WIDTH };

// One bit per lane.
typedef uint32_t LaneSet;

// One value per lane, seen whole or lane by lane.
typedef union {
  Ints ints[VECTORS];
  Uints uints[VECTORS];
  Floats floats[VECTORS];
  int32_t int_at[LANES];
  uint32_t uint_at[LANES];
  float float_at[LANES];
} Column;

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments name the variables that these declare.
#define EACH_VECTOR(v) for (uint32_t v = 0; v < VECTORS; v++)
#define EACH_BIT(bit, set)                                                                         \
  for (uint32_t rest_##bit = (set), bit;                                                           \
       rest_##bit != 0 && (bit = (uint32_t)__builtin_ctz(rest_##bit), true);                       \
       rest_##bit &= rest_##bit - 1)
#if LANES == 1
#define EACH_LANE(lane, set) for (uint32_t lane = 0; lane < ((set)&1); lane++)
#else
#define EACH_LANE(lane, set) EACH_BIT (lane, set)
#endif
// NOLINTEND(bugprone-macro-parentheses)

// A row, which is an array of columns, and the lanes in which it belongs to a set.
typedef struct {
  Column *row;
  LaneSet live;
} SetMember;

typedef struct {
  SetMember *members;
  uint32_t size;
} Set;

// Hoos's adaptive noise, and the step and level at which it last moved.
typedef struct {
  Column noise, step, level;
} NoiseLevel;

// A clause in the list layout. See lists/clauses.h.
typedef uint64_t ClauseState;

// A binary clause as one of its literals sees it. See lists/pairs.h.
typedef struct {
  uint32_t partner, clause;
} Pair;

// Variables in no order. See lists/pools.h.
typedef struct {
  uint32_t *members;
  uint32_t *places; // For each variable, 1 + its place among the members, or 0.
  uint8_t *stale;   // For each node of the trees.
  uint32_t size;
} Pool;

// See lists/rankings.h.
typedef struct {
  int64_t number;
  uint32_t count;
} TreeNode;

enum { MOST_TREE_LEVELS = 11 };

// See instructions/restarts.h.
typedef struct {
  uint32_t lowest;         // The fewest broken hard constraints since the last restart,
  uint64_t cost;           // the lowest cost,
  uint64_t waited;         // and the steps since either fell.
  double stretch;          // By how much the patience has grown.
  uint32_t variables_left; // For the restart in progress to go through.
  uint64_t key;
} Restart;

// See lists/soft.h.
typedef struct {
  // What the soft clauses add to each literal's gain: their given weights, and their number.
  int64_t *costs;
  int32_t *counts;
} SoftGains;

// The soft clauses that a scheme may still raise: all broken ones below its limit, and some others.
// Most broken ones are at the limit, and stay broken.
typedef struct {
  const Scheme *scheme; // NULL while the list is not kept.
  uint32_t *clauses, count;
  bool *listed; // For each clause.
} Waiting;

typedef struct {
  SoftGains gains;
  Waiting waiting;
  uint32_t broken_count;
  uint64_t cost, best_cost; // The second is the lowest of a feasible assignment.
  double price;             // Each also weighs this times its given weight, in stored weights.
  bool seeded;              // RaiseSoft has set their first weights.
} SoftState;

// A run's surrogate at one radius. See surrogates.h.
typedef struct {
  Surrogate table;
  int64_t record; // The lowest value on this plateau, less the present one.
  uint32_t level; // Of that plateau.
} SurrogateState;

// Variables sorted by a gain. See buckets.h.
typedef struct {
  uint32_t *members;
  uint32_t size;
  uint32_t place; // Among the filled ones.
} Bucket;

typedef struct {
  uint32_t bucket, place;
} Position;

typedef struct {
  uint32_t gain;      // Its column.
  uint32_t histories; // Buckets for each gain.
  uint32_t zero;      // How many gains below 0 have buckets.
  Bucket *all;
  uint32_t *filled; // Those that have members.
  uint32_t filled_count;
  uint32_t *room;      // For the members of all.
  Position *positions; // Of each variable.
} Buckets;

typedef struct Tallies Tallies;
typedef struct TopTwo TopTwo;

typedef struct {
  // For each variable: twice the step of its last flip, or 0, plus its value.
  uint32_t *stamps;

  // The bitset layout (bits.h).
  uint64_t *bitsets;
  BitTables tables;

  // The list layout (lists/gains.h).
  uint32_t broken_count;
  uint32_t *broken;
  uint32_t focus; // Where in `broken` those begin that the level counts.
  SoftState soft;
  ClauseState *states;
  uint32_t *gains;
  int64_t *weighted_gains;
  int32_t counted_base;
  uint32_t *singles;
  uint32_t *true_counts;          // Of the cardinality constraints.
  const uint32_t *partner_starts; // NULL unless binary clauses are kept as pairs.
  uint32_t (*broken_pairs)[2];
  Pair *adjusted_pairs;
  uint32_t *adjusted_pair_counts;
  Pool pools[POOL_KINDS];
  bool notes_all;
  TreeNode *trees;
  uint32_t *latest;
  uint8_t *unchanged;

  // Clause weights (weights.h).
  int32_t base_weight;
  int32_t *extras;
  int64_t total_extra;
  uint32_t *adjusted;
  uint32_t adjusted_count;
  bool *is_adjusted;

  // For each variable, whether it has been improving ever since its own flip.
  uint8_t *blocked;
  uint32_t *blocked_list; // In the bitset layout.
  uint32_t blocked_count;

  Restart restart;
  uint8_t *decimated; // The values of the last decimation.

  // The flips since the best assignment (watch.h).
  uint32_t *since_best;
  uint32_t since_best_count;

  SurrogateState *surrogates;
  Buckets *buckets; // One for each plain gain, if the program has any (buckets.h).
  uint32_t *flip_counts;
  uint64_t forgotten_steps; // Taken out of `step` and the stamps to keep them in 32 bits.
  Task task;
} Run;

typedef struct {
  Column step;                // From 1.
  Column last_step;           // The run needs attention once `step` is above this.
  Column level, target;       // Broken clauses; lists/soft.h says which in a weighted formula.
  Column lowest, lowest_step; // The lowest level so far, and when it was first seen.
  Column variable_count, clause_count, literal_count, longest_clause;
  Column idle_steps;   // Those that flipped nothing, since the stamps last moved back.
  Column updates;      // Of the weights, since the last period ended.
  Column counter, key; // The run's random stream.
  Column dice;         // This step's value from it.
  Column ranks[MAX_CLAUSE_DRAWS];

  Set set; // The current set.
  LaneSet *masks;
  Column *picks;
  uint64_t memos_done;
  TopTwo *top_twos; // Those that several instructions share (top_two.h).
  uint32_t top_twos_done;

  Set drawn[MAX_CLAUSE_DRAWS]; // BC0 and its successors, in the steps that have looked at them.
  uint32_t drawn_done;
  SetMember *members; // Room for any other set,
  Column *rows;       // and for its rows.
  Column *spare_row;
  NoiseLevel *noise_levels;

  // Scratch space for one lane at a time.
  uint32_t *clause_list, *literal_list, *touched;
  uint32_t touched_count;
  uint32_t *sifted, *reviews, *leaders;
  Pair *found_pairs;
  uint32_t *sightings; // A counter for each variable, which is left at 0.
  Column *keys;
  uint32_t *soft_list;              // Has room for every soft clause.
  uint32_t *slacks, *trail, *order; // For decimation.h.

  // Where each level of a tree starts among its nodes (lists/rankings.h).
  uint32_t tree_starts[MOST_TREE_LEVELS];
  uint32_t tree_levels, tree_size;

  // The bitset layout (bits.h).
  Column *word_counts, *word_sums;
  uint32_t count_planes, words;
  bool unfolded; // Some formula that it was given does not fold.
  Tallies *tallies;

  // Work that only shows as it is done (pausable.h).
  uint64_t touches_reviewed, members_ranked, weights_mapped, literals_passed;

  uint32_t lanes_in_use; // The runs in progress are always in the first lanes.
  uint32_t row_width;
  uint32_t weight_unit; // The stored weight that stands for 1.
  Program program;
  Shape shape;
  Run runs[LANES];
} Machine;

// Rows fill whole cache lines, and an odd number of columns spreads them over the cache's sets.
static inline uint32_t row_width_for(const Program *program) {
  return LANES == 1 ? (program->row_width + 15) / 16 * 16 : program->row_width | 1;
}

static inline uint32_t weight_unit_for(const Program *program) {
  return program->fine_weights ? FINE_WEIGHT_UNIT : 1;
}

// An exported solver has one program and one run. Read these four by their macros only, and its
// compiler will fold them, and drop whatever its heuristic does not need.
#ifdef FIXED_PROGRAM
#define machine_program(m) ((void)(m), &FIXED_PROGRAM)
#define machine_row_width(m) row_width_for(machine_program(m))
#define machine_weight_unit(m) weight_unit_for(machine_program(m))
#define machine_live(m) ((void)(m), (LaneSet)1)
#else
#define machine_program(m) (&(m)->program)
#define machine_row_width(m) ((m)->row_width)
#define machine_weight_unit(m) ((m)->weight_unit)
#define machine_live(m) ((m)->masks[0]) // The lanes with a run in progress.
#endif

static inline Column *machine_pick(const Machine *m, uint32_t pick) {
  return m->picks + (size_t)pick * machine_row_width(m);
}

static inline bool machine_reads(const Machine *m, Columns columns) {
  return (machine_program(m)->columns & columns) != 0;
}

static inline bool machine_has_weights(const Machine *m) {
  return machine_program(m)->scheme_count > 0;
}

// Weighted formulas run in one lane, so the other kernels have no code for them.
static inline bool machine_is_weighted(const Machine *m) {
  return LANES == 1 && __builtin_expect(m->shape.is_weighted, 0);
}

// The part of `lanes` that falls in vector `v`, and back.
static inline Mask lanes_mask(LaneSet lanes, uint32_t v) {
  return mask_from_bits(lanes >> (v * WIDTH));
}
static inline LaneSet mask_lanes(Mask mask, uint32_t v) {
  return mask_to_bits(mask) << (v * WIDTH);
}

static inline Floats floats_select(Mask mask, Floats yes, Floats no) {
  return floats_from_bits(ints_select(mask, floats_to_bits(yes), floats_to_bits(no)));
}
static inline Ints ints_min(Ints x, Ints y) {
  return ints_select(ints_less(x, y), x, y);
}
static inline Ints ints_max(Ints x, Ints y) {
  return ints_select(ints_less(x, y), y, x);
}

static inline void column_write(Column *column, Mask where, Ints value, uint32_t v) {
  column->ints[v] = ints_select(where, value, column->ints[v]);
}

static inline uint64_t run_flips(const Machine *m, uint32_t lane) {
  return m->runs[lane].forgotten_steps + m->step.uint_at[lane] - 1;
}

static inline uint32_t run_focus(const Run *run) {
  return LANES == 1 ? run->focus : 0;
}

// The broken hard constraints, and the cost as cnf_cost() counts it. Both follow step_check().
static inline uint32_t run_hard_level(const Machine *m, uint32_t lane) {
  return machine_is_weighted(m) ? m->runs[lane].broken_count : m->level.uint_at[lane];
}

static inline uint64_t run_cost(const Machine *m, uint32_t lane) {
  if (!machine_is_weighted(m))
    return m->level.uint_at[lane];
  return m->runs[lane].broken_count > 0 ? COST_INFEASIBLE : m->runs[lane].soft.cost;
}

static inline bool run_is_at_target(const Machine *m, uint32_t lane) {
  return run_cost(m, lane) <= m->runs[lane].task.target;
}

static inline uint32_t false_literal(const Run *run, uint32_t variable) {
  return 2 * variable + (run->stamps[variable] & 1);
}
static inline uint32_t stamp_of(const Run *run, uint32_t variable) {
  return run->stamps[variable] >> 1;
}

static inline float machine_weight_scale(const Machine *m) {
  return machine_program(m)->fine_weights ? 1.0F / FINE_WEIGHT_UNIT : 1.0F;
}

// Fills in the weighted gains of one lane from sums of stored weights.
static inline void describe_weighted(const Machine *m, Column *row, uint32_t lane, int64_t breaks,
                                     int64_t makes) {
  const float scale = machine_weight_scale(m);
  row[COLUMN_WEIGHTED_NEG].float_at[lane] = (float)breaks * scale;
  row[COLUMN_WEIGHTED_POS].float_at[lane] = (float)makes * scale;
  row[COLUMN_WEIGHTED_NET].float_at[lane] = (float)(breaks - makes) * scale;
}
