// The frame of the page, and the pieces that its sections share.
#include "report/parts.h"

#include "base/builtin.h"
#include "base/text.h"

#include <string.h>

const char *const report_figure_names[FIGURE_COUNT] = {
    "ratios.svg",    "tree.svg",     "lengths.svg", "levels.svg",
    "distances.svg", "learning.svg", "metrics.svg"};

static const struct {
  const char *id, *link, *heading;
  void (*add)(Page *page, const Report *report);
} sections[] = {
    {"verdict", "Verdict", "Is it better than the hand-made heuristics?", report_add_verdict},
    {"heuristic", "Heuristic", "The heuristic", report_add_heuristic},
    {"lengths", "Run lengths", "Run lengths", report_add_lengths},
    {"learning", "Learning", "The learning curve", report_add_learning},
    {"ancestry", "Ancestry", "Ancestry and operators", report_add_ancestry},
    {"metrics", "Metrics", "Depth, mobility and coverage", report_add_metrics},
    {"repeat", "Repeat", "Repeating the run", report_add_commands},
};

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
    return report->settings->fitness.measure == MEASURE_LEVEL;
  return report->statement != NULL && report->statement->by_level;
}

const char *report_title(const Report *report) {
  return report->unfinished ? "leader" : "winner";
}

const char *report_subject_name(const Report *report, guint subject) {
  return subject == 0 ? report_title(report) : survey_subject(report->survey, subject)->name;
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

// What the last stage trained on, in short. config.yaml has the rest.
static void add_family(GString *html, const Source *source) {
  const guint paths = g_strv_length(source->instances);
  g_autofree char *first = paths > 0 ? g_path_get_basename(source->instances[0]) : NULL;
  // The generator's seed would be taken for the run's.
  g_autofree char *family = generator_describe(&source->generate);
  g_auto(GStrv) halves = g_regex_split_simple(" seed=\\d+", family, 0, 0);
  g_autofree char *unseeded = g_strjoinv("", halves);
  g_autoptr(GString) text = g_string_new(first);
  if (paths > 1)
    g_string_append_printf(text, " and %u more", paths - 1);
  if (source->generate.count > 0)
    g_string_append_printf(text, "%s%s", paths > 0 ? " and " : "", unseeded);
  g_autofree char *printable = text_printable(text->str);
  html_add(html, "<span>trained on <bdi>%s</bdi></span> ", printable);
}

static void add_facts(GString *html, const Report *report) {
  const History *history = report->history;
  const uint64_t candidates = report->statement != NULL ? report->statement->candidates
                              : history != NULL         ? history->births->len
                                                        : 0;
  g_string_append(html, "<p class=\"facts\">");
  if (report->unfinished)
    g_string_append(html, "<strong>Unfinished: still going, or interrupted</strong> ");
  if (report->settings != NULL)
    add_family(html, &report->settings->stages[report->settings->stage_count - 1].source);
  if (candidates > 0)
    html_add(html, "<span>%s candidate%s</span> ", html_count(candidates).text,
             html_plural(candidates));
  if (report->settings != NULL)
    html_add(html, "<span>seed %" G_GUINT64_FORMAT "</span>", report->settings->seed);
  g_string_append(html, "</p>\n");
}

// The policy keeps a browser from running or fetching anything, whatever the page might hold.
static void add_head(GString *html, const Report *report) {
  g_autofree char *name = text_printable(report->name);
  html_add(html,
           "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
           "<meta http-equiv=\"Content-Security-Policy\" "
           "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
           "<title>%s: flipsmith report</title>\n",
           name);
  g_string_append_printf(html, "<style>\n%s</style>\n</head>\n<body>\n",
                         builtin_find("src/report", "report", ".css")->text);
  html_add(html, "<header>\n<p class=\"brand\">flipsmith discovery report</p>\n<h1>%s</h1>\n",
           name);
  add_facts(html, report);
  g_string_append(html, "<nav>");
  for (size_t i = 0; i < G_N_ELEMENTS(sections); i++)
    html_add(html, "<a href=\"#%s\">%s</a> ", sections[i].id, sections[i].link);
  g_string_append(html, "</nav>\n</header>\n<main>\n");
}

Page report_render(const Report *report) {
  Page page = {.html = g_string_new(NULL)};
  add_head(page.html, report);
  for (size_t i = 0; i < G_N_ELEMENTS(sections); i++) {
    html_add(page.html, "<section id=\"%s\">\n<h2>%s</h2>\n", sections[i].id, sections[i].heading);
    sections[i].add(&page, report);
    g_string_append(page.html, "</section>\n");
  }
  g_string_append(page.html, "</main>\n</body>\n</html>\n");
  return page;
}

void page_clear(Page *page) {
  g_string_free(page->html, TRUE);
  for (size_t i = 0; i < FIGURE_COUNT; i++)
    g_free(page->figures[i]);
}
