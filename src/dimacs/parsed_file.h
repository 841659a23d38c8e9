// What the DIMACS reader found in a file, and how that is reconciled with the header.
#pragma once

#include "dimacs/listing.h"
#include "dimacs/wcnf.h"

// Gets a comment's first word after the "c", and may read on to the end of that line.
typedef void CommentReader(void *data, uint64_t line, Scanner *scanner, Word *word);

typedef struct {
  CommentReader *read_comment; // May be NULL.
  void *comment_data;

  Builder builder;
  Builder parities;                 // The parity clauses, which join the others at the end.
  uint32_t unended_parities;        // How many of them lack their 0.
  Numbers stored[ASSIGNMENT_ROLES]; // Literals.
  Numbers line_ends;         // The number of literals at each line end that lies inside a clause.
  uint32_t highest_variable; // Counting from 1, as the file does.
  bool has_header;
  uint32_t announced_variables, announced_clauses;

  // From parsed_file_finish().
  Cnf cnf;                           // Its arrays are those of `builder`, which is sealed.
  uint8_t *values[ASSIGNMENT_ROLES]; // Each is NULL, or holds 0 or 1 for each variable.
} ParsedFile;

static inline bool parsed_file_clause_is_open(const ParsedFile *parsed) {
  const Numbers *ends = &parsed->builder.ends;
  return parsed->builder.literals.count > (ends->count == 0 ? 0 : ends->items[ends->count - 1]);
}

static inline bool parsed_file_is_at_line_end(const ParsedFile *parsed) {
  const Numbers *lines = &parsed->line_ends;
  return lines->count > 0 && lines->items[lines->count - 1] == parsed->builder.literals.count;
}

static inline void parsed_file_end_line(ParsedFile *parsed) {
  if (parsed_file_clause_is_open(parsed) && !parsed_file_is_at_line_end(parsed))
    numbers_add(&parsed->line_ends, parsed->builder.literals.count);
}

static inline void parsed_file_end_clause(ParsedFile *parsed) {
  // A line end just before the zero is not inside the clause.
  parsed->line_ends.count -= parsed_file_is_at_line_end(parsed);
  builder_end_clause(&parsed->builder);
}

static inline bool ends_is_empty_clause(const Numbers *ends, uint32_t clause) {
  return ends->items[clause] == (clause == 0 ? 0 : ends->items[clause - 1]);
}

// A lone zero is an empty clause, and makes the formula unsatisfiable. So one that the header
// does not count is taken for a slip: at the end, or wherever that makes the count exact.
static inline uint32_t ends_drop_stray_zeros(Numbers *ends, uint32_t announced) {
  const uint32_t before = ends->count;
  while (ends->count > announced && ends_is_empty_clause(ends, ends->count - 1))
    ends->count--;
  if (ends->count <= announced)
    return before - ends->count;
  uint32_t proper = 0;
  for (uint32_t clause = 0; clause < ends->count; clause++)
    proper += !ends_is_empty_clause(ends, clause);
  if (proper == announced) {
    uint32_t kept = 0;
    for (uint32_t clause = 0; clause < ends->count; clause++)
      if (!ends_is_empty_clause(ends, clause))
        ends->items[kept++] = ends->items[clause];
    ends->count = kept;
  }
  return before - ends->count;
}

// Merges two ascending lists, from the back so that it needs no third.
static inline void ends_add_line_ends(Numbers *ends, const Numbers *lines) {
  uint32_t clause = ends->count;
  for (uint32_t line = 0; line < lines->count; line++)
    numbers_add(ends, 0);
  for (uint32_t line = lines->count; line > 0 && !ends->failed;) {
    uint32_t *slot = &ends->items[clause + line - 1];
    if (clause > 0 && ends->items[clause - 1] > lines->items[line - 1])
      *slot = ends->items[--clause];
    else
      *slot = lines->items[--line];
  }
}

static inline void parsed_file_settle_zeros(ParsedFile *parsed, const Messages *messages) {
  Numbers *ends = &parsed->builder.ends;
  const uint32_t parities = parsed->parities.ends.count;
  const uint32_t announced =
      parsed->announced_clauses > parities ? parsed->announced_clauses - parities : 0;
  if (parsed->unended_parities > 0)
    messages_warn(messages, "%u of the parity clauses lack their final 0",
                  parsed->unended_parities);
  const bool last_is_open = parsed_file_clause_is_open(parsed);
  if (last_is_open)
    parsed_file_end_clause(parsed);
  if (parsed->line_ends.count > 0 && ends->count + parsed->line_ends.count == announced) {
    ends_add_line_ends(ends, &parsed->line_ends);
    messages_warn(messages, "clauses lack their final 0; each line was read as one clause");
  } else if (last_is_open && ends->count >= announced) {
    messages_warn(messages, "the last clause lacks its final 0");
  }
  const uint32_t dropped = ends_drop_stray_zeros(ends, announced);
  if (dropped > 0)
    messages_warn(messages, "ignored %u lone 0 that no header counts as an empty clause", dropped);
}

static inline bool parsed_file_check_header(const ParsedFile *parsed, bool ignore_header,
                                            Messages *messages) {
  const uint32_t announced = parsed->announced_clauses;
  const uint32_t found = parsed->builder.ends.count;
  if (found < announced && !ignore_header)
    return messages_fail(messages, 0,
                         "%u clauses announced, %u found, so the file may be cut short; "
                         "--ignore-header accepts it as it is",
                         announced, found);
  if (found != announced)
    messages_warn(messages, "%u clauses announced, %u found; all were read", announced, found);
  if (parsed->highest_variable > parsed->announced_variables)
    messages_warn(messages, "%u variables announced, %u found; all were read",
                  parsed->announced_variables, parsed->highest_variable);
  return true;
}

static inline void builder_append(Builder *builder, const Builder *more) {
  for (uint32_t clause = 0, i = 0; clause < more->ends.count; clause++) {
    for (; i < more->ends.items[clause]; i++)
      numbers_add(&builder->literals, more->literals.items[i]);
    builder_end_clause(builder);
  }
}

static inline bool parsed_file_take_stored(ParsedFile *parsed, AssignmentRole role,
                                           Messages *messages) {
  if (parsed->stored[role].count == 0 && !parsed->stored[role].failed)
    return true;
  const uint32_t variables = parsed->cnf.variables;
  const char *subject = role == ASSIGNMENT_START ? "the comment 'c " ASSIGNMENT_MARK " start'"
                                                 : "the comment 'c " ASSIGNMENT_MARK " solution'";
  uint8_t *values = parsed->values[role] = malloc((size_t)variables + 1);
  if (values == NULL)
    return messages_fail(messages, 0, "out of memory");
  if (!literals_to_values(&parsed->stored[role], variables, values, subject, messages) ||
      !values_check_complete(values, variables, subject, messages))
    return false;
  if (role == ASSIGNMENT_SOLUTION && cnf_count_broken(&parsed->cnf, values) > 0)
    messages_warn(messages, "the solution in its comments breaks some of its clauses");
  return true;
}

// Settles every disagreement between the header and the clauses, by a warning or an error.
// `ignore_header` accepts fewer clauses than were announced.
static inline bool parsed_file_finish(ParsedFile *parsed, bool ignore_header, Messages *messages) {
  Builder *builder = &parsed->builder;
  const uint32_t parities = parsed->parities.ends.count;
  const uint32_t highest = parsed->highest_variable;
  if (!parsed->has_header && (builder->ends.count + parities == 0 || highest == 0))
    return messages_fail(messages, 0,
                         "this is not DIMACS CNF: it has no 'p cnf' line and no clause");
  parsed_file_settle_zeros(parsed, messages);
  builder_append(builder, &parsed->parities);
  if (builder_has_failed(&parsed->parities) || parsed->line_ends.failed || !builder_seal(builder))
    return messages_fail(messages, 0, "out of memory");
  parsed->cnf = (Cnf){
      .variables = highest > parsed->announced_variables ? highest : parsed->announced_variables,
      .clauses = builder->ends.count,
      .parity_clauses = parities,
      .starts = builder->ends.items,
      .literals = builder->literals.items};
  if (!parsed->has_header && wcnf_is_likely(&parsed->cnf))
    return messages_fail(
        messages, 0,
        "there is no header, and each clause seems to begin with a weight: " WCNF_OBJECTION
        "; if this is CNF, put 'p cnf %u %u' first",
        highest, builder->ends.count);
  if (!parsed->has_header)
    messages_warn(messages, "there is no 'p cnf' header; read %u variables and %u clauses", highest,
                  builder->ends.count);
  else if (!parsed_file_check_header(parsed, ignore_header, messages))
    return false;
  return parsed_file_take_stored(parsed, ASSIGNMENT_START, messages) &&
         parsed_file_take_stored(parsed, ASSIGNMENT_SOLUTION, messages);
}

static inline void parsed_file_clear(ParsedFile *parsed) {
  builder_clear(&parsed->builder);
  builder_clear(&parsed->parities);
  numbers_clear(&parsed->line_ends);
  for (size_t role = 0; role < ASSIGNMENT_ROLES; role++) {
    numbers_clear(&parsed->stored[role]);
    free(parsed->values[role]);
  }
}
