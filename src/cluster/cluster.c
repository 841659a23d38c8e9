#include "cluster/cluster.h"

#include "base/clock.h"
#include "cluster/dispatch.h"
#include "cluster/worker.h"
#include "engine/run/search.h"

// From so many threads on, prompt answers from rank 0 are worth more than one more thread.
enum { THREADS_TO_SPARE_ONE = 32 };

struct Cluster {
  Link *link;
  Coordinator *coordinator; // NULL until the start.
  uint32_t unused_cores;
  uint64_t batches;
  double first_clock, first_cpu; // As the first batch began.
  double search_seconds;
};

Cluster *cluster_new(Link *link) {
  if (link == NULL)
    return NULL;
  Cluster *cluster = g_new0(Cluster, 1);
  cluster->link = link;
  return cluster;
}

void cluster_free(Cluster *cluster) {
  Link *link = cluster->link;
  g_clear_pointer(&cluster->coordinator, coordinator_free);
  for (uint32_t rank = 1; rank < link->ranks; rank++)
    link->send(link, message_new(MESSAGE_QUIT, rank));
  for (uint32_t present = link->ranks - 1; present > 0;) {
    g_auto(Message) message = link_await(link);
    present -= message.kind == MESSAGE_BYE;
  }
  g_free(cluster);
}

static bool gather_affinities(Link *link, Affinity *affinities, GError **error) {
  affinities[0] = affinity_of_this_process();
  for (uint32_t heard = 1; heard < link->ranks; heard++) {
    g_auto(Message) hello = link_await(link);
    if (!worker_read_hello(&hello, link->build, &affinities[hello.peer], error))
      return false;
  }
  return true;
}

bool cluster_start(Cluster *cluster, uint32_t threads, GError **error) {
  if (cluster->coordinator != NULL)
    return true;
  Link *link = cluster->link;
  g_autofree Affinity *affinities = g_new(Affinity, link->ranks);
  if (!gather_affinities(link, affinities, error))
    return false;
  g_autofree uint32_t *shares = g_new(uint32_t, link->ranks);
  const uint32_t unused = affinity_share_cores(affinities, link->ranks, shares);
  uint32_t total = 0;
  for (uint32_t rank = 0; rank < link->ranks; rank++) {
    if (threads == 0 || threads > shares[rank])
      cluster->unused_cores = unused;
    shares[rank] = threads > 0 ? threads : shares[rank];
    total += shares[rank];
  }
  shares[0] -= link->ranks > 1 && total >= THREADS_TO_SPARE_ONE;
  cluster->coordinator = coordinator_new(link, shares, error);
  return cluster->coordinator != NULL;
}

static bool run_batch(void *data, Job *jobs, size_t job_count, const Stop *stop,
                      SearchProgress progress, void *progress_data) {
  Cluster *cluster = data;
  if (cluster->batches++ == 0) {
    cluster->first_clock = clock_seconds(CLOCK_MONOTONIC);
    cluster->first_cpu = clock_seconds(CLOCK_THREAD_CPUTIME_ID);
  }
  const bool complete = dispatch_run(cluster->coordinator, cluster->batches, jobs, job_count, stop,
                                     progress, progress_data);
  for (size_t i = 0; i < job_count; i++)
    cluster->search_seconds += jobs[i].seconds;
  return complete;
}

// A rank that is alone does better with its own pool, which needs no work units.
void cluster_serve(Cluster *cluster, Search *search) {
  if (cluster->link->ranks > 1)
    search_delegate(search, run_batch, cluster, coordinator_threads(cluster->coordinator));
}

ClusterAccount cluster_account(const Cluster *cluster) {
  if (cluster->coordinator == NULL)
    return (ClusterAccount){0};
  ClusterAccount account = {cluster->link->ranks, coordinator_threads(cluster->coordinator),
                            cluster->unused_cores, coordinator_traffic(cluster->coordinator),
                            .search_seconds = cluster->search_seconds};
  if (cluster->batches > 0) {
    account.seconds = clock_seconds(CLOCK_MONOTONIC) - cluster->first_clock;
    account.own_seconds = clock_seconds(CLOCK_THREAD_CPUTIME_ID) - cluster->first_cpu;
  }
  return account;
}
