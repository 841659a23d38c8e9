#include "evaluate/solver.h"

#include "base/error.h"
#include "base/process.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

enum { EXIT_SATISFIABLE = 10, EXIT_UNSATISFIABLE = 20 };

static const char FILE_MARK[] = "{file}";
static const char SEED_MARK[] = "{seed}";

Solver *solver_new(const char *text, GError **error) {
  const char *equals = strchr(text, '=');
  g_auto(GStrv) words = NULL;
  g_autoptr(GError) failure = NULL;
  if (equals == NULL || equals == text || strstr(equals, FILE_MARK) == NULL) {
    error_set(error, ERROR_USAGE, "--solver: write '%.60s' as 'NAME=COMMAND {file} {seed}'", text);
    return NULL;
  }
  g_autofree char *name = g_strndup(text, (size_t)(equals - text));
  if (!g_shell_parse_argv(equals + 1, NULL, &words, &failure)) {
    error_set(error, ERROR_USAGE, "--solver %s: %s", name, failure->message);
    return NULL;
  }
  char *program = g_find_program_in_path(words[0]);
  if (program == NULL) {
    error_set(error, ERROR_INPUT, "--solver %s: '%s' is not a program that can be run", name,
              words[0]);
    return NULL;
  }
  Solver *solver = g_new(Solver, 1);
  *solver = (Solver){g_steal_pointer(&name), program, g_steal_pointer(&words)};
  return solver;
}

void solver_free(Solver *solver) {
  g_free(solver->name);
  g_free(solver->program);
  g_strfreev(solver->words);
  g_free(solver);
}

static GStrv fill_in(const Solver *solver, const char *path, uint32_t seed) {
  g_autofree char *number = g_strdup_printf("%u", seed);
  GStrv words = g_strdupv(solver->words);
  for (char **word = words; *word != NULL; word++) {
    GString *text = g_string_new(*word);
    g_string_replace(text, SEED_MARK, number, 0);
    g_string_replace(text, FILE_MARK, path, 0);
    g_free(*word);
    *word = g_string_free(text, FALSE);
  }
  return words;
}

// What a solver printed.
typedef struct {
  bool satisfiable, unsatisfiable, has_values;
  uint8_t *values;   // False where it named none.
  uint8_t *named;    // For each variable, whether it named a value.
  const char *fault; // Why the values are no assignment, or NULL.
} Claim;

static void read_values(Claim *claim, const char *text, uint32_t variables) {
  claim->has_values = true;
  for (char *end = NULL; *(text += strspn(text, " \t\r\n")) != '\0'; text = end) {
    const gint64 literal = g_ascii_strtoll(text, &end, 10);
    if (end == text || literal > variables || literal < -(gint64)variables) {
      claim->fault = "its model has a word that is no literal of the formula";
      return;
    }
    if (literal == 0)
      continue;
    const size_t variable = (size_t)ABS(literal) - 1;
    if (claim->named[variable] && claim->values[variable] != (literal > 0))
      claim->fault = "its model gives a variable both values";
    claim->named[variable] = true;
    claim->values[variable] = literal > 0;
  }
}

static void read_claim(Claim *claim, FILE *output, uint32_t variables) {
  char *line = NULL;
  size_t room = 0;
  while (getline(&line, &room, output) >= 0) {
    claim->satisfiable |= g_str_has_prefix(line, "s SATISFIABLE");
    claim->unsatisfiable |= g_str_has_prefix(line, "s UNSATISFIABLE");
    if (line[0] == 'v' && g_ascii_isspace(line[1]))
      read_values(claim, line + 1, variables);
  }
  free(line);
}

G_GNUC_PRINTF(3, 4) static void blame(Timing *timing, Ending ending, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_vsnprintf(timing->cause, sizeof timing->cause, format, arguments);
  va_end(arguments);
  timing->ending = ending;
}

// Some solvers print their best assignment when they give up, which claims nothing.
static void judge(Timing *timing, const Claim *claim, const Formula *formula,
                  const Process *process) {
  const int status = process->status;
  const char *colon = process->complaint[0] != '\0' ? ": " : "";
  const int code = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  const uint32_t broken = formula_count_broken(formula, claim->values);
  const bool claims_model = claim->satisfiable || code == EXIT_SATISFIABLE;
  if (WIFSIGNALED(status))
    blame(timing, ENDING_CRASH, "it was killed by signal %d%s%s", WTERMSIG(status), colon,
          process->complaint);
  else if ((claim->has_values || claims_model) && claim->fault == NULL && broken == 0)
    timing->ending = ENDING_SOLVED;
  else if (claims_model && !claim->has_values)
    blame(timing, ENDING_WRONG, "it printed no model in 'v' lines");
  else if (claims_model && claim->fault != NULL)
    blame(timing, ENDING_WRONG, "%s", claim->fault);
  else if (claims_model)
    blame(timing, ENDING_WRONG, "its model breaks %u of the clauses", broken);
  else if (claim->unsatisfiable || code == EXIT_UNSATISFIABLE)
    timing->ending = ENDING_UNSATISFIABLE;
  else if (code != 0)
    blame(timing, ENDING_CRASH, "it exited with %d%s%s", code, colon, process->complaint);
  else
    timing->ending = ENDING_UNKNOWN;
}

Timing solver_run(const Solver *solver, const Formula *formula, const char *path, uint32_t seed,
                  double seconds, const Stop *stop) {
  g_auto(GStrv) words = fill_in(solver, path, seed);
  Process process = {0};
  Timing timing = {0};
  if (!process_run(&process, solver->program, words, seconds, stop)) {
    blame(&timing, ENDING_CRASH, "it could not start: %s", g_strerror(errno));
    return timing;
  }
  timing.seconds = process.seconds;
  if (process.out_of_time) {
    timing.ending = ENDING_TIMEOUT;
  } else if (!process.stopped) {
    g_autofree uint8_t *values = g_malloc0(2 * ((size_t)formula->variables + 1));
    Claim claim = {.values = values, .named = values + formula->variables + 1};
    read_claim(&claim, process.output, formula->variables);
    judge(&timing, &claim, formula, &process);
  }
  (void)fclose(process.output);
  return timing;
}
