// A kernel that a test steps by hand, beside a naive model of each lane's run. The model keeps only
// history (values, ages, weights, marks) and recomputes everything else from the clauses.
#pragma once

#define SHORT_POOL 4 // So that small formulas reach the trees.

#include "engine/kernel/simd/portable.h"

#include "engine/compile/compile.h"
#include "engine/kernel/loop.h"
#include "engine/run/plan.h"
#include "engine/samples.h"
#include "support/support.h"

enum { RIG_LANES = 5, RIG_VARIABLES = 60, RIG_CLAUSES = 1200, RIG_PLATEAU = 1000 };

typedef struct {
  const Clauses *clauses;
  uint32_t step, lowest, lowest_step, updates, unit;
  uint8_t values[RIG_VARIABLES];
  bool blocked[RIG_VARIABLES];
  uint32_t stamps[RIG_VARIABLES], flips[RIG_VARIABLES];
  int64_t weights[RIG_CLAUSES];
  uint32_t plateau[RIG_PLATEAU], plateau_length; // The flips since the level last changed.
} Model;

typedef struct {
  Program *program;
  Problem *problem;
  Pages pages;
  Machine *m;
  Model models[RIG_LANES];
  uint64_t next_key;
} Rig;

// Modulo 2 in a parity clause.
static inline uint32_t model_true_count(const Model *model, uint32_t clause) {
  uint32_t count = 0;
  for (uint32_t i = model->clauses->starts[clause]; i < model->clauses->starts[clause + 1]; i++)
    count += model->values[model->clauses->literals[i] / 2] != (model->clauses->literals[i] & 1);
  return clause < clauses_ordinary(model->clauses) ? count : count % 2;
}

// The clauses that flipping `variable` takes from `before` true literals to `after`.
static inline int64_t model_moved(Model *model, uint32_t variable, uint32_t before, uint32_t after,
                                  bool weighted) {
  const uint32_t *starts = &model->clauses->occurrence_starts[(size_t)2 * variable];
  int64_t total = 0;
  // Every parity clause is tried, so as not to rely on their lists.
  for (uint32_t i = starts[0]; i < starts[2] + clauses_count_of(model->clauses, CONSTRAINT_PARITY);
       i++) {
    const uint32_t clause = i < starts[2] ? model->clauses->occurrences[i]
                                          : clauses_ordinary(model->clauses) + i - starts[2];
    const uint32_t old = model_true_count(model, clause);
    model->values[variable] ^= 1;
    if (old == before && model_true_count(model, clause) == after)
      total += weighted ? model->weights[clause] : 1;
    model->values[variable] ^= 1;
  }
  return total;
}

static inline int64_t model_net(Model *model, uint32_t variable, bool weighted) {
  return model_moved(model, variable, 1, 0, weighted) -
         model_moved(model, variable, 0, 1, weighted);
}

static inline uint64_t model_clause_variables(const Model *model, uint32_t clause) {
  uint64_t variables = 0;
  for (uint32_t i = model->clauses->starts[clause]; i < model->clauses->starts[clause + 1]; i++)
    variables |= UINT64_C(1) << (model->clauses->literals[i] / 2);
  return variables;
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument names the variable that this declares.
#define EACH_VARIABLE(variable, set)                                                               \
  for (uint32_t variable = 0; variable < 64; variable++)                                           \
    if ((set) >> variable & 1)
// NOLINTEND(bugprone-macro-parentheses)

static inline bool model_changed(const Model *model, uint32_t variable) {
  uint64_t later = 0;
  for (uint32_t other = 0; other < model->clauses->variables; other++)
    later |= (uint64_t)(model->stamps[other] > model->stamps[variable]) << other;
  bool changed = model->stamps[variable] == 0;
  for (uint32_t clause = 0; !changed && clause < model->clauses->count; clause++) {
    const uint64_t variables = model_clause_variables(model, clause);
    changed = (variables >> variable & 1) && (variables & later);
  }
  return changed;
}

static inline float model_column(Model *model, uint32_t column, uint32_t variable) {
  const bool weighted = (1U << column & WEIGHTED_COLUMNS) != 0;
  const float unit = weighted ? (float)model->unit : 1;
  switch (column) {
  case COLUMN_NEG:
  case COLUMN_WEIGHTED_NEG:
    return (float)model_moved(model, variable, 1, 0, weighted) / unit;
  case COLUMN_POS:
  case COLUMN_WEIGHTED_POS:
    return (float)model_moved(model, variable, 0, 1, weighted) / unit;
  case COLUMN_NET:
  case COLUMN_WEIGHTED_NET:
    return (float)model_net(model, variable, weighted) / unit;
  case COLUMN_NEG2:
    return (float)model_moved(model, variable, 2, 1, false);
  case COLUMN_POS2:
    return (float)model_moved(model, variable, 1, 2, false);
  case COLUMN_FLIP_COUNT:
    return (float)model->flips[variable];
  case COLUMN_PROMISING:
    return (float)(model_net(model, variable, true) < 0 && !model->blocked[variable]);
  default:
    return model_changed(model, variable);
  }
}

static inline int64_t model_total_weight(const Model *model) {
  int64_t total = 0;
  for (uint32_t c = 0; c < model->clauses->count; c++)
    total += model->weights[c];
  return total;
}

static inline void model_scale(Model *model, const Scheme *scheme, bool smooth) {
  const uint32_t count = model->clauses->count;
  const int64_t total = model_total_weight(model);
  bool heavy = false;
  for (uint32_t c = 0; c < count; c++) {
    model->weights[c] += smooth ? total / count * scheme->smoothing / FRACTION_ONE : 0;
    heavy |= model_true_count(model, c) == 0 && model->weights[c] > 1000 * (int64_t)model->unit;
  }
  for (uint32_t c = 0; c < count; c++) {
    if (heavy)
      model->weights[c] = (model->weights[c] + 999) / 1000;
    if (model_true_count(model, c) == 0)
      model->weights[c] = (model->weights[c] * scheme->factor + FRACTION_ONE - 1) / FRACTION_ONE;
  }
}

static inline void model_forget(Model *model, const Scheme *scheme) {
  const uint32_t count = model->clauses->count;
  const int64_t unit = model->unit;
  for (uint32_t c = 0; c < count; c++)
    model->weights[c] += model_true_count(model, c) == 0 ? unit : 0;
  if (model_total_weight(model) < (scheme->limit + INT64_C(1)) * count * unit)
    return;
  const int64_t given = (scheme->limit + 1L) * scheme->constant / FRACTION_ONE * unit;
  for (uint32_t c = 0; c < count; c++)
    model->weights[c] = MAX(model->weights[c] * scheme->factor / FRACTION_ONE + given, unit);
}

// A parity clause has both literals of its variables.
static inline bool model_are_neighbours(const Model *model, uint32_t a, uint32_t b) {
  const Clauses *clauses = model->clauses;
  if (!clauses_is_ordinary(clauses, a) || !clauses_is_ordinary(clauses, b))
    return (model_clause_variables(model, a) & model_clause_variables(model, b)) != 0;
  bool share = false;
  for (uint32_t i = clauses->starts[a]; i < clauses->starts[a + 1]; i++)
    for (uint32_t j = clauses->starts[b]; j < clauses->starts[b + 1]; j++)
      share |= clauses->literals[i] == clauses->literals[j];
  return share;
}

static inline int model_donor(const Model *model, const Scheme *scheme, uint32_t sink,
                              uint64_t random) {
  const uint32_t count = model->clauses->count;
  int64_t heaviest = transfer_part(model->unit, scheme->least);
  int donor = -1;
  for (uint32_t c = 0; random >> (64 - FRACTION_BITS) >= scheme->chance && c < count; c++) {
    if (model->weights[c] >= heaviest && model_true_count(model, c) > 0 &&
        model_are_neighbours(model, sink, c)) {
      donor = (int)c;
      heaviest = model->weights[c];
    }
  }
  for (uint32_t i = 0; donor < 0 && i < RANDOM_DONOR_TRIES; i++) {
    const uint32_t c = (draw_scramble(random + i) >> 32) * count >> 32;
    if (model->weights[c] >= model->unit && model_true_count(model, c) > 0)
      donor = (int)c;
  }
  return donor;
}

// The order of the broken clauses and the random numbers are the kernel's.
static inline void model_transfer(Model *model, const Scheme *scheme, Machine *m, uint32_t lane) {
  const uint32_t *broken = layout_broken(m, &m->runs[lane]);
  for (uint32_t i = 0; i < m->level.uint_at[lane]; i++) {
    const uint64_t random = draw_scramble((uint64_t)m->dice.uint_at[lane] << 32 | broken[i]);
    const int donor = model_donor(model, scheme, broken[i], random);
    if (donor < 0)
      continue;
    const int64_t weight = model->weights[donor];
    const int64_t gift = weight == model->unit ? transfer_part(weight, scheme->first)
                                               : transfer_part(weight, scheme->factor) +
                                                     transfer_part(model->unit, scheme->constant);
    model->weights[donor] -= MIN(gift, weight);
    model->weights[broken[i]] += MIN(gift, weight);
  }
}

static inline void model_reweigh(Model *model, const Scheme *scheme, bool coin) {
  if (scheme->kind == SCHEME_FORGETTING) {
    model_forget(model, scheme);
    return;
  }
  if (scheme->kind == SCHEME_SCALING) {
    model_scale(model, scheme, coin);
    return;
  }
  const bool by_chance = scheme->kind == SCHEME_PROBABILISTIC;
  const bool lower = by_chance ? coin : ++model->updates >= scheme->period;
  const int64_t unit = model->unit;
  for (uint32_t c = 0; c < model->clauses->count; c++) {
    int64_t *weight = &model->weights[c];
    const bool broken = model_true_count(model, c) == 0;
    if (broken && !(by_chance && lower) && *weight < scheme->limit * unit)
      *weight = MIN(*weight + unit, scheme->limit * unit);
    if (lower && *weight > unit && !(by_chance && broken))
      *weight = scheme->kind == SCHEME_HALVING ? (*weight + unit) / 2 : MAX(*weight - unit, unit);
  }
  if (lower && !by_chance)
    model->updates = 0;
}

static inline void model_review(Model *model) {
  for (uint32_t variable = 0; variable < model->clauses->variables; variable++)
    model->blocked[variable] = model->blocked[variable] && model_net(model, variable, true) < 0;
}

static inline void rig_restart(Rig *rig, uint32_t lane) {
  const Clauses *clauses = problem_clauses(rig->problem);
  Run *run = &rig->m->runs[lane];
  run->task = (Task){clauses, random_mix(++rig->next_key), .cutoff = UINT64_MAX};
  run_start(rig->m, lane);
  Model *model = &rig->models[lane];
  *model = (Model){clauses, .step = 1, .lowest = UINT32_MAX, .unit = rig->m->weight_unit};
  for (uint32_t variable = 0; variable < clauses->variables; variable++)
    model->values[variable] = run->stamps[variable] & 1;
  for (uint32_t clause = 0; clause < clauses->count; clause++)
    model->weights[clause] = model->unit;
}

static inline Rig *rig_new(const Expr *heuristic, Problem *problem, Layout layout) {
  Rig *rig = g_new0(Rig, 1);
  problem_prepare_bits(problem);
  Program *program = program_new(heuristic, layout);
  const Shape shape = plan_widest_shape(program, problem);
  rig->program = program;
  rig->problem = problem;
  rig->pages = pages_new(machine_size(program, shape));
  rig->m = machine_place(rig->pages.start, program, shape);
  loop_use_lanes(rig->m, RIG_LANES);
  for (uint32_t lane = 0; lane < RIG_LANES; lane++)
    rig_restart(rig, lane);
  return rig;
}

static inline void rig_free(Rig *rig) {
  pages_free(rig->pages);
  program_free(rig->program);
  g_free(rig);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

// The first half of a step, up to the choice. Runs that have ended start again.
static inline void rig_choose(Rig *rig) {
  for (LaneSet due; (due = step_check(rig->m)) != 0;) {
    EACH_LANE (lane, due) {
      rig_restart(rig, lane);
    }
  }
  for (uint32_t lane = 0; lane < RIG_LANES; lane++) {
    Model *model = &rig->models[lane];
    if (rig->m->level.uint_at[lane] < model->lowest) {
      model->lowest = rig->m->level.uint_at[lane];
      model->lowest_step = model->step;
    }
  }
  step_begin(rig->m);
  interpret(rig->m);
}

// The variable chosen, or -1.
static inline int32_t rig_choice(const Rig *rig, uint32_t lane) {
  return rig->m->picks[COLUMN_LITERAL].int_at[lane] >> 1;
}

// The second half, in the kernel and in the models.
static inline void rig_act(Rig *rig) {
  for (uint32_t lane = 0; lane < RIG_LANES; lane++) {
    Model *model = &rig->models[lane];
    const int32_t request = rig->m->picks[COLUMN_REQUEST].int_at[lane];
    if (request > 0) {
      const Scheme *scheme = &rig->program->schemes[request - 1];
      if (scheme->kind == SCHEME_TRANSFER)
        model_transfer(model, scheme, rig->m, lane);
      else
        model_reweigh(model, scheme, weights_coin(rig->m, scheme) >> lane & 1);
      model_review(model);
    }
    const int32_t variable = rig_choice(rig, lane);
    if (variable >= 0) {
      model->plateau[model->plateau_length++ % RIG_PLATEAU] = (uint32_t)variable;
      if (model_net(model, (uint32_t)variable, false) != 0)
        model->plateau_length = 0;
      model->values[variable] ^= 1;
      model->stamps[variable] = model->step;
      model->flips[variable]++;
      model->blocked[variable] = true;
      model_review(model);
    }
    model->step++;
  }
  step_end(rig->m);
}
