// The two sections on the log: the learning curve, and the ancestry with what each operator paid.
#include "report/page.h"

#include "base/stats.h"

#include <math.h>
#include <string.h>

// A longer line of descent is shown by its two ends.
enum { MOST_DOTS = 300, MOST_GENERATIONS = 24 };

typedef struct {
  GArray *x, *y;
} Points;

static Points points_new(void) {
  return (Points){g_array_new(FALSE, FALSE, sizeof(double)),
                  g_array_new(FALSE, FALSE, sizeof(double))};
}

static void points_add(Points points, double x, double y) {
  g_array_append_val(points.x, x);
  g_array_append_val(points.y, y);
}

// Frees the points.
static void points_draw(Points points, Plot *plot, const char *name, PlotMark mark) {
  if (points.x->len > 0)
    plot_add_series(plot, name, mark, (void *)points.x->data, (void *)points.y->data,
                    points.x->len);
  g_array_unref(points.x);
  g_array_unref(points.y);
}

static const char *score_label(const Report *report) {
  if (report->settings == NULL)
    return "training score";
  if (report->settings->fitness.measure == MEASURE_SUCCESSES)
    return "training score (successes)";
  if (settings_score_weights(report->settings) != NULL)
    return "training score (proxy)";
  if (report_by_score(report))
    return "training gap (millionths of the score)";
  if (report_by_level(report))
    return "training score (broken clauses)";
  return report->settings->fitness.objective == OBJECTIVE_TIME ? "training score (microseconds)"
                                                               : "training score (flips)";
}

// The best candidate that came from the library, or the one with this name. NULL if there is none.
static const LogEntry *best_seed(const History *history, const char *name) {
  const LogEntry *best = NULL;
  for (uint32_t number = 1; number <= history->entries->len; number++) {
    const LogEntry *entry = history_at(history, number);
    if (strcmp(entry->origin, "seed") == 0 && entry->library_parents[0] != NULL &&
        !isnan(entry->score) && (name == NULL || strcmp(name, entry->library_parents[0]) == 0) &&
        (best == NULL || history_gain(history, entry->score, best->score) > 0))
      best = entry;
  }
  return best;
}

// The worst score worth drawing. Many candidates are hopeless, and would flatten the curve.
static double score_limit(const History *history) {
  g_autoptr(GArray) scores = g_array_new(FALSE, FALSE, sizeof(double));
  for (uint32_t number = 1; number <= history->entries->len; number++)
    if (!isnan(history_at(history, number)->score))
      g_array_append_val(scores, history_at(history, number)->score);
  return scores->len > 1 ? stats_quantile((void *)scores->data, scores->len,
                                          history->higher_is_better ? 1 / 3.0 : 2 / 3.0)
                         : NAN;
}

static void draw_seed(Plot *plot, const History *history, const LogEntry *seed) {
  if (seed != NULL)
    plot_add_series(plot, seed->library_parents[0], PLOT_LINE, (double[]){1, history->entries->len},
                    (double[]){seed->score, seed->score}, 2);
}

static char *learning_figure(const Report *report) {
  const History *history = report->history;
  const uint32_t count = history->entries->len;
  const double limit = score_limit(history);
  Points dots = points_new();
  Points records = points_new();
  Points ancestors = points_new();
  double best = NAN;
  for (uint32_t number = 1; number <= count; number++) {
    const LogEntry *entry = history_at(history, number);
    best = entry->is_record ? entry->score : best;
    if (isnan(entry->score) || history_gain(history, entry->score, limit) < 0)
      continue;
    if (entry->is_record)
      points_add(records, number, best);
    if (entry->is_ancestor && ancestors.x->len < MOST_DOTS)
      points_add(ancestors, number, entry->score);
    else if (random_mix(number) % count < MOST_DOTS)
      points_add(dots, number, entry->score);
  }
  points_add(records, count, best);

  g_autoptr(Plot) plot = plot_new(NULL);
  const bool wide = !history->higher_is_better && best > 0 && limit > 5 * best;
  plot_add_panel(plot, NULL, (PlotAxis){"candidates", .whole = true, .from_zero = true},
                 (PlotAxis){score_label(report), .log = wide});
  points_draw(dots, plot, NULL, PLOT_POINTS);
  points_draw(records, plot, "best so far", PLOT_STEPS);
  points_draw(ancestors, plot, "ancestors", PLOT_POINTS);
  const LogEntry *seed = best_seed(history, NULL);
  const char *baseline = report->statement != NULL ? report->statement->baseline : NULL;
  draw_seed(plot, history, seed);
  if (baseline != NULL && best_seed(history, baseline) != seed)
    draw_seed(plot, history, best_seed(history, baseline));
  return plot_render(plot);
}

static NumberText score_text(const Report *report, double score) {
  return html_real(score, score < 10 ? 3 : report_by_level(report) || score < 100 ? 2 : 1);
}

void report_add_learning(Page *page, const Report *report) {
  const History *history = report->history;
  if (history == NULL) {
    report_add_gap(page, "There is no learning curve", report->no_history);
    return;
  }
  g_string_append(page->html, "<div class=\"pair\">\n");
  report_add_figure(page, FIGURE_LEARNING, learning_figure(report),
                    "Grey dots are a sample of the candidates, without the worst third. Level "
                    "lines are library heuristics in the first population.");
  uint32_t last = history->entries->len;
  while (last > 0 && !history_at(history, last)->is_record)
    last--;
  html_add(page->html,
           "<div><p>Each candidate\u2019s score on the training instances when it was admitted; %s "
           "is better. These scores are noisy, and the best were selected by them, so the curve "
           "is optimistic. Quote the verdict instead.</p>\n",
           history->higher_is_better ? "higher" : "lower");
  if (report->settings != NULL && settings_score_weights(report->settings) != NULL)
    g_string_append(page->html,
                    "<p>The score is a proxy: a mix of metrics from short runs, on which "
                    "the probing heuristics have about 1. Real runs choose the winner, so "
                    "it need not have the best score.</p>\n");
  if (last > 0)
    html_add(page->html, "<p>The best score, %s, came with candidate %s of %s.</p>\n",
             score_text(report, history_at(history, last)->score).text, html_count(last).text,
             html_count(history->entries->len).text);
  const LogEntry *seed = best_seed(history, NULL);
  if (seed != NULL)
    html_add(page->html, "<p>The best from the library was <bdi>%s</bdi>, with %s.</p>\n",
             seed->library_parents[0], score_text(report, seed->score).text);
  g_string_append(page->html, "</div>\n</div>\n");
}

static void add_generation(GString *html, const Report *report, uint32_t number) {
  const LogEntry *entry = history_at(report->history, number);
  html_add(html, "<tr class=\"%s\">", number == report->history->subject ? "own" : "other");
  html_add_number(html, html_count(number));
  html_add(html, "<td>%s</td><td>", entry->origin);
  for (size_t i = 0, shown = 0; i < 2; i++)
    if (entry->library_parents[i] != NULL || entry->parents[i] != 0)
      html_add(html, "%s<bdi>%s</bdi>", shown++ > 0 ? " and " : "",
               entry->library_parents[i] != NULL ? entry->library_parents[i]
                                                 : html_count(entry->parents[i]).text);
  g_string_append(html, "</td>");
  html_add_number(html, html_count(entry->size));
  html_add_number(html, score_text(report, entry->score));
  html_add_number(html, html_real(entry->runs, 0));
  g_string_append(html, "</tr>\n");
}

static void add_line(Page *page, const Report *report) {
  const History *history = report->history;
  GString *html = page->html;
  if (history->subject == 0) {
    report_add_gap(page, "There is no ancestry", "the heuristic is not in log.csv");
    return;
  }
  g_string_append(html, "<p>");
  if (history->subject_won)
    html_add(html, "The %s is candidate %s. ", report_title(report),
             html_count(history->subject).text);
  else
    html_add(html,
             "The %s is no candidate of the log, as the final stages tune, prune and try library "
             "heuristics. The candidate that it came from, or else the best in training, is %s. ",
             report_title(report), html_count(history->subject).text);
  g_string_append(html, "Its line of first parents, oldest first:</p>\n");
  html_open_table(html, "Ancestry", ">candidate|made by|from|>size|>score|>runs");
  g_autoptr(GArray) line = history_line(history);
  for (guint i = 0; i < line->len; i++) {
    if (i == MOST_GENERATIONS / 2 && line->len > MOST_GENERATIONS + 1) {
      html_add(html, "<tr><td></td><td colspan=\"5\">%s more generations</td></tr>\n",
               html_count(line->len - MOST_GENERATIONS).text);
      i = line->len - MOST_GENERATIONS / 2;
    }
    add_generation(html, report, g_array_index(line, uint32_t, i));
  }
  html_close_table(html);
}

static void add_operators(GString *html, const History *history) {
  g_autoptr(GArray) operators = history_operators(history);
  double total = 0;
  for (guint i = 0; i < operators->len; i++)
    total += g_array_index(operators, OperatorSummary, i).gain;
  g_string_append(html, "<h3>Which operators paid</h3>\n");
  html_open_table(html, "Operators",
                  "operator|share of the gain|>candidates|>beat their parents|>records|>ancestors");
  for (guint i = 0; i < operators->len; i++) {
    const OperatorSummary *summary = &g_array_index(operators, OperatorSummary, i);
    html_add(html, "<tr><td>%s</td><td>", summary->origin);
    html_add_bar(html, total > 0 ? summary->gain / total : 0);
    g_string_append(html, "</td>");
    html_add_number(html, html_count(summary->candidates));
    html_add_number(
        html,
        html_percent(summary->compared > 0 ? 1.0 * summary->improved / summary->compared : NAN));
    html_add_number(html, html_count(summary->records));
    html_add_number(html, html_count(summary->ancestors));
    g_string_append(html, "</tr>\n");
  }
  html_close_table(html);
  html_add(html,
           "<p class=\"note\">A record beats every score before it, and the gain is the sum of "
           "those steps after the first population.%s Ancestors count both parents. A candidate "
           "from tuning, or from widening, which tunes new terms in, stands for a whole burst of "
           "trials, so it costs far more than any other."
           "</p>\n",
           total > 0 ? "" : " This run has made none.");
}

void report_add_ancestry(Page *page, const Report *report) {
  if (report->history == NULL) {
    report_add_gap(page, "Ancestry and operators are not known", report->no_history);
    return;
  }
  add_line(page, report);
  add_operators(page->html, report->history);
}
