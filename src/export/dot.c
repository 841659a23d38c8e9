#include "export/dot.h"

#include "base/text.h"
#include "export/outline.h"
#include "lang/print.h"

#include <string.h>

static void append_escaped(GString *dot, const char *text) {
  for (; *text != '\0'; text++) {
    if (*text == '\n')
      g_string_append(dot, "\\l");
    else if (*text == '&') // Graphviz reads HTML entities even in a quoted string.
      g_string_append(dot, "&amp;");
    else
      g_string_append_printf(dot, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
  }
}

static void append_label(GString *dot, const Expr *choice) {
  enum { MAX_SHARED_LINE = 40 };
  g_auto(GStrv) parts = outline_label(choice, print_pretty);
  g_autofree char *line = g_strjoinv(" ", parts);
  g_autofree char *lines = g_strjoinv("\n", parts);
  const bool is_long = strlen(line) > MAX_SHARED_LINE;
  append_escaped(dot, is_long ? lines : line);
  g_string_append(dot, is_long ? "\\l" : "");
}

static void append_node(GString *dot, const OutlineNode *node, guint index) {
  if (index > 0)
    g_string_append_printf(dot, "  n%u -> n%u [label=\" %s\"];\n", node->parent, index, node->edge);
  g_string_append_printf(dot, "  n%u [label=\"", index);
  append_label(dot, node->choice);
  g_string_append(dot, node->is_leaf ? "\", style=\"rounded,filled\"];\n" : "\"];\n");
}

char *dot_render(const Expr *heuristic, const char *title) {
  GString *dot = g_string_new("digraph heuristic {\n  graph [label=\"");
  g_autofree char *printable = text_printable(title);
  append_escaped(dot, printable);
  g_string_append(dot,
                  "\", labelloc=t, ordering=out, fontname=Helvetica];\n"
                  "  node [shape=box, fillcolor=\"#e3edf7\", fontname=Helvetica, fontsize=11];\n"
                  "  edge [fontname=Helvetica, fontsize=10];\n");
  g_autoptr(GArray) outline = outline_new(heuristic);
  for (guint i = 0; i < outline->len; i++)
    append_node(dot, &g_array_index(outline, OutlineNode, i), i);
  g_string_append(dot, "}\n");
  return g_string_free(dot, FALSE);
}
