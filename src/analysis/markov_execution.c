// The engine only records its flips. What the curve follows is recomputed from those.
// What a Markov model is held against: runs of a heuristic on the engine.
#include "analysis/markov.h"

#include "engine/run/problem.h"

typedef struct {
  const Formula *formula;
  const Clauses *clauses;
  uint8_t *values;
  bool *is_broken;
  int32_t *penalties;
  int32_t followed;
} Playback;

static void review_clause(Playback *playback, uint32_t clause) {
  const Formula *formula = playback->formula;
  const bool broken = !formula_clause_holds(formula, clause, playback->values);
  const int32_t change = broken - playback->is_broken[clause];
  playback->is_broken[clause] = broken;
  for (uint32_t i = formula->starts[clause]; i < formula->starts[clause + 1]; i++) {
    int32_t *penalty = &playback->penalties[formula->literals[i] / 2];
    playback->followed += (*penalty + change == 0) - (*penalty == 0);
    *penalty += change;
  }
}

// Regular formulas have nothing to clean, so the engine numbers their clauses as they do.
static void flip(Playback *playback, uint32_t variable) {
  playback->values[variable] ^= 1;
  if (playback->formula->parity_clauses > 0) {
    playback->followed +=
        playback->values[variable] != playback->formula->solution[variable] ? 1 : -1;
    return;
  }
  const uint32_t *starts = &playback->clauses->occurrence_starts[2 * (size_t)variable];
  for (uint32_t i = starts[0]; i < starts[2]; i++)
    review_clause(playback, playback->clauses->occurrences[i]);
}

static void play_back(const Job *job, MarkovCurve *curve) {
  const Formula *formula = problem_formula(job->problems[0]);
  g_autofree uint8_t *values = g_memdup2(formula->start, formula->variables);
  g_autofree bool *is_broken = g_new0(bool, formula->clauses);
  g_autofree int32_t *penalties = g_new0(int32_t, formula->variables);
  Playback playback = {formula,   problem_clauses(job->problems[0]),      values, is_broken,
                       penalties, .followed = (int32_t)formula->variables};
  if (formula->parity_clauses > 0)
    playback.followed = (int32_t)assignment_distance(values, formula->solution, formula->variables);
  for (uint32_t clause = 0; formula->parity_clauses == 0 && clause < formula->clauses; clause++)
    review_clause(&playback, clause);
  for (uint32_t step = 0; step <= curve->steps; step++) {
    if (job->trace[step] > 0)
      flip(&playback, job->trace[step] - 1);
    curve->sums[step] += playback.followed;
  }
  curve->runs++;
  curve->solved += job->results->solved;
  curve->broken += formula_count_broken(formula, values);
}

bool markov_execute(Search *search, const Expr *heuristic, const GPtrArray *formulas, uint64_t seed,
                    const Stop *stop, MarkovCurve *curve) {
  const size_t length = (size_t)curve->steps + 1;
  g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func((GDestroyNotify)problem_free);
  for (guint i = 0; i < formulas->len; i++)
    g_ptr_array_add(problems, problem_new(formulas->pdata[i]));
  g_autofree Job *jobs = g_new(Job, formulas->len);
  g_autofree RunResult *results = g_new(RunResult, formulas->len);
  g_autofree uint32_t *traces = g_new0(uint32_t, formulas->len * length);
  for (guint i = 0; i < formulas->len; i++)
    jobs[i] = (Job){.heuristic = heuristic,
                    .problems = (Problem *const *)problems->pdata + i,
                    .problem_count = 1,
                    .runs = 1,
                    .seed = seed,
                    .cutoff = curve->steps,
                    .results = &results[i],
                    .trace = traces + i * length};
  if (!search_run(search, jobs, formulas->len, stop))
    return false;
  for (guint i = 0; i < formulas->len; i++)
    play_back(&jobs[i], curve);
  return true;
}
