#include "engine/run/tries.h"

#include "engine/compile/compile.h"
#include "engine/run/plan.h"

#include <string.h>

enum { FIRST_FLIPS_PER_VARIABLE = 100, FIRST_TRIES = 32, MOST_TRIES = 1024 };

static bool lanes_pay(const Job *job) {
  g_autoptr(Programs) programs = programs_new(job->heuristic);
  return plan_program(programs, job->problems[0])->layout == LAYOUT_BITS;
}

// Adds `tries` runs to the job's one result. Returns whether to go on.
static bool run_round(Search *search, Job *job, uint32_t tries, uint64_t cutoff, const Stop *stop) {
  const size_t variables = problem_clauses(job->problems[0])->variables;
  g_autofree RunResult *results = g_new(RunResult, tries);
  g_autofree uint8_t *values = g_malloc0_n(tries, variables + 1);
  Job round = *job;
  round.runs = tries;
  round.cutoff = cutoff;
  round.results = results;
  round.values = values;
  round.until_solved = true;
  // Later tries report below, in their order, as the threads must not show.
  const bool first = job->results->lowest == UINT32_MAX;
  round.improved = first ? job->improved : NULL;
  search_run(search, &round, 1, stop);
  job->first_run += tries;
  job->seconds += round.seconds;

  RunResult *total = job->results;
  for (uint32_t i = 0; i < tries && !total->solved; i++) {
    if (results[i].lowest < total->lowest) {
      memcpy(job->values, values + i * variables, variables);
      total->lowest_flips = total->flips + results[i].lowest_flips;
      if (!first && job->improved != NULL)
        job->improved(job->improved_data, total->lowest_flips, results[i].lowest, total->lowest);
    }
    total->flips += results[i].flips;
    total->lowest = MIN(total->lowest, results[i].lowest);
    total->solved = results[i].solved;
    total->finished &= results[i].finished;
  }
  return total->finished && !total->solved && total->flips < job->cutoff;
}

void tries_run(Search *search, Job *job, const Stop *stop) {
  if (!lanes_pay(job)) {
    search_run(search, job, 1, stop);
    return;
  }
  job->seconds = 0;
  *job->results = (RunResult){.lowest = UINT32_MAX, .finished = true};
  uint64_t cutoff =
      FIRST_FLIPS_PER_VARIABLE * ((uint64_t)problem_clauses(job->problems[0])->variables + 1);
  bool going = run_round(search, job, 1, MIN(cutoff, job->cutoff), stop);
  for (uint32_t tries = FIRST_TRIES; going; tries = MIN(2 * tries, MOST_TRIES), cutoff *= 2) {
    const uint64_t left = job->cutoff - job->results->flips;
    going =
        run_round(search, job, (uint32_t)CLAMP(left / cutoff, 1, tries), MIN(cutoff, left), stop);
  }
}
