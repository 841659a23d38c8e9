// flipsmith metrics: measures how heuristics search.
#include "base/error.h"
#include "base/file.h"
#include "cli/commands.h"
#include "cli/output_file.h"
#include "cli/workload.h"
#include "dimacs/instances.h"
#include "lang/parse.h"
#include "report/metrics_study.h"

#include <math.h>

typedef struct {
  const char *const *names, *const *populations;
  uint64_t runs, cutoff, target, lag;
  Recording recording;
  const char *plot_path, *correlations_path;

  GPtrArray *heuristics; // Of Expr.
  GArray *members;       // Of StudyMember, one for each heuristic.
  GStringChunk *texts;
  Workload workload;
} Measuring;

static void measuring_clear(Measuring *m) {
  g_ptr_array_unref(m->heuristics);
  g_array_unref(m->members);
  g_string_chunk_free(m->texts);
  workload_clear(&m->workload);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Measuring, measuring_clear)

static bool parse(Cli *cli, Measuring *m, GError **error) {
  const Option options[] = {
      {"heuristic", OPTION_LIST, &m->names, "HEURISTIC",
       "A name, a file, a run folder or an expression; may be repeated", .letter = 'H'},
      {"population", OPTION_LIST, &m->populations, "RUN",
       .help = "Every heuristic of a run folder's population, or of a file; may be repeated"},
      {"runs", OPTION_COUNT, &m->runs, "N", "Runs per instance (default 10)", .minimum = 1},
      {"cutoff", OPTION_COUNT, &m->cutoff, "N", "Flips before a run fails (default 10k)",
       .minimum = 1},
      {"target", OPTION_COUNT, &m->target, "N", "Broken clauses that count as solved (default 0)",
       .maximum = UINT32_MAX},
      {"lag", OPTION_COUNT, &m->lag, "N", "Steps over which mobility is taken (default 50)",
       .minimum = 1, .maximum = RECORD_MAX_LAG},
      {"skip", OPTION_COUNT, &m->recording.skip, "N",
       .help = "Steps that the mean and spread leave out (default 2.5 a variable, at most half)"},
      {"length", OPTION_COUNT, &m->recording.length, "N",
       "Measure only the first N steps, of the runs that last so long", .minimum = 1},
      output_file_plot_option(&m->plot_path, "Draw each metric against the runs solved"),
      {"correlations", OPTION_OUTPUT, &m->correlations_path, "FILE.csv",
       .help = "Write how each metric goes with the runs solved"},
      {0},
  };
  const Usage usage = {
      .arguments = "-H HEURISTIC PATH...",
      .fewest = 1,
      .most = SIZE_MAX,
      .shared = SHARED_ALL,
      .options = options,
      .description = "Measures depth, mobility, coverage, and the mean and spread of the broken "
                     "clauses.\n\n"
                     "  flipsmith metrics -H walksat -H rnovelty:0.68 instances/\n"
                     "  flipsmith metrics --population runs/quick instances/ --plot metrics.svg"};
  if (!cli_parse(cli, &usage, error))
    return false;
  if (m->names == NULL && m->populations == NULL)
    return error_set(error, ERROR_USAGE, "metrics needs -H HEURISTIC or --population RUN");
  if (m->recording.length > m->cutoff)
    return error_set(error, ERROR_USAGE, "--length cannot be above --cutoff");
  const bool shortened = m->recording.length > 0;
  const uint64_t steps = shortened ? m->recording.length : m->cutoff;
  const char *limit = shortened ? "length" : "cutoff";
  if (cli_given(cli, "lag") && m->lag > steps)
    return error_set(error, ERROR_USAGE, "--lag cannot be above --%s", limit);
  if (cli_given(cli, "skip") && m->recording.skip >= steps)
    return error_set(error, ERROR_USAGE, "--skip must be below --%s", limit);
  m->recording.lag = (uint32_t)m->lag;
  return true;
}

static void add_member(Measuring *m, Expr *heuristic, const char *name, const char *source) {
  const StudyMember member = {g_string_chunk_insert(m->texts, name), source};
  g_ptr_array_add(m->heuristics, heuristic);
  g_array_append_val(m->members, member);
}

static bool load_population(Cli *cli, Measuring *m, const char *argument, GError **error) {
  g_autofree char *path = file_resolve(argument, NULL);
  g_autofree char *file = g_file_test(path, G_FILE_TEST_IS_DIR)
                              ? g_build_filename(path, "population.sexp", NULL)
                              : g_strdup(path);
  const Library *library = cli_library(cli, error);
  g_autoptr(GPtrArray) population =
      library != NULL ? parse_population_file(file, library, error) : NULL;
  if (population == NULL)
    return false;
  for (guint i = 0; i < population->len; i++) {
    g_autofree char *name = g_strdup_printf("%s#%u", argument, i + 1);
    add_member(m, expr_ref(population->pdata[i]), name, argument);
  }
  return population->len > 0 ||
         error_set(error, ERROR_INPUT, "%s: it holds only definitions; give it with -H", file);
}

// Populations come first, so that a figure has the single heuristics on top.
static bool load_heuristics(Cli *cli, Measuring *m, GError **error) {
  for (size_t i = 0; m->populations != NULL && m->populations[i] != NULL; i++)
    if (!load_population(cli, m, m->populations[i], error))
      return false;
  for (size_t i = 0; m->names != NULL && m->names[i] != NULL; i++) {
    Expr *heuristic = cli_heuristic(cli, m->names[i], error);
    if (heuristic == NULL)
      return false;
    add_member(m, heuristic, m->names[i], m->names[i]);
  }
  return true;
}

// In the order of a Study. Also fills in the names of the sets.
static Job *plan(const Measuring *m, uint64_t seed, const char **set_names) {
  const GPtrArray *sets = m->workload.sets;
  Job *jobs = g_new(Job, (size_t)sets->len * m->heuristics->len);
  Problem *const *problems = (Problem *const *)m->workload.problems->pdata;
  for (size_t s = 0; s < sets->len; s++) {
    const InstanceSet *set = sets->pdata[s];
    set_names[s] = set->name;
    for (size_t i = 0; i < m->heuristics->len; i++)
      jobs[s * m->heuristics->len + i] = (Job){.heuristic = m->heuristics->pdata[i],
                                               .problems = problems,
                                               .problem_count = set->formulas->len,
                                               .runs = (uint32_t)m->runs,
                                               .seed = seed,
                                               .cutoff = m->cutoff,
                                               .target = (uint32_t)m->target,
                                               .recording = m->recording};
    problems += set->formulas->len;
  }
  return jobs;
}

static void explain_gaps(const Cli *cli, const Metrics *metrics, size_t count) {
  bool missing = false;
  for (size_t i = 0; i < count; i++)
    missing |= metrics[i].runs > 0 && (isnan(metrics[i].values[METRIC_MOBILITY]) ||
                                       isnan(metrics[i].values[METRIC_MEAN_UNSAT]));
  if (missing)
    cli_note(cli, "a metric is missing where no run lasted long enough for --lag, --skip or "
                  "--length");
}

static bool write_outputs(Cli *cli, const Measuring *m, const Study *study, GError **error) {
  g_autoptr(Plot) plot = study_plot(study);
  g_autoptr(Table) correlations = study_correlations(study);
  g_autoptr(Table) table = study_table(study);
  output_file_save_plot(cli, m->plot_path, plot);
  output_file_save_csv(cli, m->correlations_path, correlations);
  return cli_print_table(cli, table, error);
}

bool command_metrics(Cli *cli, GError **error) {
  g_auto(Measuring) m = {.runs = 10,
                         .cutoff = 10000,
                         .lag = METRICS_DEFAULT_LAG,
                         .recording = METRICS_RECORDING,
                         .heuristics = expr_array_new(),
                         .members = g_array_new(FALSE, FALSE, sizeof(StudyMember)),
                         .texts = g_string_chunk_new(4096)};
  if (!parse(cli, &m, error) || !load_heuristics(cli, &m, error) ||
      !workload_load(&m.workload, cli, error) ||
      !workload_check_runs(&m.workload, m.runs, "runs", error))
    return false;
  const size_t sets = m.workload.sets->len;
  const size_t count = sets * m.heuristics->len;
  g_autofree const char **set_names = g_new(const char *, sets);
  g_autofree Job *jobs = plan(&m, cli->seed, set_names);
  g_autofree Metrics *metrics = g_new(Metrics, count);
  const bool complete = workload_measure(&m.workload, cli, "measuring", jobs, count, metrics);
  explain_gaps(cli, metrics, count);
  const Study study = {&g_array_index(m.members, StudyMember, 0), m.members->len, set_names, sets,
                       metrics};
  return write_outputs(cli, &m, &study, error) &&
         (complete || error_set(error, ERROR_INTERRUPTED,
                                "interrupted; rows with unfinished runs are left out"));
}
