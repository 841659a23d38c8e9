// From a generator's settings to its formulas. Their seeds and names may never change.
#include "generate/generator.h"

#include "base/number.h"
#include "formula/counters.h"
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

// What tells one family of a kind from another, in names and seeds.
typedef struct {
  const char *prefix;
  uint64_t size, constraints;
  uint32_t (*draw)(const Generator *generator, Random *random, Builder *builder);
  uint32_t (*draw_weighted)(const Generator *generator, Random *random, Constraints *constraints);
} Family;

static Family family_of(const Generator *generator) {
  switch (generator->kind) {
  case GENERATOR_COLORING:
    return (Family){generator_graphs[generator->graph], generator->vertices, generator->edges,
                    .draw = coloring_draw};
  case GENERATOR_RB:
    return (Family){generator->forced ? "frb" : "rb", generator->variables, generator->constraints,
                    .draw = rb_draw};
  case GENERATOR_QUASIGROUP:
    return (Family){"qwh", generator->order, generator->holes, .draw = quasigroup_draw};
  case GENERATOR_COVER:
    return (Family){"cover", generator->variables, generator->elements,
                    .draw_weighted = cover_draw};
  case GENERATOR_INDEPENDENT:
    return (Family){"independent", generator->vertices, generator->edges,
                    .draw_weighted = independent_draw};
  case GENERATOR_ROSTER:
    return (Family){"roster", generator->staff, generator->days, .draw_weighted = roster_draw};
  default:
    return (Family){"ksat", generator->variables, generator->clauses, .draw = ksat_draw};
  }
}

// There is one formula for these settings, so all instances but the very first are renamed copies.
static Formula *draw_waerden(const Generator *generator, uint64_t number) {
  Random random = random_new(random_derive(generator->seed, number));
  const bool is_first = generator->seed == 1 && number == 0;
  Builder builder = {0};
  const uint32_t variables = waerden_draw(generator, is_first ? NULL : &random, &builder);
  g_autofree char *name =
      g_strdup_printf("waerden%" PRIu64 "-%" PRIu64 "-%" PRIu32 "-s%" PRIu64 "-%06" PRIu64,
                      generator->j, generator->k, variables, generator->seed, number + 1);
  return builder_finish(&builder, name, variables);
}

Formula *generator_draw(const Generator *generator, uint64_t number) {
  if (generator_is_regular(generator))
    return draw_regular(generator, number);
  if (generator->kind == GENERATOR_WAERDEN)
    return draw_waerden(generator, number);
  const Family family = family_of(generator);
  // With the sizes in the seed, no family's formulas begin with the clauses of another's.
  const uint64_t seed =
      random_derive(random_derive(generator->seed, family.size), family.constraints);
  Random random = random_new(random_derive(seed, number));
  Constraints constraints = {0};
  const uint32_t variables =
      family.draw != NULL ? family.draw(generator, &random, constraints_clauses(&constraints))
                          : family.draw_weighted(generator, &random, &constraints);
  g_autofree char *name =
      g_strdup_printf("%s%" PRIu64 "-%" PRIu64 "-s%" PRIu64 "-%06" PRIu64, family.prefix,
                      family.size, family.constraints, generator->seed, number + 1);
  g_autoptr(Formula) formula = constraints_finish(&constraints, name, variables);
  return generator->counters ? counters_encode(formula) : formula_ref(formula);
}
