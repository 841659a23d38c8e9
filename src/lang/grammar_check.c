// What can only be known of a grammar as a whole: that its rules end, and which numbers they give.
#include "lang/grammar_rules.h"

#include "base/number.h"
#include "lang/walk.h"

#include <math.h>

static const Extent endless = {UINT32_MAX, UINT32_MAX};
static const Range no_constants = {INFINITY, -INFINITY, true};

static Extent measure(const Alternative *alternative) {
  uint64_t size = alternative->pattern->size;
  uint32_t below = 0;
  for (guint i = 0; i < alternative->uses->len; i++) {
    const Use use = g_array_index(alternative->uses, Use, i);
    if (use.hole->rule == NULL)
      continue;
    const Extent least = use.hole->rule->least;
    if (least.size == endless.size)
      return endless;
    size += (uint64_t)use.copies * (least.size - use.hole->placeholder->size);
    below = MAX(below, least.depth);
  }
  // The whole depth of the pattern is counted, so that even a rule that only names another uses
  // some up, and no derivation can go on for ever.
  return (Extent){(uint32_t)MIN(size, EXPR_MAX_SIZE + 1), alternative->pattern->depth + below};
}

static Range constants_of(const Grammar *grammar, const Expr *pattern) {
  const Hole *hole = g_hash_table_lookup(grammar->holes, pattern);
  if (hole != NULL)
    return hole->rule != NULL ? hole->rule->constants : hole->range;
  if (pattern->primitive != PRIM_NUMBER)
    return no_constants;
  return (Range){pattern->number, pattern->number, pattern->number == floor(pattern->number)};
}

// Returns whether anything new was learnt.
static bool update_rule(const Grammar *grammar, Rule *rule) {
  const Rule before = *rule;
  for (guint i = 0; i < rule->alternatives->len; i++) {
    Alternative *alternative = rule->alternatives->pdata[i];
    const Extent least = alternative->least = measure(alternative);
    if (least.size < rule->least.size ||
        (least.size == rule->least.size && least.depth < rule->least.depth))
      rule->least = least;
    const Range range = constants_of(grammar, alternative->pattern);
    rule->constants =
        (Range){MIN(rule->constants.low, range.low), MAX(rule->constants.high, range.high),
                rule->constants.whole && range.whole};
  }
  return rule->least.size != before.least.size || rule->least.depth != before.least.depth ||
         rule->constants.low != before.constants.low ||
         rule->constants.high != before.constants.high ||
         rule->constants.whole != before.constants.whole;
}

static void update_rules(const Grammar *grammar) {
  for (guint i = 0; i < grammar->rules->len; i++) {
    Rule *rule = grammar->rules->pdata[i];
    rule->least = endless;
    rule->constants = no_constants;
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (guint i = grammar->rules->len; i-- > 0;)
      changed |= update_rule(grammar, grammar->rules->pdata[i]);
  }
}

// A rule may be endless only through another. Following such needs leads to the one to mend.
static const Rule *find_cause(const Rule *rule) {
  for (int step = 0; step < GRAMMAR_MAX_RULES && rule->alternatives->len > 0; step++) {
    const GArray *uses = ((const Alternative *)rule->alternatives->pdata[0])->uses;
    for (guint i = 0; i < uses->len; i++) {
      const Rule *needed = g_array_index(uses, Use, i).hole->rule;
      if (needed != NULL && needed->least.size == endless.size) {
        rule = needed;
        break;
      }
    }
  }
  return rule;
}

static bool check_ends(const Rule *rule, GError **error) {
  if (rule->least.size == endless.size) {
    const Rule *cause = find_cause(rule);
    return sexp_error(
        cause->name, error,
        "%s can never end; give it an alternative of weight above 0 that does not lead back to it",
        cause->name->word);
  }
  if (rule->least.size > EXPR_MAX_SIZE || rule->least.depth > EXPR_MAX_DEPTH)
    return sexp_error(rule->name, error, "even the smallest %s is past size %d or depth %d",
                      rule->name->word, EXPR_MAX_SIZE, EXPR_MAX_DEPTH);
  return true;
}

static bool check_constants(const Grammar *grammar, const Site *site, GError **error) {
  const Hole *hole = g_hash_table_lookup(grammar->holes, site->node);
  const Range range = constants_of(grammar, site->node);
  const SlotInfo *slot = slot_info(site->slot);
  if (hole == NULL || range.low > range.high ||
      (range.low >= slot->minimum && range.high <= slot->maximum && (range.whole || !slot->whole)))
    return true;
  const PrimitiveInfo *parent = primitive_info(site->parent->primitive);
  return sexp_error(hole->form, error, "'%s' of %s must be %s, but '%s' gives %s from %s to %s",
                    parent->args[site->argument].name, parent->name, slot->phrase,
                    sexp_head(hole->form), range.whole ? "whole numbers" : "fractional numbers",
                    number_format(range.low).text, number_format(range.high).text);
}

static bool check_rule_constants(const Grammar *grammar, const Rule *rule, GError **error) {
  for (guint i = 0; i < rule->alternatives->len; i++) {
    g_autoptr(GArray) sites =
        walk_sites(((const Alternative *)rule->alternatives->pdata[i])->pattern);
    for (guint j = 1; j < sites->len; j++)
      if (!check_constants(grammar, &g_array_index(sites, Site, j), error))
        return false;
  }
  return true;
}

static void add_start(Grammar *grammar, Slot slot, double weight, const Expr *pattern) {
  Alternative *start = alternative_new(grammar, weight, pattern);
  start->least = measure(start);
  g_ptr_array_add(grammar->by_slot[slot], start);
}

// Files what the pattern writes in each slot, and adds the rules that it names to `reached`.
static void index_pattern(Grammar *grammar, const Expr *pattern, double share, GPtrArray *reached) {
  const Hole *hole = g_hash_table_lookup(grammar->holes, pattern);
  if (hole != NULL) {
    if (hole->rule != NULL && !g_ptr_array_find(reached, hole->rule, NULL))
      g_ptr_array_add(reached, hole->rule);
    return;
  }
  const PrimitiveInfo *info = primitive_info(pattern->primitive);
  for (uint32_t i = 0; i < info->arity; i++) {
    if (info->args[i].slot != SLOT_VARIABLE)
      add_start(grammar, info->args[i].slot, share, pattern->args[i]);
    index_pattern(grammar, pattern->args[i], share, reached);
  }
}

// Rules that the first cannot reach are left out, so that a weight of 0 also holds for mutation.
static void index_slots(Grammar *grammar) {
  g_autoptr(GPtrArray) reached = g_ptr_array_new();
  g_ptr_array_add(reached, grammar->rules->pdata[0]);
  for (guint i = 0; i < reached->len; i++) {
    const GPtrArray *alternatives = ((const Rule *)reached->pdata[i])->alternatives;
    double total = 0;
    for (guint j = 0; j < alternatives->len; j++)
      total += ((const Alternative *)alternatives->pdata[j])->weight;
    for (guint j = 0; j < alternatives->len; j++) {
      const Alternative *alternative = alternatives->pdata[j];
      if (i == 0)
        add_start(grammar, SLOT_VARIABLE, alternative->weight, alternative->pattern);
      index_pattern(grammar, alternative->pattern, alternative->weight / total, reached);
    }
  }
}

bool grammar_check_rules(Grammar *grammar, GError **error) {
  update_rules(grammar);
  for (guint i = 0; i < grammar->rules->len; i++)
    if (!check_ends(grammar->rules->pdata[i], error) ||
        !check_rule_constants(grammar, grammar->rules->pdata[i], error))
      return false;
  index_slots(grammar);
  return true;
}
