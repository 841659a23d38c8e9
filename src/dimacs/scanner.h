// Splits UTF-8 or Latin-1 text into words and lines, whatever its line ends, spaces and minus
// signs.
#pragma once

#include "base/unicode.h"

#include <stdbool.h>

enum { SCANNER_END = -1, DOS_END_OF_FILE = 0x1a, LATIN1_HARD_SPACE = 0xa0, WINDOWS_DASH = 0x96 };

// Gives the next block of text, valid until the next call, and returns its size: 0 at the end, and
// from a failure on.
typedef size_t ScannerFetch(void *source, const uint8_t **block);

// Set the first two fields, and leave the others 0.
typedef struct {
  ScannerFetch *fetch;
  void *source;
  const uint8_t *at, *end; // The rest of the block. A caller may consume whole words from it.
} Scanner;

typedef struct {
  char text[40]; // Empty if the line had no more words. Cut off if longer, with `is_cut` set.
  bool is_cut, is_binary;
  bool ends_line, ends_input;
} Word;

static inline int scanner_peek(Scanner *scanner) {
  if (scanner->at == scanner->end) {
    const uint8_t *block = NULL;
    const size_t size = scanner->fetch(scanner->source, &block);
    if (size == 0)
      return SCANNER_END;
    scanner->at = block;
    scanner->end = block + size;
  }
  return *scanner->at;
}

// The next byte, with every kind of line end as '\n'.
static inline int scanner_take(Scanner *scanner) {
  const int byte = scanner_peek(scanner);
  if (byte == SCANNER_END)
    return SCANNER_END;
  scanner->at++;
  if (byte == '\r' && scanner_peek(scanner) == '\n')
    scanner->at++;
  return byte == '\r' ? '\n' : byte;
}

// Reads the rest of a character that is not ASCII. Returns its plain spelling if it has one, and
// else writes it to `bytes`, of UNICODE_MOST_BYTES + 1 zeros.
static inline const char *scanner_take_sign(Scanner *scanner, int first, char *bytes) {
  if (first == LATIN1_HARD_SPACE || first == WINDOWS_DASH)
    return first == WINDOWS_DASH ? "-" : " ";
  const int length = 1 + (first >= 0xc0) + (first >= 0xe0) + (first >= 0xf0);
  uint32_t code = (uint32_t)(first & 0x7f >> length);
  int taken = 1;
  for (; taken < length && (scanner_peek(scanner) & 0xc0) == 0x80; taken++)
    code = code << 6 | (uint32_t)(scanner_take(scanner) & 0x3f);
  if (taken < length || length == 1 || unicode_length(code) != length)
    code = UNICODE_REPLACEMENT;
  unicode_encode(code, bytes);
  const char *plain = unicode_plain_spelling(code);
  return plain != NULL ? plain : bytes;
}

// Reads the next word of this line, and the character after it.
static inline void scanner_read_word(Scanner *scanner, Word *word) {
  *word = (Word){.is_cut = false};
  for (size_t length = 0; !word->is_cut;) {
    const int byte = scanner_take(scanner);
    word->ends_input = byte == SCANNER_END;
    word->ends_line = byte == SCANNER_END || byte == '\n';
    if (word->ends_line)
      return;
    char bytes[UNICODE_MOST_BYTES + 1] = {(char)(byte == '\0' ? '?' : byte)};
    const char *text = byte >= 0x80 ? scanner_take_sign(scanner, byte, bytes) : bytes;
    if (text[0] == ' ' || (byte >= '\t' && byte <= '\f') || byte == DOS_END_OF_FILE) {
      if (length > 0)
        return;
      continue;
    }
    word->is_binary |= byte < ' ';
    for (; *text != '\0' && !word->is_cut; text++) {
      word->text[length++] = *text;
      word->is_cut = length == sizeof word->text - 1;
    }
  }
}

// Skips the rest of the line that `word` is in, and records in it how that line ends.
static inline void scanner_skip_line(Scanner *scanner, Word *word) {
  while (!word->ends_line) {
    const uint8_t *at = scanner->at;
    while (at != scanner->end && *at != '\n' && *at != '\r')
      at++;
    scanner->at = at;
    const int byte = scanner_take(scanner);
    word->ends_input = byte == SCANNER_END;
    word->ends_line = byte == SCANNER_END || byte == '\n';
  }
}

// Whether the text is `lower_case`, in any letter case.
static inline bool word_is(const char *text, const char *lower_case) {
  for (; *lower_case != '\0'; text++, lower_case++)
    if ((*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text) != *lower_case)
      return false;
  return *text == '\0';
}

// Whether the text is all digits. A number of any length stays above UINT32_MAX once it gets there.
static inline bool word_to_number(const char *text, uint64_t *number) {
  const char *digit = text;
  for (*number = 0; *digit >= '0' && *digit <= '9'; digit++)
    *number = *number > UINT32_MAX ? *number : 10 * *number + (uint64_t)(*digit - '0');
  return digit != text && *digit == '\0';
}

// The same after a sign, if there is one.
static inline bool word_to_magnitude(const char *text, uint64_t *number) {
  return word_to_number(text + (text[0] == '-' || text[0] == '+'), number);
}

static inline bool word_starts_comment(const char *text) {
  return text[0] != '\0' && strchr("cC#%", text[0]) != NULL;
}
