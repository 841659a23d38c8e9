// flipsmith solve: a search on one formula, with the output of the SAT Competition or the MaxSAT
// Evaluation.
#include "solve/solve.h"
#include "base/error.h"
#include "base/number.h"
#include "base/text.h"
#include "cli/assignments.h"
#include "cli/commands.h"
#include "cli/output_file.h"
#include "cli/preprocessing.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "dimacs/assignment.h"
#include "dimacs/instances.h"
#include "formula/builder.h"
#include "lang/print.h"

#include <inttypes.h>

enum { EXIT_SATISFIABLE = 10, EXIT_UNSATISFIABLE = 20, EXIT_OPTIMUM = 30, VALUES_LINE_WIDTH = 68 };

// In microseconds. A small file is read whole, and its errors are shown, however short the time.
enum { LEAST_READING_TIME = 500000 };

static const char UNKNOWN[] = "s UNKNOWN\n";

typedef struct {
  const char *heuristic, *parameter, *save;
  SolveSettings solve;
  double seconds; // 0 for no limit.
  bool self_tune, local_only, evaluation;
  AssignmentFiles assignments;
  PreprocessKind preprocess;
} Settings;

// The environment can take parts out of the portfolio, to measure what they are worth.
static bool choose_parts(Settings *settings, GError **error) {
  unsigned *without = &settings->solve.without;
  *without |= settings->local_only ? PART_CDCL : 0;
  *without |= settings->preprocess != PREPROCESS_DEFAULT ? PART_ELIMINATION : 0;
  const char *part = g_getenv("FLIPSMITH_SOLVE_WITHOUT");
  if (g_strcmp0(part, "race") == 0)
    *without |= PART_RACE | PART_ELIMINATION;
  else if (g_strcmp0(part, "learning") == 0)
    *without |= PART_LEARNING;
  else if (part != NULL && *part != '\0')
    return error_set(error, ERROR_INPUT, "FLIPSMITH_SOLVE_WITHOUT: '%s' is not race or learning",
                     part);
  return true;
}

static bool parse(Cli *cli, Settings *settings, GError **error) {
  *settings = (Settings){.solve.cutoff = UINT64_MAX, .preprocess = PREPROCESS_DEFAULT};
  const Option options[] = {
      {"heuristic", OPTION_TEXT, &settings->heuristic, "HEURISTIC",
       "A name, a file, a run folder or an expression (default: race and tune a portfolio)",
       .letter = 'H'},
      {"local-only", OPTION_FLAG, &settings->local_only,
       .help = "Leave CDCL search out of the portfolio"},
      {"save", OPTION_OUTPUT, &settings->save, "FILE.sexp",
       .help = "Keep the heuristic that won, or that led at the end"},
      {"cutoff", OPTION_COUNT, &settings->solve.cutoff, "N",
       .help = "Give up after this many flips in all"},
      {"time", OPTION_TIME, &settings->seconds, "T",
       .help = "Give up after this time, such as 90s"},
      {"target", OPTION_COUNT, &settings->solve.target, "N",
       .help = "Stop once at most this many clauses are broken, or at this cost (default 0)"},
      {"maxsat", OPTION_FLAG, &settings->solve.maxsat,
       .help = "Print improvements, and the best assignment however the search ends"},
      {"evaluation", OPTION_FLAG, &settings->evaluation,
       .help = "Take CNF as WCNF in which each clause weighs 1, and answer as for that"},
      {"one-run", OPTION_FLAG, &settings->solve.one_run,
       .help = "One run of one heuristic, without restarts, as in exported C"},
      {"self-tune", OPTION_FLAG, &settings->self_tune,
       .help = "Adjust the noise during the run (default heuristic novelty+)"},
      {"parameter", OPTION_TEXT, &settings->parameter, "NAME",
       .help = "The one that --self-tune adjusts (default noise, or else the first)"},
      preprocessing_option(&settings->preprocess),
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
      .description =
          "Searches for a model of one CNF or KNF file, or the lowest cost of WCNF; '-' is\n"
          "standard input. Exits with 10 if satisfiable, 20 if proved unsatisfiable, 30 if a\n"
          "cost is proved optimal, else 0."};
  if (!cli_parse(cli, &usage, error))
    return false;
  if (settings->self_tune && settings->heuristic == NULL)
    settings->heuristic = "novelty+";
  if (settings->parameter != NULL && !settings->self_tune)
    return error_set(error, ERROR_USAGE, "--parameter needs --self-tune");
  if (settings->save != NULL && settings->self_tune)
    return error_set(error, ERROR_USAGE, "--save cannot go with --self-tune; see 'tune'");
  return choose_parts(settings, error);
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

static Formula *read_formula(Cli *cli, const Settings *settings, GError **error) {
  g_autoptr(GPtrArray) formulas = instances_read(cli->arguments, &cli->reading, error);
  cli_show_warnings(cli);
  if (formulas != NULL && formulas->len > 1)
    error_set(error, ERROR_INPUT, "%s: holds %u formulas; solve takes one, and replay takes many",
              cli->arguments[0], formulas->len);
  if (formulas == NULL || formulas->len > 1 ||
      !assignments_apply(&settings->assignments, formulas, error))
    return NULL;
  Formula *formula = formulas->pdata[0];
  if (!settings->evaluation || formula_is_weighted(formula))
    return formula_ref(formula);
  return formula_check_ordinary(formula, "--evaluation", error) ? formula_soften(formula) : NULL;
}

// Preprocessing keeps the costs of a weighted formula, but not the broken clauses of another.
static bool settle_preprocessing(Settings *settings, const Formula *formula, GError **error) {
  const SolveSettings *solve = &settings->solve;
  return formula_is_weighted(formula) || !(solve->maxsat || solve->target > 0) ||
         preprocess_rule_out(&settings->preprocess,
                             solve->maxsat ? "--maxsat" : "a --target above 0", error);
}

G_GNUC_PRINTF(3, 4)
static bool print_remark(const Cli *cli, GError **error, const char *format, ...) {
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

static bool print_bits(const uint8_t *values, uint32_t variables, GError **error) {
  g_autoptr(GString) text = g_string_new("v ");
  for (uint32_t variable = 0; variable < variables; variable++)
    g_string_append_c(text, values[variable] ? '1' : '0');
  g_string_append_c(text, '\n');
  return cli_print(text->str, error);
}

static bool print_distance(const Cli *cli, const char *name, const uint8_t *from, const uint8_t *to,
                           uint32_t variables, GError **error) {
  return from == NULL || print_remark(cli, error, "Hamming distance from the %s: %u", name,
                                      assignment_distance(from, to, variables));
}

static bool print_preprocessing(const Cli *cli, const Preprocessed *result, GError **error) {
  if (result->obstacle != NULL)
    return print_remark(cli, error, "no preprocessing, as %s", result->obstacle);
  if (result->outcome == PREPROCESSED_SOLVED)
    return print_remark(cli, error, "preprocessing solves the formula");
  if (result->outcome == PREPROCESSED_STOPPED)
    return print_remark(cli, error, "preprocessing was cut short");
  return result->outcome != PREPROCESSED_SIMPLIFIED ||
         print_remark(cli, error, "preprocessing leaves %u variables, %u clauses",
                      result->formula->variables, result->formula->clauses);
}

// What is printed during the search, by one thread at a time.
typedef struct {
  const Cli *cli;
  const OpenParameter *parameter;
  Stop *stop;
  uint64_t last_cost;
  GError *failure;
  Progress progress;
} Commentary;

static void print_cost(void *data, G_GNUC_UNUSED uint64_t flips, uint64_t cost,
                       G_GNUC_UNUSED uint64_t before) {
  Commentary *so_far = data;
  char line[32];
  g_snprintf(line, sizeof line, "o %" PRIu64 "\n", cost);
  if (so_far->progress.visible)
    progress_erase();
  if (cost < so_far->last_cost && so_far->failure == NULL && !cli_print(line, &so_far->failure))
    atomic_store(&so_far->stop->requested, true);
  so_far->last_cost = MIN(so_far->last_cost, cost);
}

static void print_tuning(void *data, uint64_t flips, double value) {
  Commentary *so_far = data;
  if (so_far->failure == NULL &&
      !print_remark(so_far->cli, &so_far->failure, "%s %s after %" PRIu64 " flips",
                    parameter_name(so_far->parameter), number_format(value).text, flips))
    atomic_store(&so_far->stop->requested, true);
}

static char *describe(const Leader *leader) {
  static const char *const origins[] = {
      [ORIGIN_LIBRARY] = "", [ORIGIN_TUNED] = "a tuned ", [ORIGIN_BRED] = "a descendant of "};
  return g_strconcat(origins[leader->origin], leader->name,
                     leader->eliminated ? ", after full preprocessing" : "", NULL);
}

static void show_progress(void *data, const Leader *leader, uint32_t lowest, uint64_t cost) {
  Commentary *so_far = data;
  if (!so_far->progress.visible)
    return;
  g_autofree char *name = describe(leader);
  g_autofree char *printable = text_printable(name);
  g_autofree char *detail =
      lowest == 0 ? g_strdup_printf("cost %" PRIu64 "; leading: %s", cost, printable)
                  : g_strdup_printf("fewest broken %u; leading: %s", lowest, printable);
  progress_update(&so_far->progress, PROGRESS_ENDLESS, detail);
}

static bool print_finder(const Cli *cli, const Answer *answer, GError **error) {
  static const char *const finders[] = {[FINDER_CDCL] = "found by CDCL search",
                                        [FINDER_PREPROCESSING] = "found by preprocessing",
                                        [FINDER_START] = "nothing better than the start was found"};
  if (answer->finder != FINDER_LOCAL)
    return print_remark(cli, error, "%s", finders[answer->finder]);
  const Leader *leader = &answer->leader;
  if (leader->heuristic == NULL)
    return true;
  g_autofree char *name = describe(leader);
  g_autofree char *text = print_line(leader->heuristic);
  return print_remark(cli, error, "%s %s",
                      answer->found ? "found by local search with" : "leading at the end:", name) &&
         (leader->origin == ORIGIN_LIBRARY || print_remark(cli, error, "%s", text));
}

static void save(Cli *cli, const char *path, const Formula *formula, const Leader *leader) {
  if (leader->heuristic == NULL) {
    cli_warn("%s: not written, as no local search was needed or begun", path);
    return;
  }
  g_autofree char *name = describe(leader);
  g_autofree char *note = g_strdup_printf("From solve on %s: %s.", formula->name, name);
  g_autofree char *comment = print_comment(note);
  g_autofree char *expression = print_pretty(leader->heuristic);
  g_autofree char *text = g_strconcat(comment, "\n", expression, "\n", NULL);
  output_file_save_text(cli, path, text);
}

static bool print_weighted(Cli *cli, const Answer *answer, uint32_t variables, GError **error) {
  if (!answer->found)
    return cli_print(UNKNOWN, error);
  cli->status = answer->optimal ? EXIT_OPTIMUM : EXIT_SATISFIABLE;
  return print_remark(cli, error, "no cost is below %" PRIu64, answer->bound) &&
         cli_print(answer->optimal ? "s OPTIMUM FOUND\n" : "s SATISFIABLE\n", error) &&
         print_bits(answer->values, variables, error);
}

static bool print_answer(Cli *cli, const Formula *formula, const Answer *answer, bool by_portfolio,
                         GError **error) {
  if (answer->refutation != NULL) {
    cli->status = EXIT_UNSATISFIABLE;
    return print_remark(cli, error, "%s", answer->refutation) &&
           cli_print("s UNSATISFIABLE\n", error);
  }
  const uint32_t variables = formula->variables;
  if (!print_remark(cli, error, "%" PRIu64 " flips in %s s; fewest broken %sclauses: %u",
                    answer->flips, number_format_fixed(answer->seconds, 3).text,
                    formula_is_weighted(formula) ? "hard " : "", answer->lowest) ||
      (by_portfolio && !print_finder(cli, answer, error)) ||
      !print_distance(cli, "start", formula->start, answer->values, variables, error) ||
      !print_distance(cli, "known solution", formula->solution, answer->values, variables, error))
    return false;
  if (formula_is_weighted(formula))
    return print_weighted(cli, answer, variables, error);
  cli->status = answer->found && answer->lowest == 0 ? EXIT_SATISFIABLE : 0;
  return cli_print(cli->status == EXIT_SATISFIABLE ? "s SATISFIABLE\n" : UNKNOWN, error) &&
         (!answer->found || print_values(answer->values, variables, error));
}

static bool solve_and_print(Cli *cli, Search *search, const Preprocessed *preprocessed,
                            const Settings *given, Stop *stop, GError **error) {
  SolveSettings settings = given->solve;
  Commentary commentary = {cli, settings.parameter, stop, .last_cost = COST_INFEASIBLE,
                           .progress = progress_start("searching", cli->quiet)};
  settings.maxsat |= formula_is_weighted(preprocessed->input);
  settings.name = given->heuristic;
  settings.seed = cli->seed;
  settings.threads = (uint32_t)cli->threads;
  settings.progress = show_progress;
  settings.improved = settings.maxsat ? print_cost : NULL;
  settings.tuned = print_tuning;
  settings.data = &commentary;
  g_auto(Answer) answer = {0};
  const bool sound = solve_formula(search, preprocessed, &settings, stop, &answer, error);
  progress_finish(&commentary.progress);
  if (!sound)
    return false;
  if (given->save != NULL)
    save(cli, given->save, preprocessed->input, &answer.leader);
  if (answer.found && (answer.lowest > 0 || settings.maxsat))
    print_cost(&commentary, 0, answer.cost, 0);
  if (commentary.failure == NULL)
    return print_answer(cli, preprocessed->input, &answer, given->heuristic == NULL, error);
  g_propagate_error(error, commentary.failure);
  return false;
}

bool command_solve(Cli *cli, GError **error) {
  const gint64 started = g_get_monotonic_time();
  Settings settings;
  if (!parse(cli, &settings, error))
    return false;
  const gint64 time = (gint64)(settings.seconds * G_USEC_PER_SEC);
  signals_begin_early_answer(UNKNOWN, settings.seconds > 0 ? MAX(time, LEAST_READING_TIME) : 0);
  // A heuristic that was given is checked before the formula, which may take long to read.
  g_autoptr(Expr) heuristic = NULL;
  g_autoptr(OpenParameter) parameter = NULL;
  const bool loaded = settings.heuristic != NULL
                          ? load_heuristic(cli, &settings, &heuristic, &parameter, error)
                          : cli_library(cli, error) != NULL;
  g_autoptr(Search) search = loaded ? cli_search(cli, error) : NULL;
  g_autoptr(Formula) formula = search != NULL ? read_formula(cli, &settings, error) : NULL;
  signals_end_early_answer();
  if (formula == NULL || !settle_preprocessing(&settings, formula, error))
    return false;
  Stop *stop = signals_catch();
  if (settings.seconds > 0)
    stop->deadline = started + time;
  g_autoptr(Preprocessed) preprocessed = preprocess_run(formula, settings.preprocess, stop, error);
  if (preprocessed == NULL)
    return false;
  if (settings.heuristic == NULL) {
    settings.heuristic = solve_default_heuristic(preprocessed->formula, &settings.solve);
    if (settings.heuristic != NULL &&
        !load_heuristic(cli, &settings, &heuristic, &parameter, error))
      return false;
  }
  settings.solve.heuristic = heuristic;
  settings.solve.parameter = parameter;
  settings.solve.library = cli->library;
  const bool named = settings.heuristic != NULL;
  return print_remark(cli, error, "%s: %u variables, %u clauses; %s%s, seed %" PRIu64,
                      formula->name, formula->variables, formula->clauses,
                      named ? "heuristic " : "a portfolio", named ? settings.heuristic : "",
                      cli->seed) &&
         print_preprocessing(cli, preprocessed, error) &&
         solve_and_print(cli, search, preprocessed, &settings, stop, error);
}
