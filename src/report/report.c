// The frame of the page.
#include "report/report.h"

#include "base/builtin.h"
#include "base/text.h"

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
                              : history != NULL         ? history->entries->len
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
