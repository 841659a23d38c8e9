#include "cluster/affinity.h"

#include "base/cpu_quota.h"

#include <glib.h>
#include <stdbool.h>
#include <unistd.h>

Affinity affinity_of_this_process(void) {
  Affinity affinity = {.quota = cpu_quota_cores("/proc/self")};
  g_strlcpy(affinity.host, g_get_host_name(), sizeof affinity.host);
  // The call fails on a machine with more cores than a set holds.
  if (sched_getaffinity(0, sizeof affinity.cores, &affinity.cores) != 0)
    for (size_t core = 0; core < MIN(g_get_num_processors(), CPU_SETSIZE); core++)
      CPU_SET(core, &affinity.cores);
  if (sched_getaffinity(getppid(), sizeof affinity.offered, &affinity.offered) != 0)
    affinity.offered = affinity.cores;
  return affinity;
}

// `neighbours` are the affinities on one host.
static uint32_t share_host(const GPtrArray *neighbours, const Affinity *affinities,
                           uint32_t *threads) {
  uint32_t unused = 0;
  for (size_t core = 0; core < CPU_SETSIZE; core++) {
    uint32_t *fewest = NULL;
    bool offered = false;
    for (guint i = 0; i < neighbours->len; i++) {
      const Affinity *affinity = neighbours->pdata[i];
      offered |= CPU_ISSET(core, &affinity->offered);
      if (CPU_ISSET(core, &affinity->cores) &&
          (fewest == NULL || threads[affinity - affinities] < *fewest))
        fewest = &threads[affinity - affinities];
    }
    if (fewest != NULL)
      ++*fewest;
    else
      unused += offered;
  }
  return unused;
}

uint32_t affinity_share_cores(const Affinity *affinities, size_t count, uint32_t *threads) {
  g_autoptr(GHashTable) hosts =
      g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
  for (size_t i = 0; i < count; i++) {
    if (!g_hash_table_contains(hosts, affinities[i].host))
      g_hash_table_insert(hosts, (gpointer)affinities[i].host, g_ptr_array_new());
    g_ptr_array_add(g_hash_table_lookup(hosts, affinities[i].host), (gpointer)&affinities[i]);
    threads[i] = 0;
  }
  uint32_t unused = 0;
  GHashTableIter next;
  g_hash_table_iter_init(&next, hosts);
  for (gpointer neighbours = NULL; g_hash_table_iter_next(&next, NULL, &neighbours);)
    unused += share_host(neighbours, affinities, threads);
  for (size_t i = 0; i < count; i++)
    threads[i] = CLAMP(threads[i], 1, affinities[i].quota);
  return unused;
}
