#include "lang/parameter.h"
#include "support/support.h"

// Each value of the grid, written as an argument, must give the same heuristic again.
static void check_parameter(const Library *library, const LibraryEntry *entry, const char *name) {
  g_autoptr(GError) error = NULL;
  g_autoptr(OpenParameter) parameter = parameter_new(library, entry->name, name, &error);
  assert_no_error(error);
  g_autoptr(Expr) plain = parameter_apply(parameter, parameter_default(parameter), NULL);
  g_autoptr(Expr) stated = library_resolve(library, entry->usage, NULL);
  ck_assert(expr_equal(plain, stated) || expr_equal(plain, library_entry_expr(library, entry)));
  g_autoptr(GArray) grid = parameter_grid(parameter);
  ck_assert_msg(grid->len > 5 || parameter_default(parameter) == 0, "%s %s", entry->name, name);
  for (guint i = 0; i < grid->len; i++) {
    const double value = g_array_index(grid, double, i);
    g_autofree char *argument = parameter_argument(parameter, value);
    g_autoptr(Expr) resolved = library_resolve(library, argument, NULL);
    g_autoptr(Expr) heuristic = parameter_apply(parameter, value, NULL);
    ck_assert_msg(g_str_has_prefix(argument, entry->name) && expr_equal(resolved, heuristic) &&
                      expr_equal(heuristic, plain) == (value == parameter_default(parameter)),
                  "%s", argument);
  }
}

START_TEST(every_parameter_of_the_library_can_be_set) {
  g_autoptr(Library) library = library_new(NULL, NULL);
  for (size_t i = 0; i < library_count(library); i++) {
    const LibraryEntry *entry = library_entry(library, i);
    for (guint k = 0; k < entry->parameters->len; k++)
      check_parameter(library, entry, entry->parameters->pdata[k]);
  }
}
END_TEST

START_TEST(kinds_and_arguments) {
  support_write("mine.sexp", "(define (mine (tenure 4) (noise 0.2) (same noise))\n"
                             "  (IfTabu tenure (Best BC0 NetGain Age) (novelty same)))");
  const struct {
    const char *argument, *parameter;
    ParameterKind kind;
    double value;
    const char *tuned;
  } cases[] = {
      {"novelty+:0.3,0.02", NULL, PARAMETER_PROBABILITY, 0.6, "novelty+:0.6,0.02"},
      {"Novelty+", "WALK", PARAMETER_PROBABILITY, 0.1, "novelty+:0.5,0.1"},
      {"walksat-tabu", NULL, PARAMETER_WHOLE, 7, "walksat-tabu:7"},
      {"probsat", NULL, PARAMETER_REAL, 2.5, "probsat:2.5"},
      {"mine.sexp", NULL, PARAMETER_PROBABILITY, 0.3, "(NovSchema BC0 NetGain 0.3)"},
      {"(define (f (p 1)) (novelty p))", NULL, PARAMETER_PROBABILITY, 0,
       "(NovSchema BC0 NetGain 0)"},
      {"(If (rand 0.0001) VarRandomBC0 (NovSchema (Clauses 2) (+ NetGain (/ 3 Age)) 0.5))", NULL,
       PARAMETER_PROBABILITY, 0.25, "(/ 3 Age)) 0.25))"},
      {"champion-flat", NULL, PARAMETER_REAL, 2.5, "(/ 2.5 Age)"},
      {"champion-flat", "c2", PARAMETER_WHOLE, 77, "(Halving 77 23)"},
  };
  g_autoptr(Library) library = library_new(NULL, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(OpenParameter) parameter =
        parameter_new(library, cases[i].argument, cases[i].parameter, &error);
    assert_no_error(error);
    ck_assert_int_eq(parameter_kind(parameter), cases[i].kind);
    g_autofree char *tuned = parameter_argument(parameter, cases[i].value);
    assert_contains(tuned, cases[i].tuned);
  }
}
END_TEST

START_TEST(what_cannot_be_tuned_says_why) {
  const char *const cases[][3] = {
      {"gsat", NULL, "no named parameter"},
      {"(RandomVar BC0)", NULL, "no named parameter"},
      {"novelty+", "nose", "noise"},
      {"walksat:2", NULL, "from 0 to 1"},
      {"(define (f (p 0.5)) gsat)", NULL, "does not use"},
      {"(define (f (set BC0)) (RandomVar set))", NULL, "not a number"},
      {".", NULL, "best.sexp"},
  };
  g_autoptr(Library) library = library_new(NULL, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(parameter_new(library, cases[i][0], cases[i][1], &error));
    assert_error(error, cases[i][2]);
  }
}
END_TEST

TEST_MAIN("parameter", every_parameter_of_the_library_can_be_set, kinds_and_arguments,
          what_cannot_be_tuned_says_why)
