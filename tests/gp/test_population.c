#include "support/support.h"

#include "gp/niche.h"
#include "gp/population.h"
#include "lang/library.h"

#include <math.h>

enum { RANKS = 5, DRAWS = 30000, TRIANGLE = RANKS * (RANKS + 1) / 2 };

static void assert_frequency(int count, double chance) {
  ck_assert_double_eq_tol(count, DRAWS * chance, 4 * sqrt(DRAWS * chance));
}

START_TEST(picking_falls_linearly_with_rank) {
  Random random = random_new(1);
  int counts[RANKS] = {0};
  for (int i = 0; i < DRAWS; i++)
    counts[population_pick_rank(RANKS, &random)]++;
  for (int rank = 0; rank < RANKS; rank++)
    assert_frequency(counts[rank], (double)(RANKS - rank) / TRIANGLE);
}
END_TEST

// Individual i has rank, merit and shape i, and id i + 1.
static GArray *ranked_population(Expr *expr) {
  GArray *population = population_new();
  for (uint64_t i = 0; i < RANKS; i++)
    population_append(population, &(Individual){expr, i + 1, .shape = i, .merit = (double)i});
  return population;
}

START_TEST(replacement_rises_linearly_with_rank) {
  g_autoptr(Expr) expr = expr_new_leaf(PRIM_NOTHING);
  const PopulationSettings settings = {.size = RANKS, .replacement = REPLACE_BY_RANK};
  Random random = random_new(2);
  int counts[RANKS] = {0};
  for (int i = 0; i < DRAWS; i++) {
    g_autoptr(GArray) population = ranked_population(expr);
    population_insert(population, &(Individual){expr, 99, .merit = 100}, &settings, false, &random);
    for (uint64_t rank = 0; rank < RANKS; rank++)
      counts[rank] += population_find(population, rank + 1) == NULL;
  }
  for (int rank = 0; rank < RANKS; rank++)
    assert_frequency(counts[rank], (rank + 1.0) / TRIANGLE);
}
END_TEST

START_TEST(a_child_competes_with_its_own_shape) {
  g_autoptr(Expr) expr = expr_new_leaf(PRIM_NOTHING);
  const PopulationSettings settings = {.size = RANKS, .replacement = REPLACE_WORST};
  g_autoptr(GArray) population = ranked_population(expr);
  population_insert(population, &(Individual){expr, 10, .shape = 1, .merit = 1.5}, &settings, false,
                    NULL);
  ck_assert_ptr_null(population_find(population, 10));
  population_insert(population, &(Individual){expr, 11, .shape = 1, .merit = -1}, &settings, false,
                    NULL);
  ck_assert_uint_eq(population_at(population, 0)->id, 11);
  ck_assert_ptr_null(population_find(population, 2));
  population_insert(population, &(Individual){expr, 12, .shape = 9, .merit = 1.5}, &settings, false,
                    NULL);
  ck_assert_ptr_null(population_find(population, RANKS));
  ck_assert_uint_eq(population->len, RANKS);
}
END_TEST

START_TEST(no_niche_fills_the_population) {
  g_autoptr(Expr) expr = expr_new_leaf(PRIM_NOTHING);
  const PopulationSettings settings = {.size = RANKS, .niche_size = 3};
  g_autoptr(GArray) population = population_new();
  const Individual outsider = {expr, 1, .shape = 1, .niche = 1, .merit = 1000};
  const Individual untried = {expr, 2, .shape = 2, .merit = 500};
  population_insert(population, &outsider, &settings, false, NULL);
  population_insert(population, &untried, &settings, false, NULL);
  for (uint64_t id = 3; id < 20; id++)
    population_insert(population, &(Individual){expr, id, 6, id, .merit = 100 - (double)id},
                      &settings, false, NULL);
  const uint64_t expected[RANKS] = {19, 18, 17, 2, 1};
  for (size_t rank = 0; rank < RANKS; rank++)
    ck_assert_uint_eq(population_at(population, rank)->id, expected[rank]);
  // Once it is full, the worst stays if it is the last of its niche.
  population_insert(population, &(Individual){expr, 20, .shape = 20, .niche = 2, .merit = 200},
                    &settings, false, NULL);
  ck_assert(population_find(population, 1) != NULL && population_find(population, 17) == NULL);
  // A member that is tuned in its place counts as one of the tuned.
  population_find(population, 2)->tuned = 6;
  population_insert(population, &(Individual){expr, 21, 6, 21, .merit = 1},
                    &(PopulationSettings){.size = 99, .niche_size = 3}, false, NULL);
  ck_assert_ptr_null(population_find(population, 2));
}
END_TEST

START_TEST(niches_go_by_candidates_and_weights) {
  const char *const groups[][2] = {{"walksat", "starter-lean"},
                                   {"novelty", "rnovelty+"},
                                   {"gsat", "hsat"},
                                   {"paws", "ccanr"},
                                   {"saps", "sdf"},
                                   {"tassat", "ddfw"},
                                   {"champion-uf100", "starter-lasting"},
                                   {"champion-flat", "champion-flat"}};
  g_autoptr(Library) library = library_new(NULL, NULL);
  for (size_t a = 0; a < G_N_ELEMENTS(groups); a++)
    for (size_t b = 0; b < G_N_ELEMENTS(groups); b++)
      ck_assert_int_eq(
          niche_of(library_entry_expr(library, library_find(library, groups[a][0]))) ==
              niche_of(library_entry_expr(library, library_find(library, groups[b][1]))),
          a == b);
}
END_TEST

TEST_MAIN("population", no_niche_fills_the_population, niches_go_by_candidates_and_weights,
          picking_falls_linearly_with_rank, replacement_rises_linearly_with_rank,
          a_child_competes_with_its_own_shape)
