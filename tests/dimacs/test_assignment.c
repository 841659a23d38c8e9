#include "dimacs/assignment.h"
#include "dimacs/bytes.h"
#include "support/support.h"

#define THREE "p cnf 3 0\n"
#define TWELVE "p cnf 12 0\n"
#define CHAIN "p cnf 4 3\n-1 2 0\n-2 -3 0\nx3 4 0\n"

static void add_formula(GPtrArray *formulas, const char *name, const char *text) {
  g_ptr_array_add(formulas, dimacs_read_bytes(name, text, strlen(text), NULL, NULL));
}

static void assert_start(const Formula *formula, const char *bits) {
  ck_assert_uint_eq(formula->variables, strlen(bits));
  for (uint32_t i = 0; i < formula->variables; i++)
    ck_assert_msg(formula->start[i] == bits[i] - '0', "variable %u of %s", i + 1, bits);
}

START_TEST(starts_are_read_as_solvers_and_people_write_them) {
  const char *const samples[][3] = {{THREE, "c note\ns SATISFIABLE\nv 1 -2\nv 3 0\n", "101"},
                                    {THREE, "SAT\r\n1 -2 3 0\r\n", "101"},
                                    {THREE, "sat\n1 -2 3\n", "101"},
                                    {THREE, "SAT 1 -2 3 0\n", "101"},
                                    {THREE, "Satisfiable after 2 s\n1 -2 3 0\n", "101"},
                                    {THREE, "\ufeff3\n\u22122\n+1\n1", "101"},
                                    {THREE, "o 0\nv 101\n", "101"},
                                    {THREE, "1 0 1\n", "101"},
                                    {THREE, "c flipsmith start 1 -2 3\np cnf 3 0\n", "101"},
                                    // Partial ones. With no clause to satisfy, the rest is false.
                                    {THREE, "1 3 0", "101"},
                                    {THREE, "c flipsmith start -1 2\np cnf 2 0\n", "010"},
                                    {TWELVE, "10 11 0", "000000000110"},
                                    {TWELVE, "1 0\n10 0\n", "100000000100"},
                                    {TWELVE, "1 0", "100000000000"},
                                    {TWELVE, "1 1 0", "110000000000"},
                                    {TWELVE, "0 1", "010000000000"},
                                    {TWELVE, "011", "011000000000"},
                                    {TWELVE, "v 1101", "110100000000"},
                                    {CHAIN, "1", "1101"},
                                    {CHAIN, "-4 0", "0010"},
                                    {CHAIN, "1 -2 3 0", "1010"},
                                    {"p cnf 3 3\n-1 0\n-1 2 0\n-2 3 0\n", "1", "111"},
                                    {"p cnf 3 2\n2 3 0\n2 -3 0\n", "-1", "010"}};
  for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
    g_autoptr(GPtrArray) formulas = formula_array_new();
    add_formula(formulas, "f", samples[i][0]);
    support_write("a", samples[i][1]);
    g_autoptr(GError) error = NULL;
    assignment_apply_file("a", ASSIGNMENT_START, formulas, &error);
    assert_no_error(error);
    assert_start(formulas->pdata[0], samples[i][2]);
  }
}

static void assert_refused(const GPtrArray *formulas, AssignmentRole role, const char *text,
                           const char *message) {
  support_write("a", text);
  g_autoptr(GError) error = NULL;
  ck_assert_msg(!assignment_apply_file("a", role, formulas, &error), "accepted %s", text);
  assert_error(error, message);
}

START_TEST(faults_are_named) {
  const char *const samples[][2] = {
      {"c flipsmith solution 1\np cnf 1 0\n", "a: this is a formula, and it stores no start"},
      {"", "a: the start gives no value to variable 1"},
      {"s UNKNOWN\n", "gives no value"},
      {"unsat\n", "a:1: expected a literal but found 'unsat'"},
      {"1 2 3 -2", "variable 2 both true and false"},
      {"1 2 13", "has variable 13, but the formula has only 12"},
      {"1011010110101", "has variable 13"},
      {"11", "could be literals or a string of 0 and 1"},
      {"1\n2,3", "a:2: expected a literal but found '2,3'"}};
  g_autoptr(GPtrArray) formulas = formula_array_new();
  add_formula(formulas, "f", TWELVE);
  for (size_t i = 0; i < G_N_ELEMENTS(samples); i++)
    assert_refused(formulas, ASSIGNMENT_START, samples[i][0], samples[i][1]);
  assert_refused(formulas, ASSIGNMENT_SOLUTION, "1 3 0",
                 "the solution gives no value to variable 2");
}

START_TEST(one_start_is_filled_in_for_each_formula) {
  g_autoptr(GPtrArray) formulas = formula_array_new();
  add_formula(formulas, "chain", CHAIN);
  add_formula(formulas, "three", THREE);
  support_write("a", "1 0");
  ck_assert(assignment_apply_file("a", ASSIGNMENT_START, formulas, NULL));
  assert_start(formulas->pdata[0], "1101");
  assert_start(formulas->pdata[1], "100");
  assert_refused(formulas, ASSIGNMENT_START, "4 0", "has only 3; the formula is three");
}

TEST_MAIN("assignment", starts_are_read_as_solvers_and_people_write_them, faults_are_named,
          one_start_is_filled_in_for_each_formula)
