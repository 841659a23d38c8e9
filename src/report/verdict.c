// The first section: whether the winner is better, by how much, and how sure that is.
//
// The answer is the run's own test where it has one. The baseline runs are fewer, so they only
// stand in for a test that is missing, and add the other baselines.
#include "report/page.h"

#include "evaluate/score.h"
#include "plot/intervals.h"

#include <math.h>
#include <string.h>

static const double FEW_FAILURES = 0.05; // As a share of the runs.

typedef struct {
  Comparison test;
  const char *own, *rival; // The names of its two sides.
  Role role;
  uint64_t cutoff;
  const Statement *statement; // That it comes from, or NULL if it is from the baseline runs.
  bool by_level, by_time;
} Evidence;

static double mean_of(const Evidence *evidence, size_t side) {
  return (evidence->by_level ? evidence->test.levels : evidence->test.flips)[side];
}

static Evidence evidence_from_run(const Statement *statement) {
  return (Evidence){statement->test,     statement->overruled ? "choice of validation" : "winner",
                    statement->baseline, statement->held_out ? ROLE_TEST : ROLE_TRAINING,
                    statement->cutoff,   statement,
                    statement->by_level, statement->by_time};
}

// An Evidence for each baseline that was run.
static GArray *evidence_from_baselines(const Report *report) {
  GArray *all = g_array_new(FALSE, FALSE, sizeof(Evidence));
  const BaselineRuns *baselines = report->baselines;
  for (guint i = 1; baselines != NULL && i < baselines->subjects->len; i++) {
    const Evidence evidence = {baseline_runs_compare(baselines, i, report_by_level(report)),
                               report_title(report),
                               report_subject_name(report, i),
                               baselines->role,
                               baselines->cutoff,
                               .by_level = report_by_level(report)};
    g_array_append_val(all, evidence);
  }
  return all;
}

static const Evidence *toughest(const GArray *all) {
  const Evidence *best = NULL;
  for (guint i = 0; i < all->len; i++) {
    const Evidence *evidence = &g_array_index(all, Evidence, i);
    best = best == NULL || mean_of(evidence, 1) < mean_of(best, 1) ? evidence : best;
  }
  return best;
}

static bool is_held_out(const Evidence *evidence) {
  return evidence->role == ROLE_TEST || evidence->role == ROLE_VALIDATION ||
         evidence->role == ROLE_SPARE;
}

static bool is_from_run(const Evidence *evidence) {
  return evidence->statement != NULL;
}

static bool is_alone(const Evidence *evidence) {
  return is_from_run(evidence) && statement_is_alone(evidence->statement);
}

// Whether it is the run's test of its winner beside another heuristic. That of an overruled choice
// is not about the winner.
static bool tests_winner(const Evidence *evidence) {
  return is_from_run(evidence) && !is_alone(evidence) && !evidence->statement->overruled;
}

// If both sides failed every run, their means are the cutoff and say nothing.
static bool is_blank(const Evidence *evidence) {
  const Comparison *test = &evidence->test;
  return !evidence->by_level && test->failures[0] == test->runs && test->failures[1] == test->runs;
}

static bool fails_often(const Evidence *evidence, size_t side) {
  return (double)evidence->test.failures[side] > FEW_FAILURES * (double)evidence->test.runs;
}

// A lower cutoff than the test's favours a heuristic that starts fast, unless it cuts off few of
// its runs.
static bool can_dispute(const Evidence *other, const Evidence *test) {
  if (test->by_time || is_blank(other) || strcmp(other->rival, test->rival) == 0)
    return false;
  return other->cutoff >= test->cutoff || (!other->by_level && !fails_often(other, 1));
}

// A baseline that the run's test left out, and that beat the winner in the baseline runs. NULL if
// none did.
static const char *stronger_baseline(const Evidence *evidence, const GArray *others) {
  for (guint i = 0; i < others->len; i++) {
    const Evidence *other = &g_array_index(others, Evidence, i);
    if (other->test.low > 1 && can_dispute(other, evidence))
      return other->rival;
  }
  return NULL;
}

typedef struct {
  const char *tone; // A class of the style sheet.
  const char *words;
} Answer;

static Answer answer_of_run(const Statement *statement, bool spoilt) {
  const VerdictKind kind = statement_judge(statement).kind;
  if (kind != VERDICT_BETTER)
    return kind == VERDICT_UNDECIDED ? (Answer){"unsure", "Undecided."} : (Answer){"no", "No."};
  if (spoilt)
    return (Answer){"unsure", "Only in part."};
  return statement->winner_name != NULL ? (Answer){"unsure", "Yes, but it is not new."}
                                        : (Answer){"yes", "Yes."};
}

static bool is_timed(const Evidence *evidence) {
  return is_from_run(evidence) && statement_is_timed(evidence->statement);
}

// The measured ratio of time if there is one, and else that of flips or levels.
static Ratio ratio_of(const Evidence *evidence) {
  const Comparison *test = &evidence->test;
  return is_timed(evidence) ? test->time : (Ratio){test->ratio, test->low, test->high};
}

static Answer answer_to(const Report *report, const Evidence *evidence, bool spoilt) {
  const Comparison *test = &evidence->test;
  if (is_from_run(evidence))
    return answer_of_run(evidence->statement, spoilt);
  if (report->statement != NULL && report->statement->winner_name != NULL)
    return (Answer){"unsure", "Nothing new."};
  if (report->statement != NULL)
    return (Answer){"unsure", "Undecided."};
  if (report->settings != NULL && report->settings->fitness.objective == OBJECTIVE_TIME)
    return (Answer){"unsure", "Not timed."};
  if (test->low > 1)
    return (Answer){"no", report->unfinished ? "Not yet." : "No."};
  if (!(test->high < 1))
    return (Answer){"unsure", "Not established."};
  if (!is_held_out(evidence))
    return (Answer){"unsure", "Only shown on instances that were not held out."};
  if (!test->over_instances)
    return (Answer){"unsure", "Only shown on a few instances."};
  return (Answer){"unsure", report->unfinished ? "So far, yes." : "Yes, in a short measurement."};
}

static void add_difference(GString *html, const Report *report, const Evidence *evidence) {
  const bool modelled = evidence->by_time && !is_timed(evidence);
  const double ratio = modelled ? evidence->test.work_ratio : ratio_of(evidence).value;
  const NumberText amount = html_percent(fabs(ratio - 1));
  const bool is_amount = evidence->by_time || report_by_score(report);
  const char *less = is_amount ? "less" : "fewer";
  const char *what = modelled                  ? "modelled time"
                     : evidence->by_time       ? "CPU time"
                     : report_by_score(report) ? "of the score"
                     : evidence->by_level      ? "clauses broken"
                                               : "flips";
  html_add(html, "The %s %s ", evidence->own,
           report_by_score(report) ? "lost"
           : evidence->by_level    ? "left"
                                   : "took");
  if (ratio == 1)
    html_add(html, "as %s %s as", is_amount ? "much" : "many", what);
  else
    html_add(html, "<em>%s %s %s</em> than", amount.text, ratio < 1 ? less : "more", what);
  html_add(html, " <bdi>%s</bdi>, the best %s.", evidence->rival,
           is_from_run(evidence) ? "hand-made heuristic" : "of the baselines measured");
}

static bool baseline_is_unsure(const Evidence *evidence) {
  return is_from_run(evidence) && (evidence->statement->cuts & CUT_BASELINE);
}

static void add_answer(GString *html, const Report *report, const Evidence *evidence,
                       const char *better) {
  const Answer answer = answer_to(report, evidence, better != NULL);
  html_add(html, "<p class=\"answer %s\"><strong>%s</strong> ", answer.tone, answer.words);
  const char *known = report->statement != NULL ? report->statement->winner_name : NULL;
  if (known != NULL)
    html_add(html,
             "The run found nothing better than the library\u2019s <bdi>%s</bdi>, and returns "
             "that. ",
             known);
  if (is_blank(evidence))
    g_string_append(html, "No run was solved within the cutoff, so the means say nothing.");
  else if (!is_alone(evidence) && !baseline_is_unsure(evidence))
    add_difference(html, report, evidence);
  if (better != NULL)
    html_add(html, " In the runs made for this page, <bdi>%s</bdi> did better than the winner.",
             better);
  if (report->statement != NULL && statement_judge(report->statement).kind != VERDICT_BETTER) {
    const Judgement judgement = statement_judge(report->statement);
    html_add(html, " The verdict is \u201c%s\u201d: %s.", judgement.name, judgement.reason);
  }
  g_string_append(html, "</p>\n");
}

static void add_tiles(GString *html, const Report *report, const Evidence *evidence) {
  const Comparison *test = &evidence->test;
  g_string_append(html, "<dl class=\"tiles\">\n");
  for (size_t side = is_alone(evidence) ? 1 : 0; side < 2; side++) {
    html_add(html, "<div><dt>%s</dt><dd><b>%s</b> ", side == 0 ? evidence->own : evidence->rival,
             is_timed(evidence) ? html_seconds(test->seconds[side]).text
                                : html_real(mean_of(evidence, side),
                                            evidence->by_level && !report_by_score(report) ? 3 : 1)
                                      .text);
    if (is_timed(evidence))
      html_add(html, "of CPU time a run; %s ", html_real(test->flips[side], 1).text);
    if (report_by_score(report))
      html_add(html, "%s, for a mean score of %s", report_level_unit(report),
               html_real(1 - test->levels[side] / SCORE_WHOLE_GAP, 6).text);
    else if (evidence->by_level)
      g_string_append(html, "broken clauses at best, on average");
    else
      html_add(html, "mean flips; %s of %s run%s failed", html_count(test->failures[side]).text,
               html_count(test->runs).text, html_plural(test->runs));
    g_string_append(html, "</dd></div>\n");
  }
  const Ratio ratio = ratio_of(evidence);
  if (!is_alone(evidence))
    html_add(html, "<div><dt>ratio%s</dt><dd><b>%s</b> 95%% interval %s to %s</dd></div>\n",
             is_timed(evidence)  ? " of time"
             : evidence->by_time ? " of flips"
                                 : "",
             html_real(ratio.value, 3).text, html_real(ratio.low, 3).text,
             html_real(ratio.high, 3).text);
  g_string_append(html, "</dl>\n");
}

static void add_source(GString *html, const Report *report, const Evidence *evidence) {
  if (is_from_run(evidence))
    return;
  g_string_append(html, "<li>");
  if (report->unfinished)
    g_string_append(html, "The run has not ended, so this is its best heuristic in training. ");
  else if (report->statement != NULL)
    g_string_append(html, "The run had no time left for its own test. ");
  else
    g_string_append(html, "The run has no test of its own for this heuristic. ");
  const guint baselines = report->baselines->subjects->len - 1;
  html_add(html,
           "The figures were measured for this page, beside %u baseline%s; another hand-made "
           "heuristic may be better than those.</li>\n",
           baselines, html_plural(baselines));
}

static void add_interval(GString *html, const Evidence *evidence) {
  const Comparison *test = &evidence->test;
  html_add(html, "<li>The interval is from a paired bootstrap over %s. ",
           test->over_instances
               ? "instances, so it speaks for others of the same family"
               : "runs, as there are so few instances, and says nothing about any others");
  if (evidence->by_time && !is_timed(evidence))
    g_string_append(html, "It is that of the flips. The run minimised time, whose ratio is by a "
                          "model of the cost of a flip, and has no interval.");
  else if (ratio_of(evidence).high < 1 || ratio_of(evidence).low > 1)
    g_string_append(html, "It excludes 1, so chance is an unlikely cause of the difference.");
  else
    g_string_append(html, "<strong>It includes 1, so the difference may be chance.</strong>");
  g_string_append(html, "</li>\n");
}

// The run chose its baseline by a short measurement, so another may be the one to beat.
static void add_close_rival(GString *html, const Evidence *evidence, const Evidence *closest) {
  if (closest == NULL || !can_dispute(closest, evidence) || !(evidence->test.high < 1) ||
      closest->test.high < 1)
    return;
  html_add(html,
           "<li>The runs made for this page do not show it ahead of <bdi>%s</bdi>: their ratio is "
           "%s, with an interval of %s to %s.</li>\n",
           closest->rival, html_real(closest->test.ratio, 3).text,
           html_real(closest->test.low, 3).text, html_real(closest->test.high, 3).text);
}

static void add_doubts(GString *html, const Report *report, const Evidence *evidence,
                       const GArray *others) {
  const Comparison *test = &evidence->test;
  g_autofree char *instances = report_describe_instances(test->instances, evidence->role);
  g_string_append(html, "<div>\n<h3>How sure is that?</h3>\n<ul>\n");
  add_source(html, report, evidence);
  html_add(html, "<li>It rests on %s run%s of each heuristic, cut off at %s%s %s, on %s. ",
           html_count(test->runs).text, html_plural(test->runs),
           evidence->by_time ? "the work of about " : "", html_count(evidence->cutoff).text,
           report_length_unit(report), instances);
  if (!is_held_out(evidence))
    g_string_append(html, "<strong>Figures from instances used for selection are optimistic."
                          "</strong> Replay it on new ones before you quote them.");
  g_string_append(html, "</li>\n");
  if (!is_alone(evidence) && !is_blank(evidence))
    add_interval(html, evidence);
  if (tests_winner(evidence))
    add_close_rival(html, evidence, toughest(others));
  if (is_from_run(evidence) && report->statement->pressed)
    g_string_append(html, "<li>The run chose this baseline under cost pressure, so another may "
                          "take fewer flips.</li>\n");
  if (!evidence->by_level && test->failures[0] + test->failures[1] > 0)
    g_string_append(html, "<li>A failed run counts as the cutoff, so a mean that includes any is "
                          "too low.</li>\n");
  if (is_from_run(evidence) && evidence->statement->tuned > 0)
    html_add(html,
             "<li>The baseline is the best of the hand-made heuristics after %u of them were "
             "tuned, which took %s of the effort. The others on this page are untuned.",
             evidence->statement->tuned, html_percent(evidence->statement->baseline_share).text);
  else
    g_string_append(html, "<li>The baselines were not tuned to these instances.");
  html_add(html, "%s</li>\n</ul>\n</div>\n",
           report_by_score(report)
               ? " Work is counted, and is close to time but not read from a clock."
           : evidence->by_time ? " The other sections count flips, not time."
                               : " Flips are not seconds: a flip costs more in some heuristics "
                                 "than in others.");
}

static void add_row(GArray *rows, const Evidence *evidence) {
  const Comparison *test = &evidence->test;
  const Interval row = {evidence->rival, test->ratio, test->low, test->high,
                        is_from_run(evidence) ? 0 : -1};
  g_array_append_val(rows, row);
}

static void add_ratios(Page *page, const Report *report, const Evidence *evidence,
                       const GArray *others) {
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Interval));
  const bool tested = tests_winner(evidence) && !is_blank(evidence);
  if (tested)
    add_row(rows, evidence);
  bool capped = false;
  for (guint i = 0; i < others->len; i++) {
    const Evidence *other = &g_array_index(others, Evidence, i);
    if (is_blank(other) || (tested && strcmp(other->rival, evidence->rival) == 0))
      continue;
    add_row(rows, other);
    capped |= !other->by_level && (fails_often(other, 0) || fails_often(other, 1));
  }
  if (rows->len == 0)
    return;
  g_autoptr(GString) caption = g_string_new(NULL);
  g_string_printf(caption, "The %s %s where the 95%% interval lies left of 1.%s",
                  report_title(report), evidence->by_level ? "is better" : "takes fewer flips",
                  tested ? " The blue row is the run\u2019s test." : "");
  if (rows->len > tested)
    g_string_append_printf(
        caption, " Grey rows are from %s runs each, cut off at %s %s%s.",
        html_count(baseline_runs_count(report->baselines) + report->baselines->further_runs).text,
        html_count(report->baselines->cutoff).text, report_length_unit(report),
        capped ? ", which draws them toward 1" : "");
  g_autofree char *label = g_strdup_printf("mean %s, %s / baseline",
                                           evidence->by_level ? report_level_unit(report) : "flips",
                                           report_title(report));
  report_add_figure(page, FIGURE_RATIOS, intervals_render((void *)rows->data, rows->len, label),
                    caption->str);
}

static void add_no_answer(Page *page, const Report *report) {
  const Statement *statement = report->statement;
  g_string_append(page->html, "<p class=\"answer unsure\"><strong>Not measured.</strong> ");
  if (statement != NULL && statement->winner_name != NULL)
    html_add(page->html, "The run found nothing better than the library\u2019s <bdi>%s</bdi>. ",
             statement->winner_name);
  html_add(page->html, "%s</p>\n",
           report->unfinished  ? "The run has not reached its test, and scores from training are "
                                 "optimistic."
           : statement != NULL ? "The run had no time left for its test."
                               : "The run has no test of its own for this heuristic.");
  report_add_gap(page, "No runs were made for this page either",
                 report->baselines != NULL ? "the library has none of its baselines"
                                           : report->no_baselines);
}

void report_add_verdict(Page *page, const Report *report) {
  g_autoptr(GArray) others = evidence_from_baselines(report);
  const bool tested = report->statement != NULL && report->statement->test.runs > 0;
  const Evidence own = tested ? evidence_from_run(report->statement) : (Evidence){0};
  const Evidence *evidence = tested ? &own : toughest(others);
  if (report->no_statement != NULL)
    report_add_gap(page, "The run\u2019s own test is left out", report->no_statement);
  if (evidence == NULL) {
    add_no_answer(page, report);
    return;
  }
  add_answer(page->html, report, evidence, tested ? stronger_baseline(evidence, others) : NULL);
  add_tiles(page->html, report, evidence);
  g_string_append(page->html, "<div class=\"pair\">\n");
  add_doubts(page->html, report, evidence, others);
  add_ratios(page, report, evidence, others);
  if (tested)
    report_add_sizes(page, report);
  g_string_append(page->html, "</div>\n");
}
