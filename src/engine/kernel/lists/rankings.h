// Finding the first of a drawn clause or of a pool by a Ranking, straight from the list layout's
// counters and without rows.
//
// A variable's key and tie are packed into one number, lowest best. Each node of the tree over a
// long pool holds the lowest number below it, and the odds of the members that have that. Stale
// nodes are repaired when the tree is next asked, so a ranking that is seldom reached costs little.
#pragma once

#include "engine/kernel/draws.h"
#include "engine/kernel/lists/pools.h"

#define UNRANKED INT64_MAX
enum { FEW_ITEMS = 8 };

// One question put to one run.
typedef struct {
  const Machine *m;
  const Run *run;
  Ranking ranking;
  Drift drift;
  uint32_t dice;
  uint32_t random;      // For a draw among equals in a pool.
  uint32_t passed_over; // A false literal that takes no part, or NO_LITERAL.
} Query;

// A gain as an integer in the order of its score.
INLINE int32_t ranking_order(const Query *query, uint32_t column, uint32_t literal) {
  const Run *run = query->run;
  if (column == COLUMN_NEG || column == COLUMN_NET)
    return gain_in_column(run, column, literal);
  if (column == COLUMN_POS)
    return -gain_in_column(run, column, literal);
  const float gain = column == COLUMN_WEIGHTED_NET ? gain_weighted_net(run, literal, query->drift)
                     : column == COLUMN_WEIGHTED_NEG
                         ? gain_weighted(run, literal ^ 1, query->drift)
                         : 0 - gain_weighted(run, literal, query->drift);
  const union {
    float score;
    int32_t bits;
  } rounded = {gain};
  return rounded.bits ^ (rounded.bits >> 31 & INT32_MAX);
}

// The numbers in a tree must last, so they have no `noise` to break ties.
INLINE int64_t ranking_number(const Query *query, uint32_t literal, bool noise) {
  const Ranking ranking = query->ranking;
  const Run *run = query->run;
  const uint32_t random = noise ? draw_for_one_variable(query->dice, literal / 2) : 0;
  uint32_t tie = random >> 8;
  if (ranking.tie == COLUMN_STAMP) {
    tie = stamp_of(run, literal / 2);
  } else if (column_is(ranking.tie, GAIN_COLUMNS | WEIGHTED_COLUMNS)) {
    tie = (uint32_t)ranking_order(query, ranking.tie, literal) + (1U << 31);
  }
  const int64_t number = ranking_order(query, ranking.key, literal) * (INT64_C(1) << 32) + tie;
  const bool out = (ranking.filter == COLUMN_PROMISING && run->blocked[literal / 2]) |
                   (ranking.filter == COLUMN_CHANGED && run->unchanged[literal / 2]) |
                   (ranking.second && literal == query->passed_over);
  return out ? UNRANKED : number;
}

// Working out a tie costs more than a key. So of many items, those with the lowest key are sifted
// out first, into m->leaders. Returns how many there are.
INLINE uint32_t ranking_sift(const Query *query, const uint32_t *literals, uint32_t count) {
  int32_t lowest = INT32_MAX;
  for (uint32_t i = 0; i < count; i++) {
    const int32_t order = ranking_order(query, query->ranking.key, literals[i]);
    lowest = order < lowest ? order : lowest;
  }
  uint32_t *leaders = query->m->leaders;
  size_t size = 0;
  for (uint32_t i = 0; i < count; i++) {
    leaders[size] = literals[i];
    size += ranking_order(query, query->ranking.key, literals[i]) == lowest;
  }
  return (uint32_t)size;
}

INLINE TreeNode ranking_leaf(const Query *query, uint32_t literal) {
  const uint32_t odds = query->ranking.tie == TIE_DRAW_BY_MAKES ? gain_of(query->run, literal) : 1;
  return (TreeNode){ranking_number(query, literal, false), odds};
}

INLINE TreeNode ranking_join(TreeNode a, TreeNode b) {
  return (TreeNode){b.number < a.number ? b.number : a.number,
                    (a.count & -(uint32_t)(a.number <= b.number)) +
                        (b.count & -(uint32_t)(b.number <= a.number))};
}

// Draws one of the first among a short pool's `variables`.
INLINE uint32_t ranking_draw(const Query *query, const uint32_t *variables, uint32_t count) {
  TreeNode leaves[SHORT_POOL];
  TreeNode all = {UNRANKED, 0};
  for (uint32_t i = 0; i < count; i++)
    all =
        ranking_join(all, leaves[i] = ranking_leaf(query, false_literal(query->run, variables[i])));
  if (all.number == UNRANKED)
    return (uint32_t)NO_LITERAL;
  const uint32_t mark = (uint32_t)((uint64_t)query->random * all.count >> 32);
  uint32_t drawn = 0;
  for (uint32_t i = 0, sum = 0; i < count; i++) {
    sum += leaves[i].count & -(uint32_t)(leaves[i].number == all.number);
    drawn += sum <= mark;
  }
  return false_literal(query->run, variables[drawn]);
}

// `items` are false literals, or else variables. Returns a false literal or NO_LITERAL.
INLINE uint32_t ranking_scan_by(Query query, const uint32_t *items, uint32_t count,
                                bool are_literals) {
  // A gain as the tie leaves no room for noise in the number.
  const bool by_two_gains = column_is(query.ranking.tie, GAIN_COLUMNS | WEIGHTED_COLUMNS);
  if (!are_literals &&
      (query.ranking.tie == TIE_EVEN_DRAW || query.ranking.tie == TIE_DRAW_BY_MAKES))
    return ranking_draw(&query, items, count);
  if (are_literals && count > FEW_ITEMS && query.ranking.tie == COLUMN_NUMBER) {
    count = ranking_sift(&query, items, count);
    items = query.m->leaders;
  }
  int64_t lowest = UNRANKED;
  uint32_t least_noise = 0;
  uint32_t best = (uint32_t)NO_LITERAL;
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t literal = are_literals ? items[i] : false_literal(query.run, items[i]);
    const int64_t number = ranking_number(&query, literal, true);
    const uint32_t noise = by_two_gains ? draw_for_one_variable(query.dice, literal / 2) : 0;
    const uint32_t wins =
        -(uint32_t)((number < lowest) | ((number == lowest) & (noise < least_noise)));
    best ^= (best ^ literal) & wins;
    least_noise ^= (least_noise ^ noise) & wins;
    lowest = number < lowest ? number : lowest;
  }
  return best;
}

// The same with a loop of its own for each of the commonest rankings.
INLINE uint32_t ranking_scan(Query query, const uint32_t *items, uint32_t count,
                             bool are_literals) {
#define SCAN_AS(KEY, TIE, FILTER)                                                                  \
  case RANKING_FORM(COLUMN_##KEY, TIE, COLUMN_##FILTER, false):                                    \
    query.drift = NO_DRIFT;                                                                        \
    query.ranking = (Ranking){.key = COLUMN_##KEY, .tie = (TIE), .filter = COLUMN_##FILTER};       \
    return ranking_scan_by(query, items, count, are_literals);
  if (drift_is_priced(query.drift) &&
      query.ranking.form == RANKING_FORM(COLUMN_WEIGHTED_NET, COLUMN_STAMP, COLUMN_NUMBER, false)) {
    query.ranking =
        (Ranking){.key = COLUMN_WEIGHTED_NET, .tie = COLUMN_STAMP, .filter = COLUMN_NUMBER};
    return ranking_scan_by(query, items, count, are_literals);
  }
  switch (query.drift.base == 0 && !drift_is_priced(query.drift) ? query.ranking.form : 0) {
    SCAN_AS(NEG, COLUMN_NUMBER, NUMBER)
    SCAN_AS(NEG, COLUMN_STAMP, NUMBER)
    SCAN_AS(NET, COLUMN_NUMBER, NUMBER)
    SCAN_AS(NET, COLUMN_STAMP, NUMBER)
    SCAN_AS(NET, COLUMN_STAMP, PROMISING)
    SCAN_AS(WEIGHTED_NET, COLUMN_NUMBER, NUMBER)
    SCAN_AS(WEIGHTED_NET, COLUMN_STAMP, NUMBER)
    SCAN_AS(WEIGHTED_NET, COLUMN_STAMP, PROMISING)
    SCAN_AS(WEIGHTED_NET, COLUMN_STAMP, CHANGED)
    SCAN_AS(WEIGHTED_NET, TIE_EVEN_DRAW, NUMBER)
    SCAN_AS(WEIGHTED_NET, TIE_DRAW_BY_MAKES, NUMBER)
  default:
    return ranking_scan_by(query, items, count, are_literals);
  }
#undef SCAN_AS
}

// ---- Trees

typedef struct {
  Query query;
  const Pool *pool;
  TreeNode *nodes;
  uint8_t bit; // In the pool's marks of stale nodes.
} Tree;

// Depth 0 is a place in the pool, and depth d a node of level d - 1.
INLINE TreeNode tree_at(const Tree *tree, uint32_t depth, uint32_t index) {
  if (depth > 0)
    return tree->nodes[tree->query.m->tree_starts[depth - 1] + index];
  const uint32_t literal = false_literal(tree->query.run, tree->pool->members[index]);
  return ranking_leaf(&tree->query, literal);
}

// The end of a node's children, which have the given depth.
static inline uint32_t tree_children_end(const Tree *tree, uint32_t depth, uint32_t parent) {
  const uint32_t in_use = ((tree->pool->size - 1) >> (TREE_FAN_BITS * depth)) + 1;
  return in_use < (parent + 1) * TREE_FAN ? in_use : (parent + 1) * TREE_FAN;
}

INLINE TreeNode tree_join(const Tree *tree, uint32_t depth, uint32_t parent) {
  TreeNode best = {UNRANKED, 0};
  const uint32_t end = tree_children_end(tree, depth, parent);
  for (uint32_t i = parent * TREE_FAN; i < end; i++) {
    best = ranking_join(best, tree_at(tree, depth, i));
  }
  return best;
}

static inline void tree_repair(const Tree *tree, uint32_t level, uint32_t index) {
  const uint32_t *starts = tree->query.m->tree_starts;
  tree->pool->stale[starts[level] + index] &= (uint8_t)~tree->bit;
  if (level == 0) {
    tree->nodes[index] = tree_join(tree, 0, index);
    return;
  }
  const uint8_t *children = tree->pool->stale + starts[level - 1] + (size_t)index * TREE_FAN;
  const uint32_t count = tree_children_end(tree, level, index) - index * TREE_FAN;
  uint32_t stale = 0;
  for (uint32_t i = 0; i < count; i++)
    stale |= (uint32_t)((children[i] & tree->bit) != 0) << i;
  EACH_BIT (i, stale) {
    tree_repair(tree, level - 1, index * TREE_FAN + i);
  }
  tree->nodes[starts[level] + index] = tree_join(tree, level, index);
}

// One of the members that rank first, drawn by its odds.
static inline uint32_t tree_draw_first(const Tree *tree) {
  uint32_t depth = 1;
  while ((tree->pool->size - 1) >> (TREE_FAN_BITS * depth) != 0)
    depth++;
  tree_repair(tree, depth - 1, 0);
  const TreeNode root = tree_at(tree, depth, 0);
  if (root.number == UNRANKED)
    return (uint32_t)NO_LITERAL;
  uint32_t ahead = (uint32_t)((uint64_t)tree->query.random * root.count >> 32);
  uint32_t index = 0;
  while (depth-- > 0) {
    for (index *= TREE_FAN;; index++) {
      const TreeNode node = tree_at(tree, depth, index);
      const uint32_t count = node.number == root.number ? node.count : 0;
      if (ahead < count)
        break;
      ahead -= count;
    }
  }
  return false_literal(tree->query.run, tree->pool->members[index]);
}

// The first of the pool by the ranking, as a false literal or NO_LITERAL.
INLINE uint32_t ranking_first(Query query) {
  const Pool *pool = &query.run->pools[query.ranking.pool];
  if (pool->size <= SHORT_POOL)
    return ranking_scan(query, pool->members, pool->size, false);
  const Tree tree = {query, pool,
                     query.run->trees + (size_t)query.ranking.tree * query.m->tree_size,
                     (uint8_t)(1U << query.ranking.tree)};
  const bool passes_over = query.passed_over != (uint32_t)NO_LITERAL;
  const uint32_t place = passes_over ? pool->places[query.passed_over / 2] - 1 : 0;
  if (passes_over)
    pool_mark_stale(query.m, pool, place);
  const uint32_t first = tree_draw_first(&tree);
  if (passes_over)
    pool_mark_stale(query.m, pool, place);
  return first;
}
