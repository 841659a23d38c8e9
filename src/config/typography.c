// This follows just enough of YAML to know where a value may start. libyaml does the parsing.
#include "config/typography.h"

#include "base/unicode.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
  const char *at;
  GString *out;
  size_t column;
  size_t node;   // The column at which the last key or value started.
  size_t parent; // That of the last key or dash. A value's further lines are indented more.
  size_t depth;  // Of brackets and braces.
  bool leading;  // The line has had nothing but spaces and dashes.
  bool starts;   // A key or a value may start here.
  bool in_block; // In the lines after "|" or ">".
} Cursor;

// The ASCII sign that the character looks like, or else a letter.
static char sign_at(const char *at) {
  const gunichar character = g_utf8_get_char(at);
  if (character < 0x80)
    return *at;
  const char *plain = unicode_plain_spelling(character);
  return (char)(plain != NULL && strlen(plain) == 1 ? plain[0] : 'a');
}

static bool is_one_of(char sign, const char *signs) {
  return sign != '\0' && strchr(signs, sign) != NULL;
}

static bool is_blank(const char *at) {
  return *at == '\0' || is_one_of(sign_at(at), " \t\n");
}

static bool is_invisible(const char *at) {
  return g_strcmp0(unicode_plain_spelling(g_utf8_get_char(at)), "") == 0;
}

static void copy_until(Cursor *cursor, const char *end) {
  g_string_append_len(cursor->out, cursor->at, end - cursor->at);
  for (; cursor->at < end; cursor->at = g_utf8_next_char(cursor->at))
    cursor->column = *cursor->at == '\n' ? 0 : cursor->column + 1;
}

static void copy_one(Cursor *cursor) {
  copy_until(cursor, g_utf8_next_char(cursor->at));
}

static void copy_plain(Cursor *cursor) {
  g_string_append_c(cursor->out, sign_at(cursor->at));
  cursor->at = g_utf8_next_char(cursor->at);
  cursor->column++;
}

// Just after the quote that closes an ASCII one. A doubled quote passes for two values.
static const char *end_of_quoted(const char *opening) {
  const char *at = opening + 1;
  while (*at != '\0' && *at != *opening)
    at += *opening == '"' && at[0] == '\\' && at[1] != '\0' ? 2 : 1;
  return *at != '\0' ? at + 1 : at;
}

static bool value_ends_at(const Cursor *cursor, const char *at) {
  const bool has_space = is_blank(at);
  while (is_one_of(sign_at(at), " \t") || is_invisible(at))
    at = g_utf8_next_char(at);
  return *at == '\0' || is_one_of(*at, cursor->depth > 0 ? "\n:,]}" : "\n") ||
         (*at == '#' && has_space) || (*at == ':' && is_blank(at + 1));
}

static bool is_apostrophe(const char *at) {
  return sign_at(at) == '\'' && g_unichar_isalnum(g_utf8_get_char(g_utf8_prev_char(at))) &&
         g_unichar_isalnum(g_utf8_get_char(g_utf8_next_char(at)));
}

// The next quote like the one at the cursor, if the value ends with it. Otherwise NULL.
static const char *closing_quote(const Cursor *cursor) {
  const char quote = sign_at(cursor->at);
  size_t indent = SIZE_MAX; // While a further line has had only spaces: their number.
  for (const char *at = g_utf8_next_char(cursor->at); *at != '\0'; at = g_utf8_next_char(at)) {
    if (is_blank(at)) {
      indent = *at == '\n' ? 0 : indent + (indent != SIZE_MAX);
      continue;
    }
    if (cursor->depth == 0 && indent <= cursor->parent)
      break;
    indent = SIZE_MAX;
    if (quote == '"' && at[0] == '\\' && is_one_of(at[1], "\"\\"))
      at++;
    else if (sign_at(at) == quote && !is_apostrophe(at))
      return value_ends_at(cursor, g_utf8_next_char(at)) ? at : NULL;
  }
  return NULL;
}

static void take_quoted(Cursor *cursor) {
  const char quote = sign_at(cursor->at);
  if (*cursor->at == quote) {
    do
      copy_until(cursor, end_of_quoted(cursor->at));
    while (quote == '\'' && *cursor->at == quote);
    return;
  }
  const char *closing = closing_quote(cursor);
  if (closing == NULL) {
    copy_one(cursor);
    return;
  }
  copy_plain(cursor);
  while (cursor->at < closing) {
    if (quote == '\'' && *cursor->at == quote)
      g_string_append_c(cursor->out, quote);
    copy_one(cursor);
  }
  copy_plain(cursor);
}

// The first sign of a key or a value, or one that goes before it.
static void take_start(Cursor *cursor, char sign) {
  cursor->node = cursor->column;
  if (cursor->leading && is_one_of(sign, "-?") && is_blank(g_utf8_next_char(cursor->at))) {
    cursor->parent = cursor->column;
    copy_plain(cursor);
    return;
  }
  cursor->leading = false;
  cursor->starts = is_one_of(*cursor->at, "&![{");
  cursor->depth += is_one_of(sign, "[{");
  cursor->in_block = cursor->depth == 0 && is_one_of(sign, "|>");
  if (is_one_of(sign, "'\"")) {
    take_quoted(cursor);
    return;
  }
  copy_one(cursor);
  while (is_one_of(sign, "&!") && !is_blank(cursor->at) && !is_one_of(*cursor->at, ",]}"))
    copy_one(cursor);
}

static void take_sign(Cursor *cursor, char sign) {
  const bool in_flow = cursor->depth > 0;
  const char before = (char)(cursor->out->len > 0 ? cursor->out->str[cursor->out->len - 1] : '\n');
  if (cursor->in_block || (sign == '#' && is_one_of(before, " \t\n"))) {
    copy_until(cursor, strchrnul(cursor->at, '\n'));
    return;
  }
  const bool ends_key =
      sign == ':' && (is_blank(cursor->at + 1) || (in_flow && is_one_of(before, "'\"")));
  if (ends_key || (in_flow && is_one_of(sign, ",]}"))) {
    cursor->parent = in_flow ? cursor->parent : cursor->node;
    cursor->depth -= is_one_of(sign, "]}");
    cursor->starts = is_one_of(sign, ",:");
  } else if (cursor->starts) {
    take_start(cursor, sign);
    return;
  }
  cursor->leading = false;
  copy_one(cursor);
}

char *typography_straighten(const char *text) {
  Cursor cursor = {text, g_string_new(NULL), .leading = true, .starts = true};
  while (*cursor.at != '\0') {
    const char sign = sign_at(cursor.at);
    if (sign == '\n') {
      cursor.leading = true;
      copy_one(&cursor);
    } else if (is_invisible(cursor.at)) {
      cursor.at = g_utf8_next_char(cursor.at);
    } else if (is_blank(cursor.at)) {
      copy_plain(&cursor);
    } else {
      if (cursor.leading && cursor.depth == 0) {
        cursor.node = cursor.column;
        cursor.starts |= cursor.column <= cursor.parent;
        cursor.in_block &= cursor.column > cursor.parent;
      }
      take_sign(&cursor, sign);
    }
  }
  return g_string_free(cursor.out, FALSE);
}
