#include "cli/tune_settings.h"

#include "base/error.h"
#include "base/number.h"
#include "cli/list_option.h"
#include "cli/output_file.h"
#include "engine/run/record.h"
#include "lang/constants.h"

#include <math.h>

enum { MOST_VALUES = 1001, EXACT_DIGITS = 12 };

// A number, or FROM:TO:STEP.
static bool append_values(GArray *values, const char *item, GError **error) {
  g_auto(GStrv) parts = g_strsplit(item, ":", -1);
  const guint count = g_strv_length(parts);
  if (count != 1 && count != 3)
    return error_set(error, ERROR_USAGE, "'%.60s' is neither a number nor FROM:TO:STEP", item);
  double numbers[3] = {0, 0, 1};
  for (guint i = 0; i < count; i++)
    if (!number_parse_real(parts[i], &numbers[i], error))
      return false;
  const double steps = count == 1 ? 0 : floor((numbers[1] - numbers[0]) / numbers[2] + 1e-9);
  if (!(numbers[2] > 0 && steps >= 0))
    return error_set(error, ERROR_USAGE, "'%.60s' must rise, by a step above 0", item);
  if (steps + values->len >= MOST_VALUES)
    return error_set(error, ERROR_USAGE, "takes at most %d values", MOST_VALUES);
  for (int i = 0; i <= (int)steps; i++) {
    const double sum = numbers[0] + i * numbers[2];
    const bool zero = i > 0 && fabs(sum) < 1e-9 * numbers[2];
    const double value = zero ? 0 : constant_round(sum, EXACT_DIGITS);
    g_array_append_val(values, value);
  }
  return true;
}

static gint by_value(gconstpointer a, gconstpointer b) {
  const double x = *(const double *)a;
  const double y = *(const double *)b;
  return (x > y) - (x < y);
}

static bool parse_values(TuneSettings *settings, const char *text, GError **error) {
  g_auto(GStrv) items = list_option_split("values", text, error);
  if (items == NULL)
    return false;
  GArray *values = settings->values = g_array_new(FALSE, FALSE, sizeof(double));
  for (char **item = items; *item != NULL; item++)
    if (!append_values(values, *item, error)) {
      g_prefix_error(error, "--values: ");
      return error_as_usage(error);
    }
  g_array_sort(values, by_value);
  return g_array_index(values, double, 0) < g_array_index(values, double, values->len - 1) ||
         error_set(error, ERROR_USAGE, "--values: a sweep needs two or more");
}

static bool check(const Cli *cli, const TuneSettings *settings, GError **error) {
  if (settings->names == NULL)
    return error_set(error, ERROR_USAGE, "tune needs -H HEURISTIC; 'flipsmith show' lists them");
  if (settings->out_path != NULL && settings->names[1] != NULL)
    return error_set(error, ERROR_USAGE, "--out takes the result of one heuristic");
  if (!settings->verify && (cli_given(cli, "verify-runs") || cli_given(cli, "verify-cutoff")))
    return error_set(error, ERROR_USAGE, "--verify-runs and --verify-cutoff need --verify");
  return true;
}

bool tune_settings_parse(Cli *cli, TuneSettings *settings, GError **error) {
  *settings = (TuneSettings){.skip = RECORD_SKIP_DESCENT, .verify_cutoff = 500000};
  const char *values = NULL;
  const Option options[] = {
      {"heuristic", OPTION_LIST, &settings->names, "HEURISTIC",
       "A name, or a file that defines a parameter; may be repeated", .letter = 'H'},
      {"parameter", OPTION_TEXT, &settings->parameter, "NAME",
       .help = "The one to set (default noise, or else the first)"},
      {"values", OPTION_TEXT, &values, "LIST",
       .help = "Try only these: numbers and ranges, such as 0.1,0.3:0.7:0.05"},
      {"match", OPTION_TEXT, &settings->match, "HEURISTIC",
       .help = "Choose the value that breaks as many clauses on average as this one"},
      {"runs", OPTION_COUNT, &settings->runs, "N",
       "Short runs per instance and value (default: by their number and size)", .minimum = 1},
      {"cutoff", OPTION_COUNT, &settings->cutoff, "N",
       "Flips in a short run (default 25 a variable)", .minimum = 4},
      {"skip", OPTION_COUNT, &settings->skip, "N",
       .help = "Its first steps, which are left out (default 2.5 a variable, at most half)"},
      {"verify", OPTION_FLAG, &settings->verify,
       .help = "Also try to solve with every value, for the true success curve"},
      {"verify-runs", OPTION_COUNT, &settings->verify_runs, "N",
       "Runs per instance and value for that (default: 100 in all)", .minimum = 1},
      {"verify-cutoff", OPTION_COUNT, &settings->verify_cutoff, "N",
       "Flips before one of those fails (default 500k)", .minimum = 1},
      {"out", OPTION_OUTPUT, &settings->out_path, "FILE.sexp",
       .help = "Also write the tuned heuristic here"},
      output_file_plot_option(&settings->plot_path, "Draw the curves"),
      {0},
  };
  const Usage usage = {
      .arguments = "-H HEURISTIC PATH...",
      .fewest = 1,
      .most = SIZE_MAX,
      .shared = SHARED_SEED | SHARED_THREADS | SHARED_FORMAT | SHARED_QUIET | SHARED_LIBRARY |
                SHARED_IGNORE_HEADER,
      .options = options,
      .description = "Sets a heuristic's noise from short runs, which need not solve anything.\n\n"
                     "  flipsmith tune -H novelty+ formula.cnf\n"
                     "  flipsmith tune -H walksat-tabu --match walksat:0.55 instances/ --verify"};
  return cli_parse(cli, &usage, error) && check(cli, settings, error) &&
         (values == NULL || parse_values(settings, values, error));
}
