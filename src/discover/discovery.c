#include "discover/discovery.h"

#include "discover/breed.h"
#include "discover/sources.h"
#include "discover/tuning.h"
#include "evaluate/fitness.h"

#include <math.h>

// Charged for every round, so that a budget of effort ends even if all candidates are known.
static const double ROUND_EFFORT = 1e-3;

Discovery *discovery_new(Settings *settings, const Library *library, Search *search, Stop *stop,
                         GError **error) {
  g_autoptr(Discovery) discovery = g_new0(Discovery, 1);
  discovery->settings = settings;
  discovery->pool = pool_new();
  discovery->evaluator = (Evaluator){.settings = settings, .search = search, .stop = stop};
  discovery->log = g_string_new(NULL);
  state_init(&discovery->state);
  return sources_load(discovery, library, error) ? g_steal_pointer(&discovery) : NULL;
}

void discovery_free(Discovery *discovery) {
  sources_clear(discovery);
  training_plan_clear(&discovery->plan);
  state_clear(&discovery->state);
  g_ptr_array_unref(discovery->pool);
  g_string_free(discovery->log, TRUE);
  g_free(discovery);
}

Random discovery_random(const Discovery *discovery, Purpose purpose, uint64_t number) {
  return random_new(random_derive(random_derive(discovery->settings->seed, purpose), number));
}

GPtrArray *discovery_exprs(const GArray *named) {
  GPtrArray *exprs = g_ptr_array_new();
  for (guint i = 0; i < named->len; i++)
    g_ptr_array_add(exprs, g_array_index(named, Named, i).expr);
  return exprs;
}

uint64_t discovery_fingerprint(const Discovery *discovery) {
  uint64_t hash = g_str_hash(grammar_text(discovery->grammar));
  const GArray *lists[] = {discovery->seeds, discovery->donors};
  for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
    for (guint j = 0; j < lists[i]->len; j++)
      hash = random_derive(hash, g_array_index(lists[i], Named, j).expr->hash);
  return hash;
}

static double share(double used, double budget) {
  return budget > 0 ? used / budget : 0;
}

double discovery_progress(const Discovery *discovery) {
  const State *state = &discovery->state;
  const Settings *settings = discovery->settings;
  return fmax(fmax(share((double)state->candidates, (double)settings->budget.candidates),
                   share((double)state->rounds, (double)settings->budget.rounds)),
              share(state_effort(state), settings->budget.effort));
}

bool discovery_round(Discovery *discovery, gint64 deadline) {
  State *state = &discovery->state;
  Random random = discovery_random(discovery, PURPOSE_ROUND, state->rounds);
  evaluator_begin(&discovery->evaluator, 0, deadline);
  double *account = &state->breeding_effort;
  bool done = false;
  if (breed_is_filling(discovery)) {
    done = breed_fill(discovery, &random);
  } else if (fitness_leaders_need_runs(discovery)) {
    done = fitness_confirm_leaders(discovery, &random);
  } else if (tuning_is_due(discovery)) {
    account = &state->tuning_effort;
    done = tuning_round(discovery, &random);
  } else {
    done = breed_children(discovery, &random);
  }
  if (done) {
    *account += discovery->evaluator.effort + ROUND_EFFORT;
    state->rounds++;
  }
  return done;
}

const Member *discovery_best(const Discovery *discovery) {
  const State *state = &discovery->state;
  if (state->best.expr == NULL)
    return NULL;
  // A raced score is revised as runs are added, so an earlier and better one was luck.
  return settings_race(discovery->settings) ? population_at(state->population, 0) : &state->best;
}
