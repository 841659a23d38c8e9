#include "gp/population.h"

static void individual_clear(gpointer individual) {
  g_clear_pointer(&((Individual *)individual)->expr, expr_unref);
}

GArray *population_new(void) {
  GArray *population = g_array_new(FALSE, TRUE, sizeof(Individual));
  g_array_set_clear_func(population, individual_clear);
  return population;
}

void population_append(GArray *population, const Individual *individual) {
  Individual copy = *individual;
  copy.expr = expr_ref(individual->expr);
  g_array_append_val(population, copy);
}

static gint compare_individuals(gconstpointer left, gconstpointer right) {
  const Individual *a = left;
  const Individual *b = right;
  if (a->merit != b->merit)
    return a->merit < b->merit ? -1 : 1;
  return (a->id > b->id) - (a->id < b->id);
}

void population_sort(GArray *population) {
  g_array_sort(population, compare_individuals);
}

Individual *population_find(const GArray *population, uint64_t id) {
  for (guint rank = 0; rank < population->len; rank++)
    if (population_at(population, rank)->id == id)
      return population_at(population, rank);
  return NULL;
}

uint32_t population_pick_rank(uint32_t count, Random *random) {
  // Folding a rectangle of count by count + 1 along its diagonal gives the triangle of chances.
  uint32_t row = random_below(random, count);
  uint32_t column = random_below(random, count + 1);
  return column > row ? row : count - 1 - row;
}

bool population_leads_niche(const GArray *population, size_t rank) {
  for (size_t above = 0; above < rank; above++)
    if (population_at(population, above)->niche == population_at(population, rank)->niche)
      return false;
  return true;
}

// One that has had no tuning would stand no chance against those that have.
static bool are_peers(const Individual *a, const Individual *b) {
  return a->niche == b->niche && (a->tuned > 0) == (b->tuned > 0);
}

// The rank that the newcomer must beat, or the population's length if there is room for it.
static guint find_rival(const GArray *population, const Individual *individual,
                        const PopulationSettings *settings) {
  uint64_t peers = 0;
  guint worst_peer = 0;
  for (guint rank = 0; rank < population->len; rank++) {
    if (population_at(population, rank)->shape == individual->shape)
      return rank;
    if (are_peers(population_at(population, rank), individual)) {
      peers++;
      worst_peer = rank;
    }
  }
  if (settings->niche_size > 0 && peers >= settings->niche_size)
    return worst_peer;
  if (population->len < settings->size)
    return population->len;
  for (guint rank = population->len - 1; settings->niche_size > 0 && rank > 0; rank--)
    if (!population_leads_niche(population, rank))
      return rank;
  return population->len - 1;
}

void population_insert(GArray *population, const Individual *individual,
                       const PopulationSettings *settings, bool spares_leader, Random *random) {
  if (settings->replacement == REPLACE_WORST) {
    guint rank = find_rival(population, individual, settings);
    if (rank < population->len) {
      if (individual->merit >= population_at(population, rank)->merit)
        return;
      g_array_remove_index(population, rank);
    }
  } else if (population->len >= settings->size) {
    guint exposed = population->len - (spares_leader ? 1 : 0);
    g_array_remove_index(population, population->len - 1 - population_pick_rank(exposed, random));
  }
  population_append(population, individual);
  population_sort(population);
}
