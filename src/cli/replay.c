// flipsmith replay: benchmarks heuristics on sets of instances.
#include "api/replay.h"
#include "cli/commands.h"

bool command_replay(Cli *cli, GError **error) {
  g_autoptr(FlipsmithReplay) replay = flipsmith_replay_new(cli->context);
  const Usage usage = {
      .arguments = "-H HEURISTIC PATH...",
      .fewest = 1,
      .most = SIZE_MAX,
      .shared = SHARED_ALL,
      .options = option_set_list(replay->options),
      .description =
          "Benchmarks heuristics and solvers. A PATH is a CNF file, folder, archive or @LIST.\n\n"
          "  flipsmith replay -H runs/quick -H walksat -H rnovelty:0.68 instances/\n"
          "  flipsmith replay -H tassat --solver 'kissat=kissat {file}' --time 10s instances/"};
  if (!cli_parse(cli, &usage, error))
    return false;
  g_autoptr(GError) failure = NULL;
  api_replay_run(replay, cli->arguments, &failure);
  // An interrupted replay has a result too.
  if (replay->result != NULL && !cli_print(replay->result, error))
    return false;
  if (failure == NULL)
    return true;
  g_propagate_error(error, g_steal_pointer(&failure));
  return false;
}
