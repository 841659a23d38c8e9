#include "cluster/worker.h"

#include "base/error.h"
#include "cluster/thread_pool.h"
#include "cluster/wire.h"
#include "engine/run/paths.h"

Message worker_hello(const char *build, const Affinity *affinity, const char *failure) {
  const Message hello = message_new(MESSAGE_HELLO, 0);
  wire_put_text(hello.bytes, build);
  wire_put_text(hello.bytes, affinity->host);
  wire_put_text(hello.bytes, failure != NULL ? failure : "");
  WIRE_PUT(hello.bytes, *affinity);
  return hello;
}

bool worker_read_hello(const Message *hello, const char *build, Affinity *affinity,
                       GError **error) {
  WireReader reader = wire_reader(hello->bytes);
  const char *its_build = wire_get_text(&reader);
  const char *host = wire_get_text(&reader);
  if (!g_str_equal(its_build, build))
    return error_set(error, ERROR_INPUT,
                     "rank %u on %s runs build %s, but rank 0 runs %s; build flipsmith-mpi from "
                     "the same source for every node",
                     hello->peer, host, its_build, build);
  const char *failure = wire_get_text(&reader);
  if (failure[0] != '\0')
    return error_set(error, ERROR_INPUT, "rank %u on %s: %s", hello->peer, host, failure);
  WIRE_GET(&reader, *affinity);
  return true;
}

static void work(Link *link, ThreadPool *pool) {
  for (gint64 last_message = g_get_monotonic_time();;) {
    g_auto(Message) order = {0};
    const bool ordered = link->receive(link, &order);
    if (ordered && order.kind == MESSAGE_QUIT)
      return;
    if (ordered)
      thread_pool_take(pool, &order);
    Message outcome;
    const bool finished =
        thread_pool_collect(pool, ordered ? 0 : link_pause(link, last_message), &outcome);
    if (finished)
      link->send(link, outcome);
    if (ordered || finished)
      last_message = g_get_monotonic_time();
  }
}

void worker_serve(Link *link) {
  g_autoptr(GError) failure = NULL;
  const Path *path = paths_choose(&failure);
  const Affinity affinity = affinity_of_this_process();
  link->send(link, worker_hello(link->build, &affinity, path == NULL ? failure->message : NULL));

  g_auto(Message) order = link_await(link);
  if (path != NULL && order.kind == MESSAGE_START) {
    WireReader reader = wire_reader(order.bytes);
    uint32_t threads = 0;
    WIRE_GET(&reader, threads);
    g_autoptr(ThreadPool) pool = thread_pool_new(path->kernel, threads);
    work(link, pool);
  }
  link->send(link, message_new(MESSAGE_BYE, 0));
}
