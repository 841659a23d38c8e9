// From a generator's settings to its formulas. Their seeds and names may never change.
#include "generate/generator.h"

#include "base/number.h"
#include "generate/families.h"

#include <inttypes.h>

// The distance is not in the seed, so sets that differ only in it have the same clauses.
static Formula *draw_regular(const Generator *generator, uint64_t number) {
  const uint64_t sizes = random_derive(generator->variables, generator->degree);
  const uint64_t family = random_derive(random_derive(sizes, generator->k), generator->kind);
  Random random = random_new(random_derive(random_derive(generator->seed, family), number));
  g_autoptr(GString) name = g_string_new(generator_kinds[generator->kind]);
  g_string_append_printf(name, "%" PRIu64 "-%" PRIu64, generator->variables, generator->degree);
  if (generator->distance >= 0)
    g_string_append_printf(name, "-p%s", number_format(generator->distance).text);
  g_string_append_printf(name, "-s%" PRIu64 "-%06" PRIu64, generator->seed, number + 1);
  return regular_draw(generator, &random, name->str);
}

Formula *generator_draw(const Generator *generator, uint64_t number) {
  if (generator_is_regular(generator))
    return draw_regular(generator, number);
  const bool ksat = generator->kind == GENERATOR_KSAT;
  const uint64_t size = ksat ? generator->variables : generator->vertices;
  const uint64_t constraints = ksat ? generator->clauses : generator->edges;
  // With the sizes in the seed, no family's formulas begin with the clauses of another's.
  const uint64_t family = random_derive(random_derive(generator->seed, size), constraints);
  Random random = random_new(random_derive(family, number));
  Builder builder = {0};
  const uint32_t variables = (ksat ? ksat_draw : coloring_draw)(generator, &random, &builder);
  g_autofree char *name = g_strdup_printf("%s%" PRIu64 "-%" PRIu64 "-s%" PRIu64 "-%06" PRIu64,
                                          ksat ? "ksat" : generator_graphs[generator->graph], size,
                                          constraints, generator->seed, number + 1);
  return builder_finish(&builder, name, variables);
}
