// The mean-field recurrence: the step of markov_chain.h, with each random choice replaced by its
// expectation, on a census of real numbers.
#include "analysis/markov_chain.h"

#include <math.h>
#include <string.h>

static const double THRESHOLD_PRECISION = 1e-4;
// Rarer states count as empty, which keeps the arithmetic clear of slow subnormal numbers.
static const double NEGLIGIBLE = 1e-30;

typedef struct {
  const MarkovChain *chain;
  double *census, *next;
  double seen[PLACE_TYPES][2]; // The places that see this step's flip.
} Recurrence;

// For each penalty, the share of its variables that one step flips. A heavy penalty may have less
// than its due, as the census has fractions; then it gives all it has, and the others make it up.
static void choose_shares(const Recurrence *recurrence, double *shares) {
  const MarkovChain *chain = recurrence->chain;
  double eligible[MARKOV_MAX_DEGREE + 1] = {0};
  for (uint32_t i = 0; i < chain->count; i++)
    eligible[chain->states[i].penalty] += chain->states[i].eligible ? recurrence->census[i] : 0;
  double left = 1;
  for (bool drained = true; drained;) {
    double total = 0;
    for (uint32_t penalty = 0; penalty <= chain->model.degree; penalty++)
      total += chain->weights[penalty] * eligible[penalty];
    const double rate = total > 0 ? fmax(left, 0) / total : 0;
    drained = false;
    for (uint32_t penalty = 0; penalty <= chain->model.degree; penalty++) {
      if (eligible[penalty] == 0)
        continue;
      shares[penalty] = fmin(rate * chain->weights[penalty], 1);
      if (shares[penalty] == 1) {
        left -= eligible[penalty];
        eligible[penalty] = 0;
        drained = true;
      }
    }
  }
}

static void flip_chosen(Recurrence *recurrence) {
  const MarkovChain *chain = recurrence->chain;
  double shares[MARKOV_MAX_DEGREE + 1] = {0};
  choose_shares(recurrence, shares);
  memset(recurrence->seen, 0, sizeof recurrence->seen);
  for (uint32_t i = 0; i < chain->count; i++) {
    const MarkovState *state = &chain->states[i];
    const double flipped = state->eligible ? recurrence->census[i] * shares[state->penalty] : 0;
    recurrence->next[i] += recurrence->census[i] - flipped;
    recurrence->next[state->after_flip] += flipped;
    for (uint32_t type = 0; flipped > 0 && type < PLACE_TYPES; type++)
      for (uint32_t bit = 0; bit < 2; bit++)
        recurrence->seen[type][bit] += flipped * state->neighbours[type][bit];
  }
}

static void move_neighbours(Recurrence *recurrence) {
  const MarkovChain *chain = recurrence->chain;
  double places[PLACE_TYPES] = {0};
  for (uint32_t i = 0; i < chain->count; i++)
    for (uint32_t type = 0; type < PLACE_TYPES; type++)
      places[type] += recurrence->census[i] * chain->states[i].places[type];
  double rates[PLACE_TYPES][2] = {{0}};
  for (uint32_t type = 0; type < PLACE_TYPES; type++)
    for (uint32_t bit = 0; places[type] > 0 && bit < 2; bit++)
      rates[type][bit] = recurrence->seen[type][bit] / places[type];

  for (uint32_t i = 0; i < chain->count; i++) {
    const MarkovState *state = &chain->states[i];
    double leaving = 0;
    for (uint32_t type = 0; type < PLACE_TYPES; type++)
      leaving += state->places[type] * (rates[type][0] + rates[type][1]);
    // In the last steps nearly every place of a rare type sees the flip, and a state must not lose
    // more variables than it has.
    const double moving = recurrence->census[i] / fmax(leaving, 1);
    recurrence->next[i] += recurrence->census[i] * fmax(1 - leaving, 0);
    for (uint32_t type = 0; type < PLACE_TYPES; type++)
      for (uint32_t bit = 0; bit < 2; bit++)
        recurrence->next[state->after_neighbour[type][bit]] +=
            moving * state->places[type] * rates[type][bit];
  }
}

static void advance(Recurrence *recurrence, void (*half_step)(Recurrence *)) {
  half_step(recurrence);
  for (uint32_t i = 0; i < recurrence->chain->count; i++) {
    recurrence->census[i] = recurrence->next[i] > NEGLIGIBLE ? recurrence->next[i] : 0;
    recurrence->next[i] = 0;
  }
}

void markov_recur(const MarkovChain *chain, double distance, MarkovCurve *curve) {
  g_autofree double *census = g_new(double, chain->count);
  g_autofree double *next = g_new0(double, chain->count);
  Recurrence recurrence = {.chain = chain, .census = census, .next = next};
  for (uint32_t i = 0; i < chain->count; i++)
    census[i] =
        chain->model.variables * markov_chain_start_chance(chain, &chain->states[i], distance);

  double broken = 0;
  bool solved = false;
  for (uint32_t step = 0; step <= curve->steps; step++) {
    if (!solved && step > 0) {
      advance(&recurrence, flip_chosen);
      advance(&recurrence, move_neighbours);
    }
    double followed = 0;
    broken = 0;
    for (uint32_t i = 0; i < chain->count; i++) {
      followed += chain->states[i].followed ? census[i] : 0;
      broken += census[i] * chain->states[i].penalty / 3;
    }
    solved = chain->model.parity ? followed < 0.5 : broken < 1;
    curve->sums[step] += followed;
  }
  curve->runs++;
  curve->solved += solved;
  curve->broken += solved ? 0 : broken;
}

double markov_threshold(const MarkovChain *chain, uint32_t steps) {
  double succeeds = 0;
  double fails = 0.5;
  while (fails - succeeds > THRESHOLD_PRECISION) {
    const double distance = (succeeds + fails) / 2;
    g_auto(MarkovCurve) curve =
        markov_curve_new(steps > 0 ? steps : markov_step_limit(chain->model.variables, distance));
    markov_recur(chain, distance, &curve);
    *(curve.solved > 0 ? &succeeds : &fails) = distance;
  }
  return (succeeds + fails) / 2;
}
