// Several machines as rank 0 sees them: all that a command needs. protocol.h says how it works.
#pragma once

#include "cluster/coordinator.h"

typedef struct Cluster Cluster;

// For rank 0. The link must outlive the cluster. Without a link there is none.
Cluster *cluster_new(Link *link);

// Dismisses the other ranks, whether or not they have worked.
void cluster_free(Cluster *cluster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cluster, cluster_free)

// Starts `threads` threads on each rank, or with 0 shares out each node's cores among its ranks.
// Fails if some rank cannot work. Once it has succeeded, further calls do nothing.
bool cluster_start(Cluster *cluster, uint32_t threads, GError **error);

// From now on the started cluster runs this search's batches.
void cluster_serve(Cluster *cluster, Search *search);

typedef struct {
  uint32_t ranks, threads;
  uint32_t unused_cores; // Those that the launcher's binding keeps from threads that need them.
  Traffic traffic;
  // Since the first batch: the time on the clock, the CPU time in search on all ranks, and the CPU
  // time of the thread of rank 0 that runs the command.
  double seconds, search_seconds, own_seconds;
} ClusterAccount;

// All zeros until the cluster has started.
ClusterAccount cluster_account(const Cluster *cluster);
