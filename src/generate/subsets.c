// Problems that choose a subset, in which each variable is a member and has a random weight: the
// lightest cover of elements by sets, and the heaviest independent set of a graph.
#include "generate/families.h"

static uint32_t add_wishes(const Generator *generator, Random *random, Constraints *constraints,
                           uint32_t variables, bool negative) {
  for (uint32_t variable = 0; variable < variables; variable++) {
    constraints_add(constraints, 2 * variable + negative);
    end_with_weight(generator, random, constraints);
  }
  return variables;
}

uint32_t cover_draw(const Generator *generator, Random *random, Constraints *constraints) {
  const uint32_t sets = (uint32_t)generator->variables;
  g_autofree uint64_t *last_element = g_new0(uint64_t, sets);
  for (uint64_t element = 1; element <= generator->elements; element++) {
    while (constraints_open_length(constraints) < generator->k) {
      const uint32_t set = random_below(random, sets);
      if (last_element[set] != element)
        constraints_add(constraints, 2 * set);
      last_element[set] = element;
    }
    constraints_end_clause(constraints);
  }
  return add_wishes(generator, random, constraints, sets, true);
}

uint32_t independent_draw(const Generator *generator, Random *random, Constraints *constraints) {
  const uint32_t vertices = (uint32_t)generator->vertices;
  g_autoptr(GHashTable) edges = g_hash_table_new(g_int64_hash, g_int64_equal);
  g_autofree uint64_t *keys = g_new(uint64_t, generator->edges);
  for (uint64_t count = 0; count < generator->edges;) {
    const uint32_t a = random_below(random, vertices);
    const uint32_t b = random_below(random, vertices);
    keys[count] = random_mix((uint64_t)MIN(a, b) << 32 | MAX(a, b));
    if (a == b || g_hash_table_contains(edges, &keys[count]))
      continue;
    g_hash_table_add(edges, &keys[count++]);
    encode_not_both(constraints_clauses(constraints), a, b);
  }
  return add_wishes(generator, random, constraints, vertices, false);
}
