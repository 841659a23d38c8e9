// The DIMACS reader. Ordinary literals are taken straight from the block by a tight loop; all
// else, and whatever straddles two blocks, goes word by word through the scanner.
#include "dimacs/dimacs.h"

#include "base/error.h"
#include "dimacs/file_name.h"
#include "dimacs/parsed_file.h"
#include "dimacs/scanner.h"
#include "dimacs/unpack.h"

#include <inttypes.h>
#include <string.h>

// A sign, the digits of the highest variable, and a line end of two bytes.
enum { MOST_DIGITS = 8, LONGEST_PLAIN_LITERAL = MOST_DIGITS + 3 };

typedef struct {
  Scanner scanner;
  Draft draft;
  Word word;
  uint64_t line;
  uint64_t parity_line; // Of the last "x".
  bool has_words;
  bool in_header;  // Until the end of its line.
  bool in_parity;  // From an "x" to the next 0.
  bool in_trailer; // After SATLIB's "%", until the next literal.
} Reader;

static void reader_clear(Reader *reader) {
  draft_clear(&reader->draft);
  g_clear_error(&reader->scanner.error);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

G_GNUC_PRINTF(3, 4)
static bool fail(const Reader *reader, GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return error_set(error, ERROR_INPUT, "%s:%" PRIu64 ": %s", stream_name(reader->scanner.stream),
                   reader->line, cause);
}

static void read_plain_literals(Reader *reader) {
  Draft *draft = &reader->draft;
  const uint8_t *at = reader->scanner.at;
  const uint8_t *const end = reader->scanner.end;
  uint32_t highest = draft->highest_variable;
  while (at != end && end - at >= LONGEST_PLAIN_LITERAL) {
    const bool negative = *at == '-';
    const uint8_t *const digits = at + negative;
    uint32_t number = 0;
    uint32_t length = 0;
    for (; length < MOST_DIGITS && (uint8_t)(digits[length] - '0') < 10; length++)
      number = 10 * number + (uint8_t)(digits[length] - '0');
    const uint8_t *after = digits + length;
    if (G_UNLIKELY(after[0] == '\r') && after[1] == '\n')
      after++;
    if ((*after != ' ' && *after != '\n' && *after != '\t') || number > CNF_MAX_VARIABLES)
      break;
    if (number != 0)
      builder_add(&draft->builder, number - 1, negative);
    else if (negative)
      break;
    else if (length > 0)
      draft_end_clause(draft);
    highest = MAX(highest, number);
    if (*after == '\n') {
      draft_end_line(draft);
      reader->line++;
    }
    at = after + 1;
  }
  reader->scanner.at = at;
  draft->highest_variable = highest;
}

// Saturates, so that a number of any length compares as too large.
static bool parse_digits(const char *text, uint64_t *number) {
  *number = g_ascii_strtoull(text, NULL, 10);
  return text[0] != '\0' && text[strspn(text, G_CSET_DIGITS)] == '\0';
}

static const char *next_on_line(Reader *reader) {
  if (reader->word.ends_line)
    return "";
  scanner_read_word(&reader->scanner, &reader->word);
  return reader->word.text;
}

static bool read_announced(Reader *reader, const char *what, uint32_t limit, uint32_t *count,
                           GError **error) {
  const char *text = next_on_line(reader);
  uint64_t number = 0;
  if (!parse_digits(text, &number))
    return fail(reader, error,
                "expected the number of %s, not '%s'; the header is 'p cnf VARIABLES CLAUSES'",
                what, text);
  if (number > limit)
    return fail(reader, error, "%s %s are over the limit of %u", text, what, limit);
  *count = (uint32_t)number;
  return true;
}

static bool read_header(Reader *reader, GError **error) {
  Draft *draft = &reader->draft;
  const char *format = next_on_line(reader);
  if (g_ascii_strcasecmp(format, "wcnf") == 0)
    return fail(reader, error, WCNF_OBJECTION);
  if (g_ascii_strcasecmp(format, "cnf") != 0)
    return fail(reader, error, "this is not DIMACS CNF: the header says 'p %s', not 'p cnf'",
                format);
  if (draft->has_header)
    return fail(reader, error, "a second 'p cnf' header; put each formula in a file of its own");
  draft->has_header = reader->in_header = true;
  if (draft->builder.literals.count > 0 || draft->builder.ends.count > 0 || reader->in_parity ||
      draft->parities.ends.count > 0)
    return fail(reader, error, "the 'p cnf' header must come before the clauses");
  return read_announced(reader, "variables", CNF_MAX_VARIABLES, &draft->announced_variables,
                        error) &&
         read_announced(reader, "clauses", CNF_MAX_CLAUSES, &draft->announced_clauses, error);
}

static bool reject_word(const Reader *reader, GError **error) {
  const Draft *draft = &reader->draft;
  const char *text = reader->word.text;
  if (!draft_clause_is_open(draft)) {
    if (draft->has_header && (strcmp(text, "a") == 0 || strcmp(text, "e") == 0))
      return fail(reader, error, "this is QDIMACS; quantified formulas are not supported");
    if (strcmp(text, "h") == 0)
      return fail(reader, error, WCNF_OBJECTION);
  }
  const char *verdict = draft->has_header || draft->builder.ends.count > 0
                            ? "expected a literal"
                            : "this is not DIMACS CNF: expected 'p cnf'";
  if (reader->word.is_binary)
    return fail(reader, error, "%s but found binary data", verdict);
  return fail(reader, error, "%s but found '%s'", verdict, text);
}

// `text` is the current word, or the end of it. The literal 0 has the number 0.
static bool parse_literal(const Reader *reader, const char *text, uint32_t *variable,
                          GError **error) {
  uint64_t number = 0;
  if (!parse_digits(text + (text[0] == '-' || text[0] == '+'), &number) ||
      (text[0] == '-' && number == 0))
    return reject_word(reader, error);
  if (number > CNF_MAX_VARIABLES || reader->word.is_cut)
    return fail(reader, error, "the literal '%s' is over the limit of %d variables", text,
                CNF_MAX_VARIABLES);
  *variable = (uint32_t)number;
  return true;
}

static void end_parity(Reader *reader, bool by_zero) {
  if (!reader->in_parity)
    return;
  builder_end_clause(&reader->draft.parities);
  reader->draft.unended_parities += !by_zero;
  reader->in_parity = false;
}

static bool read_literal(Reader *reader, const char *text, GError **error) {
  Draft *draft = &reader->draft;
  uint32_t number = 0;
  if (!parse_literal(reader, text, &number, error))
    return false;
  if (number != 0) {
    builder_add(reader->in_parity ? &draft->parities : &draft->builder, number - 1, text[0] == '-');
    draft->highest_variable = MAX(draft->highest_variable, number);
    reader->in_trailer = false;
  } else if (reader->in_parity) {
    end_parity(reader, true);
  } else if (!reader->in_trailer || draft_clause_is_open(draft)) {
    draft_end_clause(draft);
  }
  return true;
}

// Whether the current word follows, on its line, a part of a clause that has not ended.
static bool is_within_line_of_clause(const Reader *reader) {
  if (reader->in_parity)
    return reader->line == reader->parity_line;
  return draft_clause_is_open(&reader->draft) && !draft_is_at_line_end(&reader->draft);
}

// As in CryptoMiniSat, the first literal may stand right after the "x".
static bool read_parity_mark(Reader *reader, GError **error) {
  if (is_within_line_of_clause(reader))
    return reject_word(reader, error);
  end_parity(reader, false);
  reader->in_parity = true;
  reader->parity_line = reader->line;
  return reader->word.text[1] == '\0' || read_literal(reader, reader->word.text + 1, error);
}

static bool read_stored_literals(Reader *reader, Numbers *literals, GError **error) {
  for (const char *text = next_on_line(reader); *text != '\0'; text = next_on_line(reader)) {
    uint32_t number = 0;
    if (!parse_literal(reader, text, &number, error))
      return false;
    if (literals->count > CNF_MAX_VARIABLES)
      return fail(reader, error, "the assignment is over the limit of %d variables",
                  CNF_MAX_VARIABLES);
    if (number != 0)
      numbers_add(literals, 2 * (number - 1) + (text[0] == '-'));
  }
  return true;
}

static bool read_comment(Reader *reader, GError **error) {
  reader->in_trailer |= strcmp(reader->word.text, "%") == 0;
  if (strcmp(reader->word.text, "c") == 0 && strcmp(next_on_line(reader), ASSIGNMENT_MARK) == 0) {
    const char *name = next_on_line(reader);
    for (AssignmentRole role = 0; (int)role < ASSIGNMENT_ROLES; role++)
      if (strcmp(name, assignment_role_name(role)) == 0)
        return read_stored_literals(reader, &reader->draft.stored[role], error);
  }
  scanner_skip_line(&reader->scanner, &reader->word);
  return true;
}

// In the middle of a clause, "c2" is more likely a mistyped literal than a comment.
static bool starts_comment(const Reader *reader) {
  const char *text = reader->word.text;
  return strchr("cC#%", text[0]) != NULL && (text[1] == '\0' || !is_within_line_of_clause(reader));
}

static bool interpret_word(Reader *reader, GError **error) {
  const char *text = reader->word.text;
  if (text[0] == '\0')
    return true;
  reader->has_words = true;
  if (starts_comment(reader))
    return read_comment(reader, error);
  if (g_ascii_strcasecmp(text, "p") == 0)
    return read_header(reader, error);
  if (g_ascii_tolower(text[0]) == 'x')
    return read_parity_mark(reader, error);
  return read_literal(reader, text, error);
}

// The tight loop stops at the end of each block, long before a count could overflow.
static bool check_size(const Reader *reader, GError **error) {
  const Builder *builder = &reader->draft.builder;
  const Builder *parities = &reader->draft.parities;
  if (builder->literals.count + parities->literals.count > CNF_MAX_LITERALS)
    return fail(reader, error, "the formula is over the limit of %d literals", CNF_MAX_LITERALS);
  if (builder->ends.count + parities->ends.count > CNF_MAX_CLAUSES)
    return fail(reader, error, "the formula is over the limit of %d clauses", CNF_MAX_CLAUSES);
  return true;
}

// Clauses may follow on the header's line, but a lone number there would join the first of them.
static bool end_header(Reader *reader, GError **error) {
  const Builder *builder = &reader->draft.builder;
  reader->in_header = false;
  return builder->literals.count != 1 || builder->ends.count > 0 ||
         fail(reader, error, "the header has a third number; it is 'p cnf VARIABLES CLAUSES'");
}

static bool read_words(Reader *reader, GError **error) {
  while (!reader->word.ends_input) {
    if (reader->has_words && !reader->in_header && !reader->in_trailer && !reader->in_parity)
      read_plain_literals(reader);
    scanner_read_word(&reader->scanner, &reader->word);
    if (!interpret_word(reader, error) || !check_size(reader, error))
      return false;
    if (reader->word.ends_line) {
      if (reader->in_header && !end_header(reader, error))
        return false;
      draft_end_line(&reader->draft);
      reader->line++;
    }
  }
  end_parity(reader, false);
  return reader->has_words || error_set(error, ERROR_INPUT, "%s: the file is empty",
                                        stream_name(reader->scanner.stream));
}

Formula *dimacs_read_stream(Stream *stream, const ReadOptions *options, bool *has_header,
                            GError **error) {
  g_auto(Reader) reader = {.scanner.stream = stream, .line = 1};
  g_autoptr(GError) fault = NULL;
  read_words(&reader, &fault);
  if (has_header != NULL)
    *has_header = reader.draft.has_header;
  // Since 2022 WCNF has no header, and its weights would pass for literals.
  const char *objection = reader.draft.has_header ? NULL : file_name_objection(stream_name(stream));
  if (objection != NULL) {
    g_clear_error(&fault);
    error_set(&fault, ERROR_INPUT, "%s: %s", stream_name(stream), objection);
  }
  // A failed stream is the cause of whatever then seemed wrong with the text.
  const GError *cause = reader.scanner.error != NULL ? reader.scanner.error : fault;
  if (cause == NULL)
    return draft_finish(&reader.draft, stream_name(stream), options, error);
  g_propagate_error(error, g_error_copy(cause));
  return NULL;
}

Formula *dimacs_read_file(const char *path, const ReadOptions *options, GError **error) {
  g_autoptr(Stream) stream = stream_open(path, error);
  if (stream == NULL || !stream_unpack(&stream, error))
    return NULL;
  return dimacs_read_stream(stream, options, NULL, error);
}

void dimacs_warn(const ReadOptions *options, const char *name, const char *format, ...) {
  if (options == NULL || options->warnings == NULL)
    return;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_ptr_array_add(options->warnings, g_strconcat(name, ": ", message, NULL));
}
