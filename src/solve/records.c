#include "solve/records.h"

#include "base/portable.h"

#include <math.h>

// Parts of the loss: for being behind at all, for each factor e by which the gap is above
// SMALL_GAP of the best cost, and for having no feasible assignment.
static const double BEHIND_LOSS = 0.15;
static const double GAP_LOSS = 0.1;
static const double SMALL_GAP = 0.001;
static const double INFEASIBLE_LOSS = 1;
// Among equals, those that have had less work come first.
static const double WORK_LOSS = 0.001;

// In blocks, and as a multiple of the work up to the run's last record.
static const double FIRST_PATIENCE = 100;
static const double RECORD_PATIENCE = 3;
// One that trails but still gains on itself goes on too, as an annealing does until it is cold.
static const double GAIN_PATIENCE = 1.5;

void records_judge(Contender *contender) {
  if (!arena_is_weighted(contender->arena) || contender->blocks == 0)
    return;
  const uint64_t best = MIN(contender->arena->answer->cost, contender->cost);
  double loss = WORK_LOSS * portable_log(contender->work + 1);
  if (contender->cost == COST_INFEASIBLE) {
    loss += INFEASIBLE_LOSS + portable_log(contender->fewest_broken + 1.0);
  } else if (contender->cost > best) {
    const double gap = (double)(contender->cost - best) / ((double)best + 1);
    loss += fmin(BEHIND_LOSS + GAP_LOSS * portable_log1p(gap / SMALL_GAP), INFEASIBLE_LOSS);
  }
  contender->loss = contender->earlier_loss = loss;
}

void records_renew(Contender *contender) {
  if (!arena_is_weighted(contender->arena) || contender->run == NULL)
    return;
  const double patience =
      ldexp(FIRST_PATIENCE * arena_block_work(contender->arena), (int)(contender->starts - 1) / 2);
  if (contender->run_work < patience + RECORD_PATIENCE * contender->record_work ||
      contender->run_work < GAIN_PATIENCE * contender->gain_work)
    return;
  g_clear_pointer(&contender->run, pausable_free);
  contender->given_cost = COST_INFEASIBLE;
  if (contender->starts % 2 == 1)
    contender_begin_at_best(contender);
}
