#include "report/page.h"

#include "base/text.h"

#include <string.h>

const char *const report_figure_names[FIGURE_COUNT] = {
    "ratios.svg",    "tree.svg",     "lengths.svg", "levels.svg",
    "distances.svg", "learning.svg", "metrics.svg", "sizes.svg"};

void page_clear(Page *page) {
  g_string_free(page->html, TRUE);
  for (size_t i = 0; i < FIGURE_COUNT; i++)
    g_free(page->figures[i]);
}

void report_add_gap(Page *page, const char *what, const char *reason) {
  g_autofree char *printable = text_printable(reason != NULL ? reason : "no reason is known");
  html_add(page->html, "<p class=\"gap\">%s: <bdi>%s</bdi>.</p>\n", what, printable);
}

void report_add_download(Page *page, Figure figure, char *svg) {
  page->figures[figure] = svg;
  g_autofree char *encoded = g_base64_encode((const guchar *)svg, strlen(svg));
  g_string_append_printf(page->html,
                         "<a class=\"save\" download=\"%s\" href=\"data:image/svg+xml;base64,%s\">"
                         "Save %s</a>",
                         report_figure_names[figure], encoded, report_figure_names[figure]);
}

void report_add_figure(Page *page, Figure figure, char *svg, const char *caption) {
  g_string_append_printf(page->html, "<figure>\n%s", svg);
  html_add(page->html, "<figcaption>%s ", caption);
  report_add_download(page, figure, svg);
  g_string_append(page->html, "</figcaption></figure>\n");
}

bool report_by_level(const Report *report) {
  if (report->settings != NULL)
    return fitness_is_anytime(&report->settings->fitness);
  return report->statement != NULL && report->statement->by_level;
}

bool report_by_score(const Report *report) {
  if (report->settings != NULL)
    return report->settings->fitness.measure == MEASURE_SCORE;
  return report->statement != NULL && report->statement->by_score;
}

const char *report_level_unit(const Report *report) {
  return report_by_score(report) ? "millionths of the score lost" : "broken clauses";
}

const char *report_length_unit(const Report *report) {
  return report_by_score(report) ? "microseconds of work" : "flips";
}

const char *report_title(const Report *report) {
  return report->unfinished ? "leader" : "winner";
}

const char *report_subject_name(const Report *report, guint subject) {
  return subject == 0 ? report_title(report)
                      : baseline_runs_subject(report->baselines, subject)->name;
}

void report_open_subject_row(Page *page, const Report *report, guint subject) {
  html_add(page->html, "<tr class=\"%s\"><td><bdi>%s</bdi></td>", subject == 0 ? "own" : "other",
           report_subject_name(report, subject));
}

char *report_describe_instances(uint64_t count, Role role) {
  if (role == ROLE_SPARE)
    return g_strdup_printf("%s new instance%s from the run\u2019s generator",
                           html_count(count).text, html_plural(count));
  const bool held_out = role == ROLE_TEST || role == ROLE_VALIDATION;
  return g_strdup_printf("%s %sinstance%s%s", html_count(count).text,
                         role == ROLE_TEST         ? "test "
                         : role == ROLE_VALIDATION ? "validation "
                         : role == ROLE_UNUSED     ? ""
                                                   : "training ",
                         html_plural(count),
                         held_out              ? " that served neither training nor selection"
                         : role == ROLE_UNUSED ? " that it may have been trained on"
                                               : "");
}
