#include "cluster/affinity.h"

#include <glib.h>
#include <stdbool.h>
#include <unistd.h>

Seat seat_of_this_process(void) {
  Seat seat = {0};
  g_strlcpy(seat.host, g_get_host_name(), sizeof seat.host);
  // The call fails on a machine with more cores than a set holds.
  if (sched_getaffinity(0, sizeof seat.cores, &seat.cores) != 0)
    for (size_t core = 0; core < MIN(g_get_num_processors(), CPU_SETSIZE); core++)
      CPU_SET(core, &seat.cores);
  if (sched_getaffinity(getppid(), sizeof seat.offered, &seat.offered) != 0)
    seat.offered = seat.cores;
  return seat;
}

// `neighbours` are the seats on one host.
static uint32_t share_host(const GPtrArray *neighbours, const Seat *seats, uint32_t *threads) {
  uint32_t unused = 0;
  for (size_t core = 0; core < CPU_SETSIZE; core++) {
    uint32_t *fewest = NULL;
    bool offered = false;
    for (guint i = 0; i < neighbours->len; i++) {
      const Seat *seat = neighbours->pdata[i];
      offered |= CPU_ISSET(core, &seat->offered);
      if (CPU_ISSET(core, &seat->cores) && (fewest == NULL || threads[seat - seats] < *fewest))
        fewest = &threads[seat - seats];
    }
    if (fewest != NULL)
      ++*fewest;
    else
      unused += offered;
  }
  return unused;
}

uint32_t seat_share_cores(const Seat *seats, size_t count, uint32_t *threads) {
  g_autoptr(GHashTable) hosts =
      g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
  for (size_t i = 0; i < count; i++) {
    if (!g_hash_table_contains(hosts, seats[i].host))
      g_hash_table_insert(hosts, (gpointer)seats[i].host, g_ptr_array_new());
    g_ptr_array_add(g_hash_table_lookup(hosts, seats[i].host), (gpointer)&seats[i]);
    threads[i] = 0;
  }
  uint32_t unused = 0;
  GHashTableIter next;
  g_hash_table_iter_init(&next, hosts);
  for (gpointer neighbours = NULL; g_hash_table_iter_next(&next, NULL, &neighbours);)
    unused += share_host(neighbours, seats, threads);
  for (size_t i = 0; i < count; i++)
    threads[i] = MAX(threads[i], 1);
  return unused;
}
