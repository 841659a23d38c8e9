#include "engine/run/branches.h"

#include "engine/samples.h"
#include "lang/walk.h"
#include "support/support.h"

enum { RUNS = 20, CUTOFF = 60 };

static const atomic_bool never;

static Job job_for(const Expr *heuristic, Problem *const *problem, RunResult *results) {
  return (Job){heuristic,        problem,           1, .runs = RUNS, .seed = 5,
               .cutoff = CUTOFF, .results = results};
}

static Branch branch_at(const GArray *branches, guint number) {
  ck_assert_uint_lt(number, branches->len);
  return g_array_index(branches, Branch, number);
}

START_TEST(counting_changes_no_run_and_misses_no_step) {
  Random random = random_new(1);
  g_autoptr(Search) search = search_new(1, NULL);
  g_autoptr(GPtrArray) heuristics = sample_heuristics(&random, 60, 30);
  for (guint i = 0; i < heuristics->len; i++) {
    g_autoptr(Problem) problem = sample_mixed_problem(&random, 30, 120, 5, i % 2 * 4);
    RunResult plain[RUNS];
    RunResult counted[RUNS];
    Job job = job_for(heuristics->pdata[i], &problem, plain);
    ck_assert(search_run(search, &job, 1, NULL));
    job.results = counted;
    g_autoptr(GArray) branches = branches_count(&job, &never);
    uint64_t steps = 0;
    for (size_t run = 0; run < RUNS; run++) {
      ck_assert_uint_eq(counted[run].flips, plain[run].flips);
      ck_assert_uint_eq(counted[run].lowest, plain[run].lowest);
      ck_assert_uint_eq(counted[run].lowest_flips, plain[run].lowest_flips);
      steps += plain[run].flips;
    }
    ck_assert_uint_eq(branch_at(branches, 0).steps, steps);
  }
}
END_TEST

// A request for new weights reaches the root by other means than the counts use: it travels with
// the chosen variable. So a choice that alone makes one must decide just the steps that update.
START_TEST(a_branch_decides_the_steps_that_its_request_reaches) {
  Random random = random_new(2);
  g_autoptr(Problem) problem = sample_problem(&random, 30, 140, 5);
  g_autoptr(Expr) model = heuristic_from_text("(Reweight (Additive 5 8) Nothing)");
  g_autoptr(GPtrArray) heuristics = sample_heuristics(&random, 200, 30);
  guint shared = 0;
  for (guint i = 0; i < heuristics->len; i++) {
    const Expr *heuristic = heuristics->pdata[i];
    const bool overrules =
        expr_contains(heuristic, PRIM_REWEIGHT) || expr_contains(heuristic, PRIM_RESTART_AFTER);
    g_autoptr(GArray) sites = walk_sites(heuristic);
    for (guint at = 0, number = 0; at < sites->len && !overrules; at++) {
      const Expr *node = g_array_index(sites, Site, at).node;
      if (expr_type(node) != TYPE_VARIABLE)
        continue;
      g_autoptr(Expr) asking = EXPR(PRIM_REWEIGHT, expr_ref(model->args[0]), expr_ref(node));
      g_autoptr(Expr) marked = walk_replace(heuristic, at, asking);
      RunResult results[RUNS];
      Job job = job_for(marked, &problem, results);
      g_autoptr(GArray) branches = branches_count(&job, &never);
      const uint64_t steps = branch_at(branches, number++).steps;
      ck_assert_uint_eq(steps, branch_at(branches, 0).updates);
      shared += steps > 0 && steps < branch_at(branches, 0).steps;
    }
  }
  ck_assert_uint_gt(shared, 30);
}
END_TEST

START_TEST(a_branch_that_loses_does_not_count) {
  g_autoptr(Problem) problem = problem_from_text(1, "1 0 -1 0");
  g_autoptr(Expr) heuristic =
      heuristic_from_text("(If (Every 4) Nothing (OlderVar Nothing VarRandomBC0))");
  RunResult results[RUNS];
  Job job = job_for(heuristic, &problem, results);
  g_autoptr(GArray) branches = branches_count(&job, &never);
  const uint64_t quarters[][2] = {{4, 1}, {1, 1}, {3, 0}, {0, 0}, {3, 0}};
  for (guint i = 0; i < G_N_ELEMENTS(quarters); i++) {
    ck_assert_uint_eq(branch_at(branches, i).steps, quarters[i][0] * RUNS * CUTOFF / 4);
    ck_assert_uint_eq(branch_at(branches, i).idle, quarters[i][1] * RUNS * CUTOFF / 4);
  }
}
END_TEST

TEST_MAIN("branches", counting_changes_no_run_and_misses_no_step,
          a_branch_decides_the_steps_that_its_request_reaches, a_branch_that_loses_does_not_count)
