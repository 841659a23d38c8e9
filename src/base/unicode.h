// What the readers of text know of Unicode. This is plain C, as exported solvers carry it.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { UNICODE_REPLACEMENT = 0xfffd, UNICODE_MOST_BYTES = 4 };

// The ASCII for a sign that word processors and PDF files put in its place, or NULL.
static inline const char *unicode_plain_spelling(uint32_t code) {
  static const struct {
    uint32_t first, last;
    const char *plain;
  } signs[] = {
      {0x00a0, 0x00a0, " "},  {0x00ad, 0x00ad, ""},    {0x00d7, 0x00d7, "*"},
      {0x2000, 0x200a, " "},  {0x200b, 0x200f, ""},    {0x2010, 0x2015, "-"},
      {0x2018, 0x201b, "'"},  {0x201c, 0x201f, "\""},  {0x202f, 0x202f, " "},
      {0x2060, 0x2060, ""},   {0x2212, 0x2212, "-"},   {0x2217, 0x2217, "*"},
      {0x2260, 0x2260, "!="}, {0x2264, 0x2264, "<="},  {0x2265, 0x2265, ">="},
      {0x3000, 0x3000, " "},  {0xfb00, 0xfb00, "ff"},  {0xfb01, 0xfb01, "fi"},
      {0xfb02, 0xfb02, "fl"}, {0xfb03, 0xfb03, "ffi"}, {0xfb04, 0xfb04, "ffl"},
      {0xfeff, 0xfeff, ""},
  };
  for (size_t i = 0; i < sizeof signs / sizeof *signs && code >= signs[i].first; i++)
    if (code <= signs[i].last)
      return signs[i].plain;
  return NULL;
}

// Its bytes in UTF-8.
static inline int unicode_length(uint32_t code) {
  return 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
}

// Writes UTF-8, with the replacement character for a code that is none. Returns how many bytes.
static inline int unicode_encode(uint32_t code, char *bytes) {
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
    code = UNICODE_REPLACEMENT;
  const int length = unicode_length(code);
  for (int i = length - 1; i > 0; i--, code >>= 6)
    bytes[i] = (char)(0x80 | (code & 0x3f));
  bytes[0] = (char)(length == 1 ? code : (0xf00U >> length | code) & 0xff);
  return length;
}

// Such as "UTF-16LE" if the bytes start like UTF-16, or with the mark of UTF-32; else NULL.
static inline const char *unicode_wide_encoding(const void *bytes, size_t size) {
  const uint8_t *start = bytes;
  if (size < 2)
    return NULL;
  if (size >= 4 && memcmp(start, "\xff\xfe\0\0", 4) == 0)
    return "UTF-32LE";
  if (size >= 4 && memcmp(start, "\0\0\xfe\xff", 4) == 0)
    return "UTF-32BE";
  if ((start[0] == 0xff && start[1] == 0xfe) ||
      (size >= 4 && start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0))
    return "UTF-16LE";
  if ((start[0] == 0xfe && start[1] == 0xff) ||
      (size >= 4 && start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0))
    return "UTF-16BE";
  return NULL;
}
