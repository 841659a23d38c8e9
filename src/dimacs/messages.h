// What the readers of text have to say about a file. They do not know its name.
//
// This header and those that build on it (scanner.h, parsed_file.h, parser.h, listing.h) are plain
// C, as exported solvers carry them.
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

// A message quotes at most a few words of the file, and those are cut short.
enum { MESSAGE_SIZE = 320 };

typedef struct {
  void (*warn)(void *data, const char *text); // May be NULL.
  void *data;
  char error[MESSAGE_SIZE];
  uint64_t error_line; // 0 if it is about the whole file.
} Messages;

// Always returns false.
__attribute__((format(printf, 3, 4))) static inline bool
messages_fail(Messages *messages, uint64_t line, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(messages->error, sizeof messages->error, format, arguments);
  va_end(arguments);
  messages->error_line = line;
  return false;
}

__attribute__((format(printf, 2, 3))) static inline void messages_warn(const Messages *messages,
                                                                       const char *format, ...) {
  char text[MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  if (messages->warn != NULL)
    messages->warn(messages->data, text);
}
