// Planted regular formulas, after Watanabe: each variable is in exactly `degree` clauses of k
// different variables. The planted solution is uniformly random, and each clause takes its signs
// uniformly among those that it satisfies, which is the same as planting zeros and renaming.
#include "generate/families.h"

#include <math.h>

static bool holds_variable(const uint32_t *clause, uint32_t length, uint32_t variable) {
  for (uint32_t i = 0; i < length; i++)
    if (clause[i] == variable)
      return true;
  return false;
}

// Swaps each repeat within a clause with a random place where it makes no new one. There is such
// a place whenever the formula has at least 2k variables.
static void remove_repeats(uint32_t *places, uint32_t count, uint32_t k, Random *random) {
  for (uint32_t place = 0; place < count; place++) {
    const uint32_t *clause = places + (place - place % k);
    const uint32_t variable = places[place];
    while (holds_variable(clause, place % k, places[place])) {
      const uint32_t other = random_below(random, count);
      if (!holds_variable(places + (other - other % k), k, variable) &&
          !holds_variable(clause, k, places[other])) {
        places[place] = places[other];
        places[other] = variable;
      }
    }
  }
}

static void add_clause(const Generator *generator, const uint32_t *variables,
                       const uint8_t *solution, Random *random, Builder *builder) {
  const uint32_t first = builder->literals.count;
  for (bool satisfied = false; !satisfied;) {
    builder->literals.count = first;
    uint32_t true_literals = 0;
    for (uint32_t i = 0; i < generator->k; i++) {
      const bool negative = random_below(random, 2) == 1;
      builder_add(builder, variables[i], negative);
      true_literals += solution[variables[i]] != negative;
    }
    satisfied = generator->kind == GENERATOR_PARITY ? true_literals % 2 == 1 : true_literals > 0;
  }
  builder_end_clause(builder);
}

static void draw_start(Formula *formula, double distance, Random *random) {
  const uint32_t variables = formula->variables;
  g_autofree uint32_t *order = g_new(uint32_t, variables);
  for (uint32_t variable = 0; variable < variables; variable++)
    order[variable] = variable;
  random_shuffle(random, order, variables);
  const uint32_t wrong = (uint32_t)lround(distance * variables);
  g_autofree uint8_t *start = g_new(uint8_t, variables);
  for (uint32_t i = 0; i < variables; i++)
    start[order[i]] = formula->solution[order[i]] ^ (i < wrong);
  formula_set_start(formula, start);
}

Formula *regular_draw(const Generator *generator, Random *random, const char *name) {
  const uint32_t variables = (uint32_t)generator->variables;
  const uint32_t count = variables * (uint32_t)generator->degree;
  const uint32_t k = (uint32_t)generator->k;
  g_autofree uint32_t *places = g_new(uint32_t, count);
  for (uint32_t place = 0; place < count; place++)
    places[place] = place % variables;
  random_shuffle(random, places, count);
  remove_repeats(places, count, k, random);

  g_autofree uint8_t *solution = g_new(uint8_t, variables);
  for (uint32_t variable = 0; variable < variables; variable++)
    solution[variable] = (uint8_t)random_below(random, 2);
  Builder builder = {0};
  for (uint32_t place = 0; place < count; place += k)
    add_clause(generator, places + place, solution, random, &builder);

  Formula *formula = builder_finish(&builder, name, variables);
  if (generator->kind == GENERATOR_PARITY)
    formula_set_parity_clauses(formula, formula->clauses);
  formula_set_solution(formula, solution);
  if (generator->distance >= 0)
    draw_start(formula, generator->distance, random);
  return formula;
}
