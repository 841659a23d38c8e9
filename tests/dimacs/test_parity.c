// Parity clauses and assignments, as files hold them.
#include "base/random.h"
#include "dimacs/bytes.h"
#include "dimacs/dimacs.h"
#include "formula/units.h"
#include "generate/generator.h"
#include "support/support.h"

#include <string.h>

static Formula *read_text(const char *text, GPtrArray *warnings) {
  g_autoptr(GError) error = NULL;
  Formula *formula =
      dimacs_read_bytes("f", text, strlen(text), &(ReadOptions){.warnings = warnings}, &error);
  assert_no_error(error);
  return formula;
}

START_TEST(parity_clauses_are_read_in_every_spelling) {
  const char *const clean = "p cnf 3 3\n1 2 0\nx-1 2 3 0\nx2 3 0\n";
  const char *const samples[][2] = {
      {clean, NULL},
      {"p cnf 3 3\r\nx -1 2 3 0\r\n1 2 0\r\nX\t+2 3 0", NULL},
      {"p cnf 3 3\nx-1 2\nc2 a note\n3 0 1 2 0 x2 3 0 c flipsmith is a word\n%\n0\n", NULL},
      {"p cnf 3 3\n1 2\nx-1 2 3\nx2 3\n", "2 of the parity clauses lack"},
      {"p cnf 3 1\n1 2 0\nx-1 2 3 0\nx2 3 0\n", "1 clauses announced, 3 found"},
      {"x-1 2 3 0\nx2 3 0\n1 2 0\n", "no 'p cnf' header"}};
  for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Formula) formula = read_text(samples[i][0], warnings);
    g_autofree char *text = dimacs_format(formula, NULL);
    ck_assert_str_eq(text, clean);
    ck_assert_int_eq(warnings->len > 0, samples[i][1] != NULL);
    if (samples[i][1] != NULL)
      assert_contains((char *)warnings->pdata[0], samples[i][1]);
  }
}
END_TEST

START_TEST(a_parity_clause_needs_an_odd_number_of_true_literals) {
  g_autoptr(Formula) parity = read_text("p cnf 3 1\nx1 -2 3 0\n", NULL);
  g_autoptr(Formula) ordinary = read_text("p cnf 3 1\n1 -2 3 0\n", NULL);
  ck_assert_uint_ne(parity->fingerprint, ordinary->fingerprint);
  for (uint32_t bits = 0; bits < 8; bits++) {
    const uint8_t values[] = {bits & 1, bits >> 1 & 1, bits >> 2};
    ck_assert_uint_eq(formula_count_broken(parity, values), __builtin_parity(bits));
  }
}
END_TEST

START_TEST(an_instance_keeps_its_start_and_solution) {
  const Generator generator = {GENERATOR_PARITY, .variables = 50, .k = 3, .degree = 6,
                               .distance = 0.2};
  g_autoptr(Formula) drawn = generator_draw(&generator, 0);
  g_autofree char *text = dimacs_format(drawn, "note");
  g_autoptr(Formula) again = read_text(text, NULL);
  ck_assert_uint_eq(again->fingerprint, drawn->fingerprint);
  ck_assert_mem_eq(again->solution, drawn->solution, 50);
  ck_assert_uint_eq(assignment_distance(again->start, again->solution, 50), 10);
  formula_set_start(again, again->solution);
  ck_assert_uint_ne(again->fingerprint, drawn->fingerprint);
}
END_TEST

START_TEST(propagation_refutes_only_what_has_no_model) {
  Random random = random_new(1);
  uint32_t refuted = 0;
  for (uint32_t trial = 0; trial < 3000; trial++) {
    g_autoptr(GString) text = g_string_new("p cnf 4 4\n");
    for (uint32_t clause = 0; clause < 4; clause++) {
      g_string_append(text, random_chance(&random, 0.7) ? "x" : "");
      for (uint32_t left = 1 + random_below(&random, 4); left > 0; left--)
        g_string_append_printf(text, "%s%u ", random_chance(&random, 0.5) ? "-" : "",
                               1 + random_below(&random, 4));
      g_string_append(text, "0\n");
    }
    g_autoptr(Formula) formula = read_text(text->str, NULL);
    const bool conflict = units_conflict(formula);
    refuted += conflict;
    for (uint32_t bits = 0; conflict && bits < 16; bits++) {
      const uint8_t values[] = {bits & 1, bits >> 1 & 1, bits >> 2 & 1, bits >> 3};
      ck_assert_msg(formula_count_broken(formula, values) > 0, "%s", text->str);
    }
  }
  ck_assert_uint_gt(refuted, 500);
  g_autoptr(Formula) chain = read_text("p cnf 3 4\nx1 2 0\nx2 3 1 1 0\n1 0\n-3 2 0\n", NULL);
  ck_assert(units_conflict(chain));
}
END_TEST

TEST_MAIN("parity", parity_clauses_are_read_in_every_spelling,
          a_parity_clause_needs_an_odd_number_of_true_literals,
          an_instance_keeps_its_start_and_solution, propagation_refutes_only_what_has_no_model)
