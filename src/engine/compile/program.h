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
enum { SITE_SPECIAL_CLAUSE = MAX_CLAUSE_DRAWS, SITE_SCHEME, SITE_FIRST_FREE };

typedef enum { IS_LESS, IS_AT_MOST, IS_EQUAL, IS_DIFFERENT, IS_AT_LEAST, IS_MORE } Comparison;

typedef enum { CLAUSE_OLDEST, CLAUSE_NEWEST, CLAUSE_HEAVIEST, CLAUSE_OPEN } SpecialClause;

// The best variables make the most, and among those that do, break the least.
typedef enum { BROKEN_ALL, BROKEN_MAKING_MOST, BROKEN_BEST } BrokenFilter;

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

typedef enum { SCHEME_ADDITIVE, SCHEME_HALVING, SCHEME_PROBABILISTIC, SCHEME_SCALING } SchemeKind;

// A way to update clause weights. Fractions are in units of 1 / FRACTION_ONE.
enum { FRACTION_BITS = 24, FRACTION_ONE = 1 << FRACTION_BITS };
#define SCHEME_FIELDS(FIELD)                                                                       \
  FIELD(SchemeKind, kind)                                                                          \
  FIELD(uint32_t, period)                                                                          \
  FIELD(uint32_t, limit)                                                                           \
  FIELD(uint32_t, chance) /* This and the rest are fractions. */                                   \
  FIELD(uint32_t, factor)                                                                          \
  FIELD(uint32_t, smoothing)

typedef struct {
  SCHEME_FIELDS(DECLARE_FIELD)
} Scheme;

#define NOISE_RULE_FIELDS(FIELD) FIELD(float, phi) FIELD(float, theta)

typedef struct {
  NOISE_RULE_FIELDS(DECLARE_FIELD)
} NoiseRule;

#define PROGRAM_FIELDS(FIELD, TABLE)                                                               \
  TABLE(Scheme, SCHEME_FIELDS, schemes, scheme_count)                                              \
  TABLE(NoiseRule, NOISE_RULE_FIELDS, noise_rules, noise_rule_count)                               \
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
  FIELD(bool, wide_sets)           /* A set may hold every variable. */                            \
  FIELD(bool, tracks_improving)    /* It asks for promising or improving variables. */             \
  FIELD(bool, fine_weights)        /* Some scheme multiplies, so weights need fractions. */        \
  FIELD(uint32_t, weight_limit)    /* The highest of any scheme that adds. */                      \
  FIELD(Columns, bucket_gains)     /* Those by which variables are kept in buckets. */             \
  FIELD(bool, bucket_history)      /* The buckets go by how often a variable was flipped, too. */  \
  FIELD(bool, traced)              /* Runs in the list layout record their flips. */

typedef struct {
  const Instruction *code; // Ends with OP_END. NULL in an export, which has calls in its place.
  PROGRAM_FIELDS(DECLARE_FIELD, DECLARE_TABLE)
} Program;
