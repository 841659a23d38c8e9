// Whole runs: the same whatever computes them, and true to their limits.
#include "engine/samples.h"

#include "engine/compile/compile.h"
#include "engine/run/paths.h"
#include "engine/run/plan.h"
#include "engine/run/search.h"
#include "lang/print.h"
#include "support/support.h"

enum { RUNS = 40, VARIABLES = 70 };

typedef struct {
  Problem *problems[2];
  size_t taken;
  uint64_t flips[RUNS], lowest[RUNS];
  uint8_t values[RUNS][VARIABLES];
} Trial;

static bool take(void *data, Task *task) {
  Trial *trial = data;
  const size_t run = trial->taken;
  if (run == RUNS)
    return false;
  *task = (Task){problem_clauses(trial->problems[run % 2]),
                 random_mix(++trial->taken),
                 .cutoff = 10 + run * run % 50,
                 .target = run % 3 * 8,
                 trial->values[run],
                 .number = run};
  return true;
}

static void finish(void *data, const Task *task, bool halted) {
  Trial *trial = data;
  trial->flips[task->number] = halted ? 0 : task->flips;
  trial->lowest[task->number] = task->lowest;
}

static Trial run_kernel(Kernel *kernel, const Program *program, Problem *problems[2], Shape shape) {
  Trial trial = {.problems = {problems[0], problems[1]}};
  const atomic_bool halt = false;
  kernel(&(Feed){program, shape, take, finish, &trial, .halt = &halt});
  return trial;
}

static void check_kernels(const Expr *heuristic, Problem *problems[2], Layout layout) {
  g_autoptr(Program) program = program_new(heuristic, layout);
  Shape shape = plan_widest_shape(program, problems[0]);
  const Shape other = plan_widest_shape(program, problems[1]);
  if (!plan_can_merge(shape, other))
    problems[1] = problems[0];
  shape = plan_merge(shape, other);
  const Trial expected = run_kernel(kernel_portable, program, problems, shape);
  for (const Path *path = paths; path->name != NULL; path++) {
    if (!path->supported())
      continue;
    const bool single = path->kernel == kernel_portable && layout == LAYOUT_LISTS;
    shape.lanes = path->kernel == kernel_portable ? 7 : KERNEL_LANES;
    const Trial trial = run_kernel(single ? kernel_single : path->kernel, program, problems, shape);
    if (memcmp(&trial, &expected, sizeof trial) != 0)
      ck_abort_msg("%s differs on layout %d: %s", path->name, layout, print_line(heuristic));
  }
}

// The sizes reach the kernels for one, two, three and any number of registers.
START_TEST(every_kernel_gives_the_same_runs) {
  Random random = random_new(1);
  g_autoptr(GPtrArray) heuristics = sample_heuristics(&random, 160, 14);
  const uint32_t sizes[] = {150, 300, 800, 1300, 1900};
  for (guint i = 0; i < heuristics->len; i++) {
    const uint32_t clauses = sizes[i % G_N_ELEMENTS(sizes)];
    g_autoptr(Problem) first = sample_problem(&random, VARIABLES, clauses, i % 2 * 5);
    g_autoptr(Problem) second = sample_problem(&random, VARIABLES - 9, clauses - 70, i % 2 * 5);
    problem_prepare_bits(first);
    problem_prepare_bits(second);
    check_kernels(heuristics->pdata[i], (Problem *[]){first, second}, LAYOUT_BITS);
    check_kernels(heuristics->pdata[i], (Problem *[]){first, second}, LAYOUT_LISTS);
  }
}
END_TEST

START_TEST(so_it_does_with_parity_clauses) {
  Random random = random_new(4);
  g_autoptr(GPtrArray) heuristics = sample_heuristics(&random, 60, 14);
  for (guint i = 0; i < heuristics->len; i++) {
    g_autoptr(Problem) first = sample_mixed_problem(&random, VARIABLES, 200, 5, i % 3 * 100);
    g_autoptr(Problem) second = sample_mixed_problem(&random, VARIABLES - 9, 150, 5, 40);
    check_kernels(heuristics->pdata[i], (Problem *[]){first, second}, LAYOUT_LISTS);
  }
}
END_TEST

static void run_job(Job job, uint32_t threads) {
  g_autoptr(Search) search = search_new(threads, NULL);
  ck_assert(search_run(search, &job, 1, NULL));
}

static bool same_result(RunResult a, RunResult b) {
  return a.flips == b.flips && a.lowest == b.lowest && a.solved == b.solved && a.finished &&
         b.finished;
}

START_TEST(a_run_does_not_depend_on_threads_or_on_its_batch) {
  Random random = random_new(2);
  enum { PROBLEMS = 5 };
  const uint32_t variables[PROBLEMS] = {30, 400, 40, 20000, 35};
  Problem *problems[PROBLEMS];
  for (size_t i = 0; i < PROBLEMS; i++)
    problems[i] = sample_problem(&random, variables[i], variables[i] * 2, 0);
  g_autoptr(Expr) heuristic = heuristic_from_text("rnovelty+");
  RunResult expected[PROBLEMS * RUNS];
  RunResult results[PROBLEMS * RUNS];
  Job job = {heuristic, problems, PROBLEMS, 0, RUNS, .seed = 7, .cutoff = 300, .results = expected};
  run_job(job, 1);
  job.results = results;
  for (uint32_t threads = 2; threads <= 5; threads += 3) {
    run_job(job, threads);
    for (size_t i = 0; i < G_N_ELEMENTS(results); i++)
      ck_assert(same_result(results[i], expected[i]));
  }
  for (size_t i = 0; i < PROBLEMS; i++) {
    run_job((Job){heuristic, &problems[i], 1, 11, 1, 7, 300, .results = results}, 2);
    ck_assert(same_result(results[0], expected[i * RUNS + 11]));
  }
  job.seed++;
  run_job(job, 1);
  uint32_t different = 0;
  for (size_t i = 0; i < G_N_ELEMENTS(results); i++)
    different += !same_result(results[i], expected[i]);
  ck_assert_uint_gt(different, RUNS);
  for (size_t i = 0; i < PROBLEMS; i++)
    problem_free(problems[i]);
}
END_TEST

static RunResult run_once(const char *text, Problem *problem, uint64_t cutoff, uint32_t target,
                          uint8_t *values) {
  g_autoptr(Expr) heuristic = heuristic_from_text(text);
  RunResult result;
  run_job((Job){heuristic, &problem, 1, 0, 1, 1, cutoff, NULL, target, &result, .values = values},
          1);
  return result;
}

START_TEST(a_run_ends_at_its_cutoff_or_target) {
  Random random = random_new(3);
  g_autoptr(Problem) problem = sample_problem(&random, VARIABLES, 110, 0);
  uint8_t values[VARIABLES];
  const RunResult whole = run_once("walksat", problem, UINT64_MAX - 1, 0, values);
  ck_assert(whole.solved && whole.flips > 3);
  ck_assert_uint_eq(formula_count_broken(problem_formula(problem), values), 0);
  ck_assert(same_result(run_once("walksat", problem, whole.flips, 0, values), whole));

  const RunResult cut = run_once("walksat", problem, whole.flips - 1, 0, values);
  ck_assert(!cut.solved && cut.flips == whole.flips - 1 && cut.lowest > 0);
  const RunResult near = run_once("walksat", problem, 1000000, 3, values);
  ck_assert(near.solved && near.flips < whole.flips);
  ck_assert_uint_eq(formula_count_broken(problem_formula(problem), values), near.lowest);
}
END_TEST

START_TEST(degenerate_formulas_are_handled) {
  g_autoptr(Problem) blank = problem_from_text(0, "");
  g_autoptr(Problem) tautology = problem_from_text(1, "1 -1 0");
  g_autoptr(Problem) empty_clause = problem_from_text(2, "1 2 0 0 -1 0");
  g_autoptr(Problem) conflict = problem_from_text(1, "1 0 -1 0");
  uint8_t room[2];
  for (uint8_t *values = room;; values = NULL) {
    ck_assert(same_result(run_once("clh1", blank, 50, 0, values),
                          (RunResult){0, 0, true, .finished = true}));
    ck_assert(run_once("clh1", tautology, 50, 0, values).solved);
    const RunResult failure = {50, 1, false, .finished = true};
    ck_assert(same_result(run_once("clh1", empty_clause, 50, 0, values), failure));
    ck_assert(run_once("clh1", empty_clause, 50, 1, values).solved);
    ck_assert(
        same_result(run_once("(SecondBest WFF NetGain Age)", conflict, 50, 0, values), failure));
    if (values == NULL)
      break;
  }
}
END_TEST

START_TEST(a_stop_ends_runs_that_never_would) {
  g_autoptr(Problem) problem = problem_from_text(1, "1 0 -1 0");
  g_autoptr(Expr) heuristic = heuristic_from_text("walksat");
  g_autoptr(Search) search = search_new(2, NULL);
  RunResult results[100];
  Job job = {heuristic, &problem, 1, 0, 100, .cutoff = UINT64_MAX, .results = results};
  const Stop stop = {.deadline = g_get_monotonic_time() + 30000};
  ck_assert(!search_run(search, &job, 1, &stop));
  for (size_t i = 0; i < G_N_ELEMENTS(results); i++)
    ck_assert(!results[i].finished && !results[i].solved);
}
END_TEST

START_TEST(an_unknown_instruction_set_is_refused) {
  g_setenv("FLIPSMITH_SIMD", "avx3", TRUE);
  g_autoptr(GError) error = NULL;
  ck_assert_ptr_null(search_new(1, &error));
  assert_error(error, "scalar");
}
END_TEST

// Discovery selects by the price, so it would breed any branch that hides work from the model.
START_TEST(a_rare_branch_makes_no_heuristic_cheaper) {
  const char *const usual[] = {"novelty", "(Best (Clauses 2) (+ NetGain (/ 3 Age)) Age)",
                               "(OlderVar VarBestNetGainBC0 VarBestNegativeGainBC1)"};
  const char *const rare[] = {"VarRandomBC0", "VarBestNetGainBC0", "VarBestNegativeGainBC1"};
  const char *const frames[][2] = {
      {"(If (rand 0.001) ", " "},
      {"(OrElse (If (rand 0.001) ", " Nothing) "},
      {"(If (Compare <= ClauseDensity 1) ", " "},
      {"(IfVarCond < NetGain -99 ", " "},
      {"(OrElse (OrElse (RandomVar (Where < NetGain -99 BC0)) (If (rand 0.001) ", " Nothing)) "}};
  Random random = random_new(9);
  for (uint32_t variables = 100; variables <= 10000; variables *= 100) {
    g_autoptr(Problem) problem = sample_problem(&random, variables, 4 * variables, 3);
    const size_t pairs = G_N_ELEMENTS(usual) * G_N_ELEMENTS(rare);
    for (size_t i = 0; i < G_N_ELEMENTS(frames) * pairs; i++) {
      const char *const *frame = frames[i / pairs];
      const char *mostly = usual[i % pairs / G_N_ELEMENTS(rare)];
      g_autofree char *text =
          g_strconcat(frame[0], rare[i % G_N_ELEMENTS(rare)], frame[1], mostly, ")", NULL);
      g_autoptr(Expr) plain = heuristic_from_text(mostly);
      g_autoptr(Expr) branching = heuristic_from_text(text);
      ck_assert_msg(search_flip_cost(branching, problem) > 0.99 * search_flip_cost(plain, problem),
                    "%s", text);
    }
    g_autoptr(Expr) once = heuristic_from_text("tassat");
    g_autoptr(Expr) twice = heuristic_from_text(
        "(OrElse (AnyBest (Where < WeightedNetGain 0 BrokenVars) WeightedNetGain) tassat)");
    ck_assert_double_gt(search_flip_cost(twice, problem), search_flip_cost(once, problem));
  }
}
END_TEST

START_TEST(a_score_without_makes_is_cheaper_in_both_layouts) {
  g_autoptr(Expr) breaks = heuristic_from_text("(Best BC0 (+ NegGain (/ 2 Age)) Age)");
  g_autoptr(Expr) both = heuristic_from_text("(Best BC0 (+ NetGain (/ 2 Age)) Age)");
  Random random = random_new(10);
  for (uint32_t variables = 100; variables <= 10000; variables *= 100) {
    g_autoptr(Problem) problem = sample_problem(&random, variables, 4 * variables, 3);
    ck_assert_double_lt(search_flip_cost(breaks, problem), search_flip_cost(both, problem));
  }
}
END_TEST

TEST_MAIN("runs", a_score_without_makes_is_cheaper_in_both_layouts,
          a_rare_branch_makes_no_heuristic_cheaper, every_kernel_gives_the_same_runs,
          so_it_does_with_parity_clauses, a_run_does_not_depend_on_threads_or_on_its_batch,
          a_run_ends_at_its_cutoff_or_target, degenerate_formulas_are_handled,
          a_stop_ends_runs_that_never_would, an_unknown_instruction_set_is_refused)
