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

static Birth read_birth(History *history, const Csv *log) {
  Birth birth = {.origin = g_string_chunk_insert_const(history->names, csv_text(log, "operator")),
                 .size = whole_number(log, "size", UINT32_MAX),
                 .score = csv_real(log, "score"),
                 .runs = csv_real(log, "runs")};
  for (size_t i = 0; i < 2; i++) {
    const char *column = i == 0 ? "parent1" : "parent2";
    const char *text = csv_text(log, column);
    birth.parents[i] = whole_number(log, column, history->births->len);
    if (g_str_has_prefix(text, BROOD_DONOR_PREFIX))
      birth.donors[i] =
          g_string_chunk_insert_const(history->names, text + strlen(BROOD_DONOR_PREFIX));
  }
  return birth;
}

// Parents come before their children, so one pass backward reaches them all.
static void mark_ancestors(History *history) {
  for (uint32_t number = history->subject; number > 0; number--) {
    Birth *birth = history_at(history, number);
    birth->is_ancestor |= number == history->subject;
    for (size_t i = 0; i < 2 && birth->is_ancestor; i++)
      if (birth->parents[i] != 0)
        history_at(history, birth->parents[i])->is_ancestor = true;
  }
}

History *history_read(const char *path, const char *winner, uint64_t leader, bool higher_is_better,
                      GError **error) {
  g_autoptr(Csv) log = csv_open(path, error);
  if (log == NULL)
    return NULL;
  g_autoptr(History) history = g_new(History, 1);
  GArray *births = g_array_new(FALSE, FALSE, sizeof(Birth));
  *history = (History){births, higher_is_better, .names = g_string_chunk_new(256)};
  double best = NAN;
  while (csv_next(log) && csv_real(log, "candidate") == births->len + 1) {
    Birth birth = read_birth(history, log);
    birth.is_record =
        isnan(best) ? !isnan(birth.score) : history_gain(history, birth.score, best) > 0;
    best = birth.is_record ? birth.score : best;
    g_array_append_val(births, birth);
    if (history->subject == 0 && strcmp(csv_text(log, "heuristic"), winner) == 0)
      history->subject = births->len;
  }
  if (births->len == 0) {
    error_set(error, ERROR_INPUT, "%s: lists no candidate", path);
    return NULL;
  }
  history->subject_won = history->subject != 0;
  if (!history->subject_won && leader <= births->len)
    history->subject = (uint32_t)leader;
  mark_ancestors(history);
  return g_steal_pointer(&history);
}

void history_free(History *history) {
  g_array_unref(history->births);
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
static Yield *yield_of(GArray *yields, const char *origin) {
  guint index = 0;
  while (index < yields->len && g_array_index(yields, Yield, index).origin != origin)
    index++;
  if (index == yields->len)
    g_array_append_vals(yields, &(Yield){.origin = origin}, 1);
  return &g_array_index(yields, Yield, index);
}

static double better_parent_score(const History *history, const Birth *birth) {
  double scores[2];
  for (size_t i = 0; i < 2; i++)
    scores[i] = birth->parents[i] != 0 ? history_at(history, birth->parents[i])->score : NAN;
  return (history->higher_is_better ? fmax : fmin)(scores[0], scores[1]);
}

static gint by_gain(gconstpointer left, gconstpointer right) {
  const Yield *a = left;
  const Yield *b = right;
  if (a->gain != b->gain)
    return a->gain > b->gain ? -1 : 1;
  return (a->candidates < b->candidates) - (a->candidates > b->candidates);
}

GArray *history_yields(const History *history) {
  GArray *yields = g_array_new(FALSE, FALSE, sizeof(Yield));
  double best = NAN;
  for (uint32_t number = 1; number <= history->births->len; number++) {
    const Birth *birth = history_at(history, number);
    const double parent = better_parent_score(history, birth);
    const bool bred = strcmp(birth->origin, "seed") != 0 && strcmp(birth->origin, "random") != 0;
    Yield *yield = yield_of(yields, birth->origin);
    yield->candidates++;
    yield->records += birth->is_record;
    yield->ancestors += birth->is_ancestor && number != history->subject;
    yield->compared += isnan(parent) ? 0 : 1;
    yield->improved += history_gain(history, birth->score, parent) > 0;
    if (birth->is_record && bred && !isnan(best))
      yield->gain += history_gain(history, birth->score, best);
    best = birth->is_record ? birth->score : best;
  }
  g_array_sort(yields, by_gain);
  return yields;
}
