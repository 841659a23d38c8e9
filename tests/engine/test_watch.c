// What a job can learn of its runs beyond their ends: improvements and the best assignment.
#include "engine/samples.h"

#include "engine/run/search.h"
#include "support/support.h"

enum { RUNS = 21, VARIABLES = 40, CUTOFF = 400 };

typedef struct {
  int64_t change[CUTOFF + 1]; // Of the sum of all runs' lowest levels, at each flip.
} Changes;

static void note(void *data, uint64_t flips, uint64_t level, uint64_t before) {
  ((Changes *)data)->change[flips] += (int64_t)level - before;
}

static void run(Job job) {
  g_autoptr(Search) search = search_new(1, NULL);
  ck_assert(search_run(search, &job, 1, NULL));
}

// A lower cutoff shows the same runs at an earlier time.
static void check_job(Job job) {
  RunResult results[RUNS];
  RunResult earlier[RUNS];
  uint8_t best[RUNS][VARIABLES];
  uint8_t last[RUNS][VARIABLES];
  Changes changes = {0};
  Job watched = job;
  watched.results = results;
  watched.values = best[0];
  watched.keeps_best = true;
  watched.improved = note;
  watched.improved_data = &changes;
  run(watched);

  job.results = earlier;
  job.values = last[0];
  int64_t reported = 0;
  uint32_t compared = 0;
  for (job.cutoff = 0; job.cutoff <= CUTOFF; job.cutoff++) {
    run(job);
    reported += changes.change[job.cutoff];
    int64_t sum = 0;
    for (uint32_t i = 0; i < job.runs; i++) {
      sum += earlier[i].lowest;
      if ((earlier[i].lowest == results[i].lowest) != (job.cutoff >= results[i].lowest_flips))
        ck_abort_msg("run %u reached its lowest level at another time", i);
      if (job.cutoff == results[i].lowest_flips)
        compared += memcmp(best[i], last[i], VARIABLES) == 0;
    }
    ck_assert_int_eq(reported, sum);
  }
  ck_assert_uint_eq(compared, job.runs);
}

START_TEST(improvements_and_best_assignments_are_those_of_the_runs) {
  Random random = random_new(1);
  g_autoptr(Problem) problem = sample_problem(&random, VARIABLES, 300, 5);
  g_autoptr(Expr) heuristic = heuristic_from_text("(If (rand 0.1) Nothing walksat)");
  check_job((Job){heuristic, &problem, 1, .runs = RUNS, .seed = 1, .cutoff = CUTOFF});
  check_job((Job){heuristic, &problem, 1, .runs = 1, .seed = 2, .cutoff = CUTOFF});
}
END_TEST

START_TEST(each_problem_may_have_its_own_target) {
  g_autoptr(Problem) problem = problem_from_text(2, "1 0 -1 0 2 0 -2 0 0");
  g_autoptr(Expr) heuristic = heuristic_from_text("walksat");
  RunResult results[4];
  run((Job){heuristic, (Problem *[]){problem, problem}, 2, .runs = 2, .cutoff = 9,
            .results = results, .targets = (uint64_t[]){2, 3}});
  for (size_t i = 0; i < 4; i++)
    ck_assert(results[i].solved == (i >= 2) && results[i].flips == (i >= 2 ? 0 : 9));
}
END_TEST

TEST_MAIN("watch", improvements_and_best_assignments_are_those_of_the_runs,
          each_problem_may_have_its_own_target)
