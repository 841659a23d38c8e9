#include "solve/restarts.h"

#include "solve/findings.h"

#include <math.h>

// A try is at least so long, and so many times as long as the run's descent was.
enum { LEAST_FLIPS_PER_VARIABLE = 100, LEAST_DESCENTS = 16 };
enum { MOST_TRIES = 1 << 14, MOST_VALUES = 1 << 28 };

// The tries' part of a contender's work. It is the least, plus what lanes save of a flip's time.
static const double LEAST_PART = 0.2;
static const double MOST_PART = 0.85;
// After this much work in all, the part of the runs falls as the square root of the work.
static const double LONG_SEARCH = 15e9;
// A batch waits for this part of the contender's work so far. No batch ends early, so it is small.
static const double GROWTH = 0.15;

static double shortest_try(const Contender *contender) {
  const double variables = problem_clauses(contender->arena->problem)->variables;
  return fmax(LEAST_FLIPS_PER_VARIABLE * (variables + 1),
              LEAST_DESCENTS * (double)contender->settling_steps);
}

static double flip_work(const Contender *contender) {
  return contender->plan.relative_cost * contender->work / (double)MAX(contender->steps, 1);
}

static double smallest_batch(const Contender *contender) {
  return contender->plan.fewest * shortest_try(contender) * flip_work(contender);
}

void restarts_allot(Contender *contender, double work, double spent) {
  double part = 0;
  if ((double)contender->steps >= shortest_try(contender)) {
    if (contender->plan.fewest == 0)
      contender->plan = tries_plan(contender->heuristic, contender->arena->problem);
    const double usual =
        CLAMP(LEAST_PART + 1 - contender->plan.relative_cost, LEAST_PART, MOST_PART);
    if (contender->work >= smallest_batch(contender))
      part = 1 - (1 - usual) * fmin(sqrt(LONG_SEARCH / spent), 1);
  }
  contender->tries_credit += part * work;
  contender->credit += (1 - part) * work;
}

// The number of the tries and their length both grow as the square root of the batch.
static uint32_t count_tries(const Contender *contender, double flips) {
  const uint32_t fewest = contender->plan.fewest;
  const double variables = problem_clauses(contender->arena->problem)->variables;
  const double most = fmin(MOST_TRIES, MOST_VALUES / (variables + 1));
  return fewest * (uint32_t)fmax(fmin(sqrt(flips / shortest_try(contender)), most) / fewest, 1);
}

double restarts_run(Search *search, Contender *contender, const SolveSettings *settings,
                    const Stop *stop, Answer *answer) {
  const double work = contender->tries_credit;
  if (work == 0 ||
      work < fmax(smallest_batch(contender), GROWTH * (contender->work + contender->tries_work)))
    return 0;
  const Arena *arena = contender->arena;
  const double flips =
      fmin(work / flip_work(contender), (double)(settings->cutoff - answer->flips));
  const uint32_t tries = count_tries(contender, flips);
  g_autofree uint8_t *values = g_malloc0((size_t)problem_clauses(arena->problem)->variables + 1);
  RunResult result;
  Job job = {.heuristic = contender->heuristic,
             .problems = &arena->problem,
             .problem_count = 1,
             .first_run = contender->tries,
             .seed = random_mix(contender->seed + 1),
             .cutoff = (uint64_t)flips / tries,
             .target = arena->target,
             .results = &result,
             .values = values,
             .keeps_best = arena->keeps_best};
  tries_run(search, &job, tries, stop);
  contender->tries += tries;
  contender->tries_work += work;
  contender->tries_credit = 0;
  answer->flips += result.flips;
  findings_take_cost(answer, settings, contender, result.lowest, result.cost, values);
  return work;
}
