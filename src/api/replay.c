#include "api/replay.h"

#include "api/list_option.h"
#include "api/output_option.h"
#include "api/preprocessing.h"
#include "base/error.h"
#include "base/number.h"
#include "evaluate/clocked.h"
#include "evaluate/solver.h"

// An outside solver may never give up.
enum { SOLVER_SECONDS = 60 };
enum { USUAL_RUNS = 10, USUAL_CUTOFF = 500000, NO_PLOT_KIND = INT_MAX };

// One run of a handle.
typedef struct {
  FlipsmithContext *context;
  const ReplayOptions *asked;
  Replay replay;
  BenchmarkPlot plot_kind;
  PreprocessKind preprocess;
  GPtrArray *heuristics, *solvers, *sets, *problems, *inputs; // What `replay` borrows.
  Search *search;
} Request;

static void request_clear(Request *request) {
  replay_clear(&request->replay);
  g_clear_pointer(&request->replay.targets, g_array_unref);
  g_clear_pointer(&request->search, search_free);
  g_clear_pointer(&request->heuristics, g_ptr_array_unref);
  g_clear_pointer(&request->solvers, g_ptr_array_unref);
  g_clear_pointer(&request->problems, g_ptr_array_unref);
  g_clear_pointer(&request->inputs, g_ptr_array_unref);
  g_clear_pointer(&request->sets, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static void target_clear(void *target) {
  g_free(((Target *)target)->levels);
}

static bool parse_target(const char *text, Target *target, GError **error) {
  const bool best = g_ascii_strcasecmp(text, "best") == 0;
  target->above_best = best || g_ascii_strncasecmp(text, "best+", 5) == 0;
  uint64_t level = 0;
  if (!best && !number_parse_count(text + (target->above_best ? 5 : 0), &level, NULL))
    return error_set(error, ERROR_USAGE,
                     "--target: '%.60s' is not a number of clauses, 'best' or 'best+N'", text);
  target->level = level;
  if (best)
    g_strlcpy(target->name, "best", sizeof target->name);
  else
    g_snprintf(target->name, sizeof target->name, "%s%" G_GUINT64_FORMAT,
               target->above_best ? "best+" : "", target->level);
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

static bool check_clocked_targets(const Request *request, GError **error) {
  const GArray *targets = request->replay.targets;
  for (guint i = 0; i < targets->len; i++) {
    const Target *target = &g_array_index(targets, Target, i);
    if (request->asked->commands != NULL && (i > 0 || target->above_best || target->level > 0))
      return error_set(error, ERROR_USAGE, "--solver looks for models, so --target must be 0");
    if (target->above_best && request->replay.seconds > 0 && request->asked->cutoff == 0)
      return error_set(error, ERROR_USAGE, "--target best needs a --cutoff beside --time");
  }
  return true;
}

static bool settle_clock(Request *request, GError **error) {
  const ReplayOptions *asked = request->asked;
  Replay *replay = &request->replay;
  replay->seconds =
      asked->commands != NULL && asked->seconds == 0 ? SOLVER_SECONDS : asked->seconds;
  const bool timed = replay->seconds > 0;
  replay->cutoff = asked->cutoff > 0 ? asked->cutoff : timed ? UINT64_MAX : USUAL_CUTOFF;
  request->plot_kind = asked->plot_kind != NO_PLOT_KIND ? asked->plot_kind
                       : timed                          ? BENCHMARK_PLOT_CACTUS
                                                        : BENCHMARK_PLOT_LENGTHS;
  replay->watches_convergence = request->plot_kind == BENCHMARK_PLOT_CONVERGENCE;
  replay->by_clock = timed || request->plot_kind >= BENCHMARK_PLOT_CACTUS;
  if (replay->by_clock && replay->watches_convergence)
    return error_set(error, ERROR_USAGE,
                     "--plot-kind convergence would slow the runs that --time or --solver times");
  return check_clocked_targets(request, error);
}

static bool settle(Request *request, GError **error) {
  const ReplayOptions *asked = request->asked;
  if (asked->names == NULL && asked->commands == NULL)
    return error_set(error, ERROR_USAGE, "replay needs -H HEURISTIC; 'flipsmith show' lists them");
  if (asked->plot_kind != NO_PLOT_KIND && asked->plot_path == NULL)
    return error_set(error, ERROR_USAGE, "--plot-kind needs --plot FILE.svg");
  // Outside solvers get each formula as it is.
  request->preprocess = asked->names != NULL ? asked->preprocess : PREPROCESS_NONE;
  request->replay = (Replay){.names = asked->names,
                             .targets = parse_targets(asked->targets, error),
                             .runs = asked->runs,
                             .seed = request->context->seed,
                             .per_instance = asked->per_instance};
  return request->replay.targets != NULL && settle_clock(request, error) &&
         settle_preprocessing(request, error);
}

static bool load_contenders(Request *request, GError **error) {
  request->heuristics = expr_array_new();
  request->solvers = g_ptr_array_new_with_free_func((GDestroyNotify)solver_free);
  for (const char *const *name = request->replay.names; name != NULL && *name != NULL; name++) {
    Expr *heuristic = context_heuristic(request->context, *name, error);
    if (heuristic == NULL)
      return false;
    g_ptr_array_add(request->heuristics, heuristic);
  }
  for (const char *const *text = request->asked->commands; text != NULL && *text != NULL; text++) {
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

static bool check_weights(const Request *request, GError **error) {
  const char *user = request->solvers->len > 0             ? "--solver"
                     : request->replay.watches_convergence ? "--plot-kind convergence"
                                                           : NULL;
  for (guint i = 0; user != NULL && i < request->inputs->len; i++)
    if (!formula_check_unweighted(request->inputs->pdata[i], user, error))
      return false;
  return true;
}

static bool load_instances(Request *request, const char *const *paths, GError **error) {
  FlipsmithContext *context = request->context;
  GPtrArray *sets = request->sets = instances_read_sets(paths, &context->reading, error);
  if (sets == NULL)
    return false;
  context_tell_warnings(context);
  request->inputs = formula_array_new();
  for (guint i = 0; i < sets->len; i++) {
    const GPtrArray *formulas = ((const InstanceSet *)sets->pdata[i])->formulas;
    for (guint j = 0; j < formulas->len; j++)
      g_ptr_array_add(request->inputs, formula_ref(formulas->pdata[j]));
  }
  if (!check_weights(request, error) ||
      !assignments_load(context, &request->asked->assignments, request->inputs, error))
    return false;
  // Only outside solvers need the formulas as they were before preprocessing.
  if (request->solvers->len == 0)
    g_clear_pointer(&request->inputs, g_ptr_array_unref);
  for (guint i = 0; i < sets->len; i++)
    if (!preprocessing_apply(context, sets->pdata[i], request->preprocess, error))
      return false;
  request->replay.inputs = request->inputs;
  request->replay.sets = sets;
  request->replay.problems = request->problems = replay_problems(sets);
  return true;
}

static bool run_with_progress(Request *request, const char *task,
                              bool (*step)(Replay *, Search *, const Stop *)) {
  const Parallel parallel = context_parallel(request->context, task);
  search_set_progress(request->search, parallel.progress, parallel.progress_data);
  const bool complete = step(&request->replay, request->search, parallel.stop);
  context_set_task(request->context, NULL);
  return complete;
}

static bool run_by_clock(FlipsmithContext *context, Replay *replay, GError **error) {
  const Parallel parallel = context_parallel(context, "replaying");
  const bool ran = clocked_run(replay, &parallel, error);
  context_set_task(context, NULL);
  for (size_t i = 0; i < replay->by_set.count; i++) {
    for (Ending ending = ENDING_CRASH; ending <= ENDING_WRONG; ending++) {
      g_autofree char *faults = benchmark_describe_faults(&replay->by_set.benchmarks[i], ending);
      if (faults != NULL)
        context_warn(context, "%s", faults);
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

// These grow with the runs, so they are made only if they are wanted.
static void save_files(const Request *request) {
  const ReplayRows *sets = &request->replay.by_set;
  if (request->asked->runs_out != NULL) {
    g_autoptr(Table) runs = benchmark_runs(sets->benchmarks, sets->count);
    g_autofree char *csv = table_render(runs, FORMAT_CSV);
    context_save(request->context, request->asked->runs_out, csv);
  }
  if (request->asked->plot_path != NULL) {
    g_autoptr(Plot) plot = benchmark_plot(sets->benchmarks, sets->count, request->plot_kind);
    g_autofree char *svg = plot_render(plot);
    context_save(request->context, request->asked->plot_path, svg);
  }
}

bool api_replay_run(FlipsmithReplay *handle, const char *const *paths, GError **error) {
  FlipsmithContext *context = handle->context;
  g_auto(Request) request = {context, .asked = &handle->asked};
  Replay *replay = &request.replay;
  if (!settle(&request, error) || !load_contenders(&request, error) ||
      !load_instances(&request, paths, error))
    return false;
  request.search = context_search(context, error);
  if (request.search == NULL || !replay_make_room(replay, error))
    return false;
  if (!run_with_progress(&request, "finding the best levels", replay_find_targets))
    return error_set(error, ERROR_INTERRUPTED, "interrupted while finding the best levels");
  if (!replay->by_clock)
    run_with_progress(&request, "replaying", replay_run);
  else if (!run_by_clock(context, replay, error))
    return false;
  save_files(&request);
  const ReplayRows *rows = replay_rows(replay);
  g_autoptr(Table) summary = benchmark_summary(rows->benchmarks, rows->count, replay->per_instance);
  handle->result = table_render(summary, context->format);
  return is_complete(&replay->by_set) ||
         error_set(error, ERROR_INTERRUPTED, "interrupted; rows with unfinished runs are left out");
}

FlipsmithReplay *flipsmith_replay_new(FlipsmithContext *context) {
  FlipsmithReplay *replay = g_new0(FlipsmithReplay, 1);
  replay->context = context;
  ReplayOptions *asked = &replay->asked;
  *asked = (ReplayOptions){.runs = USUAL_RUNS,
                           .targets = "0",
                           .plot_kind = NO_PLOT_KIND,
                           .preprocess = PREPROCESS_DEFAULT};
  const Option options[] = {
      {"heuristic", OPTION_LIST, &asked->names, "HEURISTIC",
       "A name, a file, a run folder or an expression; may be repeated", .letter = 'H'},
      {"solver", OPTION_LIST, &asked->commands, "NAME=COMMAND",
       .help = "An outside program, with {file} and {seed} in its command; may be repeated"},
      {"runs", OPTION_COUNT, &asked->runs, "N", "Runs per instance (default 10)", .minimum = 1,
       .maximum = REPLAY_MOST_RUNS},
      {"cutoff", OPTION_COUNT, &asked->cutoff, "N",
       "Flips before a run fails (default 500k, and none under a time)", .minimum = 1},
      {"time", OPTION_TIME, &asked->seconds, "T",
       .help = "CPU time before a run fails (default: 60s with --solver, else none)"},
      {"target", OPTION_TEXT, &asked->targets, "N",
       .help = "Broken clauses, or a cost, that count as solved (default 0); or 'best', 'best+N', "
               "or a list"},
      {"per-instance", OPTION_FLAG, &asked->per_instance, .help = "One row for each instance"},
      {"runs-out", OPTION_OUTPUT, &asked->runs_out, "FILE.csv",
       .help = "Also write every run here"},
      output_file_plot_option(&asked->plot_path, "Draw a panel for each set and target"),
      {"plot-kind", OPTION_CHOICE, &asked->plot_kind, "KIND",
       "lengths (default), convergence, cactus (default under a time) or scatter",
       .choices = benchmark_plots},
      preprocessing_option(&asked->preprocess),
      assignments_start_option(&asked->assignments),
      assignments_solution_option(&asked->assignments),
      {0},
  };
  replay->options = option_set_new(options);
  return replay;
}

void flipsmith_replay_free(FlipsmithReplay *replay) {
  if (replay == NULL)
    return;
  option_set_free(replay->options);
  g_free(replay->result);
  g_free(replay);
}

FlipsmithStatus flipsmith_replay_set(FlipsmithReplay *replay, const char *option,
                                     const char *value) {
  return context_assign(replay->context, replay->options, option, value);
}

FlipsmithStatus flipsmith_replay_run(FlipsmithReplay *replay, const char *const *paths) {
  GError *error = NULL;
  g_clear_pointer(&replay->result, g_free);
  context_begin(replay->context);
  if (paths == NULL || paths[0] == NULL)
    error_set(&error, ERROR_USAGE, "replay needs the path of some instances");
  else if (output_file_check_all(option_set_list(replay->options), &error))
    api_replay_run(replay, paths, &error);
  return context_end(replay->context, error);
}

const char *flipsmith_replay_result(const FlipsmithReplay *replay) {
  return replay->result;
}
