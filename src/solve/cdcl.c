#include "solve/cdcl.h"

#include "formula/counters.h"

#include <math.h>
#include <string.h>

enum { POLL_MICROSECONDS = 5000, TELLING_CONFLICTS = 200 };

// Fitted along with the prices of kernel_pausable.c. CaDiCaL does not tell its propagations, so the
// size of the formula stands in for those of a conflict. Prices rise where it outgrows the cache.
static const double LOADED_PRICE = 120;
static const double POLL_PRICE = 300;
static const double CONFLICT_PRICE = 6000;
static const double CONFLICT_PRICE_BY_ROOT = 250; // Of the variables.
static const double CONFLICT_PRICE_BY_LITERAL = 0.07;
static const double LEARNED_PRICE = 500;
static const double CACHED_VARIABLES = 200000;
static const double MOST_SLOWDOWN = 4;

// Whichever of the caller and the thread is the last frees this.
struct Cdcl {
  Formula *formula;
  uint64_t seed;
  GMutex lock; // For the next three, as the thread may go on after a stop.
  uint8_t *values;
  uint64_t cost, bound;
  double slowdown, conflict_price;
  bool started;
  atomic_bool abandoned;
  GAsyncQueue *resumed, *paused; // Each hands the fields below to the other side.
  double allowed;
  CadicalEffort effort;
  CadicalVerdict verdict;
};

Cdcl *cdcl_new(Formula *formula, uint64_t seed) {
  Cdcl *cdcl = g_atomic_rc_box_new0(Cdcl);
  cdcl->formula = formula_ref(formula);
  cdcl->seed = seed;
  cdcl->values = g_malloc0(formula->variables + 1);
  cdcl->cost = COST_INFEASIBLE;
  g_mutex_init(&cdcl->lock);
  cdcl->resumed = g_async_queue_new();
  cdcl->paused = g_async_queue_new();
  return cdcl;
}

static void clear(void *data) {
  Cdcl *cdcl = data;
  formula_unref(cdcl->formula);
  g_free(cdcl->values);
  g_mutex_clear(&cdcl->lock);
  g_async_queue_unref(cdcl->resumed);
  g_async_queue_unref(cdcl->paused);
}

void cdcl_free(Cdcl *cdcl) {
  atomic_store(&cdcl->abandoned, true);
  g_async_queue_push(cdcl->resumed, cdcl);
  g_atomic_rc_box_release_full(cdcl, clear);
}

static bool pace(void *data, const CadicalEffort *effort) {
  Cdcl *cdcl = data;
  cdcl->effort = *effort;
  const double work =
      cdcl->slowdown *
      (LOADED_PRICE * (double)effort->loaded + POLL_PRICE * (double)effort->polls +
       cdcl->conflict_price * (double)effort->conflicts + LEARNED_PRICE * (double)effort->learned);
  while (!atomic_load(&cdcl->abandoned) && work > cdcl->allowed) {
    g_async_queue_push(cdcl->paused, cdcl);
    g_async_queue_pop(cdcl->resumed);
  }
  return !atomic_load(&cdcl->abandoned);
}

void cdcl_offer(Cdcl *cdcl, const uint8_t *values, uint64_t cost) {
  g_mutex_lock(&cdcl->lock);
  if (cost < cdcl->cost) {
    memcpy(cdcl->values, values, cdcl->formula->variables);
    cdcl->cost = cost;
  }
  g_mutex_unlock(&cdcl->lock);
}

uint64_t cdcl_read(Cdcl *cdcl, uint8_t *values, uint64_t *bound) {
  g_mutex_lock(&cdcl->lock);
  const uint64_t cost = cdcl->cost;
  memcpy(values, cdcl->values, cdcl->formula->variables);
  *bound = MAX(*bound, cdcl->bound);
  g_mutex_unlock(&cdcl->lock);
  return cost;
}

static void trade(void *data, uint8_t *values, uint64_t *cost, uint64_t bound) {
  Cdcl *cdcl = data;
  cdcl_offer(cdcl, values, *cost);
  g_mutex_lock(&cdcl->lock);
  cdcl->bound = bound;
  if (cdcl->cost < *cost) {
    memcpy(values, cdcl->values, cdcl->formula->variables);
    *cost = cdcl->cost;
  }
  g_mutex_unlock(&cdcl->lock);
}

static CadicalVerdict search_encoded(Cdcl *cdcl) {
  g_autoptr(Formula) encoded = counters_encode(cdcl->formula);
  const Cnf cnf = formula_cnf(encoded);
  cdcl->slowdown = fmin(1 + cnf.variables / CACHED_VARIABLES, MOST_SLOWDOWN);
  cdcl->conflict_price = CONFLICT_PRICE + CONFLICT_PRICE_BY_ROOT * sqrt(cnf.variables) +
                         CONFLICT_PRICE_BY_LITERAL * cnf.starts[cnf.clauses];
  if (formula_is_weighted(encoded))
    return cadical_minimize(&cnf, cdcl->seed,
                            &(CadicalExchange){cdcl->formula->variables, pace, trade, cdcl});
  g_autofree uint8_t *model = g_malloc((size_t)cnf.variables + 1);
  const CadicalVerdict verdict = cadical_search(&cnf, cdcl->seed, pace, cdcl, model);
  if (verdict == CADICAL_SATISFIABLE)
    cdcl_offer(cdcl, model, 0);
  return verdict;
}

// Takes over a reference.
static gpointer search(gpointer data) {
  Cdcl *cdcl = data;
  cdcl->verdict = search_encoded(cdcl);
  g_async_queue_push(cdcl->paused, cdcl);
  g_atomic_rc_box_release_full(cdcl, clear);
  return NULL;
}

static bool resume(Cdcl *cdcl) {
  if (cdcl->started) {
    g_async_queue_push(cdcl->resumed, cdcl);
    return true;
  }
  g_autoptr(GThread) thread = g_thread_try_new("cdcl", search, g_atomic_rc_box_acquire(cdcl), NULL);
  cdcl->started = thread != NULL;
  if (!cdcl->started)
    g_atomic_rc_box_release_full(cdcl, clear);
  return cdcl->started;
}

CadicalVerdict cdcl_continue(Cdcl *cdcl, double work, const Stop *stop,
                             const atomic_bool *needless) {
  cdcl->allowed += work;
  // If the system refuses a thread, local search goes on alone.
  if (!resume(cdcl))
    return CADICAL_UNKNOWN;
  while (g_async_queue_timeout_pop(cdcl->paused, POLL_MICROSECONDS) == NULL)
    if (stop_is_due(stop) || atomic_load(needless))
      return CADICAL_UNKNOWN;
  return cdcl->verdict;
}

double cdcl_clause_length(const Cdcl *cdcl) {
  const CadicalEffort *effort = &cdcl->effort;
  return effort->conflicts < TELLING_CONFLICTS
             ? 0
             : (double)effort->learned / (double)effort->conflicts;
}
