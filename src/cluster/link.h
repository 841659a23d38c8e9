// A process's connection to the other ranks of its job. All that is MPI hides behind this.
#pragma once

#include "cluster/protocol.h"

typedef struct Link Link;

// Only the thread that opened a link may use it. No call but `close` waits for another rank, so
// one that is slow holds up nobody. Messages between two ranks arrive in order.
struct Link {
  uint32_t rank, ranks;
  const char *build; // The same text in all binaries that can work together.
  void (*send)(Link *link, Message message); // Takes over the bytes.
  // False if nothing has arrived. The caller owns the bytes, which may have zeros appended.
  bool (*receive)(Link *link, Message *message);
  // Whether a message is under way that needs calls of `receive` to move on.
  bool (*is_busy)(const Link *link);
  void (*close)(Link *link);
};

// NULL if this process is alone, or with an error if it was launched in a way that cannot work. The
// binary is linked with one of link_none.c and mpi/link.c.
Link *link_open(GError **error);

static inline void link_close(Link *link) {
  link->close(link);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Link, link_close)

// How many microseconds to sleep before the next `receive`, if the last message came at `since`.
// MPI's own ways to wait all keep a core busy.
static inline gulong link_pause(const Link *link, gint64 since) {
  enum { SHORTEST = 20, LONGEST_IF_BUSY = 200, LONGEST = 4000, SHARE_OF_SILENCE = 16 };
  const gint64 pause = (g_get_monotonic_time() - since) / SHARE_OF_SILENCE;
  const gint64 longest = link->is_busy(link) ? LONGEST_IF_BUSY : LONGEST;
  return (gulong)CLAMP(pause, SHORTEST, longest);
}

static inline Message link_await(Link *link) {
  Message message;
  for (const gint64 since = g_get_monotonic_time(); !link->receive(link, &message);)
    g_usleep(link_pause(link, since));
  return message;
}
