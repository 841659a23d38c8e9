#include "api/assignments.h"

#include "dimacs/assignment.h"

Option assignments_start_option(AssignmentFiles *files) {
  return (Option){
      "start", OPTION_TEXT, &files->start, "FILE",
      .help = "Start from these values, and fill in the rest; 'random' ignores a stored start"};
}

Option assignments_solution_option(AssignmentFiles *files) {
  return (Option){"solution", OPTION_TEXT, &files->solution, "FILE",
                  .help = "Report the Hamming distance to this assignment"};
}

static void warn_of_false_solution(FlipsmithContext *context, const char *path,
                                   const GPtrArray *formulas) {
  for (guint i = 0; path != NULL && i < formulas->len; i++) {
    const Formula *formula = formulas->pdata[i];
    if (formula_count_broken(formula, formula->solution) > 0)
      context_warn(context, "%s: is no solution of %s; distances are measured from it all the same",
                   path, formula->name);
  }
}

bool assignments_load(FlipsmithContext *context, const AssignmentFiles *files,
                      const GPtrArray *formulas, GError **error) {
  if (!assignment_apply_file(files->start, ASSIGNMENT_START, formulas, error) ||
      !assignment_apply_file(files->solution, ASSIGNMENT_SOLUTION, formulas, error))
    return false;
  warn_of_false_solution(context, files->solution, formulas);
  return true;
}
