// The commands, each with a file of its own and a row in main.c. One that returns true exits with
// `cli->status`; one that sets `error` exits with the code that belongs to it.
#pragma once

#include "cli/cli.h"

bool command_discover(Cli *cli, GError **error);
bool command_report(Cli *cli, GError **error);
bool command_export(Cli *cli, GError **error);
bool command_metrics(Cli *cli, GError **error);
bool command_model(Cli *cli, GError **error);
bool command_replay(Cli *cli, GError **error);
bool command_solve(Cli *cli, GError **error);
bool command_tune(Cli *cli, GError **error);
bool command_show(Cli *cli, GError **error);
bool command_generate(Cli *cli, GError **error);
bool command_plateau(Cli *cli, GError **error);
bool command_count(Cli *cli, GError **error);
