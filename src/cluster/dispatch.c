#include "cluster/dispatch.h"

#include "cluster/partitioner.h"
#include "cluster/work_unit.h"
#include "engine/run/batch.h"

// In microseconds. After a stop, mpirun leaves only a second to save the work.
enum { REPORT_INTERVAL = 100000, LEAST_PATIENCE = 50000, HALT_PATIENCE = 250000 };
enum { MOST_SENDINGS = 3 };

// A parcel that has been sent.
typedef struct {
  Job part, *whole;
  uint32_t sendings;
  uint32_t rank; // Where it last went,
  gint64 sent;   // and when.
  bool delivered;
} Receipt;

typedef struct {
  Team *team;
  uint64_t number;
  Cutter *cutter;
  GArray *receipts; // In the order of the tickets.
  size_t awaited;   // Parcels.
  size_t finished;  // Runs.
  gint64 slowest;   // The longest that a parcel took on its first sending.
} Dispatch;

static Receipt *receipt_at(const Dispatch *dispatch, uint64_t index) {
  return &g_array_index(dispatch->receipts, Receipt, index);
}

static void send_parcel(Dispatch *dispatch, guint index, uint32_t rank) {
  Receipt *receipt = receipt_at(dispatch, index);
  receipt->sendings++;
  receipt->rank = rank;
  receipt->sent = g_get_monotonic_time();
  team_send(dispatch->team, rank, (Ticket){dispatch->number, index}, &receipt->part);
}

static void hand_out(Dispatch *dispatch) {
  while (dispatch->cutter->runs_left > 0) {
    uint32_t rank = team_book_thread(dispatch->team, TEAM_NOBODY);
    if (rank == TEAM_NOBODY && cutter_has_plenty(dispatch->cutter))
      rank = team_book_queue(dispatch->team);
    if (rank == TEAM_NOBODY)
      return;
    Receipt receipt = {0};
    receipt.part = cutter_next(dispatch->cutter, &receipt.whole);
    g_array_append_val(dispatch->receipts, receipt);
    dispatch->awaited++;
    send_parcel(dispatch, dispatch->receipts->len - 1, rank);
  }
}

// A parcel that is overdue may be on a slow node, so a thread with nothing else to do runs it too.
// Both would give the same outcome, and the first counts.
static void repeat_overdue(Dispatch *dispatch) {
  const gint64 due = g_get_monotonic_time() - MAX(2 * dispatch->slowest, LEAST_PATIENCE);
  for (guint i = 0; i < dispatch->receipts->len; i++) {
    const Receipt *receipt = receipt_at(dispatch, i);
    if (receipt->delivered || receipt->sent > due || receipt->sendings == MOST_SENDINGS)
      continue;
    const uint32_t rank = team_book_thread(dispatch->team, receipt->rank);
    if (rank != TEAM_NOBODY)
      send_parcel(dispatch, i, rank);
  }
}

static void deliver(Dispatch *dispatch, Receipt *receipt, WireReader *outcome) {
  Job *part = &receipt->part;
  parcel_deliver(outcome, part);
  receipt->whole->seconds += part->seconds;
  receipt->delivered = true;
  dispatch->awaited--;
  if (receipt->sendings == 1)
    dispatch->slowest = MAX(dispatch->slowest, g_get_monotonic_time() - receipt->sent);
  bool solved = false;
  for (size_t i = 0; i < job_runs(part); i++) {
    dispatch->finished += part->results[i].finished;
    solved |= part->results[i].solved;
  }
  if (solved && part->until_solved)
    cutter_skip(dispatch->cutter, receipt->whole);
}

// Returns whether there was any mail.
static bool collect(Dispatch *dispatch) {
  g_auto(Message) outcome = {0};
  if (!team_collect(dispatch->team, &outcome))
    return false;
  WireReader reader = wire_reader(outcome.bytes);
  Ticket ticket = {0};
  WIRE_GET(&reader, ticket);
  if (ticket.batch == dispatch->number && !receipt_at(dispatch, ticket.parcel)->delivered)
    deliver(dispatch, receipt_at(dispatch, ticket.parcel), &reader);
  return true;
}

// Ends the repeats that lost. After a stop, it gathers the runs that did finish.
static void wind_up(Dispatch *dispatch) {
  team_halt(dispatch->team);
  const gint64 end = g_get_monotonic_time() + HALT_PATIENCE;
  while (dispatch->awaited > 0 && g_get_monotonic_time() < end)
    collect(dispatch);
}

bool dispatch_run(Team *team, uint64_t number, Job *jobs, size_t job_count, const Stop *stop,
                  SearchProgress progress, void *progress_data) {
  for (size_t i = 0; i < job_count; i++)
    batch_reset_job(&jobs[i]);
  g_autoptr(GArray) receipts = g_array_new(FALSE, FALSE, sizeof(Receipt));
  g_auto(Cutter) cutter = cutter_new(jobs, job_count, team_threads(team));
  Dispatch dispatch = {team, number, &cutter, .receipts = receipts};
  gint64 reported = g_get_monotonic_time();
  while ((cutter.runs_left > 0 || dispatch.awaited > 0) && !stop_is_due(stop)) {
    hand_out(&dispatch);
    if (!collect(&dispatch) && cutter.runs_left == 0)
      repeat_overdue(&dispatch);
    if (progress != NULL && g_get_monotonic_time() - reported >= REPORT_INTERVAL) {
      progress((double)dispatch.finished / (double)cutter.runs, progress_data);
      reported = g_get_monotonic_time();
    }
  }
  wind_up(&dispatch);
  return dispatch.finished == cutter.runs;
}
