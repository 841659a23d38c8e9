#include "dimacs/dimacs.h"

#include "dimacs/listing.h"

// printf() would take most of the time that `generate` needs.
void dimacs_append_literal(GString *text, Literal literal) {
  char digits[12];
  char *const end = digits + sizeof digits;
  char *start = end;
  for (uint32_t number = literal / 2 + 1; number > 0; number /= 10)
    *--start = (char)('0' + number % 10);
  if (literal % 2 == 1)
    *--start = '-';
  g_string_append_len(text, start, end - start);
}

static void append_stored(GString *text, AssignmentRole role, const uint8_t *values,
                          uint32_t variables) {
  enum { PER_LINE = 16 };
  for (uint32_t variable = 0; values != NULL && variable < variables; variable++) {
    if (variable % PER_LINE == 0)
      g_string_append_printf(text, "c " ASSIGNMENT_MARK " %s", assignment_role_name(role));
    g_string_append_c(text, ' ');
    dimacs_append_literal(text, 2 * variable + !values[variable]);
    if ((variable + 1) % PER_LINE == 0 || variable + 1 == variables)
      g_string_append_c(text, '\n');
  }
}

static void append_opening(GString *text, const Cnf *cnf, uint32_t clause, uint64_t top) {
  const ConstraintKind kind = cnf_kind(cnf, clause);
  if (kind == CONSTRAINT_PARITY)
    g_string_append_c(text, 'x');
  else if (cnf->weights != NULL)
    g_string_append_printf(text, "%" G_GUINT64_FORMAT " ",
                           kind == CONSTRAINT_SOFT ? cnf_weight(cnf, clause) : top);
  if (kind == CONSTRAINT_CARDINALITY)
    g_string_append_printf(text, "k %u ", cnf_bound(cnf, clause));
}

const char *dimacs_format_name(const Formula *formula) {
  if (formula->cardinalities > 0)
    return formula_is_weighted(formula) ? "wknf" : "knf";
  return formula_is_weighted(formula) ? "wcnf" : "cnf";
}

char *dimacs_format(const Formula *formula, const char *comment) {
  GString *text = g_string_new(NULL);
  g_auto(GStrv) lines = g_strsplit_set(comment != NULL ? comment : "", "\r\n", -1);
  for (char **line = lines; *line != NULL; line++)
    g_string_append_printf(text, "c %s\n", *line);
  append_stored(text, ASSIGNMENT_START, formula->start, formula->variables);
  append_stored(text, ASSIGNMENT_SOLUTION, formula->solution, formula->variables);
  const Cnf cnf = formula_cnf(formula);
  uint64_t top = 1;
  for (uint32_t i = 0; i < cnf.soft_clauses; i++)
    top += cnf.weights[i];
  g_string_append_printf(text, "p %s %u %u", dimacs_format_name(formula), cnf.variables,
                         cnf.clauses);
  if (cnf.weights != NULL)
    g_string_append_printf(text, " %" G_GUINT64_FORMAT, top);
  g_string_append_c(text, '\n');
  for (uint32_t clause = 0; clause < formula->clauses; clause++) {
    append_opening(text, &cnf, clause, top);
    for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++) {
      dimacs_append_literal(text, formula->literals[i]);
      g_string_append_c(text, ' ');
    }
    g_string_append(text, "0\n");
  }
  return g_string_free(text, FALSE);
}
