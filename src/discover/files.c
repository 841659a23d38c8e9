#include "discover/files.h"

#include "base/number.h"
#include "config/text.h"
#include "discover/scoring.h"
#include "discover/statement.h"
#include "lang/print.h"

#include <inttypes.h>
#include <math.h>

#define SEEDS_COPY "seeds.sexp"
#define BASELINE_COPY "baseline.sexp"

static void append_heuristic(GString *text, const char *comment, const Expr *expr) {
  g_autofree char *header = print_comment(comment);
  g_autofree char *body = print_pretty(expr);
  g_string_append_printf(text, "%s%s\n%s\n", text->len > 0 ? "\n" : "", header, body);
}

static bool write_seeds(const RunFolder *folder, const GPtrArray *earlier, GError **error) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < earlier->len; i++)
    append_heuristic(text, "From an earlier run.", earlier->pdata[i]);
  return earlier->len == 0 || run_folder_write(folder, SEEDS_COPY, text->str, error);
}

const char *files_role_name(Role role) {
  static const char *const names[] = {"training", "gate",   "validation", "test",
                                      "spare",    "unused", "proxy"};
  return names[role];
}

static bool write_instances(const RunFolder *folder, const Discovery *discovery, GError **error) {
  const GPtrArray *pool = discovery->pool;
  g_autoptr(Table) table = table_new(
      (const char *const[]){"instance", "role", "hardness", "unsolved_at", "best_level", NULL});
  for (guint i = 0; i < pool->len; i++) {
    const Instance *instance = pool->pdata[i];
    bool solved = instance->hardness > 0;
    table_add_text(table, problem_formula(instance->problem)->name);
    table_add_text(table, files_role_name(instance->role));
    table_add_real(table, solved ? instance->hardness : NAN, 1);
    table_add_real(
        table,
        (!solved || instance->unsolved) && instance->tried > 0 ? (double)instance->tried : NAN, 0);
    const Settings *settings = discovery->settings;
    bool has_level = fitness_is_anytime(&settings->fitness) || instance->target == TARGET_BEST;
    if (solved && has_level && instance->best_level != COST_INFEASIBLE)
      table_add_count(table, instance->best_level);
    else
      table_add_real(table, NAN, 0);
  }
  g_autofree char *text = table_render(table, FORMAT_CSV);
  return run_folder_write(folder, "instances.csv", text, error);
}

// A list's paths may start at the working folder, and the list may be edited. So the settings come
// to name copies in the run folder. `made` owns their new arrays of paths.
static bool copy_lists(const RunFolder *folder, const Discovery *discovery, Settings *settings,
                       GPtrArray *made, GError **error) {
  Source *sources[MAX_STAGES + 2] = {&settings->validation.source, &settings->test.source};
  for (uint32_t i = 0; i < settings->stage_count; i++)
    sources[i + 2] = &settings->stages[i].source;
  unsigned copies = 0;
  for (uint32_t i = 0; i < settings->stage_count + 2; i++) {
    sources[i]->instances = g_strdupv(sources[i]->instances);
    g_ptr_array_add(made, sources[i]->instances);
    for (char **path = sources[i]->instances; *path != NULL; path++) {
      const char *text = g_hash_table_lookup(discovery->lists, *path);
      if (text == NULL)
        continue;
      g_autofree char *name = g_path_get_basename(*path);
      g_free(*path);
      *path = g_strdup_printf("@lists/%u/%s", ++copies, name);
      if (!run_folder_write(folder, *path + 1, text, error))
        return false;
    }
  }
  return true;
}

bool files_write_config(const RunFolder *folder, const Discovery *discovery, GError **error) {
  Settings settings = *discovery->settings;
  settings.grammar = FILES_GRAMMAR_COPY;
  settings.seeds.from = discovery->sources.earlier->len > 0 ? SEEDS_COPY : NULL;
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
  if (!copy_lists(folder, discovery, &settings, paths, error))
    return false;
  g_autofree char *keys = config_text_yaml(&settings);
  g_autofree char *text = g_strconcat(
      settings.budget.time > 0
          ? "# Every setting of an unfinished run. At its end, the rounds reached replace the "
            "time.\n"
          : "# Every setting of this run. To repeat it: flipsmith discover config.yaml --out DIR\n",
      keys, NULL);
  return run_folder_write(folder, FILES_GRAMMAR_COPY, grammar_text(discovery->sources.grammar),
                          error) &&
         write_seeds(folder, discovery->sources.earlier, error) &&
         run_folder_write(folder, "config.yaml", text, error) &&
         write_instances(folder, discovery, error);
}

char *files_describe_score(const Discovery *discovery, const Individual *individual) {
  const Settings *settings = discovery->settings;
  double score = scoring_score(discovery, &individual->tally);
  if (settings->fitness.measure == MEASURE_SUCCESSES)
    return g_strconcat("score ", number_format_fixed(score, 6).text, NULL);
  if (!isfinite(score))
    return g_strdup("stopped at a gate");
  if (settings_score_weights(settings) != NULL)
    return g_strconcat("proxy score ", number_format_fixed(score, 3).text, NULL);
  if (settings->fitness.measure == MEASURE_LEVEL)
    return g_strconcat("score ", number_format_fixed(score, 3).text, " broken clauses", NULL);
  if (settings->fitness.measure == MEASURE_SCORE)
    return g_strconcat("gap ", number_format_fixed(score, 1).text, " millionths", NULL);
  return g_strconcat("score ", number_format_fixed(score, 1).text,
                     settings->fitness.objective == OBJECTIVE_TIME ? " microseconds" : " flips",
                     NULL);
}

static char *describe_individual(const Discovery *discovery, const Individual *individual) {
  g_autofree char *score = files_describe_score(discovery, individual);
  return g_strdup_printf("candidate %" PRIu64 ", %s in %" PRIu64 " training runs", individual->id,
                         score, individual->tally.runs);
}

static unsigned cuts_of(const Settings *settings) {
  // In the order of the bits of Cut.
  const uint64_t steps[] = {
      settings->probe.cut,           settings->budget.breeding_cut,   settings->budget.pruning_cut,
      settings->budget.baseline_cut, settings->budget.validation_cut, settings->budget.test_cut};
  unsigned cuts = 0;
  for (size_t i = 0; i < G_N_ELEMENTS(steps); i++)
    cuts |= steps[i] != 0 ? 1U << i : 0;
  return cuts;
}

static Statement statement_of(const Discovery *discovery, const Verdict *verdict) {
  const Settings *settings = discovery->settings;
  const bool by_time = settings->fitness.objective == OBJECTIVE_TIME;
  return (Statement){.candidates = discovery->state.candidates,
                     .winner_name = g_strdup(verdict->winner_name),
                     .size = verdict->winner->size,
                     .pruned_nodes = verdict->pruned_nodes,
                     .baseline = g_strdup(verdict->baseline.name),
                     .tuned = verdict->baseline.tuned,
                     .baseline_share = verdict->baseline_share,
                     .untuned = verdict->baseline.untuned && settings->budget.baseline_cut == 0,
                     .test = verdict->test,
                     .cutoff = settings->validation.cutoff,
                     .cuts = cuts_of(settings),
                     .held_out = discovery->plan.test_is_new,
                     .unsolved = ((const Instance *)discovery->plan.test->pdata[0])->unsolved,
                     .by_level = fitness_is_anytime(&settings->fitness),
                     .by_score = settings->fitness.measure == MEASURE_SCORE,
                     .by_time = by_time,
                     .pressed = !by_time && settings->fitness.cost_pressure > 0};
}

static char *closing_text(const Discovery *discovery, const Verdict *verdict, bool with_seconds) {
  if (verdict == NULL) {
    g_autofree char *best = describe_individual(discovery, discovery_best(discovery));
    return g_strdup_printf("The best of %" PRIu64 " candidates is %s.\n",
                           discovery->state.candidates, best);
  }
  g_auto(Statement) statement = statement_of(discovery, verdict);
  if (!with_seconds)
    statement.test.seconds[0] = statement.test.seconds[1] = 0;
  return statement_text(&statement);
}

bool files_write_heuristics(const RunFolder *folder, const Discovery *discovery,
                            const Verdict *verdict, GError **error) {
  const Individual *leader = discovery_best(discovery);
  if (leader == NULL && verdict == NULL)
    return true;
  g_autoptr(GString) all = g_string_new(NULL);
  for (guint rank = 0; rank < discovery->state.population->len; rank++) {
    const Individual *individual = population_at(discovery->state.population, rank);
    g_autofree char *comment = describe_individual(discovery, individual);
    append_heuristic(all, comment, individual->expr);
  }
  g_autoptr(GString) best = g_string_new(NULL);
  g_autofree char *comment = closing_text(discovery, verdict, false);
  append_heuristic(best, g_strchomp(comment), verdict != NULL ? verdict->winner : leader->expr);
  return run_folder_write(folder, "population.sexp", all->str, error) &&
         run_folder_write(folder, "best.sexp", best->str, error);
}

static void add_verdict(Table *table, const Discovery *discovery, const Verdict *verdict) {
  Judgement judgement = {VERDICT_UNDECIDED, "undecided", "the run has no validation and no test"};
  Comparison test = {0};
  if (verdict != NULL) {
    g_auto(Statement) statement = statement_of(discovery, verdict);
    judgement = statement_judge(&statement);
    test = verdict->test;
  }
  table_add_text(table, judgement.name);
  table_add_text(table, judgement.reason);
  const double figures[] = {test.seconds[0], test.seconds[1], test.time.value, test.time.low,
                            test.time.high};
  for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
    table_add_real(table, test.runs > 0 ? figures[i] : NAN, i < 2 ? 9 : 4);
}

static Table *result_table(const Discovery *discovery, const Verdict *verdict) {
  Table *table = table_new((const char *const[]){"candidates",
                                                 "rounds",
                                                 "training_score",
                                                 "library_winner",
                                                 "baseline",
                                                 "test_instances",
                                                 "test_runs",
                                                 "held_out",
                                                 "mean_flips",
                                                 "baseline_mean_flips",
                                                 "ratio",
                                                 "ratio_low",
                                                 "ratio_high",
                                                 "mean_level",
                                                 "baseline_mean_level",
                                                 "heuristic",
                                                 "verdict",
                                                 "reason",
                                                 "seconds",
                                                 "baseline_seconds",
                                                 "time_ratio",
                                                 "time_ratio_low",
                                                 "time_ratio_high",
                                                 "ancestor",
                                                 NULL});
  const Individual *leader = discovery_best(discovery);
  Verdict shown =
      verdict != NULL ? *verdict : (Verdict){.winner = leader->expr, .ancestor = leader->id};
  const Comparison *test = &shown.test;
  table_add_count(table, discovery->state.candidates);
  table_add_count(table, discovery->state.rounds);
  table_add_real(table, leader != NULL ? scoring_score(discovery, &leader->tally) : NAN, 6);
  table_add_text(table, shown.winner_name != NULL ? shown.winner_name : "");
  table_add_text(table, shown.baseline.name != NULL ? shown.baseline.name : "");
  table_add_count(table, test->instances);
  table_add_count(table, test->runs);
  table_add_flag(table, discovery->plan.test_is_new);
  const double figures[] = {test->flips[0], test->flips[1],  test->ratio,    test->low,
                            test->high,     test->levels[0], test->levels[1]};
  for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
    table_add_real(table, test->runs > 0 ? figures[i] : NAN, i < 2 ? 1 : 4);
  g_autofree char *heuristic = print_line(shown.winner);
  table_add_text(table, heuristic);
  add_verdict(table, discovery, verdict);
  table_add_real(table, shown.ancestor != 0 ? (double)shown.ancestor : NAN, 0);
  return table;
}

static char *test_rows_text(const GArray *rows) {
  g_autoptr(Table) table = table_new(
      (const char *const[]){"instance", "variables", "clauses", "runs", "failures",
                            "baseline_failures", "mean_flips", "baseline_mean_flips", "seconds",
                            "baseline_seconds", "mean_level", "baseline_mean_level", NULL});
  for (guint i = 0; i < rows->len; i++) {
    const ComparisonRow *row = &g_array_index(rows, ComparisonRow, i);
    const Formula *formula = problem_formula(row->instance->problem);
    table_add_text(table, formula->name);
    table_add_count(table, formula->variables);
    table_add_count(table, formula->clauses);
    table_add_count(table, row->runs);
    for (size_t side = 0; side < 2; side++)
      table_add_count(table, row->failures[side]);
    for (size_t side = 0; side < 2; side++)
      table_add_real(table, row->flips[side] / (double)row->runs, 1);
    for (size_t side = 0; side < 2; side++)
      table_add_real(table, row->seconds[side] / (double)row->runs, 9);
    for (size_t side = 0; side < 2; side++)
      table_add_real(table, row->levels[side] / (double)row->runs, 3);
  }
  return table_render(table, FORMAT_CSV);
}

// NULL if there are none.
static char *parts_text(const GArray *parts) {
  if (parts == NULL || parts->len == 0)
    return NULL;
  g_autoptr(Table) table =
      table_new((const char *const[]){"part", "ratio", "ratio_low", "ratio_high", "runs", NULL});
  for (guint i = 0; i < parts->len; i++) {
    const PartWorth *worth = &g_array_index(parts, PartWorth, i);
    table_add_text(table, worth->part);
    table_add_real(table, worth->loss.value, 4);
    table_add_real(table, worth->loss.low, 4);
    table_add_real(table, worth->loss.high, 4);
    table_add_count(table, worth->runs);
  }
  return table_render(table, FORMAT_CSV);
}

static bool write_test(const RunFolder *folder, const Verdict *verdict, GError **error) {
  g_autofree char *rows = test_rows_text(verdict->rows);
  g_autofree char *comment = g_strconcat("The run's baseline: ", verdict->baseline.name, NULL);
  g_autoptr(GString) baseline = g_string_new(NULL);
  append_heuristic(baseline, comment, verdict->baseline.expr);
  g_autofree char *parts = parts_text(verdict->parts);
  return run_folder_write(folder, FILES_TEST, rows, error) &&
         run_folder_write(folder, FILES_PARTS, parts, error) &&
         run_folder_write(folder, BASELINE_COPY, baseline->str, error);
}

const char *files_result_name(TableFormat format) {
  static const char *const names[] = {"result.txt", "result.csv", "result.json"};
  return names[format];
}

bool files_write_result(const RunFolder *folder, const Discovery *discovery, const Verdict *verdict,
                        GError **error) {
  if (verdict != NULL && !write_test(folder, verdict, error))
    return false;
  g_autoptr(Table) table = result_table(discovery, verdict);
  for (TableFormat format = FORMAT_TABLE; format <= FORMAT_JSON; format++) {
    g_autofree char *text = format == FORMAT_TABLE ? closing_text(discovery, verdict, true)
                                                   : table_render(table, format);
    if (!run_folder_write(folder, files_result_name(format), text, error))
      return false;
  }
  return true;
}

bool files_remove_result(const RunFolder *folder, GError **error) {
  for (TableFormat format = FORMAT_TABLE; format <= FORMAT_JSON; format++)
    if (!run_folder_write(folder, files_result_name(format), NULL, error))
      return false;
  return run_folder_write(folder, FILES_TEST, NULL, error) &&
         run_folder_write(folder, FILES_PARTS, NULL, error) &&
         run_folder_write(folder, BASELINE_COPY, NULL, error);
}
