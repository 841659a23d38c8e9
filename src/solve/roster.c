#include "solve/roster.h"

#include "solve/founders.h"
#include "solve/records.h"

#include <string.h>

enum { FEWEST_RUNS = 2, MOST_RUNS = 64, MOST_CHILDREN = 6 };
static const double MOST_BYTES = 2e9;

// Elimination must leave no more than this part of the variables, or of the literals.
static const double MOST_LEFT = 0.9;

// A heuristic that searches alone gets a second run once its first has gone on for so many times
// its descent, which a second would only repeat. Then the runs double whenever the work has grown
// by WORK_FOR_DOUBLING.
enum { DESCENTS_BEFORE_COPY = 4, WORK_FOR_DOUBLING = 8 };
static const double WORK_BEFORE_COPY = 5e7;

static Contender *new_founder(const Roster *roster, const Expr *heuristic, const char *name,
                              Family family, uint64_t seed) {
  const Preprocessed *given = roster->given.given;
  Contender *contender = contender_new(heuristic, name, family, &roster->given, seed);
  contender->warm = given->warm != NULL;
  if (contender->warm)
    memcpy(contender->values, given->warm, given->formula->variables);
  return contender;
}

static Contender *next_founder(Roster *roster) {
  const SolveSettings *settings = roster->settings;
  const uint32_t index = roster->founders++;
  const uint64_t seed = index == 0 ? settings->seed : random_next(&roster->random);
  if (settings->heuristic != NULL)
    return new_founder(roster, settings->heuristic, settings->name, FAMILY_WALK, seed);
  const Formula *formula = problem_formula(roster->given.problem);
  const Founder *founder = founders_at(formula, settings->maxsat, index);
  g_autoptr(Expr) heuristic = founders_heuristic(founder, settings->library);
  Contender *contender = new_founder(roster, heuristic, founder->name, founder->family, seed);
  // A descent of its own would take long, and until then it could not be compared.
  if (index > 0 && founders_is_large(formula) && roster_at(roster, 0)->arena == &roster->given)
    contender_begin_at(contender, roster_at(roster, 0));
  return contender;
}

// No run can get below what the kernels leave out of its cost.
static Arena new_arena(const Roster *roster, const Preprocessed *given,
                       const Preprocessed *eliminated, const Answer *answer) {
  const SolveSettings *settings = roster->settings;
  Problem *problem = problem_new((eliminated != NULL ? eliminated : given)->formula);
  const uint64_t least = settings->maxsat ? clauses_outer_cost(problem_clauses(problem), 0) : 0;
  return (Arena){given,  eliminated,      problem, MAX(settings->target, least),
                 answer, settings->maxsat};
}

void roster_init(Roster *roster, const Preprocessed *given, const SolveSettings *settings,
                 const Answer *answer) {
  *roster = (Roster){settings,
                     .contenders = g_ptr_array_new_with_free_func((GDestroyNotify)contender_free),
                     .random = random_new(settings->seed)};
  roster->given = new_arena(roster, given, NULL, answer);
  g_queue_push_tail(&roster->waiting, next_founder(roster));
}

void roster_clear(Roster *roster) {
  g_queue_clear_full(&roster->waiting, (GDestroyNotify)contender_free);
  g_ptr_array_unref(roster->contenders);
  problem_free(roster->given.problem);
  problem_free(roster->eliminated.problem);
  preprocessed_free(roster->elimination);
}

uint32_t roster_room(const Roster *roster) {
  const double fit = MOST_BYTES / (pausable_bytes(problem_clauses(roster->given.problem)) + 1);
  const uint32_t runs = (uint32_t)CLAMP(fit, FEWEST_RUNS, MOST_RUNS);
  return runs - MIN(runs, roster->contenders->len);
}

static bool wants_copy(const Roster *roster, double spent) {
  const Contender *first = roster_at(roster, 0);
  double due = WORK_BEFORE_COPY;
  for (uint32_t runs = 2; runs <= roster->contenders->len; runs *= 2)
    due *= WORK_FOR_DOUBLING;
  return spent >= due && first->steps >= DESCENTS_BEFORE_COPY * first->settling_steps;
}

bool roster_has_entrant(const Roster *roster, double spent) {
  const SolveSettings *settings = roster->settings;
  if (roster_room(roster) == 0)
    return false;
  if (roster->waiting.length > 0)
    return true;
  if (settings->heuristic != NULL)
    return wants_copy(roster, spent);
  return !(settings->without & PART_RACE) &&
         founders_at(problem_formula(roster->given.problem), settings->maxsat, roster->founders) !=
             NULL;
}

Contender *roster_admit(Roster *roster) {
  Contender *contender =
      roster->waiting.length > 0 ? g_queue_pop_head(&roster->waiting) : next_founder(roster);
  g_ptr_array_add(roster->contenders, contender);
  return contender;
}

void roster_add_elimination(Roster *roster, Preprocessed *elimination) {
  const Formula *before = elimination->input;
  const Formula *after = elimination->formula;
  if (elimination->outcome != PREPROCESSED_SIMPLIFIED ||
      (after->variables > MOST_LEFT * before->variables &&
       after->starts[after->clauses] > MOST_LEFT * before->starts[before->clauses])) {
    preprocessed_free(elimination);
    return;
  }
  roster->elimination = elimination;
  roster->eliminated = new_arena(roster, roster->given.given, elimination, roster->given.answer);
  bool seen[FAMILY_COUNT] = {false};
  for (guint rank = 0; rank < roster->contenders->len; rank++) {
    const Contender *best = roster_at(roster, rank);
    if (best->origin != ORIGIN_LIBRARY || seen[best->family])
      continue;
    seen[best->family] = true;
    g_queue_push_tail(&roster->waiting,
                      contender_new(best->heuristic, best->name, best->family, &roster->eliminated,
                                    random_next(&roster->random)));
  }
}

void roster_add_child(Roster *roster, Contender *child) {
  g_ptr_array_add(roster->contenders, child);
  roster_rank(roster);
  for (guint rank = 0, children = 0; rank < roster->contenders->len; rank++)
    if (roster_at(roster, rank)->origin != ORIGIN_LIBRARY && ++children > MOST_CHILDREN)
      g_ptr_array_remove_index(roster->contenders, rank);
}

static gint by_loss(gconstpointer left, gconstpointer right) {
  const double a = (*(const Contender *const *)left)->loss;
  const double b = (*(const Contender *const *)right)->loss;
  return (a > b) - (a < b);
}

void roster_rank(Roster *roster) {
  for (guint rank = 0; rank < roster->contenders->len; rank++)
    records_judge(roster_at(roster, rank));
  g_ptr_array_sort(roster->contenders, by_loss);
}
