// Drawing an outline: a row for each choice, joined to its parent's by an elbow.
#include "export/outline.h"

#include "plot/svg.h"
#include "report/html.h"

#include <string.h>

// In pixels, but for the letters of a label's line.
enum { MARGIN = 10, INDENT = 18, LINE = 15, GAP = 7, EDGE = 24, BAR = 70, PERCENT = 50 };
enum { LETTERS = 60 };

// How much of the text goes on its first line: up to a parenthesis if it can, or else a space.
static size_t line_length(const char *text) {
  if (strnlen(text, LETTERS + 1) <= LETTERS)
    return strlen(text);
  const char *end = g_strrstr_len(text, LETTERS + 1, " (");
  end = end != NULL && end > text ? end : g_strrstr_len(text, LETTERS + 1, " ");
  return end != NULL && end > text ? (size_t)(end - text) : LETTERS;
}

// Returns where its last line is, and widens `right` to hold it.
static int draw_label(GString *out, const OutlineNode *node, int left, int y, int *right) {
  svg_add_text(out, (Pixel){left, y}, "font-style=\"italic\" font-size=\"11\"", node->edge, EDGE);
  left += node->edge[0] != '\0' ? MIN(SVG_LETTER * ((int)strlen(node->edge) + 1), EDGE) : 0;
  g_autofree char *label = outline_line(node->choice);
  for (const char *rest = label;; y += LINE) {
    g_autofree char *line = g_strndup(rest, line_length(rest));
    const int x = left + (rest == label ? 0 : 2 * SVG_LETTER);
    svg_add_text(out, (Pixel){x, y}, "font-family=\"Menlo, Consolas, monospace\" font-size=\"11\"",
                 line, LETTERS * SVG_LETTER);
    *right = MAX(*right, x + SVG_LETTER * (int)strlen(line));
    rest += strlen(line);
    rest += *rest == ' ';
    if (*rest == '\0')
      return y;
  }
}

static void draw_share(GString *out, const OutlineNode *node, double share, int y) {
  svg_add_text(out, (Pixel){MARGIN + PERCENT - 8, y}, "font-size=\"11\" text-anchor=\"end\"",
               html_percent(share).text, PERCENT);
  const Pixel start = {MARGIN + PERCENT, y - 4};
  svg_add_line(out, SVG_GRID " stroke-width=\"8\"", start, (Pixel){start.x + BAR, start.y});
  svg_open_colour(out, node->is_leaf ? 0 : -1);
  svg_add_line(out, "stroke-width=\"8\"", start, (Pixel){start.x + BAR * share, start.y});
  g_string_append(out, "</g>\n");
}

char *outline_render(const GArray *outline, const double *shares) {
  g_autoptr(GString) body = g_string_new(NULL);
  g_autofree int *ends = g_new(int, outline->len);
  const int root = MARGIN + (shares != NULL ? PERCENT + BAR + INDENT : 0);
  int right = root;
  int y = MARGIN + LINE - 3;
  if (shares != NULL) {
    svg_add_text(body, (Pixel){MARGIN + PERCENT + BAR, y}, "font-size=\"11\" text-anchor=\"end\"",
                 "steps decided", PERCENT + BAR);
    y += LINE + GAP;
  }
  for (guint i = 0; i < outline->len; i++) {
    const OutlineNode *node = &g_array_index(outline, OutlineNode, i);
    const int left = root + INDENT * (int)node->depth;
    if (i > 0)
      g_string_append_printf(body, "<path " SVG_FRAME " fill=\"none\" d=\"M%d %dV%dh%d\"/>",
                             left - INDENT + 3, ends[node->parent] + 4, y - 4, INDENT - 7);
    if (shares != NULL)
      draw_share(body, node, shares[i], y);
    ends[i] = draw_label(body, node, left, y, &right);
    y = ends[i] + LINE + GAP;
  }
  return svg_finish("The heuristic as a tree", right + MARGIN, y - LINE + 3, body);
}
