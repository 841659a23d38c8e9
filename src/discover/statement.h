// The closing statement of a validated run, as result.txt and the head of best.sexp give it. It is
// the one account that every run folder has, however old or trimmed, so it is also read back.
#pragma once

#include "evaluate/comparison.h"

// The stages that the clock may cut, as bits.
typedef enum {
  CUT_PROBING = 1,
  CUT_BREEDING = 2,
  CUT_PRUNING = 4,
  CUT_BASELINE = 8,
  CUT_VALIDATION = 16,
  CUT_TEST = 32,
} Cut;

typedef struct {
  uint64_t candidates;
  char *winner_name; // In the library, or NULL if the winner is a discovery,
  uint32_t size;     // which has this size.
  uint32_t pruned_nodes;
  char *baseline;        // The best hand-made heuristic, with any tuned arguments.
  uint32_t tuned;        // How many hand-made heuristics were tuned.
  double baseline_share; // Of the effort, for choosing and tuning them.
  bool untuned;          // Some that should have been were not.
  // The choice of validation beside the baseline, with no runs if no time was left. Reading gives
  // back the figures that the text has, as it rounds them. The head of best.sexp has no seconds, so
  // that a seed fixes that file.
  Comparison test;
  uint64_t cutoff;
  unsigned cuts;  // Of Cut.
  bool overruled; // Only from older releases: the choice lost, so the baseline was returned.
  bool held_out;  // The test's instances served nothing else.
  bool unsolved;  // They have no known models, and runs ended at a level.
  bool by_level, by_time; // What the run minimised, if not flips.
  bool by_score;          // The levels are gaps, and the cutoff is in microseconds.
  bool pressed; // The cost of a flip counted in choosing the baseline, but not in the test.
} Statement;

void statement_clear(Statement *statement);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Statement, statement_clear)

// Whether validation chose the baseline itself, so that the test compared nothing.
bool statement_is_alone(const Statement *statement);

typedef enum { VERDICT_BETTER, VERDICT_NOT_BETTER, VERDICT_UNDECIDED } VerdictKind;

typedef struct {
  VerdictKind kind;
  const char *name;   // "better", "not better" or "undecided".
  const char *reason; // A static clause, without a full stop.
} Judgement;

// Whether the test shows the winner to be better than the baseline, by the run's objective.
Judgement statement_judge(const Statement *statement);

// The ratio by that objective. For time, it is the measured one.
Ratio statement_ratio(const Statement *statement);

static inline bool statement_is_timed(const Statement *statement) {
  return statement->by_time && statement->test.seconds[1] > 0;
}

// The caller frees the result.
char *statement_text(const Statement *statement);

// From UTF-8 whose lines may be `;` comments. False if it holds no such statement.
bool statement_read(const char *text, Statement *statement);
