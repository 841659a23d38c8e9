#include "cluster/coordinator.h"

#include "cluster/thread_pool.h"
#include "cluster/work_unit.h"
#include "engine/run/paths.h"

typedef struct {
  uint32_t threads;
  uint32_t units; // Whose outcomes are still to come.
  bool may_halt;  // Whether it has had a work unit since its last HALT.
} RankLoad;

struct Coordinator {
  Link *link;
  ThreadPool *pool; // Rank 0's own.
  SentFormulas sent;
  RankLoad *loads;
  // A rank stands here once for each idle thread, and for each free place in its queue.
  GQueue idle, places;
  uint32_t threads;
  gint64 last_message; // When a message last came or went.
  Traffic traffic;
};

static void post(Coordinator *coordinator, Message message) {
  if (message.peer == 0) {
    thread_pool_take(coordinator->pool, &message);
    message_clear(&message);
  } else {
    coordinator->traffic.sent += message.bytes->len;
    coordinator->traffic.units += message.kind == MESSAGE_WORK_UNIT;
    coordinator->link->send(coordinator->link, message);
  }
  coordinator->last_message = g_get_monotonic_time();
}

// The ranks take turns, so that a small batch is spread over the nodes.
static void list_free_threads(Coordinator *coordinator) {
  for (uint32_t thread = 0; coordinator->idle.length < coordinator->threads; thread++) {
    for (uint32_t rank = 0; rank < coordinator->link->ranks; rank++) {
      if (thread >= coordinator->loads[rank].threads)
        continue;
      g_queue_push_tail(&coordinator->idle, GUINT_TO_POINTER(rank));
      g_queue_push_tail(&coordinator->places, GUINT_TO_POINTER(rank));
    }
  }
}

Coordinator *coordinator_new(Link *link, const uint32_t *threads, GError **error) {
  const Path *path = paths_choose(error);
  if (path == NULL)
    return NULL;
  Coordinator *coordinator = g_new(Coordinator, 1);
  *coordinator = (Coordinator){.link = link,
                               .pool = thread_pool_new(path->kernel, threads[0]),
                               .sent = sent_formulas_new(link->ranks),
                               .loads = g_new0(RankLoad, link->ranks)};
  for (uint32_t rank = 0; rank < link->ranks; rank++) {
    coordinator->loads[rank].threads = threads[rank];
    coordinator->threads += threads[rank];
  }
  for (uint32_t rank = 1; rank < link->ranks; rank++) {
    const Message start = message_new(MESSAGE_START, rank);
    WIRE_PUT(start.bytes, threads[rank]);
    post(coordinator, start);
  }
  list_free_threads(coordinator);
  return coordinator;
}

void coordinator_free(Coordinator *coordinator) {
  thread_pool_free(coordinator->pool);
  sent_formulas_clear(&coordinator->sent);
  g_free(coordinator->loads);
  g_queue_clear(&coordinator->idle);
  g_queue_clear(&coordinator->places);
  g_free(coordinator);
}

uint32_t coordinator_threads(const Coordinator *coordinator) {
  return coordinator->threads;
}

Traffic coordinator_traffic(const Coordinator *coordinator) {
  Traffic traffic = coordinator->traffic;
  traffic.formulas = coordinator->sent.bytes;
  return traffic;
}

static uint32_t reserve(GQueue *ranks, uint32_t excluded) {
  for (GList *item = ranks->head; item != NULL; item = item->next) {
    const uint32_t rank = GPOINTER_TO_UINT(item->data);
    if (rank != excluded) {
      g_queue_delete_link(ranks, item);
      return rank;
    }
  }
  return NO_RANK;
}

uint32_t coordinator_reserve_thread(Coordinator *coordinator, uint32_t excluded) {
  return reserve(&coordinator->idle, excluded);
}

uint32_t coordinator_reserve_queue(Coordinator *coordinator) {
  return reserve(&coordinator->places, NO_RANK);
}

void coordinator_send(Coordinator *coordinator, uint32_t rank, WorkUnitId id, const Job *job) {
  coordinator->loads[rank].units++;
  coordinator->loads[rank].may_halt = true;
  post(coordinator, work_unit_pack(id, job, &coordinator->sent, rank));
}

void coordinator_halt(Coordinator *coordinator) {
  for (uint32_t rank = 0; rank < coordinator->link->ranks; rank++) {
    RankLoad *load = &coordinator->loads[rank];
    if (load->units > 0 && load->may_halt)
      post(coordinator, message_new(MESSAGE_HALT, rank));
    load->may_halt = false;
  }
}

bool coordinator_collect(Coordinator *coordinator, Message *outcome) {
  Link *link = coordinator->link;
  if (!thread_pool_collect(coordinator->pool, 0, outcome) && !link->receive(link, outcome) &&
      !thread_pool_collect(coordinator->pool, link_pause(link, coordinator->last_message), outcome))
    return false;
  RankLoad *load = &coordinator->loads[outcome->peer];
  const bool queued = load->units-- > load->threads;
  g_queue_push_tail(queued ? &coordinator->places : &coordinator->idle,
                    GUINT_TO_POINTER(outcome->peer));
  coordinator->traffic.received += outcome->peer > 0 ? outcome->bytes->len : 0;
  coordinator->last_message = g_get_monotonic_time();
  return true;
}
