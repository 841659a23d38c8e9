// flipsmith replay: benchmarks heuristics on sets of instances.
#include "base/error.h"
#include "cli/commands.h"
#include "cli/output_file.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "cli/targets.h"
#include "cli/workload.h"
#include "dimacs/instances.h"
#include "report/benchmark_plot.h"

// Every run's result is kept, for the median.
enum { MOST_RUNS = 100000000 };

// Jobs, each with its names.
typedef struct {
  Job *jobs;
  Benchmark *benchmarks;
  size_t count;
} Rows;

typedef struct {
  const char *const *names; // Of the heuristics.
  uint64_t runs, cutoff;
  GArray *targets; // Of Target.
  bool per_instance;
  const char *runs_out, *plot_path;
  BenchmarkPlot plot_kind;
  AssignmentFiles assignments;

  GPtrArray *heuristics; // Of Expr.
  Workload workload;
  RunResult *results;
  Rows by_set;
  Rows by_instance; // With --per-instance these parts of the rows above are what runs.
} Replay;

static void replay_clear(Replay *replay) {
  g_clear_pointer(&replay->targets, g_array_unref);
  g_clear_pointer(&replay->heuristics, g_ptr_array_unref);
  workload_clear(&replay->workload);
  g_free(replay->results);
  for (size_t i = 0; i < replay->by_set.count; i++)
    g_free(replay->by_set.benchmarks[i].convergence);
  g_free(replay->by_set.jobs);
  g_free(replay->by_set.benchmarks);
  g_free(replay->by_instance.jobs);
  g_free(replay->by_instance.benchmarks);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Replay, replay_clear)

static bool parse(Cli *cli, Replay *replay, GError **error) {
  const char *targets = "0";
  const Option options[] = {
      {"heuristic", OPTION_LIST, &replay->names, "HEURISTIC",
       "A name, a file, a run folder or an expression; may be repeated", .letter = 'H'},
      {"runs", OPTION_COUNT, &replay->runs, "N", "Runs per instance (default 10)", .minimum = 1,
       .maximum = MOST_RUNS},
      {"cutoff", OPTION_COUNT, &replay->cutoff, "N", "Flips before a run fails (default 500k)",
       .minimum = 1},
      {"target", OPTION_TEXT, &targets, "N",
       .help = "Broken clauses that count as solved (default 0); or 'best', 'best+N', or a list"},
      {"per-instance", OPTION_FLAG, &replay->per_instance, .help = "One row for each instance"},
      {"runs-out", OPTION_OUTPUT, &replay->runs_out, "FILE.csv",
       .help = "Also write every run here"},
      output_file_plot_option(&replay->plot_path, "Draw a panel for each set and target"),
      {"plot-kind", OPTION_CHOICE, &replay->plot_kind, "KIND",
       "lengths (default), the distribution of run lengths; or convergence",
       .choices = benchmark_plots},
      assignments_start_option(&replay->assignments),
      assignments_solution_option(&replay->assignments),
      {0},
  };
  const Usage usage = {
      .arguments = "-H HEURISTIC PATH...",
      .fewest = 1,
      .most = SIZE_MAX,
      .shared = SHARED_SEED | SHARED_THREADS | SHARED_FORMAT | SHARED_QUIET | SHARED_LIBRARY |
                SHARED_IGNORE_HEADER,
      .options = options,
      .description = "Benchmarks heuristics. A PATH is a CNF file, a folder or an archive.\n\n"
                     "  flipsmith replay -H runs/quick -H walksat -H rnovelty:0.68 instances/"};
  if (!cli_parse(cli, &usage, error))
    return false;
  if (replay->names == NULL)
    return error_set(error, ERROR_USAGE, "replay needs -H HEURISTIC; 'flipsmith show' lists them");
  if (cli_given(cli, "plot-kind") && replay->plot_path == NULL)
    return error_set(error, ERROR_USAGE, "--plot-kind needs --plot FILE.svg");
  replay->targets = targets_parse(targets, error);
  return replay->targets != NULL;
}

static bool load_heuristics(Cli *cli, Replay *replay, GError **error) {
  replay->heuristics = expr_array_new();
  for (const char *const *name = replay->names; *name != NULL; name++) {
    Expr *heuristic = cli_heuristic(cli, *name, error);
    if (heuristic == NULL)
      return false;
    g_ptr_array_add(replay->heuristics, heuristic);
  }
  return true;
}

static bool make_room(Replay *replay, GError **error) {
  const size_t pairs = (size_t)replay->heuristics->len * replay->targets->len;
  if (pairs * replay->workload.problems->len > MOST_RUNS / replay->runs)
    return error_set(error, ERROR_INPUT, "that is over the limit of %d runs in all; lower --runs",
                     MOST_RUNS);
  const size_t sets = pairs * replay->workload.sets->len;
  const size_t instances = replay->per_instance ? pairs * replay->workload.problems->len : 0;
  replay->results = g_new0(RunResult, pairs * replay->workload.problems->len * replay->runs);
  replay->by_set = (Rows){g_new(Job, sets), g_new(Benchmark, sets), 0};
  replay->by_instance = (Rows){g_new(Job, instances), g_new(Benchmark, instances), 0};
  return true;
}

static Job job_on_all(const Replay *replay, uint64_t seed, guint heuristic) {
  return (Job){.heuristic = replay->heuristics->pdata[heuristic],
               .problems = (Problem *const *)replay->workload.problems->pdata,
               .problem_count = replay->workload.problems->len,
               .runs = (uint32_t)replay->runs,
               .seed = seed,
               .cutoff = replay->cutoff};
}

static Job job_part(Job job, size_t first, size_t count) {
  job.problems += first;
  job.problem_count = count;
  job.results += first * job.runs;
  job.targets = job.targets != NULL ? job.targets + first : NULL;
  return job;
}

// The same runs by the first heuristic are `back` rows earlier.
static void add_row(Rows *rows, Benchmark benchmark, Job job, size_t back) {
  Job *kept = &rows->jobs[rows->count];
  *kept = job;
  benchmark.job = kept;
  benchmark.baseline = back > 0 ? kept - back : NULL;
  rows->benchmarks[rows->count++] = benchmark;
}

static void add_rows(Replay *replay, uint64_t seed, const InstanceSet *set, size_t first,
                     guint target_index) {
  const Target *target = &g_array_index(replay->targets, Target, target_index);
  const size_t instances = set->formulas->len;
  for (guint heuristic = 0; heuristic < replay->heuristics->len; heuristic++) {
    const size_t pair = (size_t)target_index * replay->heuristics->len + heuristic;
    Job job = job_on_all(replay, seed, heuristic);
    job.target = target->level;
    job.targets = target->levels;
    job.results = replay->results + pair * replay->workload.problems->len * replay->runs;
    job = job_part(job, first, instances);
    Benchmark benchmark = {replay->names[heuristic], set->name,
                           .target = replay->targets->len > 1 || target->above_best ? target->name
                                                                                    : NULL};
    if (replay->plot_kind == BENCHMARK_PLOT_CONVERGENCE)
      benchmark.convergence = convergence_watch(&job);
    add_row(&replay->by_set, benchmark, job, heuristic);
    for (size_t i = 0; replay->per_instance && i < instances; i++)
      add_row(&replay->by_instance, benchmark, job_part(job, i, 1), heuristic * instances);
  }
}

static void plan(Replay *replay, uint64_t seed) {
  size_t first = 0;
  for (guint i = 0; i < replay->workload.sets->len; i++) {
    const InstanceSet *set = replay->workload.sets->pdata[i];
    for (guint target = 0; target < replay->targets->len; target++)
      add_rows(replay, seed, set, first, target);
    first += set->formulas->len;
  }
}

static const Rows *rows_that_run(const Replay *replay) {
  return replay->per_instance ? &replay->by_instance : &replay->by_set;
}

static bool find_targets(const Cli *cli, Search *search, Replay *replay) {
  g_autofree Job *jobs = g_new(Job, replay->heuristics->len);
  for (guint heuristic = 0; heuristic < replay->heuristics->len; heuristic++)
    jobs[heuristic] = job_on_all(replay, cli->seed, heuristic);
  g_auto(Progress) progress = progress_start("finding the best levels", cli->quiet);
  search_set_progress(search, progress_report, &progress);
  const bool complete =
      targets_find_best(replay->targets, search, jobs, replay->heuristics->len, signals_catch());
  search_set_progress(search, NULL, NULL);
  return complete;
}

static bool run_jobs(const Cli *cli, Search *search, const Rows *rows) {
  g_auto(Progress) progress = progress_start("replaying", cli->quiet);
  search_set_progress(search, progress_report, &progress);
  const bool complete = search_run(search, rows->jobs, rows->count, signals_catch());
  search_set_progress(search, NULL, NULL);
  return complete;
}

static bool write_outputs(Cli *cli, const Replay *replay, GError **error) {
  const Rows *sets = &replay->by_set;
  // These two grow with the runs, so they are made only if they are wanted.
  g_autoptr(Table) runs =
      replay->runs_out != NULL ? benchmark_runs(sets->benchmarks, sets->count) : NULL;
  g_autoptr(Plot) plot = replay->plot_path != NULL
                             ? benchmark_plot(sets->benchmarks, sets->count, replay->plot_kind)
                             : NULL;
  output_file_save_csv(cli, replay->runs_out, runs);
  output_file_save_plot(cli, replay->plot_path, plot);
  const Rows *rows = rows_that_run(replay);
  g_autoptr(Table) summary = benchmark_summary(rows->benchmarks, rows->count, replay->per_instance);
  return cli_print_table(cli, summary, error);
}

bool command_replay(Cli *cli, GError **error) {
  g_auto(Replay) replay = {.runs = 10, .cutoff = 500000};
  if (!parse(cli, &replay, error) || !load_heuristics(cli, &replay, error) ||
      !workload_load(&replay.workload, cli, &replay.assignments, error) ||
      !make_room(&replay, error))
    return false;
  Search *search = replay.workload.search;
  if (!find_targets(cli, search, &replay))
    return error_set(error, ERROR_INTERRUPTED, "interrupted while finding the best levels");
  plan(&replay, cli->seed);
  const bool complete = run_jobs(cli, search, rows_that_run(&replay));
  return write_outputs(cli, &replay, error) &&
         (complete || error_set(error, ERROR_INTERRUPTED,
                                "interrupted; rows with unfinished runs are left out"));
}
