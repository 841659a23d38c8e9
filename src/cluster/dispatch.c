#include "cluster/dispatch.h"

#include "cluster/partitioner.h"
#include "cluster/work_unit.h"
#include "engine/run/batch.h"

// In microseconds. After a stop, mpirun leaves only a second to save the work.
enum { REPORT_INTERVAL = 100000, LEAST_TIMEOUT = 50000, HALT_TIMEOUT = 250000 };
enum { MOST_SENDINGS = 3 };

// A work unit that has been sent.
typedef struct {
  Job part, *whole;
  uint32_t sendings;
  uint32_t rank; // Where it last went,
  gint64 sent;   // and when.
  bool delivered;
} SentUnit;

typedef struct {
  Coordinator *coordinator;
  uint64_t number;
  Partitioner *partitioner;
  GArray *units;   // In the order of the ids.
  size_t awaited;  // Work units.
  size_t finished; // Runs.
  gint64 slowest;  // The longest that a work unit took on its first sending.
} Dispatch;

static SentUnit *unit_at(const Dispatch *dispatch, uint64_t index) {
  return &g_array_index(dispatch->units, SentUnit, index);
}

static void send_unit(Dispatch *dispatch, guint index, uint32_t rank) {
  SentUnit *unit = unit_at(dispatch, index);
  unit->sendings++;
  unit->rank = rank;
  unit->sent = g_get_monotonic_time();
  coordinator_send(dispatch->coordinator, rank, (WorkUnitId){dispatch->number, index}, &unit->part);
}

static void hand_out(Dispatch *dispatch) {
  while (dispatch->partitioner->runs_left > 0) {
    uint32_t rank = coordinator_reserve_thread(dispatch->coordinator, NO_RANK);
    if (rank == NO_RANK && partitioner_has_plenty(dispatch->partitioner))
      rank = coordinator_reserve_queue(dispatch->coordinator);
    if (rank == NO_RANK)
      return;
    SentUnit unit = {0};
    unit.part = partitioner_next(dispatch->partitioner, &unit.whole);
    g_array_append_val(dispatch->units, unit);
    dispatch->awaited++;
    send_unit(dispatch, dispatch->units->len - 1, rank);
  }
}

// An overdue work unit may be on a slow node, so a thread with nothing else to do runs it too.
// Both would give the same outcome, and the first counts.
static void repeat_overdue(Dispatch *dispatch) {
  const gint64 due = g_get_monotonic_time() - MAX(2 * dispatch->slowest, LEAST_TIMEOUT);
  for (guint i = 0; i < dispatch->units->len; i++) {
    const SentUnit *unit = unit_at(dispatch, i);
    if (unit->delivered || unit->sent > due || unit->sendings == MOST_SENDINGS)
      continue;
    const uint32_t rank = coordinator_reserve_thread(dispatch->coordinator, unit->rank);
    if (rank != NO_RANK)
      send_unit(dispatch, i, rank);
  }
}

static void deliver(Dispatch *dispatch, SentUnit *unit, WireReader *outcome) {
  Job *part = &unit->part;
  work_unit_deliver(outcome, part);
  unit->whole->seconds += part->seconds;
  unit->delivered = true;
  dispatch->awaited--;
  if (unit->sendings == 1)
    dispatch->slowest = MAX(dispatch->slowest, g_get_monotonic_time() - unit->sent);
  bool solved = false;
  for (size_t i = 0; i < job_runs(part); i++) {
    dispatch->finished += part->results[i].finished;
    solved |= part->results[i].solved;
  }
  if (solved && part->until_solved)
    partitioner_skip(dispatch->partitioner, unit->whole);
}

// Returns whether there was a message.
static bool collect(Dispatch *dispatch) {
  g_auto(Message) outcome = {0};
  if (!coordinator_collect(dispatch->coordinator, &outcome))
    return false;
  WireReader reader = wire_reader(outcome.bytes);
  WorkUnitId id = {0};
  WIRE_GET(&reader, id);
  if (id.batch == dispatch->number && !unit_at(dispatch, id.unit)->delivered)
    deliver(dispatch, unit_at(dispatch, id.unit), &reader);
  return true;
}

// Ends the repeats that lost. After a stop, it gathers the runs that did finish.
static void wind_up(Dispatch *dispatch) {
  coordinator_halt(dispatch->coordinator);
  const gint64 end = g_get_monotonic_time() + HALT_TIMEOUT;
  while (dispatch->awaited > 0 && g_get_monotonic_time() < end)
    collect(dispatch);
}

bool dispatch_run(Coordinator *coordinator, uint64_t number, Job *jobs, size_t job_count,
                  const Stop *stop, SearchProgress progress, void *progress_data) {
  for (size_t i = 0; i < job_count; i++)
    batch_reset_job(&jobs[i]);
  g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(SentUnit));
  g_auto(Partitioner) partitioner =
      partitioner_new(jobs, job_count, coordinator_threads(coordinator));
  Dispatch dispatch = {coordinator, number, &partitioner, .units = units};
  gint64 reported = g_get_monotonic_time();
  while ((partitioner.runs_left > 0 || dispatch.awaited > 0) && !stop_is_due(stop)) {
    hand_out(&dispatch);
    if (!collect(&dispatch) && partitioner.runs_left == 0)
      repeat_overdue(&dispatch);
    if (progress != NULL && g_get_monotonic_time() - reported >= REPORT_INTERVAL) {
      progress((double)dispatch.finished / (double)partitioner.runs, progress_data);
      reported = g_get_monotonic_time();
    }
  }
  wind_up(&dispatch);
  return dispatch.finished == partitioner.runs;
}
