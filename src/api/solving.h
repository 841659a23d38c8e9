// One search on one formula, in the steps between which the command prints:
//
//   solving_begin() -> solving_read() -> solving_preprocess() -> solving_search()
#pragma once

#include "api/context.h"
#include "solve/question.h"

// The options as they were given.
typedef struct {
  const char *heuristic, *parameter, *save;
  uint64_t cutoff, target;
  double seconds; // 0 for no limit.
  bool maxsat, one_run, self_tune, local_only;
  PreprocessKind preprocess;
} SolvingOptions;

// Gives `asked` its defaults, and returns the options that change it.
OptionSet *solving_options(SolvingOptions *asked);

typedef struct {
  // From the caller. The callbacks may be NULL, and come one at a time, from any thread.
  FlipsmithContext *context;
  SolvingOptions asked; // The steps fill in what follows from the rest.
  const uint8_t *warm;  // If not NULL, an assignment of the formula to begin at.
  uint64_t round;       // How many searches came before. Each makes other random choices.
  FlipsmithImprovementCallback *improved;
  SelfTuned tuned;
  void *data;

  gint64 started;
  Stop *stop;
  Search *search;
  SolveSettings settings;
  Expr *heuristic;
  OpenParameter *parameter;
  Preprocessed *preprocessed;
  uint64_t last_cost; // That `improved` got.
  Answer answer;
} Solving;

void solving_clear(Solving *solving);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Solving, solving_clear)

// Starts the clock, and checks the options and the heuristic: all that needs no formula.
bool solving_begin(Solving *solving, GError **error);

// The one formula at `path`. The caller owns it.
Formula *solving_read(FlipsmithContext *context, const char *path, GError **error);

// Afterwards `asked.heuristic` is NULL only if a portfolio is to search.
bool solving_preprocess(Solving *solving, Formula *formula, GError **error);

// Fills in the answer, and saves its heuristic if that was asked for.
bool solving_search(Solving *solving, GError **error);

// Such as "a tuned saps". The caller frees it.
char *solving_describe(const Leader *leader);
