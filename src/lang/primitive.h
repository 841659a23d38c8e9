// The types of the heuristic language, and the table of its primitives (primitives.def).
#pragma once

#include <stdbool.h>
#include <stdint.h>

// A number is also a quantity, and a quantity is also a score. A number is a list of one, too.
typedef enum {
  TYPE_VARIABLE,  // A variable to flip. A heuristic has this type.
  TYPE_SET,       // Variables to choose from.
  TYPE_SCORE,     // A single-precision value for each variable.
  TYPE_QUANTITY,  // A value that describes the whole search at this step.
  TYPE_NUMBER,    // A constant.
  TYPE_CONDITION, // True or false at this step.
  TYPE_COMPARISON,
  TYPE_SCHEME, // A way to update clause weights.
  TYPE_LIST,   // Constants in order.
} Type;

// What an argument must be: a type and, for a constant written there, a range.
typedef enum {
  SLOT_VARIABLE,
  SLOT_SET,
  SLOT_SCORE,
  SLOT_KEY, // A score to rank by: lowest first, but see PRIMITIVE_HIGHEST_FIRST.
  SLOT_QUANTITY,
  SLOT_PROBABILITY, // A quantity; from 0 to 1 if constant.
  SLOT_CONDITION,
  SLOT_COMPARISON,
  SLOT_SCHEME,
  SLOT_FRACTION,     // A number from 0 to 1.
  SLOT_FACTOR,       // A number from 1 to 4.
  SLOT_STEPS,        // A whole number from 0 to 100,000,000.
  SLOT_PERIOD,       // A whole number from 1 to 100,000,000.
  SLOT_CLAUSE_COUNT, // A whole number from 1 to 8.
  SLOT_WEIGHT_LIMIT, // A whole number from 2 to 1,024.
  SLOT_SAMPLE_SIZE,  // A whole number from 1 to 1,024.
  SLOT_AMOUNT,       // Likewise.
  SLOT_LIST,
  SLOT_ENTRY, // Any number.
} Slot;

enum { SLOT_COUNT = SLOT_ENTRY + 1, TYPE_COUNT = TYPE_LIST + 1 };

typedef struct {
  Type type;
  bool whole;
  double minimum, maximum;
  const char *name;   // One word, such as "probability".
  const char *phrase; // For messages, such as "a probability from 0 to 1".
} SlotInfo;

// A missing flag must be the safe answer for the simplifier, so PRIMITIVE_AFRESH may not be left
// out.
typedef enum {
  PRIMITIVE_HIGHEST_FIRST = 1 << 0, // Standing alone as a key, this score ranks highest first.
  PRIMITIVE_CHAINS = 1 << 1,        // (f a b c) is read and printed for (f (f a b) c).
  PRIMITIVE_COMMUTES = 1 << 2,
  PRIMITIVE_AFRESH = 1 << 3,       // Two mentions in one step need not agree.
  PRIMITIVE_FINITE = 1 << 4,       // Whatever its arguments. Any score without arguments is.
  PRIMITIVE_UNBOUNDED = 1 << 5,    // It grows as a run goes on.
  PRIMITIVE_PICKS = 1 << 6,        // It takes a member of the set that is its first argument.
  PRIMITIVE_HOLDS_BROKEN = 1 << 7, // The set has all variables of some broken clause.
  PRIMITIVE_DRAWN = 1 << 8,        // The set is made of BC0 and its successors.
  PRIMITIVE_TAKES_TENURE = 1 << 9, // Its constant is a tabu length.
  PRIMITIVE_GUARDS = 1 << 10,  // It tests its last argument but one, and falls back on the last.
  PRIMITIVE_SETTING = 1 << 11, // It says something of the whole run, and passes its choice on.
  // Users' definitions and files may have its name, and win. Every new primitive needs this, or
  // what they have stored under that name would no longer load.
  PRIMITIVE_YIELDS_NAME = 1 << 12,
} PrimitiveFlags;

// The state that a search must keep, beyond the assignment and its broken clauses.
#define EACH_NEED(NEED)                                                                            \
  NEED(BREAKS, "break counts")                                                                     \
  NEED(MAKES, "make counts")                                                                       \
  NEED(SECOND_LEVEL, "second-level gains")                                                         \
  NEED(HARD_GAINS, "gains of hard constraints")                                                    \
  NEED(SOFT_CLAUSES, "soft clauses")                                                               \
  NEED(AGES, "ages")                                                                               \
  NEED(FLIP_COUNTS, "flip counts")                                                                 \
  NEED(WEIGHTS, "clause weights") /* Something reads them. A Reweight alone does not. */           \
  NEED(CLAUSE_AGES, "clause ages")                                                                 \
  NEED(PROMISING, "promising variables")                                                           \
  NEED(CONFIGURATION, "configuration checking")                                                    \
  NEED(SURROGATE, "the surrogate")                                                                 \
  NEED(PROGRESS, "the run's progress")                                                             \
  NEED(MORE_CLAUSES, "several broken clauses")                                                     \
  NEED(ALL_BROKEN, "a scan of all broken clauses")                                                 \
  NEED(ALL_VARIABLES, "all variables")

#define NEED_ID(id, name) NEED_##id,
typedef enum { EACH_NEED(NEED_ID) NEED_COUNT } Need;
#define NEEDS(id) (1U << NEED_##id)

typedef enum {
#define PRIMITIVE(id, ...) PRIM_##id,
#include "lang/primitives.def"
  PRIM_COUNT
} Primitive;

enum { PRIMITIVE_MAX_ARGS = 5 };

typedef struct {
  Slot slot;
  const char *name;
} Argument;

typedef struct {
  const char *name;
  Type type;
  const char *meaning;
  uint32_t arity;
  Argument args[PRIMITIVE_MAX_ARGS];
  uint32_t flags; // PrimitiveFlags
  uint32_t needs; // NEEDS(this) | NEEDS(that)
  // For tuning: about the least change in this score's coefficient that a search would notice, or 0
  // for a score without a bound.
  double scale;
  Primitive unweighted; // If not 0, what it equals while all clause weights are 1.
} PrimitiveInfo;

const PrimitiveInfo *primitive_info(Primitive primitive);
static inline bool primitive_is(Primitive primitive, PrimitiveFlags flag) {
  return (primitive_info(primitive)->flags & (uint32_t)flag) != 0;
}

const SlotInfo *slot_info(Slot slot);

// "variable", "set" and so on.
const char *type_name(Type type);
// Whether a value of this type may stand in the slot, ranges aside.
bool slot_takes_type(Slot slot, Type type);
// Whether this constant may stand in the slot.
bool slot_takes_number(Slot slot, double number);
