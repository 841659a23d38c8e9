// The program's files, read by flipsmith's own readers. A fault is printed, and ends the program.
#pragma once

#include "dimacs/parser.h"

#include <errno.h>
#include <inttypes.h>

enum { INPUT_BLOCK_SIZE = 1 << 16 };

typedef struct {
  const char *name;
  FILE *file;
  Messages messages;
  bool started;
  const char *wide; // The encoding, if it is UTF-16 or UTF-32.
  uint8_t block[INPUT_BLOCK_SIZE];
  char narrow[2 * INPUT_BLOCK_SIZE]; // A wide block in UTF-8.
} Input;

__attribute__((noreturn)) static void input_exit(const Input *input) {
  fprintf(stderr, "error: %s:", input->name);
  if (input->messages.error_line > 0)
    fprintf(stderr, "%" PRIu64 ":", input->messages.error_line);
  fprintf(stderr, " %s\n", input->messages.error);
  exit(1);
}

__attribute__((noreturn)) static void input_fail(Input *input, const char *cause) {
  messages_fail(&input->messages, 0, "%s", cause);
  input_exit(input);
}

static void input_warn(void *input, const char *text) {
  fprintf(stderr, "warning: %s: %s\n", ((const Input *)input)->name, text);
}

static void input_refuse_packed(Input *input, size_t size) {
  const char *const packers[][2] = {
      {"\037\213", "gzip"}, {"BZh", "bzip2"}, {"\3757zXZ", "xz"}, {"(\265/\375", "zstd"}};
  // zstd may open with a frame that is to be skipped.
  const bool skippable =
      size >= 4 && input->block[0] >> 4 == 5 && memcmp(input->block + 1, "*M\030", 3) == 0;
  const void *start = skippable ? "(\265/\375" : (const char *)input->block;
  for (size_t i = 0; i < sizeof packers / sizeof *packers; i++) {
    const size_t length = strlen(packers[i][0]);
    if (size >= length && memcmp(start, packers[i][0], length) == 0) {
      messages_fail(&input->messages, 0, "the file is compressed; pipe it through '%s -dc'",
                    packers[i][1]);
      input_exit(input);
    }
  }
}

// Half a surrogate pair becomes the replacement character, which does for a comment.
static size_t input_narrow(Input *input, size_t size) {
  const size_t width = strstr(input->wide, "32") != NULL ? 4 : 2;
  const bool high_first = strstr(input->wide, "BE") != NULL;
  if (size % width != 0)
    input_fail(input, "the Unicode text is cut short");
  char *end = input->narrow;
  for (size_t at = 0; at < size; at += width) {
    uint32_t code = 0;
    for (size_t i = 0; i < width; i++)
      code = code << 8 | input->block[at + (high_first ? i : width - 1 - i)];
    end += unicode_encode(code, end);
  }
  return (size_t)(end - input->narrow);
}

static size_t input_fetch(void *source, const uint8_t **block) {
  Input *input = source;
  const size_t size = feof(input->file) ? 0 : fread(input->block, 1, INPUT_BLOCK_SIZE, input->file);
  if (ferror(input->file))
    input_fail(input, strerror(errno));
  if (!input->started) {
    input_refuse_packed(input, size);
    input->wide = unicode_wide_encoding(input->block, size);
    input->started = true;
  }
  *block = input->wide != NULL ? (const uint8_t *)input->narrow : input->block;
  return input->wide != NULL ? input_narrow(input, size) : size;
}

// "-" is standard input.
static Scanner input_open(Input *input, const char *path) {
  const bool piped = strcmp(path, "-") == 0;
  input->name = piped ? "standard input" : path;
  input->messages = (Messages){.warn = input_warn, .data = input};
  input->started = false;
  input->file = piped ? stdin : fopen(path, "rb");
  if (input->file == NULL)
    input_fail(input, strerror(errno));
  return (Scanner){.fetch = input_fetch, .source = input};
}

static void input_close(const Input *input) {
  if (input->file != stdin)
    fclose(input->file);
}

static bool input_is_named_wcnf(const char *path) {
  const char *suffix = strrchr(path, '.');
  return suffix != NULL && word_is(suffix, ".wcnf");
}

// `parsed` starts as zeros.
static void input_read_formula(ParsedFile *parsed, const char *path, bool ignore_header) {
  static Input input;
  parsed->is_named_weighted = input_is_named_wcnf(path);
  if (!parser_read(parsed, input_open(&input, path), &input.messages) ||
      !parsed_file_finish(parsed, ignore_header, &input.messages))
    input_exit(&input);
  input_close(&input);
}

// Replaces the listing by what the instance at `path` stores. Returns false if that is nothing.
static bool input_list_stored(ValueListing *listing, const char *path, AssignmentRole role) {
  ParsedFile other = {.has_header = false};
  input_read_formula(&other, path, false);
  const bool found = other.values[role] != NULL;
  if (found)
    listing_set_values(listing, other.values[role], other.cnf.variables);
  parsed_file_clear(&other);
  return found;
}

// Replaces what the instance stores for this role, unless `path` is NULL.
static void input_read_assignment(ParsedFile *parsed, const char *path, AssignmentRole role) {
  static Input input;
  if (path == NULL)
    return;
  free(parsed->values[role]);
  parsed->values[role] = NULL;
  if (assignment_is_random(path, role))
    return;
  ValueListing listing = {.not_bits = false};
  listing_read(&listing, input_open(&input, path));
  input_close(&input);
  if (listing.is_instance && !input_list_stored(&listing, path, role)) {
    messages_fail(&input.messages, 0, "this is a formula, and it stores no %s",
                  assignment_role_name(role));
    input_exit(&input);
  }
  uint8_t *values = parsed->values[role] = malloc((size_t)parsed->cnf.variables + 1);
  if (values == NULL)
    input_fail(&input, "out of memory");
  if (!listing_to_values(&listing, role, &parsed->cnf, values, &input.messages))
    input_exit(&input);
  listing_clear(&listing);
}
