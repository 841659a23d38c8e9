#include "dimacs/scanner.h"

#include "base/text.h"

enum { END = -1, DOS_END_OF_FILE = 0x1a, LATIN1_HARD_SPACE = 0xa0, WINDOWS_DASH = 0x96 };

static int peek(Scanner *scanner) {
  if (scanner->at == scanner->end) {
    size_t size = 0;
    if (scanner->error != NULL ||
        !stream_read(scanner->stream, &scanner->at, &size, &scanner->error))
      return END;
    scanner->end = scanner->at + size;
  }
  return scanner->at == scanner->end ? END : *scanner->at;
}

// The next byte, with every kind of line end as '\n'.
static int take(Scanner *scanner) {
  const int byte = peek(scanner);
  if (byte == END)
    return END;
  scanner->at++;
  if (byte == '\r' && peek(scanner) == '\n')
    scanner->at++;
  return byte == '\r' ? '\n' : byte;
}

// Reads the rest of a character that is not ASCII, and returns its plain spelling, if it has one.
static char *take_sign(Scanner *scanner, int first) {
  if (first == LATIN1_HARD_SPACE || first == WINDOWS_DASH)
    return g_strdup(first == WINDOWS_DASH ? "-" : " ");
  char bytes[5] = {(char)first};
  for (int i = 1; i < MIN(g_utf8_skip[first], 4) && (peek(scanner) & 0xc0) == 0x80; i++)
    bytes[i] = (char)take(scanner);
  return text_plain_signs(bytes);
}

void scanner_read_word(Scanner *scanner, Word *word) {
  *word = (Word){0};
  for (size_t length = 0; !word->is_cut;) {
    const int byte = take(scanner);
    word->ends_input = byte == END;
    word->ends_line = byte == END || byte == '\n';
    if (word->ends_line)
      return;
    g_autofree char *sign = byte >= 0x80 ? take_sign(scanner, byte) : NULL;
    const char plain[] = {(char)(byte == '\0' ? '?' : byte), '\0'};
    const char *text = sign != NULL ? sign : plain;
    if (g_ascii_isspace(text[0]) || byte == '\v' || byte == DOS_END_OF_FILE) {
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

void scanner_skip_line(Scanner *scanner, Word *word) {
  while (!word->ends_line) {
    const uint8_t *at = scanner->at;
    while (at != scanner->end && *at != '\n' && *at != '\r')
      at++;
    scanner->at = at;
    const int byte = take(scanner);
    word->ends_input = byte == END;
    word->ends_line = byte == END || byte == '\n';
  }
}
