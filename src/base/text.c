#include "base/text.h"

#include "base/error.h"
#include "base/file.h"
#include "base/unicode.h"

#include <stdint.h>
#include <string.h>

char *text_plain_signs(const char *text) {
  if (g_str_is_ascii(text))
    return g_strdup(text);
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *result = g_string_new(NULL);
  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
    const gunichar character = g_utf8_get_char(at);
    const char *plain = unicode_plain_spelling(character);
    if (character < 0x80)
      g_string_append_c(result, *at);
    else if (plain != NULL)
      g_string_append(result, plain);
    else
      g_string_append_unichar(result, character);
  }
  return g_string_free(result, FALSE);
}

// Whether the bytes above ASCII are UTF-8 but for a few, as in a file edited in two programs.
static bool is_mostly_utf8(const char *bytes, size_t size) {
  size_t high = 0;
  for (size_t i = 0; i < size; i++)
    high += (uint8_t)bytes[i] >> 7U;
  size_t stray = 0;
  for (const char *at = bytes; !g_utf8_validate_len(at, size - (size_t)(at - bytes), &at); at++)
    stray++;
  return 3 * stray <= high;
}

static char *decode_narrow(const char *bytes, size_t size) {
  const bool keeps_utf8 = is_mostly_utf8(bytes, size);
  char *legacy[128] = {0};
  GString *text = g_string_sized_new(size);
  for (const char *at = bytes, *end = bytes + size; at < end; at++) {
    const char *start = at;
    if (keeps_utf8)
      g_utf8_validate_len(start, (size_t)(end - start), &at);
    while (at < end && (uint8_t)*at < 128)
      at++;
    g_string_append_len(text, start, at - start);
    if (at == end)
      break;
    char **letter = &legacy[(uint8_t)*at - 128];
    if (*letter == NULL)
      *letter = g_convert(at, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    if (*letter == NULL)
      *letter = g_strdup("\ufffd");
    g_string_append(text, *letter);
  }
  for (size_t i = 0; i < G_N_ELEMENTS(legacy); i++)
    g_free(legacy[i]);
  return g_string_free(text, FALSE);
}

// Returns NULL if the bytes are not text.
static char *decode(const char *bytes, size_t size) {
  const char *wide = unicode_wide_encoding(bytes, size);
  if (wide != NULL) {
    gsize length = 0;
    g_autofree char *text = g_convert(bytes, (gssize)size, "UTF-8", wide, NULL, &length, NULL);
    return text != NULL && strlen(text) == length ? g_steal_pointer(&text) : NULL;
  }
  const size_t mark = size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
  return memchr(bytes, '\0', size) == NULL ? decode_narrow(bytes + mark, size - mark) : NULL;
}

static void unify_line_ends(char *text) {
  char *end = text;
  for (const char *at = text; *at != '\0'; at++) {
    const bool dos_end_of_file = at[0] == '\x1a' && at[1] == '\0';
    if (*at != '\r' && !dos_end_of_file)
      *end++ = *at;
    else if (*at == '\r' && at[1] != '\n')
      *end++ = '\n';
  }
  *end = '\0';
}

// Text copied from a Markdown page may bring along the fences of its code block.
static char *blank_fences(char *text) {
  for (char *fence = text; (fence = strstr(fence, "```")) != NULL; fence += 3)
    if (fence == text || fence[-1] == '\n')
      memset(fence, ' ', strcspn(fence, "\n"));
  return text;
}

char *text_decode(const char *name, const void *bytes, size_t size, GError **error) {
  char *text = size == 0 ? g_strdup("") : decode(bytes, size);
  if (text == NULL) {
    error_set(error, ERROR_INPUT, "%s: this is not a text file; save it as UTF-8", name);
    return NULL;
  }
  if (g_str_has_prefix(text, "\ufeff"))
    memmove(text, g_utf8_next_char(text), strlen(g_utf8_next_char(text)) + 1);
  unify_line_ends(text);
  return blank_fences(text);
}

char *text_from_bytes(const char *name, const void *bytes, size_t size, GError **error) {
  char *text = text_decode(name, bytes, size, error);
  if (text == NULL || g_str_is_ascii(text))
    return text;
  g_autofree char *written = text;
  return text_plain_signs(written);
}

char *text_read_file(const char *path, GError **error) {
  g_autoptr(GString) bytes = file_read(path, TEXT_MAX_BYTES, error);
  return bytes == NULL ? NULL : text_from_bytes(path, bytes->str, bytes->len, error);
}

char *text_read_as_written(const char *path, GError **error) {
  g_autoptr(GString) bytes = file_read(path, TEXT_MAX_BYTES, error);
  return bytes == NULL ? NULL : text_decode(path, bytes->str, bytes->len, error);
}

static bool is_printable_ascii(const char *text) {
  while (g_ascii_isprint(*text))
    text++;
  return *text == '\0';
}

char *text_printable(const char *text) {
  if (is_printable_ascii(text))
    return g_strdup(text);
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *result = g_string_sized_new(strlen(valid));
  // Terminals also obey the control characters beyond ASCII, such as U+009B.
  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
    const gunichar character = g_utf8_get_char(at);
    g_string_append_unichar(result, g_unichar_iscntrl(character) ? '?' : character);
  }
  return g_string_free(result, FALSE);
}
