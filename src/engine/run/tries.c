#include "engine/run/tries.h"

#include "engine/kernel/kernel.h"
#include "engine/run/cost.h"
#include "engine/run/plan.h"

#include <string.h>

TriesPlan tries_plan(const Expr *heuristic, const Problem *problem) {
  g_autoptr(Programs) programs = programs_new(heuristic);
  const Program *program = plan_program(programs, problem);
  if (program->layout != LAYOUT_BITS)
    return (TriesPlan){2, 1};
  const double single =
      cost_per_flip(programs->in[LAYOUT_LISTS], shape_for(problem_clauses(problem)));
  return (TriesPlan){2 * KERNEL_LANES,
                     cost_per_flip(program, plan_shape(program, problem)) / single};
}

void tries_run(Search *search, const Job *job, uint32_t tries, const Stop *stop) {
  const size_t variables = problem_clauses(job->problems[0])->variables;
  g_autofree RunResult *results = g_new(RunResult, tries);
  g_autofree uint8_t *values = g_malloc0_n(tries, variables + 1);
  Job all = *job;
  all.runs = tries;
  all.results = results;
  all.values = values;
  all.until_solved = true;
  search_run(search, &all, 1, stop);

  RunResult *total = job->results;
  *total = (RunResult){.lowest = UINT32_MAX, .cost = COST_INFEASIBLE};
  for (uint32_t i = 0; i < tries && !total->solved; i++) {
    if (results[i].cost < total->cost)
      memcpy(job->values, values + i * variables, variables);
    total->flips += results[i].flips;
    total->lowest = MIN(total->lowest, results[i].lowest);
    total->cost = MIN(total->cost, results[i].cost);
    total->solved = results[i].solved;
  }
}
