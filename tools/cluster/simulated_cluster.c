// Linked into flipsmith in place of MPI, this plays a cluster of $CORES cores in nodes of 64, with
// one core set aside for rank 0. With CORES=1 there is none. At the end of a discovery it prints
// what the rounds after the first population would have cost there.
//
// Rank 0 is the real code, and real work units are run, one at a time. Their CPU times, and those
// of rank 0, move the clocks of the simulated threads. Only the network is a guess.
#include "base/clock.h"
#include "cluster/work_unit.h"
#include "cluster/worker.h"
#include "discover/breed.h"
#include "engine/run/paths.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

// Seconds for a message to be noticed, and of CPU to send or receive one; bytes a second.
static const double LATENCY = 100e-6;
static const double MESSAGE_CPU = 5e-6;
static const double BANDWIDTH = 1.25e9;

enum { NODE_CORES = 64, FEWEST_CORES = 32, MOST_CORES = 1 << 16, FILLING_JOBS_PER_RANK = 8 };

typedef struct {
  FormulaCache *cache;
  uint32_t cores;
  double unpacker; // Each of these is the time at which something is next free.
  double threads[NODE_CORES];
} Node;

typedef struct {
  double time;
  Message message;
} Arrival;

typedef struct {
  double seconds; // On the simulated clock.
  double own;     // Rank 0's CPU time, as measured.
  double network; // The time that its messages are taken to cost it.
  double longest; // The sum of each batch's longest work unit.
  uint64_t candidates, sent, received;
} Costs;

typedef struct {
  Link link;
  Kernel *kernel;
  Node *nodes;         // By rank.
  GSequence *arrivals; // At rank 0, earliest first.
  double now, uplink, downlink;
  double cpu; // This thread's CPU time when it was last read.
  uint64_t batch;
  double longest; // Of the work units of that batch so far.
  Costs costs;
} Simulation;

// The wrapper of round_run() has no other way to these.
static Simulation *running;
static Costs counted;

static double lap(Simulation *simulation) {
  const double before = simulation->cpu;
  simulation->cpu = clock_seconds(CLOCK_THREAD_CPUTIME_ID);
  return simulation->cpu - before;
}

static void charge_rank_0(Simulation *simulation) {
  const double seconds = lap(simulation);
  simulation->now += seconds;
  simulation->costs.own += seconds;
}

// Takes a resource for so long, once it is free and `ready` has come. Returns when that ends.
static double occupy(double *free, double ready, double seconds) {
  return *free = fmax(*free, ready) + seconds;
}

static gint by_time(gconstpointer a, gconstpointer b, G_GNUC_UNUSED gpointer data) {
  return ((const Arrival *)a)->time < ((const Arrival *)b)->time ? -1 : 1;
}

static void answer(Simulation *simulation, uint32_t rank, double time, Message message) {
  message.peer = rank;
  const Arrival arrival = {time + LATENCY, message};
  g_sequence_insert_sorted(simulation->arrivals, g_memdup2(&arrival, sizeof arrival), by_time,
                           NULL);
}

static void count_unit(Simulation *simulation, const Message *outcome, double seconds) {
  WireReader reader = wire_reader(outcome->bytes);
  WorkUnitId id = {0};
  WIRE_GET(&reader, id);
  if (id.batch != simulation->batch) {
    simulation->batch = id.batch;
    simulation->longest = 0;
  }
  simulation->costs.longest += fmax(seconds - simulation->longest, 0);
  simulation->longest = fmax(seconds, simulation->longest);
}

static void run_unit(Simulation *simulation, const Message *message, double arrived) {
  Node *node = &simulation->nodes[message->peer];
  g_autoptr(WorkUnit) unit = work_unit_unpack(message->bytes, node->cache);
  const double unpacked = occupy(&node->unpacker, arrived, lap(simulation) + 2 * MESSAGE_CPU);
  const atomic_bool halt = false;
  const Message outcome = work_unit_run(unit, simulation->kernel, &halt);
  const double seconds = lap(simulation);
  count_unit(simulation, &outcome, seconds);
  double *thread = node->threads;
  for (uint32_t i = 1; i < node->cores; i++)
    thread = node->threads[i] < *thread ? &node->threads[i] : thread;
  answer(simulation, message->peer, occupy(thread, unpacked, seconds), outcome);
}

static void send_message(Link *link, Message message) {
  Simulation *simulation = (Simulation *)link;
  charge_rank_0(simulation);
  const double transfer = (double)message.bytes->len / BANDWIDTH;
  simulation->now += MESSAGE_CPU;
  simulation->costs.network += MESSAGE_CPU + transfer;
  simulation->costs.sent += message.bytes->len;
  const double arrived = occupy(&simulation->uplink, simulation->now, transfer) + LATENCY;
  if (message.kind == MESSAGE_WORK_UNIT)
    run_unit(simulation, &message, arrived);
  if (message.kind == MESSAGE_QUIT)
    answer(simulation, message.peer, arrived, message_new(MESSAGE_BYE, 0));
  message_clear(&message);
  lap(simulation);
}

// Rather than find nothing, this moves rank 0's clock on to the next arrival.
static bool receive_message(Link *link, Message *message) {
  Simulation *simulation = (Simulation *)link;
  charge_rank_0(simulation);
  GSequenceIter *first = g_sequence_get_begin_iter(simulation->arrivals);
  const Arrival *arrival = g_sequence_get(first);
  *message = arrival->message;
  const double transfer = (double)message->bytes->len / BANDWIDTH;
  occupy(&simulation->now, occupy(&simulation->downlink, arrival->time, transfer), MESSAGE_CPU);
  simulation->costs.network += MESSAGE_CPU + transfer;
  simulation->costs.received += message->bytes->len;
  g_sequence_remove(first);
  lap(simulation);
  return true;
}

static bool is_busy(G_GNUC_UNUSED const Link *link) {
  return false;
}

static void close_link(G_GNUC_UNUSED Link *link) {}

static Costs costs_so_far(const Discovery *discovery) {
  Costs costs = {.seconds = clock_seconds(CLOCK_PROCESS_CPUTIME_ID)};
  if (running != NULL) {
    charge_rank_0(running);
    costs = running->costs;
    costs.seconds = running->now;
  }
  costs.candidates = discovery->state.candidates;
  return costs;
}

// A node gets each formula once, which a long run does not notice but a short one would. Many
// trivial runs, in ever other work units, bring them all to every node beforehand.
static void fill_caches(const Discovery *discovery) {
  const GPtrArray *pool = discovery->pool;
  g_autofree Problem **twice = g_new(Problem *, 2 * (size_t)pool->len);
  for (guint i = 0; i < 2 * pool->len; i++)
    twice[i] = ((const Instance *)pool->pdata[i % pool->len])->problem;
  const size_t count = (size_t)FILLING_JOBS_PER_RANK * running->link.ranks;
  g_autofree Job *jobs = g_new(Job, count);
  g_autofree RunResult *results = g_new(RunResult, count * pool->len);
  Random random = random_new(1);
  for (size_t i = 0; i < count; i++)
    jobs[i] = (Job){discovery_best(discovery)->expr,
                    twice + random_below(&random, pool->len),
                    pool->len,
                    .runs = 1,
                    .cutoff = 1,
                    .results = results + i * pool->len};
  search_run(discovery->evaluator.search, jobs, count, NULL);
}

// The linker's --wrap sends the command's calls here, and gives the real function its other name.
bool real_round(Discovery *discovery, gint64 deadline) __asm__("__real_round_run");
bool counted_round(Discovery *discovery, gint64 deadline) __asm__("__wrap_round_run");

bool counted_round(Discovery *discovery, gint64 deadline) {
  if (breed_is_filling(discovery))
    return real_round(discovery, deadline);
  if (running != NULL && counted.sent == 0)
    fill_caches(discovery);
  const Costs before = costs_so_far(discovery);
  const bool done = real_round(discovery, deadline);
  const Costs after = costs_so_far(discovery);
  counted.seconds += after.seconds - before.seconds;
  counted.own += after.own - before.own;
  counted.network += after.network - before.network;
  counted.longest += after.longest - before.longest;
  counted.candidates += after.candidates - before.candidates;
  counted.sent += after.sent - before.sent;
  counted.received += after.received - before.received;
  return done;
}

static void print_costs(void) {
  (void)fprintf(stderr, "costs: %f %f %f %f %" PRIu64 " %" PRIu64 " %" PRIu64 "\n", counted.seconds,
                counted.own, counted.network, counted.longest, counted.candidates, counted.sent,
                counted.received);
}

static uint32_t count_cores(void) {
  guint64 cores = 0;
  const char *text = g_getenv("CORES");
  if (text == NULL || !g_ascii_string_to_unsigned(text, 10, 1, MOST_CORES, &cores, NULL) ||
      (cores > 1 && cores < FEWEST_CORES))
    g_error("CORES must be 1, or from %d to %d", FEWEST_CORES, MOST_CORES);
  return (uint32_t)cores;
}

static void keep_to_one_core(void) {
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET((size_t)sched_getcpu(), &one);
  sched_setaffinity(0, sizeof one, &one);
}

Link *link_open(G_GNUC_UNUSED GError **error) {
  // With one core and so many others, rank 0 keeps no thread for search.
  keep_to_one_core();
  (void)atexit(print_costs);
  const uint32_t total = count_cores();
  if (total == 1)
    return NULL;
  const uint32_t ranks = 1 + (total + NODE_CORES - 1) / NODE_CORES;
  Simulation *simulation = running = g_new(Simulation, 1);
  *simulation = (Simulation){{0, ranks, "", send_message, receive_message, is_busy, close_link},
                             paths_choose(NULL)->kernel,
                             .nodes = g_new0(Node, ranks),
                             .arrivals = g_sequence_new(g_free)};
  for (uint32_t rank = 1, left = total - 1; rank < ranks; rank++) {
    Node *node = &simulation->nodes[rank];
    node->cache = formula_cache_new();
    node->cores = left / (ranks - rank);
    left -= node->cores;
    Affinity affinity = {.quota = UINT32_MAX};
    g_snprintf(affinity.host, sizeof affinity.host, "simulated %u", rank);
    for (size_t core = 0; core < node->cores; core++)
      CPU_SET(core, &affinity.cores);
    answer(simulation, rank, 0, worker_hello("", &affinity, NULL));
  }
  return &simulation->link;
}
