// Gains in the bitset layout, for a vector of literals at a time. Each is counted into a Tally of
// its own, and then the elements of a whole vector of them are added up together.
#pragma once

#include "engine/kernel/bits/draws.h"
#include "engine/kernel/bits/sums.h"

enum { MOST_ROWS_AT_ONCE = 12 };

// The work on one row: its literals, their sums and their entries in `stamps`.
struct Tallies {
  Column literals, stamps;
  Tally sums[LANES], extra_breaks[LANES];
};

INLINE void bits_tally_one(const View *view, Span span, const uint32_t *stamps, Tallies *tallies,
                           size_t at, Columns columns) {
  const uint32_t literal = tallies->literals.uint_at[at];
  tallies->stamps.uint_at[at] = stamps[literal / 2];
  tallies->sums[at] = bits_sum(view, span, literal, columns, &tallies->extra_breaks[at]);
}

// `rows` has a bit for each of m->tallies that a lane needs. A run's state may have left the
// nearest cache since its last turn, so all its rows come together.
INLINE void bits_tally_lanes(const Machine *m, Span span, LaneSet lanes, const Column *rows,
                             Columns columns) {
  Tallies *tallies = m->tallies;
  EACH_LANE (lane, lanes) {
    const View view = bits_view(m, span, &m->runs[lane]);
    const uint32_t *stamps = m->runs[lane].stamps;
    EACH_BIT (row, rows->uint_at[lane]) {
      bits_tally_one(&view, span, stamps, &tallies[row], lane, columns);
    }
  }
}

// The commonest demands get loops of their own, without the tests for the others.
INLINE void bits_tally_across(const Machine *m, Span span, LaneSet lanes, const Column *rows,
                              Columns columns) {
  const Columns extra = columns & ~(Columns)GAIN_COLUMNS;
  if ((columns & ~COLUMN_BIT(NEG)) == 0)
    bits_tally_lanes(m, span, lanes, rows, COLUMN_BIT(NEG));
  else if (extra == 0)
    bits_tally_lanes(m, span, lanes, rows, GAIN_COLUMNS);
  else if (extra == COLUMN_BIT(WEIGHTED_NET))
    bits_tally_lanes(m, span, lanes, rows, COLUMN_BIT(WEIGHTED_NET));
  else if ((extra & ~COLUMN_BIT(POS2)) == COLUMN_BIT(WEIGHTED_NET))
    bits_tally_lanes(m, span, lanes, rows, COLUMN_BIT(WEIGHTED_NET) | COLUMN_BIT(POS2));
  else if ((extra & WEIGHTED_COLUMNS) == COLUMN_BIT(WEIGHTED_NET))
    bits_tally_lanes(m, span, lanes, rows, COLUMN_BIT(WEIGHTED_NET) | SECOND_LEVEL_COLUMNS);
  else
    bits_tally_lanes(m, span, lanes, rows, columns);
}

// The first `count` literals of the first of m->tallies all belong to one run.
INLINE void bits_tally_along(const Machine *m, Span span, const Run *run, uint32_t count,
                             Columns columns) {
  const View view = bits_view(m, span, run);
  const uint32_t *stamps = run->stamps;
  Tallies *tallies = m->tallies;
  for (size_t i = 0; i < count; i++) {
    if ((columns & ~(Columns)GAIN_COLUMNS) == 0)
      bits_tally_one(&view, span, stamps, tallies, i, GAIN_COLUMNS);
    else
      bits_tally_one(&view, span, stamps, tallies, i, columns);
  }
}

// The count in one field of totals.
INLINE Ints totals_field(Totals totals, uint32_t field) {
  return (Ints)((field < 32 ? totals.low : totals.high) >> field % 32 & ((1U << GAIN_BITS) - 1));
}

INLINE void bits_write_gains(Column *row, uint32_t v, Ints breaks, Ints makes) {
  row[COLUMN_NEG].floats[v] = floats_from_ints(breaks);
  row[COLUMN_POS].floats[v] = floats_from_ints(makes);
  row[COLUMN_NET].floats[v] = floats_from_ints(breaks - makes);
}

// Fills in vector `v` of the row. Elements without a literal get leftovers from earlier work.
INLINE void bits_total(const Machine *m, const Tallies *tallies, Column *row, uint32_t v,
                       Columns columns) {
  const Totals totals = tallies_total(tallies->sums + (size_t)v * WIDTH);
  const Ints breaks = totals_field(totals, FIELD_BREAKS);
  const Ints makes = totals_field(totals, FIELD_MAKES);
  bits_write_gains(row, v, breaks, makes);
  if (columns & SECOND_LEVEL_COLUMNS) {
    row[COLUMN_NEG2].floats[v] = floats_from_ints(totals_field(totals, FIELD_SECOND_BREAKS));
    row[COLUMN_POS2].floats[v] = floats_from_ints(totals_field(totals, FIELD_SECOND_MAKES));
  }
  if (columns & WEIGHTED_COLUMNS) {
    const Ints extra = (Ints)(totals.high & ((1U << (FIELD_SECOND_BREAKS - FIELD_EXTRA)) - 1));
    const Ints net = breaks + extra - (makes << (int32_t)m->shape.weight_planes);
    row[COLUMN_WEIGHTED_NET].floats[v] = floats_from_ints(net);
    if (columns & WEIGHTED_PARTS) {
      const Ints weighted_breaks =
          breaks + (Ints)tallies_total(tallies->extra_breaks + (size_t)v * WIDTH).low;
      row[COLUMN_WEIGHTED_NEG].floats[v] = floats_from_ints(weighted_breaks);
      row[COLUMN_WEIGHTED_POS].floats[v] = floats_from_ints(weighted_breaks - net);
    }
  }
  row[COLUMN_STAMP].uints[v] = tallies->stamps.uints[v] >> 1;
}

// Those of `columns` that come from sums.
static inline Columns bits_columns(const Machine *m, Columns columns) {
  const Columns weighted = m->shape.weight_planes > 0 ? WEIGHTED_COLUMNS : 0;
  return columns & (GAIN_COLUMNS | SECOND_LEVEL_COLUMNS | weighted);
}

static inline uint32_t part_of(uint32_t count, uint32_t first, uint32_t most) {
  return count - first < most ? count - first : most;
}

// Fills in the stamps and gains of a set's members, but for weights that are kept in an array.
static void bits_describe_set(const Machine *m, Set set, Columns columns) {
  columns = bits_columns(m, columns);
  for (uint32_t first = 0; first < set.size; first += MOST_ROWS_AT_ONCE) {
    const SetMember *members = set.members + first;
    const uint32_t count = part_of(set.size, first, MOST_ROWS_AT_ONCE);
    Column rows = {0};
    LaneSet lanes = 0;
    for (uint32_t i = 0; i < count; i++) {
      m->tallies[i].literals = members[i].row[COLUMN_LITERAL];
      lanes |= members[i].live;
      EACH_VECTOR (v) {
        column_write(&rows, lanes_mask(members[i].live, v), rows.ints[v] | ints_all(1 << i), v);
      }
    }
    WITH_SPAN(m, bits_tally_across, lanes, &rows, columns);
    for (uint32_t i = 0; i < count; i++) {
      for (uint32_t v = 0; v < VECTORS && members[i].live >> (v * WIDTH) != 0; v++)
        bits_total(m, &m->tallies[i], members[i].row, v, columns);
    }
  }
}

// As bits_describe_set(), for the first `count` of m->rows in one lane.
static void bits_describe_lane(const Machine *m, uint32_t lane, uint32_t count, Columns columns) {
  const size_t width = machine_row_width(m);
  const Columns summed = bits_columns(m, columns);
  Column *across = m->spare_row;
  for (uint32_t first = 0; first < count; first += WIDTH) {
    const uint32_t part = part_of(count, first, WIDTH);
    Column *rows = m->rows + first * width;
    for (size_t i = 0; i < part; i++)
      m->tallies->literals.uint_at[i] = m->literal_list[first + i];
    WITH_SPAN(m, bits_tally_along, &m->runs[lane], part, summed);
    bits_total(m, m->tallies, across, 0, summed);
    for (size_t i = 0; i < part; i++) {
      EACH_BIT (column, columns) {
        rows[i * width + column].int_at[lane] = across[column].int_at[i];
      }
    }
  }
}

// For the first `count` of `literals`, or of all variables if that is NULL.
INLINE void bits_fill_keys_spanning(const Machine *m, Span span, const Run *run, uint32_t gain,
                                    const uint32_t *literals, uint32_t count) {
  const View view = bits_view(m, span, run);
  const Columns columns = gain == COLUMN_NEG ? COLUMN_BIT(NEG) : GAIN_COLUMNS;
  const uint32_t *stamps = run->stamps;
  Tally *sums = m->tallies->sums;
  for (uint32_t first = 0; first < count; first += WIDTH) {
    for (uint32_t i = first, end = first + part_of(count, first, WIDTH); i < end; i++) {
      const uint32_t literal = literals != NULL ? literals[i] : 2 * i + (stamps[i] & 1);
      sums[i - first] = bits_sum(&view, span, literal, columns, NULL);
    }
    const Totals totals = tallies_total(sums);
    m->keys[first / LANES].ints[first % LANES / WIDTH] =
        (gain == COLUMN_POS ? ints_all(0) : totals_field(totals, FIELD_BREAKS)) -
        totals_field(totals, FIELD_MAKES);
  }
}

// Sets m->keys to a gain of every variable, lowest best.
static void bits_fill_keys(const Machine *m, const Run *run, uint32_t gain) {
  const uint32_t variables = run->task.clauses->variables;
  if (gain == COLUMN_NEG)
    WITH_SPAN(m, bits_fill_keys_spanning, run, COLUMN_NEG, NULL, variables);
  else
    WITH_SPAN(m, bits_fill_keys_spanning, run, gain == COLUMN_POS ? COLUMN_POS : COLUMN_NET, NULL,
              variables);
}

static void bits_fill_listed_breaks(const Machine *m, const Run *run, uint32_t count) {
  WITH_SPAN(m, bits_fill_keys_spanning, run, COLUMN_NEG, m->literal_list, count);
}
