#include "discover/breed.h"

#include "discover/offspring.h"
#include "discover/scoring.h"
#include "gp/operators.h"
#include "gp/tidy.h"
#include "lang/simplify.h"

enum { TRIES = 20 };

// Of the new subtrees, those that are whole heuristics. They keep every niche supplied.
static const double FRESH_SHARE = 0.35;
// A small change gains a fifth at best, which the first sample of a race cannot see. So this share
// of the batches only makes such changes to a leader, and starts with this many times the runs,
// up to a number that is enough.
static const double SCAN_SHARE = 0.3;
enum { SCAN_RUNS = 6, ENOUGH_SCAN_RUNS = 768 };
// The overall leaders are mostly of one lineage, so with this chance it is the leader of a niche.
static const double NICHE_CHANCE = 0.6;
// Such a batch has at least so many shapes when it is full, and so many draws for each child.
enum { SCAN_SHAPES = 12, SCAN_DRAWS = 8 };

static uint64_t first_population(const Discovery *discovery) {
  return MAX(discovery->settings->population.size, discovery->sources.seeds->len);
}

bool breed_is_filling(const Discovery *discovery) {
  return discovery->state.candidates < first_population(discovery);
}

static void add_random(const Discovery *discovery, GArray *offspring, Random *random) {
  const Settings *settings = discovery->settings;
  uint32_t size = (uint32_t)MIN(settings->population.random_size, settings->population.max_size);
  size = MAX(size, grammar_minimum_size(discovery->sources.grammar));
  for (int attempt = 1;; attempt++) {
    g_autoptr(Expr) drawn = grammar_sample(discovery->sources.grammar, SLOT_VARIABLE, size, random);
    g_autoptr(Expr) expr = settings->breeding.all_children ? simplify(drawn) : tidy(drawn);
    if (attempt == TRIES || !offspring_knows(discovery, offspring, expr)) {
      offspring_add(offspring, expr, "random", NULL, NULL);
      return;
    }
  }
}

bool breed_fill(Discovery *discovery, Random *random) {
  g_autoptr(GArray) offspring = offspring_new();
  uint64_t start = discovery->state.candidates;
  uint64_t end = MIN(start + discovery->settings->breeding.batch, first_population(discovery));
  for (uint64_t i = start; i < end; i++) {
    if (i < discovery->sources.seeds->len) {
      const Named *seed = &g_array_index(discovery->sources.seeds, Named, i);
      offspring_add(offspring, seed->expr, "seed", &(Parent){.name = seed->name}, NULL);
    } else {
      add_random(discovery, offspring, random);
    }
  }
  const uint64_t runs = scoring_founding_runs(discovery, (guint)first_population(discovery));
  return offspring_admit(discovery, offspring, runs, random);
}

static Parent pick_parent(const Discovery *discovery, Random *random) {
  const Settings *settings = discovery->settings;
  const GArray *library_parents = discovery->sources.library_parents;
  if (library_parents->len > 0 && random_chance(random, settings->library.probability)) {
    const Named *entry =
        &g_array_index(library_parents, Named, random_below(random, library_parents->len));
    return (Parent){.expr = entry->expr, .name = entry->name};
  }
  const GArray *population = discovery->state.population;
  uint32_t among = population->len;
  if (random_chance(random, settings->breeding.elite_bias))
    among = (uint32_t)MIN(among, settings->racing.leaders);
  const Individual *individual = population_at(population, population_pick_rank(among, random));
  return (Parent){.expr = individual->expr, .individual = individual};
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

static bool add_all_compositions(const Discovery *discovery, GArray *offspring, Random *random) {
  Parent first;
  Parent second;
  if (!pick_pair(discovery, &first, &second, random) ||
      MAX(first.expr->depth, second.expr->depth) >= EXPR_MAX_DEPTH)
    return false;
  for (uint32_t which = 0; which < COMPOSITIONS; which++) {
    g_autoptr(Expr) composed = operators_compose(first.expr, second.expr, which);
    g_autoptr(Expr) child = simplify(composed);
    offspring_add(offspring, child, operator_names[OPERATOR_COMPOSITION], &first, &second);
  }
  return true;
}

// NULL if an operator has made nothing new that fits.
static Expr *finish_child(const Discovery *discovery, const GArray *offspring, const Expr *made) {
  g_autoptr(Expr) child = made != NULL && made->depth <= EXPR_MAX_DEPTH ? tidy(made) : NULL;
  if (child == NULL || child->depth > EXPR_MAX_DEPTH ||
      child->size > discovery->settings->population.max_size ||
      offspring_knows(discovery, offspring, child))
    return NULL;
  return g_steal_pointer(&child);
}

static bool add_child(const Discovery *discovery, GArray *offspring, Operator kind,
                      Random *random) {
  Parent first = pick_parent(discovery, random);
  Parent second = pick_parent(discovery, random);
  if (kind == OPERATOR_COMPOSITION && !pick_pair(discovery, &first, &second, random))
    return false;
  g_autoptr(Expr) made =
      operators_apply(kind, first.expr, second.expr, discovery->sources.grammar, random);
  g_autoptr(Expr) child = finish_child(discovery, offspring, made);
  bool paired = kind == OPERATOR_COMPOSITION || kind == OPERATOR_CROSSOVER;
  if (child != NULL)
    offspring_add(offspring, child, operator_names[kind], &first, paired ? &second : NULL);
  return child != NULL;
}

// Few children of each shape, so that the batch tries all the usual features.
static void add_scan(const Discovery *discovery, GArray *offspring, Random *random) {
  static const Operator kinds[] = {OPERATOR_ADD_TERM, OPERATOR_ADD_TERM, OPERATOR_DROP_TERM,
                                   OPERATOR_HOIST,    OPERATOR_SUBTREE,  OPERATOR_SUBTREE};
  const Settings *settings = discovery->settings;
  const uint64_t batch = settings->breeding.batch;
  const GArray *population = discovery->state.population;
  const uint32_t leaders = (uint32_t)MIN(population->len, settings->racing.leaders);
  const Individual *leader =
      random_chance(random, NICHE_CHANCE)
          ? population_pick_niche(population, settings->tuning.members, random)
          : population_at(population, population_pick_rank(leaders, random));
  const Parent parent = {.expr = leader->expr, .individual = leader};
  g_autofree uint64_t *shapes = g_new(uint64_t, batch);
  uint64_t count = 0;
  for (uint64_t draw = 0; draw < SCAN_DRAWS * batch && count < batch; draw++) {
    const Operator kind = kinds[random_below(random, G_N_ELEMENTS(kinds))];
    if (settings->operators[kind] == 0)
      continue;
    g_autoptr(Expr) made = operators_nudge(kind, leader->expr, discovery->sources.grammar, random);
    g_autoptr(Expr) child = finish_child(discovery, offspring, made);
    if (child == NULL)
      continue;
    shapes[count] = constants_shape(child);
    uint64_t alike = 0;
    for (uint64_t i = 0; i < count; i++)
      alike += shapes[i] == shapes[count];
    if (shapes[count] == leader->shape || alike * SCAN_SHAPES >= batch)
      continue;
    offspring_add(offspring, child, operator_names[kind], &parent, NULL);
    count++;
  }
}

static void add_children(const Discovery *discovery, GArray *offspring, Random *random) {
  for (int attempt = 0; attempt < TRIES; attempt++) {
    Operator kind = pick_operator(discovery->settings, random);
    if (discovery->settings->operators[kind] == 0 ||
        (kind == OPERATOR_SUBTREE && random_chance(random, FRESH_SHARE)))
      break;
    bool all = kind == OPERATOR_COMPOSITION && discovery->settings->breeding.all_children;
    if (all ? add_all_compositions(discovery, offspring, random)
            : add_child(discovery, offspring, kind, random))
      return;
  }
  add_random(discovery, offspring, random);
}

bool breed_children(Discovery *discovery, Random *random) {
  const Settings *settings = discovery->settings;
  g_autoptr(GArray) offspring = offspring_new();
  if (settings_race(settings) && random_chance(random, SCAN_SHARE))
    add_scan(discovery, offspring, random);
  if (offspring->len > 0)
    return offspring_admit(discovery, offspring,
                           MIN(SCAN_RUNS * settings->racing.first_runs, ENOUGH_SCAN_RUNS), random);
  while (offspring->len < settings->breeding.batch)
    add_children(discovery, offspring, random);
  return offspring_admit(discovery, offspring, 0, random);
}
