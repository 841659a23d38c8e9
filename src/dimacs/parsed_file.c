#include "dimacs/parsed_file.h"

#include "base/error.h"

static bool is_empty_clause(const Numbers *ends, uint32_t clause) {
  return ends->items[clause] == (clause == 0 ? 0 : ends->items[clause - 1]);
}

// A lone zero is an empty clause, and makes the formula unsatisfiable. So one that the header
// does not count is taken for a slip: at the end, or wherever that makes the count exact.
static uint32_t drop_stray_zeros(Numbers *ends, uint32_t announced) {
  const uint32_t before = ends->count;
  while (ends->count > announced && is_empty_clause(ends, ends->count - 1))
    ends->count--;
  if (ends->count <= announced)
    return before - ends->count;
  uint32_t proper = 0;
  for (uint32_t clause = 0; clause < ends->count; clause++)
    proper += !is_empty_clause(ends, clause);
  if (proper == announced) {
    uint32_t kept = 0;
    for (uint32_t clause = 0; clause < ends->count; clause++)
      if (!is_empty_clause(ends, clause))
        ends->items[kept++] = ends->items[clause];
    ends->count = kept;
  }
  return before - ends->count;
}

// Merges two ascending lists, from the back so that it needs no third.
static void end_clauses_at_line_ends(Numbers *ends, const Numbers *lines) {
  uint32_t clause = ends->count;
  for (uint32_t line = 0; line < lines->count; line++)
    numbers_add(ends, 0);
  for (uint32_t line = lines->count; line > 0;) {
    uint32_t *slot = &ends->items[clause + line - 1];
    if (clause > 0 && ends->items[clause - 1] > lines->items[line - 1])
      *slot = ends->items[--clause];
    else
      *slot = lines->items[--line];
  }
}

static void mend_zeros(Draft *draft, const char *name, const ReadOptions *options) {
  Numbers *ends = &draft->builder.ends;
  const uint32_t announced =
      draft->announced_clauses - MIN(draft->announced_clauses, draft->parities.ends.count);
  if (draft->unended_parities > 0)
    dimacs_warn(options, name, "%u of the parity clauses lack their final 0",
                draft->unended_parities);
  const bool last_is_open = draft_clause_is_open(draft);
  if (last_is_open)
    draft_end_clause(draft);
  if (draft->line_ends.count > 0 && ends->count + draft->line_ends.count == announced) {
    end_clauses_at_line_ends(ends, &draft->line_ends);
    dimacs_warn(options, name, "clauses lack their final 0; each line was read as one clause");
  } else if (last_is_open && ends->count >= announced) {
    dimacs_warn(options, name, "the last clause lacks its final 0");
  }
  const uint32_t dropped = drop_stray_zeros(ends, announced);
  if (dropped > 0)
    dimacs_warn(options, name, "ignored %u lone 0 that no header counts as an empty clause",
                dropped);
}

static bool check_header(const Draft *draft, const char *name, const ReadOptions *options,
                         GError **error) {
  const uint32_t announced = draft->announced_clauses;
  const uint32_t found = draft->builder.ends.count;
  if (found < announced && (options == NULL || !options->ignore_header))
    return error_set(error, ERROR_INPUT,
                     "%s: %u clauses announced, %u found, so the file may be cut short; "
                     "--ignore-header accepts it as it is",
                     name, announced, found);
  if (found != announced)
    dimacs_warn(options, name, "%u clauses announced, %u found; all were read", announced, found);
  if (draft->highest_variable > draft->announced_variables)
    dimacs_warn(options, name, "%u variables announced, %u found; all were read",
                draft->announced_variables, draft->highest_variable);
  return true;
}

static void append_parities(Builder *builder, const Builder *parities) {
  for (uint32_t clause = 0, i = 0; clause < parities->ends.count; clause++) {
    for (; i < parities->ends.items[clause]; i++)
      numbers_add(&builder->literals, parities->literals.items[i]);
    builder_end_clause(builder);
  }
}

static bool attach_stored(const Draft *draft, Formula *formula, const ReadOptions *options,
                          GError **error) {
  for (AssignmentRole role = 0; (int)role < ASSIGNMENT_ROLES; role++) {
    if (draft->stored[role].count == 0)
      continue;
    g_autofree uint8_t *values =
        assignment_from_literals(&draft->stored[role], formula->variables, error);
    if (values == NULL) {
      g_prefix_error(error, "%s: the comment 'c " ASSIGNMENT_MARK " %s' ", formula->name,
                     assignment_role_name(role));
      return false;
    }
    assignment_store(formula, role, values);
  }
  if (formula->solution != NULL && formula_count_broken(formula, formula->solution) > 0)
    dimacs_warn(options, formula->name, "the solution in its comments breaks some of its clauses");
  return true;
}

Formula *draft_finish(Draft *draft, const char *name, const ReadOptions *options, GError **error) {
  const uint32_t parities = draft->parities.ends.count;
  if (!draft->has_header &&
      (draft->builder.ends.count + parities == 0 || draft->highest_variable == 0)) {
    error_set(error, ERROR_INPUT,
              "%s: this is not DIMACS CNF: it has no 'p cnf' line and no clause", name);
    return NULL;
  }
  mend_zeros(draft, name, options);
  append_parities(&draft->builder, &draft->parities);
  if (!draft->has_header)
    dimacs_warn(options, name, "there is no 'p cnf' header; read %u variables and %u clauses",
                draft->highest_variable, draft->builder.ends.count);
  else if (!check_header(draft, name, options, error))
    return NULL;
  g_autoptr(Formula) formula = builder_finish(
      &draft->builder, name, MAX(draft->highest_variable, draft->announced_variables));
  if (parities > 0)
    formula_set_parity_clauses(formula, parities);
  return attach_stored(draft, formula, options, error) ? g_steal_pointer(&formula) : NULL;
}

void draft_clear(Draft *draft) {
  builder_clear(&draft->builder);
  builder_clear(&draft->parities);
  for (size_t role = 0; role < ASSIGNMENT_ROLES; role++)
    g_clear_pointer(&draft->stored[role].items, g_free);
  g_clear_pointer(&draft->line_ends.items, g_free);
}
