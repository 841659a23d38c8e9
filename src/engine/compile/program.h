// The flat program that a heuristic is compiled to, and the machine that runs it.
//
// The machine advances several runs in lockstep, one in each lane. Its data are rows. A row
// describes one variable per lane, in columns:
//
//              LITERAL  STAMP  NEG  POS  NET ...  scratch columns for scores
//      lane 0     14     903    1    2   -1
//      lane 1     71       0    0    1   -1
//      ...
//
// It has three kinds of register:
//
//   the current set   A list of rows, each with the lanes in which it is a member. A set
//                     instruction loads it, score instructions fill a scratch column in each of
//                     its rows, and a choice instruction consumes it.
//   picks             Numbered rows that hold chosen variables. Pick 0 is the one flipped.
//   masks             Numbered sets of lanes. Mask 0 holds the lanes with a run in progress.
//
// There are no branches on a lane's data. A test splits the lanes of mask `want` into masks `out`
// and `out + 1`, and each arm then writes the same pick in its own lanes only. The sole jumps skip
// work that no lane wants, or that this step has done already.
//
// Every random draw is a hash of the run, the step and the instruction's `site`, so skipping an
// instruction, or running it for the sake of other lanes, changes no later draw.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
  COLUMN_LITERAL, // The variable's false literal, or NO_LITERAL.
  COLUMN_STAMP,   // The step of its last flip, or 0.
  COLUMN_REQUEST, // In a pick: 1 + the index of the scheme to apply, or 0.
// The remaining columns hold floats. These are COLUMN_NEG and the other features of a variable.
#define FEATURE(id, column, ...) COLUMN_##column,
#include "lang/primitives.def"
  COLUMN_SCRATCH,        // The first of as many as the program needs.
  COLUMN_NUMBER = 0xffff // As operand `b`: the instruction's `number`.
} ColumnIndex;

// A set of columns below COLUMN_SCRATCH.
typedef uint32_t Columns;
#define COLUMN_BIT(name) (1U << COLUMN_##name)
enum {
  GAIN_COLUMNS = COLUMN_BIT(NEG) | COLUMN_BIT(POS) | COLUMN_BIT(NET),
  WEIGHTED_PARTS = COLUMN_BIT(WEIGHTED_NEG) | COLUMN_BIT(WEIGHTED_POS),
  WEIGHTED_COLUMNS = WEIGHTED_PARTS | COLUMN_BIT(WEIGHTED_NET),
  SECOND_LEVEL_COLUMNS = COLUMN_BIT(NEG2) | COLUMN_BIT(POS2),
  // All other features. describe_one() fills them in, whatever the layout.
  HISTORY_COLUMNS = COLUMN_BIT(SCRATCH) - 1 - COLUMN_BIT(LITERAL) - COLUMN_BIT(STAMP) -
                    COLUMN_BIT(REQUEST) - GAIN_COLUMNS - WEIGHTED_COLUMNS - SECOND_LEVEL_COLUMNS,
};

static inline bool column_is(uint32_t column, Columns columns) {
  return column < COLUMN_SCRATCH && (columns >> column & 1) != 0;
}

enum { NO_LITERAL = -1, MAX_CLAUSE_DRAWS = 8, MAX_MEMOS = 64, MAX_TOP_TWOS = 3 * MAX_CLAUSE_DRAWS };

// Draws that are the same throughout a step. Sites 0 to 7 choose BC0 and its successors.
enum { SITE_SPECIAL_CLAUSE = MAX_CLAUSE_DRAWS, SITE_SCHEME, SITE_RANKING, SITE_FIRST_FREE };
enum { SITE_SOFT_CLAUSE = 1 << 30 };

typedef enum { IS_LESS, IS_AT_MOST, IS_EQUAL, IS_DIFFERENT, IS_AT_LEAST, IS_MORE } Comparison;

typedef enum { CLAUSE_OLDEST, CLAUSE_NEWEST, CLAUSE_HEAVIEST, CLAUSE_OPEN } SpecialClause;

// The best variables make the most, and among those that do, break the least.
typedef enum { BROKEN_ALL, BROKEN_MAKING_MOST, BROKEN_BEST } BrokenFilter;

// How a run's state is kept: see bits/bits.h and lists/gains.h. A program is compiled for one.
typedef enum { LAYOUT_BITS, LAYOUT_LISTS } Layout;
enum { LAYOUT_COUNT = LAYOUT_LISTS + 1 };

// Sets of variables that the list layout can keep up to date.
typedef enum { POOL_IMPROVING, POOL_BROKEN, POOL_ALL, POOL_KINDS } PoolKind;

// The variables whose changes of gain the list layout must note for its pools and buckets.
typedef enum { TOUCH_NONE, TOUCH_BROKEN, TOUCH_ALL } Touches;

// The fields of the records below are listed once, for the struct and for the C export, which
// writes them out as constants. A FIELD is a number, a bool or an enum. A TABLE points to records
// with the given fields, as many as another field says.
#define DECLARE_FIELD(type, name) type name;
#define DECLARE_TABLE(type, fields, name, count) const type *name;

#define INSTRUCTION_FIELDS(FIELD)                                                                  \
  FIELD(Comparison, comparison)                                                                    \
  FIELD(uint32_t, want)   /* A mask. */                                                            \
  FIELD(uint32_t, out)    /* A column, a pick or a mask. */                                        \
  FIELD(uint32_t, a)      /* Mostly a column, */                                                   \
  FIELD(uint32_t, b)      /* and so is this. */                                                    \
  FIELD(Columns, columns) /* What later instructions read of the rows that this one writes. */     \
  FIELD(uint32_t, site)                                                                            \
  FIELD(int32_t, count)                                                                            \
  FIELD(float, number)

typedef struct {
  uint32_t opcode; // See opcode.h.
  INSTRUCTION_FIELDS(DECLARE_FIELD)
} Instruction;

typedef enum {
  SCHEME_ADDITIVE,
  SCHEME_HALVING,
  SCHEME_PROBABILISTIC,
  SCHEME_SCALING,
  SCHEME_TRANSFER,
  SCHEME_FORGETTING,
  SCHEME_RAISE_HARD, // This and the rest are in soft_schemes.h.
  SCHEME_RAISE_SOFT,
  SCHEME_RAISE_PRICE,
} SchemeKind;

// The stored weight that stands for 1 where weights need fractions.
enum { FINE_WEIGHT_UNIT = 4096 };

// A way to update clause weights. Fractions are in units of 1 / FRACTION_ONE.
enum { FRACTION_BITS = 24, FRACTION_ONE = 1 << FRACTION_BITS };
#define SCHEME_FIELDS(FIELD)                                                                       \
  FIELD(SchemeKind, kind)                                                                          \
  FIELD(uint32_t, period)                                                                          \
  FIELD(uint32_t, limit)                                                                           \
  FIELD(uint32_t, amount)                                                                          \
  FIELD(uint32_t, scale)                                                                           \
  FIELD(uint32_t, chance) /* This and the rest are fractions. */                                   \
  FIELD(uint32_t, factor)                                                                          \
  FIELD(uint32_t, smoothing)                                                                       \
  FIELD(uint32_t, first)                                                                           \
  FIELD(uint32_t, constant)                                                                        \
  FIELD(uint32_t, least)

typedef struct {
  SCHEME_FIELDS(DECLARE_FIELD)
} Scheme;

#define NOISE_RULE_FIELDS(FIELD) FIELD(float, phi) FIELD(float, theta)

typedef struct {
  NOISE_RULE_FIELDS(DECLARE_FIELD)
} NoiseRule;

// An order of variables that the list layout can work out without rows. COLUMN_NUMBER stands for
// Random as the tie, and for no filter.
#define RANKING_FIELDS(FIELD)                                                                      \
  FIELD(uint32_t, key)    /* The column of a gain. */                                              \
  FIELD(uint32_t, tie)    /* That of a gain or of the stamp, or see below. */                      \
  FIELD(uint32_t, filter) /* That of Promising or Changed, which must be 1. */                     \
  FIELD(bool, second)     /* It is the second place that is wanted. */                             \
  FIELD(uint32_t, form)   /* These four as one number. */                                          \
  FIELD(PoolKind, pool)   /* Unless a drawn clause is ranked. */                                   \
  FIELD(uint32_t, tree)

typedef struct {
  RANKING_FIELDS(DECLARE_FIELD)
} Ranking;

// Further ties: a draw among equals, made afresh, with even odds or by PosGain.
enum { TIE_EVEN_DRAW = COLUMN_LITERAL, TIE_DRAW_BY_MAKES = COLUMN_REQUEST };

#define RANKING_FORM(key, tie, filter, second)                                                     \
  ((key) | ((tie)&0xff) << 8 | ((filter)&0xff) << 16 | (uint32_t)(second) << 24)
enum { MAX_TREES = 8 };

// The columns that a Sum has beside the features of a variable.
enum { SUM_AGE = COLUMN_SCRATCH, SUM_OVER_AGE, SUM_LOG_AGE, SUM_RANDOM, SUM_TABU, SUM_COLUMNS };
enum {
  SUM_RARE_COLUMNS =
      WEIGHTED_COLUMNS | SECOND_LEVEL_COLUMNS | HISTORY_COLUMNS | 1 << SUM_LOG_AGE | 1 << SUM_TABU
};

#define SUMMAND_FIELDS(FIELD) FIELD(uint32_t, column) FIELD(float, factor)

typedef struct {
  SUMMAND_FIELDS(DECLARE_FIELD)
} Summand;

// A score that the list layout can work out without rows.
#define SUM_FIELDS(FIELD)                                                                          \
  FIELD(uint32_t, first) /* Of its summands, */                                                    \
  FIELD(uint32_t, terms) /* which are so many. */                                                  \
  FIELD(Columns, columns)                                                                          \
  FIELD(float, numerator)     /* Of SUM_OVER_AGE. */                                               \
  FIELD(int32_t, tenure)      /* Of SUM_TABU. */                                                   \
  FIELD(bool, ties_at_random) /* Otherwise they go to the older. */

typedef struct {
  SUM_FIELDS(DECLARE_FIELD)
} Sum;

static inline bool sum_reads(const Sum *sum, uint32_t column) {
  return (sum->columns >> column & 1) != 0;
}

#define PROGRAM_FIELDS(FIELD, TABLE)                                                               \
  TABLE(Scheme, SCHEME_FIELDS, schemes, scheme_count)                                              \
  TABLE(NoiseRule, NOISE_RULE_FIELDS, noise_rules, noise_rule_count)                               \
  TABLE(Ranking, RANKING_FIELDS, rankings, ranking_count)                                          \
  TABLE(Sum, SUM_FIELDS, sums, sum_count)                                                          \
  TABLE(Summand, SUMMAND_FIELDS, summands, summand_count)                                          \
  FIELD(uint32_t, sum_count)                                                                       \
  FIELD(uint32_t, summand_count)                                                                   \
  FIELD(uint32_t, ranking_count)                                                                   \
  FIELD(uint32_t, start_truth) /* The fractions of StartWith. */                                   \
  FIELD(uint32_t, start_majority)                                                                  \
  FIELD(bool, decimates)                                                                           \
  FIELD(Layout, layout)                                                                            \
  FIELD(uint32_t, scheme_count)                                                                    \
  FIELD(uint32_t, noise_rule_count)                                                                \
  /* The rest is what the machine must provide. */                                                 \
  FIELD(Columns, columns) /* All that are read. The layouts keep no state for the others. */       \
  FIELD(Columns, clause_columns) /* Those read of BC0 and its successors. */                       \
  FIELD(uint32_t, row_width)                                                                       \
  FIELD(uint32_t, picks)                                                                           \
  FIELD(uint32_t, masks)                                                                           \
  FIELD(uint32_t, clause_draws)                                                                    \
  FIELD(uint32_t, surrogate_count) /* One for each radius. */                                      \
  FIELD(uint32_t, widest_set) /* Apart from clauses. UINT32_MAX if it may be all variables. */     \
  FIELD(bool, keeps_makes)                                                                         \
  FIELD(bool, reads_true_counts)  /* Of clauses, so that none can be kept as pairs. */             \
  FIELD(uint32_t, pools)          /* A bit for each PoolKind. */                                   \
  FIELD(int32_t, improving_below) /* That pool leaves out gains that no choice would take. */      \
  FIELD(uint32_t, tree_count)                                                                      \
  FIELD(Touches, touches)                                                                          \
  FIELD(bool, fine_weights)     /* Weights need fractions. */                                      \
  FIELD(uint32_t, weight_limit) /* If they fit into bit planes, the highest; else 0. */            \
  FIELD(Columns, bucket_gains)  /* Those by which variables are kept in buckets. */                \
  FIELD(bool, bucket_history)   /* The buckets go by how often a variable was flipped, too. */     \
  FIELD(bool, traced)           /* Runs in the list layout record their flips. */

typedef struct {
  const Instruction *code; // Ends with OP_END. NULL in an export, which has calls in its place.
  PROGRAM_FIELDS(DECLARE_FIELD, DECLARE_TABLE)
} Program;
