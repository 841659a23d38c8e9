// GLib's queue over POSIX threads, linked in its place for `make check-threads`.
//
// GLib locks with bare futexes, which ThreadSanitizer cannot see, so it would take every hand-over
// for a race. These keep GLib's contracts with locks that it does see, and nothing is suppressed. A
// GLib lock that is missing here can only cause a false report, never hide a true one.
#include <dlfcn.h>
#include <glib.h>
#include <pthread.h>
#include <stdatomic.h>

struct _GAsyncQueue { // NOLINT(bugprone-reserved-identifier): the name is GLib's.
  pthread_mutex_t lock;
  pthread_cond_t filled;
  GQueue items;
};

GAsyncQueue *g_async_queue_new(void) {
  GAsyncQueue *queue = g_new0(GAsyncQueue, 1);
  pthread_mutex_init(&queue->lock, NULL);
  pthread_cond_init(&queue->filled, NULL);
  return queue;
}

void g_async_queue_unref(GAsyncQueue *queue) {
  g_queue_clear(&queue->items);
  pthread_cond_destroy(&queue->filled);
  pthread_mutex_destroy(&queue->lock);
  g_free(queue);
}

void g_async_queue_push(GAsyncQueue *queue, gpointer data) {
  pthread_mutex_lock(&queue->lock);
  g_queue_push_tail(&queue->items, data);
  pthread_cond_signal(&queue->filled);
  pthread_mutex_unlock(&queue->lock);
}

gpointer g_async_queue_timeout_pop(GAsyncQueue *queue, guint64 timeout) {
  const gint64 end = g_get_real_time() + (gint64)timeout;
  const struct timespec moment = {end / G_USEC_PER_SEC, end % G_USEC_PER_SEC * 1000};
  pthread_mutex_lock(&queue->lock);
  for (int failure = 0; queue->items.length == 0 && failure == 0;)
    failure = pthread_cond_timedwait(&queue->filled, &queue->lock, &moment);
  gpointer data = g_queue_pop_head(&queue->items);
  pthread_mutex_unlock(&queue->lock);
  return data;
}

gpointer g_async_queue_pop(GAsyncQueue *queue) {
  gpointer data = NULL;
  while (data == NULL)
    data = g_async_queue_timeout_pop(queue, G_USEC_PER_SEC);
  return data;
}

// GLib still decides who initialises. Only the release and the acquire are repeated in plain view.
gboolean(g_once_init_enter)(volatile void *location) {
  gboolean (*enter)(volatile void *) = dlsym(RTLD_NEXT, "g_once_init_enter");
  const gboolean first = enter(location);
  (void)atomic_load((volatile _Atomic gsize *)location);
  return first;
}

void(g_once_init_leave)(volatile void *location, gsize result) {
  void (*leave)(volatile void *, gsize) = dlsym(RTLD_NEXT, "g_once_init_leave");
  atomic_fetch_add((volatile _Atomic gsize *)location, 0);
  leave(location, result);
}

// Likewise GLib counts a block's references, and each owner's release comes before the clearing.
// Blocks are told apart by the low bits of their addresses.
static atomic_uint *releases_of(const void *block) {
  static atomic_uint releases[1 << 16];
  return &releases[(guintptr)block / 16 % G_N_ELEMENTS(releases)];
}

static _Thread_local GDestroyNotify pending_clear;

static void acquire_and_clear(gpointer block) {
  (void)atomic_load(releases_of(block));
  if (pending_clear != NULL)
    pending_clear(block);
}

void g_atomic_rc_box_release_full(gpointer mem_block, GDestroyNotify clear_func) {
  void (*release)(gpointer, GDestroyNotify) = dlsym(RTLD_NEXT, "g_atomic_rc_box_release_full");
  atomic_fetch_add_explicit(releases_of(mem_block), 1, memory_order_release);
  pending_clear = clear_func;
  release(mem_block, acquire_and_clear);
}
