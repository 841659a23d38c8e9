// Draws a whole set. Where only satisfiable formulas are wanted, CaDiCaL decides, since a filter by
// local search would keep only the easy ones.
//
// Workers decide formulas in whatever order they finish. The calling thread takes their verdicts
// strictly by number, so neither the result nor the moment of giving up depends on the threads.
#include "generate/generator.h"

#include "base/error.h"
#include "base/workers.h"
#include "generate/cache.h"

#include <ccadical.h>
#include <inttypes.h>

enum { MOST_DRAWS_PER_INSTANCE = 300, POLL_MICROSECONDS = 50000 };
enum { CADICAL_SATISFIABLE = 10, CADICAL_UNSATISFIABLE = 20 };

typedef struct {
  uint64_t number;
  Formula *formula; // Kept only if it is satisfiable.
  bool decided;     // Belongs to the calling thread.
} Candidate;

typedef struct {
  const Generator *generator;
  const Cache *cache;
  atomic_bool cancelled;
  GAsyncQueue *finished; // Of Candidate.
  Workers *workers;

  // These belong to the calling thread.
  GQueue waiting;                // Owns the candidates that are not yet taken, by number.
  uint64_t drawn, taken;         // How many candidates were started, and left `waiting`.
  uint64_t running, satisfiable; // How many are undecided, and known to be satisfiable.
} Filter;

static int is_cancelled(void *data) {
  return atomic_load(&((Filter *)data)->cancelled);
}

static Verdict decide(Filter *filter, const Formula *formula) {
  g_assert(formula->parity_clauses == 0); // Those families are planted, and skip the filter.
  CCaDiCaL *solver = ccadical_init();
  ccadical_set_option(solver, "quiet", 1);
  ccadical_set_terminate(solver, filter, is_cancelled);
  for (uint32_t clause = 0; clause < formula->clauses; clause++) {
    for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++) {
      const int variable = (int)(formula->literals[i] / 2 + 1);
      ccadical_add(solver, formula->literals[i] % 2 == 1 ? -variable : variable);
    }
    ccadical_add(solver, 0);
  }
  const int answer = ccadical_solve(solver);
  ccadical_release(solver);
  if (answer == CADICAL_SATISFIABLE)
    return VERDICT_SATISFIABLE;
  return answer == CADICAL_UNSATISFIABLE ? VERDICT_UNSATISFIABLE : VERDICT_UNKNOWN;
}

static void examine(void *task, void *data) {
  Candidate *candidate = task;
  Filter *filter = data;
  g_autoptr(Formula) formula = generator_draw(filter->generator, candidate->number);
  Verdict verdict = cache_find(filter->cache, formula);
  if (verdict == VERDICT_UNKNOWN) {
    verdict = decide(filter, formula);
    if (verdict != VERDICT_UNKNOWN)
      cache_store(filter->cache, formula, verdict);
  }
  if (verdict == VERDICT_SATISFIABLE)
    candidate->formula = g_steal_pointer(&formula);
  g_async_queue_push(filter->finished, candidate);
}

static void free_candidate(void *data) {
  formula_unref(((Candidate *)data)->formula);
  g_free(data);
}

static void start_candidates(Filter *filter, uint32_t threads) {
  while (filter->running < threads && filter->satisfiable < filter->generator->count) {
    Candidate *candidate = g_new0(Candidate, 1);
    candidate->number = filter->drawn++;
    filter->running++;
    g_queue_push_tail(&filter->waiting, candidate);
    workers_push(filter->workers, candidate);
  }
}

static void await_verdict(Filter *filter) {
  Candidate *candidate = g_async_queue_timeout_pop(filter->finished, POLL_MICROSECONDS);
  if (candidate == NULL)
    return;
  candidate->decided = true;
  filter->running--;
  filter->satisfiable += candidate->formula != NULL;
}

static bool take_verdicts(Filter *filter, GPtrArray *formulas, GError **error) {
  static const char *const causes[] = {[GENERATOR_KSAT] = "clauses",
                                       [GENERATOR_COLORING] = "edges",
                                       [GENERATOR_RB] = "constraints",
                                       [GENERATOR_WAERDEN] = "variables"};
  // Renamed copies of one formula all have its verdict.
  const uint64_t most_draws =
      filter->generator->kind == GENERATOR_WAERDEN ? 1 : MOST_DRAWS_PER_INSTANCE;
  while (formulas->len < filter->generator->count) {
    Candidate *next = g_queue_peek_head(&filter->waiting);
    if (next == NULL || !next->decided)
      break;
    if (next->formula != NULL)
      g_ptr_array_add(formulas, g_steal_pointer(&next->formula));
    free_candidate(g_queue_pop_head(&filter->waiting));
    if (++filter->taken >= most_draws * (formulas->len + 1)) {
      g_autofree char *family = generator_describe(filter->generator);
      return error_set(error, ERROR_INPUT,
                       "%s: only %u of the first %" G_GUINT64_FORMAT
                       " formulas are satisfiable; ask for fewer %s",
                       family, formulas->len, filter->taken, causes[filter->generator->kind]);
    }
  }
  return true;
}

// Adds the family's first `count` satisfiable formulas, or fewer after a stop. Fails if hardly any
// is satisfiable.
static bool filter_run(const Generator *generator, const Parallel *parallel, GPtrArray *formulas,
                       GError **error) {
  g_autofree char *family = generator_describe(generator);
  g_autoptr(Cache) cache = cache_open(family);
  g_autoptr(GAsyncQueue) finished = g_async_queue_new();
  Filter filter = {.generator = generator, .cache = cache, .finished = finished};
  const uint32_t threads = MAX(parallel->threads, 1);
  g_autoptr(GError) failure = NULL;
  filter.workers = workers_new(threads, examine, &filter, &failure);

  while (failure == NULL && formulas->len < generator->count && !stop_is_due(parallel->stop)) {
    start_candidates(&filter, threads);
    await_verdict(&filter);
    take_verdicts(&filter, formulas, &failure);
    if (parallel->progress != NULL)
      parallel->progress((double)filter.satisfiable / (double)generator->count,
                         parallel->progress_data);
  }

  atomic_store(&filter.cancelled, true);
  g_clear_pointer(&filter.workers, workers_free);
  g_queue_clear_full(&filter.waiting, free_candidate);
  if (failure == NULL)
    return true;
  g_propagate_error(error, g_steal_pointer(&failure));
  return false;
}

static void draw_all(const Generator *generator, const Parallel *parallel, GPtrArray *formulas) {
  while (formulas->len < generator->count && !stop_is_due(parallel->stop)) {
    g_ptr_array_add(formulas, generator_draw(generator, formulas->len));
    if (parallel->progress != NULL)
      parallel->progress((double)formulas->len / (double)generator->count, parallel->progress_data);
  }
}

GPtrArray *generator_run(const Generator *generator, const Parallel *parallel, GError **error) {
  g_autoptr(GPtrArray) formulas = formula_array_new();
  const bool planted = generator_is_regular(generator) || generator->forced ||
                       generator->kind == GENERATOR_QUASIGROUP ||
                       generator->kind >= GENERATOR_COVER ||
                       (generator->kind == GENERATOR_COLORING && generator->graph == GRAPH_FLAT);
  if (!generator->satisfiable || planted)
    draw_all(generator, parallel, formulas);
  else if (!filter_run(generator, parallel, formulas, error))
    return NULL;
  if (formulas->len == generator->count)
    return g_steal_pointer(&formulas);
  error_set(error, ERROR_INTERRUPTED, "stopped after generating %u of %" PRIu64 " instances",
            formulas->len, generator->count);
  return NULL;
}
