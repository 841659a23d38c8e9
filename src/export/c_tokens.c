#include "export/c_tokens.h"

#include <string.h>

static const char *intern(const char *from, const char *to) {
  g_autofree char *text = g_strndup(from, (size_t)(to - from));
  return g_intern_string(text);
}

static const char *skip_space(const char *at) {
  while (g_ascii_isspace(*at) || g_str_has_prefix(at, "//") || g_str_has_prefix(at, "\\\n"))
    at += *at == '/' ? strcspn(at, "\n") : 1;
  return at;
}

static const char *skip_token(const char *at, bool starts_line) {
  const char first = *at++;
  if (first == '#' && starts_line) {
    while (*at != '\0' && (*at != '\n' || at[-1] == '\\'))
      at++;
  } else if (first == '"' || first == '\'') {
    while (*at != first)
      at += *at == '\\' ? 2 : 1;
    at++;
  } else if (g_ascii_isalnum(first) || first == '_') {
    while (g_ascii_isalnum(*at) || *at == '_' || (*at == '.' && g_ascii_isdigit(first)))
      at++;
  } else {
    const bool doubled = *at == first && strchr("<>&|+-#", first) != NULL;
    at += doubled || (first == '-' && *at == '>');
    at += *at == '=' && strchr("<>&|+-*/%^!=", first) != NULL;
  }
  return at;
}

GArray *tokens_read(const char *source) {
  GArray *array = g_array_new(FALSE, FALSE, sizeof(Token));
  for (const char *at = source;;) {
    const char *start = skip_space(at);
    const char *end =
        *start == '\0' ? start : skip_token(start, start == source || start[-1] == '\n');
    const Token token = {intern(at, start), intern(start, end)};
    g_array_append_val(array, token);
    if (*start == '\0')
      return array;
    at = end;
  }
}

bool token_is(const Token *token, const char *text) {
  return token->text[0] == text[0] && strcmp(token->text, text) == 0;
}

static bool is_word(const Token *token, const char *word, size_t length) {
  return token->text[0] == word[0] && strncmp(token->text, word, length) == 0 &&
         token->text[length] == '\0';
}

bool token_is_among(const Token *token, const char *words) {
  for (size_t length = 0; *words != '\0'; words += length + (words[length] == ' ')) {
    length = strcspn(words, " ");
    if (is_word(token, words, length))
      return true;
  }
  return false;
}

bool tokens_start_with(Tokens tokens, const char *words) {
  for (size_t length = 0; *words != '\0'; words += length + (words[length] == ' '), tokens.from++) {
    length = strcspn(words, " ");
    if (tokens.from >= tokens.to ||
        !(*words == '@' ? token_is_name(tokens.from) : is_word(tokens.from, words, length)))
      return false;
  }
  return true;
}

bool token_is_name(const Token *token) {
  return g_ascii_isalpha(token->text[0]) || token->text[0] == '_';
}

bool token_is_free_name(const Token *token) {
  return token_is_name(token) && !token_is(token - 1, ".") && !token_is(token - 1, "->");
}

bool token_assigns(const Token *token) {
  return token_is_among(token, "= += -= *= /= %= &= |= ^= <<= >>= ++ --");
}

const Token *token_skip(const Token *token) {
  int depth = 0;
  do {
    const char first = token++->text[0];
    depth += (first == '(' || first == '[' || first == '{') -
             (first == ')' || first == ']' || first == '}');
  } while (depth > 0);
  return token;
}

const Token *tokens_find(Tokens tokens, const char *text) {
  while (tokens.from < tokens.to && !token_is(tokens.from, text))
    tokens.from = token_skip(tokens.from);
  return MIN(tokens.from, tokens.to);
}

Tokens tokens_part(Tokens list, guint index) {
  for (; index > 0; index--) {
    const Token *comma = tokens_find(list, ",");
    list.from = comma + (comma < list.to);
  }
  return (Tokens){list.from, tokens_find(list, ",")};
}

const Token *tokens_skip_statement(const Token *first) {
  if (token_is(first, "{"))
    return token_skip(first);
  if (token_is(first, "do"))
    return tokens_skip_statement(tokens_skip_statement(first + 1));
  // A loop may be a macro.
  if (token_is_among(first, "if for while switch") ||
      (g_ascii_isupper(first->text[0]) && token_is(first + 1, "(") &&
       token_is(token_skip(first + 1), "{"))) {
    const Token *end = tokens_skip_statement(token_skip(first + 1));
    return token_is(first, "if") && token_is(end, "else") ? tokens_skip_statement(end + 1) : end;
  }
  while (!token_is_among(first, "; }"))
    first = token_skip(first);
  return first + token_is(first, ";");
}

void tokens_replace(GArray *array, Tokens old, const char *text) {
  const guint at = (guint)(old.from - tokens_all(array).from);
  const char *space = old.from->space;
  g_autoptr(GArray) fresh = tokens_read(text);
  g_array_remove_range(array, at, (guint)(old.to - old.from));
  g_array_insert_vals(array, at, fresh->data, fresh->len - 1);
  if (fresh->len > 1)
    g_array_index(array, Token, at).space = space;
}

char *tokens_text(Tokens tokens) {
  GString *text = g_string_new(NULL);
  for (const Token *token = tokens.from; token < tokens.to; token++) {
    g_string_append(text, token > tokens.from ? token->space : "");
    g_string_append(text, token->text);
  }
  return g_string_free(text, FALSE);
}
