// The course of a run, read back from its log: who descends from whom, and what each operator did.
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

// A candidate. Its number is its place in the log, from 1.
typedef struct {
  const char *origin;             // The operator.
  const char *library_parents[2]; // The names of the parents that came from the library, or NULL.
  uint32_t parents[2];            // The numbers of the other parents, or 0.
  uint32_t size;
  double score; // When it was admitted, or NAN if it had none.
  double runs;
  bool is_record;   // No candidate before it scored as well.
  bool is_ancestor; // Of the subject, or the subject itself.
} LogEntry;

typedef struct {
  GArray *entries;
  bool higher_is_better;
  uint32_t subject; // The winner or, if that is not in the log, the leader; or else 0.
  bool subject_won;
  GStringChunk *names;
} History;

// Reads as much of the log as is sound, and fails if that is nothing. `winner` is an expression as
// print_line() gives it, and `leader` the number of the candidate that stands in for it, or 0.
History *history_read(const char *path, const char *winner, uint64_t leader, bool higher_is_better,
                      GError **error);
void history_free(History *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(History, history_free)

static inline LogEntry *history_at(const History *history, uint32_t number) {
  return &g_array_index(history->entries, LogEntry, number - 1);
}

// By how much `score` is better than `other`: negative if it is worse, and NAN if either is.
static inline double history_gain(const History *history, double score, double other) {
  return history->higher_is_better ? score - other : other - score;
}

// The numbers of the subject and of its first parent, that one's first parent and so on, oldest
// first. The second parent stands in where the first is from the library. The caller frees it.
GArray *history_line(const History *history);

typedef struct {
  const char *origin;
  uint32_t candidates, records, ancestors;
  uint32_t compared,
      improved; // Those that have a parent with a score, and those that beat all such.
  double gain;  // By which its records beat those before them. The first population has none.
} OperatorSummary;

// A OperatorSummary for each operator, highest gain first. The caller frees the array.
GArray *history_operators(const History *history);
