#include "discover/history.h"

#include "support/support.h"

#include <string.h>

// The last row is still being written.
static const char log_text[] = "candidate,new,operator,parent1,parent2,score,heuristic\n"
                               "1,,seed,\"library:a,\"\"b\"\"\nc\",,100,A\n"
                               "2,,random,,,90,B\n"
                               "3,,crossover,library:x,1,,C\n"
                               "4,,crossover,3,2,60,D\r\n"
                               "5,,subtree,4,,70,E\n"
                               "6,,tuning,4,,50,F\n"
                               "7,,tuning,6,,1,G";

static void assert_line(const History *history, const char *expected) {
  g_autoptr(GArray) line = history_line(history);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < line->len; i++)
    g_string_append_printf(text, "%u", g_array_index(line, uint32_t, i));
  ck_assert_str_eq(text->str, expected);
}

START_TEST(the_winner_or_else_the_leader_is_traced_back) {
  support_write("log.csv", log_text);
  g_autoptr(History) won = history_read("log.csv", "F", 5, false, NULL);
  ck_assert(won->subject_won && won->entries->len == 6);
  ck_assert_str_eq(history_at(won, 1)->library_parents[0], "a,\"b\"\nc");
  assert_line(won, "1346");
  for (uint32_t number = 1; number <= 6; number++)
    ck_assert(history_at(won, number)->is_ancestor == (number != 5));
  g_autoptr(History) pruned = history_read("log.csv", "G", 5, false, NULL);
  ck_assert(!pruned->subject_won);
  assert_line(pruned, "1345");
  g_autoptr(History) ahead = history_read("log.csv", "G", 7, false, NULL);
  assert_line(ahead, "");
}
END_TEST

START_TEST(operators_are_paid_for_their_records) {
  support_write("log.csv", log_text);
  g_autoptr(History) history = history_read("log.csv", "F", 0, false, NULL);
  g_autoptr(GArray) operators = history_operators(history);
  const OperatorSummary *summary = (const OperatorSummary *)operators->data;
  ck_assert_str_eq(summary[0].origin, "crossover");
  ck_assert(summary[0].gain == 30 && summary[0].candidates == 2 && summary[0].ancestors == 2);
  ck_assert(summary[0].compared == 2 && summary[0].improved == 1 && summary[0].records == 1);
  ck_assert(strcmp(summary[1].origin, "tuning") == 0 && summary[1].gain == 10 &&
            summary[2].gain == 0);

  g_autoptr(History) upward = history_read("log.csv", "F", 0, true, NULL);
  for (uint32_t number = 1; number <= 6; number++)
    ck_assert(history_at(upward, number)->is_record == (number == 1));
}
END_TEST

TEST_MAIN("history", the_winner_or_else_the_leader_is_traced_back,
          operators_are_paid_for_their_records)
