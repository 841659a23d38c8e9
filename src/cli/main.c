// Finds the command, runs it, and turns its outcome into a message and an exit code.
#include "base/error.h"
#include "base/suggest.h"
#include "cli/commands.h"
#include "cli/signals.h"
#include "cluster/worker.h"
#include "engine/run/search.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const char *name;
  bool (*run)(Cli *cli, GError **error);
  const char *summary;
} Command;

static const Command commands[] = {
    {"discover", command_discover, "Breed heuristics for a family of instances"},
    {"report", command_report, "Write the report of a run again, or while it is going"},
    {"replay", command_replay, "Benchmark heuristics on sets of instances"},
    {"solve", command_solve, "Search for a model of one formula"},
    {"metrics", command_metrics, "Measure how heuristics search: depth, mobility, coverage"},
    {"tune", command_tune, "Set the noise of a heuristic without solving anything"},
    {"generate", command_generate, "Write random k-SAT, colouring, regular or parity instances"},
    {"model", command_model, "Set a search beside its Markov simulation and recurrence"},
    {"export", command_export, "Print a heuristic as an s-expression, a solver in C or a graph"},
    {"show", command_show, "List the library, or check one heuristic"},
    {"plateau", command_plateau, "Compare directed and random escapes from plateaus"},
    {"count", command_count, "Estimate the number of models"},
    {NULL, NULL, NULL},
};

static bool print_help(GError **error) {
  g_autoptr(GString) text = g_string_new("Usage: flipsmith COMMAND [OPTION...] [ARGUMENT...]\n\n"
                                         "Discovers local-search heuristics for SAT.\n\n"
                                         "Commands:\n");
  for (const Command *command = commands; command->name != NULL; command++)
    g_string_append_printf(text, "  %-10s %s\n", command->name, command->summary);
  g_string_append(text,
                  "\n'flipsmith COMMAND --help' lists a command's options, and\n"
                  "'flipsmith --version' names the version and the vector instructions in use.\n");
  return cli_print(text->str, error);
}

static bool print_version(GError **error) {
  const char *simd = search_simd_name(error);
  if (simd == NULL)
    return false;
  g_autofree char *text = g_strdup_printf("flipsmith " FLIPSMITH_VERSION " (%s)\n", simd);
  return cli_print(text, error);
}

static const Command *find_command(const char *name, GError **error) {
  Suggestion suggestion = {.word = name};
  for (const Command *command = commands; command->name != NULL; command++) {
    if (strcmp(name, command->name) == 0)
      return command;
    suggestion_offer(&suggestion, command->name);
  }
  suggestion_offer(&suggestion, "--help");
  suggestion_offer(&suggestion, "--version");
  g_autofree char *hint = suggestion_hint(&suggestion);
  if (name[0] == '-' && hint[0] == '\0')
    error_set(error, ERROR_USAGE, "'%s' is no command; options come after the command", name);
  else
    error_set(error, ERROR_USAGE, "unknown %s '%s'%s", name[0] == '-' ? "option" : "command", name,
              hint);
  return NULL;
}

static bool run_command(Cli *cli, GError **error) {
  const Command *command = find_command(cli->line[0], error);
  if (command == NULL)
    return false;
  g_autofree char *program = g_strconcat("flipsmith ", command->name, NULL);
  g_set_prgname(program);
  return command->run(cli, error);
}

static bool asks_for_help(const char *word) {
  return g_strv_contains((const char *const[]){"--help", "-h", "help", NULL}, word);
}

static bool run(Cli *cli, GError **error) {
  char *first = cli->line[0];
  if (first == NULL)
    return error_set(error, ERROR_USAGE, "a command is needed");
  if (strcmp(first, "--version") == 0)
    return print_version(error);
  if (!asks_for_help(first))
    return run_command(cli, error);
  if (cli->line[1] == NULL || cli->line[1][0] == '-' || asks_for_help(cli->line[1]))
    return print_help(error);
  cli->line[0] = cli->line[1];
  cli->line[1] = "--help";
  return run_command(cli, error);
}

static int report(const GError *error) {
  cli_show_error(error);
  const FlipsmithStatus status = context_status_of(error);
  if (status == FLIPSMITH_STATUS_USAGE)
    (void)fprintf(stderr, "Try '%s --help'.\n", g_get_prgname());
  return (int)status;
}

int main(int argc, char **argv) {
  // A closed pipe and a limit on file size then fail the write, which is reported like any other.
  (void)signal(SIGPIPE, SIG_IGN);
  (void)signal(SIGXFSZ, SIG_IGN);
  g_set_prgname("flipsmith");

  g_autoptr(GError) error = NULL;
  g_autoptr(Link) link = link_open(&error);
  if (error != NULL)
    return report(error);
  if (link != NULL && link->rank > 0) {
    signals_ignore();
    worker_serve(link);
    return EXIT_SUCCESS;
  }
  g_autoptr(Cluster) cluster = cluster_new(link);
  g_auto(Cli) cli;
  cli_init(&cli, argv + MIN(argc, 1));
  cli.cluster = cluster;
  run(&cli, &error);
  context_conclude(cli.context, &error);
  cli_show_account(&cli);
  if (error == NULL && (fflush(stdout) != 0 || ferror(stdout)))
    error_from_errno(&error, "standard output", "write");
  return error != NULL ? report(error) : cli.status;
}
