// A heuristic as a tree of its choices. Sets, scores and tests belong to their choice's label,
// since as nodes of their own they would bury the decisions.
#pragma once

#include "lang/expr.h"

typedef struct {
  const Expr *choice; // Borrowed.
  guint parent;       // An index. The root is its own parent.
  guint depth;        // 0 at the root.
  const char *edge;   // What the parent calls it, such as "yes" or "b". May be empty.
  bool is_leaf;
} OutlineNode;

// An OutlineNode for each choice, each before its alternatives: the order of branches_count().
GArray *outline_new(const Expr *heuristic);

// The word of a choice, and those of its arguments that are not choices, each as `print` gives it.
// The caller frees the result with g_strfreev().
char **outline_label(const Expr *choice, char *(*print)(const Expr *expr));

// The same on one line. The caller frees it.
char *outline_line(const Expr *choice);

// An <svg> element of the indented tree. `shares`, which may be NULL, has a bar's length from 0 to
// 1 for each node. The caller frees the result.
char *outline_render(const GArray *outline, const double *shares);
