#include "solve/findings.h"

static void take_model(Answer *answer, Finder finder) {
  answer->found = true;
  answer->lowest = 0;
  answer->finder = finder;
}

bool findings_take_preprocessed(Answer *answer, const Preprocessed *preprocessed) {
  if (preprocessed->outcome == PREPROCESSED_REFUTED)
    answer->refutation = "preprocessing derives the empty clause";
  if (preprocessed->outcome == PREPROCESSED_SOLVED) {
    preprocessed_restore(preprocessed, answer->values);
    take_model(answer, FINDER_PREPROCESSING);
  }
  return findings_settle(answer);
}

static void name_leader(Answer *answer, const Contender *contender) {
  g_clear_pointer(&answer->leader.heuristic, expr_unref);
  answer->leader = contender_as_leader(contender);
  answer->leader.heuristic = expr_ref(contender->heuristic);
}

static void report(const Answer *answer, const SolveSettings *settings, uint32_t level) {
  if (level < answer->lowest && settings->improved != NULL)
    settings->improved(settings->data, answer->flips, level,
                       answer->lowest == UINT32_MAX ? 0 : answer->lowest);
}

void findings_take_level(Answer *answer, const SolveSettings *settings, const Contender *contender,
                         uint32_t level, const uint8_t *values) {
  const Arena *arena = contender->arena;
  // A level of the eliminated formula is not one of the input, unless it is 0.
  if (level >= answer->lowest || (arena->eliminated != NULL && level > 0))
    return;
  report(answer, settings, level);
  answer->lowest = level;
  answer->found = level <= arena->target;
  if (answer->found || arena->keeps_best) {
    arena_restore(arena, values, answer->values);
    name_leader(answer, contender);
  }
}

static void take_stint(Answer *answer, const SolveSettings *settings, const Contender *contender,
                       const Stint *stint) {
  answer->flips += stint->steps;
  for (guint i = 0; stint->lows != NULL && i + 1 < stint->lows->len; i++)
    report(answer, settings, g_array_index(stint->lows, uint32_t, i));
  findings_take_level(answer, settings, contender, stint->lowest,
                      contender->best != NULL ? contender->best : contender->values);
}

void findings_take_turn(Answer *answer, const SolveSettings *settings, const Arena *given,
                        const Turn *turn) {
  if (turn->kind == TURN_LOCAL) {
    take_stint(answer, settings, turn->contender, &turn->stint);
  } else if (turn->verdict == CADICAL_UNSATISFIABLE) {
    answer->refutation = "CDCL search derives the empty clause";
  } else if (turn->verdict == CADICAL_SATISFIABLE) {
    arena_restore(given, cdcl_model(turn->cdcl), answer->values);
    take_model(answer, FINDER_CDCL);
  } else if (turn->preprocessed != NULL && findings_take_preprocessed(answer, turn->preprocessed) &&
             answer->found) {
    preprocessed_restore(given->given, answer->values);
  }
}

void findings_conclude(Answer *answer, const Contender *leader) {
  if (answer->leader.heuristic != NULL || leader->blocks == 0)
    return;
  name_leader(answer, leader);
  if (!answer->found)
    arena_restore(leader->arena, leader->values, answer->values);
}
