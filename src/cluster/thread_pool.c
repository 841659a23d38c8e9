#include "cluster/thread_pool.h"

#include "cluster/work_unit.h"

typedef struct {
  Parcel *parcel;
  atomic_bool halt;
  Message outcome;
} Errand;

struct Crew {
  Kernel *kernel;
  GThreadPool *pool;
  GAsyncQueue *done;   // Of Errand.
  GHashTable *errands; // Owns all that have not been collected.
  GPtrArray *stock;
};

static void errand_free(gpointer data) {
  Errand *errand = data;
  parcel_free(errand->parcel);
  message_clear(&errand->outcome);
  g_free(errand);
}

static void work(gpointer data, gpointer user_data) {
  Errand *errand = data;
  const Crew *crew = user_data;
  errand->outcome = parcel_run(errand->parcel, crew->kernel, &errand->halt);
  g_async_queue_push(crew->done, errand);
}

Crew *crew_new(Kernel *kernel, uint32_t threads) {
  Crew *crew = g_new(Crew, 1);
  *crew = (Crew){.kernel = kernel,
                 .pool = g_thread_pool_new(work, crew, (gint)threads, FALSE, NULL),
                 .done = g_async_queue_new(),
                 .errands = g_hash_table_new_full(NULL, NULL, errand_free, NULL),
                 .stock = stock_new()};
  return crew;
}

static void halt(Crew *crew) {
  GHashTableIter errands;
  g_hash_table_iter_init(&errands, crew->errands);
  for (gpointer errand = NULL; g_hash_table_iter_next(&errands, &errand, NULL);)
    atomic_store(&((Errand *)errand)->halt, true);
}

void crew_free(Crew *crew) {
  halt(crew);
  g_thread_pool_free(crew->pool, TRUE, TRUE);
  g_async_queue_unref(crew->done);
  g_hash_table_unref(crew->errands);
  g_ptr_array_unref(crew->stock);
  g_free(crew);
}

void crew_take(Crew *crew, const Message *message) {
  if (message->kind == MESSAGE_HALT) {
    halt(crew);
    return;
  }
  Errand *errand = g_new0(Errand, 1);
  errand->parcel = parcel_unpack(message->bytes, crew->stock);
  g_hash_table_add(crew->errands, errand);
  // If the system grants no further thread, the errand waits for one that is there.
  g_autoptr(GError) refusal = NULL;
  if (!g_thread_pool_push(crew->pool, errand, &refusal) &&
      g_thread_pool_get_num_threads(crew->pool) == 0)
    g_error("%s", refusal->message);
}

bool crew_collect(Crew *crew, gulong patience, Message *outcome) {
  Errand *errand = patience > 0 ? g_async_queue_timeout_pop(crew->done, patience)
                                : g_async_queue_try_pop(crew->done);
  if (errand == NULL)
    return false;
  *outcome = errand->outcome;
  errand->outcome.bytes = NULL;
  g_hash_table_remove(crew->errands, errand);
  return true;
}
