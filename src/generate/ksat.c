// Uniform random k-SAT: each clause has k different variables, each negated with probability 1/2.
#include "generate/families.h"

uint32_t ksat_draw(const Generator *generator, Random *random, Builder *builder) {
  const uint32_t variables = (uint32_t)generator->variables;
  // The last clause, counting from 1, that each variable was put in.
  g_autofree uint32_t *used_in = g_new0(uint32_t, variables);
  for (uint32_t clause = 1; clause <= generator->clauses; clause++) {
    for (uint32_t length = 0; length < generator->k;) {
      const uint32_t variable = random_below(random, variables);
      if (used_in[variable] == clause)
        continue;
      used_in[variable] = clause;
      builder_add(builder, variable, random_below(random, 2) == 1);
      length++;
    }
    builder_end_clause(builder);
  }
  return variables;
}
