// flipsmith replay: benchmarks heuristics on sets of instances.
#include "base/error.h"
#include "base/number.h"
#include "cli/commands.h"
#include "cli/list_option.h"
#include "cli/output_file.h"
#include "cli/preprocessing.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "cli/workload.h"
#include "evaluate/clocked.h"
#include "evaluate/solver.h"
#include "report/benchmark_plot.h"

// An outside solver may never give up.
enum { SOLVER_SECONDS = 60 };

typedef struct {
  Replay replay;
  const char *runs_out, *plot_path;
  BenchmarkPlot plot_kind;
  AssignmentFiles assignments;
  PreprocessKind preprocess;
  const char *const *commands;
  GPtrArray *heuristics; // Of Expr.
  GPtrArray *solvers;    // Of Solver.
  Workload workload;
} Request;

static void request_clear(Request *request) {
  replay_clear(&request->replay);
  g_clear_pointer(&request->replay.targets, g_array_unref);
  g_clear_pointer(&request->heuristics, g_ptr_array_unref);
  g_clear_pointer(&request->solvers, g_ptr_array_unref);
  workload_clear(&request->workload);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static void target_clear(void *target) {
  g_free(((Target *)target)->levels);
}

static bool parse_target(const char *text, Target *target, GError **error) {
  const bool best = g_ascii_strcasecmp(text, "best") == 0;
  target->above_best = best || g_ascii_strncasecmp(text, "best+", 5) == 0;
  uint64_t level = 0;
  if (!best && (!number_parse_count(text + (target->above_best ? 5 : 0), &level, NULL) ||
                level > UINT32_MAX))
    return error_set(error, ERROR_USAGE,
                     "--target: '%.60s' is not a number of clauses, 'best' or 'best+N'", text);
  target->level = (uint32_t)level;
  if (best)
    g_strlcpy(target->name, "best", sizeof target->name);
  else
    g_snprintf(target->name, sizeof target->name, "%s%u", target->above_best ? "best+" : "",
               target->level);
  return true;
}

static GArray *parse_targets(const char *text, GError **error) {
  g_auto(GStrv) items = list_option_split("target", text, error);
  if (items == NULL)
    return NULL;
  g_autoptr(GArray) targets = g_array_new(FALSE, FALSE, sizeof(Target));
  g_array_set_clear_func(targets, target_clear);
  for (char **item = items; *item != NULL; item++) {
    Target target = {0};
    if (!parse_target(*item, &target, error))
      return NULL;
    g_array_append_val(targets, target);
  }
  return g_steal_pointer(&targets);
}

static bool settle_preprocessing(Request *request, GError **error) {
  const GArray *targets = request->replay.targets;
  for (guint i = 0; i < targets->len; i++) {
    const Target *target = &g_array_index(targets, Target, i);
    if (target->above_best || target->level > 0)
      return preprocess_rule_out(&request->preprocess, "a --target other than 0", error);
  }
  return !request->replay.watches_convergence ||
         preprocess_rule_out(&request->preprocess, "--plot-kind convergence", error);
}

static bool check_clocked_targets(const Cli *cli, const Request *request, GError **error) {
  const GArray *targets = request->replay.targets;
  for (guint i = 0; i < targets->len; i++) {
    const Target *target = &g_array_index(targets, Target, i);
    if (request->commands != NULL && (i > 0 || target->above_best || target->level > 0))
      return error_set(error, ERROR_USAGE, "--solver looks for models, so --target must be 0");
    if (target->above_best && request->replay.seconds > 0 && !cli_given(cli, "cutoff"))
      return error_set(error, ERROR_USAGE, "--target best needs a --cutoff beside --time");
  }
  return true;
}

static bool settle_clock(const Cli *cli, Request *request, GError **error) {
  Replay *replay = &request->replay;
  if (request->commands != NULL && replay->seconds == 0)
    replay->seconds = SOLVER_SECONDS;
  if (replay->seconds > 0 && !cli_given(cli, "cutoff"))
    replay->cutoff = UINT64_MAX;
  if (replay->seconds > 0 && !cli_given(cli, "plot-kind"))
    request->plot_kind = BENCHMARK_PLOT_CACTUS;
  replay->by_clock = replay->seconds > 0 || request->plot_kind >= BENCHMARK_PLOT_CACTUS;
  if (replay->by_clock && replay->watches_convergence)
    return error_set(error, ERROR_USAGE,
                     "--plot-kind convergence would slow the runs that --time or --solver times");
  return check_clocked_targets(cli, request, error);
}

static bool parse(Cli *cli, Request *request, GError **error) {
  Replay *replay = &request->replay;
  const char *targets = "0";
  const Option options[] = {
      {"heuristic", OPTION_LIST, &replay->names, "HEURISTIC",
       "A name, a file, a run folder or an expression; may be repeated", .letter = 'H'},
      {"solver", OPTION_LIST, &request->commands, "NAME=COMMAND",
       .help = "An outside program, with {file} and {seed} in its command; may be repeated"},
      {"runs", OPTION_COUNT, &replay->runs, "N", "Runs per instance (default 10)", .minimum = 1,
       .maximum = REPLAY_MOST_RUNS},
      {"cutoff", OPTION_COUNT, &replay->cutoff, "N",
       "Flips before a run fails (default 500k, and none under a time)", .minimum = 1},
      {"time", OPTION_TIME, &replay->seconds, "T",
       .help = "CPU time before a run fails (default: 60s with --solver, else none)"},
      {"target", OPTION_TEXT, &targets, "N",
       .help = "Broken clauses that count as solved (default 0); or 'best', 'best+N', or a list"},
      {"per-instance", OPTION_FLAG, &replay->per_instance, .help = "One row for each instance"},
      {"runs-out", OPTION_OUTPUT, &request->runs_out, "FILE.csv",
       .help = "Also write every run here"},
      output_file_plot_option(&request->plot_path, "Draw a panel for each set and target"),
      {"plot-kind", OPTION_CHOICE, &request->plot_kind, "KIND",
       "lengths (default), convergence, cactus (default under a time) or scatter",
       .choices = benchmark_plots},
      preprocessing_option(&request->preprocess),
      assignments_start_option(&request->assignments),
      assignments_solution_option(&request->assignments),
      {0},
  };
  const Usage usage = {
      .arguments = "-H HEURISTIC PATH...",
      .fewest = 1,
      .most = SIZE_MAX,
      .shared = SHARED_ALL,
      .options = options,
      .description =
          "Benchmarks heuristics and solvers. A PATH is a CNF file, folder, archive or @LIST.\n\n"
          "  flipsmith replay -H runs/quick -H walksat -H rnovelty:0.68 instances/\n"
          "  flipsmith replay -H tassat --solver 'kissat=kissat {file}' --time 10s instances/"};
  if (!cli_parse(cli, &usage, error))
    return false;
  if (replay->names == NULL && request->commands == NULL)
    return error_set(error, ERROR_USAGE, "replay needs -H HEURISTIC; 'flipsmith show' lists them");
  if (cli_given(cli, "plot-kind") && request->plot_path == NULL)
    return error_set(error, ERROR_USAGE, "--plot-kind needs --plot FILE.svg");
  replay->seed = cli->seed;
  replay->watches_convergence = request->plot_kind == BENCHMARK_PLOT_CONVERGENCE;
  replay->targets = parse_targets(targets, error);
  return replay->targets != NULL && settle_clock(cli, request, error) &&
         settle_preprocessing(request, error);
}

static bool load_contenders(Cli *cli, Request *request, GError **error) {
  request->heuristics = expr_array_new();
  request->solvers = g_ptr_array_new_with_free_func((GDestroyNotify)solver_free);
  for (const char *const *name = request->replay.names; name != NULL && *name != NULL; name++) {
    Expr *heuristic = cli_heuristic(cli, *name, error);
    if (heuristic == NULL)
      return false;
    g_ptr_array_add(request->heuristics, heuristic);
  }
  for (const char *const *text = request->commands; text != NULL && *text != NULL; text++) {
    Solver *solver = solver_new(*text, error);
    if (solver == NULL)
      return false;
    g_ptr_array_add(request->solvers, solver);
  }
  request->replay.heuristics = request->heuristics;
  request->replay.solvers = request->solvers;
  return request->plot_kind != BENCHMARK_PLOT_SCATTER || replay_contenders(&request->replay) > 1 ||
         error_set(error, ERROR_USAGE, "--plot-kind scatter needs two heuristics or solvers");
}

static bool run_with_progress(const Cli *cli, Request *request, const char *label,
                              bool (*step)(Replay *, Search *, const Stop *)) {
  Search *search = request->workload.search;
  g_auto(Progress) progress = progress_start(label, cli->quiet);
  search_set_progress(search, progress_report, &progress);
  const bool complete = step(&request->replay, search, signals_catch());
  search_set_progress(search, NULL, NULL);
  return complete;
}

static bool run_by_clock(const Cli *cli, Replay *replay, GError **error) {
  Progress progress = progress_start("replaying", cli->quiet);
  const Parallel parallel = {(uint32_t)cli->threads, signals_catch(), progress_report, &progress};
  const bool ran = clocked_run(replay, &parallel, error);
  progress_finish(&progress);
  for (size_t i = 0; i < replay->by_set.count; i++) {
    for (Ending ending = ENDING_CRASH; ending <= ENDING_WRONG; ending++) {
      g_autofree char *faults = benchmark_describe_faults(&replay->by_set.benchmarks[i], ending);
      if (faults != NULL)
        cli_warn("%s", faults);
    }
  }
  return ran;
}

static bool is_complete(const ReplayRows *rows) {
  for (size_t i = 0; i < rows->count; i++)
    if (!benchmark_is_complete(&rows->jobs[i]))
      return false;
  return true;
}

static bool write_outputs(Cli *cli, const Request *request, GError **error) {
  const Replay *replay = &request->replay;
  const ReplayRows *sets = &replay->by_set;
  // These two grow with the runs, so they are made only if they are wanted.
  g_autoptr(Table) runs =
      request->runs_out != NULL ? benchmark_runs(sets->benchmarks, sets->count) : NULL;
  g_autoptr(Plot) plot = request->plot_path != NULL
                             ? benchmark_plot(sets->benchmarks, sets->count, request->plot_kind)
                             : NULL;
  output_file_save_csv(cli, request->runs_out, runs);
  output_file_save_plot(cli, request->plot_path, plot);
  const ReplayRows *rows = replay_rows(replay);
  g_autoptr(Table) summary = benchmark_summary(rows->benchmarks, rows->count, replay->per_instance);
  return cli_print_table(cli, summary, error);
}

bool command_replay(Cli *cli, GError **error) {
  g_auto(Request) request = {.replay = {.runs = 10, .cutoff = 500000},
                             .preprocess = PREPROCESS_DEFAULT};
  if (!parse(cli, &request, error) || !load_contenders(cli, &request, error) ||
      !workload_load(&request.workload, cli, &request.assignments, request.preprocess, error))
    return false;
  request.replay.inputs = request.workload.inputs;
  request.replay.sets = request.workload.sets;
  request.replay.problems = request.workload.problems;
  if (!replay_make_room(&request.replay, error))
    return false;
  if (!run_with_progress(cli, &request, "finding the best levels", replay_find_targets))
    return error_set(error, ERROR_INTERRUPTED, "interrupted while finding the best levels");
  if (!request.replay.by_clock)
    run_with_progress(cli, &request, "replaying", replay_run);
  else if (!run_by_clock(cli, &request.replay, error))
    return false;
  return write_outputs(cli, &request, error) &&
         (is_complete(&request.replay.by_set) ||
          error_set(error, ERROR_INTERRUPTED,
                    "interrupted; rows with unfinished runs are left out"));
}
