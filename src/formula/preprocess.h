// Simplifying a formula before it is searched. `units` is one reduction. `full` is a reduction,
// then CaDiCaL's elimination, then another reduction; a model goes back through them in reverse.
#pragma once

#include "base/parallel.h"
#include "formula/formula.h"

typedef enum {
  PREPROCESS_NONE,
  PREPROCESS_UNITS,
  PREPROCESS_FULL,
  PREPROCESS_DEFAULT, // Units wherever that cannot change the question, and else none.
} PreprocessKind;

// The names of all but the default, ending with NULL.
extern const char *const preprocess_kinds[];

// For a question about assignments that break clauses, which `cause`, such as "--maxsat", asks.
// Turns the default into none, and fails with ERROR_USAGE for units and full.
bool preprocess_rule_out(PreprocessKind *kind, const char *cause, GError **error);

typedef enum {
  PREPROCESSED_UNCHANGED,
  PREPROCESSED_SIMPLIFIED,
  PREPROCESSED_SOLVED,  // No variable is left, and no clause but empty soft ones.
  PREPROCESSED_REFUTED, // The formula is unsatisfiable, and is left as it was.
  PREPROCESSED_STOPPED, // `full` was cut short. What `units` made of the formula is left.
} PreprocessOutcome;

// Immutable; threads may share one.
typedef struct {
  Formula *input;
  Formula *formula; // The one to search. It has the input's name, and may be the input itself.
  PreprocessOutcome outcome;
  uint8_t *warm;        // If not NULL, values of `formula` at which the first runs should begin.
  const char *obstacle; // If not NULL, why the default left the formula as it was.
  struct PreprocessSteps *steps; // For preprocessed_restore().
} Preprocessed;

// Fails if units or full would disturb the formula's start or known solution. `stop` may be NULL.
Preprocessed *preprocess_run(Formula *input, PreprocessKind kind, const Stop *stop, GError **error);
// The same for a search that begins at `warm`, a value for each variable, or NULL. Unlike a start
// it is no part of the question, so preprocessing may overrule it. So does a start.
Preprocessed *preprocess_run_warm(Formula *input, const uint8_t *warm, PreprocessKind kind,
                                  const Stop *stop, GError **error);
void preprocessed_free(Preprocessed *preprocessed);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Preprocessed, preprocessed_free)

// An array that owns a Preprocessed for each formula. A stop fails with ERROR_INTERRUPTED.
GPtrArray *preprocess_all(const GPtrArray *formulas, PreprocessKind kind, const Parallel *parallel,
                          GError **error);

// A sentence on what preprocess_all() did, or NULL if it found nothing to do. The caller frees it.
char *preprocess_summarize(const GPtrArray *results);

// Those with this outcome, as in "a.cnf, b.cnf and 7 more", or NULL if none. The caller frees it.
char *preprocess_list(const GPtrArray *results, PreprocessOutcome outcome);

// `values` has room for the input's variables, and begins with an assignment of `formula`. It
// becomes an assignment of the input, and a model if it was one.
void preprocessed_restore(const Preprocessed *preprocessed, uint8_t *values);

// The other way, which keeps the values of the variables that are left.
void preprocessed_project(const Preprocessed *preprocessed, uint8_t *values);
