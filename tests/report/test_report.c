// The page for given facts. tests/cli/test_report.c has real runs.
#include "report/report.h"

#include "base/shell.h"
#include "engine/samples.h"
#include "report/baseline_text.h"
#include "report/html.h"
#include "support/support.h"

#include <string.h>

#define HOSTILE "\"'><injected x=1>&amp;]]><!--\xff\x01\xef\xbf\xbf"

static Statement won(double ratio, double low, double high) {
  return (Statement){
      .candidates = 9,
      .size = 3,
      .baseline = "saps",
      .test = {40, 800, .flips = {1000 * ratio, 1000}, .ratio = ratio, low, high, true},
      .cutoff = 5000,
      .held_out = true};
}

// Each run of the winner takes `flips`, and each of the baseline about 100.
static BaselineRuns *baseline_runs_with(const char *baseline, uint64_t flips) {
  BaselineRuns *baselines = baseline_runs_new("Nothing");
  baselines->role = ROLE_VALIDATION;
  baselines->instances = 10;
  baselines->cutoff = 1000;
  baselines->metric_runs = 1;
  for (guint i = 0; i < 2; i++) {
    Subject *subject = baseline_runs_add_subject(baselines, i == 0 ? NULL : baseline);
    subject->depth = subject->mobility = 1 + i;
    for (uint32_t run = 0; run < 20; run++)
      g_array_append_vals(subject->results,
                          &(RunResult){i == 0 ? flips : 99 + run % 2 * 2, .solved = true}, 1);
  }
  return baselines;
}

static void assert_says(Report report, const char *words) {
  report.name = report.folder = "run";
  g_auto(Page) page = report_render(&report);
  g_autoptr(GRegex) tags = g_regex_new("<[^>]*>", 0, 0, NULL);
  const char *start = strstr(page.html->str, "<main>");
  g_autofree char *text =
      g_regex_replace_literal(tags, start, strstr(start, "</section>") - start, 0, "", 0, NULL);
  assert_contains(text, words);
  // Only a plain success is called one.
  ck_assert(support_contains(text, "Yes. ") == g_str_has_prefix(words, "Yes. "));
}

// By way of the text, as a report gets its statement.
static void assert_verdict(Statement statement, const char *words) {
  g_autofree char *text = statement_text(&statement);
  g_auto(Statement) read;
  ck_assert(statement_read(text, &read));
  g_autofree char *again = statement_text(&read);
  ck_assert_str_eq(again, text);
  assert_says((Report){.statement = &read}, words);
}

START_TEST(the_verdict_claims_no_more_than_the_test_shows) {
  const Statement good = won(0.6, 0.5, 0.7);
  assert_verdict(good, "Yes. The winner took 40% fewer flips than saps");
  assert_verdict(won(0.9, 0.8, 1.0), "Undecided. The winner took 10% fewer");

  Statement statement = good;
  statement.held_out = false;
  assert_verdict(statement, "instances used for selection are optimistic");
  statement = good;
  statement.pressed = true;
  assert_verdict(statement, "Yes. The winner took 40% fewer flips than saps");
  g_auto(Page) page = report_render(&(Report){"run", "run", .statement = &statement});
  assert_contains(page.html->str, "chose this baseline under cost pressure");
  statement = good;
  statement.test.over_instances = false;
  assert_verdict(statement, "too few instances to speak for others");
  statement.test.instances = statement.test.ahead = 5;
  assert_verdict(statement, "Yes. The winner");
  statement.test.instances = statement.test.ahead = 4;
  assert_verdict(statement, "too few instances to speak for others");
  statement = good;
  statement.test.runs = 19;
  assert_verdict(statement, "fewer than 20 runs");
  statement = good;
  statement.test.failures[0] = 100;
  assert_verdict(statement, "many failed runs");
  statement = good;
  statement.unsolved = true;
  assert_verdict(statement, "no model is known");
  statement = good;
  statement.untuned = true;
  assert_verdict(statement, "too small to tune the baseline");
  assert_verdict(won(1.5, 1.2, 1.8), "No. The winner took 50% more flips");
  assert_verdict(won(0.9, 0.8, 0.9998), "the interval includes 1");
  statement = good;
  statement.test.runs = 0;
  assert_verdict(statement, "Not measured.");
  statement = good;
  statement.winner_name = "starter";
  assert_verdict(statement, "Yes, but it is not new.");
  statement.winner_name = "saps";
  assert_verdict(statement, "No. The run found nothing better than the library\u2019s saps");

  statement = won(1.25, 0.9, 1.5);
  statement.winner_name = "saps";
  statement.overruled = true;
  assert_verdict(statement, "The choice of validation took 25% more flips");
  statement = won(1.25, 1.2, 1.3);
  statement.by_time = true;
  statement.test.work_ratio = 0.5;
  assert_verdict(statement, "Undecided. The winner took 50% less modelled time");
  statement.test.seconds[0] = 0.0006;
  statement.test.seconds[1] = 0.001;
  statement.test.time = (Ratio){0.6, 0.5, 0.7};
  statement.tuned = 3;
  statement.baseline_share = 0.125;
  assert_verdict(statement, "Yes. The winner took 40% less CPU time than saps");
  // Fewer flips do not make up for more time.
  statement.test.low = statement.test.high = statement.test.ratio = 0.5;
  statement.test.time = (Ratio){3, 2.5, 3.5};
  assert_verdict(statement, "No. The winner took 200% more CPU time");
  statement = won(1, 1, 1);
  statement.test.failures[0] = statement.test.failures[1] = 800;
  assert_verdict(statement, "Undecided. No run was solved");
  statement = won(0.99, 0.98, 0.995);
  statement.by_level = true;
  statement.pruned_nodes = 2;
  assert_verdict(statement, "Yes. The winner left 1.0% fewer clauses broken");
}
END_TEST

START_TEST(a_stage_that_the_clock_cut_supports_no_claim) {
  Statement statement = won(0.12, 0.1, 0.14);
  for (statement.cuts = CUT_PROBING; statement.cuts <= CUT_TEST; statement.cuts *= 2) {
    const bool harmless = statement.cuts == CUT_PROBING || statement.cuts == CUT_PRUNING;
    assert_verdict(statement, harmless ? "Yes. " : "Undecided. ");
    g_autofree char *text = statement_text(&statement);
    assert_contains(text, "The clock cut ");
    ck_assert(support_contains(text, "the best hand-made") == (statement.cuts != CUT_BASELINE));
  }
}
END_TEST

START_TEST(the_baseline_runs_stand_in_for_a_missing_test) {
  g_autoptr(BaselineRuns) ahead = baseline_runs_with("paws", 50);
  g_autoptr(BaselineRuns) behind = baseline_runs_with("paws", 300);
  assert_says((Report){.unfinished = true, .baselines = ahead},
              "So far, yes. The leader took 50% fewer flips than paws");
  assert_says((Report){.unfinished = true, .baselines = behind},
              "Not yet. The leader took 200% more");
  assert_says((Report){.statement = &(Statement){.winner_name = "saps"}, .baselines = ahead},
              "Nothing new.");
  ahead->role = ROLE_UNUSED;
  assert_says((Report){.baselines = ahead}, "may have been trained on");
  const Statement good = won(0.6, 0.5, 0.7);
  assert_says((Report){.statement = &good, .baselines = behind}, "paws did better than the winner");
  // Under a lower cutoff than the test's, a baseline with failed runs may only have started faster.
  for (guint run = 0; run < 2; run++)
    g_array_index(baseline_runs_subject(behind, 1)->results, RunResult, run) =
        (RunResult){.flips = 101};
  assert_says((Report){.statement = &good, .baselines = behind}, "Yes. The winner took 40% fewer");
  g_autoptr(BaselineRuns) level = baseline_runs_with("paws", 100);
  g_auto(Page) page =
      report_render(&(Report){"run", "run", .statement = &good, .baselines = level});
  assert_contains(page.html->str, "do not show it ahead of <bdi>paws</bdi>: their ratio is 1.000");
}
END_TEST

#define CELL(text) "<td class=\"number\">" text "</td>"

START_TEST(unsolved_runs_are_timed_to_the_best_level_of_their_instance) {
  g_autoptr(BaselineRuns) baselines = baseline_runs_with("paws", 50);
  // Instance n has the best level n + 1, which the winner always reaches, and paws in 5 runs of 20.
  for (guint i = 0; i < 2; i++)
    for (uint32_t run = 0; run < 20; run++)
      g_array_index(baseline_runs_subject(baselines, i)->results, RunResult, run) = (RunResult){
          1000, .lowest = run % 10 + 1 + (i == 1 && run >= 5), .lowest_flips = i == 0 ? 30 : 200};
  g_autofree char *text = baseline_text_write(baselines);
  g_autoptr(BaselineRuns) read = baseline_text_read(text);
  g_auto(Page) page = report_render(&(Report){"run", "run", .baselines = read});
  assert_contains(page.html->str,
                  "winner</bdi></td>" CELL("100%") CELL("30") CELL("30") CELL("5.500"));
  assert_contains(page.html->str,
                  "paws</bdi></td>" CELL("25%") CELL("800") CELL("\u2013") CELL("6.250"));
  assert_contains(page.figures[FIGURE_LENGTHS], "runs at the best level");
}
END_TEST

START_TEST(baseline_runs_survive_their_text_and_a_damaged_one_is_refused) {
  g_autoptr(BaselineRuns) baselines = baseline_runs_with("it's \"so\"\n", 50);
  g_autofree char *text = baseline_text_write(baselines);
  g_autoptr(BaselineRuns) read = baseline_text_read(text);
  g_autofree char *again = baseline_text_write(read);
  ck_assert_str_eq(again, text);
  g_array_set_size(baseline_runs_subject(baselines, 0)->results, 5);
  g_autofree char *fewer = baseline_text_write(baselines);
  ck_assert_ptr_null(baseline_text_read(fewer));
  text[strlen(text) / 2] = '\0';
  ck_assert_ptr_null(baseline_text_read(text));
}
END_TEST

static void assert_harmless(const char *markup) {
  ck_assert(g_utf8_validate(markup, -1, NULL));
  ck_assert(!support_contains(markup, "<injected") && !support_contains(markup, "<!--"));
}

START_TEST(users_text_stays_text) {
  support_write("log.csv", "candidate,operator,parent1,score,heuristic\n"
                           "1,seed,library:<injected>\xff,5,\n2,<injected>,1,4,Nothing\n");
  g_autoptr(History) history = history_read("log.csv", "Nothing", 0, false, NULL);
  g_autoptr(BaselineRuns) baselines = baseline_runs_with(HOSTILE, 300);
  g_autoptr(Expr) winner = heuristic_from_text("(IfVarCond < NegGain 1 Nothing Nothing)");
  Statement statement = won(0.6, 0.5, 0.7);
  statement.winner_name = HOSTILE "1";
  statement.baseline = HOSTILE "2";
  g_autoptr(GArray) parts = prune_worths_new();
  g_array_append_vals(parts, &(PartWorth){g_strdup(HOSTILE), {1, 1, 1}, 8}, 1);
  const Report reports[] = {
      {HOSTILE, HOSTILE, true, NULL, HOSTILE, winner, &statement, history, .baselines = baselines,
       .parts = parts},
      {HOSTILE, HOSTILE, .no_config = HOSTILE, HOSTILE, HOSTILE, HOSTILE, HOSTILE}};
  for (size_t i = 0; i < G_N_ELEMENTS(reports); i++) {
    g_auto(Page) page = report_render(&reports[i]);
    assert_harmless(page.html->str);
    assert_contains(page.html->str, "<h1>&quot;&apos;&gt;&lt;injected x=1&gt;&amp;amp;");
    ck_assert((page.figures[FIGURE_LEARNING] != NULL) == (i == 0));
    for (size_t figure = 0; figure < FIGURE_COUNT; figure++) {
      const char *svg = page.figures[figure] != NULL ? page.figures[figure] : "<svg/>";
      g_autoptr(GMarkupParseContext) xml =
          g_markup_parse_context_new(&(GMarkupParser){0}, 0, NULL, NULL);
      ck_assert(g_markup_parse_context_parse(xml, svg, -1, NULL));
      ck_assert(!support_contains(svg, "&#x1;") && !support_contains(svg, "\xef\xbf\xbf"));
      assert_harmless(svg);
    }
  }
}
END_TEST

START_TEST(a_shell_reads_each_word_back) {
  const char *const texts[] = {"runs/a", "", "a b", "$(x) `y` *;'\"\\!", "~", "a\nb'\3777"};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autofree char *word = shell_word(texts[i]);
    ck_assert(g_utf8_validate(word, -1, NULL) && strchr(word, '\n') == NULL);
    g_autofree char *script = g_strconcat("printf '[%s]' ", word, " >said", NULL);
    support_write("script", script);
    outcome_free(support_shell("bash script"));
    g_autofree char *said = support_read("said");
    g_autofree char *expected = g_strconcat("[", texts[i], "]", NULL);
    ck_assert_str_eq(said, expected);
  }
}
END_TEST

START_TEST(numbers_are_set_for_reading) {
  const NumberText texts[] = {html_real(-123456.78, 1), html_count(1000),     html_count(999),
                              html_percent(1e-9),       html_percent(0.9999), html_percent(1),
                              html_percent(0.0996),     html_percent(0.995)};
  const char *const expected[] = {"-123,456.8", "1,000", "999", "<0.1%",
                                  ">99.9%",     "100%",  "10%", "99.5%"};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
    ck_assert_str_eq(texts[i].text, expected[i]);
}
END_TEST

TEST_MAIN("report page", the_verdict_claims_no_more_than_the_test_shows,
          a_stage_that_the_clock_cut_supports_no_claim,
          the_baseline_runs_stand_in_for_a_missing_test,
          unsolved_runs_are_timed_to_the_best_level_of_their_instance,
          baseline_runs_survive_their_text_and_a_damaged_one_is_refused, users_text_stays_text,
          a_shell_reads_each_word_back, numbers_are_set_for_reading)
