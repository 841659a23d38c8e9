// The two sections on the baseline runs: their distributions, and their metrics.
#include "report/page.h"

#include "analysis/metrics.h"
#include "base/stats.h"
#include "plot/distribution.h"

#include <math.h>

#define MEASURE_MORE "flipsmith report RUN_DIR --effort 1m"

enum { FEW_RUNS = 100 };

// The baseline runs as the section on their lengths judges them.
typedef struct {
  const Report *report;
  const BaselineRuns *baselines;
  uint32_t *best; // For each instance, the fewest broken clauses that any run reached.
  // A run succeeds when it gets there, for want of solved runs or of targets to compare them by.
  bool by_best;
} Lengths;

static void lengths_clear(Lengths *lengths) {
  g_free(lengths->best);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Lengths, lengths_clear)

static Lengths lengths_new(const Report *report) {
  const BaselineRuns *baselines = report->baselines;
  uint32_t *best = g_new0(uint32_t, baselines->instances);
  bool solved = false;
  for (guint i = 0; i < baselines->subjects->len; i++) {
    for (guint run = 0; run < baseline_runs_count(baselines); run++) {
      const RunResult *result = baseline_runs_result(baselines, i, run);
      uint32_t *level = &best[run % baselines->instances];
      *level = i == 0 && run < baselines->instances ? result->lowest : MIN(*level, result->lowest);
      solved |= result->solved;
    }
  }
  return (Lengths){report, baselines, best,
                   !solved || (report_by_level(report) && !baselines->has_targets)};
}

// Instances differ in their levels by more than heuristics do, so each has its own zero.
static double excess_level(const Lengths *lengths, guint subject, guint run) {
  return baseline_runs_result(lengths->baselines, subject, run)->lowest -
         lengths->best[run % lengths->baselines->instances];
}

static double last_distance(const Lengths *lengths, guint subject, guint run) {
  return baseline_runs_result(lengths->baselines, subject, run)->distance;
}

static RunResult judge(const Lengths *lengths, guint subject, guint run) {
  RunResult result = *baseline_runs_result(lengths->baselines, subject, run);
  if (lengths->by_best) {
    result.solved = excess_level(lengths, subject, run) == 0;
    result.flips = result.solved ? result.lowest_flips : lengths->baselines->cutoff;
  }
  return result;
}

static const char *lowest_words(const Report *report) {
  return report_by_score(report) ? "lowest cost" : "fewest broken clauses";
}

static const char *success_word(const Lengths *lengths) {
  if (lengths->by_best)
    return report_by_score(lengths->report) ? "at the best cost" : "at the best level";
  return lengths->baselines->has_targets ? "at the target" : "solved";
}

static char *lengths_figure(const Lengths *lengths) {
  const BaselineRuns *baselines = lengths->baselines;
  const guint runs = baseline_runs_count(baselines);
  g_autoptr(Plot) plot = plot_new(NULL);
  g_autofree char *label = g_strdup_printf("runs %s (%%)", success_word(lengths));
  distribution_add_panel(plot, NULL, report_length_unit(lengths->report), label);
  g_autofree RunResult *results = g_new(RunResult, runs);
  for (guint i = 0; i < baselines->subjects->len; i++) {
    for (guint run = 0; run < runs; run++)
      results[run] = judge(lengths, i, run);
    distribution_add_runs(plot, report_subject_name(lengths->report, i), results, runs,
                          baselines->cutoff);
  }
  plot_stress_first(plot);
  return plot_render(plot);
}

static char *outcomes_figure(const Lengths *lengths, const char *label,
                             double (*outcome)(const Lengths *lengths, guint subject, guint run)) {
  const guint runs = baseline_runs_count(lengths->baselines);
  g_autoptr(Plot) plot = plot_new(NULL);
  plot_add_panel(plot, NULL, (PlotAxis){label, .whole = true, .high = 1},
                 (PlotAxis){"runs with at most that (%)", .high = 100});
  g_autofree double *values = g_new(double, runs);
  for (guint i = 0; i < lengths->baselines->subjects->len; i++) {
    for (guint run = 0; run < runs; run++)
      values[run] = outcome(lengths, i, run);
    distribution_add_counts(plot, report_subject_name(lengths->report, i), values, runs);
  }
  plot_stress_first(plot);
  return plot_render(plot);
}

static bool shows_levels(const Lengths *lengths) {
  return lengths->by_best || report_by_level(lengths->report);
}

static void add_lengths_row(Page *page, const Lengths *lengths, guint subject) {
  const guint runs = baseline_runs_count(lengths->baselines);
  g_autofree double *flips = g_new(double, runs);
  double solved = 0;
  double levels = 0;
  for (guint run = 0; run < runs; run++) {
    const RunResult result = judge(lengths, subject, run);
    flips[run] = (double)result.flips;
    solved += result.solved;
    levels += result.lowest;
  }
  report_open_subject_row(page, lengths->report, subject);
  html_add_number(page->html, html_percent(solved / runs));
  html_add_number(page->html, html_real(stats_mean(flips, runs), 0));
  html_add_number(page->html, html_real(solved > runs / 2.0 ? stats_median(flips, runs) : NAN, 0));
  if (shows_levels(lengths))
    html_add_number(page->html, html_real(levels / runs, 3));
  g_string_append(page->html, "</tr>\n");
}

static void add_lengths_table(Page *page, const Lengths *lengths) {
  g_autofree char *columns =
      g_strconcat("heuristic|>", success_word(lengths),
                  report_by_score(lengths->report) ? "|>mean \u00b5s|>median|>gap"
                  : shows_levels(lengths)          ? "|>mean flips|>median|>fewest broken"
                                                   : "|>mean flips|>median",
                  NULL);
  g_string_append(page->html, "<div>");
  html_open_table(page->html, "Run lengths", columns);
  for (guint i = 0; i < lengths->baselines->subjects->len; i++)
    add_lengths_row(page, lengths, i);
  html_close_table(page->html);
  g_string_append(page->html, "<p class=\"note\">A failed run counts as the cutoff. There is no "
                              "median where half of the runs failed.</p></div>\n");
}

static void add_lengths_method(Page *page, const Lengths *lengths) {
  const BaselineRuns *baselines = lengths->baselines;
  const Settings *settings = lengths->report->settings;
  g_autofree char *instances = report_describe_instances(baselines->instances, baselines->role);
  html_add(
      page->html,
      "<p>For this page, each heuristic made %s run%s on %s, with common seeds and a cutoff of "
      "%s %s.",
      html_count(baseline_runs_count(baselines)).text, html_plural(baseline_runs_count(baselines)),
      instances, html_count(baselines->cutoff).text, report_length_unit(lengths->report));
  if (baselines->further_runs > 0)
    html_add(page->html, " The ratios above also rest on %s further run%s of each.",
             html_count(baselines->further_runs).text, html_plural(baselines->further_runs));
  const bool lowered = settings != NULL && baselines->cutoff < baseline_runs_full_cutoff(settings);
  if (lowered)
    g_string_append(page->html, " That is below the run\u2019s own cutoff, to save time.");
  if (lengths->by_best)
    html_add(page->html,
             " %s run counts as a success once it gets to the %s that any run "
             "reached on its instance.",
             report_by_level(lengths->report) ? "A" : "None was solved, so here a",
             lowest_words(lengths->report));
  else if (baselines->has_targets)
    g_string_append(page->html, " A run ends at its instance\u2019s target level.");
  if (lowered || baseline_runs_count(baselines) < FEW_RUNS)
    g_string_append(page->html, " <code>" MEASURE_MORE "</code> measures more.");
  g_string_append(page->html, "</p>\n");
}

void report_add_lengths(Page *page, const Report *report) {
  if (report->baselines == NULL) {
    report_add_gap(page, "Run lengths were not measured", report->no_baselines);
    return;
  }
  g_auto(Lengths) lengths = lengths_new(report);
  add_lengths_method(page, &lengths);
  g_string_append(page->html, "<div class=\"pair\">\n");
  report_add_figure(page, FIGURE_LENGTHS, lengths_figure(&lengths),
                    "The share of runs that have succeeded after so long. Further left and "
                    "higher is better; a curve that flattens below 100% shows trapped runs.");
  add_lengths_table(page, &lengths);
  g_autofree char *caption = g_strdup_printf(
      "How far the runs stayed above the %s that any of them reached on the same instance.",
      lowest_words(report));
  const char *label =
      report_by_score(report) ? report_level_unit(report) : "broken clauses above the best found";
  if (shows_levels(&lengths))
    report_add_figure(page, FIGURE_LEVELS, outcomes_figure(&lengths, label, excess_level), caption);
  if (report->baselines->has_solutions)
    report_add_figure(page, FIGURE_DISTANCES,
                      outcomes_figure(&lengths, "distance from the known solution", last_distance),
                      "How many variables differed from the known solution when a run ended.");
  g_string_append(page->html, "</div>\n");
}

static char *metrics_figure(const Report *report) {
  g_autoptr(Plot) plot = plot_new(NULL);
  plot_add_panel(plot, NULL, (PlotAxis){"mobility (variables changed)", .from_zero = true},
                 (PlotAxis){.label = "depth (broken clauses)"});
  for (guint i = 0; i < report->baselines->subjects->len; i++) {
    const Subject *subject = baseline_runs_subject(report->baselines, i);
    plot_add_series(plot, report_subject_name(report, i), PLOT_POINTS, &subject->mobility,
                    &subject->depth, 1);
  }
  plot_stress_first(plot);
  return plot_render(plot);
}

void report_add_metrics(Page *page, const Report *report) {
  const BaselineRuns *baselines = report->baselines;
  if (baselines == NULL || baselines->metric_runs == 0) {
    report_add_gap(page, "These were not measured",
                   report_by_score(report) ? "they count broken clauses, and know nothing of costs"
                   : baselines != NULL     ? "the effort did not reach that far; " MEASURE_MORE
                                         " measures more"
                                       : report->no_baselines);
    return;
  }
  html_add(page->html,
           "<p>Schuurmans and Southey\u2019s measures of how a search moves, over %s run%s each of "
           "up to %s flips. <b>Depth</b> is the mean number of broken clauses. <b>Mobility</b> is "
           "the mean Hamming distance between assignments %d steps apart. <b>Coverage</b> is how "
           "fast the search closes the largest unvisited gap; it is a rate, so short runs raise it."
           "</p>\n<div class=\"pair\">\n",
           html_count(baselines->metric_runs).text, html_plural(baselines->metric_runs),
           html_count(baselines->metric_cutoff).text, METRICS_DEFAULT_LAG);
  if (isfinite(baseline_runs_subject(baselines, 0)->mobility))
    report_add_figure(page, FIGURE_METRICS, metrics_figure(report),
                      "Good heuristics tend to lie low and to the right: they stay near solutions "
                      "and still move fast.");
  html_open_table(page->html, "Metrics", "heuristic|>depth|>mobility|>coverage \u00d7 1,000");
  for (guint i = 0; i < baselines->subjects->len; i++) {
    const Subject *subject = baseline_runs_subject(baselines, i);
    report_open_subject_row(page, report, i);
    html_add_number(page->html, html_real(subject->depth, 2));
    html_add_number(page->html, html_real(subject->mobility, 1));
    html_add_number(page->html, html_real(1000 * subject->coverage, 3));
    g_string_append(page->html, "</tr>\n");
  }
  html_close_table(page->html);
  g_string_append(page->html, "</div>\n");
}
