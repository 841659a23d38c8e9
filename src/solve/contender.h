// One heuristic's run on the formula in hand. It goes on from turn to turn, and is judged as it
// goes.
//
// A turn is made of blocks of equal work. A block's loss is the logarithm of its lowest level, less
// a part of that of its mobility: the variables in which its end differs from its start. So a run
// that sits still on a low level does not pass for a good one.
//
// On a weighted formula only the lowest cost counts, and records.h judges by that.
#pragma once

#include "base/stop.h"
#include "engine/kernel/pausable.h"
#include "engine/run/tries.h"
#include "solve/question.h"
#include "tune/strategy.h"

// A form of the input that contenders search, and what they search for.
typedef struct {
  const Preprocessed *given;      // From the input to the formula that the portfolio was given,
  const Preprocessed *eliminated; // and unless NULL, from that to this one.
  Problem *problem;
  uint64_t target;
  const Answer *answer; // The search's best so far, which changes only between rounds.
  bool keeps_best;
} Arena;

// Work is counted as in pausable.h.
double arena_block_work(const Arena *arena);
double arena_start_work(const Arena *arena);

static inline bool arena_is_weighted(const Arena *arena) {
  return problem_clauses(arena->problem)->is_weighted;
}

// Turns an assignment of the arena's formula into one of the input.
void arena_restore(const Arena *arena, const uint8_t *values, uint8_t *input_values);
// The other way.
void arena_project(const Arena *arena, const uint8_t *input_values, uint8_t *values);

// Heuristics that succeed and fail on much the same formulas.
typedef enum {
  FAMILY_WALK,   // Much noise: slow to descend, and seldom trapped.
  FAMILY_GREEDY, // Little noise, or ages in its place.
  FAMILY_WEIGHTS,
  FAMILY_TRANSFER,
  FAMILY_RESTARTS, // Many descents from a start that is not random.
  FAMILY_COUNT
} Family;

typedef struct {
  Expr *heuristic;
  const char *name; // Of the library's heuristic that it is, or descends from.
  Family family;
  Origin origin;
  const Arena *arena;
  uint64_t seed;
  Strategy strategy; // Over its constants.
  double credit;     // The work that its run has been allotted, and has not yet used.

  // For restarts.h.
  TriesPlan plan; // All 0 until it is needed.
  double tries_credit, tries_work;
  uint32_t tries;

  Program *program;
  Pausable *run;   // NULL before the first turn, and after a stall.
  uint32_t starts; // The runs that it has begun.
  bool warm;       // The next one begins at `values`.
  uint8_t *values; // Where the last block ended.
  uint8_t *best;   // If the arena keeps it: the run's first assignment of its lowest cost.
  uint8_t *start;  // Of the last run that began warm, or NULL.

  // For records.h.
  uint64_t cost;       // The lowest that it has earned, and not been given as a start.
  uint64_t given_cost; // That of this run's start.
  uint32_t fewest_broken;
  // Of this run: in all, when it last lowered `cost`, and when it last beat all others.
  double run_work, gain_work, record_work;

  double loss;         // A mean over the blocks, in which the recent ones count most.
  double earlier_loss; // One in which they count less.
  double work;
  uint64_t blocks, steps;
  uint64_t run_steps;
  uint32_t still_blocks; // In a row, in which it hardly moved.
  // The run's last fall by a good part of its level, and the most steps that any took to get there,
  // or to its lowest cost.
  uint32_t settled_level;
  uint64_t settling_steps;
} Contender;

// It keeps a reference to the heuristic. The name and the arena must outlive it.
Contender *contender_new(const Expr *heuristic, const char *name, Family family, const Arena *arena,
                         uint64_t seed);
// One with another heuristic, which begins where the parent is.
Contender *contender_new_child(const Contender *parent, const Expr *heuristic, Origin origin,
                               uint64_t seed);
void contender_free(Contender *contender);

// Its next run is to begin at the search's best assignment, if the formula is weighted and there is
// one. Returns whether so.
bool contender_begin_at_best(Contender *contender);
// The same, or else where the other, in the same arena, now is, unless it has a start of its own.
void contender_begin_at(Contender *contender, const Contender *other);

// The loss that it may have after so much work, if it goes on descending as it has.
double contender_outlook(const Contender *contender, double work);

// It does not own the heuristic.
Leader contender_as_leader(const Contender *contender);

typedef struct {
  uint64_t blocks, most_steps;
  const Stop *stop;
  const atomic_bool *needless; // Ends the turn, as a stop does.
  GArray *lows;                // If not NULL, gets some new lowest costs of the run, as uint64_t.

  // The outcome.
  uint64_t steps;
  uint32_t lowest;
  uint64_t cost;
  double work;
} Stint;

// Ends early at the target, with `values` there.
void contender_advance(Contender *contender, Stint *stint);
