// Xu and Li's Model RB: a binary constraint problem, in which each constraint joins two random
// variables and forbids a fixed number of random pairs of their values. In the direct encoding,
// variable v * domain + d says that v has the value d.
//
// A forced instance first draws a solution, and never forbids a pair of its values.
#include "generate/families.h"

// Floyd's sampling, which takes one draw for each of `count` different numbers below `bound`.
static void choose_numbers(Random *random, uint32_t count, uint32_t bound, bool *chosen) {
  for (uint32_t last = bound - count; last < bound; last++) {
    const uint32_t number = random_below(random, last + 1);
    chosen[chosen[number] ? last : number] = true;
  }
}

static void add_constraint(const Generator *generator, const uint32_t *solution, Random *random,
                           Builder *builder) {
  const uint32_t domain = (uint32_t)generator->domain;
  const uint32_t a = random_below(random, (uint32_t)generator->variables);
  uint32_t b = random_below(random, (uint32_t)generator->variables - 1);
  b += b >= a;

  const uint32_t pairs = domain * domain - (generator->forced ? 1 : 0);
  const uint32_t spared = generator->forced ? solution[a] * domain + solution[b] : pairs;
  g_autofree bool *forbidden = g_new0(bool, pairs);
  choose_numbers(random, (uint32_t)generator_forbidden_pairs(generator), pairs, forbidden);
  for (uint32_t i = 0; i < pairs; i++) {
    const uint32_t pair = i + (i >= spared);
    if (forbidden[i])
      encode_not_both(builder, a * domain + pair / domain, b * domain + pair % domain);
  }
}

uint32_t rb_draw(const Generator *generator, Random *random, Builder *builder) {
  const uint32_t variables = (uint32_t)generator->variables;
  const uint32_t domain = (uint32_t)generator->domain;
  g_autofree uint32_t *solution = g_new0(uint32_t, variables);
  for (uint32_t variable = 0; variable < variables; variable++) {
    solution[variable] = random_below(random, domain);
    encode_exactly_one(builder, variable * domain, 1, domain);
  }
  for (uint64_t constraint = 0; constraint < generator->constraints; constraint++)
    add_constraint(generator, solution, random, builder);
  return variables * domain;
}
