// A machine and all its arrays are one zeroed block of memory. The same code measures and carves
// it.
#pragma once

#include "engine/kernel/instructions/top_two.h"
#include "engine/kernel/layout.h"

enum { BLOCK_ALIGNMENT = 64 };

typedef struct {
  uint8_t *base; // NULL while measuring.
  size_t used;
} Block;

static inline void *block_take(Block *block, size_t count, size_t size) {
  void *start = block->base == NULL ? NULL : block->base + block->used;
  block->used += (count * size + BLOCK_ALIGNMENT - 1) / BLOCK_ALIGNMENT * BLOCK_ALIGNMENT;
  return start;
}

#define TAKE(pointer, count) ((pointer) = block_take(block, (count), sizeof *(pointer)))

static inline void allocate_surrogates(const Machine *m, Run *run, Block *block) {
  TAKE(run->surrogates, machine_program(m)->surrogate_count);
  for (uint32_t i = 0; i != machine_program(m)->surrogate_count; i++) {
    Surrogate table = {.clauses = NULL};
    TAKE(table.rows, (size_t)m->shape.longest + 1);
    TAKE(table.means, surrogate_room(m->shape.longest, m->shape.literals));
    if (run->surrogates != NULL)
      run->surrogates[i].table = table;
  }
}

static inline void allocate_buckets(const Machine *m, Run *run, Block *block) {
  TAKE(run->buckets, BUCKET_GAINS);
  EACH_BIT (gain, machine_program(m)->bucket_gains) {
    const uint32_t reach = buckets_reach(&m->shape);
    const size_t signs = gain == COLUMN_NET ? 2 : 1;
    Buckets buckets = {.gain = gain,
                       .histories = machine_program(m)->bucket_history ? BUCKET_HISTORIES : 1,
                       .zero = gain == COLUMN_NET ? reach : 0};
    TAKE(buckets.all, (signs * reach + 1) * buckets.histories);
    TAKE(buckets.filled, (signs * reach + 1) * buckets.histories);
    TAKE(buckets.room, (signs * m->shape.literals + m->shape.variables) * buckets.histories);
    TAKE(buckets.positions, m->shape.variables);
    if (run->buckets != NULL)
      *buckets_by(run, gain) = buckets;
  }
}

static inline void allocate_lists(const Machine *m, Run *run, Block *block) {
  const size_t variables = (size_t)m->shape.variables + SPARE_VARIABLES;
  const size_t clauses = (size_t)m->shape.clauses + 1;
  TAKE(run->states, clauses);
  TAKE(run->broken, clauses + 1);
  TAKE(run->broken_pairs, m->shape.partners > 0 ? clauses + 1 : 0);
  TAKE(run->true_counts, m->shape.other_kinds);
  if (machine_is_weighted(m)) {
    TAKE(run->soft.gains.costs, 2 * variables);
    TAKE(run->soft.gains.counts, 2 * variables);
    TAKE(run->soft.waiting.clauses, (size_t)m->shape.soft_clauses + 1);
    TAKE(run->soft.waiting.listed, clauses);
  }
  TAKE(run->gains, 2 * variables);
  if (machine_has_weights(m)) {
    TAKE(run->weighted_gains, 2 * variables);
    TAKE(run->adjusted_pairs, m->shape.partners);
    TAKE(run->adjusted_pair_counts, m->shape.partners > 0 ? 2 * variables : 0);
  }
  if (machine_reads(m, COLUMN_BIT(POS2)))
    TAKE(run->singles, variables);
  if (machine_reads(m, COLUMN_BIT(CHANGED))) {
    TAKE(run->latest, clauses);
    TAKE(run->unchanged, variables);
  }
  if (machine_program(m)->bucket_gains != 0)
    allocate_buckets(m, run, block);
  EACH_BIT (kind, machine_program(m)->pools) {
    TAKE(run->pools[kind].members, variables);
    TAKE(run->pools[kind].places, variables);
    TAKE(run->pools[kind].stale, m->tree_size);
  }
  TAKE(run->trees, (size_t)machine_program(m)->tree_count * m->tree_size);
}

// Every list has room for one more entry than it can hold, as they are filled without branches.
static inline void allocate_run(const Machine *m, Run *run, Block *block) {
  const size_t variables = (size_t)m->shape.variables + SPARE_VARIABLES;
  const size_t clauses = (size_t)m->shape.clauses + 1;
  ON_BITS(m, TAKE(run->bitsets, (size_t)m->shape.mask_words *
                                    (bits_first_weight_plane(m) + m->shape.weight_planes)))
  TAKE(run->stamps, variables);
  if (layout_is_lists(m))
    allocate_lists(m, run, block);
  if (machine_has_weights(m) && m->shape.weight_planes == 0) {
    TAKE(run->extras, clauses);
    TAKE(run->adjusted, clauses);
    TAKE(run->is_adjusted, clauses);
  }
  if (machine_reads(m, COLUMN_BIT(PROMISING))) {
    TAKE(run->blocked, variables);
    ON_BITS(m, TAKE(run->blocked_list, variables))
  }
  if (machine_reads(m, COLUMN_BIT(FLIP_COUNT)))
    TAKE(run->flip_counts, variables);
  if (machine_program(m)->decimates)
    TAKE(run->decimated, variables);
  if (machine_program(m)->surrogate_count > 0)
    allocate_surrogates(m, run, block);
}

static inline void allocate_rows(Machine *m, Block *block) {
  // A drawn clause has a row to spare, and at least the three that bits/triples.h writes.
  const size_t longest = m->shape.longest < 3 ? 3 : (size_t)m->shape.longest + 1;
  const size_t listed = machine_program(m)->widest_set < m->shape.variables
                            ? machine_program(m)->widest_set
                            : m->shape.variables;
  const size_t widest = listed < longest ? longest : listed + 1;
  TAKE(m->picks, (size_t)machine_program(m)->picks * machine_row_width(m));
  TAKE(m->spare_row, machine_row_width(m));
  for (uint32_t draw = 0; draw < machine_program(m)->clause_draws; draw++) {
    SetMember *members = TAKE(m->drawn[draw].members, longest);
    for (size_t i = 0; i < longest; i++) {
      Column *row = block_take(block, machine_row_width(m), sizeof *row);
      if (members != NULL)
        members[i].row = row;
    }
  }
  TAKE(m->members, widest + machine_program(m)->clause_draws * longest + 2);
  TAKE(m->rows, widest * machine_row_width(m));
  TAKE(m->literal_list, widest);
  TAKE(m->keys, widest / LANES + 1);
  TAKE(m->sightings, widest);
  if (LANES > 1)
    TAKE(m->top_twos, (size_t)MAX_TOP_TWOS * VECTORS);
}

static inline void allocate_arrays(Machine *m, Block *block) {
  const Shape *shape = &m->shape;
  TAKE(m->masks, machine_program(m)->masks);
  TAKE(m->noise_levels, machine_program(m)->noise_rule_count);
  TAKE(m->word_counts, shape->mask_words / 4);
  TAKE(m->word_sums, shape->mask_words / 4);
  ON_BITS(m, TAKE(m->tallies, MOST_ROWS_AT_ONCE))
  allocate_rows(m, block);
  for (uint32_t lane = 0; lane < LANES && lane < shape->lanes; lane++)
    allocate_run(m, &m->runs[lane], block);
  TAKE(m->clause_list, (size_t)(layout_is_lists(m) ? shape->most_occurrences : shape->clauses) + 1);
  TAKE(m->found_pairs, shape->partners > 0 ? 2 * (size_t)shape->most_occurrences : 0);
  TAKE(m->leaders, (size_t)shape->longest + 1);
  TAKE(m->sifted, (size_t)shape->most_occurrences + 1);
  TAKE(m->soft_list, (size_t)shape->soft_clauses + 1);
  if (machine_program(m)->decimates) {
    TAKE(m->slacks, shape->clauses);
    TAKE(m->trail, shape->variables);
    TAKE(m->order, shape->variables);
  }

  // A flip or an update of the weights touches each literal at most five times. Memory that is
  // never used costs nothing.
  const size_t touches = gains_upkeep(m).touches || machine_has_weights(m)
                             ? 5 * (size_t)shape->literals + shape->variables
                             : 0;
  TAKE(m->touched, touches + 2);
  TAKE(m->reviews, touches + 2);
}

static inline void allocate_tree_levels(Machine *m) {
  m->tree_levels = m->tree_size = 0;
  for (uint32_t nodes = m->shape.variables; nodes > 1; m->tree_size += nodes) {
    m->tree_starts[m->tree_levels++] = m->tree_size;
    nodes = (nodes + TREE_FAN - 1) / TREE_FAN;
  }
}

static inline void machine_configure(Machine *m, const Program *program, Shape shape) {
  m->program = *program;
  m->shape = shape;
  m->row_width = row_width_for(program);
  m->weight_unit = weight_unit_for(program);
  allocate_tree_levels(m);
  m->words = shape.clauses == 0 ? 1 : (shape.clauses + 63) / 64;
  for (m->count_planes = 2; shape.longest >> m->count_planes != 0;)
    m->count_planes++;
}

// The bytes that machine_place() needs.
static inline size_t machine_size(const Program *program, Shape shape) {
  Machine model = {.row_width = 0};
  Block block = {NULL, 0};
  block_take(&block, 1, sizeof model);
  machine_configure(&model, program, shape);
  allocate_arrays(&model, &block);
  return block.used;
}

// `memory` is zeroed, and aligned to BLOCK_ALIGNMENT.
static inline Machine *machine_place(void *memory, const Program *program, Shape shape) {
  Block block = {memory, 0};
  Machine *m = block_take(&block, 1, sizeof *m);
  machine_configure(m, program, shape);
  allocate_arrays(m, &block);
  return m;
}
