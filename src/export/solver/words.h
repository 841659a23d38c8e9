// The words of a text file, whatever its line ends, in ASCII, UTF-8, Latin-1 or UTF-16.
#pragma once

#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDE_NO, WIDE_LOW_FIRST, WIDE_HIGH_FIRST };

typedef struct {
  FILE *file;
  const char *name;
  unsigned char block[1 << 16];
  size_t at, end;
  int wide;
  bool after_return;

  char word[32];
  bool binary; // The word has control characters.
  bool ends_line, ends_input;
  unsigned long line; // 0 in messages about the whole file.
} Words;

__attribute__((noreturn, format(printf, 2, 3))) static void words_fail(const Words *words,
                                                                       const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fprintf(stderr, "error: %s:", words->name);
  if (words->line > 0)
    fprintf(stderr, "%lu:", words->line);
  fputc(' ', stderr);
  vfprintf(stderr, format, arguments);
  fputc('\n', stderr);
  va_end(arguments);
  exit(1);
}

static bool words_fill(Words *words) {
  words->at = 0;
  words->end = fread(words->block, 1, sizeof words->block, words->file);
  if (ferror(words->file))
    words_fail(words, "%s", strerror(errno));
  return words->end > 0;
}

static bool words_start_with(const Words *words, const char *bytes) {
  return words->end >= strlen(bytes) && memcmp(words->block, bytes, strlen(bytes)) == 0;
}

// "-" is standard input.
static void words_open(Words *words, const char *path) {
  const bool piped = strcmp(path, "-") == 0;
  words->name = piped ? "standard input" : path;
  words->file = piped ? stdin : fopen(path, "rb");
  if (words->file == NULL)
    words_fail(words, "%s", strerror(errno));
  words_fill(words);
  const char *const packers[][2] = {
      {"\037\213", "gzip"}, {"BZh", "bzip2"}, {"\3757zXZ", "xz"}, {"(\265/\375", "zstd"}};
  for (size_t i = 0; i < sizeof packers / sizeof *packers; i++)
    if (words_start_with(words, packers[i][0]))
      words_fail(words, "the file is compressed; pipe it through '%s -dc'", packers[i][1]);
  const bool one_zero = words->end >= 2 && (words->block[0] == 0) != (words->block[1] == 0);
  if (words_start_with(words, "\377\376") || (one_zero && words->block[1] == 0))
    words->wide = WIDE_LOW_FIRST;
  else if (words_start_with(words, "\376\377") || one_zero)
    words->wide = WIDE_HIGH_FIRST;
  words->ends_line = true;
}

static inline int words_byte(Words *words) {
  return words->at < words->end || words_fill(words) ? words->block[words->at++] : EOF;
}

// The character that starts with `first`. Unusual spaces and dashes become plain ones.
static int words_decode(Words *words, int first) {
  long code = first;
  if (words->wide != WIDE_NO) {
    const int second = words_byte(words) & 0xff;
    code = words->wide == WIDE_LOW_FIRST ? second << 8 | first : first << 8 | second;
  } else if (first >= 0xc2) {
    const int more = first >= 0xe0 ? 2 : 1;
    code &= 0x3f >> more;
    for (int i = 0; i < more; i++) {
      if ((words->at == words->end && !words_fill(words)) || words->block[words->at] >> 6 != 2)
        return '?';
      code = code << 6 | (words_byte(words) & 0x3f);
    }
  }
  if (code == 0xa0 || code == 0xfeff || code == 0x202f || (code >= 0x2000 && code <= 0x200b))
    return ' ';
  if (code == 0x96 || code == 0x2212 || (code >= 0x2010 && code <= 0x2015))
    return '-';
  return code < 0x7f ? (int)code : '?';
}

// The next character, with every kind of line end as '\n'.
static inline int words_take(Words *words) {
  for (;;) {
    int next = words_byte(words);
    if (next >= 0x7f || (words->wide != WIDE_NO && next != EOF))
      next = words_decode(words, next);
    const bool skip = next == '\n' && words->after_return;
    words->after_return = next == '\r';
    if (!skip)
      return next == '\r' ? '\n' : next;
  }
}

// Reads the next word, which is empty at the end of a line.
static const char *words_next(Words *words) {
  size_t length = 0;
  int next;
  words->line += words->ends_line;
  words->binary = false;
  while ((next = words_take(words)) != '\n' && next != EOF) {
    const bool space = next == ' ' || (next >= '\t' && next <= '\f') || next == 0x1a;
    if (space && length > 0)
      break;
    if (space)
      continue;
    words->binary |= next < ' ';
    words->word[length++] = (char)(next < ' ' ? '?' : next);
    if (length == sizeof words->word - 1)
      break;
  }
  words->word[length] = '\0';
  words->ends_input = next == EOF;
  words->ends_line = next == EOF || next == '\n';
  return words->word;
}

static const char *words_next_on_line(Words *words) {
  return words->ends_line ? "" : words_next(words);
}

static void words_skip_line(Words *words) {
  while (!words->ends_line)
    words_next(words);
}
