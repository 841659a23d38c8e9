#include "discover/run.h"

#include "base/error.h"
#include "base/number.h"
#include "base/shell.h"
#include "config/text.h"
#include "discover/climb.h"
#include "discover/files.h"
#include "discover/origin.h"
#include "discover/preprocessing.h"
#include "discover/round.h"
#include "discover/setup.h"
#include "lang/print.h"
#include "training/levels.h"
#include "training/unsolved.h"

#include <inttypes.h>
#include <math.h>

// The line among a checkpoint's settings that holds the best known levels.
#define LEVELS_KEY "best_levels"
// Those that hold the state's rung.
#define RUNG_EFFORT_KEY "rung_effort"
#define RUNG_SCALE_KEY "rung_scale"

// Checkpoints are at least this many seconds apart, and take at most this share of the time.
static const double SAVE_INTERVAL = 2;
static const double SAVE_SHARE = 0.02;
// The final stages are sized for this share of the time left, as long cutoffs run less smoothly.
static const double FINAL_MARGIN = 0.8;
static const double LEAST_FINAL_EFFORT = 0.01;
// The rest of the time is for the files and the report.
static const double END_SHARE = 0.98;

typedef struct {
  const Client *client;
  Settings *settings;
  const char *path;
  RunFolder *folder;
  Discovery *discovery;
  char *origin;
  uint64_t instances; // The pool's fingerprint, from before the plan changed its roles.
  gint64 started;     // Moved back by the time of earlier processes, and on by the generators'.
  double next_save;
  double speed; // Effort per second in this process, or 0 if it has had no round.
  bool resumed;
  bool finished, new_budget; // As the checkpoint says.
} Run;

static void run_clear(Run *run) {
  g_free(run->origin);
  g_clear_pointer(&run->discovery, discovery_free);
  g_clear_pointer(&run->folder, run_folder_close);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

static double elapsed(const Run *run) {
  return (double)(g_get_monotonic_time() - run->started) / G_USEC_PER_SEC;
}

// The moment at which this share of the time is used, or 0 if the run has no time limit.
static gint64 deadline(const Run *run, double share) {
  double seconds = share * run->settings->budget.time;
  return seconds > 0 ? MAX(run->started + (gint64)(seconds * G_USEC_PER_SEC), 1) : 0;
}

static double search_share(const Run *run) {
  return run->settings->validation.enabled ? 1 - run->discovery->plan.final_share : END_SHARE;
}

// The share of the rounds that is done, by the budget that is nearest its end.
static double search_progress(const Run *run) {
  double time = search_share(run) * run->settings->budget.time;
  return fmax(discovery_progress(run->discovery), time > 0 ? elapsed(run) / time : 0);
}

static char *rung_lines(const Rung *rung) {
  if (rung->run_effort == 0)
    return g_strdup("");
  return g_strconcat(RUNG_EFFORT_KEY "=", number_format(rung->run_effort).text,
                     "\n" RUNG_SCALE_KEY "=", number_format(rung->scale).text, "\n", NULL);
}

static Rung saved_rung(const char *lines) {
  g_autofree char *effort = config_text_lookup(lines, RUNG_EFFORT_KEY);
  g_autofree char *scale = config_text_lookup(lines, RUNG_SCALE_KEY);
  if (effort == NULL || scale == NULL)
    return (Rung){0};
  const Rung rung = {g_ascii_strtod(effort, NULL), g_ascii_strtod(scale, NULL)};
  return rung.run_effort > 0 && rung.scale > 0 && isfinite(rung.scale) ? rung : (Rung){0};
}

static bool save_checkpoint(Run *run, double seconds, bool finished, GError **error) {
  Discovery *discovery = run->discovery;
  g_autofree char *flat = config_text_flat(run->settings);
  g_autofree char *levels = settings_need_levels(run->settings) || run->settings->ladder
                                ? levels_to_text(discovery->pool)
                                : NULL;
  g_autofree char *level_line =
      levels != NULL ? g_strconcat(LEVELS_KEY "=", levels, "\n", NULL) : g_strdup("");
  g_autofree char *rung = rung_lines(&discovery->state.rung);
  g_autofree char *lines = g_strconcat(flat, level_line, rung, run->origin, NULL);
  CheckpointInfo info = {.settings = lines,
                         .instances = run->instances,
                         .inputs = sources_fingerprint(&discovery->sources),
                         .seconds = seconds,
                         .finished = finished};
  return run_folder_save(run->folder, info, &discovery->state, discovery->pool, discovery->log,
                         error);
}

// Only a timed run keeps its time, so that the files of any other do not depend on the clock.
static double seconds_to_keep(const Run *run) {
  return run->settings->budget.time > 0 ? elapsed(run) : 0;
}

static bool save(Run *run, GError **error) {
  double start = elapsed(run);
  bool saved = save_checkpoint(run, seconds_to_keep(run), false, error) &&
               files_write_heuristics(run->folder, run->discovery, NULL, error);
  run->next_save = elapsed(run) + fmax(SAVE_INTERVAL, (elapsed(run) - start) / SAVE_SHARE);
  return saved;
}

static bool refuse_change(const Run *run, const char *change, GError **error) {
  g_autofree char *path = shell_word(run->path);
  return error_set(error, ERROR_INPUT,
                   "%s: cannot resume: %s; only the budget may differ, but a new run can start "
                   "from this one with --set population.from=%s",
                   run->path, change, path);
}

// Loads the grammar and the heuristics. `saved` is NULL for a new run.
static bool load_sources(Run *run, Config *config, const Library *library,
                         const CheckpointInfo *saved, GError **error) {
  g_autoptr(GError) change = NULL;
  if (saved != NULL && !origin_adopt(saved, run->path, config, &run->new_budget, &change))
    return refuse_change(run, change->message, error);
  run->discovery =
      discovery_new(run->settings, library, run->client->search, run->client->stop, error);
  if (run->discovery == NULL) {
    config_locate(config, error);
    return false;
  }
  if (saved == NULL && run->settings->has_no_config)
    config_choose_for_train(config);
  if (run->settings->ladder)
    sources_seed_rivals(&run->discovery->sources);
  return saved == NULL ||
         origin_check_inputs(run->client, saved, run->discovery, library, &change) ||
         refuse_change(run, change->message, error);
}

// A new run learns only from its instances that it is about costs.
static bool adapt_to_weights(Run *run, Config *config, const Library *library, GError **error) {
  Discovery *discovery = run->discovery;
  bool weighted = false;
  for (guint i = 0; i < discovery->pool->len; i++)
    weighted |=
        formula_is_weighted(problem_formula(((Instance *)discovery->pool->pdata[i])->problem));
  if (!weighted && run->settings->fitness.measure != MEASURE_SCORE)
    return true;
  sources_clear(&discovery->sources);
  return config_choose_for_weights(config, error) &&
         sources_load(&discovery->sources, run->settings, library, error);
}

static bool restore(Run *run, Checkpoint *checkpoint, GError **error) {
  if (checkpoint->info.instances != run->instances)
    return refuse_change(run, "the instances have changed", error);
  checkpoint_restore(checkpoint, &run->discovery->state, run->discovery->pool);
  run->discovery->state.rung = saved_rung(checkpoint->info.settings);
  g_autofree char *levels = config_text_lookup(checkpoint->info.settings, LEVELS_KEY);
  if (levels != NULL)
    levels_from_text(run->discovery->pool, levels);
  if (settings_aim_at_unsolved(run->settings))
    unsolved_restore(run->discovery->pool);
  run->started -= (gint64)(CLAMP(checkpoint->info.seconds, 0, 1e9) * G_USEC_PER_SEC);
  run->resumed = true;
  run->finished = checkpoint->info.finished;
  client_tell(run->client, MESSAGE_NOTE, "Resuming after %" PRIu64 " candidates.",
              run->discovery->state.candidates);
  return true;
}

static bool prepare(Run *run, Config *config, const Library *library, GError **error) {
  g_autoptr(Checkpoint) checkpoint = NULL;
  g_autoptr(GError) damage = NULL;
  g_autofree char *chosen = config_text_chosen(config);
  gint64 generating = 0;
  if (!run_folder_load(run->folder, &checkpoint, &damage, error) ||
      !load_sources(run, config, library, checkpoint != NULL ? &checkpoint->info : NULL, error) ||
      !setup_load_instances(run->client, run->discovery, checkpoint == NULL ? deadline(run, 1) : 0,
                            &generating, error) ||
      (checkpoint == NULL && !adapt_to_weights(run, config, library, error)))
    return false;
  run->origin = checkpoint != NULL ? origin_saved(&checkpoint->info)
                                   : origin_describe(chosen, run->discovery, library);
  if (damage != NULL)
    client_tell(run->client, MESSAGE_WARNING, "%s; going back to the checkpoint before it",
                damage->message);
  run->started += generating;
  if (checkpoint != NULL)
    run->settings->may_preprocess = false;
  if (!preprocessing_run(run->client, run->discovery, deadline(run, 1), error) ||
      !setup_check_gates(run->discovery, error))
    return false;
  run->instances = pool_fingerprint(run->discovery->pool);
  bool ready = checkpoint != NULL
                   ? restore(run, checkpoint, error)
                   : setup_probe(run->client, run->discovery, deadline(run, 1), error);
  if (!ready ||
      !setup_plan(run->client, run->discovery, checkpoint == NULL ? deadline(run, 1) : 0, error))
    return false;
  climb_follow_state(run->discovery);
  return true;
}

static void show_progress(G_GNUC_UNUSED double fraction, void *data) {
  Run *run = data;
  const Individual *best = discovery_best(run->discovery);
  g_autofree char *score = best != NULL ? files_describe_score(run->discovery, best) : NULL;
  g_autofree char *detail = best != NULL ? g_strconcat("best ", score, NULL) : NULL;
  run->client->progress(run->client->data, fmin(search_progress(run), 1), detail);
}

static bool run_rounds(Run *run, GError **error) {
  Discovery *discovery = run->discovery;
  const State *state = &discovery->state;
  double start = elapsed(run);
  double effort = state_effort(state);
  while (state->rounds == 0 || search_progress(run) < 1) {
    if (!round_run(discovery, deadline(run, search_share(run))))
      break;
    run->speed = (state_effort(state) - effort) / fmax(elapsed(run) - start, 1e-6);
    show_progress(0, run);
    if ((state->rounds == 1 || elapsed(run) >= run->next_save) && !save(run, error))
      return false;
  }
  return save(run, error);
}

static bool search(Run *run, GError **error) {
  run->client->set_task(run->client->data, "Discovering");
  search_set_progress(run->client->search, show_progress, run);
  bool saved = run_rounds(run, error);
  search_set_progress(run->client->search, NULL, NULL);
  run->client->set_task(run->client->data, NULL);
  return saved;
}

static bool conclude(Run *run, Verdict *verdict) {
  Settings *settings = run->settings;
  double share = run->discovery->plan.final_share;
  double time = settings->budget.time;
  double given = settings->budget.final_effort;
  double effort = state_effort(&run->discovery->state) * share / (1 - share);
  double speed = run->speed;
  gint64 end = 0;
  if (time > 0) {
    // A process that resumes a run may find its time used up.
    double left = fmax(END_SHARE * time - elapsed(run), run->resumed ? share * time / 2 : 0);
    if (speed == 0)
      speed = fmax(state_effort(&run->discovery->state), settings->probe.planned_effort / 2) / time;
    bool ended_early = discovery_progress(run->discovery) >= 1;
    effort = fmin(FINAL_MARGIN * left * speed, ended_early ? effort : INFINITY);
    end = g_get_monotonic_time() + (gint64)(left * G_USEC_PER_SEC);
  }
  if (given == 0)
    settings->budget.final_effort = fmax(constants_round(effort), LEAST_FINAL_EFFORT);
  client_tell(run->client, MESSAGE_NOTE, "Validating the finalists.");
  bool done = final_selection_run(run->discovery, end, speed, verdict);
  // Left on auto, it grows with the budget when the run is extended.
  if (time == 0)
    settings->budget.final_effort = given;
  return done;
}

// From now on the budget is the rounds that were reached, which repeats the run.
static void pin_rounds(Run *run) {
  run->settings->budget.rounds = MAX(run->discovery->state.rounds, 1);
  run->settings->budget.candidates = 0;
  run->settings->budget.effort = 0;
}

static bool finish(Run *run, GError **error) {
  g_auto(Verdict) verdict = {0};
  const Verdict *shown = run->settings->validation.enabled ? &verdict : NULL;
  g_autofree char *path = shell_word(run->path);
  if (evaluator_interrupted(&run->discovery->evaluator) ||
      (shown != NULL && !conclude(run, &verdict)))
    return error_set(error, ERROR_INTERRUPTED,
                     "interrupted after %" PRIu64
                     " candidates; continue with: flipsmith discover --resume --out %s",
                     run->discovery->state.candidates, path);
  if (shown == NULL && run->discovery->state.rounds == 0)
    return error_set(error, ERROR_INPUT,
                     "the time ran out before the first candidates were scored; go on with: "
                     "flipsmith discover --resume --out %s --time T",
                     path);
  double seconds = seconds_to_keep(run);
  if (run->settings->budget.time > 0)
    pin_rounds(run);
  run->settings->budget.time = 0;
  // One that was written meanwhile must not pass for the final one.
  run->client->withdraw_report(run->client->data, run->path);
  return files_write_config(run->folder, run->discovery, error) &&
         files_write_heuristics(run->folder, run->discovery, shown, error) &&
         files_write_result(run->folder, run->discovery, shown, error) &&
         save_checkpoint(run, seconds, true, error);
}

// What the clock did to the stages of a shorter run means nothing for a longer one.
static void forget_clock(Settings *settings) {
  settings->budget.baseline_effort = settings->budget.validation_effort = 0;
  settings->budget.test_effort = 0;
  settings->budget.breeding_cut = settings->budget.pruning_cut = settings->budget.baseline_cut = 0;
  settings->budget.validation_cut = settings->budget.test_cut = 0;
  g_clear_pointer(&settings->budget.prices, g_free);
}

static bool go_on(Run *run, GError **error) {
  Settings *settings = run->settings;
  if (run->finished && search_progress(run) < 1)
    forget_clock(settings);
  if (run->new_budget && discovery_progress(run->discovery) >= 1)
    pin_rounds(run);
  run->client->withdraw_report(run->client->data, run->path);
  return save(run, error) && files_remove_result(run->folder, error) &&
         files_write_config(run->folder, run->discovery, error) && search(run, error) &&
         finish(run, error);
}

static bool holds(const Run *run, const char *name) {
  g_autofree char *path = g_build_filename(run->path, name, NULL);
  return g_file_test(path, G_FILE_TEST_EXISTS);
}

// Puts each file's expression in place of its path, so that the resolved config needs no such file.
static void inline_files(char **heuristics, const Library *library) {
  for (; *heuristics != NULL; heuristics++) {
    g_autoptr(Expr) expr =
        g_path_is_absolute(*heuristics) ? library_resolve(library, *heuristics, NULL) : NULL;
    if (expr != NULL) {
      g_free(*heuristics);
      *heuristics = print_line(expr);
    }
  }
}

bool discover_run(const Client *client, Config *config, const Library *library, const char *path,
                  bool resume, gint64 started, GError **error) {
  inline_files(config->settings.seeds.heuristics, library);
  inline_files(config->settings.probe.heuristics, library);
  g_auto(Run) run = {client, &config->settings, path, run_folder_open(path, resume, error),
                     .started = started};
  if (run.folder == NULL || !prepare(&run, config, library, error))
    return false;
  RunEnd end = {RUN_FINISHED, path, run.discovery, library, run.settings->budget.time};
  if (run.finished && search_progress(&run) >= 1 && holds(&run, "best.sexp") &&
      holds(&run, files_result_name(client->format))) {
    end.outcome = RUN_WAS_COMPLETE;
    client_tell(client, MESSAGE_NOTE,
                "This run is complete. A larger budget, such as a longer --time, extends it.");
  } else if (!go_on(&run, error)) {
    end.outcome = RUN_INTERRUPTED;
    g_autoptr(GError) failure = NULL;
    if (g_error_matches(*error, FLIPSMITH_ERROR, ERROR_INTERRUPTED) &&
        !client->report(client->data, &end, &failure))
      client_tell(client, MESSAGE_WARNING, "%s", failure->message);
    return false;
  }
  return client->report(client->data, &end, error);
}
