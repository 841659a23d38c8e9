// The parts of the cluster that need no second rank: the wire, the cutter and the seats.
#include "search/samples.h"

#include "cluster/cutter.h"
#include "cluster/stock.h"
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

static Problem *ship(Ledger *ledger, uint32_t rank, GPtrArray *stock, const Problem *problem,
                     size_t *size) {
  g_autoptr(GString) bytes = g_string_new(NULL);
  ledger_put_problem(ledger, rank, bytes, problem);
  *size = bytes->len;
  WireReader reader = wire_reader(bytes);
  Problem *arrived = stock_get_problem(stock, &reader);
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
  g_autoptr(Ledger) ledger = ledger_new(3);
  for (uint32_t rank = 1; rank < 3; rank++) {
    g_autoptr(GPtrArray) stock = stock_new();
    size_t size = 0;
    formula_set_solution(formula, NULL);
    Problem *first = ship(ledger, rank, stock, problem, &size);
    const Formula *copy = problem_formula(first);
    ck_assert(copy->fingerprint == formula->fingerprint && copy->parity_clauses == 5);
    ck_assert_mem_eq(copy->starts, formula->starts, 61 * sizeof(uint32_t));
    ck_assert_mem_eq(copy->literals, formula->literals, formula->starts[60] * sizeof(Literal));
    ck_assert_mem_eq(copy->start, values, sizeof values);
    ck_assert_ptr_null(copy->solution);
    ck_assert_uint_eq(problem_formula(ship(ledger, rank, stock, empty, &size))->clauses, 0);
    ck_assert_ptr_eq(ship(ledger, rank, stock, problem, &size), first);
    ck_assert_uint_eq(size, 4);

    // The fingerprint is the same with a solution, but distances are not.
    formula_set_solution(formula, values);
    copy = problem_formula(ship(ledger, rank, stock, problem, &size));
    ck_assert_mem_eq(copy->solution, values, sizeof values);
  }
}
END_TEST

START_TEST(parcels_hold_every_run_once) {
  enum { JOBS = 4, PROBLEMS = 30, RUNS = 70 };
  Random random = random_new(3);
  g_autoptr(Expr) heuristic = heuristic_from_text("walksat");
  g_autoptr(Problem) problem = sample_problem(&random, 1, 1, 0);
  Problem *problems[PROBLEMS];
  for (size_t i = 0; i < PROBLEMS; i++)
    problems[i] = problem;
  static RunResult results[JOBS * PROBLEMS * RUNS];
  static uint8_t values[RUNS];
  for (int trial = 0; trial < 300; trial++) {
    Job jobs[JOBS];
    RunResult *end = results;
    for (Job *job = jobs; job < jobs + JOBS; job++) {
      const bool valued = random_chance(&random, 0.3);
      *job = (Job){heuristic,
                   problems,
                   valued ? 1 : random_below(&random, PROBLEMS),
                   .runs = random_below(&random, trial % 2 ? RUNS : 5),
                   .results = end,
                   .values = valued ? values : NULL};
      end += job->problem_count * job->runs;
    }
    Cutter cutter = cutter_new(jobs, JOBS, 1U << random_below(&random, 12));
    RunResult *next = results;
    while (cutter.runs_left > 0) {
      Job *whole = NULL;
      const Job part = cutter_next(&cutter, &whole);
      const size_t first = (size_t)(part.problems - problems) * whole->runs + part.first_run;
      ck_assert(part.results == next && next == whole->results + first);
      ck_assert(part.first_run + part.runs <= whole->runs && part.problem_count * part.runs > 0);
      ck_assert(part.values == NULL || part.runs > 1 || whole->runs == 1);
      next += part.problem_count * part.runs;
    }
    ck_assert_ptr_eq(next, end);
  }
}
END_TEST

static Seat seat(const char *host, unsigned cores) {
  Seat seat = {0};
  g_strlcpy(seat.host, host, sizeof seat.host);
  for (size_t core = 0; core < 8; core++) {
    CPU_SET(core, &seat.offered);
    if (cores >> core & 1)
      CPU_SET(core, &seat.cores);
  }
  return seat;
}

START_TEST(ranks_share_the_cores_of_their_host) {
  const Seat seats[] = {
      seat("free", 0xff),    seat("sockets", 0x0f), seat("free", 0xff), seat("sockets", 0xf0),
      seat("sockets", 0x0f), seat("free", 0xff),    seat("bound", 0x1), seat("bound", 0x1),
  };
  const uint32_t expected[] = {3, 2, 3, 4, 2, 2, 1, 1};
  uint32_t threads[G_N_ELEMENTS(seats)];
  ck_assert_uint_eq(seat_share_cores(seats, G_N_ELEMENTS(seats), threads), 7);
  ck_assert_mem_eq(threads, expected, sizeof expected);
}
END_TEST

START_TEST(a_rank_that_cannot_work_is_named) {
  const char *const cases[][3] = {
      {"old", NULL, "rank 5 on far runs build old, but rank 0 runs new"},
      {"new", "no such path", "rank 5 on far: no such path"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    Seat far = seat("far", 1);
    g_auto(Message) hello = worker_hello(cases[i][0], &far, cases[i][1]);
    hello.peer = 5;
    g_autoptr(GError) error = NULL;
    ck_assert(!worker_read_hello(&hello, "new", &far, &error));
    assert_error(error, cases[i][2]);
  }
}
END_TEST

TEST_MAIN("cluster parts", expressions_travel_exactly, a_formula_travels_to_each_rank_once,
          parcels_hold_every_run_once, ranks_share_the_cores_of_their_host,
          a_rank_that_cannot_work_is_named)
