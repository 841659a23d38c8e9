// A whole cluster, with threads for ranks and queues for MPI. The plain thread pool is the oracle.
#include "engine/samples.h"

#include "cluster/cluster.h"
#include "cluster/worker.h"
#include "support/support.h"

enum { RANKS = 4, PROBLEMS = 7, RUNS = 45, VARIABLES = 40, STEPS = 300 };

typedef struct Rank Rank;
struct Rank {
  Link link;
  Rank *all;
  GAsyncQueue *inbox;
  GThread *thread;
  atomic_bool frozen;
};

static void send_message(Link *link, Message message) {
  GAsyncQueue *inbox = ((Rank *)link)->all[message.peer].inbox;
  message.peer = link->rank;
  g_async_queue_push(inbox, g_memdup2(&message, sizeof message));
}

static bool receive_message(Link *link, Message *message) {
  Rank *rank = (Rank *)link;
  g_autofree Message *next = rank->frozen ? NULL : g_async_queue_try_pop(rank->inbox);
  if (next != NULL)
    *message = *next;
  return next != NULL;
}

static bool never_busy(G_GNUC_UNUSED const Link *link) {
  return false;
}

static gpointer serve(gpointer link) {
  worker_serve(link);
  return NULL;
}

typedef struct {
  Rank ranks[RANKS];
  Cluster *cluster;
  Search *spread, *alone;
  Problem *problems[PROBLEMS];
} Rig;

static Rig *rig_new(uint32_t threads) {
  Rig *rig = g_new0(Rig, 1);
  for (uint32_t i = 0; i < RANKS; i++) {
    Rank *rank = &rig->ranks[i];
    rank->link = (Link){i, RANKS, "test", send_message, receive_message, .is_busy = never_busy};
    rank->all = rig->ranks;
    rank->inbox = g_async_queue_new();
    rank->thread = i > 0 ? g_thread_new("rank", serve, rank) : NULL;
  }
  rig->cluster = cluster_new(&rig->ranks[0].link);
  ck_assert(cluster_start(rig->cluster, threads, NULL));
  rig->spread = search_new(1, NULL);
  rig->alone = search_new(1, NULL);
  cluster_serve(rig->cluster, rig->spread);
  Random random = random_new(1);
  const uint8_t solution[VARIABLES] = {1, 1, 0, 1};
  for (uint32_t i = 0; i < PROBLEMS; i++) {
    rig->problems[i] = sample_mixed_problem(&random, VARIABLES, 100 + 10 * i, 0, i == 5 ? 4 : 0);
    formula_set_solution((Formula *)problem_formula(rig->problems[i]), i % 2 ? solution : NULL);
  }
  return rig;
}

static void rig_free(Rig *rig) {
  for (uint32_t i = 0; i < RANKS; i++)
    rig->ranks[i].frozen = false;
  cluster_free(rig->cluster);
  for (uint32_t i = 0; i < RANKS; i++) {
    if (i > 0)
      g_thread_join(rig->ranks[i].thread);
    ck_assert_int_eq(g_async_queue_length(rig->ranks[i].inbox), 0);
    g_async_queue_unref(rig->ranks[i].inbox);
  }
  search_free(rig->spread);
  search_free(rig->alone);
  for (size_t i = 0; i < PROBLEMS; i++)
    problem_free(rig->problems[i]);
  g_free(rig);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

enum { JOBS = 4 };

typedef struct {
  RunResult results[JOBS][PROBLEMS * RUNS];
  RunRecord records[PROBLEMS * RUNS];
  uint8_t values[2][RUNS * VARIABLES];
  uint32_t trace[STEPS + 1];
  uint64_t improvements;
} Outputs;

static void improved(void *data, uint64_t flips, uint64_t level, uint64_t before) {
  *(uint64_t *)data += random_derive(random_derive(flips, level), before);
}

// Between them, these jobs use every field but `until_solved`.
static Outputs *run_jobs(const Rig *rig, Search *search, const Expr *heuristic) {
  static const uint64_t cutoffs[PROBLEMS] = {30, 300, 1, 90, 200, 50, 70};
  static const uint64_t targets[PROBLEMS] = {0, 3, 1, 9, 0, 2, 5};
  static const uint8_t start[VARIABLES] = {0, 1, 1, 1, 0, 1};
  Outputs *outputs = g_new0(Outputs, 1);
  Job jobs[JOBS] = {
      {.problem_count = PROBLEMS,
       .runs = RUNS,
       .cutoffs = cutoffs,
       .targets = targets,
       .records = outputs->records,
       .recording = {3, 100, 5, true}},
      {.problem_count = 1, .runs = RUNS, .target = 2, .values = outputs->values[0], .start = start},
      {.problem_count = 1,
       .runs = RUNS,
       .values = outputs->values[1],
       .keeps_best = true,
       .improved = improved,
       .improved_data = &outputs->improvements},
      {.problem_count = 1, .runs = 1, .trace = outputs->trace},
  };
  for (size_t i = 0; i < JOBS; i++) {
    jobs[i].heuristic = heuristic;
    jobs[i].problems = rig->problems + i;
    jobs[i].first_run = 11;
    jobs[i].seed = 5 + i;
    jobs[i].cutoff = STEPS;
    jobs[i].results = outputs->results[i];
  }
  ck_assert(search_run(search, jobs, JOBS, NULL));
  ck_assert(jobs[0].seconds > 0);
  return outputs;
}

static bool same_result(RunResult a, RunResult b) {
  return a.flips == b.flips && a.lowest == b.lowest && a.solved == b.solved &&
         a.finished == b.finished && a.lowest_flips == b.lowest_flips && a.distance == b.distance;
}

static void check_against_one_process(const Rig *rig, const Expr *heuristic) {
  g_autofree Outputs *expected = run_jobs(rig, rig->alone, heuristic);
  g_autofree Outputs *actual = run_jobs(rig, rig->spread, heuristic);
  bool same = true;
  for (size_t job = 0; job < JOBS; job++)
    for (size_t run = 0; run < PROBLEMS * RUNS; run++)
      same &= same_result(actual->results[job][run], expected->results[job][run]);
  ck_assert(same && actual->improvements == expected->improvements);
  ck_assert_mem_eq(actual->records, expected->records, sizeof actual->records);
  ck_assert_mem_eq(actual->values, expected->values, sizeof actual->values);
  ck_assert_mem_eq(actual->trace, expected->trace, sizeof actual->trace);
}

START_TEST(ranks_give_what_one_process_gives) {
  Random random = random_new(2);
  const uint32_t threads[] = {1, 3, 20};
  for (size_t i = 0; i < G_N_ELEMENTS(threads); i++) {
    g_autoptr(Rig) rig = rig_new(threads[i]);
    g_autoptr(GPtrArray) heuristics = sample_heuristics(&random, 2, 12);
    g_ptr_array_add(heuristics, heuristic_from_text("novelty"));
    for (guint h = 0; h < heuristics->len; h++)
      check_against_one_process(rig, heuristics->pdata[h]);
    ck_assert_uint_gt(cluster_account(rig->cluster).traffic.units, 3 * RANKS);
  }
}
END_TEST

START_TEST(a_frozen_rank_stalls_nothing_and_its_late_outcomes_are_dropped) {
  g_autoptr(Rig) rig = rig_new(2);
  g_autoptr(Expr) first = heuristic_from_text("walksat");
  g_autoptr(Expr) second = heuristic_from_text("novelty");
  rig->ranks[1].frozen = rig->ranks[3].frozen = true;
  check_against_one_process(rig, first);
  ck_assert_int_gt(g_async_queue_length(rig->ranks[1].inbox), 0);
  rig->ranks[1].frozen = false;
  check_against_one_process(rig, second);
  check_against_one_process(rig, first);
}
END_TEST

START_TEST(a_stop_keeps_the_runs_that_finished) {
  g_autoptr(Rig) rig = rig_new(1);
  g_autoptr(Expr) heuristic = heuristic_from_text("walksat");
  g_autoptr(Problem) hopeless = problem_from_text(1, "1 0 -1 0");
  enum { COUNT = 64 };
  Problem *problems[COUNT];
  uint64_t cutoffs[COUNT];
  for (size_t i = 0; i < COUNT; i++) {
    problems[i] = hopeless;
    cutoffs[i] = i % 2 ? UINT64_MAX / 2 : 10;
  }
  RunResult results[COUNT];
  Job job = {heuristic, problems, COUNT, .runs = 1, .cutoffs = cutoffs, .results = results};
  // Every work unit has an endless run. A busy machine may need longer to start any.
  for (gint64 wait = 20000, finished = 0; finished == 0; wait *= 2) {
    const Stop stop = {.deadline = g_get_monotonic_time() + wait};
    ck_assert(!search_run(rig->spread, &job, 1, &stop));
    for (size_t i = 0; i < COUNT; i++) {
      ck_assert(!results[i].finished || (i % 2 == 0 && results[i].flips == 10));
      finished += results[i].finished;
    }
  }
  check_against_one_process(rig, heuristic);
}
END_TEST

START_TEST(runs_up_to_the_first_solved_one_all_finish) {
  enum { MANY = 400000 };
  g_autoptr(Rig) rig = rig_new(1);
  g_autoptr(Expr) heuristic = heuristic_from_text("walksat");
  g_autoptr(Problem) units = problem_from_text(8, "1 0 2 0 3 0 4 0 5 0 6 0 7 0 8 0");
  g_autofree RunResult *results = g_new(RunResult, MANY);
  Job job = {heuristic,           &units, 1, .runs = MANY, .cutoff = 1, .results = results,
             .until_solved = true};
  size_t first[2] = {0, 0};
  for (size_t i = 0; i < 2; i++) {
    ck_assert(!search_run(i == 0 ? rig->alone : rig->spread, &job, 1, NULL));
    for (; !results[first[i]].solved; first[i]++)
      ck_assert(results[first[i]].finished);
  }
  ck_assert_uint_eq(first[0], first[1]);
  ck_assert_uint_le(cluster_account(rig->cluster).traffic.units, 4 * RANKS);
}
END_TEST

TEST_MAIN("cluster ranks", ranks_give_what_one_process_gives,
          a_frozen_rank_stalls_nothing_and_its_late_outcomes_are_dropped,
          a_stop_keeps_the_runs_that_finished, runs_up_to_the_first_solved_one_all_finish)
