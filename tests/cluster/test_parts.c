// The parts of the cluster that need no second rank: the wire, the partitioner and the affinities.
#include "engine/samples.h"

#include "cluster/formula_cache.h"
#include "cluster/partitioner.h"
#include "cluster/worker.h"
#include "support/support.h"

#include <math.h>

START_TEST(expressions_travel_exactly) {
  Random random = random_new(1);
  g_autoptr(GPtrArray) exprs = sample_heuristics(&random, 300, 40);
  g_ptr_array_add(exprs, EXPR(PRIM_RAND, expr_new_number(nextafter(0.1, 1))));
  g_autoptr(GString) bytes = g_string_new(NULL);
  for (guint i = 0; i < exprs->len; i++)
    wire_put_expr(bytes, exprs->pdata[i]);
  WireReader reader = wire_reader(bytes);
  for (guint i = 0; i < exprs->len; i++) {
    g_autoptr(Expr) copy = wire_get_expr(&reader);
    ck_assert(expr_equal(copy, exprs->pdata[i]));
  }
  ck_assert_ptr_eq(reader.next, reader.end);
}
END_TEST

static Problem *ship(SentFormulas *sent, uint32_t rank, FormulaCache *cache, const Problem *problem,
                     size_t *size) {
  g_autoptr(GString) bytes = g_string_new(NULL);
  sent_formulas_put_problem(sent, rank, bytes, problem);
  *size = bytes->len;
  WireReader reader = wire_reader(bytes);
  Problem *arrived = formula_cache_get_problem(cache, &reader);
  ck_assert_ptr_eq(reader.next, reader.end);
  return arrived;
}

START_TEST(a_formula_travels_to_each_rank_once) {
  Random random = random_new(2);
  g_autoptr(Problem) problem = sample_mixed_problem(&random, 20, 60, 20, 5);
  g_autoptr(Problem) empty = problem_from_text(0, "");
  Formula *formula = (Formula *)problem_formula(problem);
  const uint8_t values[20] = {1, 0, 1, 1};
  formula_set_start(formula, values);
  SentFormulas sent = sent_formulas_new(3);
  for (uint32_t rank = 1; rank < 3; rank++) {
    g_autoptr(FormulaCache) cache = formula_cache_new();
    size_t size = 0;
    formula_set_solution(formula, NULL);
    Problem *first = ship(&sent, rank, cache, problem, &size);
    const Formula *copy = problem_formula(first);
    ck_assert(copy->fingerprint == formula->fingerprint && copy->parity_clauses == 5);
    ck_assert_mem_eq(copy->starts, formula->starts, 61 * sizeof(uint32_t));
    ck_assert_mem_eq(copy->literals, formula->literals, formula->starts[60] * sizeof(Literal));
    ck_assert_mem_eq(copy->start, values, sizeof values);
    ck_assert_ptr_null(copy->solution);
    ck_assert_uint_eq(problem_formula(ship(&sent, rank, cache, empty, &size))->clauses, 0);
    ck_assert_ptr_eq(ship(&sent, rank, cache, problem, &size), first);
    ck_assert_uint_eq(size, 4);

    // The fingerprint is the same with a solution, but distances are not.
    formula_set_solution(formula, values);
    copy = problem_formula(ship(&sent, rank, cache, problem, &size));
    ck_assert_mem_eq(copy->solution, values, sizeof values);
  }
  sent_formulas_clear(&sent);
}
END_TEST

enum { JOBS = 4, PROBLEMS = 30, RUNS = 70 };

typedef struct {
  Expr *heuristic;
  Problem *problems[PROBLEMS];
  uint64_t cutoffs[JOBS][PROBLEMS];
  RunResult results[JOBS][PROBLEMS * RUNS];
  uint8_t values[RUNS];
  Job jobs[JOBS];
} Bench;

static Bench *bench_new(Random *random) {
  Bench *bench = g_new0(Bench, 1);
  bench->heuristic = heuristic_from_text("walksat");
  for (size_t i = 0; i < PROBLEMS; i++)
    bench->problems[i] = i == 0 ? sample_problem(random, 1, 1, 0) : bench->problems[0];
  for (size_t i = 0; i < JOBS; i++)
    bench->jobs[i] = (Job){bench->heuristic,
                           bench->problems,
                           PROBLEMS,
                           .runs = RUNS,
                           .cutoffs = bench->cutoffs[i],
                           .results = bench->results[i]};
  return bench;
}

static void bench_free(Bench *bench) {
  expr_unref(bench->heuristic);
  problem_free(bench->problems[0]);
  g_free(bench);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bench, bench_free)

// Cutoffs of all magnitudes side by side are what sums of work take worst.
static void vary_job(Bench *bench, size_t index, Random *random) {
  Job *job = &bench->jobs[index];
  job->values = random_chance(random, 0.3) ? bench->values : NULL;
  job->problem_count = job->values != NULL ? 1 : random_below(random, PROBLEMS);
  job->runs = random_below(random, random_chance(random, 0.5) ? RUNS : 5);
  job->cutoffs = random_chance(random, 0.7) ? bench->cutoffs[index] : NULL;
  job->until_solved = random_chance(random, 0.2);
  const uint32_t magnitudes = random_chance(random, 0.5) ? 64 : 4;
  for (size_t i = 0; i < PROBLEMS; i++)
    bench->cutoffs[index][i] = random_next(random) >> random_below(random, magnitudes);
}

START_TEST(work_units_hold_every_run_once) {
  Random random = random_new(3);
  g_autoptr(Bench) bench = bench_new(&random);
  for (int trial = 0; trial < 300; trial++) {
    size_t runs = 0;
    for (size_t i = 0; i < JOBS; i++) {
      vary_job(bench, i, &random);
      runs += bench->jobs[i].problem_count * bench->jobs[i].runs;
    }
    memset(bench->results, 0, sizeof bench->results);
    g_auto(Partitioner) partitioner =
        partitioner_new(bench->jobs, JOBS, 1U << random_below(&random, 12));
    bool sound = true;
    while (partitioner.runs_left > 0 && sound) {
      Job *whole = NULL;
      const Job part = partitioner_next(&partitioner, &whole);
      const size_t problem = (size_t)(part.problems - bench->problems);
      const size_t first = problem * whole->runs + part.first_run;
      sound = part.results == whole->results + first && part.problem_count * part.runs > 0 &&
              problem + part.problem_count <= whole->problem_count &&
              part.first_run + part.runs <= whole->runs &&
              (part.values == NULL || part.runs > 1 || whole->runs == 1) &&
              (!part.until_solved || first == 0 || part.results[-1].finished);
      for (size_t i = 0; sound && i < part.problem_count * part.runs; i++, runs--) {
        sound = !part.results[i].finished;
        part.results[i].finished = true;
      }
    }
    ck_assert_msg(sound && runs == 0, "trial %d", trial);
  }
}
END_TEST

START_TEST(the_longest_runs_go_first_and_in_the_least_company) {
  Random random = random_new(4);
  g_autoptr(Bench) bench = bench_new(&random);
  for (size_t job = 0; job < JOBS; job++)
    for (size_t i = 0; i < PROBLEMS; i++)
      bench->cutoffs[job][job % 2 ? i : PROBLEMS - 1 - i] = 1000 * (i + 1) * (i + 1) + job;
  g_auto(Partitioner) partitioner = partitioner_new(bench->jobs, JOBS, 1024);
  uint64_t before = UINT64_MAX;
  while (partitioner.runs_left > 0) {
    Job *whole = NULL;
    const Job part = partitioner_next(&partitioner, &whole);
    const uint64_t longest = MAX(part.cutoffs[0], part.cutoffs[part.problem_count - 1]);
    ck_assert_uint_le(longest, before);
    // A thread's share is 8 runs of average length, 3 of the longest, or hundreds of the shortest.
    const size_t runs = part.problem_count * part.runs;
    ck_assert(longest < 900000 || runs <= 3);
    ck_assert(longest >= 2000 || runs == RUNS);
    before = longest;
  }
}
END_TEST

static Affinity bound_to(const char *host, unsigned cores) {
  Affinity affinity = {.quota = UINT32_MAX};
  g_strlcpy(affinity.host, host, sizeof affinity.host);
  for (size_t core = 0; core < 8; core++) {
    CPU_SET(core, &affinity.offered);
    if (cores >> core & 1)
      CPU_SET(core, &affinity.cores);
  }
  return affinity;
}

START_TEST(ranks_share_the_cores_of_their_host) {
  const Affinity affinities[] = {
      bound_to("free", 0xff),    bound_to("sockets", 0x0f), bound_to("free", 0xff),
      bound_to("sockets", 0xf0), bound_to("sockets", 0x0f), bound_to("free", 0xff),
      bound_to("bound", 0x1),    bound_to("bound", 0x1),
  };
  const uint32_t expected[] = {3, 2, 3, 4, 2, 2, 1, 1};
  uint32_t threads[G_N_ELEMENTS(affinities)];
  ck_assert_uint_eq(affinity_share_cores(affinities, G_N_ELEMENTS(affinities), threads), 7);
  ck_assert_mem_eq(threads, expected, sizeof expected);

  Affinity limited = bound_to("container", 0xff);
  limited.quota = 3;
  ck_assert_uint_eq(affinity_share_cores(&limited, 1, threads), 0);
  ck_assert_uint_eq(threads[0], 3);
}
END_TEST

START_TEST(a_rank_that_cannot_work_is_named) {
  const char *const cases[][3] = {
      {"old", NULL, "rank 5 on far runs build old, but rank 0 runs new"},
      {"new", "no such path", "rank 5 on far: no such path"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    Affinity far = bound_to("far", 1);
    g_auto(Message) hello = worker_hello(cases[i][0], &far, cases[i][1]);
    hello.peer = 5;
    g_autoptr(GError) error = NULL;
    ck_assert(!worker_read_hello(&hello, "new", &far, &error));
    assert_error(error, cases[i][2]);
  }
}
END_TEST

TEST_MAIN("cluster parts", expressions_travel_exactly, a_formula_travels_to_each_rank_once,
          work_units_hold_every_run_once, the_longest_runs_go_first_and_in_the_least_company,
          ranks_share_the_cores_of_their_host, a_rank_that_cannot_work_is_named)
