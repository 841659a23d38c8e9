#include "analysis/sweep.h"

#include <math.h>

// As in the paper, which has 10,000 flips for 400 variables.
enum { FLIPS_PER_VARIABLE = 25, SHORTEST_RUN = 500 };

uint64_t sweep_run_length(const Formula *formula) {
  return MAX((uint64_t)FLIPS_PER_VARIABLE * formula->variables, SHORTEST_RUN);
}

// Of the rows from `first` to `last`, measures those that have had fewer runs. Returns how many
// they were, or -1 if it was cut short.
static int measure_rows(Sweep *sweep, const SweepPlan *plan, const Job *job, size_t first,
                        size_t last, bool trial) {
  g_autoptr(GPtrArray) heuristics = expr_array_new();
  g_autofree Job *jobs = g_new(Job, sweep->rows->len);
  g_autofree Metrics *measured = g_new(Metrics, sweep->rows->len);
  g_autofree Metrics **places = g_new(Metrics *, sweep->rows->len);
  size_t count = 0;
  for (size_t i = first; i <= last && i < sweep->rows->len; i++) {
    SweepRow *row = sweep_row(sweep, i);
    places[count] = trial ? &row->trial : &row->metrics;
    if (places[count]->runs >= job_runs(job))
      continue;
    g_ptr_array_add(heuristics, parameter_apply(sweep->parameter, row->value, NULL));
    jobs[count] = *job;
    jobs[count].heuristic = heuristics->pdata[count];
    count++;
  }
  const bool complete = plan->measure(plan->measure_data, jobs, count, measured);
  for (size_t i = 0; i < count; i++) {
    *places[i] = measured[i];
    sweep->flips += trial ? 0 : measured[i].flips;
  }
  return complete ? (int)count : -1;
}

static NoiseChoice choose(const Sweep *sweep, const SweepPlan *plan) {
  g_autofree NoisePoint *points = g_new(NoisePoint, sweep->rows->len);
  for (size_t i = 0; i < sweep->rows->len; i++) {
    const SweepRow *row = sweep_row(sweep, i);
    points[i] = (NoisePoint){row->value, row->metrics.values[METRIC_MEAN_UNSAT],
                             row->metrics.values[METRIC_MEAN_SD_RATIO]};
  }
  return plan->matches ? invariant_match(points, sweep->rows->len, plan->level)
                       : invariant_optimum(points, sweep->rows->len);
}

// Adds the row if there is none.
static size_t row_of(Sweep *sweep, double value) {
  guint place = 0;
  while (place < sweep->rows->len && sweep_row(sweep, place)->value < value)
    place++;
  const SweepRow row = {.value = value};
  if (place == sweep->rows->len || sweep_row(sweep, place)->value != value)
    g_array_insert_val(sweep->rows, place, row);
  return place;
}

bool sweep_run(Sweep *sweep, const OpenParameter *parameter, const GArray *values,
               const SweepPlan *plan) {
  *sweep = (Sweep){parameter, .rows = g_array_new(FALSE, FALSE, sizeof(SweepRow))};
  for (guint i = 0; i < values->len; i++)
    row_of(sweep, g_array_index(values, double, i));
  Job pilot = plan->job;
  pilot.problem_count = CLAMP(plan->pilot_runs, 1, pilot.problem_count);
  pilot.runs = (uint32_t)CLAMP(plan->pilot_runs / pilot.problem_count, 1, pilot.runs);
  NoiseChoice choice = {0};
  // Better measurements may move the choice, to values that have had only the pilot's runs.
  int measured = measure_rows(sweep, plan, &pilot, 0, SIZE_MAX, false);
  while (measured > 0) {
    choice = choose(sweep, plan);
    measured =
        measure_rows(sweep, plan, &plan->job, MAX(choice.first, 1) - 1, choice.last + 1, false);
  }
  if (measured < 0)
    return false;
  sweep->verdict = choice.verdict;
  if (isnan(choice.value))
    sweep->chosen = row_of(sweep, parameter_default(parameter));
  else
    sweep->chosen =
        plan->refines ? row_of(sweep, parameter_round(parameter, choice.value)) : choice.index;
  return measure_rows(sweep, plan, &plan->job, sweep->chosen, sweep->chosen, false) >= 0;
}

bool sweep_choose(Sweep *sweep, const SweepPlan *plan, double value) {
  sweep->chosen = row_of(sweep, value);
  return measure_rows(sweep, plan, &plan->job, sweep->chosen, sweep->chosen, false) >= 0;
}

void sweep_clear(Sweep *sweep) {
  g_clear_pointer(&sweep->rows, g_array_unref);
}

bool sweep_verify(Sweep *sweep, const SweepPlan *plan) {
  return measure_rows(sweep, plan, &plan->job, 0, SIZE_MAX, true) >= 0;
}
