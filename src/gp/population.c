#include "gp/population.h"

// A niche is passed over while its leader trails by this factor, which is seldom made up.
static const double HOPELESS = 3;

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

const Individual *population_pick_niche(const GArray *population, uint64_t count, Random *random) {
  g_autoptr(GPtrArray) leaders = g_ptr_array_new();
  const double bar = HOPELESS * population_at(population, 0)->merit;
  for (guint rank = 0; rank < population->len && leaders->len < count; rank++)
    if (rank == 0 ||
        (population_leads_niche(population, rank) && population_at(population, rank)->merit < bar))
      g_ptr_array_add(leaders, population_at(population, rank));
  return leaders->pdata[population_pick_rank(leaders->len, random)];
}

// A new structure would stand no chance against those that are tuned, or have inherited that.
static bool are_peers(const Individual *a, const Individual *b) {
  return a->niche == b->niche &&
         MIN(a->tuned, TUNED_BY_PARENT + 1) == MIN(b->tuned, TUNED_BY_PARENT + 1);
}

// How many better members are its peers.
static uint64_t peers_above(const GArray *population, guint rank) {
  uint64_t peers = 0;
  for (guint above = 0; above < rank; above++)
    peers += are_peers(population_at(population, above), population_at(population, rank));
  return peers;
}

// The rank of the worst member that has at least so many peers above it, or 0.
static guint worst_behind(const GArray *population, uint64_t peers) {
  guint rank = population->len - 1;
  while (rank > 0 && peers_above(population, rank) < peers)
    rank--;
  return rank;
}

// Tuning moves members from one group of peers to another, so any group may have grown too large.
static void thin_out(GArray *population, const PopulationSettings *settings) {
  const bool has_niches = settings->niche_size > 0;
  for (guint rank; has_niches && (rank = worst_behind(population, settings->niche_size)) > 0;)
    g_array_remove_index(population, rank);
  if (population->len > settings->size) {
    const guint rank = has_niches ? worst_behind(population, 1) : 0;
    g_array_remove_index(population, rank > 0 ? rank : population->len - 1);
  }
}

// False if the member of the newcomer's shape is at least as good. Otherwise any such is removed.
static bool displace_shape(GArray *population, const Individual *individual) {
  for (guint rank = 0; rank < population->len; rank++) {
    if (population_at(population, rank)->shape != individual->shape)
      continue;
    if (individual->merit >= population_at(population, rank)->merit)
      return false;
    g_array_remove_index(population, rank);
    break;
  }
  return true;
}

void population_insert(GArray *population, const Individual *individual,
                       const PopulationSettings *settings, bool spares_leader, Random *random) {
  if (settings->replacement == REPLACE_WORST) {
    if (!displace_shape(population, individual))
      return;
  } else if (population->len >= settings->size) {
    guint exposed = population->len - (spares_leader ? 1 : 0);
    g_array_remove_index(population, population->len - 1 - population_pick_rank(exposed, random));
  }
  population_append(population, individual);
  population_sort(population);
  if (settings->replacement == REPLACE_WORST)
    thin_out(population, settings);
}
