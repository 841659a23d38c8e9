#include "lang/expand.h"

#include "base/number.h"
#include "lang/print.h"
#include "lang/spelling.h"

#include <math.h>
#include <string.h>

enum { MAX_RECURSION = 600, BASE_FUEL = 500000, FUEL_PER_FORM = 64, MAX_FUEL = 2 * SEXP_MAX_ITEMS };

// An expression and the form to blame if it is of the wrong kind: for a parameter, its argument.
typedef struct {
  Expr *expr;
  const Sexp *origin;
} Value;

// One use of a definition.
typedef struct Scope Scope;
struct Scope {
  const Module *module;
  const Definition *definition; // NULL outside any.
  const Value *arguments;
  uint32_t bound; // How many of them are known yet.
  const Scope *caller;
  uint32_t given; // How many the caller wrote.
};

static Value expand(Expander *expander, const Sexp *form, const Scope *scope, GError **error);

static uint32_t argument_count(const Sexp *form) {
  return form->count > 0 ? form->count - 1 : 0;
}

static bool fits(const Expr *expr, Slot slot) {
  return expr_fits(expr, slot) || (isnan(expr->number) && slot_takes_type(slot, TYPE_NUMBER));
}

bool expand_check_fit(const Expr *expr, const Sexp *form, Slot slot, const char *role,
                      GError **error) {
  if (fits(expr, slot))
    return true;
  const char *wanted = slot_info(slot)->phrase;
  if (expr->primitive == PRIM_NUMBER && !isnan(expr->number))
    return sexp_error(form, error, "%s must be %s, not %s", role, wanted,
                      number_format(expr->number).text);
  return sexp_error(form, error, "%s must be %s, but '%s' gives a %s", role, wanted,
                    sexp_head(form), type_name(expr_type(expr)));
}

static bool check_limits(const Expr *expr, const Sexp *form, GError **error) {
  if (expr->size > EXPR_MAX_SIZE)
    return sexp_error(form, error, "this expands to a size of more than %d", EXPR_MAX_SIZE);
  if (expr->depth > EXPR_MAX_DEPTH)
    return sexp_error(form, error, "this expands to a depth of more than %d", EXPR_MAX_DEPTH);
  return true;
}

static Expr *expand_argument(Expander *expander, const Sexp *form, const Scope *scope,
                             const PrimitiveInfo *info, uint32_t index, GError **error) {
  const Value value = expand(expander, form, scope, error);
  g_autoptr(Expr) expr = value.expr;
  if (expr == NULL || fits(expr, info->args[index].slot))
    return g_steal_pointer(&expr);
  g_autofree char *signature = print_signature(info);
  g_autofree char *role = g_strdup_printf("'%s' in %s", info->args[index].name, signature);
  expand_check_fit(expr, value.origin, info->args[index].slot, role, error);
  return NULL;
}

static bool check_arity(const PrimitiveInfo *info, const Sexp *form, GError **error) {
  const uint32_t given = argument_count(form);
  if (given == info->arity || (given > info->arity && (info->flags & PRIMITIVE_CHAINS) != 0))
    return true;
  g_autofree char *signature = print_signature(info);
  return sexp_error(form, error, "'%s' takes %u argument%s, not %u; write %s", info->name,
                    info->arity, info->arity == 1 ? "" : "s", given, signature);
}

static Expr *apply_callee(Expander *expander, const Callee *found, const Sexp *form,
                          const Scope *scope, GError **error) {
  const PrimitiveInfo *info = found->info;
  if (!check_arity(info, form, error))
    return NULL;
  Expr *args[PRIMITIVE_MAX_ARGS] = {0};
  for (uint32_t i = 0; i < info->arity; i++) {
    args[i] = expand_argument(expander, &form->items[i + 1], scope, info, i, error);
    if (args[i] == NULL) {
      while (i > 0)
        expr_unref(args[--i]);
      return NULL;
    }
  }
  g_autoptr(Expr) result =
      found->make != NULL ? found->make(args) : expr_new(found->primitive, args);
  for (uint32_t i = info->arity; check_limits(result, form, error); i++) {
    if (i == argument_count(form))
      return g_steal_pointer(&result);
    Expr *chained = expand_argument(expander, &form->items[i + 1], scope, info, 1, error);
    if (chained == NULL)
      break;
    result = EXPR(found->primitive, result, chained);
  }
  return NULL;
}

static bool check_call(const Definition *definition, const Sexp *call, const Scope *caller,
                       GError **error) {
  const char *name = sexp_head(call);
  for (const Scope *scope = caller; scope != NULL; scope = scope->caller)
    if (scope->definition == definition)
      return sexp_error(call, error, "'%s' is defined in terms of itself", name);
  const uint32_t given = argument_count(call);
  const uint32_t most = definition->parameter_count;
  if (given > most)
    return sexp_error(call, error, "'%s' takes %s%u argument%s, not %u", name,
                      most > 0 ? "at most " : "", most, most == 1 ? "" : "s", given);
  for (uint32_t i = given; i < most; i++)
    if (definition->parameters[i].fallback == NULL)
      return sexp_error(call, error, "'%s' needs a value for '%s', which has no default", name,
                        definition->parameters[i].name);
  return true;
}

// An argument is expanded once, where it is written. A default may use the parameters before it.
static Expr *apply_definition(Expander *expander, const Definition *definition, const Sexp *call,
                              const Scope *caller, GError **error) {
  if (!check_call(definition, call, caller, error))
    return NULL;
  g_autofree Value *arguments = g_new0(Value, definition->parameter_count + 1);
  Scope scope = {definition->module, definition, arguments, 0, caller, argument_count(call)};
  for (; scope.bound < definition->parameter_count; scope.bound++) {
    const uint32_t i = scope.bound;
    arguments[i] = i < argument_count(call)
                       ? expand(expander, &call->items[i + 1], caller, error)
                       : expand(expander, definition->parameters[i].fallback, &scope, error);
    if (arguments[i].expr == NULL)
      break;
  }
  Expr *result = NULL;
  if (scope.bound == definition->parameter_count)
    result = expand(expander, definition->body, &scope, error).expr;
  for (uint32_t i = 0; i < scope.bound; i++)
    expr_unref(arguments[i].expr);
  return result;
}

static bool starts_like_number(const char *word) {
  word += *word == '-' || *word == '+';
  word += *word == '.';
  return g_ascii_isdigit(*word);
}

static Expr *read_number(const Sexp *form, const char *word, GError **error) {
  double number = 0;
  uint64_t count = 0;
  if (!number_parse_real(word, &number, NULL)) {
    if (!number_parse_count(word, &count, NULL)) {
      sexp_error(form, error, "'%s' is not a number%s", word,
                 strchr(word, ',') != NULL
                     ? "; write a decimal point, and only spaces between arguments"
                     : "");
      return NULL;
    }
    number = (double)count;
  }
  if (slot_takes_number(SLOT_SCORE, number))
    return expr_new_number(number);
  sexp_error(form, error, "%s is out of range: numbers go from -1e30 to 1e30", word);
  return NULL;
}

static void report_unknown(const Expander *expander, const Sexp *form, const Scope *scope,
                           GError **error) {
  const Sexp *head = form->count > 0 ? &form->items[0] : form;
  if (sexp_is_word(head, "define")) {
    sexp_error(form, error, "a definition cannot stand inside another form; is a ')' missing?");
    return;
  }
  Suggestion suggestion = {.word = head->word};
  for (uint32_t i = 0; i < scope->bound; i++)
    suggestion_offer(&suggestion, scope->definition->parameters[i].name);
  for (uint32_t i = 0; i < scope->module->forms->count; i++) {
    const Definition *own = module_definition_of(scope->module, &scope->module->forms->items[i]);
    if (own != NULL)
      suggestion_offer(&suggestion, own->name);
  }
  for (GTreeNode *node = expander->names != NULL ? g_tree_node_first(expander->names) : NULL;
       node != NULL; node = g_tree_node_next(node))
    suggestion_offer(&suggestion, g_tree_node_key(node));
  g_autofree char *hint = spelling_hint(suggestion);
  sexp_error(head, error, "unknown name '%s'%s", head->word, hint);
}

static const Value *find_argument(const Scope *scope, const char *word) {
  for (uint32_t i = 0; i < scope->bound; i++)
    if (sexp_word_equal(scope->definition->parameters[i].name, word))
      return &scope->arguments[i];
  return NULL;
}

static const Definition *find_definition(const Expander *expander, const Scope *scope,
                                         const char *word) {
  const Definition *own = g_hash_table_lookup(scope->module->definitions, word);
  gpointer name = NULL;
  gpointer entry = NULL;
  GTree *names = scope->module->names != NULL ? scope->module->names : expander->names;
  if (own != NULL || names == NULL || !g_tree_lookup_extended(names, word, &name, &entry))
    return own;
  // Where a user's entry has a primitive's name, the primitive keeps its exact spelling.
  Callee callee;
  const bool is_primitive = strcmp(name, word) != 0 && spelling_find_callee(word, &callee) &&
                            strcmp(callee.info->name, word) == 0;
  return is_primitive ? NULL : entry;
}

// For a word that stands for a finished value. Takes over the value.
static Value without_arguments(Value value, const Sexp *form, GError **error) {
  if (value.expr != NULL && argument_count(form) > 0) {
    sexp_error(form, error, "'%s' takes no arguments", sexp_head(form));
    g_clear_pointer(&value.expr, expr_unref);
  }
  return value;
}

// (IfGiven parameter a b) is a if the caller gave the parameter a value, and b if it has its
// default.
static Value expand_if_given(Expander *expander, const Sexp *form, const Scope *scope,
                             GError **error) {
  const char *name = argument_count(form) == 3 ? form->items[1].word : NULL;
  const Value *argument = name != NULL ? find_argument(scope, name) : NULL;
  if (argument == NULL) {
    sexp_error(form, error, "write (IfGiven parameter a b), with a parameter of this definition");
    return (Value){NULL, form};
  }
  const uint32_t index = (uint32_t)(argument - scope->arguments);
  const bool given = index < scope->given || scope->definition->parameters[index].is_given;
  return expand(expander, &form->items[given ? 2 : 3], scope, error);
}

static Value expand_named(Expander *expander, const Sexp *form, const Scope *scope,
                          GError **error) {
  const char *word = sexp_head(form);
  if (starts_like_number(word))
    return without_arguments((Value){read_number(form, word, error), form}, form, error);
  const Value *argument = find_argument(scope, word);
  if (argument != NULL)
    return without_arguments((Value){expr_ref(argument->expr), argument->origin}, form, error);
  const Definition *definition = find_definition(expander, scope, word);
  if (definition != NULL)
    return (Value){apply_definition(expander, definition, form, scope, error), form};
  Expr *unpacked = spelling_unpack(word);
  if (unpacked != NULL)
    return without_arguments((Value){unpacked, form}, form, error);
  Callee found;
  if (spelling_find_callee(word, &found))
    return (Value){apply_callee(expander, &found, form, scope, error), form};
  if (sexp_word_equal(word, "IfGiven"))
    return expand_if_given(expander, form, scope, error);
  report_unknown(expander, form, scope, error);
  return (Value){NULL, form};
}

static Value expand(Expander *expander, const Sexp *form, const Scope *scope, GError **error) {
  Value value = {NULL, form};
  if (expander->fuel == 0 || expander->depth == MAX_RECURSION) {
    sexp_error(form, error,
               expander->fuel == 0 ? "the definitions expand to too much"
                                   : "the definitions are nested too deep");
  } else if (sexp_head(form) == NULL) {
    sexp_error(form, error, "a list must start with a name%s",
               form->count > 0 ? "; is a '(' doubled?" : "");
  } else if (expander->hook == NULL || scope->module != expander->module ||
             !expander->hook(form, expander->hook_data, &value.expr, error)) {
    expander->fuel--;
    expander->depth++;
    value = expand_named(expander, form, scope, error);
    expander->depth--;
  }
  return value;
}

Expander expander_new(const Module *module, GTree *names) {
  const size_t fuel = BASE_FUEL + FUEL_PER_FORM * sexp_weight(module->forms);
  return (Expander){.module = module, .names = names, .fuel = MIN(fuel, MAX_FUEL)};
}

// A limit can be passed deep inside a library entry, and the message must still name the text.
static Expr *trace_back(Expr *result, const Sexp *form, GError **error) {
  g_autofree char *source = g_strconcat(form->source, ":", NULL);
  if (result == NULL && error != NULL && !g_str_has_prefix((*error)->message, source))
    g_prefix_error(error, "%s%u:%u: by way of ", source, form->line, form->column);
  return result;
}

Expr *expand_form(Expander *expander, const Sexp *form, GError **error) {
  const Scope scope = {.module = expander->module};
  return trace_back(expand(expander, form, &scope, error).expr, form, error);
}

Expr *expand_definition(Expander *expander, const Definition *definition, GError **error) {
  const Sexp call = {.source = definition->form->source,
                     .line = definition->form->line,
                     .column = definition->form->column,
                     .word = (char *)definition->name};
  return trace_back(apply_definition(expander, definition, &call, NULL, error), &call, error);
}

static bool needs_arguments(const Definition *definition) {
  for (uint32_t i = 0; i < definition->parameter_count; i++)
    if (definition->parameters[i].fallback == NULL)
      return true;
  return false;
}

bool expand_check_definitions(Expander *expander, GError **error) {
  const Sexp *forms = expander->module->forms;
  for (uint32_t i = 0; i < forms->count; i++) {
    const Definition *definition = module_definition_of(expander->module, &forms->items[i]);
    if (definition == NULL || needs_arguments(definition))
      continue;
    g_autoptr(Expr) expr = expand_definition(expander, definition, error);
    if (expr == NULL)
      return false;
  }
  return true;
}
