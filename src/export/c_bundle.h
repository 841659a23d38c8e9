// Built-in headers and generated text, joined into one C file. The bundle is a list of top-level
// items, from which those that nothing reaches can be dropped.
//
// It reads the plain, formatted C of this project, and no other.
#pragma once

#include "export/c_tokens.h"

typedef enum {
  ITEM_TEXT, // Kept as it is.
  ITEM_MACRO,
  ITEM_FUNCTION,
  ITEM_DECLARATION,
} ItemKind;

typedef struct {
  ItemKind kind;
  const char *name;    // The first that it defines, or NULL.
  GArray *tokens;      // For a macro, those after "#define".
  const char *heading; // The comment that opens its file, or NULL.
  bool kept;
} Item;

typedef struct {
  GPtrArray *items;
  GHashTable *definitions; // From an interned name to its Item.
  GHashTable *paths;       // The headers added so far.
  GPtrArray *includes;     // The standard headers that they ask for.
} Bundle;

Bundle *bundle_new(void);
void bundle_free(Bundle *bundle);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bundle, bundle_free)

// The text of a built-in header such as "engine/compile/program.h".
const char *bundle_file_text(const char *path);

// These follow includes, and decide the conditionals that depend only on the bundle's macros.
void bundle_add_file(Bundle *bundle, const char *path);
void bundle_add_source(Bundle *bundle, const char *source);

// Text that is always kept and never changed. It may use the names of the bundle.
void bundle_add_text(Bundle *bundle, const char *text);

// NULL if the name is not defined.
Item *bundle_find(const Bundle *bundle, const char *name);

// Keeps the plain texts, the functions that are not static, and all that they reach.
void bundle_mark(Bundle *bundle);

char *bundle_text(const Bundle *bundle);

// The brace that opens a function's body.
const Token *item_body(const Item *function);
// The parameters of a function, or of a macro that has some.
Tokens item_parameters(const Item *item);
