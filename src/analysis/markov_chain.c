#include "analysis/markov_chain.h"

#include "base/portable.h"

#include <math.h>
#include <string.h>

// As for Sample in the language.
static const double LEAST_WEIGHT = 1e-30;
// With weights this far apart, a lower penalty is as good as never chosen.
static const double GREEDY_RATIO = 1e20;

static bool is_broken(const MarkovModel *model, uint32_t set_bits) {
  return model->parity ? set_bits % 2 == 1 : set_bits == 0;
}

static gpointer key_of(const uint8_t *places, bool spent) {
  guint key = spent;
  for (uint32_t type = 0; type < PLACE_TYPES; type++)
    key = key * (MARKOV_MAX_DEGREE + 1) + places[type];
  return GUINT_TO_POINTER(key); // NOLINT(performance-no-int-to-ptr): GLib's integer keys.
}

static uint32_t find(const MarkovChain *chain, const uint8_t *places, bool spent) {
  const MarkovState *state = g_hash_table_lookup(chain->by_key, key_of(places, spent));
  return (uint32_t)(state - chain->states);
}

uint32_t markov_chain_find(const MarkovChain *chain, const uint8_t places[PLACE_TYPES]) {
  return find(chain, places, false);
}

static void describe_transition(const MarkovChain *chain, MarkovState *state) {
  uint8_t inverted[PLACE_TYPES];
  for (uint32_t own = 0; own < 2; own++) {
    for (uint32_t others = 0; others < 3; others++) {
      const uint32_t type = place_type(own, others);
      const uint8_t places = inverted[place_type(1 - own, others)] = state->places[type];
      state->penalty += is_broken(&chain->model, own + others) ? places : 0;
      for (uint32_t neighbour = 0; neighbour < 2; neighbour++) {
        const uint32_t bit = neighbour < others;
        state->neighbours[place_type(bit, others - bit + own)][own] += places;
      }
      for (uint32_t bit = others == 2; places > 0 && bit <= (others > 0); bit++) {
        uint8_t moved[PLACE_TYPES];
        memcpy(moved, state->places, sizeof moved);
        moved[type]--;
        moved[place_type(own, others + 1 - 2 * bit)]++;
        state->after_neighbour[type][bit] = find(chain, moved, state->spent);
      }
    }
  }
  state->after_flip = find(chain, inverted, chain->model.flip_once);
}

static uint32_t count_own_bits(const MarkovState *state) {
  const uint8_t *set = &state->places[place_type(1, 0)];
  return (uint32_t)set[0] + set[1] + set[2];
}

// Shares `left` places in every way among the types from `type` on.
static void list_states(const MarkovModel *model, MarkovState state, uint32_t type, uint32_t left,
                        GArray *states) {
  for (uint32_t here = 0; type < PLACE_TYPES && here <= left; here++) {
    state.places[type] = (uint8_t)here;
    list_states(model, state, type + 1, left - here, states);
  }
  // A variable is wrong in all its parity clauses, or in none.
  if (type == PLACE_TYPES && left == 0 &&
      (!model->parity || count_own_bits(&state) % model->degree == 0))
    g_array_append_val(states, state);
}

MarkovChain *markov_chain_new(const MarkovModel *model) {
  GArray *states = g_array_new(FALSE, FALSE, sizeof(MarkovState));
  for (int spent = 0; spent <= model->flip_once; spent++)
    list_states(model, (MarkovState){.spent = spent}, 0, model->degree, states);
  MarkovChain *chain = g_new(MarkovChain, 1);
  *chain = (MarkovChain){*model, .count = states->len, .by_key = g_hash_table_new(NULL, NULL)};
  chain->states = (void *)g_array_free(states, FALSE);
  for (uint32_t penalty = 0; penalty <= model->degree; penalty++)
    chain->weights[penalty] = model->greedy ? portable_pow(GREEDY_RATIO, penalty)
                                            : fmax(model->weights[penalty], LEAST_WEIGHT);

  MarkovState *const end = chain->states + chain->count;
  for (MarkovState *state = chain->states; state < end; state++)
    g_hash_table_insert(chain->by_key, key_of(state->places, state->spent), state);
  for (MarkovState *state = chain->states; state < end; state++) {
    describe_transition(chain, state);
    state->followed = model->parity ? count_own_bits(state) > 0 : state->penalty == 0;
    state->eligible = !model->flip_once || (!state->spent && state->penalty > 0);
  }
  return chain;
}

void markov_chain_free(MarkovChain *chain) {
  g_hash_table_unref(chain->by_key);
  g_free(chain->states);
  g_free(chain);
}

// The chance of each type for a place of a variable that is wrong or not. At the solution the bits
// of a parity clause are clear, and those of an ordinary one are any of the other seven patterns.
static void find_type_chances(const MarkovModel *model, uint32_t wrong, double distance,
                              double *chances) {
  for (uint32_t pattern = !model->parity; pattern < (model->parity ? 1 : 8); pattern++) {
    for (uint32_t errors = 0; errors < 4; errors++) {
      const uint32_t bits = pattern ^ (errors << 1 | wrong);
      chances[place_type(bits & 1, (uint32_t)__builtin_popcount(bits >> 1))] +=
          (errors & 1 ? distance : 1 - distance) * (errors & 2 ? distance : 1 - distance) /
          (model->parity ? 1 : 7);
    }
  }
}

double markov_chain_start_chance(const MarkovChain *chain, const MarkovState *state,
                                 double distance) {
  double total = 0;
  for (uint32_t wrong = 0; !state->spent && wrong < 2; wrong++) {
    double chances[PLACE_TYPES] = {0};
    find_type_chances(&chain->model, wrong, distance, chances);
    double multinomial = wrong ? distance : 1 - distance;
    for (uint32_t type = 0, placed = 0; type < PLACE_TYPES; type++)
      for (uint32_t i = 1; i <= state->places[type]; i++)
        multinomial *= chances[type] * ++placed / i;
    total += multinomial;
  }
  return total;
}
