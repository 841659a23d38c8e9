// The two sections on the survey's runs: their distributions, and their metrics.
#include "output/report_parts.h"

#include "analysis/metrics.h"
#include "base/stats.h"
#include "output/distribution.h"

#include <math.h>

enum { FEW_RUNS = 100 };

static char *lengths_figure(const Report *report) {
  const Survey *survey = report->survey;
  g_autoptr(Plot) plot = plot_new(NULL);
  distribution_add_panel(plot, NULL, "flips",
                         survey->has_targets ? "runs at the target (%)" : "runs solved (%)");
  for (guint i = 0; i < survey->subjects->len; i++)
    distribution_add_runs(plot, report_subject_name(report, i), survey_result(survey, i, 0),
                          survey_runs(survey), survey->cutoff);
  return plot_render(plot);
}

// Instances differ in their levels by more than heuristics do, so each has its own zero.
static double excess_level(const Survey *survey, guint subject, guint run) {
  uint32_t best = UINT32_MAX;
  for (guint i = 0; i < survey->subjects->len; i++)
    for (guint other = run % survey->instances; other < survey_runs(survey);
         other += survey->instances)
      best = MIN(best, survey_result(survey, i, other)->lowest);
  return survey_result(survey, subject, run)->lowest - best;
}

static double last_distance(const Survey *survey, guint subject, guint run) {
  return survey_result(survey, subject, run)->distance;
}

static char *outcomes_figure(const Report *report, const char *label,
                             double (*outcome)(const Survey *survey, guint subject, guint run)) {
  const Survey *survey = report->survey;
  const guint runs = survey_runs(survey);
  g_autoptr(Plot) plot = plot_new(NULL);
  plot_add_panel(plot, NULL, (PlotAxis){label, .whole = true, .high = 1},
                 (PlotAxis){"runs with at most that (%)", .high = 100});
  g_autofree double *values = g_new(double, runs);
  for (guint i = 0; i < survey->subjects->len; i++) {
    for (guint run = 0; run < runs; run++)
      values[run] = outcome(survey, i, run);
    distribution_add_counts(plot, report_subject_name(report, i), values, runs);
  }
  return plot_render(plot);
}

static void add_lengths_row(Page *page, const Report *report, guint subject) {
  const Survey *survey = report->survey;
  const guint runs = survey_runs(survey);
  g_autofree double *flips = g_new(double, runs);
  double solved = 0;
  double levels = 0;
  for (guint run = 0; run < runs; run++) {
    const RunResult *result = survey_result(survey, subject, run);
    flips[run] = (double)result->flips;
    solved += result->solved;
    levels += result->lowest;
  }
  report_open_subject_row(page, report, subject);
  html_add_number(page->html, html_percent(solved / runs));
  html_add_number(page->html, html_real(stats_mean(flips, runs), 0));
  html_add_number(page->html, html_real(solved > runs / 2.0 ? stats_median(flips, runs) : NAN, 0));
  if (report_by_level(report))
    html_add_number(page->html, html_real(levels / runs, 3));
  g_string_append(page->html, "</tr>\n");
}

static void add_lengths_method(Page *page, const Report *report) {
  const Survey *survey = report->survey;
  g_autofree char *instances = report_describe_instances(survey->instances, survey->role);
  html_add(
      page->html,
      "<p>For this page, each heuristic made %s run%s on %s, with common seeds and a cutoff of "
      "%s flips.%s",
      html_count(survey_runs(survey)).text, html_plural(survey_runs(survey)), instances,
      html_count(survey->cutoff).text,
      survey->has_targets ? " A run ends at its instance\u2019s target level." : "");
  const bool lowered =
      report->settings != NULL && survey->cutoff < survey_full_cutoff(report->settings);
  if (lowered)
    g_string_append(page->html, " That is below the run\u2019s own cutoff, to save time.");
  if (lowered || survey_runs(survey) < FEW_RUNS)
    g_string_append(page->html, " <code>flipsmith report --effort 1m</code> measures more.");
  g_string_append(page->html, "</p>\n");
}

void report_add_lengths(Page *page, const Report *report) {
  const Survey *survey = report->survey;
  if (survey == NULL) {
    report_add_gap(page, "Run lengths were not measured", report->no_survey);
    return;
  }
  add_lengths_method(page, report);
  g_string_append(page->html, "<div class=\"pair\">\n");
  report_add_figure(page, FIGURE_LENGTHS, lengths_figure(report),
                    "The share of runs that have succeeded after so many flips. Further left and "
                    "higher is better; a curve that flattens below 100% shows trapped runs.");
  if (report_by_level(report))
    report_add_figure(page, FIGURE_LEVELS,
                      outcomes_figure(report, "broken clauses above the best found", excess_level),
                      "How far the runs stayed above the fewest broken clauses that any of them "
                      "reached on the same instance.");
  if (survey->has_solutions)
    report_add_figure(page, FIGURE_DISTANCES,
                      outcomes_figure(report, "distance from the known solution", last_distance),
                      "How many variables differed from the known solution when a run ended.");
  g_autofree char *columns =
      g_strconcat("heuristic|>", survey->has_targets ? "at target" : "solved",
                  "|>mean flips|>median", report_by_level(report) ? "|>fewest broken" : "", NULL);
  g_string_append(page->html, "<div>");
  html_open_table(page->html, "Run lengths", columns);
  for (guint i = 0; i < survey->subjects->len; i++)
    add_lengths_row(page, report, i);
  html_close_table(page->html);
  g_string_append(page->html, "<p class=\"note\">A failed run counts as the cutoff. There is no "
                              "median where half of the runs failed.</p></div>\n</div>\n");
}

static char *metrics_figure(const Report *report) {
  g_autoptr(Plot) plot = plot_new(NULL);
  plot_add_panel(plot, NULL, (PlotAxis){"mobility (variables changed)", .from_zero = true},
                 (PlotAxis){.label = "depth (broken clauses)"});
  for (guint i = 0; i < report->survey->subjects->len; i++) {
    const Subject *subject = survey_subject(report->survey, i);
    plot_add_series(plot, report_subject_name(report, i), PLOT_POINTS, &subject->mobility,
                    &subject->depth, 1);
  }
  return plot_render(plot);
}

void report_add_metrics(Page *page, const Report *report) {
  const Survey *survey = report->survey;
  if (survey == NULL || survey->metric_runs == 0) {
    report_add_gap(page, "These were not measured",
                   survey != NULL ? "the effort did not reach that far; flipsmith report --effort "
                                    "1m measures more"
                                  : report->no_survey);
    return;
  }
  html_add(page->html,
           "<p>Schuurmans and Southey\u2019s measures of how a search moves, over %s run%s each of "
           "up to %s flips. <b>Depth</b> is the mean number of broken clauses. <b>Mobility</b> is "
           "the mean Hamming distance between assignments %d steps apart. <b>Coverage</b> is how "
           "fast the search closes the largest unvisited gap; it is a rate, so short runs raise it."
           "</p>\n<div class=\"pair\">\n",
           html_count(survey->metric_runs).text, html_plural(survey->metric_runs),
           html_count(survey->metric_cutoff).text, METRICS_DEFAULT_LAG);
  if (isfinite(survey_subject(survey, 0)->mobility))
    report_add_figure(page, FIGURE_METRICS, metrics_figure(report),
                      "Good heuristics tend to lie low and to the right: they stay near solutions "
                      "and still move fast.");
  html_open_table(page->html, "Metrics", "heuristic|>depth|>mobility|>coverage \u00d7 1,000");
  for (guint i = 0; i < survey->subjects->len; i++) {
    const Subject *subject = survey_subject(survey, i);
    report_open_subject_row(page, report, i);
    html_add_number(page->html, html_real(subject->depth, 2));
    html_add_number(page->html, html_real(subject->mobility, 1));
    html_add_number(page->html, html_real(1000 * subject->coverage, 3));
    g_string_append(page->html, "</tr>\n");
  }
  html_close_table(page->html);
  g_string_append(page->html, "</div>\n");
}
