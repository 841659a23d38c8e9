// What each part of the winner is worth.
#include "report/page.h"

void report_add_parts(Page *page, const Report *report) {
  if (report->parts == NULL || report->parts->len == 0)
    return;
  GString *html = page->html;
  g_string_append(html, "<h3>What each part is worth</h3>\n");
  html_open_table(html, "Parts", "without|>score|>95% interval");
  for (guint i = 0; i < report->parts->len; i++) {
    const PartWorth *worth = &g_array_index(report->parts, PartWorth, i);
    html_add(html, "<tr><td class=\"part\"><code>%s</code></td>", worth->part);
    html_add_number(html, html_real(worth->loss.value, 2));
    html_add(html, "<td class=\"number\">%s to %s</td></tr>\n", html_real(worth->loss.low, 2).text,
             html_real(worth->loss.high, 2).text);
  }
  html_close_table(html);
  html_add(html,
           "<p class=\"note\">The training score without one part, over that of the whole, in %s "
           "runs of each; above 1 the part helps. Dots stand for what stays. The other constants "
           "were not tuned again, and runs were ended early, so a large figure may be far larger."
           "</p>\n",
           html_count(g_array_index(report->parts, PartWorth, 0).runs).text);
}
