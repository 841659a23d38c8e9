#include "evaluate/race.h"

#include <math.h>

// Cutoffs of the opening slices, in multiples of an instance's hardness.
static const double OPENING_FACTORS[] = {4, 16};
enum { OPENINGS = G_N_ELEMENTS(OPENING_FACTORS), FEWEST_RUNS = 4, FIRST_RUNS = 64 };

// A heuristic has proved worse once it trails by this over the root of its runs, which is about
// three standard errors of the difference.
static const double PROOF = 5;

typedef struct {
  size_t index;
  Tally tally;
  double merit;
  double run_effort; // In the last slice.
} Entrant;

static gint compare_entrants(gconstpointer left, gconstpointer right) {
  const Entrant *a = left;
  const Entrant *b = right;
  if (a->merit != b->merit)
    return a->merit < b->merit ? -1 : 1;
  return (a->index > b->index) - (a->index < b->index);
}

static bool run_slice(Evaluator *evaluator, const GPtrArray *heuristics, GArray *field,
                      const Slice *slice) {
  g_autoptr(GPtrArray) running = g_ptr_array_new();
  for (guint i = 0; i < field->len; i++)
    g_ptr_array_add(running, heuristics->pdata[g_array_index(field, Entrant, i).index]);
  g_autoptr(Measurement) measurement = evaluator_run(evaluator, running, slice);
  if (measurement == NULL)
    return false;
  for (guint i = 0; i < field->len; i++) {
    Entrant *entrant = &g_array_index(field, Entrant, i);
    const Expr *heuristic = running->pdata[i];
    tally_add(&entrant->tally, &measurement->tallies[i]);
    entrant->merit = tally_ratio(&entrant->tally) *
                     (1 + evaluator->settings->fitness.size_pressure * heuristic->size);
    entrant->run_effort = measurement->tallies[i].effort / (double)measurement->runs;
  }
  g_array_sort(field, compare_entrants);
  return true;
}

static void thin_out(GArray *field, guint most) {
  const Entrant *best = &g_array_index(field, Entrant, 0);
  double limit = best->merit * exp(PROOF / sqrt((double)best->tally.runs));
  guint kept = 1;
  while (kept < MIN(field->len, most) && g_array_index(field, Entrant, kept).merit <= limit)
    kept++;
  g_array_set_size(field, kept);
}

// The effort of one run of every entrant.
static double field_effort(const GArray *field) {
  double sum = 0;
  for (guint i = 0; i < field->len; i++)
    sum += g_array_index(field, Entrant, i).run_effort;
  return sum;
}

size_t contest_run(Evaluator *evaluator, const Contest *contest, const GPtrArray *heuristics,
                   Random *random) {
  g_autoptr(GArray) field = g_array_new(FALSE, FALSE, sizeof(Entrant));
  for (guint i = 0; i < heuristics->len; i++) {
    Entrant entrant = {i, .run_effort = OPENING_FACTORS[0] * pool_run_effort(contest->group)};
    g_array_append_val(field, entrant);
  }
  double start = evaluator->effort;
  double left = contest->effort;
  uint64_t made = 0;
  for (size_t step = 0; field->len > 1 && made < contest->max_runs; step++) {
    if (step > 0 && left < FEWEST_RUNS * field_effort(field))
      break;
    double affordable = fmin(left, contest->effort / 6) / field_effort(field);
    double runs = fmax(fmin(affordable, (double)MAX(made, FIRST_RUNS)), FEWEST_RUNS);
    g_auto(Slice) slice = slice_draw(contest->group, (uint64_t)runs, 1, random);
    slice.cutoff = contest->cutoff;
    slice.cutoff_factor = step < OPENINGS ? OPENING_FACTORS[step] : 0;
    if (!run_slice(evaluator, heuristics, field, &slice))
      break;
    made = g_array_index(field, Entrant, 0).tally.runs;
    left = contest->effort - (evaluator->effort - start);
    // The field shrinks geometrically, to two as the effort runs out.
    thin_out(field, (guint)ceil(2 * pow(heuristics->len / 2.0, fmax(left / contest->effort, 0))));
  }
  return g_array_index(field, Entrant, 0).index;
}
