// What WCNF, KNF and PySAT's cnf+ add to a clause: a weight or "h" before it, "k" and a bound
// before it, or a comparison and a bound in the place of its 0.
#pragma once

#include "dimacs/parser_state.h"

#include <inttypes.h>

static inline bool word_is_digits(const char *text) {
  return text[0] != '\0' && text[strspn(text, "0123456789")] == '\0';
}

// Whether the text is a number without a minus that fits in 64 bits.
static inline bool word_to_weight(const char *text, uint64_t *weight) {
  text += text[0] == '+';
  bool fits = word_is_digits(text);
  for (*weight = 0; fits && *text != '\0'; text++)
    fits = !__builtin_mul_overflow(*weight, 10, weight) &&
           !__builtin_add_overflow(*weight, (uint64_t)(*text - '0'), weight);
  return fits;
}

// A file without a header has shown that it is WCNF.
static inline bool parser_become_weighted(Parser *parser) {
  ParsedFile *parsed = parser->parsed;
  if (parser_is_weighted(parser))
    return true;
  return (parsed_file_may_be_weighted(parsed) &&
          wcnf_convert(&parsed->constraints, &parsed->highest_variable)) ||
         PARSER_FAIL(parser, "'%s' belongs in WCNF, but a clause before it has no weight",
                     parser->word.text);
}

static inline bool parser_read_hard_mark(Parser *parser) {
  if (parser->parsed->has_header && !parser_is_weighted(parser))
    return PARSER_FAIL(parser, "'h' marks a hard clause of WCNF, but the header has no weights");
  if (!parser_is_between(parser))
    return PARSER_FAIL(parser, "'h' begins a clause, but the one before lacks its final 0");
  parser->opening.line = parser->line;
  parser->parsed->has_hard_marks = true;
  return parser_become_weighted(parser);
}

static inline bool parser_read_weight(Parser *parser) {
  const char *text = parser->word.text;
  const Constraints *constraints = &parser->parsed->constraints;
  uint64_t weight = 0;
  const bool fits = word_to_weight(text, &weight) && !parser->word.is_cut;
  if (!fits && !word_is_digits(text))
    return PARSER_FAIL(parser, "expected 'h' or a weight, a whole number from 0, but found '%s'",
                       parser->word.is_binary ? "binary data" : text);
  const bool is_hard = fits && parser->top > 0 && weight >= parser->top;
  if (!is_hard && (!fits || weight > CNF_MAX_WEIGHT))
    return PARSER_FAIL(parser, "the weight %s is over the limit of %" PRIu64, text, CNF_MAX_WEIGHT);
  if (!is_hard && !constraints_take_weight(constraints, weight))
    return PARSER_FAIL(parser, "the sum of the soft weights is over the limit of %" PRIu64,
                       COST_INFEASIBLE - 1);
  parser->opening = (Opening){.line = parser->line, .is_soft = !is_hard, .weight = weight};
  return true;
}

// After its mark. `text` is what follows the mark in the same word.
static inline bool parser_read_bound(Parser *parser, const char *text, int64_t *bound) {
  if (parser->is_plain)
    return PARSER_FAIL(parser,
                       "expected a literal but found '%s'; with cardinality constraints the header "
                       "is 'p knf' or 'p cnf+'",
                       parser->word.text);
  if (parser->opening.is_soft)
    return PARSER_FAIL(parser, "soft cardinality constraints are not supported; add a new variable "
                               "to relax it, and a soft clause against that");
  if (*text == '\0')
    text = parser_next_on_line(parser);
  uint64_t number = 0;
  if (!word_to_magnitude(text, &number))
    return PARSER_FAIL(parser, "expected the bound of a cardinality constraint, not '%s'", text);
  *bound = text[0] == '-' ? -(int64_t)number : (int64_t)number;
  return true;
}

static inline bool parser_read_cardinality_mark(Parser *parser) {
  if (parsed_file_clause_is_open(parser->parsed) || parser->in_parity ||
      parser->opening.is_cardinality)
    return PARSER_FAIL(parser, "'k' begins a constraint, but the one before lacks its final 0");
  parser->opening.line = parser->line;
  parser->opening.is_cardinality = true;
  return parser_read_bound(parser, "", &parser->opening.bound);
}

// The current word begins with "<=" or ">=".
static inline bool parser_read_comparison(Parser *parser) {
  const bool at_most = parser->word.text[0] == '<';
  if (parser->opening.is_cardinality || parser->in_parity)
    return PARSER_FAIL(parser, "expected a literal but found '%s'", parser->word.text);
  int64_t bound = 0;
  if (!parser_read_bound(parser, parser->word.text + 2, &bound))
    return false;
  parsed_file_forget_lines(parser->parsed);
  constraints_end_cardinality(&parser->parsed->constraints, bound, at_most);
  parser->opening = (Opening){.line = 0};
  parser->bound_line = parser->line;
  return true;
}

// Ends a constraint that has an opening.
static inline void parser_end_opened(Parser *parser) {
  Constraints *constraints = &parser->parsed->constraints;
  const Opening opening = parser->opening;
  parser->opening = (Opening){.line = 0};
  parsed_file_forget_lines(parser->parsed);
  if (opening.is_cardinality)
    constraints_end_cardinality(constraints, opening.bound, false);
  else if (opening.is_soft)
    constraints_end_soft(constraints, opening.weight);
  else
    constraints_end_clause(constraints);
}

// A 0 that stands alone on its line is a slip, as in CNF, and not a weight.
static inline void parser_drop_lone_zero(Parser *parser) {
  if (!parser->opening.is_soft || parser->opening.weight > 0 ||
      parsed_file_clause_is_open(parser->parsed))
    return;
  parser->opening = (Opening){.line = 0};
  parser->parsed->stray_zeros += !parser->in_trailer;
}

// At the end of the file. Without its 0, a constraint over several lines is likely many of them.
static inline bool parser_end_unended(Parser *parser) {
  ParsedFile *parsed = parser->parsed;
  if (parser->opening.line == 0)
    return true;
  const uint32_t lines = parsed->line_ends.count;
  parsed_file_forget_lines(parsed);
  if (!parsed_file_clause_is_open(parsed) || lines - parsed->line_ends.count > 1)
    return messages_fail(parser->messages, parser->opening.line,
                         "this clause has no final 0, so the file may be cut short");
  parser_end_opened(parser);
  parsed->ends_early = true;
  return true;
}
