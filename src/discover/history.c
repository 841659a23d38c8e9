#include "discover/history.h"

#include "base/csv.h"
#include "base/error.h"
#include "discover/offspring.h"

#include <math.h>
#include <string.h>

// 0 for anything that is not from 1 to `most`.
static uint32_t whole_number(const Csv *log, const char *column, double most) {
  const double number = csv_real(log, column);
  return number >= 1 && number <= most ? (uint32_t)number : 0;
}

static LogEntry read_entry(History *history, const Csv *log) {
  LogEntry entry = {.origin =
                        g_string_chunk_insert_const(history->names, csv_text(log, "operator")),
                    .size = whole_number(log, "size", UINT32_MAX),
                    .score = csv_real(log, "score"),
                    .runs = csv_real(log, "runs")};
  for (size_t i = 0; i < 2; i++) {
    const char *column = i == 0 ? "parent1" : "parent2";
    const char *text = csv_text(log, column);
    entry.parents[i] = whole_number(log, column, history->entries->len);
    if (g_str_has_prefix(text, OFFSPRING_LIBRARY_PREFIX))
      entry.library_parents[i] =
          g_string_chunk_insert_const(history->names, text + strlen(OFFSPRING_LIBRARY_PREFIX));
  }
  return entry;
}

// Parents come before their children, so one pass backward reaches them all.
static void mark_ancestors(History *history) {
  for (uint32_t number = history->subject; number > 0; number--) {
    LogEntry *entry = history_at(history, number);
    entry->is_ancestor |= number == history->subject;
    for (size_t i = 0; i < 2 && entry->is_ancestor; i++)
      if (entry->parents[i] != 0)
        history_at(history, entry->parents[i])->is_ancestor = true;
  }
}

History *history_read(const char *path, const char *winner, uint64_t leader, bool higher_is_better,
                      GError **error) {
  g_autoptr(Csv) log = csv_open(path, error);
  if (log == NULL)
    return NULL;
  g_autoptr(History) history = g_new(History, 1);
  GArray *entries = g_array_new(FALSE, FALSE, sizeof(LogEntry));
  *history = (History){entries, higher_is_better, .names = g_string_chunk_new(256)};
  double best = NAN;
  while (csv_next(log) && csv_real(log, "candidate") == entries->len + 1) {
    LogEntry entry = read_entry(history, log);
    entry.is_record =
        isnan(best) ? !isnan(entry.score) : history_gain(history, entry.score, best) > 0;
    best = entry.is_record ? entry.score : best;
    g_array_append_val(entries, entry);
    if (history->subject == 0 && strcmp(csv_text(log, "heuristic"), winner) == 0)
      history->subject = entries->len;
  }
  if (entries->len == 0) {
    error_set(error, ERROR_INPUT, "%s: lists no candidate", path);
    return NULL;
  }
  history->subject_won = history->subject != 0;
  if (!history->subject_won && leader <= entries->len)
    history->subject = (uint32_t)leader;
  mark_ancestors(history);
  return g_steal_pointer(&history);
}

void history_free(History *history) {
  g_array_unref(history->entries);
  g_string_chunk_free(history->names);
  g_free(history);
}

GArray *history_line(const History *history) {
  GArray *line = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  for (uint32_t number = history->subject; number != 0;) {
    g_array_prepend_val(line, number);
    const uint32_t *parents = history_at(history, number)->parents;
    number = parents[0] != 0 ? parents[0] : parents[1];
  }
  return line;
}

// Equal names are kept once, so their pointers are equal.
static OperatorSummary *summary_of(GArray *operators, const char *origin) {
  guint index = 0;
  while (index < operators->len &&
         g_array_index(operators, OperatorSummary, index).origin != origin)
    index++;
  if (index == operators->len)
    g_array_append_vals(operators, &(OperatorSummary){.origin = origin}, 1);
  return &g_array_index(operators, OperatorSummary, index);
}

static double better_parent_score(const History *history, const LogEntry *entry) {
  double scores[2];
  for (size_t i = 0; i < 2; i++)
    scores[i] = entry->parents[i] != 0 ? history_at(history, entry->parents[i])->score : NAN;
  return (history->higher_is_better ? fmax : fmin)(scores[0], scores[1]);
}

static gint by_gain(gconstpointer left, gconstpointer right) {
  const OperatorSummary *a = left;
  const OperatorSummary *b = right;
  if (a->gain != b->gain)
    return a->gain > b->gain ? -1 : 1;
  return (a->candidates < b->candidates) - (a->candidates > b->candidates);
}

GArray *history_operators(const History *history) {
  GArray *operators = g_array_new(FALSE, FALSE, sizeof(OperatorSummary));
  double best = NAN;
  for (uint32_t number = 1; number <= history->entries->len; number++) {
    const LogEntry *entry = history_at(history, number);
    const double parent = better_parent_score(history, entry);
    const bool bred = strcmp(entry->origin, "seed") != 0 && strcmp(entry->origin, "random") != 0;
    OperatorSummary *summary = summary_of(operators, entry->origin);
    summary->candidates++;
    summary->records += entry->is_record;
    summary->ancestors += entry->is_ancestor && number != history->subject;
    summary->compared += isnan(parent) ? 0 : 1;
    summary->improved += history_gain(history, entry->score, parent) > 0;
    if (entry->is_record && bred && !isnan(best))
      summary->gain += history_gain(history, entry->score, best);
    best = entry->is_record ? entry->score : best;
  }
  g_array_sort(operators, by_gain);
  return operators;
}
