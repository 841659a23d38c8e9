// flipsmith solve: a search on one formula, with the output of the SAT Competition.
#include "analysis/self_tuning.h"
#include "base/error.h"
#include "base/number.h"
#include "base/text.h"
#include "cli/assignments.h"
#include "cli/commands.h"
#include "cli/signals.h"
#include "dimacs/assignment.h"
#include "dimacs/instances.h"
#include "engine/run/tries.h"
#include "formula/units.h"

#include <inttypes.h>

// On larger formulas, the upkeep of clause weights takes more time than they save.
enum { CHAMPION_MAX_VARIABLES = 20000 };

enum { EXIT_SATISFIABLE = 10, EXIT_UNSATISFIABLE = 20, VALUES_LINE_WIDTH = 68 };

typedef struct {
  const char *heuristic, *parameter;
  uint64_t cutoff, target;
  double seconds; // 0 for no limit.
  bool one_run, maxsat, self_tune;
  AssignmentFiles assignments;
} Settings;

static bool parse(Cli *cli, Settings *settings, GError **error) {
  *settings = (Settings){.cutoff = UINT64_MAX};
  const Option options[] = {
      {"heuristic", OPTION_TEXT, &settings->heuristic, "HEURISTIC",
       "A name, a file, a run folder or an expression (default champion-flat; novelty+ "
       "for large formulas; adapt-greedy with --maxsat; soft-greedy for parity clauses and a "
       "start)",
       .letter = 'H'},
      {"cutoff", OPTION_COUNT, &settings->cutoff, "N",
       .help = "Give up after this many flips in all"},
      {"time", OPTION_TIME, &settings->seconds, "T",
       .help = "Give up after this time, such as 90s"},
      {"target", OPTION_COUNT, &settings->target, "N",
       "Stop once at most this many clauses are broken (default 0)", .maximum = UINT32_MAX},
      {"maxsat", OPTION_FLAG, &settings->maxsat,
       .help = "Print each improvement, and the best assignment however the search ends"},
      {"one-run", OPTION_FLAG, &settings->one_run,
       .help = "Never restart, as in exported C; else a small formula gets many tries at once"},
      {"self-tune", OPTION_FLAG, &settings->self_tune,
       .help = "Adjust the noise during the run (default heuristic novelty+)"},
      {"parameter", OPTION_TEXT, &settings->parameter, "NAME",
       .help = "The one that --self-tune adjusts (default noise, or else the first)"},
      assignments_start_option(&settings->assignments),
      assignments_solution_option(&settings->assignments),
      {0},
  };
  const Usage usage = {
      .arguments = "FILE",
      .fewest = 1,
      .most = 1,
      .shared = SHARED_SEED | SHARED_THREADS | SHARED_QUIET | SHARED_LIBRARY | SHARED_IGNORE_HEADER,
      .options = options,
      .description = "Searches for a model of one CNF file; '-' is standard input.\n"
                     "Exits with 10 if satisfiable, 20 if proved unsatisfiable, else 0."};
  if (!cli_parse(cli, &usage, error))
    return false;
  if (settings->self_tune && settings->heuristic == NULL)
    settings->heuristic = "novelty+";
  return settings->parameter == NULL || settings->self_tune ||
         error_set(error, ERROR_USAGE, "--parameter needs --self-tune");
}

// Sets `parameter` for a search that tunes itself, and else `heuristic`.
static bool load_heuristic(Cli *cli, const Settings *settings, Expr **heuristic,
                           OpenParameter **parameter, GError **error) {
  if (!settings->self_tune) {
    *heuristic = cli_heuristic(cli, settings->heuristic, error);
    return *heuristic != NULL;
  }
  const Library *library = cli_library(cli, error);
  *parameter = library != NULL
                   ? parameter_new(library, settings->heuristic, settings->parameter, error)
                   : NULL;
  if (*parameter == NULL)
    return false;
  g_autoptr(GArray) grid = parameter_grid(*parameter);
  return grid->len > 1 || error_set(error, ERROR_INPUT,
                                    "%s: the default of '%s' suggests no range; start from another",
                                    settings->heuristic, parameter_name(*parameter));
}

static const char *default_heuristic(const Settings *settings, const Formula *formula) {
  if (formula->start != NULL && formula->parity_clauses == formula->clauses)
    return "soft-greedy";
  if (settings->maxsat)
    return "adapt-greedy";
  return formula->variables <= CHAMPION_MAX_VARIABLES ? "champion-flat" : "novelty+";
}

static Formula *read_formula(Cli *cli, const Settings *settings, GError **error) {
  g_autoptr(GPtrArray) formulas = instances_read(cli->arguments, &cli->reading, error);
  cli_show_warnings(cli);
  if (formulas != NULL && formulas->len > 1)
    error_set(error, ERROR_INPUT, "%s: holds %u formulas; solve takes one, and replay takes many",
              cli->arguments[0], formulas->len);
  if (formulas == NULL || formulas->len > 1 ||
      !assignments_apply(&settings->assignments, formulas, error))
    return NULL;
  return formula_ref(formulas->pdata[0]);
}

G_GNUC_PRINTF(3, 4)
static bool print_comment(const Cli *cli, GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *printable = text_printable(text);
  g_autofree char *line = g_strconcat("c ", printable, "\n", NULL);
  return cli->quiet || cli_print(line, error);
}

static bool print_values(const uint8_t *values, uint32_t variables, GError **error) {
  g_autoptr(GString) text = g_string_new("v ");
  size_t line_start = 0;
  for (uint32_t variable = 0; variable < variables; variable++) {
    dimacs_append_literal(text, 2 * variable + !values[variable]);
    const bool full = text->len - line_start > VALUES_LINE_WIDTH;
    line_start = full ? text->len + 1 : line_start;
    g_string_append(text, full ? "\nv " : " ");
  }
  g_string_append(text, "0\n");
  return cli_print(text->str, error);
}

static bool print_distance(const Cli *cli, const char *name, const uint8_t *other, const Job *job,
                           GError **error) {
  const uint32_t variables = problem_formula(job->problems[0])->variables;
  return other == NULL || print_comment(cli, error, "Hamming distance from the %s: %u", name,
                                        assignment_distance(job->values, other, variables));
}

// The `o` lines. One thread at a time prints them.
typedef struct {
  uint32_t last;
  Stop *stop;
  GError *failure;
} Costs;

static void print_cost(void *data, G_GNUC_UNUSED uint64_t flips, uint32_t level,
                       G_GNUC_UNUSED uint32_t before) {
  Costs *costs = data;
  char line[16];
  g_snprintf(line, sizeof line, "o %u\n", level);
  if (level < costs->last && costs->failure == NULL && !cli_print(line, &costs->failure))
    atomic_store(&costs->stop->requested, true);
  costs->last = MIN(costs->last, level);
}

typedef struct {
  const Cli *cli;
  const OpenParameter *parameter;
  Costs *costs;
} Tunings;

static void print_tuning(void *data, uint64_t flips, double value) {
  const Tunings *tunings = data;
  Costs *costs = tunings->costs;
  if (costs->failure == NULL &&
      !print_comment(tunings->cli, &costs->failure, "%s %s after %" PRIu64 " flips",
                     parameter_name(tunings->parameter), number_format(value).text, flips))
    atomic_store(&costs->stop->requested, true);
}

static bool print_outcome(Cli *cli, const Formula *formula, const Job *job, Costs *costs,
                          GError **error) {
  const RunResult *result = job->results;
  const bool has_answer = result->solved || job->keeps_best;
  // If the time ran out before the search began, the best assignment is the blank one.
  const uint32_t broken = formula_count_broken(formula, job->values);
  const uint32_t lowest = result->lowest == UINT32_MAX ? broken : result->lowest;
  if (has_answer && broken != lowest)
    return error_set(error, ERROR_INPUT,
                     "%s: internal error: the assignment found breaks %u clauses of the input",
                     formula->name, broken);
  if (has_answer && (broken > 0 || job->keeps_best))
    print_cost(costs, 0, broken, 0);
  if (costs->failure != NULL) {
    g_propagate_error(error, costs->failure);
    return false;
  }
  if (!print_comment(cli, error, "%" PRIu64 " flips in %s s; fewest broken clauses: %u",
                     result->flips, number_format_fixed(job->seconds, 3).text, lowest) ||
      !print_distance(cli, "start", formula->start, job, error) ||
      !print_distance(cli, "known solution", formula->solution, job, error))
    return false;
  cli->status = has_answer && broken == 0 ? EXIT_SATISFIABLE : 0;
  return cli_print(cli->status == EXIT_SATISFIABLE ? "s SATISFIABLE\n" : "s UNKNOWN\n", error) &&
         (!has_answer || print_values(job->values, formula->variables, error));
}

// A level that no assignment can get below, so that a MAX-SAT search may end there.
static uint32_t proved_level(const Formula *formula) {
  const uint32_t empty = units_count_empty_clauses(formula);
  return empty > 0 ? empty : units_conflict(formula);
}

// A formula that is known to be unsatisfiable is still searched if the target may be in reach.
static const char *find_refutation(const Formula *formula, uint64_t target) {
  if (units_count_empty_clauses(formula) > target)
    return "the formula has an empty clause";
  return target == 0 && units_conflict(formula) ? "unit propagation ends in a conflict" : NULL;
}

bool command_solve(Cli *cli, GError **error) {
  const gint64 started = g_get_monotonic_time();
  Settings settings;
  if (!parse(cli, &settings, error))
    return false;
  // A heuristic that was given is checked before the formula, which may take long to read.
  g_autoptr(Expr) heuristic = NULL;
  g_autoptr(OpenParameter) parameter = NULL;
  if (settings.heuristic != NULL && !load_heuristic(cli, &settings, &heuristic, &parameter, error))
    return false;
  g_autoptr(Search) search = cli_search(cli, error);
  g_autoptr(Formula) formula = search != NULL ? read_formula(cli, &settings, error) : NULL;
  if (formula == NULL)
    return false;
  if (settings.heuristic == NULL) {
    settings.heuristic = default_heuristic(&settings, formula);
    if (!load_heuristic(cli, &settings, &heuristic, &parameter, error))
      return false;
  }
  Stop *stop = signals_catch();
  if (settings.seconds > 0)
    stop->deadline = started + (gint64)(settings.seconds * G_USEC_PER_SEC);
  if (!print_comment(cli, error, "%s: %u variables, %u clauses; heuristic %s, seed %" PRIu64,
                     formula->name, formula->variables, formula->clauses, settings.heuristic,
                     cli->seed))
    return false;

  const uint32_t least = settings.maxsat ? proved_level(formula) : 0;
  settings.target = MAX(settings.target, least);
  const char *refutation = find_refutation(formula, settings.target);
  if (refutation != NULL) {
    cli->status = EXIT_UNSATISFIABLE;
    return print_comment(cli, error, "%s", refutation) && cli_print("s UNSATISFIABLE\n", error);
  }

  g_autoptr(Problem) problem = problem_new(formula);
  g_autofree uint8_t *values = g_new0(uint8_t, formula->variables + 1);
  RunResult result = {0};
  Costs costs = {UINT32_MAX, .stop = stop};
  Job job = {.heuristic = heuristic,
             .problems = &problem,
             .problem_count = 1,
             .runs = 1,
             .seed = cli->seed,
             .cutoff = settings.cutoff,
             .target = (uint32_t)settings.target,
             .results = &result,
             .values = values,
             .keeps_best = settings.maxsat,
             .improved = settings.maxsat ? print_cost : NULL,
             .improved_data = &costs};
  if (parameter != NULL)
    self_tuning_run(search, &job, parameter, print_tuning, &(Tunings){cli, parameter, &costs},
                    stop);
  else if (settings.one_run)
    search_run(search, &job, 1, stop);
  else
    tries_run(search, &job, stop);
  return print_outcome(cli, formula, &job, &costs, error);
}
