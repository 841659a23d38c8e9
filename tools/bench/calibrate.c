// Times the engine on generated formulas, in both layouts, and prints the lines of
// src/engine/run/cost_terms.def whose prices fit best. Run it on an otherwise idle machine.
#include "engine/compile/compile.h"
#include "engine/run/cost.h"
#include "engine/run/paths.h"
#include "engine/run/plan.h"
#include "generate/generator.h"
#include "lang/grammar.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

enum { REPEATS = 3, RANDOM_HEURISTICS = 20, FIT_ROUNDS = 20000 };
static const double SAMPLE_NANOSECONDS = 3e6;
static const double LONGEST_SAMPLE_NANOSECONDS = 3e7;

// No search is likely to end early on these.
static const Generator families[] = {
    {GENERATOR_KSAT, .variables = 100, .clauses = 470, .k = 3},
    {GENERATOR_KSAT, .variables = 250, .clauses = 1100, .k = 3},
    {GENERATOR_KSAT, .variables = 600, .clauses = 2580, .k = 3},
    {GENERATOR_KSAT, .variables = 1500, .clauses = 6400, .k = 3},
    {GENERATOR_KSAT, .variables = 8000, .clauses = 34000, .k = 3},
    {GENERATOR_KSAT, .variables = 100, .clauses = 2200, .k = 5},
    {GENERATOR_COLORING, .vertices = 125, .edges = 320, .colors = 3, .graph = GRAPH_UNIFORM},
    {GENERATOR_COLORING, .vertices = 80, .edges = 640, .colors = 5, .graph = GRAPH_UNIFORM},
    {GENERATOR_COLORING, .vertices = 100, .edges = 1500, .colors = 8, .graph = GRAPH_UNIFORM},
    {GENERATOR_COLORING, .vertices = 200, .edges = 9000, .colors = 18, .graph = GRAPH_UNIFORM},
    {GENERATOR_RB, .variables = 35, .domain = 17, .constraints = 380, .tightness = 0.25},
    {GENERATOR_WAERDEN, .variables = 220, .j = 3, .k = 14},
    {GENERATOR_KSAT, .variables = 500, .clauses = 10500, .k = 5},
};

typedef struct {
  Work work;
  double nanoseconds; // For one flip.
  double cost;        // By the present prices.
  Layout layout;
} Sample;

typedef struct {
  const Clauses *clauses;
  uint64_t steps, flips;
  uint32_t runs_left;
} Trial;

static bool take(void *data, Task *task) {
  Trial *trial = data;
  if (trial->runs_left == 0)
    return false;
  *task = (Task){
      .clauses = trial->clauses, .key = random_mix(trial->runs_left--), .cutoff = trial->steps};
  return true;
}

static void finish(void *data, const Task *task, G_GNUC_UNUSED bool halted) {
  ((Trial *)data)->flips += task->flips;
}

// The fastest of a few tries, as other work on the machine only ever adds time.
static void measure(GArray *samples, const Program *program, Problem *problem, Shape shape) {
  const double step_time = shape.lanes * cost_per_flip(program, shape);
  // The opening descent is unlike the rest of a run, and must not be most of the sample.
  const double steps = fmax(SAMPLE_NANOSECONDS / step_time, 2.0 * shape.variables);
  if (steps * step_time > LONGEST_SAMPLE_NANOSECONDS)
    return;
  if (program->layout == LAYOUT_BITS)
    problem_prepare_bits(problem);
  Kernel *kernel = shape.lanes == 1 ? kernel_single : paths_choose(NULL)->kernel;
  const atomic_bool halt = false;
  Sample sample = {cost_work(program, shape), INFINITY, cost_per_flip(program, shape),
                   shape.layout};
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    Trial trial = {problem_clauses(problem), (uint64_t)steps, 0, shape.lanes};
    const clock_t start = clock();
    kernel(&(Feed){program, shape, take, finish, &trial, .halt = &halt});
    const double nanoseconds = 1e9 * (double)(clock() - start) / CLOCKS_PER_SEC;
    sample.nanoseconds = fmin(sample.nanoseconds, nanoseconds / (double)trial.flips);
  }
  g_array_append_val(samples, sample);
}

static void measure_shapes(GArray *samples, const Program *program, Problem *problem) {
  Shape shape = plan_widest_shape(program, problem);
  measure(samples, program, problem, shape);
  if (shape.layout == LAYOUT_LISTS && shape.lanes > 1) {
    shape.lanes = 1;
    measure(samples, program, problem, shape);
  }
}

// An effort should buy as much as before, whatever machine this is. So its times are scaled until
// the bitset layout costs, on average, what it does now.
static void keep_unit(GArray *samples) {
  double logs = 0;
  double count = 0;
  for (guint i = 0; i < samples->len; i++) {
    const Sample *sample = &g_array_index(samples, Sample, i);
    if (sample->layout == LAYOUT_BITS) {
      logs += log(sample->cost / sample->nanoseconds);
      count++;
    }
  }
  fprintf(stderr, "A unit takes %.2f ns on this machine\n", exp(-logs / count));
  for (guint i = 0; i < samples->len; i++)
    g_array_index(samples, Sample, i).nanoseconds *= exp(logs / count);
}

static double predict(const Sample *sample, const double *prices) {
  double sum = 0;
  for (Term term = 0; term < TERM_COUNT; term++)
    sum += sample->work.of[term] * prices[term];
  return sum;
}

// Lowers the squared logarithms of predicted over measured time. Prices change by factors, so they
// stay positive.
static void fit(const GArray *samples, double *prices) {
  for (int round = 0; round < FIT_ROUNDS; round++) {
    double excess[TERM_COUNT] = {0};
    double weight[TERM_COUNT] = {0};
    for (guint i = 0; i < samples->len; i++) {
      const Sample *sample = &g_array_index(samples, Sample, i);
      const double predicted = predict(sample, prices);
      const double error = log(predicted / sample->nanoseconds);
      for (Term term = 0; term < TERM_COUNT; term++) {
        excess[term] += error * sample->work.of[term] / predicted;
        weight[term] += sample->work.of[term] / predicted;
      }
    }
    for (Term term = 0; term < TERM_COUNT; term++)
      prices[term] = fmax(prices[term] * exp(-excess[term] / fmax(weight[term], 1e-9)), 0.01);
  }
}

static void report(const GArray *samples, const double *prices) {
  static const char *const names[] = {
#define TERM(id, price) #id,
#include "engine/run/cost_terms.def"
#undef TERM
  };
  for (Term term = 0; term < TERM_COUNT; term++)
    printf("TERM(%s, %.3g)\n", names[term], prices[term]);
  double squares = 0;
  for (guint i = 0; i < samples->len; i++) {
    const Sample *sample = &g_array_index(samples, Sample, i);
    squares += pow(log(predict(sample, prices) / sample->nanoseconds), 2);
  }
  fprintf(stderr, "%u samples; the typical error is a factor of %.2f\n", samples->len,
          exp(sqrt(squares / samples->len)));
}

static GPtrArray *choose_heuristics(void) {
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(Grammar) grammar = grammar_load("default", library, NULL);
  GPtrArray *heuristics = expr_array_new();
  for (size_t i = 0; i < library_count(library); i++) {
    const LibraryEntry *entry = library_entry(library, i);
    if (!library_entry_has_tag(entry, "block"))
      g_ptr_array_add(heuristics, expr_ref(library_entry_expr(library, entry)));
  }
  g_ptr_array_add(heuristics, library_resolve(library, "(Best BC0 Changed NetGain)", NULL));
  Random random = random_new(1);
  for (int i = 0; i < RANDOM_HEURISTICS; i++)
    g_ptr_array_add(heuristics, grammar_sample(grammar, SLOT_VARIABLE, 24, &random));
  return heuristics;
}

int main(void) {
  g_autoptr(GPtrArray) heuristics = choose_heuristics();
  g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(Sample));
  for (size_t family = 0; family < G_N_ELEMENTS(families); family++) {
    g_autoptr(Formula) formula = generator_draw(&families[family], 0);
    g_autoptr(Problem) problem = problem_new(formula);
    for (guint i = 0; i < heuristics->len; i++) {
      g_autoptr(Programs) programs = programs_new(heuristics->pdata[i]);
      if (plan_fits_bits(problem))
        measure_shapes(samples, programs->in[LAYOUT_BITS], problem);
      measure_shapes(samples, programs->in[LAYOUT_LISTS], problem);
    }
  }
  double prices[TERM_COUNT];
  for (Term term = 0; term < TERM_COUNT; term++)
    prices[term] = 1;
  keep_unit(samples);
  fit(samples, prices);
  report(samples, prices);
  return 0;
}
