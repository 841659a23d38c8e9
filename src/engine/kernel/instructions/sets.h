// The instructions that load the current set, for the lanes of mask `want`, with the given
// `columns` filled in.
#pragma once

#include "engine/kernel/describe.h"
#include "engine/kernel/instructions/conditions.h"
#include "engine/kernel/lists/prefetch.h"

// Makes `literals` the members of `set` in one lane. Its rows follow one another from `rows`.
INLINE void set_add_lane(const Machine *m, Set *set, Column *rows, uint32_t lane,
                         const uint32_t *literals, uint32_t count) {
  if (LANES == 1) {
    for (uint32_t i = 0; i < count; i++) {
      set->members[i] = (SetMember){rows + (size_t)i * machine_row_width(m), 1};
      set->members[i].row[COLUMN_LITERAL].uint_at[0] = literals[i];
    }
    set->size = count;
    return;
  }
  for (; set->size < count; set->size++) {
    Column *row = rows + (size_t)set->size * machine_row_width(m);
    set->members[set->size] = (SetMember){row, 0};
    EACH_VECTOR (v) {
      row[COLUMN_LITERAL].ints[v] = ints_all(0);
    }
  }
  for (uint32_t i = 0; i < count; i++) {
    set->members[i].row[COLUMN_LITERAL].uint_at[lane] = literals[i];
    set->members[i].live |= 1U << lane;
  }
}

INLINE void set_add_clause(const Machine *m, Set *set, Column *rows, uint32_t lane,
                           uint32_t clause) {
  const Clauses *clauses = m->runs[lane].task.clauses;
  if (clauses_is_ordinary(clauses, clause))
    set_add_lane(m, set, rows, lane, clauses->literals + clauses->starts[clause],
                 clauses->starts[clause + 1] - clauses->starts[clause]);
  else
    set_add_lane(m, set, rows, lane, m->literal_list,
                 kinds_list_candidates(&m->runs[lane], clause, m->literal_list));
}

static inline void set_clear(Machine *m) {
  m->set = (Set){m->members, 0};
  m->members[0] = (SetMember){m->rows, 0};
}

// ---- Broken clauses drawn at random

// In the list layout, with all its literals false. It may be in m->literal_list.
INLINE BrokenClause set_drawn_clause(const Machine *m, uint32_t lane, uint32_t draw) {
  const Run *run = &m->runs[lane];
  const uint32_t place = run_focus(run) + m->ranks[draw].uint_at[lane];
  const BrokenClause clause = broken_at(run, place);
  if (prefetch_pays(m))
    prefetch_candidates(run, clause);
  if (clause.is_ordinary)
    return clause;
  return (BrokenClause){m->literal_list,
                        kinds_list_candidates(run, run->broken[place], m->literal_list), false};
}

static inline void set_draw_rows(Machine *m, uint32_t draw) {
  Set *set = &m->drawn[draw];
  ON_BITS(m, bits_draw(m, &m->ranks[draw], set); return )
  set->size = 0;
  EACH_LANE (lane, machine_live(m)) {
    const BrokenClause clause = set_drawn_clause(m, lane, draw);
    set_add_lane(m, set, set->members[0].row, lane, clause.literals, clause.length);
  }
}

// Once one lane wants a clause nearly all do, so it is looked at in all of them, once a step.
// `draws` has a bit for each. This overwrites m->members.
static inline void set_look(Machine *m, uint32_t draws) {
  draws &= ~m->drawn_done;
  m->drawn_done |= draws;
  ON_BITS(
      m, if (bits_draws_triples(m)) {
        EACH_BIT (draw, draws) {
          bits_draw_triple(m, &m->ranks[draw], &m->drawn[draw]);
        }
        return;
      })
  uint32_t size = 0;
  EACH_BIT (draw, draws) {
    set_draw_rows(m, draw);
    if (LANES == 1)
      describe_set(m, m->drawn[draw], machine_program(m)->clause_columns);
    for (uint32_t i = 0; LANES > 1 && i < m->drawn[draw].size; i++)
      m->members[size++] = m->drawn[draw].members[i];
  }
  if (size > 0)
    describe_set(m, (Set){m->members, size}, machine_program(m)->clause_columns);
}

// The variables of `count` drawn clauses, from number `a`.
INLINE void set_clauses(Machine *m, Instruction op) {
  if (op.count == 1) {
    if ((m->drawn_done >> op.a & 1) == 0)
      set_look(m, 1U << op.a);
    m->set = m->drawn[op.a];
    return;
  }
  LaneSet enough[MAX_CLAUSE_DRAWS]; // The lanes that have a clause left for each draw.
  int32_t draws = 0;
  for (; draws < op.count; draws++) {
    enough[draws] = 0;
    EACH_VECTOR (v) {
      enough[draws] |= mask_lanes(ints_less(ints_all(draws), m->level.ints[v]), v);
    }
    if ((enough[draws] & machine_live(m)) == 0)
      break;
  }
  set_look(m, (1U << draws) - 1);
  uint32_t size = 0;
  for (int32_t draw = 0; draw < draws; draw++) {
    const Set drawn = m->drawn[draw];
    for (uint32_t i = 0; i < drawn.size; i++)
      m->members[size++] = (SetMember){drawn.members[i].row, drawn.members[i].live & enough[draw]};
  }
  m->set = (Set){m->members, size};
}

// ---- Broken clauses chosen for a reason

// How well a broken clause suits, or 0 if not at all. It broke at the last flip of its variables.
INLINE uint32_t clause_merit(const Machine *m, Instruction op, uint32_t lane, uint32_t clause) {
  const Run *run = &m->runs[lane];
  const Clauses *clauses = run->task.clauses;
  if (op.a == CLAUSE_HEAVIEST)
    return layout_weight(m, run, clause);
  uint32_t first = UINT32_MAX;
  uint32_t last = 0;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++) {
    const uint32_t stamp = stamp_of(run, clauses->literals[i] / 2);
    first = stamp < first ? stamp : first;
    last = stamp > last ? stamp : last;
  }
  if (op.a == CLAUSE_OPEN)
    return first == 0 || m->step.uint_at[lane] - first > (uint32_t)op.count;
  return op.a == CLAUSE_OLDEST ? ~last : last + 1;
}

// The variables of the broken clause that best suits SpecialClause `a`.
INLINE void set_special_clause(Machine *m, Instruction op) {
  set_clear(m);
  EACH_LANE (lane, m->masks[op.want]) {
    const uint32_t *broken = layout_broken(m, &m->runs[lane]);
    uint64_t best = 0;
    uint32_t chosen = 0;
    for (uint32_t i = 0; i < m->level.uint_at[lane]; i++) {
      const uint64_t merit = (uint64_t)clause_merit(m, op, lane, broken[i]) << 32 |
                             draw_in_lane(m, lane, SITE_SPECIAL_CLAUSE, broken[i]);
      chosen = merit > best ? broken[i] : chosen;
      best = merit > best ? merit : best;
    }
    if (best >> 32 != 0)
      set_add_clause(m, &m->set, m->rows, lane, chosen);
  }
  describe_set(m, m->set, op.columns);
}

// ---- Sets that are listed lane by lane, in m->literal_list

typedef uint32_t Lister(Machine *m, Instruction op, uint32_t lane);

INLINE void set_from_lists(Machine *m, Instruction op, Lister *list) {
  set_clear(m);
  EACH_LANE (lane, m->masks[op.want]) {
    const uint32_t count = list(m, op, lane);
    set_add_lane(m, &m->set, m->rows, lane, m->literal_list, count);
    describe_lane(m, lane, count, op.columns);
  }
}

// Appends the variables of these constraints that make anything, and marks them as seen.
static inline uint32_t list_makers(const Machine *m, const Run *run, ClauseRange range,
                                   uint32_t count) {
  const Clauses *clauses = run->task.clauses;
  for (; range.next < range.end; range.next++) {
    for (uint32_t i = clauses->starts[*range.next]; i < clauses->starts[*range.next + 1]; i++) {
      const uint32_t literal = false_literal(run, clauses->literals[i] / 2);
      if (m->sightings[literal / 2] == 0 && gain_of(run, literal) > 0) {
        m->sightings[literal / 2] = 1;
        m->literal_list[count++] = literal;
      }
    }
  }
  return count;
}

// As list_broken(), where the makes are not just the sightings.
KINDS_FUNCTION uint32_t list_broken_kinds(const Machine *m, const Run *run, bool top_makes_only) {
  uint32_t *list = m->literal_list;
  const ClauseRange hard = {run->broken, run->broken + run->broken_count};
  const uint32_t count = list_makers(m, run, soft_broken(run), list_makers(m, run, hard, 0));
  uint32_t top = 0;
  for (uint32_t i = 0; top_makes_only && i < count; i++)
    top = gain_of(run, list[i]) > top ? gain_of(run, list[i]) : top;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count; i++) {
    m->sightings[list[i] / 2] = 0;
    list[kept] = list[i];
    kept += gain_of(run, list[kept]) >= top;
  }
  return kept;
}

INLINE uint32_t list_broken(Machine *m, uint32_t lane, bool top_makes_only) {
  const Run *run = &m->runs[lane];
  if (clauses_are_mixed(run->task.clauses))
    return list_broken_kinds(m, run, top_makes_only);
  const uint32_t *broken = layout_broken(m, run);
  const uint32_t *starts = run->task.clauses->starts;
  const uint32_t *literals = run->task.clauses->literals;
  uint32_t *list = m->literal_list;
  uint32_t *makes = m->sightings;
  uint32_t top = 0;
  size_t count = 0;
  for (uint32_t i = 0, level = m->level.uint_at[lane]; i < level; i++) {
    const uint32_t *end = literals + starts[broken[i] + 1];
    for (const uint32_t *literal = literals + starts[broken[i]]; literal < end; literal++) {
      const uint32_t seen = ++makes[(list[count] = *literal) / 2];
      count += seen == 1;
      top = seen > top ? seen : top;
    }
  }
  uint32_t kept = 0;
  for (size_t i = 0; i < count; i++) {
    const uint32_t variable = (list[kept] = list[i]) / 2;
    kept += !top_makes_only || makes[variable] == top;
    makes[variable] = 0;
  }
  return kept;
}

// Shortens the list to the variables that break least.
static inline uint32_t list_keep_least_breaks(Machine *m, uint32_t lane, uint32_t count) {
  uint32_t *list = m->literal_list;
  const int32_t *breaks = layout_key(m, 0);
  layout_fill_listed_breaks(m, &m->runs[lane], count);
  int32_t least = INT32_MAX;
  for (uint32_t i = 0; i < count; i++)
    least = breaks[i] < least ? breaks[i] : least;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count; i++) {
    list[kept] = list[i];
    kept += breaks[i] == least;
  }
  return kept;
}

static inline uint32_t list_broken_vars(Machine *m, Instruction op, uint32_t lane) {
  if (op.count == BROKEN_ALL)
    return list_broken(m, lane, false);
  const uint32_t count = list_broken(m, lane, true);
  return op.count == BROKEN_BEST && count > 1 ? list_keep_least_breaks(m, lane, count) : count;
}

static inline uint32_t list_all_vars(Machine *m, Instruction op, uint32_t lane) {
  (void)op;
  const Run *run = &m->runs[lane];
  for (uint32_t variable = 0; variable < run->task.clauses->variables; variable++)
    m->literal_list[variable] = false_literal(run, variable);
  return run->task.clauses->variables;
}

// The key of the variable in place 1 or 2, among the first `columns` columns of m->keys.
static inline int32_t key_in_place(const Machine *m, uint32_t columns, int32_t place) {
  Column leaders[2];
  Ints first = ints_all(INT32_MAX);
  Ints second = first;
  for (uint32_t i = 0; i < columns; i++) {
    EACH_VECTOR (v) {
      second = ints_min(second, ints_max(first, m->keys[i].ints[v]));
      first = ints_min(first, m->keys[i].ints[v]);
    }
  }
  leaders[0].ints[0] = first;
  leaders[1].ints[0] = second;
  int32_t lowest = INT32_MAX;
  int32_t next = INT32_MAX;
  for (int32_t row = 0; row < place; row++) {
    for (uint32_t i = 0; i < WIDTH; i++) {
      const int32_t key = leaders[row].int_at[i];
      const int32_t loser = key > lowest ? key : lowest;
      next = loser < next ? loser : next;
      lowest = key < lowest ? key : lowest;
    }
  }
  return place == 1 ? lowest : next;
}

static inline uint32_t list_leading_vars(Machine *m, Instruction op, uint32_t lane) {
  const Run *run = &m->runs[lane];
  const uint32_t variables = run->task.clauses->variables;
  const uint32_t columns = (variables + LANES - 1) / LANES;
  layout_fill_keys(m, run, op.a);
  for (uint32_t variable = variables; variable < columns * LANES; variable++)
    *layout_key(m, variable) = INT32_MAX;
  const int32_t worst = key_in_place(m, columns, variables > 1 ? op.count : 1);
  uint32_t count = 0;
  for (uint32_t i = 0; i < columns; i++) {
    LaneSet leading = 0;
    EACH_VECTOR (v) {
      leading |= mask_lanes(ints_less(m->keys[i].ints[v], ints_all(worst + 1)), v);
    }
    EACH_BIT (bit, leading) {
      m->literal_list[count++] = false_literal(run, i * LANES + bit);
    }
  }
  return count;
}

// The variables of all broken clauses, as far as they pass the BrokenFilter `count`.
INLINE void set_broken_vars(Machine *m, Instruction op) {
  set_from_lists(m, op, list_broken_vars);
}

INLINE void set_all_vars(Machine *m, Instruction op) {
  set_from_lists(m, op, list_all_vars);
}

// The variables that rank in the first `count` places by the plain gain `a`, with their equals.
INLINE void set_leading_vars(Machine *m, Instruction op) {
  set_from_lists(m, op, list_leading_vars);
}

// One random variable.
INLINE void set_any_var(Machine *m, Instruction op) {
  set_clear(m);
  EACH_LANE (lane, m->masks[op.want]) {
    const Run *run = &m->runs[lane];
    const uint64_t product =
        (uint64_t)draw_in_lane(m, lane, op.site, 0) * run->task.clauses->variables;
    const uint32_t literal = false_literal(run, (uint32_t)(product >> 32));
    set_add_lane(m, &m->set, m->rows, lane, &literal, 1);
  }
  describe_set(m, m->set, op.columns);
}

// ---- Sets made of what is there already

// Pick `a`, where it is a variable; in every lane if `count` is set.
INLINE void set_focus(Machine *m, Instruction op) {
  m->members[0] = op.count ? (SetMember){m->picks, machine_live(m)} : member_from_pick(m, op.a);
  m->set = (Set){m->members, 1};
}

// Picks `a` and `b`.
INLINE void set_focus_pair(Machine *m, Instruction op) {
  m->members[0] = member_from_pick(m, op.a);
  m->members[1] = member_from_pick(m, op.b);
  m->set = (Set){m->members, 2};
}

// The members of the current set whose columns `a` and `b` compare as asked.
INLINE void set_keep(Machine *m, Instruction op) {
  const Set all = m->set;
  uint32_t size = 0;
  for (uint32_t i = 0; i < all.size; i++) {
    m->members[size] = (SetMember){all.members[i].row, member_passes(all.members[i], op)};
    size += m->members[size].live != 0;
  }
  m->set = (Set){m->members, size};
}

// The members of the current set that are lowest in column `a`.
INLINE void set_keep_lowest(Machine *m, Instruction op) {
  const Set all = m->set;
  Column lowest;
  EACH_VECTOR (v) {
    Floats least = floats_all(__builtin_inff());
    for (uint32_t i = 0; i < all.size; i++) {
      const Floats key = all.members[i].row[op.a].floats[v];
      least = floats_select(mask_and(lanes_mask(all.members[i].live, v), floats_less(key, least)),
                            key, least);
    }
    lowest.floats[v] = least;
  }
  uint32_t size = 0;
  for (uint32_t i = 0; i < all.size; i++) {
    LaneSet live = 0;
    EACH_VECTOR (v) {
      live |= mask_lanes(floats_equal(all.members[i].row[op.a].floats[v], lowest.floats[v]), v);
    }
    m->members[size] = (SetMember){all.members[i].row, live & all.members[i].live};
    size += m->members[size].live != 0;
  }
  m->set = (Set){m->members, size};
}

// Places among `size`, at even distances from a random offset. Each is as likely as any other.
typedef struct {
  uint64_t offset, distance; // In units of 2^-32.
} Spread;

static inline Spread spread_new(const Machine *m, Instruction op, uint32_t lane, uint32_t size) {
  const uint64_t distance = ((uint64_t)size << 32) / (uint32_t)op.count;
  const uint64_t random = draw_in_lane(m, lane, op.site, 0);
  return (Spread){(distance >> 32) * random + ((distance & UINT32_MAX) * random >> 32), distance};
}

static inline uint32_t spread_place(Spread spread, uint32_t index) {
  return (uint32_t)((spread.offset + index * spread.distance) >> 32);
}

// At most `count` members of the current set.
static inline void set_thin(Machine *m, Instruction op) {
  memmove(m->members, m->set.members, m->set.size * sizeof *m->members);
  m->set.members = m->members;
  EACH_LANE (lane, m->set.size > (uint32_t)op.count ? m->masks[op.want] : 0) {
    uint32_t size = 0;
    for (uint32_t i = 0; i < m->set.size; i++)
      size += m->members[i].live >> lane & 1;
    if (size <= (uint32_t)op.count)
      continue;
    const Spread spread = spread_new(m, op, lane, size);
    for (uint32_t i = 0, place = 0, kept = 0; i < m->set.size; i++) {
      if ((m->members[i].live >> lane & 1) == 0)
        continue;
      if (kept < (uint32_t)op.count && place == spread_place(spread, kept))
        kept++;
      else
        m->members[i].live &= ~(1U << lane);
      place++;
    }
  }
}
