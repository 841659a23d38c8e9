#include "cli/assignments.h"

#include "dimacs/assignment.h"

static void warn_of_false_solution(const char *path, const GPtrArray *formulas) {
  for (guint i = 0; path != NULL && i < formulas->len; i++) {
    const Formula *formula = formulas->pdata[i];
    if (formula_count_broken(formula, formula->solution) > 0)
      cli_warn("%s: is no solution of %s; distances are measured from it all the same", path,
               formula->name);
  }
}

bool assignments_apply(const AssignmentFiles *files, const GPtrArray *formulas, GError **error) {
  if (!assignment_apply_file(files->start, ASSIGNMENT_START, formulas, error) ||
      !assignment_apply_file(files->solution, ASSIGNMENT_SOLUTION, formulas, error))
    return false;
  warn_of_false_solution(files->solution, formulas);
  return true;
}
