#include "formula/builder.h"
#include "formula/completion.h"
#include "support/support.h"

enum { INPUTS = 20, VARIABLES = 200 };

static void add_clause(Builder *builder, const Literal *literals, size_t count) {
  for (size_t i = 0; i < count; i++)
    numbers_add(&builder->literals, literals[i]);
  builder_end_clause(builder);
}

// Each gate is the AND of two earlier literals. Gates count downward, against the order of filling.
START_TEST(the_inputs_of_a_circuit_fix_its_gates) {
  Random random = random_new(1);
  Builder builder = {0};
  uint8_t expected[VARIABLES];
  uint8_t values[VARIABLES];
  for (uint32_t gate = VARIABLES; gate-- > 0;) {
    values[gate] = expected[gate] = random_chance(&random, 0.5);
    if (gate >= VARIABLES - INPUTS)
      continue;
    const Literal a = 2 * (gate + 1) + random_below(&random, 2 * (VARIABLES - gate - 1));
    const Literal b = 2 * (gate + 1) + random_below(&random, 2 * (VARIABLES - gate - 1));
    add_clause(&builder, (Literal[]){2 * gate + 1, a}, 2);
    add_clause(&builder, (Literal[]){2 * gate + 1, b}, 2);
    add_clause(&builder, (Literal[]){2 * gate, a ^ 1, b ^ 1}, 3);
    expected[gate] = expected[a / 2] != a % 2 && expected[b / 2] != b % 2;
    values[gate] = VALUE_OPEN;
  }
  g_autoptr(Formula) formula = builder_finish(&builder, "circuit", VARIABLES);
  const Cnf cnf = formula_cnf(formula);
  ck_assert(completion_fill(&cnf, values));
  ck_assert_mem_eq(values, expected, VARIABLES);
}

// A random assignment would break an eighth of these clauses, and every assignment breaks some.
START_TEST(conflicts_change_no_given_value_and_the_rest_is_greedy) {
  enum { CLAUSES = 6 * VARIABLES, GIVEN = 20 };
  Random random = random_new(2);
  Builder builder = {0};
  for (uint32_t clause = 0; clause < CLAUSES; clause++) {
    for (int i = 0; i < 3; i++)
      numbers_add(&builder.literals, random_below(&random, 2 * VARIABLES));
    builder_end_clause(&builder);
  }
  add_clause(&builder, (Literal[]){1}, 1);
  g_autoptr(Formula) formula = builder_finish(&builder, "random", VARIABLES);
  uint8_t values[VARIABLES];
  memset(values, VALUE_OPEN, VARIABLES);
  memset(values, 1, GIVEN);
  const Cnf cnf = formula_cnf(formula);
  ck_assert(completion_fill(&cnf, values));
  ck_assert_ptr_null(memchr(values, VALUE_OPEN, VARIABLES));
  ck_assert_ptr_null(memchr(values, 0, GIVEN));
  ck_assert_uint_lt(cnf_count_broken(&cnf, values), CLAUSES / 16);
}

TEST_MAIN("completion", the_inputs_of_a_circuit_fix_its_gates,
          conflicts_change_no_given_value_and_the_rest_is_greedy)
