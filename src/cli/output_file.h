// The files that a command writes beside its table, as context_save() does.
#pragma once

#include "api/output_option.h"
#include "cli/cli.h"
#include "plot/plot.h"

// These do nothing if `path` is NULL.
void output_file_save_text(Cli *cli, const char *path, const char *text);
void output_file_save_plot(Cli *cli, const char *path, const Plot *plot);
void output_file_save_csv(Cli *cli, const char *path, const Table *table);
