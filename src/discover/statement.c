#include "discover/statement.h"

#include "base/number.h"

#include <inttypes.h>
#include <string.h>

#define LIBRARY_WON "Found nothing better than the library's "
#define HELD_OUT "instance(s) used for neither training nor selection"
#define LEVELS "fewest broken clauses"
#define GAPS "gap to the best cost, in millionths of the score,"
#define OVERRULED "the choice of validation"
#define BASELINE ", the best hand-made heuristic"
#define UNSURE_BASELINE ", a hand-made heuristic"
#define WORK_RATIO "Ratio of modelled time "
#define UNSOLVED                                                                                   \
  "No model is known, so runs ended at the fewest broken clauses that probing reached."
#define UNTUNED "The budget was too small to tune the hand-made heuristics."
#define CUT "The clock cut "
#define PRESSED "The hand-made one was chosen under cost pressure, so another may take fewer flips."
#define FEW " (for these few instances only)"

// In the order of the bits of Cut.
static const char *const stage_names[] = {"probing",    "the first round",
                                          "pruning",    "the choice of the baseline",
                                          "validation", "the test"};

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
  const bool timed = statement_is_timed(statement);
  g_string_append_printf(
      text, "Mean %s on %" PRIu64 " %s (%" PRIu64 " runs, cutoff %s%" PRIu64 "%s):\n",
      statement->by_score   ? GAPS
      : statement->by_level ? LEVELS
      : timed               ? "CPU time"
                            : "flips",
      test->instances,
      statement->held_out ? HELD_OUT : "training instance(s), as none were held out", test->runs,
      statement->by_time ? "worth " : "", statement->cutoff,
      statement->by_time    ? " flips"
      : statement->by_score ? " microseconds"
                            : "");
  const char *names[] = {statement->overruled ? OVERRULED : "the winner", statement->baseline};
  const char *roles[] = {"", statement->cuts & CUT_BASELINE ? UNSURE_BASELINE : BASELINE};
  for (size_t side = statement_is_alone(statement) ? 1 : 0; side < 2; side++) {
    const NumberText mean = statement->by_level ? number_format_fixed(test->levels[side], 3)
                                                : number_format_fixed(test->flips[side], 1);
    if (timed)
      g_string_append_printf(text, "%13s s", number_format_fixed(test->seconds[side], 9).text);
    g_string_append_printf(text, "%12s%s  %s%s", mean.text, timed ? " flips" : "", names[side],
                           roles[side]);
    if (!statement->by_level)
      g_string_append_printf(text, ", with %" PRIu64 " failed runs", test->failures[side]);
    g_string_append_c(text, '\n');
  }
}

static void append_interval(GString *text, const char *name, Ratio ratio, bool over_instances) {
  g_string_append_printf(text, "%s %s, 95%% confidence interval %s to %s%s.\n", name,
                         number_format_fixed(ratio.value, 3).text,
                         number_format_fixed(ratio.low, 3).text,
                         number_format_fixed(ratio.high, 3).text, over_instances ? "" : FEW);
}

static void append_ratios(GString *text, const Statement *statement) {
  const Comparison *test = &statement->test;
  const bool timed = statement_is_timed(statement);
  if (timed)
    append_interval(text, "Ratio of time", test->time, test->over_instances);
  append_interval(text, statement->by_time ? "Ratio of flips" : "Ratio",
                  (Ratio){test->ratio, test->low, test->high}, test->over_instances);
  if (statement->by_time && !timed)
    g_string_append_printf(text,
                           WORK_RATIO "%s; result.txt has the measured time and the verdict.\n",
                           number_format_fixed(test->work_ratio, 3).text);
  else if (!test->over_instances)
    g_string_append_printf(text, "The winner is ahead on %" PRIu64 " of them.\n", test->ahead);
  if (statement->pressed)
    g_string_append(text, PRESSED "\n");
}

static void append_conditions(GString *text, const Statement *statement) {
  if (statement->unsolved)
    g_string_append(text, UNSOLVED "\n");
  if (statement->tuned > 0)
    g_string_append_printf(
        text,
        "Choosing the baseline, and tuning %u hand-made heuristic(s), took %s%% of the effort.\n",
        statement->tuned, number_format_fixed(100 * statement->baseline_share, 1).text);
  if (statement->untuned)
    g_string_append(text, UNTUNED "\n");
  for (size_t i = 0; i < G_N_ELEMENTS(stage_names); i++)
    if (statement->cuts >> i & 1)
      g_string_append_printf(text, CUT "%s.\n", stage_names[i]);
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
  const bool compared = statement->test.runs > 0 && !statement_is_alone(statement);
  if (statement->test.runs == 0)
    g_string_append(text, "No time was left to measure it on the test instances.\n");
  else
    append_means(text, statement);
  if (compared)
    append_ratios(text, statement);
  append_conditions(text, statement);
  const Judgement judgement = statement_judge(statement);
  if (!compared || !statement->by_time || statement_is_timed(statement))
    g_string_append_printf(text, "Verdict: %s (%s).\n", judgement.name, judgement.reason);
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

static bool has_line(const char *text, const char *words) {
  g_auto(GStrv) line = find_line(text, "%s", words);
  return line != NULL;
}

static Ratio ratio_at(GStrv groups) {
  return (Ratio){number_at(groups, 1), number_at(groups, 2), number_at(groups, 3)};
}

#define MEANS "(?:# s +)?#(?: flips)?  "
#define FAILED "(?:, with # failed runs)?$"
#define INTERVAL " #, 95% confidence interval # to #(%s|)"

static void read_test(const char *text, Statement *statement) {
  g_auto(GStrv) head =
      find_line(text, "Mean (.*) on # (.*) \\(# runs, cutoff (worth |)#(?: \\w+)?\\):", "");
  g_auto(GStrv) first = find_line(text, MEANS "(the winner|%s)" FAILED, OVERRULED);
  g_auto(GStrv) second = find_line(text, MEANS "(.*)%s" FAILED,
                                   statement->cuts & CUT_BASELINE ? UNSURE_BASELINE : BASELINE);
  g_auto(GStrv) ratio = find_line(text, "Ratio(?: of flips)?" INTERVAL, FEW);
  g_auto(GStrv) time = find_line(text, "Ratio of time" INTERVAL, FEW);
  g_auto(GStrv) work = find_line(text, "%s#", WORK_RATIO);
  g_auto(GStrv) ahead = find_line(text, "The winner is ahead on #", "");
  if (head == NULL || second == NULL)
    return;
  statement->baseline = g_strdup(second[3]);
  statement->overruled = first != NULL && strcmp(first[3], OVERRULED) == 0;
  if (!statement_is_alone(statement) && (first == NULL || ratio == NULL))
    return;
  statement->by_score = strcmp(head[1], GAPS) == 0;
  statement->by_level = statement->by_score || strcmp(head[1], LEVELS) == 0;
  statement->by_time = work != NULL || head[5][0] != '\0';
  statement->pressed = has_line(text, PRESSED);
  statement->held_out = strcmp(head[3], HELD_OUT) == 0;
  statement->cutoff = (uint64_t)number_at(head, 6);
  Comparison *test = &statement->test;
  *test = (Comparison){.instances = (uint64_t)number_at(head, 2),
                       .runs = (uint64_t)number_at(head, 4),
                       .work_ratio = number_at(work, 1),
                       .ratio = number_at(ratio, 1),
                       .low = number_at(ratio, 2),
                       .high = number_at(ratio, 3),
                       .over_instances = ratio == NULL || strstr(ratio[0], FEW) == NULL,
                       .ahead = (uint64_t)number_at(ahead, 1),
                       .time = ratio_at(time)};
  for (size_t side = 0; side < 2; side++) {
    GStrv line = side == 0 && first != NULL ? first : second;
    test->seconds[side] = number_at(line, 1);
    (statement->by_level ? test->levels : test->flips)[side] = number_at(line, 2);
    test->failures[side] = (uint64_t)number_at(line, 4);
  }
}

static void read_conditions(const char *text, Statement *statement) {
  g_auto(GStrv) tuned = find_line(text, "Choosing the baseline, and tuning # .* took #%", "");
  statement->tuned = (uint32_t)MIN(number_at(tuned, 1), UINT32_MAX);
  statement->baseline_share = number_at(tuned, 2) / 100;
  statement->untuned = has_line(text, UNTUNED);
  statement->unsolved = has_line(text, UNSOLVED);
  for (size_t i = 0; i < G_N_ELEMENTS(stage_names); i++) {
    g_autofree char *line = g_strconcat(CUT, stage_names[i], NULL);
    statement->cuts |= has_line(text, line) ? 1U << i : 0;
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
  read_conditions(text, statement);
  read_test(text, statement);
  return true;
}
