#include "formula/elimination.h"

#include "formula/builder.h"

enum { POLL_MICROSECONDS = 20000 };

// On a large formula, CaDiCaL takes seconds to answer a stop. So it works in a thread that the
// caller can leave behind, and whichever of them is the last frees this.
typedef struct {
  Formula *formula;
  atomic_bool abandoned;
  GAsyncQueue *done; // Gets the work once the fields below are set.
  CadicalOutcome outcome;
  Builder kept, repairs;
} Work;

static void work_clear(void *data) {
  Work *work = data;
  formula_unref(work->formula);
  g_async_queue_unref(work->done);
  builder_clear(&work->kept);
  builder_clear(&work->repairs);
}

static void add_clause(Builder *builder, const int *literals, size_t length) {
  for (size_t i = 0; i < length; i++)
    builder_add(builder, (uint32_t)abs(literals[i]) - 1, literals[i] < 0);
  builder_end_clause(builder);
}

static bool is_abandoned(void *work) {
  return atomic_load(&((Work *)work)->abandoned);
}

static void note_kept(void *work, const int *clause, size_t length) {
  add_clause(&((Work *)work)->kept, clause, length);
}

static void note_removed(void *data, const int *clause, size_t length, const int *witness,
                         size_t count) {
  Work *work = data;
  add_clause(&work->repairs, clause, length);
  add_clause(&work->repairs, witness, count);
}

// Takes over a reference to the work.
static gpointer simplify(gpointer data) {
  Work *work = data;
  const Cnf cnf = formula_cnf(work->formula);
  work->outcome =
      cadical_simplify(&cnf, &(CadicalListener){is_abandoned, note_kept, note_removed, work});
  g_async_queue_push(work->done, work);
  g_atomic_rc_box_release_full(work, work_clear);
  return NULL;
}

static CadicalOutcome simplify_until(Work *work, const Stop *stop) {
  if (stop_is_due(stop))
    return CADICAL_STOPPED;
  g_atomic_rc_box_acquire(work);
  // If the system refuses a thread, the stop has to wait.
  g_autoptr(GThread) thread =
      stop != NULL ? g_thread_try_new("cadical", simplify, work, NULL) : NULL;
  if (thread == NULL)
    simplify(work);
  while (g_async_queue_timeout_pop(work->done, POLL_MICROSECONDS) == NULL) {
    if (stop_is_due(stop)) {
      atomic_store(&work->abandoned, true);
      return CADICAL_STOPPED;
    }
  }
  return work->outcome;
}

static void take_result(Elimination *elimination, Work *work) {
  const Formula *formula = work->formula;
  if (!builder_seal(&work->repairs))
    g_error("%s: out of memory", formula->name);
  elimination->repairs = work->repairs;
  work->repairs = (Builder){0};
  const Cnf cnf = formula_cnf(formula);
  Constraints left = {.of[CONSTRAINT_CLAUSE] = work->kept};
  work->kept = (Builder){0};
  constraints_copy(&left, &cnf, cnf_ordinary_clauses(&cnf));
  elimination->formula = constraints_finish(&left, formula->name, formula->variables);
}

CadicalOutcome elimination_run(Elimination *elimination, Formula *formula, const Stop *stop) {
  Work *work = g_atomic_rc_box_new0(Work);
  work->formula = formula_ref(formula);
  work->done = g_async_queue_new();
  const CadicalOutcome outcome = simplify_until(work, stop);
  if (outcome == CADICAL_SIMPLIFIED)
    take_result(elimination, work);
  g_atomic_rc_box_release_full(work, work_clear);
  return outcome;
}

void elimination_clear(Elimination *elimination) {
  g_clear_pointer(&elimination->formula, formula_unref);
  builder_clear(&elimination->repairs);
}

void elimination_restore(const Elimination *elimination, uint8_t *values) {
  const Cnf repairs = {.clauses = elimination->repairs.ends.count,
                       .starts = elimination->repairs.ends.items,
                       .literals = elimination->repairs.literals.items};
  for (uint32_t clause = 0; clause < repairs.clauses; clause += 2) {
    if (cnf_clause_holds(&repairs, clause, values))
      continue;
    for (uint32_t i = repairs.starts[clause + 1]; i < repairs.starts[clause + 2]; i++)
      values[repairs.literals[i] / 2] = repairs.literals[i] % 2 == 0;
  }
}
