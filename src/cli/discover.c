// flipsmith discover: breeds heuristics for a family of instances.
#include "api/discovery.h"
#include "base/error.h"
#include "cli/commands.h"

static bool is_config_name(const char *path) {
  g_autofree char *lower = g_ascii_strdown(path, -1);
  return g_str_has_suffix(lower, ".yaml") || g_str_has_suffix(lower, ".yml");
}

bool command_discover(Cli *cli, GError **error) {
  g_autoptr(FlipsmithDiscovery) discovery = flipsmith_discovery_new(cli->context);
  discovery->deliver = cli_print;
  bool train = false;
  const Option own[] = {{"train", OPTION_LEAD, &train,
                         .help = "Train on the PATHs: CNF files, folders, archives or @LISTs"},
                        {0}};
  g_autoptr(GArray) options = option_lists_join(own, option_set_list(discovery->options));
  const Usage usage = {
      .arguments = "CONFIG.yaml | [CONFIG.yaml] --train PATH...",
      .most = SIZE_MAX,
      .shared = SHARED_ALL,
      .options = &g_array_index(options, Option, 0),
      .description = "Breeds heuristics for a family of instances, and leaves the best in\n"
                     "DIR/best.sexp. With --train it needs no config, and takes 10 minutes unless\n"
                     "--time is given. Ctrl-C saves the run."};
  if (!cli_parse(cli, &usage, error))
    return false;
  const char *const *paths = cli->arguments;
  const char *config = paths[0] != NULL && (!train || is_config_name(paths[0])) ? *paths++ : NULL;
  if (train != (paths[0] != NULL))
    return error_set(error, ERROR_USAGE, DISCOVERY_NEEDS_INPUT);
  return api_discovery_run(discovery, config, train ? paths : NULL, error);
}
