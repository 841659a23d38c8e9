#include "report/folder.h"

#include "base/csv.h"
#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "base/text.h"
#include "discover/files.h"
#include "lang/parse.h"
#include "lang/print.h"
#include "report/baseline_text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define BASELINES_FILE "report.data"
#define FIGURE_FOLDER "plots"

// The file's path, or NULL and a plain reason if the folder lacks it.
static char *find(const ReportFolder *folder, const char *name, GError **error) {
  g_autofree char *path = g_build_filename(folder->path, name, NULL);
  if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return g_steal_pointer(&path);
  error_set(error, ERROR_INPUT, "the run folder has no %s", name);
  return NULL;
}

static bool holds(const ReportFolder *folder, const char *name) {
  g_autofree char *path = find(folder, name, NULL);
  return path != NULL;
}

static char *read_text(const ReportFolder *folder, const char *name, GError **error) {
  g_autofree char *path = find(folder, name, error);
  return path != NULL ? text_read_as_written(path, error) : NULL;
}

static void read_config(ReportFolder *folder) {
  g_autofree char *path = g_build_filename(folder->path, "config.yaml", NULL);
  folder->config_text = read_text(folder, "config.yaml", &folder->no_config);
  g_autoptr(Config) config = config_new();
  if (folder->config_text != NULL &&
      config_read_text(config, folder->config_text, path, &folder->no_config) &&
      config_finish(config, &folder->no_config))
    folder->config = g_steal_pointer(&config);
}

// A user may have put another heuristic in best.sexp, of which the run's test says nothing.
static bool winner_was_tested(const ReportFolder *folder) {
  g_autofree char *path = find(folder, "result.csv", NULL);
  g_autoptr(Csv) result = path != NULL ? csv_open(path, NULL) : NULL;
  if (folder->winner == NULL || result == NULL || !csv_next(result))
    return true;
  g_autoptr(Expr) tested = parse_heuristic(csv_text(result, "heuristic"), path, NULL, NULL);
  return tested == NULL || expr_equal(tested, folder->winner);
}

static GArray *read_timings(const ReportFolder *folder) {
  g_autofree char *path = find(folder, FILES_TEST, NULL);
  g_autoptr(Csv) csv = path != NULL ? csv_open(path, NULL) : NULL;
  GArray *timings = g_array_new(FALSE, FALSE, sizeof(Timing));
  while (csv != NULL && csv_next(csv)) {
    const Timing timing = {csv_real(csv, "variables"),
                           {csv_real(csv, "seconds"), csv_real(csv, "baseline_seconds")}};
    if (isfinite(timing.variables + timing.seconds[0] + timing.seconds[1]))
      g_array_append_val(timings, timing);
  }
  return timings;
}

static GArray *read_parts(const ReportFolder *folder) {
  g_autofree char *path = find(folder, FILES_PARTS, NULL);
  g_autoptr(Csv) csv = path != NULL ? csv_open(path, NULL) : NULL;
  GArray *parts = prune_worths_new();
  while (csv != NULL && csv_next(csv)) {
    const PartWorth worth = {
        text_printable(csv_text(csv, "part")),
        {csv_real(csv, "ratio"), csv_real(csv, "ratio_low"), csv_real(csv, "ratio_high")},
        (uint64_t)fmin(fmax(csv_real(csv, "runs"), 0), 1e15)};
    g_array_append_val(parts, worth);
  }
  return parts;
}

// Only result.txt has the measured times, which count if it is of the same test.
static void take_times(Statement *statement, const char *result) {
  g_auto(Statement) timed = {0};
  if (result == NULL || !statement_read(result, &timed) || !statement_is_timed(&timed) ||
      timed.test.runs != statement->test.runs || timed.test.flips[0] != statement->test.flips[0])
    return;
  statement->test = timed.test;
}

// The head of best.sexp is written together with its heuristic, so it comes first.
static void read_result(ReportFolder *folder, const Library *library) {
  g_autofree char *best = read_text(folder, "best.sexp", &folder->no_winner);
  g_autofree char *result = read_text(folder, "result.txt", NULL);
  if (best != NULL)
    folder->winner = parse_heuristic(best, "best.sexp", library, &folder->no_winner);
  Statement statement;
  const bool stated = (best != NULL && statement_read(best, &statement)) ||
                      (result != NULL && statement_read(result, &statement));
  folder->unfinished = !stated && result == NULL &&
                       (holds(folder, "checkpoint") || holds(folder, "checkpoint.previous"));
  if (stated && winner_was_tested(folder)) {
    take_times(&statement, result);
    folder->timings = read_timings(folder);
    folder->parts = read_parts(folder);
    folder->statement = g_memdup2(&statement, sizeof statement);
  } else if (stated) {
    statement_clear(&statement);
    error_set(&folder->no_statement, ERROR_INPUT, "best.sexp has changed since");
  }
}

static uint64_t read_leader(const ReportFolder *folder) {
  static const char head[] = "; candidate ";
  g_autofree char *text = read_text(folder, "population.sexp", NULL);
  return text != NULL && g_str_has_prefix(text, head)
             ? g_ascii_strtoull(text + strlen(head), NULL, 10)
             : 0;
}

// The candidate that the final stages made the winner from, or else the best in training.
static uint64_t read_ancestor(const ReportFolder *folder) {
  g_autofree char *path = folder->statement != NULL ? find(folder, "result.csv", NULL) : NULL;
  g_autoptr(Csv) result = path != NULL ? csv_open(path, NULL) : NULL;
  const double ancestor = result != NULL && csv_next(result) ? csv_real(result, "ancestor") : NAN;
  return ancestor >= 1 && ancestor <= UINT32_MAX ? (uint64_t)ancestor : read_leader(folder);
}

static void read_history(ReportFolder *folder, const char *winner) {
  g_autofree char *path = find(folder, "log.csv", &folder->no_history);
  if (path != NULL && folder->config == NULL)
    error_set(&folder->no_history, ERROR_INPUT, "the log's scores mean nothing without settings");
  else if (path != NULL)
    folder->history = history_read(path, winner, read_ancestor(folder),
                                   folder->config->settings.fitness.measure == MEASURE_SUCCESSES,
                                   &folder->no_history);
}

static void read_baselines(ReportFolder *folder, const char *winner) {
  g_autofree char *path = find(folder, BASELINES_FILE, NULL);
  g_autoptr(GString) text = path != NULL ? file_read(path, TEXT_MAX_BYTES, NULL) : NULL;
  g_autoptr(BaselineRuns) baselines =
      text != NULL && g_utf8_validate(text->str, -1, NULL) ? baseline_text_read(text->str) : NULL;
  if (baselines != NULL && strcmp(baselines->winner, winner) == 0)
    folder->baselines = g_steal_pointer(&baselines);
}

ReportFolder *report_folder_read(const char *path, const Library *library, GError **error) {
  g_autoptr(GDir) entries = file_open_folder(path, "open the run folder", error);
  if (entries == NULL)
    return NULL;
  g_autoptr(ReportFolder) folder = g_new0(ReportFolder, 1);
  folder->path = path_absolute(path);
  if (!holds(folder, "best.sexp") && !holds(folder, "config.yaml")) {
    error_set(error, ERROR_INPUT,
              "%s: holds neither best.sexp nor config.yaml, so it is no run folder, or its run is "
              "still reading and probing instances",
              path);
    return NULL;
  }
  read_config(folder);
  read_result(folder, library);
  if (folder->config == NULL && folder->winner == NULL && folder->statement == NULL) {
    error_set(error, ERROR_INPUT, "%s: nothing of a run can be read here: %s", path,
              (holds(folder, "best.sexp") ? folder->no_winner : folder->no_config)->message);
    return NULL;
  }
  g_autofree char *winner = folder->winner != NULL ? print_line(folder->winner) : g_strdup("?");
  read_history(folder, winner);
  read_baselines(folder, winner);
  return g_steal_pointer(&folder);
}

void report_folder_free(ReportFolder *folder) {
  g_free(folder->path);
  g_free(folder->config_text);
  g_clear_pointer(&folder->config, config_free);
  g_clear_pointer(&folder->winner, expr_unref);
  if (folder->statement != NULL)
    statement_clear(folder->statement);
  g_free(folder->statement);
  g_clear_pointer(&folder->timings, g_array_unref);
  g_clear_pointer(&folder->parts, g_array_unref);
  g_clear_pointer(&folder->history, history_free);
  g_clear_pointer(&folder->baselines, baseline_runs_free);
  GError **errors[] = {&folder->no_config, &folder->no_winner, &folder->no_statement,
                       &folder->no_history, &folder->no_baselines};
  for (size_t i = 0; i < G_N_ELEMENTS(errors); i++)
    g_clear_error(errors[i]);
  g_free(folder);
}

static const char *reason(const GError *error) {
  return error != NULL ? error->message : NULL;
}

static Page render(const ReportFolder *folder) {
  const Settings *settings = folder->config != NULL ? &folder->config->settings : NULL;
  g_autofree char *base = g_path_get_basename(folder->path);
  return report_render(&(Report){
      .name = settings != NULL && settings->name != NULL ? settings->name : base,
      .folder = folder->path,
      .unfinished = folder->unfinished,
      .settings = settings,
      .config = folder->config_text,
      .winner = folder->winner,
      .statement = folder->statement,
      .timings = folder->timings,
      .parts = folder->parts,
      .history = folder->history,
      .baselines = folder->baselines,
      .no_config = reason(folder->no_config),
      .no_winner = reason(folder->no_winner),
      .no_statement = reason(folder->no_statement),
      .no_history = reason(folder->no_history),
      .no_baselines = reason(folder->winner == NULL ? folder->no_winner : folder->no_baselines)});
}

// Without a text, it removes any earlier file.
static bool put(const char *folder, const char *name, const char *text, GError **error) {
  g_autofree char *path = g_build_filename(folder, name, NULL);
  if (text == NULL)
    (void)unlink(path);
  return text == NULL || (file_make_folder(folder, error) && file_write_text(path, text, error));
}

// The page comes last, so that where it is, the rest is too.
bool report_folder_write(const ReportFolder *folder, const char *out, GError **error) {
  g_auto(Page) page = render(folder);
  g_autofree char *baselines =
      folder->baselines != NULL ? baseline_text_write(folder->baselines) : NULL;
  g_autofree char *figures = g_build_filename(out, FIGURE_FOLDER, NULL);
  bool written = baselines == NULL || put(out, BASELINES_FILE, baselines, error);
  for (size_t i = 0; written && i < FIGURE_COUNT; i++)
    written = put(figures, report_figure_names[i], page.figures[i], error);
  return written && put(out, REPORT_PAGE, page.html->str, error);
}

char *report_folder_read_figure(const char *out, Figure figure, GError **error) {
  g_autofree char *path = g_build_filename(out, FIGURE_FOLDER, report_figure_names[figure], NULL);
  GString *svg = file_read(path, TEXT_MAX_BYTES, error);
  return svg != NULL ? g_string_free(svg, FALSE) : NULL;
}

void report_folder_remove(const char *out) {
  g_autofree char *figures = g_build_filename(out, FIGURE_FOLDER, NULL);
  put(out, REPORT_PAGE, NULL, NULL);
  put(out, BASELINES_FILE, NULL, NULL);
  for (size_t i = 0; i < FIGURE_COUNT; i++)
    put(figures, report_figure_names[i], NULL, NULL);
  file_remove_leftovers(figures);
  (void)rmdir(figures);
}

void report_folder_catch_up(ReportFolder **folder, const Library *library) {
  if (!(*folder)->unfinished)
    return;
  g_autofree char *result = g_build_filename((*folder)->path, "result.txt", NULL);
  ReportFolder *now = g_file_test(result, G_FILE_TEST_EXISTS)
                          ? report_folder_read((*folder)->path, library, NULL)
                          : NULL;
  if (now == NULL)
    return;
  report_folder_free(*folder);
  *folder = now;
  if (now->baselines == NULL)
    error_set(&now->no_baselines, ERROR_INPUT, "the run has only just ended");
}
