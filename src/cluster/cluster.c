#include "cluster/cluster.h"

#include "cluster/dispatch.h"
#include "cluster/worker.h"
#include "engine/run/delegate.h"

#include <time.h>

// From so many threads on, prompt answers from rank 0 are worth more than one more thread.
enum { THREADS_TO_SPARE_ONE = 32 };

struct Cluster {
  Link *link;
  Team *team; // NULL until the start.
  uint32_t unused_cores;
  uint64_t batches;
  double first_clock, first_cpu; // As the first batch began.
  double search_seconds;
};

static double seconds_on(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

Cluster *cluster_new(Link *link) {
  if (link == NULL)
    return NULL;
  Cluster *cluster = g_new0(Cluster, 1);
  cluster->link = link;
  return cluster;
}

void cluster_free(Cluster *cluster) {
  Link *link = cluster->link;
  g_clear_pointer(&cluster->team, team_free);
  for (uint32_t rank = 1; rank < link->ranks; rank++)
    link->send(link, message_new(MESSAGE_QUIT, rank));
  for (uint32_t present = link->ranks - 1; present > 0;) {
    g_auto(Message) message = link_await(link);
    present -= message.kind == MESSAGE_BYE;
  }
  g_free(cluster);
}

static bool gather_seats(Link *link, Seat *seats, GError **error) {
  seats[0] = seat_of_this_process();
  for (uint32_t heard = 1; heard < link->ranks; heard++) {
    g_auto(Message) hello = link_await(link);
    if (!worker_read_hello(&hello, link->build, &seats[hello.peer], error))
      return false;
  }
  return true;
}

bool cluster_start(Cluster *cluster, uint32_t threads, GError **error) {
  if (cluster->team != NULL)
    return true;
  Link *link = cluster->link;
  g_autofree Seat *seats = g_new(Seat, link->ranks);
  if (!gather_seats(link, seats, error))
    return false;
  g_autofree uint32_t *shares = g_new(uint32_t, link->ranks);
  const uint32_t unused = seat_share_cores(seats, link->ranks, shares);
  uint32_t total = 0;
  for (uint32_t rank = 0; rank < link->ranks; rank++) {
    if (threads == 0 || threads > shares[rank])
      cluster->unused_cores = unused;
    shares[rank] = threads > 0 ? threads : shares[rank];
    total += shares[rank];
  }
  shares[0] -= link->ranks > 1 && total >= THREADS_TO_SPARE_ONE;
  cluster->team = team_new(link, shares, error);
  return cluster->team != NULL;
}

static bool run_batch(void *data, Job *jobs, size_t job_count, const Stop *stop,
                      SearchProgress progress, void *progress_data) {
  Cluster *cluster = data;
  if (cluster->batches++ == 0) {
    cluster->first_clock = seconds_on(CLOCK_MONOTONIC);
    cluster->first_cpu = seconds_on(CLOCK_THREAD_CPUTIME_ID);
  }
  const bool complete =
      dispatch_run(cluster->team, cluster->batches, jobs, job_count, stop, progress, progress_data);
  for (size_t i = 0; i < job_count; i++)
    cluster->search_seconds += jobs[i].seconds;
  return complete;
}

// A rank that is alone does better with its own pool, which needs no parcels.
void cluster_serve(Cluster *cluster, Search *search) {
  if (cluster->link->ranks > 1)
    search_delegate(search, run_batch, cluster);
}

ClusterAccount cluster_account(const Cluster *cluster) {
  if (cluster->team == NULL)
    return (ClusterAccount){0};
  ClusterAccount account = {cluster->link->ranks, team_threads(cluster->team),
                            cluster->unused_cores, team_traffic(cluster->team),
                            .search_seconds = cluster->search_seconds};
  if (cluster->batches > 0) {
    account.seconds = seconds_on(CLOCK_MONOTONIC) - cluster->first_clock;
    account.own_seconds = seconds_on(CLOCK_THREAD_CPUTIME_ID) - cluster->first_cpu;
  }
  return account;
}
