#include "support/constraints.h"

static void add_literals(Constraints *constraints, const Mix *mix, uint32_t length, bool repeats,
                         Random *random) {
  const uint32_t first = random_below(random, mix->variables);
  for (uint32_t i = 0; i < (repeats ? length : MIN(length, mix->variables)); i++) {
    const uint32_t variable = repeats ? random_below(random, mix->variables) : first + i;
    constraints_add(constraints, 2 * (variable % mix->variables) + random_chance(random, 0.8));
  }
}

Formula *support_mix(const Mix *mix, Random *random) {
  Constraints constraints = {0};
  for (uint32_t i = 0; i < mix->clauses; i++) {
    const uint32_t length = i % 16 == 3 ? 1 : 2 + random_below(random, mix->longest_clause - 1);
    add_literals(&constraints, mix, length, true, random);
    constraints_end_clause(&constraints);
  }
  for (uint32_t i = 0; i < mix->cardinalities; i++) {
    add_literals(&constraints, mix, random_below(random, 9), mix->repeats, random);
    const int64_t bound = random_below(random, constraints_open_length(&constraints) + 1);
    const int64_t beyond = random_below(random, 30) == 0 ? 2 : 0;
    const bool at_most = random_chance(random, 0.5);
    constraints_end_cardinality(&constraints, bound + (i % 2 == 0 ? beyond : -beyond), at_most);
  }
  for (uint32_t i = 0; i < mix->parities; i++) {
    add_literals(&constraints, mix, 3, true, random);
    constraints_end_parity(&constraints);
  }
  for (uint32_t i = 0; i < mix->soft_clauses; i++) {
    const uint32_t first = constraints_clauses(&constraints)->literals.count;
    add_literals(&constraints, mix, i % 16 == 7 ? 0 : 1 + random_below(random, 3), true, random);
    for (uint32_t j = 0; j < constraints_open_length(&constraints); j++)
      constraints_clauses(&constraints)->literals.items[first + j] ^= random_chance(random, 0.7);
    const uint64_t weight = random_next(random) % (mix->heaviest + 1);
    constraints_end_soft(&constraints, constraints_take_weight(&constraints, weight) ? weight : 0);
  }
  return constraints_finish(&constraints, "mix", mix->variables);
}

// By the definitions, with nothing of cnf.h but the layout.
static uint64_t cost_of(const Formula *formula, uint32_t bits) {
  const uint32_t hard = formula->clauses - formula->soft_clauses;
  const uint32_t ordinary = hard - formula->parity_clauses - formula->cardinalities;
  uint64_t cost = 0;
  for (uint32_t c = 0; c < formula->clauses; c++) {
    uint32_t count = 0;
    for (uint32_t i = formula->starts[c]; i < formula->starts[c + 1]; i++)
      count += (bits >> (formula->literals[i] / 2) & 1) != formula->literals[i] % 2;
    bool holds = count > 0;
    if (c >= ordinary && c < hard)
      holds = c < ordinary + formula->cardinalities ? count >= formula->bounds[c - ordinary]
                                                    : count % 2 == 1;
    if (!holds && c < hard && formula->weights != NULL)
      return COST_INFEASIBLE;
    cost += holds ? 0 : formula->weights == NULL ? 1 : formula->weights[c - hard];
  }
  return cost;
}

uint64_t support_optimum(const Formula *formula) {
  uint64_t best = COST_INFEASIBLE;
  for (uint32_t bits = 0; bits < 1U << formula->variables; bits++) {
    const uint64_t cost = cost_of(formula, bits);
    best = MIN(best, cost);
  }
  return best;
}
