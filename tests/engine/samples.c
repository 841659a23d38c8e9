#include "engine/samples.h"

#include "lang/parse.h"
#include "support/support.h"

static Problem *problem_from_arrays(uint32_t variables, GArray *starts, GArray *literals) {
  const uint32_t clauses = starts->len - 1;
  g_autoptr(Formula) formula =
      formula_new_take("sample", variables, clauses, (void *)g_array_free(starts, FALSE),
                       (void *)g_array_free(literals, FALSE));
  return problem_new(formula);
}

static GArray *new_numbers(void) {
  return g_array_sized_new(FALSE, FALSE, sizeof(uint32_t), 1);
}

Problem *sample_problem(Random *random, uint32_t variables, uint32_t clauses, uint32_t rough) {
  GArray *starts = new_numbers();
  GArray *literals = new_numbers();
  g_array_append_val(starts, literals->len);
  for (uint32_t c = 0; c < clauses; c++) {
    const uint32_t kind = random_below(random, 100) < rough ? random_below(random, 4) : 4;
    const uint32_t length = kind == 0 ? 1 : kind == 1 ? 20 : 2 + random_below(random, 3);
    const uint32_t signs = random_next(random);
    for (uint32_t i = 0; i < length; i++) {
      // One sign for each variable, or long clauses would all be tautologies.
      const uint32_t variable = random_below(random, variables);
      Literal literal = 2 * variable + (signs >> (variable % 32) & 1);
      if (i == 1 && (kind == 2 || kind == 3))
        literal = g_array_index(literals, Literal, literals->len - 1) ^ (kind == 3);
      if (rough > 0 || i < 3)
        g_array_append_val(literals, literal);
    }
    g_array_append_val(starts, literals->len);
  }
  return problem_from_arrays(variables, starts, literals);
}

Problem *sample_mixed_problem(Random *random, uint32_t variables, uint32_t clauses, uint32_t rough,
                              uint32_t parity) {
  g_autoptr(Problem) ordinary = sample_problem(random, variables, clauses, rough);
  const Formula *from = problem_formula(ordinary);
  g_autoptr(Formula) formula = formula_new_take(
      "sample", variables, clauses, g_memdup2(from->starts, (clauses + 1) * sizeof(uint32_t)),
      g_memdup2(from->literals, from->starts[clauses] * sizeof(Literal)));
  formula_set_parity_clauses(formula, parity);
  return problem_new(formula);
}

Problem *sample_binary_problem(Random *random, uint32_t variables, uint32_t clauses,
                               uint32_t parity) {
  uint32_t *starts = g_new0(uint32_t, clauses + 1);
  Literal *literals = g_new(Literal, 5 * (size_t)clauses);
  for (uint32_t c = 0; c < clauses; c++) {
    starts[c + 1] = starts[c] + (c % 10 == 0 ? 1 + random_below(random, 5) : 2);
    for (uint32_t i = starts[c]; i < starts[c + 1]; i++)
      literals[i] = 2 * random_below(random, variables) + (random_below(random, 4) > 0);
  }
  g_autoptr(Formula) formula = formula_new_take("sample", variables, clauses, starts, literals);
  formula_set_parity_clauses(formula, parity);
  Problem *problem = problem_new(formula);
  ck_assert_ptr_nonnull(problem_clauses(problem)->partners);
  return problem;
}

Problem *problem_from_text(uint32_t variables, const char *clauses) {
  GArray *starts = new_numbers();
  GArray *literals = new_numbers();
  g_array_append_val(starts, literals->len);
  for (char *end = NULL; *clauses != '\0'; clauses = end) {
    const long number = strtol(clauses, &end, 10);
    const Literal literal = 2 * (labs(number) - 1) + (number < 0);
    if (number == 0)
      g_array_append_val(starts, literals->len);
    else
      g_array_append_val(literals, literal);
  }
  return problem_from_arrays(variables, starts, literals);
}

Expr *heuristic_from_text(const char *text) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Library) library = library_new(NULL, &error);
  assert_no_error(error);
  Expr *heuristic = parse_heuristic(text, "test", library, &error);
  assert_no_error(error);
  return heuristic;
}

GPtrArray *sample_heuristics(Random *random, uint32_t count, uint32_t max_size) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Library) library = library_new(NULL, &error);
  g_autoptr(Grammar) grammar = grammar_load("full", library, &error);
  assert_no_error(error);
  GPtrArray *heuristics = expr_array_new();
  while (heuristics->len < count)
    g_ptr_array_add(heuristics, grammar_sample(grammar, SLOT_VARIABLE, max_size, random));
  return heuristics;
}
