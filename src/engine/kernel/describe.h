// Filling in the columns of a row, once it has its literal.
#pragma once

#include "engine/kernel/layout.h"

// Whether a variable that shares a clause with this one was flipped since its own flip. The
// formulas of the bitset layout are small enough to look.
static inline bool neighbours_changed(const Run *run, uint32_t variable) {
  const Clauses *clauses = run->task.clauses;
  const uint32_t own = stamp_of(run, variable);
  const uint32_t *starts = &clauses->occurrence_starts[2 * (size_t)variable];
  bool changed = own == 0;
  for (uint32_t i = starts[0]; !changed && i < starts[2]; i++) {
    const uint32_t clause = clauses->occurrences[i];
    for (uint32_t j = clauses->starts[clause]; j < clauses->starts[clause + 1]; j++)
      changed |= stamp_of(run, clauses->literals[j] / 2) > own;
  }
  return changed;
}

// The columns that are found one variable at a time.
static inline Columns describe_singly(const Machine *m, Columns columns) {
  if (layout_is_lists(m))
    return columns;
  return columns &
         (m->shape.weight_planes > 0 ? HISTORY_COLUMNS : HISTORY_COLUMNS | WEIGHTED_COLUMNS);
}

INLINE void describe_one(const Machine *m, Column *row, uint32_t lane, Columns columns) {
  const Run *run = &m->runs[lane];
  const uint32_t literal = row[COLUMN_LITERAL].uint_at[lane];
  if (layout_is_lists(m))
    lists_describe(m, row, lane, columns);
  ON_BITS(m, if (columns & WEIGHTED_COLUMNS) describe_weighted(
                 m, row, lane, bits_weigh(m, run, 1, literal ^ 1), bits_weigh(m, run, 0, literal)))
  if ((columns & HISTORY_COLUMNS) == 0)
    return;
  const uint32_t variable = literal / 2;
  if (columns & COLUMN_BIT(FLIP_COUNT))
    row[COLUMN_FLIP_COUNT].float_at[lane] = (float)run->flip_counts[variable];
  if (columns & COLUMN_BIT(PROMISING))
    row[COLUMN_PROMISING].float_at[lane] =
        (float)(layout_improves(m, run, variable) & !run->blocked[variable]);
  if (columns & COLUMN_BIT(CHANGED))
    row[COLUMN_CHANGED].float_at[lane] =
        (float)(layout_is_lists(m) ? !run->unchanged[variable] : neighbours_changed(run, variable));
}

// Describes a set of few rows and many lanes, row by row.
static inline void describe_set(const Machine *m, Set set, Columns columns) {
  const Columns singly = describe_singly(m, columns);
  ON_BITS(m, bits_describe_set(m, set, columns))
  for (uint32_t i = 0; singly != 0 && i < set.size; i++) {
    const SetMember member = set.members[i];
    EACH_LANE (lane, member.live) {
      describe_one(m, member.row, lane, singly);
    }
  }
}

// Describes the first `count` of m->rows in one lane. Their literals are also in m->literal_list.
static inline void describe_lane(const Machine *m, uint32_t lane, uint32_t count, Columns columns) {
  const Columns singly = describe_singly(m, columns);
  ON_BITS(m, bits_describe_lane(m, lane, count, columns))
  for (uint32_t i = 0; singly != 0 && i < count; i++)
    describe_one(m, m->rows + (size_t)i * machine_row_width(m), lane, singly);
}
