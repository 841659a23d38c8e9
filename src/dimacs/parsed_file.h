// What the DIMACS reader found in a file, before it is reconciled with the header.
#pragma once

#include "dimacs/assignment.h"
#include "dimacs/dimacs.h"

typedef struct {
  Builder builder;
  Builder parities;                 // The parity clauses, which join the others at the end.
  uint32_t unended_parities;        // How many of them lack their 0.
  Numbers stored[ASSIGNMENT_ROLES]; // Literals.
  Numbers line_ends;         // The number of literals at each line end that lies inside a clause.
  uint32_t highest_variable; // Counting from 1, as the file does.
  bool has_header;
  uint32_t announced_variables, announced_clauses;
} Draft;

static inline bool draft_clause_is_open(const Draft *draft) {
  const Numbers *ends = &draft->builder.ends;
  return draft->builder.literals.count > (ends->count == 0 ? 0 : ends->items[ends->count - 1]);
}

static inline bool draft_is_at_line_end(const Draft *draft) {
  const Numbers *lines = &draft->line_ends;
  return lines->count > 0 && lines->items[lines->count - 1] == draft->builder.literals.count;
}

static inline void draft_end_line(Draft *draft) {
  if (draft_clause_is_open(draft) && !draft_is_at_line_end(draft))
    numbers_add(&draft->line_ends, draft->builder.literals.count);
}

static inline void draft_end_clause(Draft *draft) {
  // A line end just before the zero is not inside the clause.
  draft->line_ends.count -= draft_is_at_line_end(draft);
  builder_end_clause(&draft->builder);
}

// Settles every disagreement between the header and the clauses, by a warning or an error.
Formula *draft_finish(Draft *draft, const char *name, const ReadOptions *options, GError **error);
void draft_clear(Draft *draft);
