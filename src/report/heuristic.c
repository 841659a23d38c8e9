// The winner as a tree with the share of each branch, as text, and the meaning of its words.
#include "report/page.h"

#include "export/outline.h"
#include "lang/pac.h"
#include "lang/print.h"

// Deeper nodes are indented no further, so that a narrow screen keeps room for their labels.
enum { DEEPEST_INDENT = 10 };

// NULL unless the baseline runs have counted this very tree.
static const Branch *branches_of(const Report *report, const GArray *outline) {
  const GArray *branches = report->baselines != NULL ? report->baselines->branches : NULL;
  if (branches == NULL || branches->len != outline->len)
    return NULL;
  return g_array_index(branches, Branch, 0).steps > 0 ? (const Branch *)branches->data : NULL;
}

// An outer request replaces an inner one, so only the outermost Reweight updates anything.
static bool owns_updates(const GArray *outline, guint index) {
  const OutlineNode *nodes = (const OutlineNode *)outline->data;
  bool owns = nodes[index].choice->primitive == PRIM_REWEIGHT;
  while (owns && index > 0) {
    index = nodes[index].parent;
    owns = nodes[index].choice->primitive != PRIM_REWEIGHT;
  }
  return owns;
}

// A browser breaks the line between the pieces if it can, rather than within a term.
static void add_label(GString *html, const char *label) {
  g_auto(GStrv) pieces = g_regex_split_simple(" (?=\\()|(?<=\\)) ", label, 0, 0);
  g_string_append(html, "<code>");
  for (char **piece = pieces; *piece != NULL; piece++)
    html_add(html, "%s<span>%s</span>", piece == pieces ? "" : " ", *piece);
  g_string_append(html, "</code>");
}

static void add_node(GString *html, const GArray *outline, guint index, const Branch *branches) {
  const OutlineNode *node = &g_array_index(outline, OutlineNode, index);
  g_autofree char *label = outline_line(node->choice);
  html_add(html, "<li><div class=\"%s\"><span class=\"label\">", node->is_leaf ? "leaf" : "fork");
  if (node->edge[0] != '\0')
    html_add(html, "<i>%s</i> ", node->edge);
  add_label(html, label);
  if (branches != NULL) {
    const Branch *branch = &branches[index];
    const double total = (double)branches[0].steps;
    if (owns_updates(outline, index))
      html_add(html, " <small>updates the weights in %s of all steps</small>",
               html_percent((double)branch->updates / total).text);
    if (node->is_leaf && branch->idle > 0)
      html_add(html, " <small>flips nothing in %s of all steps</small>",
               html_percent((double)branch->idle / total).text);
  }
  g_string_append(html, "</span>");
  if (branches != NULL)
    html_add_bar(html, (double)branches[index].steps / (double)branches[0].steps);
  g_string_append(html, "</div>");
}

static void add_tree(GString *html, const GArray *outline, const Branch *branches) {
  const OutlineNode *nodes = (const OutlineNode *)outline->data;
  g_string_append(html, "<ul class=\"tree\">\n");
  for (guint i = 0; i < outline->len; i++) {
    add_node(html, outline, i, branches);
    if (!nodes[i].is_leaf) {
      g_string_append(html, nodes[i].depth < DEEPEST_INDENT ? "<ul>\n" : "<ul class=\"deep\">\n");
      continue;
    }
    g_string_append(html, "</li>\n");
    for (guint open = nodes[i].depth; open > (i + 1 < outline->len ? nodes[i + 1].depth : 0);
         open--)
      g_string_append(html, "</ul></li>\n");
  }
  g_string_append(html, "</ul>\n");
}

static bool has_lettered_edges(const GArray *outline) {
  for (guint i = 0; i < outline->len; i++)
    if (g_str_equal(g_array_index(outline, OutlineNode, i).edge, "a"))
      return true;
  return false;
}

static void add_tree_figure(Page *page, const Report *report) {
  g_autoptr(GArray) outline = outline_new(report->winner);
  const Branch *branches = branches_of(report, outline);
  g_autofree double *shares = branches != NULL ? g_new(double, outline->len) : NULL;
  for (guint i = 0; branches != NULL && i < outline->len; i++)
    shares[i] = (double)branches[i].steps / (double)branches[0].steps;
  g_string_append(page->html, "<h3>As a tree</h3>\n<figure class=\"wide\">\n");
  add_tree(page->html, outline, branches);
  g_string_append(page->html, "<figcaption>");
  if (branches != NULL)
    html_add(page->html,
             "How often each branch decided the flip, in %s steps. A branch that was evaluated but "
             "lost does not count, so the leaves add up to 100%%. ",
             html_count(branches[0].steps).text);
  if (has_lettered_edges(outline))
    g_string_append(page->html,
                    "The letters <i>a</i> and <i>b</i> mark the first and the second of "
                    "the two variables that a node chooses between. ");
  report_add_download(page, FIGURE_TREE, outline_render(outline, shares));
  g_string_append(page->html, "</figcaption></figure>\n");
  if (branches == NULL)
    report_add_gap(page, "How often each branch decides was not measured",
                   report->baselines != NULL ? "the effort did not reach that far"
                                             : report->no_baselines);
}

static void add_glossary(GString *html, const Expr *winner) {
  g_string_append(html, "<details><summary>What its words mean</summary>\n<dl class=\"words\">\n");
  for (Primitive primitive = 0; primitive < PRIM_COUNT; primitive++) {
    const PrimitiveInfo *info = primitive_info(primitive);
    if (primitive == PRIM_NUMBER || !g_ascii_isalpha(info->name[0]) ||
        !expr_contains(winner, primitive))
      continue;
    g_autofree char *signature = print_signature(info);
    html_add(html, "<dt><code>%s</code></dt><dd>%s</dd>\n", signature, info->meaning);
  }
  g_string_append(html, "</dl></details>\n");
}

void report_add_heuristic(Page *page, const Report *report) {
  if (report->winner == NULL) {
    report_add_gap(page, "There is no heuristic to show", report->no_winner);
    return;
  }
  g_autofree char *text = print_pretty(report->winner);
  html_add(page->html,
           "<p>At each step, this expression chooses the variable to flip. It has size %u. %s</p>\n"
           "<pre tabindex=\"0\"><code>%s</code></pre>\n",
           report->winner->size,
           pac_is_provable(report->winner)
               ? "Its random walk makes sure that it solves any satisfiable formula in the end."
               : "There is no proof that it solves every satisfiable formula in the end.",
           text);
  add_glossary(page->html, report->winner);
  add_tree_figure(page, report);
  report_add_parts(page, report);
}
