// flipsmith export: a heuristic in a form that needs no library.
#include "api/heuristic.h"
#include "cli/commands.h"
#include "lang/simplify.h"

bool command_export(Cli *cli, GError **error) {
  ExportFormat format = EXPORT_SEXP;
  bool simplified = false;
  const Option options[] = {
      {.name = "format",
       .kind = OPTION_CHOICE,
       .value = &format,
       .placeholder = "FORMAT",
       .help = "sexp (default), c for a standalone solver, or dot for Graphviz",
       .choices = heuristic_formats},
      {.name = "simplify",
       .kind = OPTION_FLAG,
       .value = &simplified,
       .help = "Print its simplified form"},
      {0}};
  const Usage usage = {
      .arguments = "HEURISTIC",
      .fewest = 1,
      .most = 1,
      .shared = SHARED_QUIET | SHARED_LIBRARY,
      .options = options,
      .description =
          "Prints a heuristic with every name expanded. HEURISTIC is a library name such as\n"
          "rnovelty:0.68, a .sexp file, a run folder, or an expression in parentheses."};
  if (!cli_parse(cli, &usage, error))
    return false;
  const char *argument = cli->arguments[0];
  g_autoptr(Expr) given = cli_heuristic(cli, argument, error);
  if (given == NULL)
    return false;
  g_autoptr(Expr) heuristic = simplified ? simplify(given) : expr_ref(given);
  g_autofree char *text = heuristic_render(heuristic, argument, format);
  return cli_print(text, error);
}
