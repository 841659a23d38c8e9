#include "api/output_option.h"

#include "base/error.h"
#include "base/file.h"

#include <string.h>

enum { OPENING_BYTES = 64 };

Option output_file_plot_option(const char **path, const char *help) {
  return (Option){"plot", OPTION_OUTPUT, path, "FILE.svg", .help = help};
}

// Whether the file is empty, or begins as our files with this suffix do.
static bool is_earlier_output(const char *path, const char *suffix) {
  g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
  if (file == NULL || g_mapped_file_get_length(file) == 0)
    return file != NULL;
  g_autofree char *opening = g_strndup(g_mapped_file_get_contents(file),
                                       MIN(g_mapped_file_get_length(file), OPENING_BYTES));
  const char *pattern = g_str_equal(suffix, ".svg")   ? "^<svg"
                        : g_str_equal(suffix, ".csv") ? "^[a-z_]+,[a-z_]+,"
                                                      : "^; ";
  return g_regex_match_simple(pattern, opening, G_REGEX_RAW, 0);
}

static bool check(const Option *option, GError **error) {
  const char *path = *(const char **)option->value;
  const char *usual = strrchr(option->placeholder, '.');
  g_autofree char *name = g_path_get_basename(path);
  const char *suffix = strrchr(name, '.');
  const bool is_usual = suffix != NULL && g_ascii_strcasecmp(suffix, usual) == 0;
  if (suffix != NULL && !is_usual && g_str_equal(usual, ".svg"))
    return error_set(error, ERROR_USAGE, "--%s: plots are SVG, so '%s' should end in .svg",
                     option->name, path);
  // The first instance of `--runs-out *.cnf` is the file that this saves.
  if (!is_usual && file_would_be_replaced(path) && !is_earlier_output(path, usual))
    return error_set(error, ERROR_USAGE,
                     "--%s: '%s' exists and is no %s file, so it is not replaced; write --%s %s",
                     option->name, path, usual, option->name, option->placeholder);
  return file_check_writable(path, error);
}

bool output_file_check_all(const Option *options, GError **error) {
  for (const Option *option = options; option->name != NULL; option++)
    if (option->kind == OPTION_OUTPUT && *(const char **)option->value != NULL &&
        !check(option, error))
      return false;
  return true;
}
