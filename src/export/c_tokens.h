// C source as tokens that keep the spaces and comments before them, so that what is left after
// some are removed still reads as it was written.
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

// Both strings are interned.
typedef struct {
  const char *space, *text;
} Token;

// A directive is a single token. The last token has empty text, and holds the final spaces.
GArray *tokens_read(const char *source);

// The tokens from `from` up to `to`.
typedef struct {
  const Token *from, *to;
} Tokens;

static inline Tokens tokens_all(const GArray *array) {
  const Token *first = (const Token *)(void *)array->data;
  return (Tokens){first, first + array->len};
}

// Whether the tokens start with the given words, which are separated by spaces. "@" is any name.
bool tokens_start_with(Tokens tokens, const char *words);

bool token_is(const Token *token, const char *text);
// Whether it is one of the words, which are separated by spaces.
bool token_is_among(const Token *token, const char *words);
bool token_is_name(const Token *token);
// A name that does not follow "." or "->". It must not be the first token.
bool token_is_free_name(const Token *token);
bool token_assigns(const Token *token);

// The next token; or, from an opening bracket, the one after its partner.
const Token *token_skip(const Token *token);

// The first `text` outside brackets, or else the end.
const Token *tokens_find(Tokens tokens, const char *text);

// Part `index` of a list with commas; empty if there are fewer.
Tokens tokens_part(Tokens list, guint index);

// What stands between the bracket at `open` and its partner.
static inline Tokens tokens_inside(const Token *open) {
  return (Tokens){open + 1, token_skip(open) - 1};
}

// The token after the statement that starts at `first`.
const Token *tokens_skip_statement(const Token *first);

// Replaces `old`, which lies in `array`, by `text`, which gets the space of the first token.
// Pointers into the array are void afterwards.
void tokens_replace(GArray *array, Tokens old, const char *text);

// Without the space before the first token.
char *tokens_text(Tokens tokens);
