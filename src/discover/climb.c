#include "discover/climb.h"

#include "discover/scoring.h"
#include "evaluate/rung.h"

#include <math.h>

// Of the planned effort: the share that is spent on the first rung, and the runs of the leader that
// it pays for on the second.
static const double FIRST_SHARE = 0.07;
static const double LEADER_RUNS = 160000;

bool climb_is_due(const Discovery *discovery) {
  const State *state = &discovery->state;
  const Settings *settings = discovery->settings;
  return settings->ladder && settings_race(settings) &&
         settings->fitness.measure == MEASURE_FLIPS && settings_tuning_weights(settings) == NULL &&
         state->rung.run_effort == 0 && state->burst.parent.expr == NULL &&
         state_effort(state) >= FIRST_SHARE * settings->probe.planned_effort;
}

// NULL if that is no higher than the first rung.
static GPtrArray *upper_rung(const Discovery *discovery, double run_effort) {
  g_autoptr(GPtrArray) open =
      pool_group(discovery->plan.ladder, 1U << ROLE_TRAINING | 1U << ROLE_SPARE);
  g_autoptr(GPtrArray) rung = rung_within(open, run_effort);
  return rung->len > 0 && pool_run_effort(rung) > discovery->plan.run_effort
             ? g_steal_pointer(&rung)
             : NULL;
}

static void train_on(TrainingPlan *plan, const GPtrArray *group) {
  plan->racing.group = plan->tuning.group = group;
  plan->racing.run_effort = plan->tuning.run_effort = pool_run_effort(group);
}

void climb_follow_state(Discovery *discovery) {
  const Rung *rung = &discovery->state.rung;
  TrainingPlan *plan = &discovery->plan;
  if (rung->run_effort == 0 || plan->ladder == NULL)
    return;
  plan->scale = rung->scale;
  plan->upper = upper_rung(discovery, rung->run_effort);
  if (plan->upper != NULL)
    train_on(plan, plan->upper);
}

// Copies of the members, raced as if there were no population yet. NULL on a stop.
static GArray *race_anew(Discovery *discovery, Random *random) {
  GArray *former = discovery->state.population;
  g_autoptr(GArray) members = population_new();
  for (guint rank = 0; rank < former->len; rank++) {
    Individual member = *population_at(former, rank);
    member.tally = (Tally){0};
    member.tuned = MIN(member.tuned, discovery->settings->tuning.generations);
    population_append(members, &member);
  }
  g_autoptr(GPtrArray) field = g_ptr_array_new();
  for (guint rank = 0; rank < members->len; rank++)
    g_ptr_array_add(field, population_at(members, rank));
  discovery->state.population = population_new();
  const bool raced =
      scoring_evaluate(discovery, field, scoring_founding_runs(discovery, field->len), random);
  g_array_unref(discovery->state.population);
  discovery->state.population = former;
  population_sort(members);
  return raced ? g_steal_pointer(&members) : NULL;
}

bool climb_round(Discovery *discovery, Random *random) {
  State *state = &discovery->state;
  TrainingPlan *plan = &discovery->plan;
  const Individual *leader = population_at(state->population, 0);
  const double run_effort =
      discovery->settings->probe.planned_effort / LEADER_RUNS / scoring_pace(discovery, leader);
  g_autoptr(GPtrArray) upper = upper_rung(discovery, run_effort);
  if (upper == NULL) {
    state->rung = (Rung){run_effort, plan->scale};
    return true;
  }
  train_on(plan, upper);
  GArray *members = race_anew(discovery, random);
  train_on(plan, plan->training);
  if (members == NULL)
    return false;
  // The best score stays what it was, so that those of the log remain comparable.
  const double rise = tally_ratio(&population_at(members, 0)->tally) / tally_ratio(&leader->tally);
  state->rung = (Rung){run_effort, isnormal(rise) ? plan->scale / rise : plan->scale};
  g_array_unref(state->population);
  state->population = members;
  climb_follow_state(discovery);
  for (guint rank = 0; rank < members->len; rank++)
    scoring_rate(discovery, population_at(members, rank));
  return true;
}
