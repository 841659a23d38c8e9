#include "solve/turns.h"

#include "solve/records.h"

#include <math.h>

static const double BRIEF_WORK = 5e6;

typedef struct {
  GArray *round;
  const Stop *stop;
  Stop *preprocessing; // Due with `stop`, and once the turn of preprocessing is needless.
  const Parallel *parallel;
} Running;

static void clear_turn(void *data) {
  Turn *turn = data;
  g_clear_pointer(&turn->stint.lows, g_array_unref);
  g_clear_pointer(&turn->preprocessed, preprocessed_free);
}

GArray *turns_new(void) {
  GArray *round = g_array_new(FALSE, FALSE, sizeof(Turn));
  g_array_set_clear_func(round, clear_turn);
  return round;
}

double turns_add_local(GArray *round, Contender *contender, double work) {
  const double block = arena_block_work(contender->arena);
  const double blocks = fmax(floor(work / block), 1);
  records_renew(contender);
  const double start = contender->run == NULL ? arena_start_work(contender->arena) : 0;
  Turn turn = {
      TURN_LOCAL, start + blocks * block, .contender = contender,
      .stint = {.blocks = (uint64_t)blocks, .lowest = UINT32_MAX, .cost = COST_INFEASIBLE}};
  if (contender->arena->keeps_best && !arena_is_weighted(contender->arena))
    turn.stint.lows = g_array_new(FALSE, FALSE, sizeof(uint64_t));
  g_array_append_val(round, turn);
  return turn.work;
}

void turns_add_cdcl(GArray *round, Cdcl *cdcl, double work) {
  const Turn turn = {TURN_CDCL, work, .cdcl = cdcl};
  g_array_append_val(round, turn);
}

void turns_add_preprocessing(GArray *round, Formula *formula, double work) {
  const Turn turn = {TURN_PREPROCESS, work, .formula = formula};
  g_array_append_val(round, turn);
}

// In proportion to their work. What a turn leaves over is there for the next round.
static void divide_flips(GArray *round, uint64_t flips) {
  double work = 0;
  for (guint i = 0; i < round->len; i++)
    work += turns_at(round, i)->kind == TURN_LOCAL ? turns_at(round, i)->work : 0;
  for (guint i = 0; i < round->len; i++) {
    Turn *turn = turns_at(round, i);
    if (turn->kind != TURN_LOCAL)
      continue;
    const double part = ceil((double)flips * (turn->work / work));
    turn->stint.most_steps = part < (double)flips ? (uint64_t)part : flips;
    flips -= turn->stint.most_steps;
    work = fmax(work - turn->work, 1);
  }
}

static bool take_turn(Turn *turn, const Running *running) {
  if (turn->kind == TURN_LOCAL) {
    turn->stint.stop = running->stop;
    turn->stint.needless = &turn->needless;
    contender_advance(turn->contender, &turn->stint);
    return turn->stint.cost <= turn->contender->arena->target;
  }
  if (turn->kind == TURN_CDCL) {
    turn->verdict = cdcl_continue(turn->cdcl, turn->work, running->stop, &turn->needless);
    return turn->verdict != CADICAL_UNKNOWN;
  }
  turn->preprocessed = preprocess_run(turn->formula, PREPROCESS_FULL, running->preprocessing, NULL);
  return turn->preprocessed != NULL && (turn->preprocessed->outcome == PREPROCESSED_SOLVED ||
                                        turn->preprocessed->outcome == PREPROCESSED_REFUTED);
}

static void end_turns(const Running *running, size_t first) {
  for (size_t i = first; i < running->round->len; i++) {
    Turn *turn = turns_at(running->round, i);
    atomic_store(&turn->needless, true);
    if (turn->kind == TURN_PREPROCESS)
      atomic_store(&running->preprocessing->requested, true);
  }
}

static void work_on(size_t index, void *data) {
  const Running *running = data;
  Turn *turn = turns_at(running->round, index);
  turn->settles = !atomic_load(&turn->needless) && take_turn(turn, running);
  if (turn->settles)
    end_turns(running, index + 1);
}

static void watch(double fraction, void *data) {
  const Running *running = data;
  if (stop_is_due(running->stop))
    end_turns(running, 0);
  if (running->parallel->progress != NULL)
    running->parallel->progress(fraction, running->parallel->progress_data);
}

// Starting a thread would take longer than an easy formula does.
static bool is_brief(const GArray *round) {
  const Turn *first = turns_at(round, 0);
  return round->len == 1 && first->kind == TURN_LOCAL && first->work <= BRIEF_WORK;
}

static gint longest_first(gconstpointer left, gconstpointer right) {
  const double a = ((const Turn *)left)->work;
  const double b = ((const Turn *)right)->work;
  return (a < b) - (a > b);
}

size_t turns_run(GArray *round, uint64_t most_flips, const Parallel *parallel) {
  if (round->len == 0)
    return 0;
  // So that the threads end together.
  g_array_sort(round, longest_first);
  divide_flips(round, most_flips);
  Stop preprocessing = {0};
  Running running = {round, parallel->stop, &preprocessing, parallel};
  if (is_brief(round) && !stop_is_due(parallel->stop))
    work_on(0, &running);
  else
    parallel_for(&(Parallel){parallel->threads, parallel->stop, watch, &running}, round->len,
                 work_on, &running);
  for (guint i = 0; i < round->len; i++)
    if (turns_at(round, i)->settles)
      return i + 1;
  return round->len;
}
