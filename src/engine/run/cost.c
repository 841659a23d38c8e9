#include "engine/run/cost.h"

#include "engine/compile/opcode.h"

#include <glib.h>

static const double prices[TERM_COUNT] = {
#define TERM(id, price) price,
#include "engine/run/cost_terms.def"
#undef TERM
};

static const double EVEN = 0.5;

typedef struct {
  const Program *program;
  Shape shape;
  Work work;
  double length, occurrences; // The means, per clause and per variable.
  double pairs;               // Of the occurrences, those that are kept as pairs.
  double drawn_length;        // A guess at that of a broken clause.
  double level;               // A guess at the usual number of broken clauses.
  double blocks;              // In a bitset.
  double rows;                // In the current set.
  double idle;                // The share of steps whose choice so far is Nothing.
  double guess;               // The chance that a test of the search's state passes.
  bool guessed;               // Whether there was such a test.
  bool tried_greedy;
  // The share of steps so far that look at each drawn clause, and that need each memo.
  double draw_shares[MAX_CLAUSE_DRAWS], memo_shares[MAX_MEMOS];
} Estimate;

static void add(Estimate *e, Term term, double amount) {
  e->work.of[term] += amount;
}

static bool on_bits(const Estimate *e) {
  return e->shape.layout == LAYOUT_BITS;
}

static bool is_formula_wide(const Estimate *e) {
  return e->program->pools != 0 || e->program->widest_set > 0;
}

// The chance that some lane wants what each wants with chance `share`.
static double wanted_by_any(const Estimate *e, double share) {
  double by_none = 1;
  for (uint32_t lane = 0; lane < e->shape.lanes; lane++)
    by_none *= 1 - share;
  return 1 - by_none;
}

// Work that is done once a step, by whichever branch needs it first. Adds a branch's share to
// `so_far`, and returns by how much that raises the chance of the work.
static double newly_wanted(const Estimate *e, double *so_far, double share) {
  const double before = wanted_by_any(e, *so_far);
  *so_far = MIN(*so_far + share, 1);
  return wanted_by_any(e, *so_far) - before;
}

static void add_tallies(Estimate *e, double tallies) {
  const double mask_bytes = 16.0 * e->shape.variables * e->shape.mask_words;
  add(e, TERM_BITS_COUNT, tallies);
  add(e, TERM_BITS_TALLY, tallies * e->blocks);
  add(e, TERM_BITS_FAR_TALLY, tallies * e->blocks * MIN(mask_bytes / (1 << 20), 1));
}

// Looking up `columns` of so many variables.
static void add_members(Estimate *e, double count, Columns columns) {
  const double second_levels = __builtin_popcount(columns & SECOND_LEVEL_COLUMNS);
  if (on_bits(e) && (columns & COLUMN_BIT(CHANGED)))
    add(e, TERM_NEIGHBOURS, count * e->length);
  if (!on_bits(e)) {
    add(e, TERM_LISTS_MEMBER, count);
    add(e, TERM_LISTS_RECOUNT, count * second_levels * (e->occurrences / 2 + 4));
    return;
  }
  const double weighings = ((columns & WEIGHTED_COLUMNS) != 0) + ((columns & WEIGHTED_PARTS) != 0);
  add(e, TERM_BITS_MEMBER, count);
  // Flip counts are fetched lane by lane, and for clauses of three in one pass.
  if (columns & COLUMN_BIT(FLIP_COUNT))
    add(e, TERM_BITS_MEMBER, count * (e->shape.longest <= 3 ? 0.4 : 1.5));
  const Columns with_makes =
      (GAIN_COLUMNS | WEIGHTED_COLUMNS | SECOND_LEVEL_COLUMNS) & ~COLUMN_BIT(NEG);
  const double gains = columns & with_makes ? 2 : 1;
  add_tallies(e, count * (gains + (second_levels > 0) * 2 + weighings * e->shape.weight_planes));
  const int scans =
      (weighings > 0 && e->shape.weight_planes == 0) + !!(columns & COLUMN_BIT(PROMISING));
  add(e, TERM_BITS_SCAN_WORD, count * scans * 2 * e->shape.mask_words);
}

static void add_drawn_clauses(Estimate *e, const Instruction *op, double share) {
  const double rows = on_bits(e) ? MIN(e->shape.longest, 2 * e->length) : e->drawn_length;
  e->rows = rows * op->count;
  for (uint32_t draw = op->a; draw < op->a + (uint32_t)op->count; draw++) {
    const double looks = newly_wanted(e, &e->draw_shares[draw], share);
    add_members(e, looks * rows, e->program->clause_columns);
    add(e, TERM_BITS_DRAW, on_bits(e) * looks);
    add(e, TERM_BITS_DRAW_WORD, on_bits(e) * looks * e->shape.mask_words);
  }
}

static double pool_size(const Estimate *e, PoolKind pool) {
  if (pool == POOL_IMPROVING)
    return 2 + e->level / 8;
  return pool == POOL_BROKEN ? MIN(e->level * e->length, e->shape.variables) : e->shape.variables;
}

// A tree repairs what the flips since its last use have touched.
static void add_ranking(Estimate *e, const Instruction *op, double share) {
  if (op->opcode == OP_FIRST_IN_CLAUSE) {
    add(e, TERM_LISTS_RANK, share * e->drawn_length);
    return;
  }
  if (op->opcode == OP_FROM_SAMPLE) {
    add(e, TERM_LISTS_RANK, share * MIN(pool_size(e, op->b), op->count));
    return;
  }
  const double size = pool_size(e, e->program->rankings[op->a].pool);
  const double repairs = g_bit_storage((gulong)size) * MIN(e->occurrences, size / 8);
  add(e, TERM_LISTS_RANK, MIN(share * size, repairs + share * 32));
}

// A variable's plain terms cost what it does to rank it by a gain. The others count as in rows.
static void add_sum(Estimate *e, const Instruction *op, double share) {
  const Sum *sum = &e->program->sums[op->a];
  const double members = share * op->count * e->drawn_length;
  add(e, TERM_LISTS_RANK, members);
  add(e, TERM_SINGLE_ROW,
      members * (sum->terms + sum_reads(sum, SUM_RANDOM) + 5 * sum_reads(sum, SUM_LOG_AGE)));
  add(e, TERM_SINGLE_INSTRUCTION, share * (op->count - 1));
  if (sum->columns & SUM_RARE_COLUMNS)
    add_members(e, members, sum->columns);
}

static void add_listed_set(Estimate *e, const Instruction *op, double share) {
  const double variables = e->shape.variables;
  double listed = MIN(e->level * e->length, variables);
  double members = listed;
  if (op->opcode == OP_SPECIAL_CLAUSE) {
    members = e->drawn_length;
    add(e, TERM_LISTS_RANK, share * e->level * (3 + e->drawn_length));
  } else if (op->opcode == OP_SOFT_CLAUSE || op->opcode == OP_SOFT_VARS) {
    members = listed = MIN(op->count > 0 ? op->count : 1.0, e->shape.soft_clauses);
  } else if (op->opcode == OP_POOL) {
    const double size = pool_size(e, op->a);
    members = listed = op->count > 0 ? MIN(size, op->count) : size;
  } else if (op->opcode == OP_BUCKETS && !on_bits(e)) {
    members = listed = MIN((e->occurrences + 1) * (1 + e->program->bucket_history), variables);
  } else if (op->opcode == OP_ALL_VARS || op->opcode == OP_BUCKETS) {
    members = listed = variables;
  } else if (op->opcode == OP_ANY_VAR) {
    members = listed = 1;
  } else if (op->opcode == OP_LEADING_VARS) {
    members = listed = 2 + variables / 25;
    if (on_bits(e))
      add_tallies(e, share * variables * 2);
    add(e, on_bits(e) ? TERM_BITS_MEMBER : TERM_LISTS_KEY, share * variables);
  }
  if (on_bits(e) && opcode_is(op->opcode, OPCODE_SCANS))
    add(e, TERM_BITS_SCAN_WORD, share * e->shape.mask_words);
  add(e, TERM_WIDE_MEMBER, share * listed);
  add_members(e, share * members, op->columns);
  e->rows = members;
}

static void add_update(Estimate *e, const Scheme *scheme, double share) {
  // The more clauses an update raises, the more improving flips follow before the next.
  if (is_formula_wide(e))
    share = MIN(share, 8 / e->level);
  if (e->shape.weight_planes > 0) {
    add(e, TERM_BITS_WEIGHT_PLANE, share * e->blocks * e->shape.weight_planes);
    return;
  }
  add(e, TERM_WEIGHT_CHANGE, share * e->level * e->length);
  add(e, TERM_BITS_SCAN_WORD, on_bits(e) * share * e->shape.mask_words);
  if (scheme->kind == SCHEME_TRANSFER)
    add(e, TERM_DONOR, share * e->level * e->length * e->occurrences / 2 * (on_bits(e) ? 2 : 1));
}

// The surrogate reads every clause of each variable, which in bitsets is spread over the planes.
static void add_surrogate_gains(Estimate *e, double count) {
  add(e, TERM_LISTS_RECOUNT, count * (e->occurrences + 4) * (on_bits(e) ? 3 : 1.5));
}

static void add_list_flip(Estimate *e, double share) {
  const Program *program = e->program;
  const double visits = share * (e->occurrences - e->pairs);
  const double pairs = share * e->pairs;
  // The visits that change a gain.
  const double changes = visits * MIN(1, 1.5 * e->length / (1 << MIN((int)e->length, 20)) + 0.05);
  const double extras = (program->scheme_count > 0) + (program->touches != TOUCH_NONE);
  add(e, TERM_LISTS_FLIP, share);
  add(e, TERM_LISTS_VISIT, visits * (1 + !!(program->columns & COLUMN_BIT(CHANGED))));
  add(e, TERM_LISTS_CHANGE, changes * (1 + extras / 2));
  add(e, TERM_LISTS_PAIR, pairs * (1 + extras));
  add(e, TERM_LISTS_UPKEEP, share * e->drawn_length * (program->keeps_makes + extras));
  if (program->columns & COLUMN_BIT(POS2))
    add(e, TERM_LISTS_RECOUNT, changes * e->length);
  // Parity and cardinality change the gains of all their variables, and a clause seldom does.
  const double counting = e->shape.other_kinds - e->shape.soft_clauses;
  const double passes = visits * e->length * counting / MAX(e->shape.clauses, 1);
  add(e, TERM_LISTS_CHANGE, passes);
  const int followers =
      __builtin_popcount(program->bucket_gains) + __builtin_popcount(program->pools);
  const double reviews = program->touches == TOUCH_ALL ? changes + pairs + passes : 0;
  add(e, TERM_LISTS_REVIEW, followers * (reviews + share * 2 * e->drawn_length));
  const double state_bytes = 8.0 * e->shape.lanes * e->shape.clauses + 8.0 * e->shape.literals;
  add(e, TERM_LISTS_FAR_FLIP, share * (1 + extras) * MIN(state_bytes / (4 << 20), 3));
  // Lanes take turns at the first-level cache and the branch predictor.
  if (e->shape.lanes > 1) {
    add(e, TERM_LISTS_CROWDED, (visits + pairs) * (1 + extras) * MIN(state_bytes / (256 << 10), 1));
    add(e, TERM_LISTS_LANE, 1 + extras + followers);
  }
}

static void add_flip(Estimate *e) {
  if (!on_bits(e)) {
    add_list_flip(e, 1 - e->idle);
    return;
  }
  add(e, TERM_BITS_STEP, 1);
  if (e->program->columns & COLUMN_BIT(FLIP_COUNT))
    add(e, TERM_BITS_MEMBER, 2);
  add(e, TERM_BITS_FLIP, e->blocks * (1 + g_bit_storage(e->shape.longest)));
  if (e->program->columns & COLUMN_BIT(PROMISING))
    add(e, TERM_BITS_SCAN_WORD, 6.0 * e->shape.mask_words);
}

// Of the `share` of steps that reach a test, those that pass it. A greedy move over the whole
// formula is there in about every other step. Nothing is known of what else may find its set empty.
static double passing_share(Estimate *e, const Instruction *op, double share) {
  if (op->opcode == OP_EVERY)
    return share / op->count;
  if (op->opcode == OP_COIN && op->b == COLUMN_NUMBER)
    return share * (double)op->number;
  if (op->opcode == OP_PRESENT && e->idle > 0) {
    const double absent = MIN(e->idle, share);
    e->idle -= absent;
    return share - absent;
  }
  if (op->opcode == OP_PRESENT && !e->tried_greedy && is_formula_wide(e)) {
    e->tried_greedy = true;
    return share * EVEN;
  }
  e->guessed = true;
  return share * e->guess;
}

// `shares` holds, for each mask, the share of steps in which a lane is in it.
static void add_instruction(Estimate *e, const Instruction *op, double *shares, double reached) {
  const double share = shares[op->want];
  if (op->opcode == OP_CLAUSES)
    add_drawn_clauses(e, op, reached);
  else if (opcode_is(op->opcode, OPCODE_LISTED))
    add_listed_set(e, op, share);
  else if (op->opcode == OP_FOCUS || op->opcode == OP_FOCUS_PAIR)
    e->rows = op->opcode == OP_FOCUS ? 1 : 2;
  else if (op->opcode == OP_FIRST_IN_CLAUSE || op->opcode == OP_FROM_POOL ||
           op->opcode == OP_FROM_SAMPLE)
    add_ranking(e, op, share);
  else if (op->opcode == OP_LOWEST_SUM)
    add_sum(e, op, share);
  else if (op->opcode == OP_SURROGATE_GAIN)
    add_surrogate_gains(e, reached * e->rows);
  else if (op->opcode == OP_FOLLOW_RECORD)
    add_surrogate_gains(e, 1);
  else if (op->opcode == OP_NOTHING)
    e->idle = MIN(e->idle + share, 1);
  else if (op->opcode == OP_REQUEST && op->count > 0)
    add_update(e, &e->program->schemes[op->count - 1], share);
  else if (op->opcode == OP_MOVED)
    add(e, TERM_LISTS_MEMBER, share * e->rows);
  if (op->opcode == OP_DRAW_BEST || op->opcode == OP_DRAW_WEIGHTED) {
    add(e, TERM_LISTS_MEMBER, share * 2 * e->rows);
    add_members(e, share, op->columns);
    e->rows = 1;
  }
  if (opcode_is(op->opcode, OPCODE_SPLITS)) {
    shares[op->out] = passing_share(e, op, share);
    shares[op->out + 1] = share - shares[op->out];
  }
  const double rows = opcode_is(op->opcode, OPCODE_EACH_ROW) ? e->rows : 1;
  const double passes = wanted_by_any(e, reached);
  const bool single = e->shape.lanes == 1;
  add(e, single ? TERM_SINGLE_INSTRUCTION : TERM_VECTOR_INSTRUCTION, passes);
  add(e, single ? TERM_SINGLE_ROW : TERM_VECTOR_ROW, passes * rows * opcode_info(op->opcode).work);
}

static void add_code(Estimate *e, const Instruction *op, const Instruction *end, double *shares,
                     double reached);

// The code of a memo runs under mask 0, in the steps that have not yet needed it.
static void add_memo(Estimate *e, const Instruction *once, double *shares, double reached) {
  const double unmet = MIN(reached, 1 - e->memo_shares[once->a]);
  e->memo_shares[once->a] += unmet;
  shares[0] = unmet;
  add_code(e, once + 1, e->program->code + once->count, shares, unmet);
  shares[0] = 1;
}

// Walks the code up to `end`, which a lane reaches in the share `reached` of its steps.
static void add_code(Estimate *e, const Instruction *op, const Instruction *end, double *shares,
                     double reached) {
  while (op != end && op->opcode != OP_END) {
    const Instruction *after =
        opcode_is(op->opcode, OPCODE_JUMPS) ? e->program->code + op->count : op + 1;
    if (op->opcode == OP_SKIP)
      add_code(e, op + 1, after, shares, shares[op->want]);
    else if (op->opcode == OP_ONCE)
      add_memo(e, op, shares, reached);
    else
      add_instruction(e, op, shares, reached);
    op = after;
  }
}

static Estimate estimate(const Program *program, Shape shape, double guess) {
  Estimate e = {.program = program,
                .guess = guess,
                .shape = shape,
                .length = (double)shape.literals / MAX(shape.clauses, 1),
                .occurrences = (double)shape.literals / MAX(shape.variables, 1),
                .blocks = shape.mask_words / 8.0};
  e.pairs = program->reads_true_counts ? 0 : (double)shape.partners / MAX(shape.variables, 1);
  const double long_length =
      (double)(shape.literals - shape.partners) / MAX(shape.clauses - shape.partners / 2, 1);
  e.drawn_length = shape.partners > 0 ? 1 + long_length / 2 : e.length;
  // Where long clauses choose among values, there is about one true variable for each.
  e.level = 3 + shape.variables / (shape.partners > 0 ? 25 * MAX(long_length, 2) : 50.0) +
            (shape.other_kinds - shape.soft_clauses) / 4.0;
  g_autofree double *shares = g_new0(double, program->masks);
  shares[0] = 1;
  add_code(&e, program->code, NULL, shares, 1);
  add_flip(&e);
  return e;
}

static double price(const Work *work) {
  double cost = 0;
  for (Term term = 0; term < TERM_COUNT; term++)
    cost += work->of[term] * prices[term];
  return cost;
}

Work cost_work(const Program *program, Shape shape) {
  return estimate(program, shape, EVEN).work;
}

double cost_per_flip(const Program *program, Shape shape) {
  const Work work = cost_work(program, shape);
  return price(&work);
}

double cost_per_flip_at_most(const Program *program, Shape shape) {
  const Estimate failing = estimate(program, shape, 0);
  if (!failing.guessed)
    return price(&failing.work);
  const Estimate passing = estimate(program, shape, 1);
  return MAX(price(&failing.work), price(&passing.work));
}
