// The last section: commands to paste, and the settings that they rest on.
#include "report/page.h"

#include "base/shell.h"

// The paths are absolute, so that a command works from any folder.
static char *word_for(const Report *report, const char *suffix) {
  g_autofree char *path = g_strconcat(report->folder, suffix, NULL);
  return shell_word(path);
}

#define COMMAND(words) "<pre class=\"command\"><code>flipsmith " words "</code></pre>\n"

void report_add_commands(Page *page, const Report *report) {
  GString *html = page->html;
  g_autofree char *folder = word_for(report, "");
  g_autofree char *config = word_for(report, "/config.yaml");
  g_autofree char *again = word_for(report, "-again");
  if (report->config == NULL) {
    report_add_gap(page, "The run cannot be repeated", report->no_config);
  } else {
    const bool timed = report->settings != NULL && report->settings->budget.time > 0;
    html_add(html, "<p>%s</p>\n" COMMAND("discover %s --out %s"),
             timed ? "This starts it anew. Its budget is a time, so the result will differ."
                   : "With the same instances, library and version of flipsmith, this gives the "
                     "same result on any machine.",
             config, again);
    if (report->no_config != NULL)
      report_add_gap(page, "This version cannot read its settings", report->no_config);
  }
  if (report->unfinished)
    html_add(
        html,
        "<p>If it was interrupted, this continues it.</p>\n" COMMAND("discover --resume --out %s"),
        folder);
  if (report->winner != NULL)
    html_add(html,
             "<p>This writes the %s as a solver in C.</p>\n" COMMAND(
                 "export %s --format c &gt; solver.c"),
             report_title(report), folder);
  if (report->config != NULL)
    html_add(html,
             "<details><summary>Every setting: config.yaml</summary>\n"
             "<pre tabindex=\"0\"><code>%s</code></pre></details>\n",
             report->config);
}
