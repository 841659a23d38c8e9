#include "discover/run_folder.h"

#include "base/error.h"
#include "base/file.h"
#include "base/folder_lock.h"
#include "discover/offspring.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const size_t LARGEST_CHECKPOINT = (size_t)1 << 31;

struct RunFolder {
  char *path, *log, *checkpoint, *previous;
  FolderLock *lock;
  bool created;
  bool checkpoint_is_sound; // Whether the newest is fit to become the previous one.
  uint64_t log_size;
  GChecksum *log_checksum;
};

// Hidden files aside.
static bool is_empty(const char *path) {
  g_autoptr(GDir) entries = g_dir_open(path, 0, NULL);
  for (const char *name = NULL; entries != NULL && (name = g_dir_read_name(entries)) != NULL;)
    if (name[0] != '.')
      return false;
  return true;
}

// A crash may have cut the file short, even within its first line.
static bool may_open_with(const char *path, const char *opening) {
  g_autoptr(GMappedFile) file =
      g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_mapped_file_new(path, FALSE, NULL) : NULL;
  if (file == NULL)
    return false;
  const size_t size = MIN(g_mapped_file_get_length(file), strlen(opening));
  return size == 0 || memcmp(g_mapped_file_get_contents(file), opening, size) == 0;
}

// By content, as other programs also write a log.csv or a checkpoint, which must not be replaced.
static bool holds_run(const RunFolder *folder) {
  return may_open_with(folder->log, "candidate,round,") ||
         may_open_with(folder->checkpoint, CHECKPOINT_MAGIC) ||
         may_open_with(folder->previous, CHECKPOINT_MAGIC);
}

static bool claim(RunFolder *folder, bool resume, GError **error) {
  const char *path = folder->path;
  bool existed = g_file_test(path, G_FILE_TEST_EXISTS);
  if (!file_make_folder(path, error))
    return false;
  folder->lock = folder_lock_take(path, error);
  if (folder->lock == NULL)
    return false;
  folder->created = !existed;
  bool is_run = holds_run(folder);
  if (is_run && !resume)
    return error_set(error, ERROR_INPUT,
                     "%s: already holds a run; continue it with --resume, or choose another "
                     "folder with --out",
                     path);
  if (!is_run && !is_empty(path))
    return error_set(
        error, ERROR_INPUT,
        "%s: is not empty and holds no run to resume; choose another folder with --out", path);
  file_remove_leftovers(path);
  return true;
}

RunFolder *run_folder_open(const char *path, bool resume, GError **error) {
  g_autoptr(RunFolder) folder = g_new(RunFolder, 1);
  *folder = (RunFolder){.path = g_strdup(path),
                        .log = g_build_filename(path, "log.csv", NULL),
                        .checkpoint = g_build_filename(path, "checkpoint", NULL),
                        .previous = g_build_filename(path, "checkpoint.previous", NULL),
                        .log_checksum = g_checksum_new(G_CHECKSUM_SHA256)};
  return claim(folder, resume, error) ? g_steal_pointer(&folder) : NULL;
}

void run_folder_close(RunFolder *folder) {
  g_clear_pointer(&folder->lock, folder_lock_release);
  if (folder->created)
    (void)rmdir(folder->path);
  g_free(folder->path);
  g_free(folder->log);
  g_free(folder->checkpoint);
  g_free(folder->previous);
  g_checksum_free(folder->log_checksum);
  g_free(folder);
}

// Reading a checksum closes it, so this reads a copy.
static char *checksum_so_far(const GChecksum *checksum) {
  g_autoptr(GChecksum) copy = g_checksum_copy(checksum);
  return g_strdup(g_checksum_get_string(copy));
}

static bool match_log(RunFolder *folder, const CheckpointInfo *info, GError **error) {
  g_autoptr(GMappedFile) log = g_mapped_file_new(folder->log, FALSE, error);
  if (log == NULL)
    return false;
  folder->log_size = MIN(info->log_size, g_mapped_file_get_length(log));
  g_checksum_reset(folder->log_checksum);
  g_checksum_update(folder->log_checksum, (const guchar *)g_mapped_file_get_contents(log),
                    (gssize)folder->log_size);
  g_autofree char *checksum = checksum_so_far(folder->log_checksum);
  if (strcmp(checksum, info->log_checksum) != 0)
    return error_set(error, ERROR_INPUT, "%s: changed or cut short since the checkpoint",
                     folder->log);
  return true;
}

static Checkpoint *read_checkpoint(RunFolder *folder, const char *path, GError **error) {
  g_autoptr(GString) bytes = file_read(path, LARGEST_CHECKPOINT, error);
  g_autoptr(Checkpoint) checkpoint =
      bytes != NULL ? checkpoint_decode(path, bytes->str, bytes->len, error) : NULL;
  if (checkpoint == NULL || !match_log(folder, &checkpoint->info, error))
    return NULL;
  return g_steal_pointer(&checkpoint);
}

bool run_folder_load(RunFolder *folder, Checkpoint **checkpoint, GError **damage, GError **error) {
  *checkpoint = NULL;
  if (!g_file_test(folder->checkpoint, G_FILE_TEST_EXISTS) &&
      !g_file_test(folder->previous, G_FILE_TEST_EXISTS)) {
    // Results are written after a checkpoint, so this one was deleted.
    g_autofree char *best = g_build_filename(folder->path, "best.sexp", NULL);
    return !g_file_test(best, G_FILE_TEST_EXISTS) ||
           error_set(error, ERROR_INPUT,
                     "%s: has results but no checkpoint; start from them in another folder with "
                     "--set population.from=%s",
                     folder->path, folder->path);
  }
  g_autoptr(GError) fault = NULL;
  *checkpoint = read_checkpoint(folder, folder->checkpoint, &fault);
  folder->checkpoint_is_sound = *checkpoint != NULL;
  if (*checkpoint == NULL)
    *checkpoint = read_checkpoint(folder, folder->previous, NULL);
  if (*checkpoint == NULL)
    return error_set(error, ERROR_INPUT,
                     "%s, and no earlier checkpoint is usable; its config.yaml repeats the run in "
                     "another folder, or goes on from its population with --set population.from=%s",
                     fault->message, folder->path);
  *damage = g_steal_pointer(&fault);
  return true;
}

// Whatever follows the rows that the last checkpoint counted is from rounds that are run again.
static bool write_rows(const RunFolder *folder, int descriptor, const GString *rows,
                       GError **error) {
  off_t end = (off_t)folder->log_size;
  if (ftruncate(descriptor, end) != 0 || lseek(descriptor, end, SEEK_SET) != end)
    return error_from_errno(error, folder->log, "write");
  return file_write_descriptor(descriptor, folder->log, rows->str, rows->len, error) &&
         (fsync(descriptor) == 0 || error_from_errno(error, folder->log, "write"));
}

static bool append_log(RunFolder *folder, GString *rows, GError **error) {
  if (folder->log_size == 0)
    g_string_prepend(rows, OFFSPRING_LOG_HEADER);
  int descriptor = open(folder->log, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor < 0)
    return error_from_errno(error, folder->log, "open");
  bool written = write_rows(folder, descriptor, rows, error);
  (void)close(descriptor);
  if (!written)
    return false;
  g_checksum_update(folder->log_checksum, (const guchar *)rows->str, (gssize)rows->len);
  folder->log_size += rows->len;
  g_string_truncate(rows, 0);
  return true;
}

bool run_folder_save(RunFolder *folder, CheckpointInfo info, const State *state,
                     const GPtrArray *pool, GString *rows, GError **error) {
  if (!append_log(folder, rows, error))
    return false;
  g_autofree char *checksum = checksum_so_far(folder->log_checksum);
  info.log_size = folder->log_size;
  info.log_checksum = checksum;
  g_autoptr(GBytes) bytes = checkpoint_encode(&info, state, pool);
  if (folder->checkpoint_is_sound && rename(folder->checkpoint, folder->previous) != 0)
    return error_from_errno(error, folder->previous, "write");
  folder->checkpoint_is_sound =
      file_write(folder->checkpoint, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
  return folder->checkpoint_is_sound;
}

bool run_folder_write(const RunFolder *folder, const char *name, const char *text, GError **error) {
  g_autofree char *path = g_build_filename(folder->path, name, NULL);
  g_autofree char *parent = g_path_get_dirname(path);
  if (text != NULL)
    return (strchr(name, '/') == NULL || file_make_folder(parent, error)) &&
           file_write_text(path, text, error);
  return unlink(path) == 0 || errno == ENOENT || error_from_errno(error, path, "remove");
}
