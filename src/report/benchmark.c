#include "report/benchmark.h"

#include "base/bootstrap.h"
#include "base/stats.h"
#include "evaluate/score.h"

#include <math.h>

// With few instances, the bootstrap draws runs instead, and pools them if there are very many.
enum { MOST_POOLS = 1000 };

static const char *const ENDINGS[ENDING_COUNT] = {
    [ENDING_SOLVED] = "solved",   [ENDING_TIMEOUT] = "timeout",
    [ENDING_UNKNOWN] = "unknown", [ENDING_UNSATISFIABLE] = "unsatisfiable",
    [ENDING_CRASH] = "crash",     [ENDING_WRONG] = "wrong"};

bool benchmark_is_complete(const Job *job) {
  for (size_t i = 0; i < job_runs(job); i++)
    if (!job->results[i].finished)
      return false;
  return true;
}

// The tables have a column of distances only where some instance has a known solution.
static bool knows_solutions(const Benchmark *benchmarks, size_t count) {
  for (size_t i = 0; i < count; i++)
    for (size_t problem = 0; problem < benchmarks[i].job->problem_count; problem++)
      if (problem_formula(benchmarks[i].job->problems[problem])->solution != NULL)
        return true;
  return false;
}

// From each problem to its best result in any run, or NULL if no formula is weighted.
static GHashTable *find_best_results(const Benchmark *benchmarks, size_t count) {
  g_autoptr(GHashTable) best = g_hash_table_new(NULL, NULL);
  bool weighted = false;
  for (size_t row = 0; row < count; row++) {
    const Job *job = benchmarks[row].job;
    for (size_t i = 0; i < job_runs(job); i++) {
      Problem *problem = job->problems[i / job->runs];
      if (i % job->runs == 0)
        weighted |= formula_is_weighted(problem_formula(problem));
      const RunResult *known = g_hash_table_lookup(best, problem);
      if (known == NULL || job->results[i].cost < known->cost)
        g_hash_table_insert(best, problem, &job->results[i]);
    }
  }
  return weighted ? g_steal_pointer(&best) : NULL;
}

static void add_costs(Table *table, const Job *job, GHashTable *best_results) {
  uint64_t feasible = 0;
  double costs = 0;
  double scores = 0;
  for (size_t i = 0; i < job_runs(job); i++) {
    const RunResult *best = g_hash_table_lookup(best_results, job->problems[i / job->runs]);
    const uint64_t cost = job->results[i].cost;
    feasible += cost != COST_INFEASIBLE;
    costs += cost != COST_INFEASIBLE ? (double)cost : 0;
    scores += score_of_cost(cost, best->cost);
  }
  table_add_count(table, feasible);
  table_add_real(table, feasible > 0 ? costs / (double)feasible : (double)NAN, 2);
  table_add_real(table, scores / (double)job_runs(job), 5);
}

// An outside solver tells nothing of its flips and levels.
static void add_own_count(Table *table, const Job *job, uint64_t count) {
  if (job->heuristic != NULL)
    table_add_count(table, count);
  else
    table_add_real(table, NAN, 0);
}

static void add_own_real(Table *table, const Job *job, double real, int decimals) {
  table_add_real(table, job->heuristic != NULL ? real : (double)NAN, decimals);
}

// Over the runs from `first` up to `end` whose solution is known.
static double mean_distance(const Job *job, size_t first, size_t end) {
  double sum = 0;
  size_t known = 0;
  for (size_t i = first; i < end; i++) {
    sum += job->results[i].distance;
    known += problem_formula(job->problems[i / job->runs])->solution != NULL;
  }
  return known > 0 ? sum / (double)known : NAN;
}

static uint64_t idle_steps(const Job *job) {
  uint64_t sum = 0;
  for (size_t i = 0; i < job_runs(job); i++)
    sum += job->results[i].idle_steps;
  return sum;
}

static void add_statistics(Table *table, const Job *job) {
  const size_t runs = job_runs(job);
  g_autofree double *flips = g_new(double, runs);
  g_autofree double *solved_flips = g_new(double, runs);
  size_t solved = 0;
  double levels = 0;
  for (size_t i = 0; i < runs; i++) {
    flips[i] = (double)job->results[i].flips;
    levels += job->results[i].lowest;
    if (job->results[i].solved)
      solved_flips[solved++] = flips[i];
  }
  const double mean = stats_mean(flips, runs);
  table_add_count(table, job->problem_count);
  table_add_count(table, runs);
  table_add_count(table, solved);
  table_add_real(table, 100 * (double)(runs - solved) / (double)runs, 3);
  add_own_real(table, job, mean, 1);
  add_own_real(table, job, stats_mean(solved_flips, solved), 1);
  add_own_real(table, job, stats_median(flips, runs), 1);
  add_own_real(table, job, stats_grouped_standard_error(flips, job->problem_count, job->runs), 1);
  table_add_real(table, job->seconds, 6);
  add_own_real(table, job, mean * (double)runs / job->seconds, 0);
  add_own_real(table, job, levels / (double)runs, 3);
}

// What a run counts for in a ratio.
typedef double Measure(const Benchmark *benchmark, size_t run);

static double measure_flips(const Benchmark *benchmark, size_t run) {
  return benchmark->job->heuristic != NULL ? (double)benchmark->job->results[run].flips
                                           : (double)NAN;
}

static double measure_nanoseconds(const Benchmark *benchmark, size_t run) {
  return 1e9 * timing_penalized(&benchmark->timings[run], benchmark->limit);
}

static void add_ratio(Table *table, const Benchmark *benchmark, Measure *measure) {
  const Job *job = benchmark->job;
  const Benchmark *baseline = benchmark->baseline;
  const bool by_instance = job->problem_count >= BOOTSTRAP_FEWEST_INSTANCES;
  const size_t units = by_instance ? job->problem_count : MIN(job_runs(job), MOST_POOLS);
  g_autofree double *own = g_new0(double, units);
  g_autofree double *other = g_new0(double, units);
  double figures[] = {baseline == NULL && !isnan(measure(benchmark, 0)) ? 1 : NAN, NAN, NAN};
  if (baseline != NULL && benchmark_is_complete(baseline->job)) {
    for (size_t i = 0; i < job_runs(job); i++) {
      const size_t unit = by_instance ? i / job->runs : i % MOST_POOLS;
      own[unit] += measure(benchmark, i);
      other[unit] += measure(baseline, i);
    }
    figures[0] = stats_mean(own, units) / stats_mean(other, units);
    Random random = random_new(job->seed);
    if (units > 1 && isfinite(figures[0]))
      bootstrap_interval(own, other, units, &random, &figures[1], &figures[2]);
  }
  for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
    table_add_real(table, figures[i], 4);
}

double benchmark_par2(const Benchmark *benchmark, size_t first, size_t count) {
  double sum = 0;
  for (size_t i = first; i < first + count; i++)
    sum += timing_penalized(&benchmark->timings[i], benchmark->limit);
  return sum / (double)count;
}

static void add_times(Table *table, const Benchmark *benchmark) {
  uint64_t endings[ENDING_COUNT] = {0};
  for (size_t i = 0; i < job_runs(benchmark->job); i++)
    endings[benchmark->timings[i].ending]++;
  table_add_real(table, benchmark_par2(benchmark, 0, job_runs(benchmark->job)), 6);
  add_ratio(table, benchmark, measure_nanoseconds);
  table_add_count(table, endings[ENDING_CRASH]);
  table_add_count(table, endings[ENDING_WRONG]);
}

static bool by_clock(const Benchmark *benchmarks, size_t count) {
  return count > 0 && benchmarks->timings != NULL;
}

// Both tables start with the same names. `more` has spaces between its columns.
static Table *new_table(const Benchmark *benchmarks, size_t count, const char *more) {
  const bool targets = count > 0 && benchmarks->target != NULL;
  g_autofree char *all = g_strconcat("heuristic set ", targets ? "target " : "", more, NULL);
  g_auto(GStrv) columns = g_strsplit(all, " ", -1);
  return table_new((const char *const *)columns);
}

static void add_names(Table *table, const Benchmark *benchmark) {
  table_add_text(table, benchmark->heuristic);
  table_add_text(table, benchmark->set);
  if (benchmark->target != NULL && benchmark->job->targets != NULL)
    table_add_text(table, benchmark->target);
  else if (benchmark->target != NULL)
    table_add_count(table, benchmark->job->target);
}

Table *benchmark_summary(const Benchmark *benchmarks, size_t count, bool per_instance) {
  const bool distances = knows_solutions(benchmarks, count);
  g_autoptr(GHashTable) best_results = find_best_results(benchmarks, count);
  bool ratios = false;
  for (size_t i = 0; i < count; i++)
    ratios |= benchmarks[i].baseline != NULL;
  g_autofree char *columns = g_strconcat(
      per_instance ? "instance " : "",
      "instances runs solved fail_percent mean_flips mean_flips_solved median_flips "
      "standard_error seconds flips_per_second mean_fewest_broken",
      ratios ? " ratio ratio_low ratio_high" : "", distances ? " mean_distance" : "",
      " weight_steps",
      by_clock(benchmarks, count) ? " par2 time_ratio time_ratio_low time_ratio_high crashes wrong"
                                  : "",
      best_results != NULL ? " feasible mean_cost score" : "", NULL);
  Table *table = new_table(benchmarks, count, columns);
  for (const Benchmark *benchmark = benchmarks; benchmark < benchmarks + count; benchmark++) {
    if (!benchmark_is_complete(benchmark->job))
      continue;
    add_names(table, benchmark);
    if (per_instance)
      table_add_text(table, problem_formula(benchmark->job->problems[0])->name);
    add_statistics(table, benchmark->job);
    if (ratios)
      add_ratio(table, benchmark, measure_flips);
    if (distances)
      add_own_real(table, benchmark->job,
                   mean_distance(benchmark->job, 0, job_runs(benchmark->job)), 1);
    add_own_count(table, benchmark->job, idle_steps(benchmark->job));
    if (benchmark->timings != NULL)
      add_times(table, benchmark);
    if (best_results != NULL)
      add_costs(table, benchmark->job, best_results);
  }
  return table;
}

Table *benchmark_runs(const Benchmark *benchmarks, size_t count) {
  const bool distances = knows_solutions(benchmarks, count);
  g_autoptr(GHashTable) best_results = find_best_results(benchmarks, count);
  g_autofree char *columns =
      g_strconcat("instance run solved flips fewest_broken", distances ? " distance" : "",
                  by_clock(benchmarks, count) ? " seconds outcome" : "",
                  best_results != NULL ? " cost" : "", NULL);
  Table *table = new_table(benchmarks, count, columns);
  for (const Benchmark *benchmark = benchmarks; benchmark < benchmarks + count; benchmark++) {
    const Job *job = benchmark->job;
    for (size_t i = 0; i < job_runs(job); i++) {
      if (!job->results[i].finished)
        continue;
      add_names(table, benchmark);
      table_add_text(table, problem_formula(job->problems[i / job->runs])->name);
      table_add_count(table, job->first_run + i % job->runs + 1);
      table_add_flag(table, job->results[i].solved);
      add_own_count(table, job, job->results[i].flips);
      add_own_count(table, job, job->results[i].lowest);
      if (distances)
        add_own_real(table, job, mean_distance(job, i, i + 1), 0);
      if (benchmark->timings != NULL) {
        table_add_real(table, benchmark->timings[i].seconds, 6);
        table_add_text(table, ENDINGS[benchmark->timings[i].ending]);
      }
      if (best_results != NULL && job->results[i].cost == COST_INFEASIBLE)
        table_add_real(table, NAN, 0);
      else if (best_results != NULL)
        table_add_count(table, job->results[i].cost);
    }
  }
  return table;
}

char *benchmark_describe_faults(const Benchmark *benchmark, Ending ending) {
  const Job *job = benchmark->job;
  size_t count = 0;
  size_t first = 0;
  for (size_t i = job_runs(job); benchmark->timings != NULL && i-- > 0;) {
    if (benchmark->timings[i].ending == ending) {
      count++;
      first = i;
    }
  }
  if (count == 0)
    return NULL;
  return g_strdup_printf(
      "%s %s in %zu of %zu runs on %s; first on %s, where %s", benchmark->heuristic,
      ending == ENDING_CRASH ? "crashed" : "gave a wrong answer", count, job_runs(job),
      benchmark->set, problem_formula(job->problems[first / job->runs])->name,
      benchmark->timings[first].cause);
}
