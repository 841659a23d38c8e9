#include "base/error.h"
#include "formula/builder.h"
#include "formula/preprocess.h"
#include "generate/generator.h"
#include "support/support.h"

enum { MOST_VARIABLES = 10, TRIALS = 3000 };

static void add_clause(Builder *builder, Random *random, uint32_t variables, uint32_t length) {
  while (length-- > 0)
    numbers_add(&builder->literals, random_below(random, 2 * variables));
  builder_end_clause(builder);
}

static void add_equivalence(Builder *builder, Random *random, uint32_t variables) {
  const Literal a = random_below(random, 2 * variables);
  const Literal b = random_below(random, 2 * variables);
  for (uint32_t negated = 0; negated < 2; negated++) {
    numbers_add(&builder->literals, a ^ negated);
    numbers_add(&builder->literals, b ^ negated);
    builder_end_clause(builder);
  }
}

// Literals are drawn freely, so repeats and tautologies are common.
static Formula *draw_formula(Random *random) {
  const uint32_t variables = 1 + random_below(random, MOST_VARIABLES);
  Builder builder = {0};
  for (uint32_t left = random_below(random, 4 * variables); left > 0; left--) {
    const uint32_t roll = random_below(random, 400);
    if (roll < 20)
      add_equivalence(&builder, random, variables);
    else
      add_clause(&builder, random, variables, roll < 21 ? 0 : roll < 40 ? 1 : 2 + roll % 3);
  }
  const uint32_t parities = random_chance(random, 0.5) ? random_below(random, 4) : 0;
  for (uint32_t i = 0; i < parities; i++)
    add_clause(&builder, random, variables,
               random_chance(random, 0.01) ? 0 : 1 + random_below(random, 5));
  Formula *formula = builder_finish(&builder, "random", variables);
  formula_set_parity_clauses(formula, parities);
  return formula;
}

static void unpack(uint32_t bits, uint8_t *values) {
  for (uint32_t variable = 0; variable < MOST_VARIABLES; variable++)
    values[variable] = bits >> variable & 1;
}

static bool find_model(const Formula *formula, uint8_t *values) {
  for (uint32_t bits = 0; bits < 1U << formula->variables; bits++) {
    unpack(bits, values);
    if (formula_count_broken(formula, values) == 0)
      return true;
  }
  return false;
}

// Restores every model of what is left. Without elimination, no assignment may change its level.
static bool restores_a_model(const Preprocessed *result, bool keeps_levels) {
  bool found = false;
  for (uint32_t bits = 0; bits < 1U << result->formula->variables; bits++) {
    uint8_t values[MOST_VARIABLES];
    unpack(bits, values);
    const uint32_t broken = formula_count_broken(result->formula, values);
    found |= broken == 0;
    if (broken > 0 && !(keeps_levels && bits < 16))
      continue;
    preprocessed_restore(result, values);
    if (formula_count_broken(result->input, values) != broken)
      ck_abort_msg("assignment %u does not keep its %u broken clauses", bits, broken);
  }
  return found;
}

static void check_nothing_is_left_to_fix(Formula *formula) {
  g_autoptr(Preprocessed) again = preprocess_run(formula, PREPROCESS_UNITS, NULL, NULL);
  uint32_t occurring = 0;
  for (uint32_t i = 0; i < formula->starts[formula->clauses]; i++)
    occurring |= 1U << formula->literals[i] / 2;
  ck_assert(again->formula == formula && occurring == (1U << formula->variables) - 1);
}

START_TEST(every_kind_agrees_with_brute_force) {
  Random random = random_new(1);
  uint32_t outcomes[PREPROCESS_FULL + 1][PREPROCESSED_STOPPED + 1] = {0};
  for (int trial = 0; trial < TRIALS; trial++) {
    g_autoptr(Formula) formula = draw_formula(&random);
    const bool satisfiable = find_model(formula, (uint8_t[MOST_VARIABLES]){0});
    for (PreprocessKind kind = PREPROCESS_NONE; kind <= PREPROCESS_FULL; kind++) {
      g_autoptr(Preprocessed) result = preprocess_run(formula, kind, NULL, NULL);
      outcomes[kind][result->outcome]++;
      ck_assert(restores_a_model(result, kind != PREPROCESS_FULL) == satisfiable);
      if (result->outcome == PREPROCESSED_UNCHANGED || result->outcome == PREPROCESSED_REFUTED)
        ck_assert(result->formula == formula &&
                  !(satisfiable && result->outcome == PREPROCESSED_REFUTED));
      else
        check_nothing_is_left_to_fix(result->formula);
    }
  }
  ck_assert_uint_eq(outcomes[PREPROCESS_NONE][PREPROCESSED_UNCHANGED], TRIALS);
  for (PreprocessOutcome outcome = PREPROCESSED_SIMPLIFIED; outcome <= PREPROCESSED_REFUTED;
       outcome++)
    ck_assert(outcomes[PREPROCESS_UNITS][outcome] > 200 &&
              outcomes[PREPROCESS_FULL][outcome] > 200);
  ck_assert_uint_gt(outcomes[PREPROCESS_UNITS][PREPROCESSED_UNCHANGED], 200);
}
END_TEST

START_TEST(a_start_is_kept_whole_or_refused) {
  Random random = random_new(2);
  uint32_t kept = 0;
  uint32_t refused = 0;
  for (int trial = 0; trial < 1000; trial++) {
    g_autoptr(Formula) formula = draw_formula(&random);
    uint8_t values[MOST_VARIABLES];
    unpack(random_below(&random, 1 << MOST_VARIABLES), values);
    formula_set_start(formula, values);
    g_autoptr(Preprocessed) usual = preprocess_run(formula, PREPROCESS_DEFAULT, NULL, NULL);
    g_autoptr(Preprocessed) asked = preprocess_run(formula, PREPROCESS_UNITS, NULL, NULL);
    ck_assert((asked == NULL) == (usual->obstacle != NULL));
    ck_assert_ptr_null(preprocess_run(formula, PREPROCESS_FULL, NULL, NULL));
    for (uint32_t variable = 0; variable < usual->formula->variables; variable++)
      values[variable] = usual->formula->start[variable];
    preprocessed_restore(usual, values);
    ck_assert_mem_eq(values, formula->start, formula->variables);
    kept += usual->formula != formula;
    refused += asked == NULL;
  }
  ck_assert(kept > 50 && refused > 50);
}
END_TEST

static GPtrArray *draw_squares(void) {
  const Generator generator = {GENERATOR_QUASIGROUP, .count = 6, .order = 9, .holes = 50};
  return generator_run(&generator, &(Parallel){0}, NULL);
}

START_TEST(threads_change_nothing) {
  g_autoptr(GPtrArray) formulas = draw_squares();
  g_autoptr(GPtrArray) results = preprocess_all(
      formulas, PREPROCESS_FULL, &(Parallel){.threads = 3, .stop = &(Stop){0}}, NULL);
  for (guint i = 0; i < formulas->len; i++) {
    g_autoptr(Preprocessed) alone = preprocess_run(formulas->pdata[i], PREPROCESS_FULL, NULL, NULL);
    ck_assert_int_eq(alone->outcome, PREPROCESSED_SIMPLIFIED);
    ck_assert_uint_eq(((Preprocessed *)results->pdata[i])->formula->fingerprint,
                      alone->formula->fingerprint);
  }
}
END_TEST

START_TEST(a_stop_leaves_what_units_made) {
  g_autoptr(GPtrArray) formulas = draw_squares();
  const Stop stop = {.requested = true};
  g_autoptr(Preprocessed) units = preprocess_run(formulas->pdata[0], PREPROCESS_UNITS, NULL, NULL);
  g_autoptr(Preprocessed) full = preprocess_run(formulas->pdata[0], PREPROCESS_FULL, &stop, NULL);
  ck_assert_int_eq(full->outcome, PREPROCESSED_STOPPED);
  ck_assert_uint_eq(full->formula->fingerprint, units->formula->fingerprint);
  g_autoptr(GError) error = NULL;
  ck_assert_ptr_null(preprocess_all(formulas, PREPROCESS_FULL, &(Parallel){.stop = &stop}, &error));
  ck_assert(g_error_matches(error, FLIPSMITH_ERROR, ERROR_INTERRUPTED));
}
END_TEST

// This formula takes CaDiCaL many times longer than the deadline.
START_TEST(a_deadline_ends_the_elimination) {
  const Generator generator = {GENERATOR_KSAT, .variables = 20000, .clauses = 80000, .k = 3};
  g_autoptr(Formula) formula = generator_draw(&generator, 0);
  const Stop stop = {.deadline = g_get_monotonic_time() + 20000};
  g_autoptr(Preprocessed) result = preprocess_run(formula, PREPROCESS_FULL, &stop, NULL);
  ck_assert(result->outcome == PREPROCESSED_STOPPED && result->formula == formula);
}
END_TEST

TEST_MAIN("preprocess", a_deadline_ends_the_elimination, every_kind_agrees_with_brute_force,
          a_start_is_kept_whole_or_refused, threads_change_nothing, a_stop_leaves_what_units_made)
