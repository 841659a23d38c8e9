#include "cluster/worker.h"

#include "base/error.h"
#include "cluster/thread_pool.h"
#include "cluster/wire.h"
#include "engine/run/paths.h"

Message worker_hello(const char *build, const Seat *seat, const char *trouble) {
  const Message hello = message_new(MESSAGE_HELLO, 0);
  wire_put_text(hello.bytes, build);
  wire_put_text(hello.bytes, seat->host);
  wire_put_text(hello.bytes, trouble != NULL ? trouble : "");
  WIRE_PUT(hello.bytes, *seat);
  return hello;
}

bool worker_read_hello(const Message *hello, const char *build, Seat *seat, GError **error) {
  WireReader reader = wire_reader(hello->bytes);
  const char *its_build = wire_get_text(&reader);
  const char *host = wire_get_text(&reader);
  if (!g_str_equal(its_build, build))
    return error_set(error, ERROR_INPUT,
                     "rank %u on %s runs build %s, but rank 0 runs %s; build flipsmith-mpi from "
                     "the same source for every node",
                     hello->peer, host, its_build, build);
  const char *trouble = wire_get_text(&reader);
  if (trouble[0] != '\0')
    return error_set(error, ERROR_INPUT, "rank %u on %s: %s", hello->peer, host, trouble);
  WIRE_GET(&reader, *seat);
  return true;
}

static void work(Link *link, Crew *crew) {
  for (gint64 news = g_get_monotonic_time();;) {
    g_auto(Message) order = {0};
    const bool ordered = link->receive(link, &order);
    if (ordered && order.kind == MESSAGE_QUIT)
      return;
    if (ordered)
      crew_take(crew, &order);
    Message outcome;
    const bool finished = crew_collect(crew, ordered ? 0 : link_pause(link, news), &outcome);
    if (finished)
      link->send(link, outcome);
    if (ordered || finished)
      news = g_get_monotonic_time();
  }
}

void worker_serve(Link *link) {
  g_autoptr(GError) trouble = NULL;
  const Path *path = paths_choose(&trouble);
  const Seat seat = seat_of_this_process();
  link->send(link, worker_hello(link->build, &seat, path == NULL ? trouble->message : NULL));

  g_auto(Message) order = link_await(link);
  if (path != NULL && order.kind == MESSAGE_START) {
    WireReader reader = wire_reader(order.bytes);
    uint32_t threads = 0;
    WIRE_GET(&reader, threads);
    g_autoptr(Crew) crew = crew_new(path->kernel, threads);
    work(link, crew);
  }
  link->send(link, message_new(MESSAGE_BYE, 0));
}
