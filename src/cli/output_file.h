// The files that a command writes beside its table. cli_parse() checks each OPTION_OUTPUT, so that
// no long work is done in vain. A write that fails all the same is kept in `cli->unsaved` until the
// command has ended, so that the other outputs still keep the work.
#pragma once

#include "cli/cli.h"
#include "plot/plot.h"

// The --plot option. `help` says what is drawn.
Option output_file_plot_option(const char **path, const char *help);

// Fails if the option's file cannot be written, or if that would destroy a file of another kind.
// It turns "-" into the path of standard output.
bool output_file_check(const Option *option, GError **error);

// These do nothing if `path` is NULL.
void output_file_save_text(Cli *cli, const char *path, const char *text);
void output_file_save_plot(Cli *cli, const char *path, const Plot *plot);
void output_file_save_csv(Cli *cli, const char *path, const Table *table);
