#include "discover/breed.h"

#include "discover/offspring.h"
#include "gp/operators.h"
#include "gp/terms.h"
#include "lang/simplify.h"

enum { TRIES = 20 };

static uint64_t first_population(const Discovery *discovery) {
  return MAX(discovery->settings->population.size, discovery->seeds->len);
}

bool breed_is_filling(const Discovery *discovery) {
  return discovery->state.candidates < first_population(discovery);
}

static void add_random(const Discovery *discovery, GArray *brood, Random *random) {
  const Settings *settings = discovery->settings;
  uint32_t size = (uint32_t)MIN(settings->population.random_size, settings->population.max_size);
  size = MAX(size, grammar_minimum_size(discovery->grammar));
  for (int attempt = 1;; attempt++) {
    g_autoptr(Expr) drawn = grammar_sample(discovery->grammar, SLOT_VARIABLE, size, random);
    g_autoptr(Expr) expr = simplify(drawn);
    if (attempt == TRIES || !brood_knows(discovery, brood, expr)) {
      brood_add(brood, expr, "random", NULL, NULL);
      return;
    }
  }
}

bool breed_fill(Discovery *discovery, Random *random) {
  g_autoptr(GArray) brood = brood_new();
  uint64_t start = discovery->state.candidates;
  uint64_t end = MIN(start + discovery->settings->breeding.batch, first_population(discovery));
  for (uint64_t i = start; i < end; i++) {
    if (i < discovery->seeds->len) {
      const Named *seed = &g_array_index(discovery->seeds, Named, i);
      brood_add(brood, seed->expr, "seed", &(Parent){.name = seed->name}, NULL);
    } else {
      add_random(discovery, brood, random);
    }
  }
  return brood_settle(discovery, brood, random);
}

static Parent pick_parent(const Discovery *discovery, Random *random) {
  const Settings *settings = discovery->settings;
  const GArray *donors = discovery->donors;
  if (donors->len > 0 && random_chance(random, settings->library.probability)) {
    const Named *donor = &g_array_index(donors, Named, random_below(random, donors->len));
    return (Parent){.expr = donor->expr, .name = donor->name};
  }
  const GArray *population = discovery->state.population;
  uint32_t among = population->len;
  if (random_chance(random, settings->breeding.elite_bias))
    among = (uint32_t)MIN(among, settings->racing.leaders);
  const Member *member = population_at(population, population_pick_rank(among, random));
  return (Parent){.expr = member->expr, .member = member};
}

static Operator pick_operator(const Settings *settings, Random *random) {
  Operator picked = OPERATOR_COMPOSITION;
  double seen = 0;
  for (int kind = 0; kind < OPERATOR_COUNT; kind++) {
    seen += settings->operators[kind];
    if (seen > 0 && random_chance(random, settings->operators[kind] / seen))
      picked = (Operator)kind;
  }
  return picked;
}

// Picks pairs until their children fit the size bound. Once the population has grown to the bound
// no pair may, and then branches stand in for the parents.
static bool pick_pair(const Discovery *discovery, Parent *first, Parent *second, Random *random) {
  uint32_t max_size = (uint32_t)discovery->settings->population.max_size;
  for (int attempt = 0; attempt < TRIES; attempt++) {
    *first = pick_parent(discovery, random);
    *second = pick_parent(discovery, random);
    if (first->expr->size + second->expr->size < max_size)
      return true;
  }
  return operators_shrink_to_fit(&first->expr, &second->expr, max_size, random);
}

static bool add_all_compositions(const Discovery *discovery, GArray *brood, Random *random) {
  Parent first;
  Parent second;
  if (!pick_pair(discovery, &first, &second, random) ||
      MAX(first.expr->depth, second.expr->depth) >= EXPR_MAX_DEPTH)
    return false;
  for (uint32_t which = 0; which < COMPOSITIONS; which++) {
    g_autoptr(Expr) composed = operators_compose(first.expr, second.expr, which);
    g_autoptr(Expr) child = simplify(composed);
    brood_add(brood, child, operator_names[OPERATOR_COMPOSITION], &first, &second);
  }
  return true;
}

// False if the operator gave nothing new that fits.
static bool add_child(const Discovery *discovery, GArray *brood, Operator kind, Random *random) {
  Parent first = pick_parent(discovery, random);
  Parent second = pick_parent(discovery, random);
  if (kind == OPERATOR_COMPOSITION && !pick_pair(discovery, &first, &second, random))
    return false;
  g_autoptr(Expr) made = operators_apply(kind, first.expr, second.expr, discovery->grammar, random);
  g_autoptr(Expr) merged = made != NULL ? terms_merge(made) : NULL;
  if (merged == NULL || merged->depth > EXPR_MAX_DEPTH)
    return false;
  g_autoptr(Expr) child = simplify(merged);
  if (child->size > discovery->settings->population.max_size ||
      brood_knows(discovery, brood, child))
    return false;
  bool paired = kind == OPERATOR_COMPOSITION || kind == OPERATOR_CROSSOVER;
  brood_add(brood, child, operator_names[kind], &first, paired ? &second : NULL);
  return true;
}

static void add_offspring(const Discovery *discovery, GArray *brood, Random *random) {
  for (int attempt = 0; attempt < TRIES; attempt++) {
    Operator kind = pick_operator(discovery->settings, random);
    bool all = kind == OPERATOR_COMPOSITION && discovery->settings->breeding.all_children;
    if (all ? add_all_compositions(discovery, brood, random)
            : add_child(discovery, brood, kind, random))
      return;
  }
  add_random(discovery, brood, random);
}

bool breed_children(Discovery *discovery, Random *random) {
  g_autoptr(GArray) brood = brood_new();
  while (brood->len < discovery->settings->breeding.batch)
    add_offspring(discovery, brood, random);
  return brood_settle(discovery, brood, random);
}
