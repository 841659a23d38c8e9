#include "base/workers.h"

struct Workers {
  GFunc work;
  void *data;
  GAsyncQueue *tasks; // The struct itself, as a task, tells one thread to end.
  GPtrArray *threads;
};

static gpointer serve(gpointer data) {
  Workers *workers = data;
  for (void *task; (task = g_async_queue_pop(workers->tasks)) != workers;)
    workers->work(task, workers->data);
  return NULL;
}

Workers *workers_new(uint32_t count, GFunc work, void *data, GError **error) {
  Workers *workers = g_new(Workers, 1);
  *workers = (Workers){work, data, g_async_queue_new(), g_ptr_array_new()};
  while (workers->threads->len < count) {
    GThread *thread = g_thread_try_new("worker", serve, workers, error);
    if (thread == NULL) {
      workers_free(workers);
      return NULL;
    }
    g_ptr_array_add(workers->threads, thread);
  }
  return workers;
}

void workers_free(Workers *workers) {
  for (guint i = 0; i < workers->threads->len; i++)
    workers_push(workers, workers);
  for (guint i = 0; i < workers->threads->len; i++)
    g_thread_join(workers->threads->pdata[i]);
  g_ptr_array_unref(workers->threads);
  g_async_queue_unref(workers->tasks);
  g_free(workers);
}

void workers_push(Workers *workers, void *task) {
  g_async_queue_push(workers->tasks, task);
}
