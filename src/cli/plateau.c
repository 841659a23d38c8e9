// flipsmith plateau: how soon a random and a directed walk escape from plateaus.
#include "api/list_option.h"
#include "base/error.h"
#include "cli/commands.h"
#include "cli/output_file.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "dimacs/instances.h"
#include "report/escapes.h"

// Every trace's length is kept, for the median.
enum { MOST_SAMPLES = 100000000 };

typedef struct {
  GArray *levels; // Of uint32_t.
  uint64_t samples, radius, cutoff;
  const char *plot_path;

  GPtrArray *sets;
  guint done; // Pairs of a set and a level.
  Progress progress;
  Table *table;
  Plot *plot;
} Study;

static void study_clear(Study *study) {
  g_clear_pointer(&study->levels, g_array_unref);
  g_clear_pointer(&study->sets, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Study, study_clear)

static bool parse(Cli *cli, Study *study, GError **error) {
  const char *levels = "5,4,3";
  const Option options[] = {
      {"levels", OPTION_TEXT, &levels, "LIST", .help = "Numbers of broken clauses (default 5,4,3)"},
      {"samples", OPTION_COUNT, &study->samples, "N",
       "Points to draw per instance and level (default 100)", .minimum = 1,
       .maximum = MOST_SAMPLES},
      {"radius", OPTION_COUNT, &study->radius, "R", "Of the surrogate's ball (default 5)",
       .maximum = UINT32_MAX},
      {"cutoff", OPTION_COUNT, &study->cutoff, "N", "Points before a trace fails (default 2000)",
       .minimum = 2, .maximum = UINT32_MAX},
      output_file_plot_option(&study->plot_path, "Draw the distributions of trace lengths"),
      {0},
  };
  const Usage usage = {
      .arguments = "PATH...",
      .fewest = 1,
      .most = SIZE_MAX,
      .shared = SHARED_SEED | SHARED_THREADS | SHARED_FORMAT | SHARED_QUIET | SHARED_IGNORE_HEADER,
      .options = options,
      .description = "Measures how soon a random walk and directed plateau search escape from\n"
                     "plateaus. A PATH is a CNF file, folder, archive or @LIST.\n\n"
                     "  flipsmith plateau instances/ --levels 5,4,3"};
  if (!cli_parse(cli, &usage, error) ||
      (study->levels = list_option_counts("levels", levels, error)) == NULL)
    return false;
  for (guint i = 0; i < study->levels->len; i++)
    if (g_array_index(study->levels, uint32_t, i) == 0)
      return error_set(error, ERROR_USAGE, "--levels: nothing escapes from level 0, the lowest");
  return true;
}

static bool load(Cli *cli, Study *study, GError **error) {
  study->sets = instances_read_sets(cli->arguments, &cli->reading, error);
  cli_show_warnings(cli);
  for (guint i = 0; study->sets != NULL && i < study->sets->len; i++) {
    const InstanceSet *set = study->sets->pdata[i];
    const GPtrArray *formulas = set->formulas;
    if (formulas->len > MOST_SAMPLES / study->samples)
      return error_set(error, ERROR_INPUT,
                       "%s: that is over the limit of %d samples a set; lower --samples", set->name,
                       MOST_SAMPLES);
    for (guint j = 0; j < formulas->len; j++)
      if (!formula_check_ordinary(formulas->pdata[j], "plateau", error))
        return false;
  }
  return study->sets != NULL;
}

static void show_progress(double fraction, void *data) {
  Study *study = data;
  progress_update(&study->progress,
                  (study->done + fraction) / study->sets->len / study->levels->len, NULL);
}

static void warn_of_gaps(const InstanceSet *set, uint32_t level, const PlateauResult *result) {
  if (result->drawn == 0)
    cli_warn("%s: no assignment that breaks exactly %u clauses was found; "
             "'flipsmith solve --maxsat' shows which --levels are in reach",
             set->name, level);
  else if (result->short_instances > 0)
    cli_warn("%s: level %u was too rare for all the samples on %zu of %u instances", set->name,
             level, result->short_instances, set->formulas->len);
  if (result->drawn > 0 && result->escapes->len == 0)
    cli_warn("%s: every point drawn on level %u was an exit or had no way out", set->name, level);
}

static bool study_set(const Cli *cli, Study *study, const InstanceSet *set) {
  g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func((GDestroyNotify)problem_free);
  for (guint i = 0; i < set->formulas->len; i++)
    g_ptr_array_add(problems, problem_new(set->formulas->pdata[i]));
  const Parallel parallel = {(uint32_t)cli->threads, signals_catch(), show_progress, study};
  for (guint i = 0; i < study->levels->len; i++, study->done++) {
    const PlateauSettings settings = {g_array_index(study->levels, uint32_t, i),
                                      (uint32_t)study->samples, (uint32_t)study->radius,
                                      (uint32_t)study->cutoff, cli->seed};
    g_autoptr(PlateauResult) result =
        plateau_run((Problem *const *)problems->pdata, problems->len, &settings, &parallel);
    if (result == NULL)
      return false;
    warn_of_gaps(set, settings.level, result);
    escapes_add_rows(study->table, set->name, &settings, result);
    if (study->plot_path != NULL)
      escapes_add_panel(study->plot, set->name, &settings, result);
  }
  return true;
}

bool command_plateau(Cli *cli, GError **error) {
  g_auto(Study) study = {.samples = 100, .radius = 5, .cutoff = 2000};
  if (!parse(cli, &study, error) || !load(cli, &study, error))
    return false;
  g_autoptr(Table) table = study.table = escapes_table_new();
  g_autoptr(Plot) plot = study.plot = plot_new(NULL);
  study.progress = progress_start("walking plateaus", cli->quiet);
  bool complete = true;
  for (guint i = 0; complete && i < study.sets->len; i++)
    complete = study_set(cli, &study, study.sets->pdata[i]);
  progress_finish(&study.progress);

  output_file_save_plot(cli, study.plot_path, plot);
  if (!cli_print_table(cli, table, error))
    return false;
  return complete ||
         error_set(error, ERROR_INTERRUPTED, "interrupted; unfinished levels are left out");
}
