#include "discover/statement.h"

#include "base/number.h"

#include <inttypes.h>
#include <string.h>

#define LIBRARY_WON "Found nothing better than the library's "
#define HELD_OUT "instance(s) used for neither training nor selection"
#define LEVELS "fewest broken clauses"
#define OVERRULED "the choice of validation"
#define BASELINE ", the best hand-made heuristic"
#define TIME_RATIO "Ratio of modelled time "
#define PRESSED "The hand-made one was chosen under cost pressure, so another may take fewer flips."
#define FEW " (for these few instances only)"

void statement_clear(Statement *statement) {
  g_clear_pointer(&statement->winner_name, g_free);
  g_clear_pointer(&statement->baseline, g_free);
}

bool statement_is_alone(const Statement *statement) {
  return !statement->overruled && statement->winner_name != NULL &&
         g_strcmp0(statement->winner_name, statement->baseline) == 0;
}

static void append_means(GString *text, const Statement *statement) {
  const Comparison *test = &statement->test;
  g_string_append_printf(
      text, "Mean %s on %" PRIu64 " %s (%" PRIu64 " runs, cutoff %" PRIu64 "):\n",
      statement->by_level ? LEVELS : "flips", test->instances,
      statement->held_out ? HELD_OUT : "training instance(s), as none were held out", test->runs,
      statement->cutoff);
  const char *names[] = {statement->overruled ? OVERRULED : "the winner", statement->baseline};
  for (size_t side = statement_is_alone(statement) ? 1 : 0; side < 2; side++) {
    const NumberText mean = statement->by_level ? number_format_fixed(test->levels[side], 3)
                                                : number_format_fixed(test->flips[side], 1);
    g_string_append_printf(text, "%12s  %s%s", mean.text, names[side], side == 1 ? BASELINE : "");
    if (!statement->by_level)
      g_string_append_printf(text, ", with %" PRIu64 " failed runs", test->failures[side]);
    g_string_append_c(text, '\n');
  }
}

static void append_ratio(GString *text, const Statement *statement) {
  const Comparison *test = &statement->test;
  g_string_append_printf(text, "Ratio %s, 95%% confidence interval %s to %s%s.\n",
                         number_format_fixed(test->ratio, 3).text,
                         number_format_fixed(test->low, 3).text,
                         number_format_fixed(test->high, 3).text, test->over_instances ? "" : FEW);
  if (statement->by_time)
    g_string_append_printf(text, TIME_RATIO "%s.\n", number_format_fixed(test->time_ratio, 3).text);
  else if (test->high >= 1 && !statement->overruled)
    g_string_append(text, "The interval includes 1, so the gain is not established.\n");
  if (statement->pressed)
    g_string_append(text, PRESSED "\n");
}

char *statement_text(const Statement *statement) {
  GString *text = g_string_new(NULL);
  if (statement->winner_name != NULL)
    g_string_printf(text, LIBRARY_WON "%s among %" PRIu64 " candidates, so that is the result.\n",
                    statement->winner_name, statement->candidates);
  else
    g_string_printf(text, "The winner among %" PRIu64 " candidates has size %u.\n",
                    statement->candidates, statement->size);
  if (statement->pruned_nodes > 0)
    g_string_append_printf(text, "Pruning removed %u of its nodes.\n", statement->pruned_nodes);
  if (statement->test.runs == 0)
    g_string_append(text, "No time was left to measure it on the test instances.\n");
  else
    append_means(text, statement);
  if (statement->test.runs > 0 && !statement_is_alone(statement))
    append_ratio(text, statement);
  return g_string_free(text, FALSE);
}

// The groups of the first line that starts with a match, from index 1, or NULL. `words` is taken
// literally in place of the pattern's %s, and each # stands for a group that is a number.
static GStrv find_line(const char *text, const char *pattern, const char *words) {
  g_autofree char *literal = g_regex_escape_string(words, -1);
  g_autoptr(GString) full = g_string_new(pattern);
  g_string_replace(g_string_prepend(full, "^[; ]*"), "#", "(\\d{1,18}(?:\\.\\d+)?)", 0);
  g_string_replace(full, "%s", literal, 1);
  g_autoptr(GRegex) regex = g_regex_new(full->str, G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  return g_regex_match(regex, text, 0, &match) ? g_match_info_fetch_all(match) : NULL;
}

// 0 for a line or a group that is absent.
static double number_at(GStrv groups, guint index) {
  return groups != NULL && index < g_strv_length(groups) ? g_ascii_strtod(groups[index], NULL) : 0;
}

static void read_test(const char *text, Statement *statement) {
  g_auto(GStrv) head = find_line(text, "Mean (.*) on # (.*) \\(# runs, cutoff #\\):", "");
  g_auto(GStrv) first = find_line(text, "#  (the winner|%s)(?:, with # failed runs)?$", OVERRULED);
  g_auto(GStrv) second = find_line(text, "#  (.*)%s(?:, with # failed runs)?$", BASELINE);
  g_auto(GStrv) ratio = find_line(text, "Ratio #, 95% confidence interval # to #(%s|)", FEW);
  g_auto(GStrv) time = find_line(text, "%s#", TIME_RATIO);
  g_auto(GStrv) pressed = find_line(text, "%s", PRESSED);
  if (head == NULL || second == NULL)
    return;
  statement->baseline = g_strdup(second[2]);
  statement->overruled = first != NULL && strcmp(first[2], OVERRULED) == 0;
  if (!statement_is_alone(statement) && (first == NULL || ratio == NULL))
    return;
  statement->by_level = strcmp(head[1], LEVELS) == 0;
  statement->by_time = time != NULL;
  statement->pressed = pressed != NULL;
  statement->held_out = strcmp(head[3], HELD_OUT) == 0;
  statement->cutoff = (uint64_t)number_at(head, 5);
  Comparison *test = &statement->test;
  *test = (Comparison){.instances = (uint64_t)number_at(head, 2),
                       .runs = (uint64_t)number_at(head, 4),
                       .time_ratio = number_at(time, 1),
                       .ratio = number_at(ratio, 1),
                       .low = number_at(ratio, 2),
                       .high = number_at(ratio, 3),
                       .over_instances = ratio == NULL || strstr(ratio[0], FEW) == NULL};
  for (size_t side = 0; side < 2; side++) {
    GStrv line = side == 0 && first != NULL ? first : second;
    (statement->by_level ? test->levels : test->flips)[side] = number_at(line, 1);
    test->failures[side] = (uint64_t)number_at(line, 3);
  }
}

bool statement_read(const char *text, Statement *statement) {
  g_auto(GStrv) bred = find_line(text, "The winner among # candidates has size #", "");
  g_auto(GStrv) known = find_line(text, "%s(.*) among # candidates, so", LIBRARY_WON);
  g_auto(GStrv) pruned = find_line(text, "Pruning removed #", "");
  *statement = (Statement){.candidates =
                               (uint64_t)(known != NULL ? number_at(known, 2) : number_at(bred, 1)),
                           .winner_name = known != NULL ? g_strdup(known[1]) : NULL,
                           .size = (uint32_t)MIN(number_at(bred, 2), EXPR_MAX_SIZE),
                           .pruned_nodes = (uint32_t)MIN(number_at(pruned, 1), EXPR_MAX_SIZE)};
  if (bred == NULL && known == NULL)
    return false;
  read_test(text, statement);
  return true;
}
