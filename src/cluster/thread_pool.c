#include "cluster/thread_pool.h"

#include "cluster/work_unit.h"

typedef struct {
  WorkUnit *unit;
  atomic_bool halt;
  Message outcome;
} HeldUnit;

struct ThreadPool {
  Kernel *kernel;
  GThreadPool *threads;
  GAsyncQueue *done; // Of HeldUnit.
  GHashTable *held;  // Owns all that have not been collected.
  FormulaCache *cache;
};

static void held_unit_free(gpointer data) {
  HeldUnit *item = data;
  work_unit_free(item->unit);
  message_clear(&item->outcome);
  g_free(item);
}

static void work(gpointer data, gpointer user_data) {
  HeldUnit *item = data;
  const ThreadPool *pool = user_data;
  item->outcome = work_unit_run(item->unit, pool->kernel, &item->halt);
  g_async_queue_push(pool->done, item);
}

ThreadPool *thread_pool_new(Kernel *kernel, uint32_t threads) {
  ThreadPool *pool = g_new(ThreadPool, 1);
  *pool = (ThreadPool){.kernel = kernel,
                       .threads = g_thread_pool_new(work, pool, (gint)threads, FALSE, NULL),
                       .done = g_async_queue_new(),
                       .held = g_hash_table_new_full(NULL, NULL, held_unit_free, NULL),
                       .cache = formula_cache_new()};
  return pool;
}

static void halt(ThreadPool *pool) {
  GHashTableIter next;
  g_hash_table_iter_init(&next, pool->held);
  for (gpointer item = NULL; g_hash_table_iter_next(&next, &item, NULL);)
    atomic_store(&((HeldUnit *)item)->halt, true);
}

void thread_pool_free(ThreadPool *pool) {
  halt(pool);
  g_thread_pool_free(pool->threads, TRUE, TRUE);
  g_async_queue_unref(pool->done);
  g_hash_table_unref(pool->held);
  g_ptr_array_unref(pool->cache);
  g_free(pool);
}

void thread_pool_take(ThreadPool *pool, const Message *message) {
  if (message->kind == MESSAGE_HALT) {
    halt(pool);
    return;
  }
  HeldUnit *item = g_new0(HeldUnit, 1);
  item->unit = work_unit_unpack(message->bytes, pool->cache);
  g_hash_table_add(pool->held, item);
  // If the system grants no further thread, the unit waits for one that is there.
  g_autoptr(GError) refusal = NULL;
  if (!g_thread_pool_push(pool->threads, item, &refusal) &&
      g_thread_pool_get_num_threads(pool->threads) == 0)
    g_error("%s", refusal->message);
}

bool thread_pool_collect(ThreadPool *pool, gulong timeout, Message *outcome) {
  HeldUnit *item = timeout > 0 ? g_async_queue_timeout_pop(pool->done, timeout)
                               : g_async_queue_try_pop(pool->done);
  if (item == NULL)
    return false;
  *outcome = item->outcome;
  item->outcome.bytes = NULL;
  g_hash_table_remove(pool->held, item);
  return true;
}
