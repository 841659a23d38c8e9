// What every command shares: its command line, the common options, and output. A command reads
//
//   uint64_t runs = 10;
//   const Option options[] = {{"runs", OPTION_COUNT, &runs, "N", "Runs (default 10)"}, {0}};
//   const Usage usage = {"PATH...", 1, SIZE_MAX, SHARED_SEED | SHARED_QUIET, options, "Text."};
//   if (!cli_parse(cli, &usage, error))
//     return false;
//
// with designated initializers. main() prints the error and picks the exit code.
#pragma once

#include "api/context.h"
#include "cli/progress.h"
#include "cluster/cluster.h"

// All but --quiet are the context's, in its order.
typedef enum {
  SHARED_SEED = 1,
  SHARED_THREADS = 2,
  SHARED_FORMAT = 4, // table, csv or json.
  SHARED_LIBRARY = 8,
  SHARED_IGNORE_HEADER = 16, // For commands that read CNF.
  SHARED_QUIET = 32,
  SHARED_ALL = 63,
} SharedOptions;

typedef struct {
  const char *arguments; // For the help, such as "HEURISTIC".
  size_t fewest, most;   // How many arguments there may be.
  unsigned shared;       // SharedOptions.
  const Option *options; // May be NULL.
  const char *description;
} Usage;

typedef struct {
  char **line;               // From the command's name on, ending with NULL.
  Cluster *cluster;          // NULL unless MPI launched this process.
  FlipsmithContext *context; // It prints its messages, draws its progress, and stops at a signal.

  // Set by cli_parse().
  const char *const *arguments; // What is not an option, ending with NULL.
  size_t argument_count;
  uint64_t seed;
  uint64_t threads; // From 1 to 1,024.
  TableFormat format;
  bool quiet;
  ReadOptions reading; // Pass it to cnf, then call cli_show_warnings().

  int status; // The exit code if the command succeeds: 0, unless it sets another.

  GHashTable *given;      // See option_words_sort().
  const Library *library; // Once cli_library() has loaded it.
  Progress progress;      // Of the context's task.
} Cli;

void cli_init(Cli *cli, char **line);
void cli_clear(Cli *cli);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cli, cli_clear)

// Returns false if the command should end: with an error, or without one after --help.
bool cli_parse(Cli *cli, const Usage *usage, GError **error);

// Whether the option with this name, shared or not, was on the command line.
bool cli_given(const Cli *cli, const char *name);

// The library with the user's folders, loaded on first use. It belongs to `cli`.
const Library *cli_library(Cli *cli, GError **error);

// The heuristic that a HEURISTIC argument stands for. The caller owns it.
Expr *cli_heuristic(Cli *cli, const char *argument, GError **error);

// The engine, on --threads threads and on the other ranks, if there are any. The caller owns it.
Search *cli_search(Cli *cli, GError **error);

// Write to standard output at once, and fail on a closed pipe or a full disk.
bool cli_print(const char *text, GError **error);
bool cli_print_table(const Cli *cli, const Table *table, GError **error);

// One line on standard error. --quiet silences notes, but not warnings.
void cli_note(const Cli *cli, const char *format, ...) G_GNUC_PRINTF(2, 3);
void cli_warn(const char *format, ...) G_GNUC_PRINTF(1, 2);
void cli_show_error(const GError *error);

// Notes how busy the cluster was and what it cost, if it has worked.
void cli_show_account(const Cli *cli);

// Prints and forgets the warnings in `cli->reading`.
void cli_show_warnings(Cli *cli);
