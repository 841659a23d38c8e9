// Splits a stream into words and lines, whatever its line ends, spaces and minus signs.
#pragma once

#include "dimacs/stream.h"

// Start from `{.stream = stream}`.
typedef struct {
  Stream *stream;
  const uint8_t *at, *end; // The rest of the block. A caller may consume whole words from it.
  GError *error;           // Set if the stream failed, which looks like its end. The caller's.
} Scanner;

typedef struct {
  char text[40]; // Empty if the line had no more words. Cut off if longer, with `is_cut` set.
  bool is_cut, is_binary;
  bool ends_line, ends_input;
} Word;

// Reads the next word of this line, and the character after it.
void scanner_read_word(Scanner *scanner, Word *word);

// Skips the rest of the line that `word` is in, and records in it how that line ends.
void scanner_skip_line(Scanner *scanner, Word *word);
