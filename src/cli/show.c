// flipsmith show: the library, the primitives, or the facts about one heuristic.
#include "base/error.h"
#include "cli/commands.h"
#include "lang/pac.h"
#include "lang/print.h"
#include "lang/simplify.h"
#include "lang/traits.h"

#include <string.h>

static bool is_pac(const Expr *expr) {
  g_autoptr(Expr) simple = simplify(expr);
  return pac_is_provable(simple);
}

static bool list_library(const Cli *cli, const Library *library, GError **error) {
  g_autoptr(Table) table =
      table_new((const char *const[]){"name", "defaults", "size", "pac", "tags", "summary", NULL});
  for (size_t i = 0; i < library_count(library); i++) {
    const LibraryEntry *entry = library_entry(library, i);
    const char *colon = strchr(entry->usage, ':');
    g_autofree char *tags = g_strjoinv(" ", entry->tags);
    table_add_text(table, entry->name);
    table_add_text(table, colon != NULL ? colon + 1 : "");
    table_add_count(table, library_entry_expr(library, entry)->size);
    table_add_flag(table, is_pac(library_entry_expr(library, entry)));
    table_add_text(table, tags);
    table_add_text(table, entry->summary);
  }
  return cli_print_table(cli, table, error);
}

static bool list_primitives(const Cli *cli, GError **error) {
  g_autoptr(Table) table =
      table_new((const char *const[]){"name", "type", "form", "meaning", NULL});
  g_autoptr(GString) text = g_string_new(NULL);
  for (Primitive primitive = 0; primitive < PRIM_COUNT; primitive++) {
    const PrimitiveInfo *info = primitive_info(primitive);
    g_autofree char *form = print_signature(info);
    table_add_text(table, info->name);
    table_add_text(table, type_name(info->type));
    table_add_text(table, form);
    table_add_text(table, info->meaning);
    g_string_append_printf(text, "%s: %s\n    %s\n", form, type_name(info->type), info->meaning);
  }
  // The meanings are too long for a column on a terminal.
  return cli->format == FORMAT_TABLE ? cli_print(text->str, error)
                                     : cli_print_table(cli, table, error);
}

static void append_entry(GString *text, const LibraryEntry *entry) {
  g_string_append_printf(text, "%s%s%s\n\n", entry->name, *entry->summary != '\0' ? ": " : "",
                         entry->summary);
  if (*entry->documentation != '\0')
    g_string_append_printf(text, "%s\n\n", entry->documentation);
  for (guint i = 0; i < entry->parameters->len; i++)
    g_string_append_printf(text, "%s%s", i == 0 ? "parameters  " : ", ",
                           (const char *)entry->parameters->pdata[i]);
  if (entry->parameters->len > 0)
    g_string_append_printf(text, "; by default %s\n", entry->usage);
  g_autofree char *tags = g_strjoinv(" ", entry->tags);
  if (*tags != '\0')
    g_string_append_printf(text, "tags        %s\n", tags);
  if (!entry->builtin)
    g_string_append_printf(text, "file        %s\n", entry->path);
}

static bool print_facts(const LibraryEntry *entry, const Expr *expr, GError **error) {
  g_autoptr(GString) text = g_string_new(NULL);
  if (entry != NULL)
    append_entry(text, entry);
  g_autoptr(Expr) simple = simplify(expr);
  g_autofree char *needs = traits_describe_needs(simple);
  g_string_append_printf(text, "size        %u\nneeds       %s\n", expr->size, needs);
  if (expr_type(expr) != TYPE_VARIABLE)
    g_string_append_printf(text, "type        %s, for use inside a heuristic\n",
                           type_name(expr_type(expr)));
  else
    g_string_append_printf(text, "PAC         %s\n",
                           pac_is_provable(simple) ? "yes, provably" : "not proved");
  g_autofree char *written = print_pretty(expr);
  g_autofree char *simplified = print_pretty(simple);
  if (expr_equal(expr, simple))
    g_string_append_printf(text, "simplified  no change\n\n%s\n", written);
  else
    g_string_append_printf(text, "\n%s\n\nsimplified, of size %u:\n\n%s\n", written, simple->size,
                           simplified);
  return cli_print(text->str, error);
}

static bool print_facts_row(const Cli *cli, const LibraryEntry *entry, const Expr *expr,
                            GError **error) {
  g_autoptr(Table) table =
      table_new((const char *const[]){"heuristic", "size", "simplified_size", "needs", "pac",
                                      "expression", "simplified", "summary", NULL});
  g_autoptr(Expr) simple = simplify(expr);
  g_autofree char *needs = traits_describe_needs(simple);
  g_autofree char *written = print_line(expr);
  g_autofree char *simplified = print_line(simple);
  table_add_text(table, cli->arguments[0]);
  table_add_count(table, expr->size);
  table_add_count(table, simple->size);
  table_add_text(table, needs);
  table_add_flag(table, pac_is_provable(simple));
  table_add_text(table, written);
  table_add_text(table, simplified);
  table_add_text(table, entry != NULL ? entry->summary : "");
  return cli_print_table(cli, table, error);
}

static bool show_one(const Cli *cli, const Library *library, GError **error) {
  const char *argument = cli->arguments[0];
  const LibraryEntry *entry = library_find_argument(library, argument);
  // A bare name may also be a user's set or score, which is no heuristic.
  g_autoptr(Expr) expr = library_find(library, argument) != NULL
                             ? expr_ref(library_entry_expr(library, entry))
                             : library_resolve(library, argument, error);
  if (expr == NULL)
    return false;
  return cli->format == FORMAT_TABLE ? print_facts(entry, expr, error)
                                     : print_facts_row(cli, entry, expr, error);
}

bool command_show(Cli *cli, GError **error) {
  bool primitives = false;
  const Option options[] = {{.name = "primitives",
                             .kind = OPTION_FLAG,
                             .value = &primitives,
                             .help = "List the primitives of the language"},
                            {0}};
  const Usage usage = {
      .arguments = "[HEURISTIC]",
      .most = 1,
      .shared = SHARED_FORMAT | SHARED_QUIET | SHARED_LIBRARY,
      .options = options,
      .description =
          "Lists the library. With a HEURISTIC, checks it and prints its size, its simplified\n"
          "form, the state that it needs, and whether it is provably PAC."};
  if (!cli_parse(cli, &usage, error))
    return false;
  if (primitives && cli->argument_count > 0)
    return error_set(error, ERROR_USAGE, "--primitives takes no HEURISTIC");
  if (primitives)
    return list_primitives(cli, error);
  const Library *library = cli_library(cli, error);
  if (library == NULL)
    return false;
  return cli->argument_count == 0 ? list_library(cli, library, error)
                                  : show_one(cli, library, error);
}
