#include "export/outline.h"

#include "lang/print.h"
#include "lang/spelling.h"

static const char *edge_label(Primitive primitive, bool is_last) {
  if (primitive == PRIM_REWEIGHT || primitive_is(primitive, PRIMITIVE_SETTING))
    return "";
  if (primitive == PRIM_IF)
    return is_last ? "no" : "yes";
  return is_last ? "b" : "a";
}

static void add_node(GArray *outline, OutlineNode node) {
  const Expr *choice = node.choice;
  const uint32_t arity = expr_arity(choice);
  const guint index = outline->len;
  node.is_leaf = arity == 0 || expr_type(choice->args[arity - 1]) != TYPE_VARIABLE;
  g_array_append_val(outline, node);
  for (uint32_t i = 0; i < arity; i++)
    if (expr_type(choice->args[i]) == TYPE_VARIABLE)
      add_node(outline, (OutlineNode){choice->args[i], index, node.depth + 1,
                                      .edge = edge_label(choice->primitive, i + 1 == arity)});
}

GArray *outline_new(const Expr *heuristic) {
  GArray *outline = g_array_new(FALSE, FALSE, sizeof(OutlineNode));
  add_node(outline, (OutlineNode){heuristic, .edge = ""});
  return outline;
}

char **outline_label(const Expr *choice, char *(*print)(const Expr *expr)) {
  const Spelling spelling = spelling_of(choice);
  char **parts = g_new0(char *, spelling.count + 2);
  parts[0] = g_strdup(spelling.word);
  for (uint32_t i = 0, count = 1; i < spelling.count; i++)
    if (expr_type(spelling.args[i]) != TYPE_VARIABLE)
      parts[count++] = print(spelling.args[i]);
  return parts;
}

char *outline_line(const Expr *choice) {
  g_auto(GStrv) parts = outline_label(choice, print_line);
  return g_strjoinv(" ", parts);
}
