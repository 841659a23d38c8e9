#include "gp/parts.h"

#include "base/number.h"
#include "gp/sites.h"
#include "gp/terms.h"
#include "lang/print.h"
#include "lang/simplify.h"
#include "lang/traits.h"

static void part_clear(gpointer data) {
  Part *part = data;
  g_free(part->text);
  expr_unref(part->without);
}

// Whether the site is all of a key but for a factor, without which it would rank the same way.
static bool is_scaled_key(const Site *site) {
  const Expr *factor = site->parent->args[0];
  return site->parent->primitive == PRIM_MULTIPLY && site->argument == 1 &&
         factor->primitive == PRIM_NUMBER && factor->number > 0 &&
         sites_parent(site)->slot == SLOT_KEY && !traits_ranks_highest_first(site->node);
}

// What is lost if the site takes its parent's place, or NULL if that is not one part.
static char *describe_loss(const Site *kept) {
  const Expr *parent = kept->parent;
  if (terms_is_sum(parent)) {
    const Expr *term = parent->args[1 - kept->argument];
    const bool keeps_sign = kept->argument == 0 || parent->primitive == PRIM_ADD;
    return keeps_sign && !terms_is_sum(term) ? print_line(term) : NULL;
  }
  if (is_scaled_key(kept))
    return g_strdup_printf("(* %s ...)", number_format(parent->args[0]->number).text);
  if (expr_type(kept->node) != expr_type(parent) ||
      slot_takes_type(SLOT_SCORE, expr_type(parent)) || expr_type(parent) == TYPE_LIST)
    return NULL;
  GString *text = g_string_new("(");
  g_string_append(text, primitive_info(parent->primitive)->name);
  for (uint32_t i = 0; i < expr_arity(parent); i++) {
    g_autofree char *argument = i == kept->argument ? g_strdup("...") : print_line(parent->args[i]);
    g_string_append_printf(text, " %s", argument);
  }
  return g_string_free(g_string_append_c(text, ')'), FALSE);
}

static bool is_listed(const GArray *parts, const Expr *without) {
  for (guint i = 0; i < parts->len; i++)
    if (expr_equal(g_array_index(parts, Part, i).without, without))
      return true;
  return false;
}

GArray *parts_list(const Expr *heuristic) {
  GArray *parts = g_array_new(FALSE, FALSE, sizeof(Part));
  g_array_set_clear_func(parts, part_clear);
  g_autoptr(GArray) sites = walk_sites(heuristic);
  for (guint i = 1; i < sites->len; i++) {
    const Site *site = &g_array_index(sites, Site, i);
    g_autofree char *text = describe_loss(site);
    if (text == NULL)
      continue;
    g_autoptr(Expr) lifted = sites_replace(sites, sites_parent(site), site->node);
    g_autoptr(Expr) without = simplify(lifted);
    if (expr_equal(without, heuristic) || is_listed(parts, without))
      continue;
    const Part part = {g_steal_pointer(&text), g_steal_pointer(&without)};
    g_array_append_val(parts, part);
  }
  return parts;
}
