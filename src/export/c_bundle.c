#include "export/c_bundle.h"

#include "base/builtin.h"
#include "export/c_values.h"

#include <string.h>

static void item_free(void *item) {
  g_array_unref(((Item *)item)->tokens);
  g_free(item);
}

Bundle *bundle_new(void) {
  Bundle *bundle = g_new(Bundle, 1);
  *bundle = (Bundle){g_ptr_array_new_with_free_func(item_free), g_hash_table_new(NULL, NULL),
                     g_hash_table_new(NULL, NULL), g_ptr_array_new()};
  return bundle;
}

void bundle_free(Bundle *bundle) {
  g_ptr_array_unref(bundle->items);
  g_hash_table_unref(bundle->definitions);
  g_hash_table_unref(bundle->paths);
  g_ptr_array_unref(bundle->includes);
  g_free(bundle);
}

Item *bundle_find(const Bundle *bundle, const char *name) {
  return g_hash_table_lookup(bundle->definitions, g_intern_string(name));
}

const char *bundle_file_text(const char *path) {
  const BuiltinFile *file = builtin_find("src", path, "");
  if (file == NULL)
    g_error("%s is not built in; add it to EXPORTED in the Makefile", path);
  return file->text;
}

// ---- Items

const Token *item_body(const Item *function) {
  return tokens_find(tokens_all(function->tokens), "{");
}

Tokens item_parameters(const Item *item) {
  Tokens rest = tokens_all(item->tokens);
  const Token *open = tokens_find(rest, "(");
  while (token_is(open - 1, "__attribute__"))
    open = tokens_find((Tokens){token_skip(open), rest.to}, "(");
  return tokens_inside(open);
}

static Item *add_item(Bundle *bundle, ItemKind kind, Tokens tokens, const char *heading) {
  Item *item = g_new(Item, 1);
  *item = (Item){kind, .tokens = g_array_new(FALSE, FALSE, sizeof(Token)), .heading = heading};
  g_array_append_vals(item->tokens, tokens.from, (guint)(tokens.to - tokens.from));
  g_ptr_array_add(bundle->items, item);
  return item;
}

static void define(Bundle *bundle, Item *item, const Token *name) {
  item->name = item->name != NULL ? item->name : name->text;
  g_hash_table_insert(bundle->definitions, (gpointer)name->text, item);
}

static void define_declared(Bundle *bundle, Item *item) {
  const Tokens all = tokens_all(item->tokens);
  const Token *open = tokens_find(all, "(");
  const Token *end = MIN(MIN(tokens_find(all, "="), tokens_find(all, "[")), all.to - 1);
  if (open < end && token_is(open + 1, "*"))
    define(bundle, item, open + 2);
  else if (token_is_name(MIN(open, end) - 1))
    define(bundle, item, MIN(open, end) - 1);
  if (tokens_find(all, "enum") < all.to) {
    const Tokens list = tokens_inside(tokens_find(all, "{"));
    for (const Token *at = list.from; at < list.to;
         at = tokens_find((Tokens){at, list.to}, ",") + 1)
      define(bundle, item, at);
  }
  // A struct that was named before it was defined.
  if (tokens_start_with(all, "struct @ {")) {
    item->name = all.from[1].text;
    item->kind = ITEM_TEXT;
  }
}

// Adds the function or declaration at the start of `tokens`, and returns its end.
static const Token *add_definition(Bundle *bundle, Tokens tokens, const char *heading) {
  const Token *brace = tokens_find(tokens, "{");
  const Token *semicolon = tokens_find(tokens, ";");
  const bool function = brace < semicolon && token_is(brace - 1, ")");
  tokens.to = function ? token_skip(brace) : semicolon + 1;
  Item *item = add_item(bundle, function ? ITEM_FUNCTION : ITEM_DECLARATION, tokens, heading);
  if (function)
    define(bundle, item, item_parameters(item).from - 2);
  else
    define_declared(bundle, item);
  return tokens.to;
}

static void add_macro(Bundle *bundle, const Token *directive, const char *heading) {
  g_autoptr(GArray) words = tokens_read(directive->text + strlen("#define"));
  g_autofree char *space = g_strconcat(directive->space, "#define ", NULL);
  g_array_index(words, Token, 0).space = g_intern_string(space);
  Item *item = add_item(bundle, ITEM_MACRO, tokens_all(words), heading);
  define(bundle, item, tokens_all(words).from);
}

// ---- Directives

// The open conditionals, one bit each, the innermost lowest.
typedef struct {
  guint64 skipping, taken, undecided;
} Conditionals;

// Returns whether the directive was a conditional that needs no place in the bundle.
static bool decide(const Bundle *bundle, Conditionals *open, const char *directive) {
  const bool opens = g_str_has_prefix(directive, "#if");
  const bool closes = g_str_has_prefix(directive, "#endif");
  if (!opens && !closes && !g_str_has_prefix(directive, "#el"))
    return false;
  g_autoptr(GArray) words = tokens_read(directive + 1);
  const Tokens all = tokens_all(words);
  if (opens)
    *open = (Conditionals){open->skipping << 1, open->taken << 1, open->undecided << 1};
  gint64 value = 1;
  if (token_is_among(all.from, "if elif") &&
      !values_constant(bundle, (Tokens){all.from + 1, all.to - 1}, &value))
    open->undecided |= 1;
  // Names of the project's own are set in the bundle or not at all.
  if (token_is_among(all.from, "ifdef ifndef")) {
    value = (bundle_find(bundle, all.from[1].text) != NULL) == token_is(all.from, "ifdef");
    open->undecided |= all.from[1].text[0] == '_';
  }
  const bool decided = (open->undecided & 1) == 0;
  if (closes) {
    *open = (Conditionals){open->skipping >> 1, open->taken >> 1, open->undecided >> 1};
  } else if (decided) {
    const bool take = value != 0 && (open->taken & 1) == 0;
    open->skipping = (open->skipping & ~UINT64_C(1)) | !take;
    open->taken |= take;
  }
  return decided;
}

// Decides the conditionals in and after `first`, up to the next token that stays, and returns that.
static const Token *next_active(const Bundle *bundle, Conditionals *open, const Token *first) {
  while ((first->text[0] == '#' && decide(bundle, open, first->text)) || open->skipping != 0)
    first++;
  return first;
}

static char *included_path(const Token *token) {
  if (!g_str_has_prefix(token->text, "#include \""))
    return NULL;
  const char *path = strchr(token->text, '"') + 1;
  return g_strndup(path, strcspn(path, "\""));
}

static void add_directive(Bundle *bundle, const Token *directive, const char *heading) {
  g_autofree char *path = included_path(directive);
  if (path != NULL) {
    bundle_add_file(bundle, path);
  } else if (g_str_has_prefix(directive->text, "#include <")) {
    if (!g_ptr_array_find(bundle->includes, directive->text, NULL))
      g_ptr_array_add(bundle->includes, (gpointer)directive->text);
  } else if (g_str_has_prefix(directive->text, "#define")) {
    add_macro(bundle, directive, heading);
  } else if (!token_is(directive, "#pragma once")) {
    add_item(bundle, ITEM_TEXT, (Tokens){directive, directive + 1}, heading);
  }
}

// Takes the tokens up to the end of a definition, without the parts that conditionals leave out.
static const Token *gather(const Bundle *bundle, Conditionals *open, const Token *at, GArray *out) {
  for (int depth = 0;; at = next_active(bundle, open, at + 1)) {
    g_array_append_val(out, *at);
    depth += token_is(at, "{") - token_is(at, "}");
    if (depth == 0 && token_is(at, ";"))
      return at + 1;
    if (depth == 0 && token_is(at, "}") && token_is(tokens_find(tokens_all(out), "{") - 1, ")"))
      return at + 1;
  }
}

void bundle_add_source(Bundle *bundle, const char *source) {
  g_autoptr(GArray) tokens = tokens_read(source);
  const Token *at = tokens_all(tokens).from;
  const char *heading = token_is(at, "#pragma once") ? at->space : NULL;
  Conditionals open = {0};
  while (at = next_active(bundle, &open, at), at->text[0] != '\0') {
    if (at->text[0] == '#') {
      add_directive(bundle, at++, heading);
      continue;
    }
    g_autoptr(GArray) definition = g_array_new(FALSE, FALSE, sizeof(Token));
    at = gather(bundle, &open, at, definition);
    add_definition(bundle, tokens_all(definition), heading);
  }
}

void bundle_add_file(Bundle *bundle, const char *path) {
  if (g_hash_table_add(bundle->paths, (gpointer)g_intern_string(path)))
    bundle_add_source(bundle, bundle_file_text(path));
}

void bundle_add_text(Bundle *bundle, const char *text) {
  g_autoptr(GArray) tokens = tokens_read(text);
  add_item(bundle, ITEM_TEXT, tokens_all(tokens), NULL);
}

// ---- What is kept

static void keep(Bundle *bundle, Item *item) {
  if (item == NULL || item->kept)
    return;
  item->kept = true;
  const Tokens all = tokens_all(item->tokens);
  for (const Token *at = all.from; at < all.to; at++)
    if (at == all.from || token_is_free_name(at))
      keep(bundle, g_hash_table_lookup(bundle->definitions, at->text));
}

void bundle_mark(Bundle *bundle) {
  for (guint i = 0; i < bundle->items->len; i++)
    ((Item *)bundle->items->pdata[i])->kept = false;
  for (guint i = 0; i < bundle->items->len; i++) {
    Item *item = bundle->items->pdata[i];
    if (item->kind == ITEM_TEXT ||
        (item->kind == ITEM_FUNCTION && token_is(tokens_all(item->tokens).from, "int")))
      keep(bundle, item);
  }
}

static gint by_text(gconstpointer a, gconstpointer b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

// A file's opening comment keeps its first paragraph. The rest speaks of the whole engine.
static void append_heading(GString *text, const char *heading) {
  const char *end = strstr(heading, "\n//\n");
  g_string_append(text, "\n\n// ");
  for (int i = 0; i < 97; i++)
    g_string_append_c(text, '-');
  g_string_append_c(text, '\n');
  g_string_append_len(text, heading, end != NULL ? end - heading : (gssize)strlen(heading) - 1);
}

char *bundle_text(const Bundle *bundle) {
  GString *text = g_string_new(NULL);
  g_ptr_array_sort(bundle->includes, by_text);
  for (guint i = 0; i < bundle->includes->len; i++)
    g_string_append_printf(text, "\n%s", (const char *)bundle->includes->pdata[i]);
  const char *heading = NULL;
  for (guint i = 0; i < bundle->items->len; i++) {
    const Item *item = bundle->items->pdata[i];
    if (!item->kept)
      continue;
    const Tokens all = tokens_all(item->tokens);
    const bool opens_file = item->heading != NULL && item->heading != heading;
    if (opens_file)
      append_heading(text, heading = item->heading);
    // A comment at the end of the line before belongs to the item before.
    const char *space = all.from->space + strcspn(all.from->space, "\n");
    const bool apart = opens_file || item->kind == ITEM_FUNCTION;
    g_autofree char *code = tokens_text(all);
    g_string_append(text, apart && !g_str_has_prefix(space, "\n\n") ? "\n" : "");
    g_string_append_printf(text, "%s%s", space, code);
  }
  return g_string_free(text, FALSE);
}
