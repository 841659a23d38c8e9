#include "cli/assignments.h"

#include "base/error.h"
#include "dimacs/assignment.h"

#include <string.h>

Option assignments_start_option(AssignmentFiles *files) {
  return (Option){
      "start", OPTION_TEXT, &files->start, "FILE",
      .help = "Start from this assignment; 'random' ignores a start that an instance stores"};
}

Option assignments_solution_option(AssignmentFiles *files) {
  return (Option){"solution", OPTION_TEXT, &files->solution, "FILE",
                  .help = "Report the Hamming distance to this assignment"};
}

static bool apply(const char *path, AssignmentRole role, const GPtrArray *formulas,
                  GError **error) {
  if (path == NULL)
    return true;
  const Formula *first = formulas->pdata[0];
  g_autofree uint8_t *values = NULL;
  if (role != ASSIGNMENT_START || strcmp(path, "random") != 0) {
    values = assignment_read_file(path, role, first->variables, error);
    if (values == NULL)
      return false;
  }
  for (guint i = 0; i < formulas->len; i++) {
    Formula *formula = formulas->pdata[i];
    if (values != NULL && formula->variables != first->variables)
      return error_set(error, ERROR_INPUT, "%s: the %s has %u variables, but %s has %u", path,
                       assignment_role_name(role), first->variables, formula->name,
                       formula->variables);
    assignment_store(formula, role, values);
    if (role == ASSIGNMENT_SOLUTION && formula_count_broken(formula, values) > 0)
      cli_warn("%s: is no solution of %s; distances are measured from it all the same", path,
               formula->name);
  }
  return true;
}

bool assignments_apply(const AssignmentFiles *files, const GPtrArray *formulas, GError **error) {
  return apply(files->start, ASSIGNMENT_START, formulas, error) &&
         apply(files->solution, ASSIGNMENT_SOLUTION, formulas, error);
}
