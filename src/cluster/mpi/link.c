// The link over MPI, and the only file that needs it. An error in MPI ends the whole job.
#include "cluster/link.h"

#include "base/error.h"

#include <mpi.h>

// Messages travel as whole words, as MPI counts in int and a formula may exceed 2 GB.
enum { WORD = sizeof(uint64_t) };

typedef struct {
  Message message;
  MPI_Request request;
} Transfer;

typedef struct {
  Link link;
  GQueue outgoing, incoming; // Of Transfer, oldest first.
  char *build;
} MpiLink;

static bool has_ended(Transfer *transfer) {
  int ended = 0;
  MPI_Test(&transfer->request, &ended, MPI_STATUS_IGNORE);
  return ended;
}

static void transfer_free(Transfer *transfer) {
  message_clear(&transfer->message);
  g_free(transfer);
}

// NOLINTBEGIN(clang-analyzer-optin.mpi.MPI-Checker): it knows of MPI_Wait(), but not of MPI_Test().
static void send_message(Link *link, Message message) {
  while (message.bytes->len % WORD != 0)
    g_string_append_c(message.bytes, '\0');
  Transfer *transfer = g_new(Transfer, 1);
  transfer->message = message;
  MPI_Isend(message.bytes->str, (int)(message.bytes->len / WORD), MPI_UINT64_T, (int)message.peer,
            (int)message.kind, MPI_COMM_WORLD, &transfer->request);
  g_queue_push_tail(&((MpiLink *)link)->outgoing, transfer);
}

// Stops at the first that has not ended, and moves that to the back, so that a call costs little
// however many are under way.
static void forget_sent(GQueue *outgoing) {
  while (!g_queue_is_empty(outgoing)) {
    Transfer *transfer = g_queue_pop_head(outgoing);
    if (!has_ended(transfer)) {
      g_queue_push_tail(outgoing, transfer);
      return;
    }
    transfer_free(transfer);
  }
}

static bool accept_message(GQueue *incoming) {
  int found = 0;
  MPI_Message handle;
  MPI_Status status;
  MPI_Improbe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, &handle, &status);
  if (!found)
    return false;
  int words = 0;
  MPI_Get_count(&status, MPI_UINT64_T, &words);
  Transfer *transfer = g_new(Transfer, 1);
  transfer->message = message_new((MessageKind)status.MPI_TAG, (uint32_t)status.MPI_SOURCE);
  GString *bytes = g_string_set_size(transfer->message.bytes, (size_t)words * WORD);
  MPI_Imrecv(bytes->str, words, MPI_UINT64_T, &handle, &transfer->request);
  g_queue_push_tail(incoming, transfer);
  return true;
}

// NOLINTEND(clang-analyzer-optin.mpi.MPI-Checker)

// A short message may be complete before a long one that the same rank sent earlier.
static bool is_next_from_its_rank(const GList *item) {
  const uint32_t peer = ((const Transfer *)item->data)->message.peer;
  while ((item = item->prev) != NULL)
    if (((const Transfer *)item->data)->message.peer == peer)
      return false;
  return true;
}

static bool take_arrived(GQueue *incoming, Message *message) {
  for (GList *item = incoming->head; item != NULL; item = item->next) {
    Transfer *transfer = item->data;
    if (is_next_from_its_rank(item) && has_ended(transfer)) {
      *message = transfer->message;
      g_free(transfer);
      g_queue_delete_link(incoming, item);
      return true;
    }
  }
  return false;
}

// A probe that finds nothing goes on to fetch what has arrived, so a second may find that.
static bool receive_message(Link *link, Message *message) {
  MpiLink *mpi = (MpiLink *)link;
  forget_sent(&mpi->outgoing);
  if (!accept_message(&mpi->incoming))
    accept_message(&mpi->incoming);
  return take_arrived(&mpi->incoming, message);
}

static bool is_busy(const Link *link) {
  const MpiLink *mpi = (const MpiLink *)link;
  return mpi->outgoing.length + mpi->incoming.length > 0;
}

static void close_link(Link *link) {
  MpiLink *mpi = (MpiLink *)link;
  for (const gint64 since = g_get_monotonic_time(); mpi->outgoing.length > 0;) {
    g_usleep(link_pause(link, since));
    forget_sent(&mpi->outgoing);
  }
  MPI_Finalize();
  g_free(mpi->build);
  g_free(mpi);
}

// With no launcher, MPI_Init() would start a daemon and open ports, all for nothing.
static bool was_launched(void) {
  return g_getenv("OMPI_COMM_WORLD_SIZE") != NULL || g_getenv("PMIX_RANK") != NULL ||
         g_getenv("PMI_RANK") != NULL;
}

// A launcher that this MPI cannot talk to starts copies that each believe to be alone. The nearest
// launcher counts, as mpirun may itself run in a step of Slurm.
static bool check_company(int ranks, GError **error) {
  static const char *const names[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"};
  const char *tasks = NULL;
  for (size_t i = 0; tasks == NULL && i < G_N_ELEMENTS(names); i++)
    tasks = g_getenv(names[i]);
  return ranks > 1 || tasks == NULL || g_ascii_strtoull(tasks, NULL, 10) <= 1 ||
         error_set(
             error, ERROR_INPUT,
             "this is one of %.20s tasks, but MPI does not connect them; use srun --mpi=pmix or "
             "mpirun, or plain flipsmith for separate runs",
             tasks);
}

// After an error MPI is left unfinished, which makes the launcher end the other ranks.
Link *link_open(GError **error) {
  if (!was_launched()) {
    check_company(1, error);
    return NULL;
  }
  int level = 0;
  int rank = 0;
  int ranks = 0;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (level < MPI_THREAD_FUNNELED) {
    error_set(error, ERROR_INPUT,
              "this MPI allows no threads; build with one that grants MPI_THREAD_FUNNELED");
    return NULL;
  }
  if (!check_company(ranks, error))
    return NULL;
  MpiLink *mpi = g_new0(MpiLink, 1);
  // Machines that agree in word size and byte order lay out our structs alike.
  mpi->build = g_strdup_printf("%s-%d%s", SOURCE_DIGEST, 8 * GLIB_SIZEOF_VOID_P,
                               G_BYTE_ORDER == G_LITTLE_ENDIAN ? "le" : "be");
  mpi->link = (Link){(uint32_t)rank,  (uint32_t)ranks, mpi->build, send_message,
                     receive_message, is_busy,         close_link};
  return &mpi->link;
}
