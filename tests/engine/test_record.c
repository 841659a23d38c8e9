// What a job records of its runs, against paths worked out by hand and against brute force.
#include "engine/samples.h"

#include "engine/run/gap.h"
#include "engine/run/recorder.h"
#include "engine/run/search.h"
#include "support/support.h"

#include <math.h>

enum { NONE = -1 };

#define assert_close(x, y) ck_assert_double_eq_tol(x, y, 1e-9)

static RunRecord record_path(Recording recording, Clauses clauses, const uint32_t *levels,
                             const int32_t *literals, size_t steps, size_t at_once) {
  Recorder *recorder = recorder_new(recording, &clauses, steps);
  for (size_t i = 0; i < steps; i += at_once)
    recorder_add(recorder, levels + i, literals + i, MIN(at_once, steps - i), 1);
  return recorder_finish(recorder);
}

// The visits are 0000, 1000, 1100, 1100, 0100, 0110 and 0100. From 1011 the nearest are two away,
// and nothing is three away from all of them.
START_TEST(a_path_worked_out_by_hand) {
  const uint32_t levels[] = {9, 5, 2, 2, 4, 8};
  const int32_t literals[] = {0, 2, NONE, 1, 4, 5};
  const Clauses four = {.variables = 4};
  for (size_t at_once = 1; at_once <= 6; at_once++) {
    const Recording recording = {.skip = 2, .lag = 2, .coverage = true};
    const RunRecord record = record_path(recording, four, levels, literals, 6, at_once);
    ck_assert_uint_eq(record.steps, 6);
    assert_close(record.depth, 5);
    assert_close(record.mean, 4);
    assert_close(record.lowest_share, 2 / 6.0);
    assert_close(record.variance, (4 + 4 + 0 + 16) / 4.0);
    assert_close(record.mobility, (2 + 1 + 1 + 2 + 0) / 5.0);
    assert_close(record.coverage, (4 - 2) / (4.0 * 6));
  }

  const Recording opening = {.skip = RECORD_SKIP_DESCENT, .length = 4, .lag = 4};
  const Clauses with_empty = {.variables = 4, .empty = 1};
  RunRecord record = record_path(opening, with_empty, levels, literals, 6, 5);
  assert_close(record.depth, 5.5);
  assert_close(record.mean, 3);
  assert_close(record.variance, 0);
  assert_close(record.mobility, 1);
  ck_assert_double_nan(record.coverage);

  record = record_path((Recording){.skip = 5, .lag = 7}, four, levels, literals, 6, 1);
  ck_assert(isnan(record.mean) && isnan(record.variance) && isnan(record.mobility));
}
END_TEST

START_TEST(coverage_of_a_long_run_is_that_of_its_opening) {
  const size_t steps = RECORD_COVERAGE_STEPS + 2;
  g_autofree uint32_t *levels = g_new0(uint32_t, steps);
  g_autofree int32_t *literals = g_new0(int32_t, steps);
  literals[steps - 1] = 2;
  const RunRecord record = record_path((Recording){.coverage = true}, (Clauses){.variables = 5},
                                       levels, literals, steps, 64);
  ck_assert_double_eq(record.coverage, 1 / (5.0 * RECORD_COVERAGE_STEPS));
}
END_TEST

static uint32_t nearest(uint32_t point, const uint32_t *visits, uint32_t count) {
  uint32_t least = UINT32_MAX;
  for (uint32_t t = 0; t < count; t++)
    least = MIN(least, (uint32_t)__builtin_popcount(point ^ visits[t]));
  return least;
}

// The same climb as gap_climb(), on assignments that are written out.
static uint32_t naive_gap(const uint32_t *visits, uint32_t count, uint32_t variables) {
  uint32_t point = 0;
  for (uint32_t variable = 0; variable < variables; variable++) {
    uint32_t flipped = 0;
    for (uint32_t t = 0; t < count; t++)
      flipped += (visits[t] ^ visits[0]) >> variable & 1;
    point |= (uint32_t)(2 * flipped <= count) << variable;
  }
  point ^= visits[0];
  for (uint32_t before = ~point; before != point;) {
    before = point;
    for (uint32_t variable = 0; variable < variables; variable++)
      if (nearest(point ^ 1U << variable, visits, count) > nearest(point, visits, count))
        point ^= 1U << variable;
  }
  return nearest(point, visits, count);
}

enum { VARIABLES = 12, RUNS = 21, CUTOFF = 150, LAG = 7, SKIP = 20 };

typedef struct {
  uint32_t visits[CUTOFF + 1], levels[CUTOFF + 1];
} Path;

static void run(Job job, uint32_t threads) {
  g_autoptr(Search) search = search_new(threads, NULL);
  ck_assert(search_run(search, &job, 1, NULL));
}

// A lower cutoff shows the same runs at an earlier time.
static void find_paths(Job job, Path *paths) {
  RunResult results[RUNS];
  uint8_t values[RUNS][VARIABLES];
  job.results = results;
  job.values = values[0];
  job.records = NULL;
  for (job.cutoff = 0; job.cutoff <= CUTOFF; job.cutoff++) {
    run(job, 1);
    for (uint32_t i = 0; i < job.runs; i++) {
      paths[i].levels[job.cutoff] =
          formula_count_broken(problem_formula(job.problems[0]), values[i]);
      for (uint32_t variable = 0; variable < VARIABLES; variable++)
        paths[i].visits[job.cutoff] |= (uint32_t)values[i][variable] << variable;
    }
  }
}

static RunRecord naive_record(const Path *path, uint32_t steps) {
  RunRecord record = {steps, steps > 0 ? 0 : NAN, NAN, NAN, steps >= LAG ? 0 : NAN,
                      NAN,   steps > 0 ? 0 : NAN};
  uint32_t lowest = UINT32_MAX;
  for (uint32_t t = 0; t < steps; t++) {
    record.depth += (double)path->levels[t] / steps;
    lowest = MIN(lowest, path->levels[t]);
  }
  for (uint32_t t = 0; t < steps; t++)
    record.lowest_share += (double)(path->levels[t] == lowest) / steps;
  if (steps >= SKIP + 2)
    record.mean = record.variance = 0;
  for (uint32_t t = SKIP; t < steps; t++)
    record.mean += (double)path->levels[t] / (steps - SKIP);
  for (uint32_t t = SKIP; t < steps; t++)
    record.variance += pow(path->levels[t] - record.mean, 2) / (steps - SKIP);
  for (uint32_t t = LAG; t <= steps; t++)
    record.mobility +=
        __builtin_popcount(path->visits[t] ^ path->visits[t - LAG]) / (steps - LAG + 1.0);
  if (steps > 0)
    record.coverage =
        (VARIABLES - naive_gap(path->visits, steps + 1, VARIABLES)) / ((double)VARIABLES * steps);
  return record;
}

static bool alike(double x, double y) {
  return isnan(x) ? isnan(y) : fabs(x - y) < 1e-9;
}

// Returns how many runs ended early.
static uint32_t check_records(Problem *problem, const char *text, uint32_t runs, uint32_t target) {
  g_autoptr(Expr) heuristic = heuristic_from_text(text);
  RunResult results[RUNS];
  RunRecord records[RUNS];
  uint8_t values[RUNS][VARIABLES];
  const Job job = {heuristic,
                   &problem,
                   1,
                   .runs = runs,
                   .cutoff = CUTOFF,
                   .target = target,
                   .results = results,
                   .values = values[0],
                   .records = records,
                   .recording = {.skip = SKIP, .lag = LAG, .coverage = true}};
  Path paths[RUNS] = {0};
  find_paths(job, paths);
  uint32_t early = 0;
  for (uint32_t variant = 0; variant < 3; variant++) {
    g_setenv("FLIPSMITH_SIMD", (const char *[]){"scalar", "avx2", "avx512"}[variant], TRUE);
    if (search_simd_name(NULL) == NULL)
      continue;
    run(job, variant + 1);
    for (uint32_t i = 0; i < runs; i++) {
      const RunRecord want = naive_record(&paths[i], (uint32_t)results[i].flips);
      const RunRecord got = records[i];
      ck_assert_msg(got.steps == want.steps && alike(got.depth, want.depth) &&
                        alike(got.mean, want.mean) && alike(got.variance, want.variance) &&
                        alike(got.mobility, want.mobility) && alike(got.coverage, want.coverage) &&
                        alike(got.lowest_share, want.lowest_share),
                    "%s, run %u, path %u", text, i, variant);
      early += variant == 0 && got.steps < CUTOFF;
    }
  }
  g_unsetenv("FLIPSMITH_SIMD");
  return early;
}

// Parity clauses need the list layout, and so does a single run with values.
START_TEST(records_are_those_of_the_runs_in_both_layouts_and_all_kernels) {
  Random random = random_new(3);
  g_autoptr(Problem) plain = sample_problem(&random, VARIABLES, 60, 5);
  g_autoptr(Problem) mixed = sample_mixed_problem(&random, VARIABLES, 60, 5, 3);
  uint32_t early = 0;
  for (uint32_t target = 0; target <= 4; target += 2) {
    early += check_records(plain, "(If (rand 0.1) Nothing (walksat 0.9))", RUNS, target);
    early += check_records(mixed, "(If (rand 0.5) Nothing random-walk)", RUNS, target);
  }
  ck_assert(early > RUNS && early < 5 * RUNS);
  check_records(plain, "saps", 1, 0);
}
END_TEST

START_TEST(the_climb_comes_close_to_the_true_gap) {
  Random random = random_new(1);
  g_autoptr(Problem) problem = sample_problem(&random, VARIABLES, 120, 0);
  g_autoptr(Expr) heuristic = heuristic_from_text("walksat");
  Path paths[RUNS] = {0};
  find_paths((Job){heuristic, &problem, 1, .runs = RUNS}, paths);
  uint32_t shortfall = 0;
  uint32_t total = 0;
  for (const Path *path = paths; path < paths + RUNS; path++) {
    uint32_t trail[CUTOFF];
    for (uint32_t t = 0; t < CUTOFF; t++)
      trail[t] = (uint32_t)__builtin_ctz((path->visits[t] ^ path->visits[t + 1]) | 1 << VARIABLES);
    for (uint32_t steps = 1; steps <= CUTOFF; steps *= 5) {
      uint32_t gap = 0;
      for (uint32_t point = 0; point < 1 << VARIABLES; point++)
        gap = MAX(gap, nearest(point, path->visits, steps + 1));
      const uint32_t found = gap_climb(trail, steps, VARIABLES);
      ck_assert(found <= gap && found + 2 >= gap && (steps > 1 || found == gap));
      shortfall += gap - found;
      total += gap;
    }
  }
  ck_assert_uint_le(10 * shortfall, total);
}
END_TEST

TEST_MAIN("record", a_path_worked_out_by_hand, coverage_of_a_long_run_is_that_of_its_opening,
          records_are_those_of_the_runs_in_both_layouts_and_all_kernels,
          the_climb_comes_close_to_the_true_gap)
