// flipsmith solve: a search on one formula, with the output of the SAT Competition or the MaxSAT
// Evaluation.
#include "api/assignments.h"
#include "api/solving.h"
#include "base/number.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/signals.h"
#include "formula/builder.h"
#include "lang/print.h"

#include <inttypes.h>

enum { EXIT_SATISFIABLE = 10, EXIT_UNSATISFIABLE = 20, EXIT_OPTIMUM = 30, VALUES_LINE_WIDTH = 68 };

// In microseconds. A small file is read whole, and its errors are shown, however short the time.
enum { LEAST_READING_TIME = 500000 };

static const char UNKNOWN[] = "s UNKNOWN\n";

// The options that the library's solver lacks.
typedef struct {
  bool evaluation;
  AssignmentFiles assignments;
} Settings;

static bool parse(Cli *cli, SolvingOptions *asked, Settings *settings, GError **error) {
  const Option own[] = {
      {"evaluation", OPTION_FLAG, &settings->evaluation,
       .help = "Take CNF as WCNF in which each clause weighs 1, and answer as for that"},
      assignments_start_option(&settings->assignments),
      assignments_solution_option(&settings->assignments),
      {0},
  };
  g_autoptr(OptionSet) shared = solving_options(asked);
  g_autoptr(GArray) options = option_lists_join(option_set_list(shared), own);
  const Usage usage = {
      .arguments = "FILE",
      .fewest = 1,
      .most = 1,
      .shared = SHARED_SEED | SHARED_THREADS | SHARED_QUIET | SHARED_LIBRARY | SHARED_IGNORE_HEADER,
      .options = &g_array_index(options, Option, 0),
      .description =
          "Searches for a model of one CNF or KNF file, or the lowest cost of WCNF; '-' is\n"
          "standard input. Exits with 10 if satisfiable, 20 if proved unsatisfiable, 30 if a\n"
          "cost is proved optimal, else 0."};
  return cli_parse(cli, &usage, error);
}

static Formula *read_formula(Cli *cli, const Settings *settings, GError **error) {
  Formula *formula = solving_read(cli->context, cli->arguments[0], error);
  if (formula == NULL)
    return NULL;
  g_autoptr(GPtrArray) formulas = formula_array_new();
  g_ptr_array_add(formulas, formula);
  if (!assignments_load(cli->context, &settings->assignments, formulas, error))
    return NULL;
  if (!settings->evaluation || formula_is_weighted(formula))
    return formula_ref(formula);
  return formula_check_ordinary(formula, "--evaluation", error) ? formula_soften(formula) : NULL;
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
  const Solving *solving;
  GError *failure;
} Commentary;

static void print_cost(void *data, uint64_t cost) {
  Commentary *so_far = data;
  char line[32];
  g_snprintf(line, sizeof line, "o %" PRIu64 "\n", cost);
  if (so_far->cli->progress.visible)
    progress_erase();
  if (so_far->failure == NULL && !cli_print(line, &so_far->failure))
    atomic_store(&so_far->solving->stop->requested, true);
}

static void print_tuning(void *data, uint64_t flips, double value) {
  Commentary *so_far = data;
  if (so_far->failure == NULL &&
      !print_remark(so_far->cli, &so_far->failure, "%s %s after %" PRIu64 " flips",
                    parameter_name(so_far->solving->parameter), number_format(value).text, flips))
    atomic_store(&so_far->solving->stop->requested, true);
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
  g_autofree char *name = solving_describe(leader);
  g_autofree char *text = print_line(leader->heuristic);
  return print_remark(cli, error, "%s %s",
                      answer->found ? "found by local search with" : "leading at the end:", name) &&
         (leader->origin == ORIGIN_LIBRARY || print_remark(cli, error, "%s", text));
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

static bool search_and_print(Cli *cli, Solving *solving, GError **error) {
  const Formula *formula = solving->preprocessed->input;
  const char *heuristic = solving->asked.heuristic;
  const bool named = heuristic != NULL;
  if (!print_remark(cli, error, "%s: %u variables, %u clauses; %s%s, seed %" PRIu64, formula->name,
                    formula->variables, formula->clauses, named ? "heuristic " : "a portfolio",
                    named ? heuristic : "", cli->seed) ||
      !print_preprocessing(cli, solving->preprocessed, error))
    return false;
  Commentary commentary = {cli, .solving = solving};
  solving->improved = print_cost;
  solving->tuned = print_tuning;
  solving->data = &commentary;
  const bool sound = solving_search(solving, error);
  if (commentary.failure == NULL)
    return sound && print_answer(cli, formula, &solving->answer, !named, error);
  g_propagate_error(sound ? error : NULL, commentary.failure);
  return false;
}

bool command_solve(Cli *cli, GError **error) {
  g_auto(Solving) solving = {.context = cli->context};
  Settings settings = {0};
  if (!parse(cli, &solving.asked, &settings, error))
    return false;
  const gint64 time = (gint64)(solving.asked.seconds * G_USEC_PER_SEC);
  signals_begin_early_answer(UNKNOWN,
                             solving.asked.seconds > 0 ? MAX(time, LEAST_READING_TIME) : 0);
  // A heuristic that was given is checked before the formula, which may take long to read.
  g_autoptr(Formula) formula =
      solving_begin(&solving, error) ? read_formula(cli, &settings, error) : NULL;
  signals_end_early_answer();
  return formula != NULL && solving_preprocess(&solving, formula, error) &&
         search_and_print(cli, &solving, error);
}
