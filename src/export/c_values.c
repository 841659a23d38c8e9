#include "export/c_values.h"

#include <string.h>

typedef struct Scope Scope;
struct Scope {
  const Bundle *bundle;
  GHashTable *facts;
  const Item *function;
  const Scope *caller; // If not NULL, the parameters are those of one call,
  Tokens arguments;    // which has these.
  guint depth;
};

enum { DEEPEST = 16 };

static const Values unknown = {.known = false};

static Values evaluate(const Scope *scope, Tokens expression);

void values_add(Values *values, gint64 value) {
  for (guint i = 0; i < values->count; i++)
    if (values->at[i] == value)
      return;
  values->known &= values->count < MOST_VALUES;
  if (values->known)
    values->at[values->count++] = value;
}

static Values just(gint64 value) {
  return (Values){true, 1, {value}};
}

static Values either(Values a, Values b) {
  a.known &= b.known;
  for (guint i = 0; i < b.count; i++)
    values_add(&a, b.at[i]);
  return a;
}

bool values_are(Values values, bool truth) {
  for (guint i = 0; i < values.count; i++)
    values.known &= (values.at[i] != 0) == truth;
  return values.known && values.count > 0;
}

// ---- Operators

// From the loosest to the tightest.
static const char *const operators[] = {"||",    "&&",        "|",     "^",   "&",
                                        "== !=", "< <= > >=", "<< >>", "+ -", "* / %"};

// Types are not tracked, so it gives up wherever the sign or the width could matter.
static bool apply(const char *sign, gint64 x, gint64 y, gint64 *result) {
  const bool twice = sign[1] == sign[0];
  if (sign[0] == '&' || sign[0] == '|') {
    *result = sign[0] == '&' ? (twice ? x && y : x & y) : (twice ? x || y : x | y);
    return true;
  }
  const bool shifts = twice && sign[0] != '=';
  if (x < 0 || y < 0 || x > INT32_MAX || y > (shifts ? 30 : INT32_MAX))
    return false;
  const bool equal = sign[1] == '=' && x == y;
  switch (sign[0]) {
  case '<':
    *result = shifts ? x << y : x < y || equal;
    break;
  case '>':
    *result = shifts ? x >> y : x > y || equal;
    break;
  case '=':
  case '!':
    *result = equal == (sign[0] == '=');
    break;
  case '+':
  case '-':
    *result = sign[0] == '+' ? x + y : x - y;
    break;
  case '/':
  case '%':
    *result = y == 0 ? -1 : sign[0] == '/' ? x / y : x % y;
    break;
  default:
    *result = sign[0] == '*' ? x * y : x ^ y;
  }
  return *result >= 0 && *result <= INT32_MAX;
}

static Values evaluate_binary(const Scope *scope, Tokens whole, const Token *sign) {
  const Values left = evaluate(scope, (Tokens){whole.from, sign});
  if (!left.known)
    return unknown;
  const bool logical = token_is_among(sign, "&& ||");
  if (logical && values_are(left, token_is(sign, "||")))
    return just(token_is(sign, "||"));
  const Values right = evaluate(scope, (Tokens){sign + 1, whole.to});
  Values results = {.known = right.known};
  for (guint i = 0; i < left.count * right.count; i++) {
    gint64 result = 0;
    results.known &=
        apply(sign->text, left.at[i / right.count], right.at[i % right.count], &result);
    values_add(&results, result);
  }
  return results;
}

// `sign` is "!", "~" or the bracket that opens a cast.
static Values evaluate_unary(const Scope *scope, const Token *sign, Tokens operand) {
  const Values values = evaluate(scope, operand);
  Values results = {.known = values.known};
  for (guint i = 0; i < values.count; i++) {
    const gint64 x = values.at[i];
    results.known &= !token_is(sign, "(") || (x >= 0 && x <= INT32_MAX);
    values_add(&results, token_is(sign, "!") ? !x : token_is(sign, "~") ? ~x : x);
  }
  return results;
}

static Values evaluate_choice(const Scope *scope, Tokens whole, const Token *question) {
  const Values test = evaluate(scope, (Tokens){whole.from, question});
  const Tokens yes = {question + 1, tokens_find((Tokens){question, whole.to}, ":")};
  if (!test.known || tokens_find(yes, "?") < yes.to)
    return unknown;
  const Values none = {.known = true};
  return either(values_are(test, false) ? none : evaluate(scope, yes),
                values_are(test, true) ? none : evaluate(scope, (Tokens){yes.to + 1, whole.to}));
}

// ---- Names

static Scope scope_of(const Scope *outer, const Item *function) {
  return (Scope){outer->bundle, outer->facts, function, .depth = outer->depth + 1};
}

static Values evaluate_enumerator(const Scope *scope, const Item *item, const char *name) {
  const Tokens all = tokens_all(item->tokens);
  if (tokens_find(all, "enum") == all.to)
    return unknown;
  const Tokens list = tokens_inside(tokens_find(all, "{"));
  Tokens base = {NULL, NULL};
  gint64 offset = 0;
  for (Tokens part = tokens_part(list, 0); part.from < part.to; offset++) {
    if (part.to - part.from > 2) {
      base = (Tokens){part.from + 2, part.to};
      offset = 0;
    }
    if (part.from->text == name) {
      const Scope outside = scope_of(scope, NULL);
      const Values start = base.from != NULL ? evaluate(&outside, base) : just(0);
      return start.known ? just(start.at[0] + offset) : unknown;
    }
    part = tokens_part((Tokens){part.from, list.to}, 1);
  }
  return unknown;
}

// The union over all calls. A function that is also used as a pointer has unknown callers.
static Values evaluate_parameter(const Scope *scope, guint index) {
  if (scope->caller != NULL)
    return evaluate(scope->caller, tokens_part(scope->arguments, index));
  Values values = {.known = true};
  for (guint i = 0; values.known && i < scope->bundle->items->len; i++) {
    const Item *item = scope->bundle->items->pdata[i];
    const Tokens all = tokens_all(item->tokens);
    const Scope caller = scope_of(scope, item);
    const Token *at = item == scope->function ? item_body(item) : all.from;
    for (; item->kept && values.known && at < all.to; at++) {
      if (at->text != scope->function->name)
        continue;
      if (item->kind != ITEM_FUNCTION || !token_is(at + 1, "("))
        return unknown;
      values = either(values, evaluate(&caller, tokens_part(tokens_inside(at + 1), index)));
    }
  }
  return values.count > 0 ? values : unknown;
}

static bool is_integer_type(const Scope *scope, const Token *type) {
  const Item *item = g_hash_table_lookup(scope->bundle->definitions, type->text);
  return token_is_among(type, "int32_t uint32_t int64_t uint64_t size_t") ||
         (item != NULL && tokens_start_with(tokens_all(item->tokens), "typedef enum")) ||
         (item != NULL && tokens_start_with(tokens_all(item->tokens), "typedef uint32_t"));
}

static Values as_declared(const Scope *scope, const Token *type, Values values) {
  Values converted = {.known = values.known};
  for (guint i = 0; i < values.count; i++) {
    converted.known &=
        token_is(type, "bool") || (is_integer_type(scope, type) && values.at[i] >= 0);
    values_add(&converted, token_is(type, "bool") ? values.at[i] != 0 : values.at[i]);
  }
  return converted;
}

// A parameter or a local variable is known only if nothing in the function may change it.
static Values evaluate_local(const Scope *scope, const char *name) {
  const Tokens all = tokens_all(scope->function->tokens);
  const Tokens parameters = item_parameters(scope->function);
  const Token *declared = NULL;
  for (const Token *at = parameters.from; at < all.to; at++) {
    if (at->text != name || !token_is_free_name(at))
      continue;
    const bool addressed = token_is(at - 1, "&") && token_is_among(at - 2, "( , =");
    if (declared != NULL && (token_assigns(at + 1) || token_is_among(at - 1, "++ --") || addressed))
      return unknown;
    declared = declared != NULL ? declared : at;
  }
  if (declared == NULL)
    return unknown;
  if (declared < parameters.to) {
    guint index = 0;
    while (tokens_part(parameters, index).to <= declared)
      index++;
    return as_declared(scope, declared - 1, evaluate_parameter(scope, index));
  }
  if (!token_is(declared - 2, "const") || !token_is(declared + 1, "="))
    return unknown;
  Scope inner = *scope;
  inner.depth++;
  const Tokens value = {declared + 2, tokens_find((Tokens){declared, all.to}, ";")};
  return as_declared(scope, declared - 1, evaluate(&inner, value));
}

static Values evaluate_word(const Scope *scope, const Token *word) {
  if (token_is_among(word, "true false NULL"))
    return just(token_is(word, "true"));
  if (g_ascii_isdigit(word->text[0])) {
    char *end = NULL;
    const guint64 number = g_ascii_strtoull(word->text, &end, 0);
    return end[strspn(end, "UL")] == '\0' && number <= INT32_MAX ? just((gint64)number) : unknown;
  }
  const Item *item = g_hash_table_lookup(scope->bundle->definitions, word->text);
  if (item == NULL)
    return scope->function != NULL ? evaluate_local(scope, word->text) : unknown;
  if (item->kind == ITEM_DECLARATION)
    return evaluate_enumerator(scope, item, word->text);
  const Tokens all = tokens_all(item->tokens);
  const Scope outside = scope_of(scope, NULL);
  return item->kind == ITEM_MACRO ? evaluate(&outside, (Tokens){all.from + 1, all.to - 1})
                                  : unknown;
}

// ---- Calls

// Only for a macro of one parameter, whose argument is one word.
static Values evaluate_macro(const Scope *scope, const Item *macro, Tokens arguments) {
  const Tokens all = tokens_all(macro->tokens);
  if (!tokens_start_with(all, "@ ( @ )") || arguments.to - arguments.from != 1)
    return unknown;
  g_autoptr(GString) text = g_string_new(NULL);
  for (const Token *at = all.from + 4; at < all.to; at++)
    if (!token_is(at, "##"))
      g_string_append_printf(text, "%s%s", token_is(at - 1, "##") ? "" : " ",
                             at->text == all.from[2].text ? arguments.from->text : at->text);
  g_autoptr(GArray) expanded = tokens_read(text->str);
  Scope inner = *scope;
  inner.depth++;
  return evaluate(&inner, (Tokens){tokens_all(expanded).from, tokens_all(expanded).to - 1});
}

// Only for a function that is one return statement, with arguments that have no side effects.
static Values evaluate_call(const Scope *scope, const Token *name) {
  const Item *item = g_hash_table_lookup(scope->bundle->definitions, name->text);
  const Tokens arguments = tokens_inside(name + 1);
  if (item != NULL && item->kind == ITEM_MACRO)
    return evaluate_macro(scope, item, arguments);
  if (item == NULL || item->kind != ITEM_FUNCTION)
    return unknown;
  const Tokens body = tokens_inside(item_body(item));
  if (!token_is(body.from, "return"))
    return unknown;
  for (guint i = 0; tokens_part(arguments, i).from < arguments.to; i++) {
    const Tokens argument = tokens_part(arguments, i);
    if (argument.to - argument.from > 1 && !evaluate(scope, argument).known)
      return unknown;
  }
  Scope callee = scope_of(scope, item);
  callee.caller = scope;
  callee.arguments = arguments;
  return as_declared(scope, item_parameters(item).from - 3,
                     evaluate(&callee, (Tokens){body.from + 1, tokens_find(body, ";")}));
}

static Values evaluate_operand(const Scope *scope, Tokens operand) {
  const Token *first = operand.from;
  if (operand.to - first == 1)
    return evaluate_word(scope, first);
  if (token_is_among(first, "! ~") ||
      (tokens_start_with(operand, "( @ )") && is_integer_type(scope, first + 1)))
    return evaluate_unary(scope, first, (Tokens){token_skip(first), operand.to});
  if (token_is(first, "(") && token_skip(first) == operand.to)
    return evaluate(scope, tokens_inside(first));
  if (tokens_start_with(operand, "@ (") && token_skip(first + 1) == operand.to)
    return evaluate_call(scope, first);
  g_autofree char *text = tokens_text(operand);
  const Values *fact = scope->facts != NULL ? g_hash_table_lookup(scope->facts, text) : NULL;
  return fact != NULL ? *fact : unknown;
}

static Values evaluate(const Scope *scope, Tokens expression) {
  if (expression.from >= expression.to || scope->depth > DEEPEST)
    return unknown;
  const Token *loosest = NULL;
  size_t level = G_N_ELEMENTS(operators) - 1;
  for (const Token *at = expression.from; at < expression.to; at = token_skip(at)) {
    if (token_assigns(at) || token_is(at, ","))
      return unknown;
    const bool binary =
        at > expression.from && (g_ascii_isalnum(at[-1].text[0]) || token_is_among(at - 1, ") ]"));
    for (size_t i = 0; binary && i <= level; i++)
      if (token_is_among(at, operators[i])) {
        loosest = at;
        level = i;
      }
  }
  const Token *question = tokens_find(expression, "?");
  if (question < expression.to)
    return evaluate_choice(scope, expression, question);
  return loosest != NULL ? evaluate_binary(scope, expression, loosest)
                         : evaluate_operand(scope, expression);
}

Values values_of(const Bundle *bundle, GHashTable *facts, const Item *function, Tokens expression) {
  return evaluate(&(Scope){.bundle = bundle, .facts = facts, .function = function}, expression);
}

bool values_constant(const Bundle *bundle, Tokens expression, gint64 *value) {
  const Values values = values_of(bundle, NULL, NULL, expression);
  *value = values.at[0];
  return values.known && values.count == 1;
}
