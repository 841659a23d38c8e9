// What the DIMACS reader found in a file, and how that is reconciled with the header.
#pragma once

#include "dimacs/listing.h"
#include "dimacs/wcnf.h"

// Gets a comment's first word after the "c", and may read on to the end of that line.
typedef void CommentReader(void *data, uint64_t line, Scanner *scanner, Word *word);

typedef struct {
  CommentReader *read_comment; // May be NULL.
  void *comment_data;
  bool is_named_weighted; // So it is WCNF, unless its header says otherwise.

  Constraints constraints;
  uint32_t unended_parities;        // How many parity clauses lack their 0.
  uint32_t stray_zeros;             // Lone ones in the place of a weight.
  bool has_hard_marks;              // Some clause begins with "h".
  bool ends_early;                  // The last constraint of a weighted formula or KNF lacks its 0.
  Numbers stored[ASSIGNMENT_ROLES]; // Literals.
  Numbers line_ends;         // The number of literals at each line end that lies inside a clause.
  uint32_t highest_variable; // Counting from 1, as the file does.
  bool has_header;
  uint32_t announced_variables, announced_clauses;

  // From parsed_file_finish().
  Cnf cnf;                           // Its arrays are those of the constraints, sealed.
  uint8_t *values[ASSIGNMENT_ROLES]; // Each is NULL, or holds 0 or 1 for each variable.
} ParsedFile;

static inline bool parsed_file_clause_is_open(const ParsedFile *parsed) {
  return constraints_open_length(&parsed->constraints) > 0;
}

static inline bool parsed_file_is_at_line_end(const ParsedFile *parsed) {
  const Numbers *lines = &parsed->line_ends;
  return lines->count > 0 &&
         lines->items[lines->count - 1] == parsed->constraints.of[CONSTRAINT_CLAUSE].literals.count;
}

static inline void parsed_file_end_line(ParsedFile *parsed) {
  if (parsed_file_clause_is_open(parsed) && !parsed_file_is_at_line_end(parsed))
    numbers_add(&parsed->line_ends, constraints_clauses(&parsed->constraints)->literals.count);
}

static inline void parsed_file_end_clause(ParsedFile *parsed) {
  // A line end just before the zero is not inside the clause.
  parsed->line_ends.count -= parsed_file_is_at_line_end(parsed);
  constraints_end_clause(&parsed->constraints);
}

// The open constraint is no ordinary clause of a CNF, so its line ends tell nothing.
static inline void parsed_file_forget_lines(ParsedFile *parsed) {
  const uint32_t start = constraints_clauses(&parsed->constraints)->literals.count -
                         constraints_open_length(&parsed->constraints);
  Numbers *lines = &parsed->line_ends;
  while (lines->count > 0 && lines->items[lines->count - 1] > start)
    lines->count--;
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
  Numbers *ends = &constraints_clauses(&parsed->constraints)->ends;
  const uint32_t others = constraints_count(&parsed->constraints) - ends->count;
  const uint32_t announced =
      parsed->announced_clauses > others ? parsed->announced_clauses - others : 0;
  const bool last_is_open = parsed_file_clause_is_open(parsed);
  if (last_is_open)
    parsed_file_end_clause(parsed);
  if (parsed->line_ends.count > 0 && ends->count + parsed->line_ends.count == announced) {
    ends_add_line_ends(ends, &parsed->line_ends);
    messages_warn(messages, "clauses lack their final 0; each line was read as one clause");
  } else if (last_is_open && ends->count >= announced) {
    messages_warn(messages, "the last clause lacks its final 0");
  }
  parsed->stray_zeros = ends_drop_stray_zeros(ends, announced);
}

static inline bool parsed_file_check_header(const ParsedFile *parsed, bool ignore_header,
                                            Messages *messages) {
  const uint32_t announced = parsed->announced_clauses;
  const uint32_t found = parsed->cnf.clauses;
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

// Whether a file with no header has had only lines of numbers so far.
static inline bool parsed_file_may_be_weighted(const ParsedFile *parsed) {
  const Constraints *constraints = &parsed->constraints;
  return !parsed->has_header && !constraints->is_weighted &&
         constraints_count(constraints) == constraints->of[CONSTRAINT_CLAUSE].ends.count;
}

static inline void parsed_file_guess_weights(ParsedFile *parsed, const Messages *messages) {
  const Builder *clauses = constraints_clauses(&parsed->constraints);
  if (!parsed_file_may_be_weighted(parsed))
    return;
  parsed->ends_early = parsed_file_clause_is_open(parsed);
  if (parsed->ends_early)
    parsed_file_end_clause(parsed);
  if (!wcnf_is_likely(clauses))
    return;
  messages_warn(messages,
                "there is no header, and each clause seems to begin with a weight, so it was read "
                "as WCNF; if it is CNF, put 'p cnf %u %u' first",
                parsed->highest_variable, clauses->ends.count);
  wcnf_convert(&parsed->constraints, &parsed->highest_variable);
}

static inline void parsed_file_warn_of_zeros(const ParsedFile *parsed, const Messages *messages) {
  if (parsed->ends_early)
    messages_warn(messages, "the last clause lacks its final 0");
  if (parsed->stray_zeros > 0)
    messages_warn(messages, "ignored %u lone 0 that no header counts as an empty clause",
                  parsed->stray_zeros);
}

// Settles every disagreement between the header and the clauses, by a warning or an error.
// `ignore_header` accepts fewer clauses than were announced.
static inline bool parsed_file_finish(ParsedFile *parsed, bool ignore_header, Messages *messages) {
  Constraints *constraints = &parsed->constraints;
  if (!parsed->has_header && !constraints->is_weighted &&
      (constraints_count(constraints) == 0 || parsed->highest_variable == 0))
    return messages_fail(messages, 0,
                         "this is not DIMACS CNF: it has no 'p cnf' line and no clause");
  if (parsed->unended_parities > 0)
    messages_warn(messages, "%u of the parity clauses lack their final 0",
                  parsed->unended_parities);
  parsed_file_guess_weights(parsed, messages);
  if (!constraints->is_weighted)
    parsed_file_settle_zeros(parsed, messages);
  parsed_file_warn_of_zeros(parsed, messages);
  const uint32_t highest = parsed->highest_variable;
  const uint32_t announced = parsed->announced_variables;
  if (parsed->line_ends.failed ||
      !constraints_seal(constraints, highest > announced ? highest : announced, &parsed->cnf))
    return messages_fail(messages, 0, "out of memory");
  if (parsed->has_header && !parsed_file_check_header(parsed, ignore_header, messages))
    return false;
  if (!parsed->has_header && !constraints->is_weighted)
    messages_warn(messages, "there is no 'p cnf' header; read %u variables and %u clauses", highest,
                  parsed->cnf.clauses);
  return parsed_file_take_stored(parsed, ASSIGNMENT_START, messages) &&
         parsed_file_take_stored(parsed, ASSIGNMENT_SOLUTION, messages);
}

static inline void parsed_file_clear(ParsedFile *parsed) {
  constraints_clear(&parsed->constraints);
  numbers_clear(&parsed->line_ends);
  for (size_t role = 0; role < ASSIGNMENT_ROLES; role++) {
    numbers_clear(&parsed->stored[role]);
    free(parsed->values[role]);
  }
}
