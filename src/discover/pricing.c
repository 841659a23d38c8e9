#include "discover/pricing.h"

#include "base/stats.h"

#include <math.h>
#include <string.h>

static const double PRICING_SHARE = 0.08; // Of a race's effort.
static const double LEAST_EFFORT = 0.02;  // For each heuristic; a shorter timing is mostly noise.
// Enough runs on an instance to fill the lanes. They are cut short as far as need be.
enum { RUNS_ON_INSTANCE = 16 };
// Other work on the machine only adds time, so the same runs are timed thrice and the least counts.
enum { TIMINGS = 3 };
// Timings still differ by about this factor, and only what lies beyond it corrects the model.
static const double CLOCK_NOISE = 1.1;
enum { MOST_PERCENT = 999999 };

// A race's record is its name, such as "5e1f07a2=", and a percentage for each heuristic.
static char *name_of(const Evaluator *evaluator, const GPtrArray *field) {
  uint64_t hash = evaluator->step;
  for (guint i = 0; i < field->len; i++)
    hash = random_derive(hash, ((const Expr *)field->pdata[i])->hash);
  return g_strdup_printf("%08x=", (unsigned)(hash & UINT32_MAX));
}

static double *recall(const char *records, const char *name, guint count) {
  const char *start = records != NULL ? strstr(records, name) : NULL;
  if (start == NULL)
    return NULL;
  start += strlen(name);
  g_autofree char *record = g_strndup(start, strcspn(start, " "));
  g_auto(GStrv) percents = g_strsplit(record, "/", -1);
  if (g_strv_length(percents) != count)
    return NULL;
  double *prices = g_new(double, count);
  for (guint i = 0; i < count; i++)
    prices[i] = g_ascii_strtod(percents[i], NULL);
  const double usual = stats_median(prices, count);
  for (guint i = 0; i < count; i++)
    prices[i] /= CLAMP(prices[i], usual / CLOCK_NOISE, usual * CLOCK_NOISE);
  return prices;
}

static double percent_of_model(const Measurement *measurement, size_t job) {
  double seconds = 0;
  for (size_t run = 0; run < measurement->runs; run++)
    seconds += measurement->seconds[job * measurement->runs + run];
  return round(100 * seconds / measurement->tallies[job].effort);
}

static void record(char **records, const char *name, const Measurement *measurement, guint count) {
  GString *text = g_string_new(*records);
  g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", name);
  for (guint i = 0; i < count; i++) {
    double percent = MOST_PERCENT;
    for (size_t timing = 0; timing < TIMINGS; timing++)
      percent = fmin(percent, percent_of_model(measurement, timing * count + i));
    g_string_append_printf(text, "%s%d", i > 0 ? "/" : "", (int)fmax(percent, 1));
  }
  g_free(*records);
  *records = g_string_free(text, FALSE);
}

static double dearest_start(const GPtrArray *group) {
  double effort = 0;
  for (guint i = 0; i < group->len; i++)
    effort = fmax(effort, pool_start_effort(group->pdata[i]));
  return effort;
}

double *pricing_measure(Discovery *discovery, Race *race, const GPtrArray *field,
                        const Random *random) {
  Evaluator *evaluator = &discovery->evaluator;
  char **records = &discovery->settings->budget.prices;
  const Sampling *sampling = &race->sampling;
  const double each = PRICING_SHARE * race->effort / field->len;
  if (evaluator->fitness->objective != OBJECTIVE_TIME || field->len < 2 ||
      each < fmax(LEAST_EFFORT, 2 * TIMINGS * RUNS_ON_INSTANCE * dearest_start(sampling->group)))
    return NULL;
  g_autofree char *name = name_of(evaluator, field);
  g_autofree double *known = recall(*records, name, field->len);
  if (known == NULL && evaluator->stop->deadline == 0)
    return NULL;

  // A repeat makes these runs too, so that its steps and efforts are the same.
  const double full_runs = each / TIMINGS / sampling->run_effort;
  const double runs = fmax(fmin(full_runs, race->max_runs), RUNS_ON_INSTANCE);
  Random own = random_split(random, 0);
  g_auto(Sample) sample = sample_draw(sampling->group, (uint64_t)runs, RUNS_ON_INSTANCE, &own);
  sample.cutoff = sampling->cutoff;
  sample.cutoff_factor = fmin(full_runs / runs, 1);
  sample.timed = true;
  g_autoptr(GPtrArray) jobs = g_ptr_array_new();
  for (guint i = 0; i < TIMINGS * field->len; i++)
    g_ptr_array_add(jobs, field->pdata[i % field->len]);
  const double before = evaluator->effort;
  g_autoptr(Measurement) measurement = evaluator_run(evaluator, jobs, &sample);
  if (measurement == NULL)
    return NULL;
  race->effort = fmax(race->effort - (evaluator->effort - before), race->effort / 2);
  if (known != NULL)
    return g_steal_pointer(&known);
  record(records, name, measurement, field->len);
  return recall(*records, name, field->len);
}
