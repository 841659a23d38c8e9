#include "solve/contender.h"

#include "base/portable.h"
#include "engine/compile/compile.h"

#include <math.h>
#include <string.h>

// A block takes much longer than reading the assignment at its end.
static const double LEAST_BLOCK_WORK = 1e6;
static const double BLOCK_WORK_PER_VARIABLE = 40;
static const double MOBILITY_WEIGHT = 0.45;
// Block b enters the loss with a weight that grows as b to this power, which forgets the descent.
static const double RECENCY = 3;
static const double EARLIER_RECENCY = 1;
// Bounds on the outlook: the fall of the loss for each factor e of work, and the factor in all.
static const double STEEPEST_FALL = 0.6;
static const double FARTHEST_OUTLOOK = 20;
static const double UNTRIED_LOSS = 100;
static const double SETTLING_FALL = 0.8;

// A run begins anew after so many blocks in a row that moved it by no more than so many variables.
enum { STALL_BLOCKS = 8, STALL_MOBILITY = 4 };
// Below this level, a fall is a matter of luck rather than of the descent.
enum { LEAST_SETTLING_LEVEL = 16 };

double arena_block_work(const Arena *arena) {
  return fmax(LEAST_BLOCK_WORK,
              BLOCK_WORK_PER_VARIABLE * problem_clauses(arena->problem)->variables);
}

double arena_start_work(const Arena *arena) {
  return pausable_start_work(problem_clauses(arena->problem));
}

void arena_restore(const Arena *arena, const uint8_t *values, uint8_t *input_values) {
  memcpy(input_values, values, problem_clauses(arena->problem)->variables);
  if (arena->eliminated != NULL)
    preprocessed_restore(arena->eliminated, input_values);
  preprocessed_restore(arena->given, input_values);
}

void arena_project(const Arena *arena, const uint8_t *input_values, uint8_t *values) {
  g_autofree uint8_t *all = g_memdup2(input_values, arena->given->input->variables + 1);
  preprocessed_project(arena->given, all);
  if (arena->eliminated != NULL)
    preprocessed_project(arena->eliminated, all);
  memcpy(values, all, problem_clauses(arena->problem)->variables);
}

Contender *contender_new(const Expr *heuristic, const char *name, Family family, const Arena *arena,
                         uint64_t seed) {
  const size_t size = (size_t)problem_clauses(arena->problem)->variables + 1;
  Contender *contender = g_new(Contender, 1);
  *contender = (Contender){.heuristic = expr_ref(heuristic),
                           .name = name,
                           .family = family,
                           .arena = arena,
                           .seed = seed,
                           .program = program_new(heuristic, LAYOUT_LISTS),
                           .loss = UNTRIED_LOSS,
                           .cost = COST_INFEASIBLE,
                           .given_cost = COST_INFEASIBLE,
                           .fewest_broken = UINT32_MAX,
                           .values = g_malloc0(size),
                           .best = arena->keeps_best ? g_malloc0(size) : NULL};
  return contender;
}

Contender *contender_new_child(const Contender *parent, const Expr *heuristic, Origin origin,
                               uint64_t seed) {
  Contender *child = contender_new(heuristic, parent->name, parent->family, parent->arena, seed);
  child->origin = MAX(origin, parent->origin);
  contender_begin_at(child, parent);
  return child;
}

bool contender_begin_at_best(Contender *contender) {
  const Arena *arena = contender->arena;
  if (!arena_is_weighted(arena) || arena->answer->cost == COST_INFEASIBLE)
    return false;
  arena_project(arena, arena->answer->values, contender->values);
  contender->given_cost = arena->answer->cost;
  contender->warm = true;
  return true;
}

void contender_begin_at(Contender *contender, const Contender *other) {
  contender->settling_steps = other->settling_steps;
  if (contender_begin_at_best(contender) || expr_contains(contender->heuristic, PRIM_START_WITH))
    return;
  contender->warm = true;
  memcpy(contender->values, other->values, problem_clauses(other->arena->problem)->variables);
}

double contender_outlook(const Contender *contender, double work) {
  // How far apart the two means are centred, in the logarithm of the work.
  const double lag = 1 / (EARLIER_RECENCY + 1) - 1 / (RECENCY + 1);
  const double fall = (contender->earlier_loss - contender->loss) / lag;
  const double factor = work / fmax(contender->work, 1);
  return contender->loss -
         CLAMP(fall, 0, STEEPEST_FALL) * portable_log(CLAMP(factor, 1, FARTHEST_OUTLOOK));
}

Leader contender_as_leader(const Contender *contender) {
  return (Leader){contender->heuristic, contender->name, contender->origin,
                  contender->arena->eliminated != NULL};
}

void contender_free(Contender *contender) {
  g_clear_pointer(&contender->run, pausable_free);
  program_free(contender->program);
  expr_unref(contender->heuristic);
  g_free(contender->values);
  g_free(contender->best);
  g_free(contender->start);
  g_free(contender);
}

// The first run has the key of a job's first, so it makes the flips of --one-run.
static void begin_run(Contender *contender) {
  const Arena *arena = contender->arena;
  const Formula *formula = problem_formula(arena->problem);
  const Clauses *clauses = problem_clauses(arena->problem);
  const uint64_t instance = random_derive(contender->seed, formula->fingerprint);
  // Restarts within the run return to its start, which `values` would not keep.
  g_clear_pointer(&contender->start, g_free);
  if (contender->warm)
    contender->start = g_memdup2(contender->values, (size_t)clauses->variables + 1);
  const Task task = {.clauses = clauses,
                     .key = random_derive(instance, contender->starts++),
                     .target = clauses_inner_target(clauses, arena->target),
                     .best = contender->best,
                     .start = contender->warm ? contender->start : formula->start};
  contender->run = pausable_new(contender->program, &task);
  pausable_read(contender->run, contender->values);
  contender->warm = false;
  contender->run_steps = 0;
  contender->run_work = contender->gain_work = contender->record_work = 0;
  contender->still_blocks = 0;
  contender->settled_level = UINT32_MAX;
}

static void judge_levels(Contender *contender, const Stretch *block, uint32_t mobility) {
  // Where the lowest level is the aim and is far from 0, mobility would drown its differences.
  const double mobility_weight = contender->arena->keeps_best ? 0 : MOBILITY_WEIGHT;
  const double loss =
      portable_log((double)(block->lowest - MIN(block->lowest, contender->arena->target)) + 0.5) -
      mobility_weight * portable_log(mobility + 1.0);
  const double blocks = (double)contender->blocks;
  contender->loss += (RECENCY + 1) / (RECENCY + blocks) * (loss - contender->loss);
  contender->earlier_loss +=
      (EARLIER_RECENCY + 1) / (EARLIER_RECENCY + blocks) * (loss - contender->earlier_loss);
  contender->still_blocks = mobility <= STALL_MOBILITY ? contender->still_blocks + 1 : 0;
  if (block->lowest >= LEAST_SETTLING_LEVEL &&
      block->lowest <= SETTLING_FALL * contender->settled_level) {
    contender->settled_level = block->lowest;
    contender->settling_steps = MAX(contender->settling_steps, contender->run_steps);
  }
}

static void judge_block(Contender *contender, const Stretch *block, uint32_t mobility) {
  const Arena *arena = contender->arena;
  contender->blocks++;
  contender->work += block->work;
  contender->run_work += block->work;
  contender->steps += block->steps;
  contender->run_steps += block->steps;
  contender->fewest_broken = MIN(contender->fewest_broken, block->lowest);
  const uint64_t cost = clauses_outer_cost(problem_clauses(arena->problem), block->cost);
  if (!arena_is_weighted(arena)) {
    judge_levels(contender, block, mobility);
  } else if (cost < MIN(contender->cost, contender->given_cost)) {
    contender->cost = cost;
    contender->gain_work = contender->run_work;
    contender->settling_steps = MAX(contender->settling_steps, contender->run_steps);
    if (cost < arena->answer->cost)
      contender->record_work = contender->run_work;
  }
}

typedef struct {
  GArray *costs;
  const Clauses *clauses;
} Lows;

static void note_low(void *data, uint64_t cost) {
  const Lows *lows = data;
  const guint count = lows->costs->len;
  cost = clauses_outer_cost(lows->clauses, cost);
  if (count == 0 || cost_has_fallen(g_array_index(lows->costs, uint64_t, count - 1), cost))
    g_array_append_val(lows->costs, cost);
}

static bool is_over(const Contender *contender, const Stint *stint) {
  return stint->cost <= contender->arena->target || stint->steps == stint->most_steps ||
         stop_is_due(stint->stop) || atomic_load(stint->needless);
}

void contender_advance(Contender *contender, Stint *stint) {
  const Arena *arena = contender->arena;
  const Clauses *clauses = problem_clauses(arena->problem);
  Lows lows = {stint->lows, clauses};
  // Only between turns, so that `best` is still that of the turn's lowest cost.
  if (contender->still_blocks >= STALL_BLOCKS)
    g_clear_pointer(&contender->run, pausable_free);
  if (contender->run == NULL) {
    begin_run(contender);
    stint->work += arena_start_work(arena);
  }
  uint64_t blocks = 0;
  do {
    Stretch block = {arena_block_work(arena), stint->most_steps - stint->steps, stint->needless,
                     stint->lows != NULL ? note_low : NULL, .data = &lows};
    pausable_continue(contender->run, &block);
    judge_block(contender, &block, pausable_read(contender->run, contender->values));
    stint->steps += block.steps;
    stint->work += block.work;
    stint->lowest = MIN(stint->lowest, block.lowest + clauses->empty);
    stint->cost = MIN(stint->cost, clauses_outer_cost(clauses, block.cost));
  } while (++blocks < stint->blocks && contender->still_blocks < STALL_BLOCKS &&
           !is_over(contender, stint));
}
