// The commonest step of all: a clause of up to three literals, and their plain gains. One pass over
// the lanes finds the clause and counts all six gains, into a single Tally.
#pragma once

#include "engine/kernel/bits/gains.h"

enum { TRIPLE = 3, TRIPLE_MAKES = 32 }; // Literal i has its fields i * GAIN_BITS further on.

static inline bool bits_draws_triples(const Machine *m) {
  return m->count_planes == SHORT_PLANES &&
         (machine_program(m)->clause_columns &
          ~(GAIN_COLUMNS | COLUMN_BIT(STAMP) | COLUMN_BIT(FLIP_COUNT))) == 0;
}

INLINE void bits_tally_triples(const Machine *m, Span span, bool makes) {
  Tallies *tallies = m->tallies;
  for (uint32_t lane = 0, lanes = m->lanes_in_use; lane < lanes; lane++) {
    const Run *run = &m->runs[lane];
    const View view = bits_view(m, span, run);
    const uint32_t *stamps = run->stamps;
    Tally sum = {0};
    uint32_t found[TRIPLE];
    for (uint32_t i = 0; i < TRIPLE; i++) {
      const uint32_t literal = tallies[i].literals.uint_at[lane];
      found[i] = stamps[literal / 2];
      sum = bits_sum_gains(&view, span, literal, sum, i * GAIN_BITS, TRIPLE_MAKES + i * GAIN_BITS,
                           makes);
    }
    tallies->sums[lane] = sum;
    for (uint32_t i = 0; i < TRIPLE; i++)
      tallies[i].stamps.uint_at[lane] = found[i];
  }
}

static inline void bits_describe_triple_counts(const Machine *m, const SetMember *members) {
  for (uint32_t lane = 0, lanes = m->lanes_in_use; lane < lanes; lane++) {
    const uint32_t *counts = m->runs[lane].flip_counts;
    for (uint32_t i = 0; i < TRIPLE; i++) {
      const uint32_t variable = m->tallies[i].literals.uint_at[lane] / 2;
      members[i].row[COLUMN_FLIP_COUNT].float_at[lane] = (float)counts[variable];
    }
  }
}

// As bits_draw() and bits_describe_set() together.
static void bits_draw_triple(Machine *m, const Column *ranks, Set *set) {
  Places places;
  bits_locate(m, ranks, &places);
  Tallies *tallies = m->tallies;
  Column lengths = {0};
  const size_t stride = m->shape.mask_words;
  for (uint32_t lane = 0, lanes = m->lanes_in_use; lane < lanes; lane++) {
    const Run *run = &m->runs[lane];
    const uint32_t *record = run->tables.records + 2 * bits_place(run, stride, &places, lane);
    const uint32_t head = lengths.uint_at[lane] = record[0];
    const uint32_t pair = record[1];
    tallies[0].literals.uint_at[lane] = head >> 16;
    tallies[1].literals.uint_at[lane] = pair & 0xffff;
    tallies[2].literals.uint_at[lane] = pair >> 16;
  }
  if (machine_program(m)->clause_columns & (COLUMN_BIT(POS) | COLUMN_BIT(NET)))
    WITH_SPAN(m, bits_tally_triples, true);
  else
    WITH_SPAN(m, bits_tally_triples, false);

  SetMember *members = set->members;
  EACH_VECTOR (v) {
    const Totals totals = tallies_total(tallies->sums + (size_t)v * WIDTH);
    for (uint32_t i = 0; i < TRIPLE; i++) {
      Column *row = members[i].row;
      row[COLUMN_LITERAL].uints[v] = tallies[i].literals.uints[v];
      row[COLUMN_STAMP].uints[v] = tallies[i].stamps.uints[v] >> 1;
      bits_write_gains(row, v, totals_field(totals, i * GAIN_BITS),
                       totals_field(totals, TRIPLE_MAKES + i * GAIN_BITS));
    }
  }
  if (machine_program(m)->clause_columns & COLUMN_BIT(FLIP_COUNT))
    bits_describe_triple_counts(m, members);
  // The size is that of the longest clause, drawn or not, so that no branch depends on the draw.
  set->size = m->shape.longest;
  for (uint32_t i = 0; i < TRIPLE; i++)
    members[i].live = records_exceed(&lengths, i);
}
