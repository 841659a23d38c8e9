#include "solve/portfolio.h"

#include "base/clock.h"
#include "formula/counters.h"
#include "solve/children.h"
#include "solve/findings.h"
#include "solve/restarts.h"
#include "solve/roster.h"
#include "solve/shares.h"

#include <math.h>

// In blocks: the first contender's turn alone, the first turn of any other, the least that a child
// gets to show itself, and the smallest round.
enum { OPENING = 4, FIRST_TURN = 2, CHILD_TURN = 12, LEAST_ROUND = 8 };

// A round is this part of the work so far, but ends in time to report what it has found.
static const double GROWTH = 0.12;
static const double LONGEST_ROUND = 1e9;

static const double BREEDING_FROM = 20e9;

// Full preprocessing cannot be paused, so it waits until its likely work is a small part of the
// whole.
static const double ELIMINATION_PRICE = 2000; // For each literal.
static const double ELIMINATION_PART = 0.16;

// CaDiCaL takes some 80 bytes for each, and twice that if it also preprocesses.
enum { MOST_CADICAL_LITERALS = 20000000 };

typedef struct {
  Search *search;
  const SolveSettings *settings;
  const Stop *stop;
  Answer *answer;
  unsigned without; // Also the parts that do not apply, or are done.
  Roster roster;
  Leader leader; // As of the last round.
  Cdcl *cdcl;
  Grammar *grammar;  // NULL until breeding begins.
  Children children; // Of this round, if it has a parent.
  double spent;
  Descent descent;
  double entry_credit, learning_credit;
} Portfolio;

static uint32_t count_literals(const Formula *formula) {
  return formula->starts[formula->clauses];
}

static unsigned parts_left_out(const Formula *formula, const SolveSettings *settings) {
  unsigned without = settings->without;
  if (settings->heuristic != NULL)
    without |= PART_LEARNING;
  // Without weights, CaDiCaL knows of models only, and not of their distance from a start.
  const bool asks_more = settings->maxsat || settings->target > 0 || formula->start != NULL;
  if (settings->heuristic != NULL || (asks_more && !formula_is_weighted(formula)) ||
      counters_count_literals(formula) > MOST_CADICAL_LITERALS)
    without |= PART_CDCL | PART_ELIMINATION;
  return without | (formula->solution != NULL || formula->start != NULL ? PART_ELIMINATION : 0);
}

static void plan_entries(Portfolio *portfolio, GArray *round) {
  Roster *roster = &portfolio->roster;
  const double turn = FIRST_TURN * arena_block_work(&roster->given);
  while (portfolio->entry_credit >= arena_start_work(&roster->given) + turn &&
         roster_has_entrant(roster, portfolio->spent))
    portfolio->entry_credit -= turns_add_local(round, roster_admit(roster), turn);
}

static void plan_race(Portfolio *portfolio, GArray *round, double work) {
  const GPtrArray *contenders = portfolio->roster.contenders;
  g_autofree double *shares = g_new(double, contenders->len);
  if (portfolio->settings->heuristic == NULL)
    shares_divide(contenders, portfolio->spent, shares);
  for (guint rank = 0; rank < contenders->len; rank++) {
    Contender *contender = contenders->pdata[rank];
    const double share =
        portfolio->settings->heuristic == NULL ? shares[rank] : 1.0 / contenders->len;
    restarts_allot(contender, share * work, portfolio->spent);
    if (contender->credit >= arena_block_work(contender->arena))
      contender->credit -= turns_add_local(round, contender, contender->credit);
  }
}

static void plan_children(Portfolio *portfolio, GArray *round, double work) {
  Roster *roster = &portfolio->roster;
  const double start = arena_start_work(&roster->given);
  // Children's turns grow with the search, as ever smaller differences are left to tell.
  const double block = arena_block_work(&roster->given);
  const double turn = fmax(CHILD_TURN * block, sqrt(portfolio->spent * block) / 4) + start;
  const uint32_t count = MIN(roster_room(roster), MOST_SIBLINGS);
  portfolio->learning_credit += work;
  if (count < 2 || portfolio->learning_credit < count * (start + turn))
    return;
  if (portfolio->grammar == NULL && portfolio->spent >= BREEDING_FROM)
    portfolio->grammar = grammar_load(arena_is_weighted(&roster->given) ? "weighted" : "default",
                                      portfolio->settings->library, NULL);
  Children *children = &portfolio->children;
  if (portfolio->grammar != NULL && random_chance(&roster->random, 0.5))
    children_breed(children, roster->contenders, count, portfolio->grammar, &roster->random);
  else
    children_tune(children, roster->contenders, count, &roster->random);
  for (uint32_t i = 0; i < children->count; i++)
    turns_add_local(round, children->all[i], portfolio->learning_credit / count - start);
  portfolio->learning_credit = 0;
}

// Returns the work of the turn, or 0 if it is not due.
static double plan_elimination(Portfolio *portfolio, GArray *round) {
  Formula *formula = portfolio->roster.given.given->formula;
  const double work = ELIMINATION_PRICE * count_literals(formula);
  if ((portfolio->without & PART_ELIMINATION) || work > ELIMINATION_PART * portfolio->spent ||
      roster_has_entrant(&portfolio->roster, portfolio->spent))
    return 0;
  portfolio->without |= PART_ELIMINATION;
  turns_add_preprocessing(round, formula, work);
  return work;
}

// Returns its share of the round's work.
static double plan_cdcl(Portfolio *portfolio, GArray *round, double work) {
  if (portfolio->without & PART_CDCL)
    return 0;
  if (portfolio->cdcl == NULL)
    portfolio->cdcl = cdcl_new(portfolio->roster.given.given->formula, portfolio->settings->seed);
  const Arena *given = &portfolio->roster.given;
  const Answer *answer = portfolio->answer;
  double share = work * shares_of_cdcl(cdcl_clause_length(portfolio->cdcl), portfolio->spent);
  if (arena_is_weighted(given) && answer->cost != COST_INFEASIBLE) {
    g_autofree uint8_t *best = g_malloc((size_t)given->given->formula->variables + 1);
    arena_project(given, answer->values, best);
    cdcl_offer(portfolio->cdcl, best, answer->cost);
    share = work * shares_of_minimizing(answer->finder == FINDER_CDCL, portfolio->spent);
  }
  turns_add_cdcl(round, portfolio->cdcl, share);
  return share;
}

// Returns the leader's share of the round's work, before all others.
static double plan_descent(Portfolio *portfolio, double work) {
  if (portfolio->settings->heuristic != NULL)
    return 0;
  const double share =
      work * shares_of_descent(&portfolio->descent, portfolio->answer->lowest, portfolio->spent);
  roster_at(&portfolio->roster, 0)->credit += share;
  return share;
}

static void plan_round(Portfolio *portfolio, GArray *round) {
  const Roster *roster = &portfolio->roster;
  const double spent = portfolio->spent;
  double work =
      fmax(fmin(GROWTH * spent, LONGEST_ROUND), LEAST_ROUND * arena_block_work(&roster->given));
  // Other threads have as much to do as the one that preprocesses.
  work = fmax(work, plan_elimination(portfolio, round));
  work -= plan_descent(portfolio, work);
  work -= plan_cdcl(portfolio, round, work);
  const double entries = roster_has_entrant(roster, spent) ? work * shares_of_entries(spent) : 0;
  work -= entries;
  const double learning = portfolio->without & PART_LEARNING
                              ? 0
                              : work * shares_of_learning(arena_is_weighted(&roster->given), spent);
  plan_race(portfolio, round, work - learning);
  plan_children(portfolio, round, learning);
  portfolio->entry_credit += entries;
  // Children have taken the room.
  if (portfolio->children.count == 0)
    plan_entries(portfolio, round);
}

static void show_progress(G_GNUC_UNUSED double fraction, void *data) {
  const Portfolio *portfolio = data;
  const SolveSettings *settings = portfolio->settings;
  if (settings->progress != NULL && portfolio->leader.heuristic != NULL)
    settings->progress(settings->data, &portfolio->leader, portfolio->answer->lowest,
                       portfolio->answer->cost);
}

static bool is_over(const Portfolio *portfolio) {
  return findings_settle(portfolio->answer) ||
         portfolio->answer->flips >= portfolio->settings->cutoff || stop_is_due(portfolio->stop);
}

static void play_round(Portfolio *portfolio, GArray *round) {
  const SolveSettings *settings = portfolio->settings;
  Roster *roster = &portfolio->roster;
  const Parallel parallel = {settings->threads, portfolio->stop, show_progress, portfolio};
  const size_t count = turns_run(round, settings->cutoff - portfolio->answer->flips, &parallel);
  for (size_t i = 0; i < count; i++) {
    Turn *turn = turns_at(round, i);
    findings_take_turn(portfolio->answer, settings, &roster->given, turn);
    portfolio->spent += turn->kind == TURN_LOCAL ? turn->stint.work : turn->work;
    if (turn->preprocessed != NULL)
      roster_add_elimination(roster, g_steal_pointer(&turn->preprocessed));
  }
  g_array_set_size(round, 0);
  Contender *child = portfolio->children.count > 0 ? children_select(&portfolio->children) : NULL;
  portfolio->children.count = 0;
  // How far the turns after a settling one have got depends on the threads, so none may count.
  if (findings_settle(portfolio->answer)) {
    g_clear_pointer(&child, contender_free);
    return;
  }
  if (child != NULL)
    roster_add_child(roster, child);
  roster_rank(roster);
  portfolio->leader = contender_as_leader(roster_at(roster, 0));
}

static void make_tries(Portfolio *portfolio) {
  const Roster *roster = &portfolio->roster;
  for (guint rank = 0; rank < roster->contenders->len && !is_over(portfolio); rank++)
    portfolio->spent += restarts_run(portfolio->search, roster_at(roster, rank),
                                     portfolio->settings, portfolio->stop, portfolio->answer);
}

void portfolio_run(Search *search, const Preprocessed *preprocessed, const SolveSettings *settings,
                   const Stop *stop, Answer *answer) {
  Portfolio portfolio = {search, settings, stop, answer,
                         .without = parts_left_out(preprocessed->formula, settings)};
  Roster *roster = &portfolio.roster;
  roster_init(roster, preprocessed, settings, answer);
  const uint32_t empty = problem_clauses(roster->given.problem)->empty;
  if (arena_is_weighted(&roster->given) ? empty > 0 : empty > roster->given.target) {
    answer->refutation = "the formula has a constraint that can never hold";
    roster_clear(roster);
    return;
  }
  const double began = clock_seconds(CLOCK_PROCESS_CPUTIME_ID);
  search_set_progress(search, show_progress, &portfolio);
  g_autoptr(GArray) round = turns_new();
  turns_add_local(round, roster_admit(roster), OPENING * arena_block_work(&roster->given));
  play_round(&portfolio, round);
  while (!is_over(&portfolio)) {
    plan_round(&portfolio, round);
    play_round(&portfolio, round);
    make_tries(&portfolio);
  }
  findings_conclude(answer, roster_at(roster, 0));
  answer->seconds = clock_seconds(CLOCK_PROCESS_CPUTIME_ID) - began;

  search_set_progress(search, NULL, NULL);
  g_clear_pointer(&portfolio.cdcl, cdcl_free);
  g_clear_pointer(&portfolio.grammar, grammar_free);
  roster_clear(roster);
}
