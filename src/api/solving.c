#include "api/solving.h"

#include "api/preprocessing.h"
#include "base/error.h"
#include "base/text.h"
#include "lang/print.h"
#include "solve/solve.h"

#include <inttypes.h>

OptionSet *solving_options(SolvingOptions *asked) {
  *asked = (SolvingOptions){.cutoff = UINT64_MAX, .preprocess = PREPROCESS_DEFAULT};
  const Option options[] = {
      {"heuristic", OPTION_TEXT, &asked->heuristic, "HEURISTIC",
       "A name, a file, a run folder or an expression (default: race and tune a portfolio)",
       .letter = 'H'},
      {"local-only", OPTION_FLAG, &asked->local_only,
       .help = "Leave CDCL search out of the portfolio"},
      {"save", OPTION_OUTPUT, &asked->save, "FILE.sexp",
       .help = "Keep the heuristic that won, or that led at the end"},
      {"cutoff", OPTION_COUNT, &asked->cutoff, "N", .help = "Give up after this many flips in all"},
      {"time", OPTION_TIME, &asked->seconds, "T", .help = "Give up after this time, such as 90s"},
      {"target", OPTION_COUNT, &asked->target, "N",
       .help = "Stop once at most this many clauses are broken, or at this cost (default 0)"},
      {"maxsat", OPTION_FLAG, &asked->maxsat,
       .help = "Report improvements, and the best assignment however the search ends"},
      {"one-run", OPTION_FLAG, &asked->one_run,
       .help = "One run of one heuristic, without restarts, as in exported C"},
      {"self-tune", OPTION_FLAG, &asked->self_tune,
       .help = "Adjust the noise during the run (default heuristic novelty+)"},
      {"parameter", OPTION_TEXT, &asked->parameter, "NAME",
       .help = "The one that --self-tune adjusts (default noise, or else the first)"},
      preprocessing_option(&asked->preprocess),
      {0},
  };
  return option_set_new(options);
}

void solving_clear(Solving *solving) {
  answer_clear(&solving->answer);
  g_clear_pointer(&solving->preprocessed, preprocessed_free);
  g_clear_pointer(&solving->parameter, parameter_free);
  g_clear_pointer(&solving->heuristic, expr_unref);
  g_clear_pointer(&solving->search, search_free);
}

static bool settle(SolvingOptions *asked, GError **error) {
  if (asked->self_tune && asked->heuristic == NULL)
    asked->heuristic = "novelty+";
  if (asked->parameter != NULL && !asked->self_tune)
    return error_set(error, ERROR_USAGE, "--parameter needs --self-tune");
  return asked->save == NULL || !asked->self_tune ||
         error_set(error, ERROR_USAGE, "--save cannot go with --self-tune; see 'tune'");
}

// The environment can take parts out of the portfolio, to measure what they are worth.
static bool choose_parts(const SolvingOptions *asked, unsigned *without, GError **error) {
  *without |= asked->local_only ? PART_CDCL : 0;
  *without |= asked->preprocess != PREPROCESS_DEFAULT ? PART_ELIMINATION : 0;
  const char *part = g_getenv("FLIPSMITH_SOLVE_WITHOUT");
  if (g_strcmp0(part, "race") == 0)
    *without |= PART_RACE | PART_ELIMINATION;
  else if (g_strcmp0(part, "learning") == 0)
    *without |= PART_LEARNING;
  else if (part != NULL && *part != '\0')
    return error_set(error, ERROR_INPUT, "FLIPSMITH_SOLVE_WITHOUT: '%s' is not race or learning",
                     part);
  return true;
}

// Sets `parameter` for a search that tunes itself, and else `heuristic`.
static bool load_heuristic(Solving *solving, GError **error) {
  const SolvingOptions *asked = &solving->asked;
  if (!asked->self_tune) {
    solving->heuristic = context_heuristic(solving->context, asked->heuristic, error);
    return solving->heuristic != NULL;
  }
  solving->parameter =
      parameter_new(solving->settings.library, asked->heuristic, asked->parameter, error);
  if (solving->parameter == NULL)
    return false;
  g_autoptr(GArray) grid = parameter_grid(solving->parameter);
  return grid->len > 1 || error_set(error, ERROR_INPUT,
                                    "%s: the default of '%s' suggests no range; start from another",
                                    asked->heuristic, parameter_name(solving->parameter));
}

bool solving_begin(Solving *solving, GError **error) {
  FlipsmithContext *context = solving->context;
  SolvingOptions *asked = &solving->asked;
  SolveSettings *settings = &solving->settings;
  solving->started = g_get_monotonic_time();
  *settings = (SolveSettings){
      .seed = solving->round == 0 ? context->seed : random_derive(context->seed, solving->round),
      .cutoff = asked->cutoff,
      .target = asked->target,
      .threads = (uint32_t)context->threads,
      .one_run = asked->one_run,
      .maxsat = asked->maxsat};
  if (!settle(asked, error) || !choose_parts(asked, &settings->without, error))
    return false;
  settings->library = context_library(context, error);
  if (settings->library == NULL || (asked->heuristic != NULL && !load_heuristic(solving, error)))
    return false;
  solving->search = context_search(context, error);
  return solving->search != NULL;
}

Formula *solving_read(FlipsmithContext *context, const char *path, GError **error) {
  g_autoptr(GPtrArray) formulas =
      instances_read((const char *const[]){path, NULL}, &context->reading, error);
  context_tell_warnings(context);
  if (formulas != NULL && formulas->len > 1)
    error_set(error, ERROR_INPUT, "%s: holds %u formulas; solve takes one, and replay takes many",
              path, formulas->len);
  return formulas != NULL && formulas->len == 1 ? formula_ref(formulas->pdata[0]) : NULL;
}

// Preprocessing keeps the costs of a weighted formula, but not the broken clauses of another.
static bool settle_preprocessing(SolvingOptions *asked, const Formula *formula, GError **error) {
  return formula_is_weighted(formula) || !(asked->maxsat || asked->target > 0) ||
         preprocess_rule_out(&asked->preprocess, asked->maxsat ? "--maxsat" : "a --target above 0",
                             error);
}

bool solving_preprocess(Solving *solving, Formula *formula, GError **error) {
  SolvingOptions *asked = &solving->asked;
  if (!settle_preprocessing(asked, formula, error))
    return false;
  solving->settings.maxsat |= formula_is_weighted(formula);
  solving->stop = context_stop(solving->context);
  if (asked->seconds > 0)
    solving->stop->deadline = solving->started + (gint64)(asked->seconds * G_USEC_PER_SEC);
  solving->preprocessed =
      preprocess_run_warm(formula, solving->warm, asked->preprocess, solving->stop, error);
  if (solving->preprocessed == NULL)
    return false;
  if (asked->heuristic != NULL)
    return true;
  asked->heuristic = solve_default_heuristic(solving->preprocessed->formula, &solving->settings);
  return asked->heuristic == NULL || load_heuristic(solving, error);
}

char *solving_describe(const Leader *leader) {
  static const char *const origins[] = {
      [ORIGIN_LIBRARY] = "", [ORIGIN_TUNED] = "a tuned ", [ORIGIN_BRED] = "a descendant of "};
  return g_strconcat(origins[leader->origin], leader->name,
                     leader->eliminated ? ", after full preprocessing" : "", NULL);
}

static void show_progress(void *data, const Leader *leader, uint32_t lowest, uint64_t cost) {
  const Solving *solving = data;
  g_autofree char *name = solving_describe(leader);
  g_autofree char *printable = text_printable(name);
  g_autofree char *detail =
      lowest == 0 ? g_strdup_printf("cost %" PRIu64 "; leading: %s", cost, printable)
                  : g_strdup_printf("fewest broken %u; leading: %s", lowest, printable);
  context_show_progress(solving->context, -1, detail);
}

static void tell_cost(Solving *solving, uint64_t cost) {
  pthread_mutex_lock(&solving->context->calling);
  if (cost < solving->last_cost && solving->improved != NULL)
    solving->improved(solving->data, cost);
  solving->last_cost = MIN(solving->last_cost, cost);
  pthread_mutex_unlock(&solving->context->calling);
}

static void take_improvement(void *solving, G_GNUC_UNUSED uint64_t flips, uint64_t cost,
                             G_GNUC_UNUSED uint64_t before) {
  tell_cost(solving, cost);
}

static void tell_tuning(void *data, uint64_t flips, double value) {
  const Solving *solving = data;
  if (solving->tuned != NULL)
    solving->tuned(solving->data, flips, value);
}

static void save(FlipsmithContext *context, const char *path, const Formula *formula,
                 const Leader *leader) {
  if (leader->heuristic == NULL) {
    context_warn(context, "%s: not written, as no local search was needed or begun", path);
    return;
  }
  g_autofree char *name = solving_describe(leader);
  g_autofree char *note = g_strdup_printf("From solve on %s: %s.", formula->name, name);
  g_autofree char *comment = print_comment(note);
  g_autofree char *expression = print_pretty(leader->heuristic);
  g_autofree char *text = g_strconcat(comment, "\n", expression, "\n", NULL);
  context_save(context, path, text);
}

bool solving_search(Solving *solving, GError **error) {
  SolveSettings *settings = &solving->settings;
  settings->heuristic = solving->heuristic;
  settings->parameter = solving->parameter;
  settings->name = solving->asked.heuristic;
  settings->progress = show_progress;
  settings->improved = settings->maxsat && solving->improved != NULL ? take_improvement : NULL;
  settings->tuned = tell_tuning;
  settings->data = solving;
  solving->last_cost = UINT64_MAX;
  Answer *answer = &solving->answer;
  context_set_task(solving->context, "searching");
  const bool sound =
      solve_formula(solving->search, solving->preprocessed, settings, solving->stop, answer, error);
  context_set_task(solving->context, NULL);
  if (!sound)
    return false;
  if (solving->asked.save != NULL)
    save(solving->context, solving->asked.save, solving->preprocessed->input, &answer->leader);
  if (answer->found && (answer->lowest > 0 || settings->maxsat))
    tell_cost(solving, answer->cost);
  return true;
}
