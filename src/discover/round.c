#include "discover/round.h"

#include "discover/breed.h"
#include "discover/climb.h"
#include "discover/scoring.h"
#include "discover/tuning.h"

// Charged for every round, so that a budget of effort ends even if all candidates are known.
static const double ROUND_EFFORT = 1e-3;

bool round_run(Discovery *discovery, gint64 deadline) {
  State *state = &discovery->state;
  Random random = discovery_random(discovery, PURPOSE_ROUND, state->rounds);
  uint64_t *cut = state->rounds == 0 ? &discovery->settings->budget.breeding_cut : NULL;
  evaluator_begin(&discovery->evaluator, cut != NULL ? *cut : 0, deadline);
  double *account = &state->breeding_effort;
  bool done = false;
  if (breed_is_filling(discovery)) {
    done = breed_fill(discovery, &random);
  } else if (climb_is_due(discovery)) {
    done = climb_round(discovery, &random);
  } else if (scoring_leaders_need_runs(discovery)) {
    done = scoring_confirm_leaders(discovery, &random);
  } else if (tuning_is_due(discovery)) {
    account = &state->tuning_effort;
    done = tuning_round(discovery, &random);
  } else {
    done = breed_children(discovery, &random);
  }
  if (done) {
    *account += discovery->evaluator.effort + ROUND_EFFORT;
    state->rounds++;
  } else if (cut != NULL && !evaluator_interrupted(&discovery->evaluator)) {
    *cut = MAX(discovery->evaluator.cut, 1);
  }
  return done;
}
