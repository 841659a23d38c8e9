// Where the DIMACS reader stands, and what all its parts do with a word.
#pragma once

#include "dimacs/parsed_file.h"

// What the words before its literals have said of the open constraint.
typedef struct {
  uint64_t line; // Of the first of them, or 0 if there was none.
  bool is_soft, is_cardinality;
  uint64_t weight;
  int64_t bound;
} Opening;

typedef struct {
  Scanner scanner;
  ParsedFile *parsed;
  Messages *messages;
  Word word;
  uint64_t line;
  uint64_t parity_line; // Of the last "x".
  uint64_t bound_line;  // Of the last "<=" or ">=" with its bound, until another word follows.
  Opening opening;
  uint64_t top; // The weight from which a clause is hard, or 0 if none is.
  bool has_words;
  bool is_plain;   // The header says "cnf".
  bool in_header;  // Until the end of its line.
  bool in_parity;  // From an "x" to the next 0.
  bool in_trailer; // After SATLIB's "%", until the next literal.
} Parser;

#define PARSER_FAIL(parser, ...) messages_fail((parser)->messages, (parser)->line, __VA_ARGS__)

static const char *parser_next_on_line(Parser *parser) {
  if (parser->word.ends_line)
    return "";
  scanner_read_word(&parser->scanner, &parser->word);
  return parser->word.text;
}

static inline bool parser_is_weighted(const Parser *parser) {
  return parser->parsed->constraints.is_weighted;
}

// Whether nothing of the next constraint has been read.
static inline bool parser_is_between(const Parser *parser) {
  return parser->opening.line == 0 && !parser->in_parity &&
         !parsed_file_clause_is_open(parser->parsed);
}

static inline bool parser_is_at_weight(const Parser *parser) {
  return parser_is_weighted(parser) && parser_is_between(parser);
}
