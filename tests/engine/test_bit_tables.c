// The tables of the bitset layout, against the clauses that they are built from.
#include "engine/samples.h"

#include "engine/run/problem.h"
#include "support/support.h"

static bool really_folds(const Clauses *clauses) {
  g_autofree bool *seen = g_new0(bool, (size_t)clauses->variables *FOLD_BITS);
  for (uint32_t clause = 0; clause < clauses->count; clause++) {
    for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++) {
      bool *bit =
          &seen[clauses->literals[i] / 2 * FOLD_BITS + clauses->bits.places[clause] % FOLD_BITS];
      if (*bit)
        return false;
      *bit = true;
    }
  }
  return true;
}

START_TEST(places_are_a_permutation_that_folds_unless_too_dense) {
  const struct {
    uint32_t variables, clauses;
    bool folds;
  } cases[] = {{70, 300, true},   {70, 800, true},   {70, 1300, true},
               {250, 1065, true}, {900, 9000, true}, {9, 1300, false}};
  Random random = random_new(1);
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Problem) problem = sample_problem(&random, cases[i].variables, cases[i].clauses, 0);
    problem_prepare_bits(problem);
    const Clauses *clauses = problem_clauses(problem);
    for (uint32_t clause = 0; clause < clauses->count; clause++) {
      ck_assert_uint_lt(clauses->bits.places[clause], clauses->count);
      ck_assert_uint_eq(clauses->bits.clause_at[clauses->bits.places[clause]], clause);
    }
    ck_assert_msg((clauses->bits.folded != NULL) == cases[i].folds, "case %zu", i);
    ck_assert(really_folds(clauses) == cases[i].folds);
  }
}
END_TEST

TEST_MAIN("bit tables", places_are_a_permutation_that_folds_unless_too_dense)
