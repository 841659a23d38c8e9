#include "engine/run/timed.h"

#include "base/clock.h"
#include "engine/run/batch.h"
#include "engine/run/paths.h"

#include <math.h>
#include <pthread.h>

static const double LONGEST_WAIT = 0.02;
static const double SHORTEST_WAIT = 0.0002;

typedef struct {
  clockid_t clock;
  double end; // On that clock.
  const Stop *stop;
  atomic_bool halt;
  GAsyncQueue *done;
} Watch;

static gpointer keep_watch(gpointer data) {
  Watch *watch = data;
  for (double left; (left = watch->end - clock_seconds(watch->clock)) > 0;) {
    const double wait = CLAMP(left, SHORTEST_WAIT, LONGEST_WAIT);
    if (stop_is_due(watch->stop) ||
        g_async_queue_timeout_pop(watch->done, (guint64)(wait * G_USEC_PER_SEC)) != NULL)
      break;
  }
  atomic_store(&watch->halt, true);
  return NULL;
}

void timed_run(Job *job, double seconds, const Stop *stop) {
  g_autoptr(Batch) batch = batch_new(job, 1);
  g_autoptr(GAsyncQueue) done = g_async_queue_new();
  Watch watch = {.stop = stop, .done = done};
  pthread_getcpuclockid(pthread_self(), &watch.clock);
  watch.end = seconds > 0 ? clock_seconds(watch.clock) + seconds : (double)INFINITY;
  GThread *watcher = g_thread_new("watch", keep_watch, &watch);
  batch_work(batch, paths_choose(NULL)->kernel, 1, &watch.halt);
  g_async_queue_push(done, &watch);
  g_thread_join(watcher);
  batch_finish(batch);
}
