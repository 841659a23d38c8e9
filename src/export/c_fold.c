#include "export/c_fold.h"

#include "export/c_values.h"

#include <string.h>

// Each rule looks at one token of the function. If it changes anything, it returns true, and all
// pointers to tokens are void.
typedef struct {
  const Bundle *bundle;
  GHashTable *facts;
  Item *function;
} Folder;

static Values value(const Folder *folder, Tokens expression) {
  return values_of(folder->bundle, folder->facts, folder->function, expression);
}

static bool replace(const Folder *folder, Tokens old, const char *text) {
  tokens_replace(folder->function->tokens, old, text);
  return true;
}

static bool starts_statement(const Token *at) {
  return token_is_among(at - 1, "; { } :");
}

static size_t indentation(const Token *token) {
  const char *line = strrchr(token->space, '\n');
  return line != NULL ? strlen(line + 1) : 0;
}

static bool declares(Tokens block) {
  for (const Token *at = block.from; at < block.to; at = tokens_skip_statement(at))
    if (!token_is_among(at, "return do") &&
        (tokens_start_with((Tokens){at, block.to}, "@ @") || token_is(at + 1, "*")))
      return true;
  return false;
}

// Puts `part` of a statement in the place of the whole, at the indentation of the whole.
static bool reduce(const Folder *folder, Tokens whole, Tokens part) {
  if (part.from < part.to && token_is(part.from, "{") && starts_statement(whole.from) &&
      !declares(tokens_inside(part.from)))
    part = tokens_inside(part.from);
  if (part.from == part.to && token_is(whole.from - 1, "else"))
    return replace(folder, (Tokens){whole.from - 1, whole.to}, "");
  if (part.from == part.to)
    return replace(folder, whole, starts_statement(whole.from) ? "" : "{}");
  g_autofree char *text = tokens_text(part);
  g_autoptr(GString) moved = g_string_new(text);
  if (indentation(whole.from) > 0 && indentation(part.from) > indentation(whole.from))
    g_string_replace(moved, "\n  ", "\n", 0);
  return replace(folder, whole, moved->str);
}

static bool drop_statement(const Folder *folder, const Token *first) {
  return reduce(folder, (Tokens){first, tokens_skip_statement(first)}, (Tokens){first, first});
}

static bool fold_if(const Folder *folder, const Token *at) {
  const Tokens whole = {at, tokens_skip_statement(at)};
  const Tokens yes = {token_skip(at + 1), tokens_skip_statement(token_skip(at + 1))};
  const Values test = value(folder, tokens_inside(at + 1));
  if (values_are(test, true))
    return reduce(folder, whole, yes);
  return values_are(test, false) &&
         reduce(folder, whole, (Tokens){MIN(yes.to + 1, whole.to), whole.to});
}

// A loop that declares its counter and never runs.
static bool fold_for(const Folder *folder, const Token *at) {
  const Tokens head = tokens_inside(at + 1);
  if (!tokens_start_with(head, "@ @ = 0 ;") && !tokens_start_with(head, "@ @ = @ ;"))
    return false;
  const Tokens test = {head.from + 5, tokens_find((Tokens){head.from + 5, head.to}, ";")};
  const bool counts_up = token_is(head.from + 3, "0") && test.from->text == head.from[1].text &&
                         token_is(test.from + 1, "<") && tokens_find(test, "||") == test.to;
  return values_are(value(folder, (Tokens){test.from + 2 * counts_up, test.to}), false) &&
         drop_statement(folder, at);
}

// A case that cannot occur goes if control can neither fall into it nor out of it.
static bool fold_switch(const Folder *folder, const Token *at) {
  const Values subject = value(folder, tokens_inside(at + 1));
  const Tokens cases = tokens_inside(token_skip(at + 1));
  for (const Token *label = cases.from; subject.known && token_is(label, "case");) {
    const Token *colon = tokens_find((Tokens){label, cases.to}, ":");
    const Token *last = colon + 1;
    while (last < cases.to && !token_is_among(last, "break return case default"))
      last = tokens_skip_statement(last);
    const Values own = value(folder, (Tokens){label + 1, colon});
    if (!own.known || !token_is_among(last, "break return"))
      return false;
    const Token *end = tokens_skip_statement(last);
    if (subject.count == 1 && subject.at[0] == own.at[0] && starts_statement(at)) {
      const Tokens arm = {colon + 1, token_is(last, "break") ? last : end};
      for (const Token *token = arm.from; token < arm.to; token++)
        if (token_is(token, "break"))
          return false;
      return reduce(folder, (Tokens){at, cases.to + 1}, arm);
    }
    label = end;
  }
  return false;
}

// Nothing runs after a return, up to the end of its block.
static bool fold_return(const Folder *folder, const Token *at) {
  const Token *next = tokens_skip_statement(at);
  return starts_statement(at) && !token_is_among(next, "} case default") && next->text[0] != '#' &&
         drop_statement(folder, next);
}

// A use of a macro that stands for nothing.
static bool fold_empty_macro(const Folder *folder, const Token *at) {
  const Item *macro = g_hash_table_lookup(folder->bundle->definitions, at->text);
  if (macro == NULL || macro->kind != ITEM_MACRO || !token_is(at + 1, "("))
    return false;
  const Tokens all = tokens_all(macro->tokens);
  return tokens_start_with(all, "@ (") && token_skip(all.from + 1) == all.to - 1 &&
         replace(folder, (Tokens){at, token_skip(at + 1)}, "");
}

// A call of a function that has nothing left to do.
static bool fold_idle_call(const Folder *folder, const Token *at) {
  const Item *callee = g_hash_table_lookup(folder->bundle->definitions, at->text);
  if (callee == NULL || callee->kind != ITEM_FUNCTION || !starts_statement(at) ||
      !token_is(at + 1, "(") || !token_is(token_skip(at + 1), ";"))
    return false;
  const Token *first = item_body(callee) + 1;
  if (!token_is(first, "}") && !(token_is(first, "return") && token_is(first + 1, ";")))
    return false;
  for (const Token *token = at + 2; token < token_skip(at + 1); token++)
    if (token_assigns(token) || token_is(token, "("))
      return false;
  return drop_statement(folder, at);
}

static bool fold_at(const Folder *folder, const Token *at) {
  if (token_is(at, "if"))
    return fold_if(folder, at);
  if (token_is(at, "for"))
    return fold_for(folder, at);
  if (token_is(at, "switch"))
    return fold_switch(folder, at);
  if (token_is(at, "return"))
    return fold_return(folder, at);
  return token_is_name(at) && (fold_empty_macro(folder, at) || fold_idle_call(folder, at));
}

// ---- Variables that folding left unused

static bool is_read(const Token *name, const Token *end) {
  for (const Token *at = name + 1; at < end; at++) {
    const Token *after = at + 1;
    if (at->text == name->text && token_is_free_name(at) &&
        !(token_assigns(after) && !token_is(at - 1, "*")))
      return true;
  }
  return false;
}

// Whether a macro that the tokens use could read the name without showing it.
static bool macro_mentions(const Bundle *bundle, Tokens tokens, const Token *name) {
  for (const Token *at = tokens.from; at < tokens.to; at++) {
    const Item *macro = g_hash_table_lookup(bundle->definitions, at->text);
    if (macro == NULL || macro->kind != ITEM_MACRO)
      continue;
    const Tokens body = {tokens_all(macro->tokens).from + 1, tokens_all(macro->tokens).to};
    for (const Token *word = body.from; word < body.to; word++)
      if (word->text == name->text)
        return true;
    if (macro_mentions(bundle, body, name))
      return true;
  }
  return false;
}

static bool is_unused(const Folder *folder, const Token *name, const Token *end) {
  return !is_read(name, end) && !macro_mentions(folder->bundle, (Tokens){name, end}, name);
}

// Appends `(void)name;` to the token `last`.
static bool excuse(const Folder *folder, const Token *last, const Token *name, size_t indent) {
  g_autofree char *text =
      g_strdup_printf("%s\n%*s(void)%s;", last->text, (int)indent, "", name->text);
  return replace(folder, (Tokens){last, last + 1}, text);
}

static bool fold_unused_local(const Folder *folder, const Token *at) {
  if (!starts_statement(at) || !token_is_name(at) || token_is_among(at, "return else do case goto"))
    return false;
  const Token *name = at + token_is(at, "const") + 1;
  while (token_is_among(name, "* const"))
    name++;
  if (!token_is_name(name) || !token_is_among(name + 1, "= [ ;"))
    return false;
  const Token *end = tokens_skip_statement(at);
  const Token *close = end;
  while (!token_is_among(close, "} )"))
    close = token_skip(close);
  if (!is_unused(folder, name, close))
    return false;
  bool plain = token_is(at, "const") && !token_is(name - 1, "*") && token_is(name + 1, "=");
  for (const Token *token = name + 2; token < end; token++)
    plain &= !token_assigns(token) && !token_is_among(token, "( ,");
  if (plain || token_is(name + 1, "[") ||
      (token_is(at, "const") && value(folder, (Tokens){name + 2, end - 1}).known))
    return drop_statement(folder, at);
  return excuse(folder, end - 1, name, indentation(at));
}

static bool excuse_parameter(const Folder *folder) {
  const Tokens parameters = item_parameters(folder->function);
  const Token *body = item_body(folder->function);
  for (const Token *name = parameters.from + 1; name < parameters.to; name++)
    if (token_is_name(name) && token_is_among(name + 1, ", )") &&
        is_unused(folder, name, token_skip(body)))
      return excuse(folder, body, name, 2);
  return false;
}

// Applies `rule` all over the kept functions, and returns whether it changed any.
static bool sweep(Bundle *bundle, GHashTable *facts, bool (*rule)(const Folder *, const Token *)) {
  bool changed = false;
  bundle_mark(bundle);
  for (guint i = 0; i < bundle->items->len; i++) {
    const Folder folder = {bundle, facts, bundle->items->pdata[i]};
    GArray *tokens = folder.function->tokens;
    if (folder.function->kind != ITEM_FUNCTION || !folder.function->kept)
      continue;
    for (guint at = (guint)(item_body(folder.function) - tokens_all(tokens).from);
         at < tokens->len;) {
      const bool fired = rule(&folder, tokens_all(tokens).from + at);
      changed |= fired;
      at += !fired;
    }
  }
  return changed;
}

static bool fold_unused_parameter(const Folder *folder, const Token *at) {
  return at == item_body(folder->function) && excuse_parameter(folder);
}

void fold_bundle(Bundle *bundle, GHashTable *facts) {
  // Statements can be told apart only once the macros without a semicolon are gone.
  sweep(bundle, facts, fold_empty_macro);
  while (sweep(bundle, facts, fold_at) || sweep(bundle, facts, fold_unused_local))
    continue;
}

void fold_excuse_parameters(Bundle *bundle) {
  sweep(bundle, NULL, fold_unused_parameter);
}

// ---- Fields

static bool is_accessed(const Bundle *bundle, const Token *field) {
  for (guint i = 0; i < bundle->items->len; i++) {
    const Item *item = bundle->items->pdata[i];
    const Tokens all = tokens_all(item->tokens);
    for (const Token *at = all.from + 1; item->kept && at < all.to; at++)
      if (at->text == field->text && !token_is_free_name(at))
        return true;
  }
  return false;
}

static bool declares_accessed(const Bundle *bundle, Tokens declaration) {
  for (const Token *at = declaration.from; at < declaration.to; at++)
    if (token_is_name(at) && token_is_among(at + 1, ", ; [") && is_accessed(bundle, at))
      return true;
  return false;
}

// The space before a token holds the comment that ends the line before, then that of its own
// paragraph. The paragraph's comment passes to the next field, unless that starts another.
static const char *space_without(const Token *dropped, const Token *next) {
  const char *own = next->space + strcspn(next->space, "\n");
  if (strchr(own + 1, '\n') == NULL && !token_is(next, "}"))
    return dropped->space;
  g_autofree char *space =
      g_strdup_printf("%.*s%s", (int)strcspn(dropped->space, "\n"), dropped->space, own);
  return g_intern_string(space);
}

void fold_fields(Bundle *bundle, const char *type) {
  GArray *tokens = bundle_find(bundle, type)->tokens;
  guint at = (guint)(tokens_find(tokens_all(tokens), "{") - tokens_all(tokens).from) + 1;
  for (Token *first; first = &g_array_index(tokens, Token, at), !token_is(first, "}");) {
    const guint length = (guint)(tokens_skip_statement(first) - first);
    if (declares_accessed(bundle, (Tokens){first, first + length})) {
      at += length;
    } else {
      first[length].space = space_without(first, first + length);
      g_array_remove_range(tokens, at, length);
    }
  }
  bundle_mark(bundle);
}
