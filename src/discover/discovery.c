#include "discover/discovery.h"

#include <math.h>

Discovery *discovery_new(Settings *settings, const Library *library, Search *search, Stop *stop,
                         GError **error) {
  g_autoptr(Discovery) discovery = g_new0(Discovery, 1);
  discovery->settings = settings;
  discovery->lists = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  discovery->pool = pool_new();
  discovery->evaluator =
      (Evaluator){&settings->fitness, &settings->proxy.run, .search = search, .stop = stop};
  discovery->log = g_string_new(NULL);
  state_init(&discovery->state);
  return sources_load(&discovery->sources, settings, library, error) ? g_steal_pointer(&discovery)
                                                                     : NULL;
}

void discovery_free(Discovery *discovery) {
  sources_clear(&discovery->sources);
  training_plan_clear(&discovery->plan);
  state_clear(&discovery->state);
  g_hash_table_unref(discovery->lists);
  g_ptr_array_unref(discovery->pool);
  g_string_free(discovery->log, TRUE);
  g_free(discovery);
}

Random discovery_random(const Discovery *discovery, Purpose purpose, uint64_t number) {
  return random_new(random_derive(random_derive(discovery->settings->seed, purpose), number));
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

const Individual *discovery_best(const Discovery *discovery) {
  const State *state = &discovery->state;
  if (state->best.expr == NULL)
    return NULL;
  // A raced score is revised as runs are added, so an earlier and better one was luck.
  return settings_race(discovery->settings) ? population_at(state->population, 0) : &state->best;
}
