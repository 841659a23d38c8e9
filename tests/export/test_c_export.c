// The exported function against the engine. EXPORT_SAMPLES=N tries N random heuristics.
#include "export/c_export.h"
#include "export/solver/interface.h"

#include "engine/run/problem.h"
#include "engine/run/search.h"
#include "engine/samples.h"
#include "formula/preprocess.h"
#include "formula/units.h"
#include "lang/print.h"
#include "support/constraints.h"
#include "support/support.h"

#include <dlfcn.h>

typedef __typeof__(flipsmith_solve) Solve;

static void *last_library;

// Clang is used in every other call, where it is installed.
static Solve *build(const Expr *heuristic, const char *flags) {
  static unsigned number;
#ifdef __SANITIZE_ADDRESS__ // Only the exporter is watched then, and optimising its output takes
                            // long.
  flags = "-O0";
#endif
  g_autofree char *clang = g_find_program_in_path("clang");
  g_autofree char *text = c_export_render(heuristic, "");
  g_autofree char *path = g_strdup_printf("./solver%u.so", ++number);
  g_autofree char *line = g_strdup_printf(
      "%s %s -Wall -Wextra -Werror -DFLIPSMITH_NO_MAIN -shared -fPIC solver.c -o %s",
      number % 2 == 0 && clang != NULL ? "clang" : "cc", flags, path);
  support_write("solver.c", text);
  g_autoptr(Outcome) outcome = support_shell(line);
  g_autofree char *name = print_line(heuristic);
  ck_assert_msg(outcome->status == 0, "%.900s\n%.2000s", name, outcome->err);
  void *library = last_library = dlopen(path, RTLD_NOW);
  ck_assert_ptr_nonnull(library);
  return (Solve *)dlsym(library, "flipsmith_solve");
}

static GArray *as_dimacs(const Formula *formula) {
  GArray *numbers = g_array_new(FALSE, TRUE, sizeof(int));
  for (uint32_t clause = 0; clause < formula->clauses; clause++) {
    for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++) {
      const int variable = (int)formula->literals[i] / 2 + 1;
      const int literal = formula->literals[i] % 2 ? -variable : variable;
      g_array_append_val(numbers, literal);
    }
    g_array_set_size(numbers, numbers->len + 1);
  }
  return numbers;
}

// Returns the flips made.
static uint64_t compare_run(Solve *solve, const Expr *heuristic, Problem *problem,
                            FlipsmithOptions options) {
  const Formula *formula = problem_formula(problem);
  g_autoptr(GArray) numbers = as_dimacs(formula);
  g_autofree uint8_t *values = g_malloc(formula->variables);
  options.parity_clauses = formula->parity_clauses;
  options.start = formula->start;
  FlipsmithResult result;
  const int status = solve((int)formula->variables, (int *)(void *)numbers->data, numbers->len,
                           &options, values, &result);
  ck_assert_int_eq(status == FLIPSMITH_UNSATISFIABLE,
                   (options.target == 0 && units_conflict(formula)) ||
                       problem_clauses(problem)->empty > options.target);
  if (status == FLIPSMITH_UNSATISFIABLE)
    return 0;

  g_autoptr(Search) search = search_new(1, NULL);
  g_autofree uint8_t *expected_values = g_malloc(formula->variables);
  const bool as_given = options.no_preprocessing || options.target > 0;
  g_autoptr(Preprocessed) preprocessed = preprocess_run(
      (Formula *)formula, as_given ? PREPROCESS_NONE : PREPROCESS_DEFAULT, NULL, NULL);
  g_autoptr(Problem) left = problem_new(preprocessed->formula);
  RunResult expected;
  Job job = {heuristic,
             &left,
             1,
             .runs = 1,
             .seed = options.seed,
             .cutoff = options.cutoff,
             .target = options.target,
             .results = &expected,
             .values = expected_values};
  search_run(search, &job, 1, NULL);
  preprocessed_restore(preprocessed, expected_values);
  g_autofree char *name = print_line(heuristic);
  ck_assert_msg(result.flips == expected.flips && result.fewest_broken == expected.lowest &&
                    memcmp(values, expected_values, formula->variables) == 0,
                "another run from %.2000s", name);
  ck_assert_uint_eq(result.broken, formula_count_broken(formula, values));
  ck_assert_int_eq(status, result.broken == 0 ? FLIPSMITH_SATISFIABLE : FLIPSMITH_UNKNOWN);
  return result.flips;
}

static void compare(const Expr *heuristic, const char *flags) {
  Solve *solve = build(heuristic, flags);
  Random random = random_new(heuristic->hash);
  uint64_t flips = 0;
  for (uint32_t i = 0; i < 12; i++) {
    g_autoptr(Problem) problem =
        i < 8 ? sample_problem(&random, 10 + 8 * i, 35 + 28 * i, i % 4 * 4)
              : sample_mixed_problem(&random, 60, 90, i % 4 * 4, i < 10 ? 90 : 25);
    flips += compare_run(solve, heuristic, problem,
                         (FlipsmithOptions){random_next(&random), 1500, .target = i % 2,
                                            .no_preprocessing = i == 6});
  }
  ck_assert_uint_gt(flips, 0);
}

START_TEST(library_kinds_make_the_engines_flips) {
  const char *const names[] = {
      "clh1", "probsat",       "starter-weighted", "saps",      "g2wsat",
      "gsat", "adaptnovelty+", "sparrow",          "gwsat-dps", "(OrElse flip-once greedy)"};
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(Expr) heuristic = heuristic_from_text(names[i]);
    compare(heuristic, "-O2");
  }
}

START_TEST(random_heuristics_make_the_engines_flips) {
  const char *asked = g_getenv("EXPORT_SAMPLES");
  const uint32_t count = asked != NULL ? (uint32_t)g_ascii_strtoull(asked, NULL, 10) : 12;
  Random random = random_new(count);
  g_autoptr(GPtrArray) heuristics = sample_heuristics(&random, count, 24);
  for (guint i = 0; i < heuristics->len; i++)
    compare(heuristics->pdata[i], i % 3 == 0 ? "-O2" : "-O0");
}

START_TEST(depth_and_extreme_constants_compile) {
  g_autoptr(GString) text = g_string_new("(Best BC0 (+ (* 1e30 Age) (* -1e-30 NegGain) -0.0) Age)");
  for (int i = 0; i < 30; i++)
    g_string_append_c(g_string_prepend(text, "(If (rand 0.02) Nothing "), ')');
  g_autoptr(Expr) heuristic = heuristic_from_text(text->str);
  compare(heuristic, "-O0");
}

static int stop_at_third_call(void *calls) {
  return ++*(int *)calls == 3;
}

START_TEST(the_function_keeps_its_contract) {
  g_autoptr(Expr) heuristic = heuristic_from_text("walksat");
  Solve *solve = build(heuristic, "-O0");
  unsigned char values[2];
  ck_assert_int_eq(solve(2, (int[]){1, 2, 0, -1, 0}, 5, NULL, values, NULL), FLIPSMITH_SATISFIABLE);
  ck_assert(values[0] == 0 && values[1] == 1);
  ck_assert_int_eq(solve(0, NULL, 0, NULL, NULL, NULL), FLIPSMITH_SATISFIABLE);
  ck_assert_int_eq(solve(0, (int[]){0}, 1, NULL, NULL, NULL), FLIPSMITH_UNSATISFIABLE);
  ck_assert_int_eq(solve(1, (int[]){2, 0}, 2, NULL, NULL, NULL), FLIPSMITH_BAD_INPUT);
  ck_assert_int_eq(solve(1, (int[]){INT_MIN, 0}, 2, NULL, NULL, NULL), FLIPSMITH_BAD_INPUT);
  ck_assert_int_eq(solve(1, (int[]){1}, 1, NULL, NULL, NULL), FLIPSMITH_BAD_INPUT);
  ck_assert_int_eq(solve(-1, NULL, 0, NULL, NULL, NULL), FLIPSMITH_BAD_INPUT);

  const int hopeless[] = {1, 2, 0, 1, -2, 0, -1, 2, 0, -1, -2, 0};
  int calls = 0;
  FlipsmithResult result;
  const FlipsmithOptions options = {.stop = stop_at_third_call, .data = &calls};
  ck_assert_int_eq(solve(2, hopeless, 12, &options, NULL, &result), FLIPSMITH_UNKNOWN);
  ck_assert(calls == 3 && result.flips > 0 && result.broken == 1);
}

START_TEST(it_returns_the_best_assignment_of_a_weighted_formula) {
  g_autoptr(Expr) heuristic = heuristic_from_text("(If (rand 0.2) (RandomVar WFF) spb)");
  build(heuristic, "-O1");
  __typeof__(flipsmith_minimize) *minimize = dlsym(last_library, "flipsmith_minimize");
  Random random = random_new(1);
  for (uint32_t trial = 0; trial < 200; trial++) {
    const Mix mix = {
        8, 6, 3, trial % 3, .soft_clauses = trial % 2 * 15, .heaviest = 1ULL << trial % 60};
    g_autoptr(Formula) formula = support_mix(&mix, &random);
    const Cnf cnf = formula_cnf(formula);
    g_autoptr(GArray) numbers = as_dimacs(formula);
    uint64_t weights[30];
    int bounds[30];
    for (uint32_t c = 0; c < cnf.clauses; c++) {
      weights[c] = c < cnf_hard_clauses(&cnf) ? FLIPSMITH_HARD : cnf_weight(&cnf, c);
      bounds[c] = (int)cnf_bound(&cnf, c);
    }
    const FlipsmithCosts costs = {trial % 2 == 1 ? weights : NULL, .bounds = bounds};
    uint8_t values[8];
    uint64_t cost = 0;
    const int status = minimize(8, (int *)(void *)numbers->data, numbers->len, &costs,
                                &(FlipsmithOptions){trial, .cutoff = 20000}, values, NULL, &cost);
    ck_assert(status >= 0 && cost == support_optimum(formula));
    ck_assert(status == FLIPSMITH_UNSATISFIABLE || formula_cost(formula, values) == cost);
  }
  const FlipsmithCosts soft_bound = {(uint64_t[]){1}, .bounds = (int[]){2}};
  ck_assert_int_eq(minimize(2, (int[]){1, 2, 0}, 3, &soft_bound, NULL, NULL, NULL, NULL),
                   FLIPSMITH_BAD_INPUT);
}
END_TEST

// The size of the heuristic's object file.
static size_t compiled_size(const char *name) {
  g_autoptr(Expr) heuristic = heuristic_from_text(name);
  g_autofree char *text = c_export_render(heuristic, "");
  assert_contains(text, "  // (Best ");
  support_write("solver.c", text);
  g_autoptr(Outcome) outcome = support_shell(
      "cc -O2 -Wall -Wextra -Wconversion -pedantic -Werror -DFLIPSMITH_NO_MAIN -c solver.c && "
      "test $(nm -g --defined-only solver.o | wc -l) = 2 && wc -c < solver.o");
  assert_status(outcome, 0);
  return strtoul(outcome->out, NULL, 10);
}

START_TEST(the_compiler_drops_what_is_not_needed) {
  // The code that keeps weights is in both files, but only the second heuristic uses it.
  ck_assert_uint_lt(compiled_size("walksat") + 2000, compiled_size("walksat-dps"));
}

TEST_MAIN("C export", library_kinds_make_the_engines_flips,
          random_heuristics_make_the_engines_flips, depth_and_extreme_constants_compile,
          the_function_keeps_its_contract, the_compiler_drops_what_is_not_needed,
          it_returns_the_best_assignment_of_a_weighted_formula)
