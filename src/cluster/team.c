#include "cluster/team.h"

#include "cluster/thread_pool.h"
#include "cluster/work_unit.h"
#include "engine/run/paths.h"

typedef struct {
  uint32_t threads;
  uint32_t parcels; // Whose outcomes are still to come.
  bool may_halt;    // Whether it has had a parcel since its last HALT.
} Member;

struct Team {
  Link *link;
  Crew *crew; // Rank 0's own.
  Ledger *ledger;
  Member *members;
  // A rank stands here once for each idle thread, and for each free place in its queue.
  GQueue idle, places;
  uint32_t threads;
  gint64 news; // When a message last came or went.
  Traffic traffic;
};

static void post(Team *team, Message message) {
  if (message.peer == 0) {
    crew_take(team->crew, &message);
    message_clear(&message);
  } else {
    team->traffic.sent += message.bytes->len;
    team->traffic.parcels += message.kind == MESSAGE_PARCEL;
    team->link->send(team->link, message);
  }
  team->news = g_get_monotonic_time();
}

// The ranks take turns, so that a small batch is spread over the nodes.
static void line_up(Team *team) {
  for (uint32_t thread = 0; team->idle.length < team->threads; thread++) {
    for (uint32_t rank = 0; rank < team->link->ranks; rank++) {
      if (thread >= team->members[rank].threads)
        continue;
      g_queue_push_tail(&team->idle, GUINT_TO_POINTER(rank));
      g_queue_push_tail(&team->places, GUINT_TO_POINTER(rank));
    }
  }
}

Team *team_new(Link *link, const uint32_t *threads, GError **error) {
  const Path *path = paths_choose(error);
  if (path == NULL)
    return NULL;
  Team *team = g_new(Team, 1);
  *team = (Team){.link = link,
                 .crew = crew_new(path->kernel, threads[0]),
                 .ledger = ledger_new(link->ranks),
                 .members = g_new0(Member, link->ranks)};
  for (uint32_t rank = 0; rank < link->ranks; rank++) {
    team->members[rank].threads = threads[rank];
    team->threads += threads[rank];
  }
  for (uint32_t rank = 1; rank < link->ranks; rank++) {
    const Message start = message_new(MESSAGE_START, rank);
    WIRE_PUT(start.bytes, threads[rank]);
    post(team, start);
  }
  line_up(team);
  return team;
}

void team_free(Team *team) {
  crew_free(team->crew);
  ledger_free(team->ledger);
  g_free(team->members);
  g_queue_clear(&team->idle);
  g_queue_clear(&team->places);
  g_free(team);
}

uint32_t team_threads(const Team *team) {
  return team->threads;
}

Traffic team_traffic(const Team *team) {
  Traffic traffic = team->traffic;
  traffic.formulas = ledger_formula_bytes(team->ledger);
  return traffic;
}

static uint32_t book(GQueue *ranks, uint32_t shunned) {
  for (GList *item = ranks->head; item != NULL; item = item->next) {
    const uint32_t rank = GPOINTER_TO_UINT(item->data);
    if (rank != shunned) {
      g_queue_delete_link(ranks, item);
      return rank;
    }
  }
  return TEAM_NOBODY;
}

uint32_t team_book_thread(Team *team, uint32_t shunned) {
  return book(&team->idle, shunned);
}

uint32_t team_book_queue(Team *team) {
  return book(&team->places, TEAM_NOBODY);
}

void team_send(Team *team, uint32_t rank, Ticket ticket, const Job *job) {
  team->members[rank].parcels++;
  team->members[rank].may_halt = true;
  post(team, parcel_pack(ticket, job, team->ledger, rank));
}

void team_halt(Team *team) {
  for (uint32_t rank = 0; rank < team->link->ranks; rank++) {
    Member *member = &team->members[rank];
    if (member->parcels > 0 && member->may_halt)
      post(team, message_new(MESSAGE_HALT, rank));
    member->may_halt = false;
  }
}

bool team_collect(Team *team, Message *outcome) {
  Link *link = team->link;
  if (!crew_collect(team->crew, 0, outcome) && !link->receive(link, outcome) &&
      !crew_collect(team->crew, link_pause(link, team->news), outcome))
    return false;
  Member *member = &team->members[outcome->peer];
  const bool queued = member->parcels-- > member->threads;
  g_queue_push_tail(queued ? &team->places : &team->idle, GUINT_TO_POINTER(outcome->peer));
  team->traffic.received += outcome->peer > 0 ? outcome->bytes->len : 0;
  team->news = g_get_monotonic_time();
  return true;
}
