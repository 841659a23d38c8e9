// The closing statement of a validated run, as result.txt and the head of best.sexp give it. It is
// the one account that every run folder has, however old or trimmed, so it is also read back.
#pragma once

#include "evaluate/comparison.h"

typedef struct {
  uint64_t candidates;
  char *winner_name; // In the library, or NULL if the winner is a discovery,
  uint32_t size;     // which has this size.
  uint32_t pruned_nodes;
  char *baseline; // The best hand-made heuristic.
  // The choice of validation beside the baseline, with no runs if no time was left. Reading gives
  // back the figures that the text has, as it rounds them.
  Comparison test;
  uint64_t cutoff;
  bool overruled;         // The choice lost, and the baseline is the winner.
  bool held_out;          // The test's instances served nothing else.
  bool by_level, by_time; // What the run minimised, if not flips.
  bool pressed; // The cost of a flip counted in choosing the baseline, but not in the test.
} Statement;

void statement_clear(Statement *statement);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Statement, statement_clear)

// Whether validation chose the baseline itself, so that the test compared nothing.
bool statement_is_alone(const Statement *statement);

// The caller frees the result.
char *statement_text(const Statement *statement);

// From UTF-8 whose lines may be `;` comments. False if it holds no such statement.
bool statement_read(const char *text, Statement *statement);
