// The DIMACS reader. Ordinary literals are taken straight from the block by a tight loop; all
// else, and whatever straddles two blocks, goes word by word through the scanner.
#pragma once

#include "dimacs/parser_marks.h"

// A sign, the digits of the highest variable, and a line end of two bytes.
enum { MOST_DIGITS = 8, LONGEST_PLAIN_LITERAL = MOST_DIGITS + 3 };

static inline void parser_read_plain_literals(Parser *parser) {
  ParsedFile *parsed = parser->parsed;
  const uint8_t *at = parser->scanner.at;
  const uint8_t *const end = parser->scanner.end;
  Builder *builder = constraints_clauses(&parsed->constraints);
  const bool is_opened = parser->opening.line != 0;
  uint32_t highest = parsed->highest_variable;
  while (at != end && end - at >= LONGEST_PLAIN_LITERAL) {
    const bool negative = *at == '-';
    const uint8_t *const digits = at + negative;
    uint32_t number = 0;
    uint32_t length = 0;
    for (; length < MOST_DIGITS && (uint8_t)(digits[length] - '0') < 10; length++)
      number = 10 * number + (uint8_t)(digits[length] - '0');
    const uint8_t *after = digits + length;
    if (__builtin_expect(after[0] == '\r', 0) && after[1] == '\n')
      after++;
    if ((*after != ' ' && *after != '\n' && *after != '\t') || number > CNF_MAX_VARIABLES)
      break;
    if (number != 0)
      builder_add(builder, number - 1, negative);
    else if (negative || is_opened)
      break;
    else if (length > 0)
      parsed_file_end_clause(parsed);
    highest = number > highest ? number : highest;
    if (*after == '\n') {
      parsed_file_end_line(parsed);
      parser->line++;
    }
    at = after + 1;
  }
  parser->scanner.at = at;
  parsed->highest_variable = highest;
}

static inline bool parser_read_announced(Parser *parser, const char *what, uint32_t limit,
                                         uint32_t *count) {
  const char *text = parser_next_on_line(parser);
  uint64_t number = 0;
  if (!word_to_number(text, &number))
    return PARSER_FAIL(
        parser, "expected the number of %s, not '%s'; the header is 'p cnf VARIABLES CLAUSES'",
        what, text);
  if (number > limit)
    return PARSER_FAIL(parser, "%s %s are over the limit of %u", text, what, limit);
  *count = (uint32_t)number;
  return true;
}

// The old forms of WCNF may have one.
static inline bool parser_read_top(Parser *parser) {
  const char *text = parser_next_on_line(parser);
  if (word_starts_comment(text))
    scanner_skip_line(&parser->scanner, &parser->word);
  else if (*text != '\0' && (!word_to_weight(text, &parser->top) || parser->top == 0))
    return PARSER_FAIL(parser, "expected the top weight, from 1 to %" PRIu64 ", not '%s'",
                       UINT64_MAX, text);
  return true;
}

static inline bool parser_read_header(Parser *parser) {
  ParsedFile *parsed = parser->parsed;
  const char *format = parser_next_on_line(parser);
  const bool weighted = format[0] == 'w' || format[0] == 'W';
  const char *rest = format + weighted;
  if (!word_is(rest, "cnf") && !word_is(rest, "knf") && !word_is(rest, "cnf+"))
    return PARSER_FAIL(parser, "this is not DIMACS CNF: the header says 'p %s', not 'p cnf'",
                       format);
  if (parsed->has_header)
    return PARSER_FAIL(parser, "a second 'p cnf' header; put each formula in a file of its own");
  parsed->has_header = parser->in_header = true;
  if (constraints_count(&parsed->constraints) > 0 || !parser_is_between(parser))
    return PARSER_FAIL(parser, "the 'p cnf' header must come before the clauses");
  parser->is_plain = word_is(format, "cnf");
  parsed->constraints.is_weighted = weighted;
  return parser_read_announced(parser, "variables", CNF_MAX_VARIABLES,
                               &parsed->announced_variables) &&
         parser_read_announced(parser, "clauses", CNF_MAX_CLAUSES, &parsed->announced_clauses) &&
         (!weighted || parser_read_top(parser));
}

static inline bool parser_reject_word(const Parser *parser) {
  const ParsedFile *parsed = parser->parsed;
  const char *text = parser->word.text;
  if (!parsed_file_clause_is_open(parsed)) {
    if (parsed->has_header && (strcmp(text, "a") == 0 || strcmp(text, "e") == 0))
      return PARSER_FAIL(parser, "this is QDIMACS; quantified formulas are not supported");
    if (!parser->is_plain && strcmp(text, "w") == 0)
      return PARSER_FAIL(parser, "pseudo-Boolean constraints ('w' lines) are not supported");
  }
  const char *verdict =
      parsed->has_header || constraints_count(&parsed->constraints) > 0 || parser->opening.line != 0
          ? "expected a literal"
          : "this is not DIMACS CNF: expected 'p cnf'";
  if (parser->word.is_binary)
    return PARSER_FAIL(parser, "%s but found binary data", verdict);
  return PARSER_FAIL(parser, "%s but found '%s'", verdict, text);
}

// `text` is the current word, or the end of it. The literal 0 has the number 0.
static inline bool parser_parse_literal(const Parser *parser, const char *text,
                                        uint32_t *variable) {
  uint64_t number = 0;
  if (!word_to_magnitude(text, &number) || (text[0] == '-' && number == 0))
    return parser_reject_word(parser);
  if (number > CNF_MAX_VARIABLES || parser->word.is_cut)
    return PARSER_FAIL(parser, "the literal '%s' is over the limit of %d variables", text,
                       CNF_MAX_VARIABLES);
  *variable = (uint32_t)number;
  return true;
}

static inline void parser_end_parity(Parser *parser, bool by_zero) {
  if (!parser->in_parity)
    return;
  builder_end_clause(&parser->parsed->constraints.of[CONSTRAINT_PARITY]);
  parser->parsed->unended_parities += !by_zero;
  parser->in_parity = false;
}

static inline bool parser_read_literal(Parser *parser, const char *text) {
  ParsedFile *parsed = parser->parsed;
  uint32_t number = 0;
  if (!parser_parse_literal(parser, text, &number))
    return false;
  if (number != 0) {
    const ConstraintKind kind = parser->in_parity ? CONSTRAINT_PARITY : CONSTRAINT_CLAUSE;
    builder_add(&parsed->constraints.of[kind], number - 1, text[0] == '-');
    if (number > parsed->highest_variable)
      parsed->highest_variable = number;
    parser->in_trailer = false;
  } else if (parser->in_parity) {
    parser_end_parity(parser, true);
  } else if (parser->opening.line != 0) {
    parser_end_opened(parser);
  } else if (!parser->in_trailer || parsed_file_clause_is_open(parsed)) {
    parsed_file_end_clause(parsed);
  }
  return true;
}

// Whether the current word follows, on its line, a part of a clause that has not ended.
static inline bool parser_is_within_line_of_clause(const Parser *parser) {
  if (parser->in_parity)
    return parser->line == parser->parity_line;
  return parsed_file_clause_is_open(parser->parsed) && !parsed_file_is_at_line_end(parser->parsed);
}

// As in CryptoMiniSat, the first literal may stand right after the "x".
static inline bool parser_read_parity_mark(Parser *parser) {
  if (parser_is_within_line_of_clause(parser) || parser->opening.line != 0)
    return parser_reject_word(parser);
  parser_end_parity(parser, false);
  parser->in_parity = true;
  parser->parity_line = parser->line;
  return parser->word.text[1] == '\0' || parser_read_literal(parser, parser->word.text + 1);
}

static inline bool parser_read_stored_literals(Parser *parser, Numbers *literals) {
  for (const char *text = parser_next_on_line(parser); *text != '\0';
       text = parser_next_on_line(parser)) {
    uint32_t number = 0;
    if (!parser_parse_literal(parser, text, &number))
      return false;
    if (literals->count > CNF_MAX_VARIABLES)
      return PARSER_FAIL(parser, "the assignment is over the limit of %d variables",
                         CNF_MAX_VARIABLES);
    if (number != 0)
      numbers_add(literals, 2 * (number - 1) + (text[0] == '-'));
  }
  return true;
}

static inline bool parser_read_comment(Parser *parser) {
  parser->in_trailer |= strcmp(parser->word.text, "%") == 0;
  const bool is_plain = strcmp(parser->word.text, "c") == 0 && !parser->word.ends_line;
  if (is_plain && strcmp(parser_next_on_line(parser), ASSIGNMENT_MARK) == 0) {
    const char *name = parser_next_on_line(parser);
    for (AssignmentRole role = 0; (int)role < ASSIGNMENT_ROLES; role++)
      if (strcmp(name, assignment_role_name(role)) == 0)
        return parser_read_stored_literals(parser, &parser->parsed->stored[role]);
  } else if (is_plain && parser->parsed->read_comment != NULL) {
    parser->parsed->read_comment(parser->parsed->comment_data, parser->line, &parser->scanner,
                                 &parser->word);
  }
  scanner_skip_line(&parser->scanner, &parser->word);
  return true;
}

// In the middle of a clause, "c2" is more likely a mistyped literal than a comment.
static inline bool parser_starts_comment(const Parser *parser) {
  const char *text = parser->word.text;
  return word_starts_comment(text) && (text[1] == '\0' || !parser_is_within_line_of_clause(parser));
}

// Without a header, a first number that is too large for a literal shows that it is a weight.
static inline bool parser_shows_weight(const Parser *parser) {
  uint64_t number = 0;
  return parsed_file_may_be_weighted(parser->parsed) && parser_is_between(parser) &&
         word_to_number(parser->word.text, &number) && number > CNF_MAX_VARIABLES;
}

static inline bool parser_interpret_word(Parser *parser) {
  const char *text = parser->word.text;
  if (text[0] == '\0')
    return true;
  parser->has_words = true;
  if (parser_starts_comment(parser))
    return parser_read_comment(parser);
  // PySAT writes no 0 after a bound, but people do.
  const bool follows_bound = parser->bound_line == parser->line;
  parser->bound_line = 0;
  if (follows_bound && strcmp(text, "0") == 0)
    return true;
  if (word_is(text, "p"))
    return parser_read_header(parser);
  if (word_is(text, "h"))
    return parser_read_hard_mark(parser);
  if (word_is(text, "k"))
    return parser_read_cardinality_mark(parser);
  if ((text[0] == '<' || text[0] == '>') && text[1] == '=')
    return parser_read_comparison(parser);
  if (text[0] == 'x' || text[0] == 'X')
    return parser_read_parity_mark(parser);
  if (parser_is_at_weight(parser) || parser_shows_weight(parser))
    return parser_become_weighted(parser) && parser_read_weight(parser);
  return parser_read_literal(parser, text);
}

// The tight loop stops at the end of each block, long before a count could overflow.
static inline bool parser_check_size(const Parser *parser) {
  const Constraints *constraints = &parser->parsed->constraints;
  if (constraints_count_literals(constraints) > CNF_MAX_LITERALS)
    return PARSER_FAIL(parser, "the formula is over the limit of %d literals", CNF_MAX_LITERALS);
  if (constraints_count(constraints) > CNF_MAX_CLAUSES)
    return PARSER_FAIL(parser, "the formula is over the limit of %d clauses", CNF_MAX_CLAUSES);
  return !constraints_have_failed(constraints) || PARSER_FAIL(parser, "out of memory");
}

// Clauses may follow on the header's line, but a lone number there would join the first of them.
static inline bool parser_end_header(Parser *parser) {
  const Builder *builder = constraints_clauses(&parser->parsed->constraints);
  parser->in_header = false;
  return builder->literals.count != 1 || builder->ends.count > 0 ||
         PARSER_FAIL(parser, "the header has a third number; it is 'p cnf VARIABLES CLAUSES'");
}

static inline bool parser_expects_plain_literals(const Parser *parser) {
  return parser->has_words && !parser->in_header && !parser->in_trailer && !parser->in_parity &&
         parser->bound_line != parser->line && !parser_is_at_weight(parser) &&
         !(parser->opening.is_soft && parser->opening.weight == 0);
}

static inline bool parser_read_words(Parser *parser) {
  while (!parser->word.ends_input) {
    if (parser_expects_plain_literals(parser))
      parser_read_plain_literals(parser);
    scanner_read_word(&parser->scanner, &parser->word);
    if (!parser_interpret_word(parser) || !parser_check_size(parser))
      return false;
    if (parser->word.ends_line) {
      if (parser->in_header && !parser_end_header(parser))
        return false;
      parser_drop_lone_zero(parser);
      parsed_file_end_line(parser->parsed);
      parser->line++;
    }
  }
  parser_end_parity(parser, false);
  return parser_end_unended(parser) &&
         (parser->has_words || messages_fail(parser->messages, 0, "the file is empty"));
}

// Reads the whole text into `parsed`, which starts as zeros but for its first three fields.
// parsed_file_finish() comes next, and parsed_file_clear() is due in any case.
static inline bool parser_read(ParsedFile *parsed, Scanner scanner, Messages *messages) {
  Parser parser = {.scanner = scanner, .parsed = parsed, .messages = messages, .line = 1};
  parsed->constraints.is_weighted = parsed->is_named_weighted;
  return parser_read_words(&parser);
}
