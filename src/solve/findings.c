#include "solve/findings.h"

// Nothing can cost less than what is now in the answer's values.
static void take_optimum(Answer *answer, const Formula *input, Finder finder) {
  answer->found = true;
  answer->lowest = 0;
  answer->cost = answer->bound = formula_cost(input, answer->values);
  answer->finder = finder;
}

bool findings_take_preprocessed(Answer *answer, const Preprocessed *preprocessed,
                                const Preprocessed *outer) {
  if (preprocessed->outcome == PREPROCESSED_REFUTED)
    answer->refutation = "preprocessing derives the empty clause";
  if (preprocessed->outcome == PREPROCESSED_SOLVED) {
    preprocessed_restore(preprocessed, answer->values);
    if (outer != NULL)
      preprocessed_restore(outer, answer->values);
    take_optimum(answer, (outer != NULL ? outer : preprocessed)->input, FINDER_PREPROCESSING);
  }
  const Cnf left = formula_cnf(preprocessed->formula);
  answer->bound = MAX(answer->bound, cnf_fixed_cost(&left));
  answer->found |= answer->cost <= answer->bound;
  return findings_settle(answer);
}

static void name_leader(Answer *answer, const Contender *contender) {
  g_clear_pointer(&answer->leader.heuristic, expr_unref);
  answer->leader = contender_as_leader(contender);
  answer->leader.heuristic = expr_ref(contender->heuristic);
}

void findings_report(const Answer *answer, const SolveSettings *settings, uint64_t cost) {
  if (cost < answer->cost && settings->improved != NULL)
    settings->improved(settings->data, answer->flips, cost,
                       answer->cost == COST_INFEASIBLE ? 0 : answer->cost);
}

void findings_take_cost(Answer *answer, const SolveSettings *settings, const Contender *contender,
                        uint32_t lowest, uint64_t cost, const uint8_t *values) {
  const Arena *arena = contender->arena;
  // A level of the eliminated formula is not one of the input, unless it is 0.
  if (arena->eliminated != NULL && lowest > 0)
    return;
  answer->lowest = MIN(answer->lowest, lowest);
  if (cost >= answer->cost)
    return;
  findings_report(answer, settings, cost);
  answer->cost = cost;
  answer->finder = FINDER_LOCAL;
  answer->found = cost <= MAX(arena->target, answer->bound);
  if (answer->found || arena->keeps_best) {
    arena_restore(arena, values, answer->values);
    name_leader(answer, contender);
  }
}

static void take_stint(Answer *answer, const SolveSettings *settings, const Contender *contender,
                       const Stint *stint) {
  answer->flips += stint->steps;
  for (guint i = 0; stint->lows != NULL && i < stint->lows->len; i++)
    if (g_array_index(stint->lows, uint64_t, i) > stint->cost)
      findings_report(answer, settings, g_array_index(stint->lows, uint64_t, i));
  findings_take_cost(answer, settings, contender, stint->lowest, stint->cost,
                     contender->best != NULL ? contender->best : contender->values);
}

static void take_cdcl(Answer *answer, const SolveSettings *settings, const Arena *given,
                      Cdcl *cdcl) {
  g_autofree uint8_t *values = g_malloc0((size_t)given->given->formula->variables + 1);
  const uint64_t cost = cdcl_read(cdcl, values, &answer->bound);
  if (cost < answer->cost) {
    if (settings->maxsat)
      findings_report(answer, settings, cost);
    arena_restore(given, values, answer->values);
    answer->cost = cost;
    answer->lowest = 0;
    answer->finder = FINDER_CDCL;
  }
  answer->found |= answer->cost <= MAX(given->target, answer->bound);
}

void findings_take_turn(Answer *answer, const SolveSettings *settings, const Arena *given,
                        const Turn *turn) {
  if (turn->kind == TURN_LOCAL)
    take_stint(answer, settings, turn->contender, &turn->stint);
  else if (turn->verdict == CADICAL_UNSATISFIABLE)
    answer->refutation = "CDCL search derives the empty clause";
  else if (turn->kind == TURN_CDCL)
    take_cdcl(answer, settings, given, turn->cdcl);
  else if (turn->preprocessed != NULL)
    findings_take_preprocessed(answer, turn->preprocessed, given->given);
}

void findings_conclude(Answer *answer, const Contender *leader) {
  if (answer->leader.heuristic != NULL || leader->blocks == 0)
    return;
  name_leader(answer, leader);
  if (!answer->found && (!leader->arena->keeps_best || answer->cost == COST_INFEASIBLE))
    arena_restore(leader->arena, leader->values, answer->values);
}
