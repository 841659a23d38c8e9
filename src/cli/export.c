// flipsmith export: a heuristic in a form that needs no library.
#include "cli/commands.h"
#include "export/c_export.h"
#include "export/dot.h"
#include "lang/print.h"
#include "lang/simplify.h"

#include <string.h>

typedef enum { EXPORT_SEXP, EXPORT_DOT, EXPORT_C } ExportFormat;

static const char *const formats[] = {"sexp", "dot", "c", NULL};

static char *render_sexp(const Expr *heuristic, const char *title) {
  g_autofree char *comment = print_comment(title);
  g_autofree char *text = print_pretty(heuristic);
  return g_strdup_printf("%s%s%s\n", comment, *title != '\0' ? "\n" : "", text);
}

static char *(*const renderers[])(const Expr *, const char *) = {
    [EXPORT_SEXP] = render_sexp, [EXPORT_DOT] = dot_render, [EXPORT_C] = c_export_render};

bool command_export(Cli *cli, GError **error) {
  unsigned format = EXPORT_SEXP;
  bool simplified = false;
  const Option options[] = {
      {.name = "format",
       .kind = OPTION_CHOICE,
       .value = &format,
       .placeholder = "FORMAT",
       .help = "sexp (default), c for a standalone solver, or dot for Graphviz",
       .choices = formats},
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
  // An expression would only repeat itself as a title.
  const char *title = argument[strspn(argument, " \t\r\n")] == '(' ? "" : argument;
  g_autofree char *text = renderers[format](heuristic, title);
  return cli_print(text, error);
}
