// From a grammar's forms to its rules. The language's own expander reads the patterns, so every
// spelling, definition and library name works in them, with the same checks and messages.
#include "lang/grammar_rules.h"

#include "base/number.h"
#include "base/suggest.h"
#include "lang/expand.h"
#include "lang/walk.h"

#include <math.h>
#include <string.h>

typedef struct {
  const char *word;
  bool whole, logarithmic;
} RangeKind;

static const RangeKind range_kinds[] = {{"uniform", false, false},
                                        {"log-uniform", false, true},
                                        {"whole", true, false},
                                        {"log-whole", true, true}};

static bool is_rule_name(const Sexp *form) {
  return form->word != NULL && form->word[0] == '<' && strlen(form->word) > 2 &&
         g_str_has_suffix(form->word, ">");
}

static Rule *find_rule(const Grammar *grammar, const char *name) {
  for (guint i = 0; i < grammar->rules->len; i++) {
    Rule *rule = grammar->rules->pdata[i];
    if (sexp_is_word(rule->name, name))
      return rule;
  }
  return NULL;
}

// Any expression of the type will do, as long as it is a new one.
static Expr *placeholder_new(Type type) {
  switch (type) {
  case TYPE_VARIABLE:
    return expr_new_leaf(PRIM_NOTHING);
  case TYPE_SET:
    return expr_new_leaf(PRIM_BC0);
  case TYPE_SCORE:
    return expr_new_leaf(PRIM_NET_GAIN);
  case TYPE_QUANTITY:
    return expr_new_leaf(PRIM_STEP);
  case TYPE_CONDITION:
    return EXPR(PRIM_EVERY, expr_new_number(1));
  case TYPE_COMPARISON:
    return expr_new_leaf(PRIM_LESS);
  case TYPE_SCHEME:
    return EXPR(PRIM_ADDITIVE, expr_new_number(1), expr_new_number(2));
  case TYPE_LIST:
    return EXPR(PRIM_LIST, expr_new_number(0), expr_new_number(0));
  default:
    return expr_new_number(NAN);
  }
}

static Expr *add_hole(Grammar *grammar, Hole hole, GError **error) {
  if (g_hash_table_size(grammar->holes) == GRAMMAR_MAX_NODES) {
    sexp_error(hole.form, error, "the grammar has more than %d nodes", GRAMMAR_MAX_NODES);
    return NULL;
  }
  hole.placeholder = placeholder_new(hole.rule != NULL ? hole.rule->type : TYPE_NUMBER);
  g_hash_table_insert(grammar->holes, hole.placeholder, g_memdup2(&hole, sizeof hole));
  return expr_ref(hole.placeholder);
}

static Expr *read_reference(Grammar *grammar, const Sexp *form, GError **error) {
  Rule *rule = find_rule(grammar, form->word);
  if (rule != NULL)
    return add_hole(grammar, (Hole){.form = form, .rule = rule}, error);
  Suggestion suggestion = {.word = form->word};
  for (guint i = 0; i < grammar->rules->len; i++)
    suggestion_offer(&suggestion, ((const Rule *)grammar->rules->pdata[i])->name->word);
  g_autofree char *hint = suggestion_hint(&suggestion);
  sexp_error(form, error, "there is no rule %s%s", form->word, hint);
  return NULL;
}

static bool read_real(const Sexp *form, double *value) {
  return form->word != NULL && number_parse_real(form->word, value, NULL) &&
         slot_takes_number(SLOT_SCORE, *value);
}

static bool read_range(const Sexp *form, const RangeKind *kind, Range *range, GError **error) {
  enum { LARGEST_WHOLE = 1000000000 };
  range->whole = kind->whole;
  if (form->count != 3 || !read_real(&form->items[1], &range->low) ||
      !read_real(&form->items[2], &range->high))
    return sexp_error(form, error, "write a range as (%s LOW HIGH), with two numbers", kind->word);
  if (range->low > range->high)
    return sexp_error(form, error, "this range is empty; write the lower end first");
  if (kind->logarithmic && range->low <= 0)
    return sexp_error(form, error, "the ends of a %s range must be above 0", kind->word);
  if (kind->whole && (range->low != floor(range->low) || range->high != floor(range->high) ||
                      range->low < -LARGEST_WHOLE || range->high > LARGEST_WHOLE))
    return sexp_error(form, error, "the ends of a %s range must be whole numbers from -1e9 to 1e9",
                      kind->word);
  return true;
}

static bool read_hole(const Sexp *form, void *grammar, Expr **result, GError **error) {
  if (is_rule_name(form)) {
    *result = read_reference(grammar, form, error);
    return true;
  }
  for (size_t i = 0; i < G_N_ELEMENTS(range_kinds); i++)
    if (sexp_starts_with(form, range_kinds[i].word)) {
      Hole hole = {.form = form, .logarithmic = range_kinds[i].logarithmic};
      *result = read_range(form, &range_kinds[i], &hole.range, error)
                    ? add_hole(grammar, hole, error)
                    : NULL;
      return true;
    }
  return false;
}

static bool read_type(const Sexp *form, Type *type, GError **error) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (*type = 0; (int)*type < TYPE_COUNT; ++*type) {
    if (sexp_is_word(form, type_name(*type)))
      return true;
    g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", type_name(*type));
  }
  return sexp_error(form, error, "expected the rule's type here, one of: %s", names->str);
}

static bool declare_rule(Grammar *grammar, const Sexp *form, GError **error) {
  if (!sexp_starts_with(form, "rule") || form->count < 4)
    return sexp_error(form, error,
                      "expected (rule <NAME> TYPE (WEIGHT EXPRESSION)...) or a definition");
  const Sexp *name = &form->items[1];
  if (!is_rule_name(name))
    return sexp_error(name, error, "a rule's name is written in angle brackets, as in <heuristic>");
  const Rule *earlier = find_rule(grammar, name->word);
  if (earlier != NULL)
    return sexp_error(name, error, "there is already a rule %s on line %u", name->word,
                      earlier->name->line);
  if (grammar->rules->len == GRAMMAR_MAX_RULES)
    return sexp_error(form, error, "there are more than %d rules", GRAMMAR_MAX_RULES);
  Type type = TYPE_VARIABLE;
  if (!read_type(&form->items[2], &type, error))
    return false;
  if (grammar->rules->len == 0 && type != TYPE_VARIABLE)
    return sexp_error(&form->items[2], error,
                      "the first rule gives the heuristics, so its type must be variable");
  const Rule rule = {
      .form = form, .name = name, .type = type, .alternatives = alternative_array_new()};
  g_ptr_array_add(grammar->rules, g_memdup2(&rule, sizeof rule));
  return true;
}

static bool rule_takes_type(const Rule *rule, Type type) {
  return type == rule->type || (rule->type == TYPE_SCORE && slot_takes_type(SLOT_SCORE, type)) ||
         (rule->type == TYPE_LIST && slot_takes_type(SLOT_LIST, type)) ||
         (rule->type == TYPE_QUANTITY && slot_takes_type(SLOT_QUANTITY, type));
}

typedef struct {
  Grammar *grammar;
  Expander expander;
  size_t nodes;
} RuleReader;

static bool read_alternative(RuleReader *reader, Rule *rule, const Sexp *form, GError **error) {
  if (sexp_starts_with(form, "rule"))
    return sexp_error(form, error, "a rule cannot stand inside another; is a ')' missing?");
  double weight = 0;
  if (form->count != 2 || !read_real(&form->items[0], &weight))
    return sexp_error(form, error, "write an alternative as (WEIGHT EXPRESSION), as in (1 BC0)");
  if (weight < 0)
    return sexp_error(&form->items[0], error, "a weight cannot be negative");
  g_autoptr(Expr) pattern = expand_form(&reader->expander, &form->items[1], error);
  if (pattern == NULL)
    return false;
  if (!rule_takes_type(rule, expr_type(pattern)))
    return sexp_error(&form->items[1], error, "%s must give a %s, but '%s' gives a %s",
                      rule->name->word, type_name(rule->type), sexp_head(&form->items[1]),
                      type_name(expr_type(pattern)));
  g_autoptr(GArray) sites = walk_sites(pattern);
  reader->nodes += sites->len;
  if (reader->nodes > GRAMMAR_MAX_NODES)
    return sexp_error(form, error, "the grammar has more than %d nodes", GRAMMAR_MAX_NODES);
  if (weight > 0)
    g_ptr_array_add(rule->alternatives, alternative_new(reader->grammar, weight, pattern));
  return true;
}

bool grammar_read_rules(Grammar *grammar, const Library *library, GError **error) {
  const Sexp *forms = grammar->module->forms;
  for (uint32_t i = 0; i < forms->count; i++)
    if (module_definition_of(grammar->module, &forms->items[i]) == NULL &&
        !declare_rule(grammar, &forms->items[i], error))
      return false;
  if (grammar->rules->len == 0)
    return sexp_error(forms, error, "the grammar has no rule");

  RuleReader reader = {.grammar = grammar,
                       .expander = expander_new(grammar->module, library_names(library))};
  reader.expander.hook = read_hole;
  reader.expander.hook_data = grammar;
  for (guint i = 0; i < grammar->rules->len; i++) {
    Rule *rule = grammar->rules->pdata[i];
    for (uint32_t j = 3; j < rule->form->count; j++)
      if (!read_alternative(&reader, rule, &rule->form->items[j], error))
        return false;
  }
  return expand_check_definitions(&reader.expander, error);
}
