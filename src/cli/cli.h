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

#include "base/table.h"
#include "cluster/cluster.h"
#include "dimacs/dimacs.h"
#include "lang/library.h"

// The comment gives the type that Option.value points to. Strings belong to the Cli.
typedef enum {
  OPTION_FLAG,   // bool
  OPTION_LEAD,   // bool, for a flag that the arguments follow: --name=A B is --name A B
  OPTION_TEXT,   // const char *
  OPTION_OUTPUT, // const char *, a file to write, with a placeholder such as "FILE.csv"
  OPTION_LIST,   // const char *const *, ending with NULL, for an option that may be repeated
  OPTION_PATHS,  // The same, and it also takes the words up to the next option
  OPTION_COUNT,  // uint64_t
  OPTION_TIME,   // double, in seconds
  OPTION_CHOICE, // unsigned (or an enum), an index into `choices`
} OptionKind;

typedef struct {
  const char *name; // Without dashes. NULL ends a list.
  OptionKind kind;
  void *value;             // Keeps its default unless the option is given.
  const char *placeholder; // Such as "N"; none for a flag.
  const char *help;
  char letter;                // The short form, if any.
  uint64_t minimum, maximum;  // For a count. A maximum of 0 means none.
  const char *const *choices; // Ends with NULL.
} Option;

typedef enum {
  SHARED_SEED = 1,
  SHARED_THREADS = 2,
  SHARED_FORMAT = 4, // table, csv or json.
  SHARED_QUIET = 8,
  SHARED_LIBRARY = 16,
  SHARED_IGNORE_HEADER = 32, // For commands that read CNF.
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
  char **line;      // From the command's name on, ending with NULL.
  Cluster *cluster; // NULL unless MPI launched this process.

  // Set by cli_parse().
  const char *const *arguments; // What is not an option, ending with NULL.
  size_t argument_count;
  uint64_t seed;
  uint64_t threads; // From 1 to 1,024.
  TableFormat format;
  bool quiet;
  const char *const *library_folders; // May be NULL.
  ReadOptions reading;                // Pass it to cnf, then call cli_show_warnings().

  int status;      // The exit code if the command succeeds: 0, unless it sets another.
  GError *unsaved; // See output_file.h.

  GHashTable *given; // See option_words_sort().
  Library *library;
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
