#include "engine/kernel/simd/scalar.h"

#include "engine/kernel/allocate.h"
#include "engine/kernel/interpret.h"
#include "engine/kernel/pages.h"
#include "engine/kernel/pausable.h"
#include "engine/kernel/watch.h"

#include <glib.h>

enum { STEPS_BETWEEN_SUMS = 16 };

typedef enum {
  COUNTED_STEPS,
  COUNTED_INSTRUCTIONS, // The length of the program, for each step.
  COUNTED_FLIPS,
  COUNTED_CELLS,      // Of the rows of the last set that a step looks at.
  COUNTED_RANKED,     // The variables that are ranked without rows.
  COUNTED_VISITS,     // The occurrences of flipped variables, but for
  COUNTED_PAIRS,      // those that are kept as pairs.
  COUNTED_NEIGHBOURS, // The occurrences again, for configuration checking.
  COUNTED_TOUCHES,    // The variables whose place in a pool is reviewed.
  COUNTED_RAISED,     // The broken clauses at each update of the weights.
  COUNTED_SMOOTHED,
  COUNTED_DONORS,
  COUNTED_PASSED, // The literals of cardinality constraints that are looked through.
  COUNTED_KINDS
} Counted;

// The work of each, and what is added for every FAR_BYTES of state up to MOST_FAR times that.
// They were fitted to the times of 17 heuristics on 37 generated formulas, on an Intel Xeon. The
// typical error is a factor of 1.4.
static const struct {
  double near, far;
} PRICES[COUNTED_KINDS] = {
    [COUNTED_STEPS] = {17, 75},  [COUNTED_INSTRUCTIONS] = {3.7, 3}, [COUNTED_FLIPS] = {62, 85},
    [COUNTED_CELLS] = {0.35, 0}, [COUNTED_RANKED] = {3.4, 30},      [COUNTED_VISITS] = {1.7, 26},
    [COUNTED_PAIRS] = {1.5, 0},  [COUNTED_NEIGHBOURS] = {0.8, 5},   [COUNTED_TOUCHES] = {5, 0},
    [COUNTED_RAISED] = {5, 37},  [COUNTED_SMOOTHED] = {70, 140},    [COUNTED_DONORS] = {1.6, 7},
    [COUNTED_PASSED] = {1.5, 2},
};
static const double FAR_BYTES = 32e6;
static const double MOST_FAR = 2;
static const double LITERAL_START_PRICE = 10;

struct Pausable {
  Pages pages;
  Machine *machine;
  uint64_t instructions;
  double prices[COUNTED_KINDS];
};

double pausable_bytes(const Clauses *clauses) {
  return 17.0 * clauses->count + 56.0 * clauses->variables + 4.0 * clauses_partner_count(clauses);
}

static double farness(const Clauses *clauses) {
  return MIN(pausable_bytes(clauses) / FAR_BYTES, MOST_FAR);
}

double pausable_start_work(const Clauses *clauses) {
  return LITERAL_START_PRICE * (1 + farness(clauses)) * clauses->starts[clauses->count];
}

Pausable *pausable_new(const Program *program, const Task *task) {
  const Shape shape = shape_for(task->clauses);
  const size_t size = machine_size(program, shape);
  const size_t trail = task->best != NULL ? shape.variables : 0;
  Pausable *pausable = g_new0(Pausable, 1);
  while (program->code[pausable->instructions].opcode != OP_END)
    pausable->instructions++;
  pausable->pages = pages_new(size + trail * sizeof(uint32_t));
  Machine *m = pausable->machine = machine_place(pausable->pages.start, program, shape);
  Run *run = &m->runs[0];
  run->since_best = (uint32_t *)((uint8_t *)pausable->pages.start + size);
  run->task = *task;
  run->task.cutoff = UINT64_MAX;
  run_start(m, 0);
  watch_start(run);
  m->lanes_in_use = 1;
  m->masks[0] = 1;
  for (Counted kind = 0; kind < COUNTED_KINDS; kind++)
    pausable->prices[kind] = PRICES[kind].near + PRICES[kind].far * farness(task->clauses);
  return pausable;
}

void pausable_free(Pausable *pausable) {
  pages_free(pausable->pages);
  g_free(pausable);
}

// The clauses that share a literal with one of the broken ones, which stands for them all. Most of
// a long list is passed over at about half the price.
static uint64_t donors_of_one(const Machine *m) {
  const Run *run = &m->runs[0];
  const Clauses *clauses = run->task.clauses;
  const uint32_t clause = run->broken[run_focus(run) + m->step.uint_at[0] % m->level.uint_at[0]];
  uint64_t donors = 0;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++) {
    const uint32_t *starts = &clauses->occurrence_starts[clauses_list_of(clauses, i)];
    const uint32_t length = starts[1] - starts[0];
    donors += (length + MIN(length, LONG_DONOR_LIST)) / 2;
  }
  return donors;
}

// Between interpret() and step_end().
static inline void count_step(const Machine *m, uint64_t *counts) {
  const Run *run = &m->runs[0];
  const Clauses *clauses = run->task.clauses;
  counts[COUNTED_STEPS]++;
  counts[COUNTED_CELLS] += (uint64_t)m->set.size * machine_row_width(m);
  const int32_t request = machine_has_weights(m) ? m->picks[COLUMN_REQUEST].int_at[0] : 0;
  if (request > 0) {
    const SchemeKind kind = machine_program(m)->schemes[request - 1].kind;
    counts[COUNTED_RAISED] += kind < SCHEME_RAISE_HARD ? m->level.uint_at[0] : run->broken_count;
    if (kind == SCHEME_TRANSFER)
      counts[COUNTED_DONORS] += m->level.uint_at[0] * donors_of_one(m);
  }
  if (member_from_pick(m, 0).live == 0)
    return;
  const uint32_t positive = m->picks[COLUMN_LITERAL].uint_at[0] & ~1U;
  const uint32_t *partners = run->partner_starts;
  const uint32_t pairs = partners != NULL ? partners[positive + 2] - partners[positive] : 0;
  uint32_t all = clauses->occurrence_starts[positive + 2] - clauses->occurrence_starts[positive];
  if (clauses_are_mixed(clauses)) {
    EACH_KIND (kind, clauses, CONSTRAINT_CARDINALITY) {
      all += range_length(clauses_with_variable(clauses, kind, positive / 2));
    }
  }
  counts[COUNTED_FLIPS]++;
  counts[COUNTED_PAIRS] += pairs;
  counts[COUNTED_VISITS] += all - pairs;
  counts[COUNTED_NEIGHBOURS] += machine_reads(m, COLUMN_BIT(CHANGED)) ? all : 0;
}

static double sum_work(const Pausable *pausable, uint64_t *counts) {
  counts[COUNTED_INSTRUCTIONS] = counts[COUNTED_STEPS] * pausable->instructions;
  counts[COUNTED_RANKED] = pausable->machine->members_ranked;
  counts[COUNTED_TOUCHES] = pausable->machine->touches_reviewed;
  counts[COUNTED_SMOOTHED] = pausable->machine->weights_mapped;
  counts[COUNTED_PASSED] = pausable->machine->literals_passed;
  double work = 0;
  for (Counted kind = 0; kind < COUNTED_KINDS; kind++)
    work += (double)counts[kind] * pausable->prices[kind];
  return work;
}

static inline void follow_cost(const Pausable *pausable, Stretch *stretch, uint64_t *counts) {
  Machine *m = pausable->machine;
  stretch->lowest = MIN(stretch->lowest, run_hard_level(m, 0));
  stretch->cost = MIN(stretch->cost, run_cost(m, 0));
  if (!watch_cost(m, 0))
    return;
  stretch->lowest_work = sum_work(pausable, counts);
  if (stretch->improve != NULL)
    stretch->improve(stretch->data, run_cost(m, 0));
}

static inline bool is_over(const Pausable *pausable, const Stretch *stretch, uint64_t *counts) {
  const Machine *m = pausable->machine;
  const uint64_t steps = counts[COUNTED_STEPS];
  return run_is_at_target(m, 0) || steps == stretch->most_steps ||
         (steps % STEPS_BETWEEN_SUMS == 0 &&
          (sum_work(pausable, counts) > stretch->budget || atomic_load(stretch->halt)));
}

void pausable_continue(Pausable *pausable, Stretch *stretch) {
  Machine *m = pausable->machine;
  const bool keeps_best = m->runs[0].task.best != NULL;
  uint64_t counts[COUNTED_KINDS] = {0};
  stretch->lowest = UINT32_MAX;
  stretch->cost = COST_INFEASIBLE;
  m->touches_reviewed = m->members_ranked = m->weights_mapped = m->literals_passed = 0;
  for (;;) {
    const LaneSet due = step_check(m);
    follow_cost(pausable, stretch, counts);
    if (is_over(pausable, stretch, counts))
      break;
    if (due != 0)
      run_forget_epoch(m, 0);
    step_begin(m);
    interpret(m);
    count_step(m, counts);
    step_end(m);
    if (keeps_best)
      watch_flips(m);
  }
  stretch->steps = counts[COUNTED_STEPS];
  stretch->work = sum_work(pausable, counts);
}

uint32_t pausable_read(const Pausable *pausable, uint8_t *values) {
  const Run *run = &pausable->machine->runs[0];
  const uint32_t variables = run->task.clauses->variables;
  uint32_t changed = 0;
  for (uint32_t i = 0; i < variables; i++) {
    const uint8_t value = run->stamps[i] & 1;
    changed += values[i] != value;
    values[i] = value;
  }
  return changed;
}

void kernel_counted(const Feed *feed) {
  for (Task task; !atomic_load(feed->halt) && feed->take(feed->data, &task);) {
    Pausable *pausable = pausable_new(feed->program, &task);
    Stretch stretch = {(double)task.cutoff, UINT64_MAX, .halt = feed->halt};
    pausable_continue(pausable, &stretch);
    run_finish(pausable->machine, 0);
    const bool halted = stretch.work <= stretch.budget && !run_is_at_target(pausable->machine, 0);
    task = pausable->machine->runs[0].task;
    task.cutoff = task.flips;
    task.work = stretch.work;
    task.lowest_work = stretch.lowest_work;
    feed->finish(feed->data, &task, halted);
    pausable_free(pausable);
  }
}
