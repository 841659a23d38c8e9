// The inside of a Grammar, shared by the files that read, check and sample one.
//
// Each alternative of a rule is an ordinary expression, its pattern, in which some nodes are
// placeholders. A placeholder is known by its address, and stands for a hole: a rule or a range of
// numbers. Sampling copies the pattern with every hole filled.
#pragma once

#include "lang/library.h"

enum { GRAMMAR_MAX_RULES = 500, GRAMMAR_MAX_NODES = 50000 };

typedef struct Grammar Grammar;
typedef struct Rule Rule;

// Empty where low > high.
typedef struct {
  double low, high;
  bool whole;
} Range;

// The size of the smallest expression that something gives, and a bound on that one's depth.
typedef struct {
  uint32_t size, depth;
} Extent;

typedef struct {
  Expr *placeholder;
  const Sexp *form;
  Rule *rule; // NULL for a range.
  Range range;
  bool logarithmic;
} Hole;

// A hole given to a definition can appear several times in a pattern. It is filled once.
typedef struct {
  const Hole *hole;
  uint32_t copies;
} Use;

typedef struct {
  double weight;
  Expr *pattern;
  GArray *uses;
  Extent least;
} Alternative;

struct Rule {
  const Sexp *form, *name;
  Type type;
  GPtrArray *alternatives; // Only those of positive weight.
  Extent least;
  Range constants; // Holds every bare number that the rule can give.
};

struct Grammar {
  char *text;
  Module *module;
  GPtrArray *rules;               // The first gives the heuristics.
  GHashTable *holes;              // From placeholder to Hole.
  GPtrArray *by_slot[SLOT_COUNT]; // The alternatives that grammar_sample() starts from.
};

// Borrows the pattern, and finds its holes.
Alternative *alternative_new(const Grammar *grammar, double weight, const Expr *pattern);
// An empty array that owns the alternatives added to it.
GPtrArray *alternative_array_new(void);

// Reads the rules of `grammar->module`, with their types checked.
bool grammar_read_rules(Grammar *grammar, const Library *library, GError **error);
// Finds extents and constants, checks that rules end and numbers fit, and fills `by_slot`.
bool grammar_check_rules(Grammar *grammar, GError **error);
