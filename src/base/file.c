#include "base/file.h"

#include "base/error.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define TEMPORARY_PREFIX ".flipsmith-"

enum { MOST_LINKS = 40 }; // As for the system.

static bool read_all(FILE *file, const char *path, size_t limit, GString *bytes, GError **error) {
  char block[16384];
  while (!feof(file)) {
    const size_t size = fread(block, 1, sizeof block, file);
    if (ferror(file))
      return error_from_errno(error, path, "read");
    if (size > limit - bytes->len)
      return error_set(error, ERROR_INPUT, "%s: the file is over the limit of %zu bytes", path,
                       limit);
    g_string_append_len(bytes, block, (gssize)size);
  }
  return true;
}

GString *file_read(const char *path, size_t limit, GError **error) {
  FILE *file = fopen(path, "rbe");
  if (file == NULL) {
    error_from_errno(error, path, "open");
    return NULL;
  }
  g_autoptr(GString) bytes = g_string_new(NULL);
  const bool complete = read_all(file, path, limit, bytes, error);
  (void)fclose(file);
  return complete ? g_steal_pointer(&bytes) : NULL;
}

bool file_write_descriptor(int descriptor, const char *name, const void *bytes, size_t size,
                           GError **error) {
  for (size_t done = 0; done < size;) {
    const ssize_t written = write(descriptor, (const char *)bytes + done, size - done);
    if (written >= 0)
      done += (size_t)written;
    else if (errno != EINTR)
      return error_from_errno(error, name, "write");
  }
  return true;
}

static bool write_and_close(int descriptor, const char *path, const void *bytes, size_t size,
                            GError **error) {
  if (descriptor < 0)
    return error_from_errno(error, path, "write");
  bool written = file_write_descriptor(descriptor, path, bytes, size, error);
  // EINVAL only says that this kind of file has nothing to synchronise.
  if (written && fsync(descriptor) != 0 && errno != EINVAL)
    written = error_from_errno(error, path, "write");
  if (close(descriptor) != 0 && written)
    written = error_from_errno(error, path, "write");
  return written;
}

// Where a write to some path goes, once its links are followed.
typedef struct {
  char *path;
  int descriptor; // Of this process, if the path is such as /dev/stdout; else -1.
  mode_t mode;    // 0 if there is no file yet.
} Destination;

static void destination_clear(Destination *destination) {
  g_free(destination->path);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Destination, destination_clear)

static int descriptor_named(const char *folder, const char *path) {
  g_autofree char *own = realpath("/proc/self/fd", NULL);
  g_autofree char *real = realpath(folder, NULL);
  g_autofree char *name = g_path_get_basename(path);
  guint64 number = 0;
  const bool is_own = own != NULL && g_strcmp0(own, real) == 0 &&
                      g_ascii_string_to_unsigned(name, 10, 0, G_MAXINT, &number, NULL);
  return is_own ? (int)number : -1;
}

// realpath() would not do: it fails on a link to a new file, and takes /dev/stdout for the file
// that the shell has opened, which must be added to and not replaced.
static bool find_destination(const char *path, Destination *destination, GError **error) {
  struct stat status = {0};
  if (stat(path, &status) != 0 && (errno != ENOENT || path[0] == '\0'))
    return error_from_errno(error, path, "write");
  if (S_ISDIR(status.st_mode))
    return error_set(error, ERROR_INPUT, "%s: cannot write: it is a folder", path);
  *destination = (Destination){g_strdup(path), -1, status.st_mode};
  for (int links = 0; links < MOST_LINKS && destination->descriptor < 0; links++) {
    g_autofree char *next = g_file_read_link(destination->path, NULL);
    if (next == NULL)
      break;
    g_autofree char *link = destination->path;
    g_autofree char *folder = g_path_get_dirname(link);
    destination->descriptor = descriptor_named(folder, link);
    destination->path = g_build_filename(g_path_is_absolute(next) ? "" : folder, next, NULL);
  }
  return true;
}

static bool is_replaced(const Destination *destination) {
  return destination->descriptor < 0 && (destination->mode == 0 || S_ISREG(destination->mode));
}

// The file is hidden, so that one left by a crash is never taken for an instance. The caller frees
// `*temporary`, even if the result is -1.
static int open_temporary(const Destination *destination, char **temporary) {
  g_autofree char *folder = g_path_get_dirname(destination->path);
  *temporary = g_build_filename(folder, TEMPORARY_PREFIX "XXXXXX", NULL);
  const int descriptor = g_mkstemp_full(*temporary, O_WRONLY | O_CLOEXEC, 0666);
  // Some file systems have no permissions, which is no reason to fail.
  if (descriptor >= 0 && destination->mode != 0)
    (void)fchmod(descriptor, destination->mode & ACCESSPERMS);
  return descriptor;
}

// A new name lasts through a loss of power only once its folder is on disk. Some folders cannot be
// read, and some file systems cannot synchronise one.
static bool sync_folder_of(const char *path, GError **error) {
  g_autofree char *folder = g_path_get_dirname(path);
  const int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0)
    return true;
  const bool synced = fsync(descriptor) == 0 ||
                      (errno != EIO && errno != ENOSPC && errno != EDQUOT) ||
                      error_from_errno(error, path, "write");
  (void)close(descriptor);
  return synced;
}

bool file_write(const char *path, const void *bytes, size_t size, GError **error) {
  g_auto(Destination) destination = {0};
  if (!find_destination(path, &destination, error))
    return false;
  if (destination.descriptor >= 0)
    return file_write_descriptor(destination.descriptor, path, bytes, size, error);
  if (!is_replaced(&destination))
    return write_and_close(open(path, O_WRONLY | O_CLOEXEC), path, bytes, size, error);

  g_autofree char *temporary = NULL;
  const int descriptor = open_temporary(&destination, &temporary);
  const bool written =
      write_and_close(descriptor, path, bytes, size, error) &&
      (rename(temporary, destination.path) == 0 || error_from_errno(error, path, "replace"));
  if (!written && descriptor >= 0)
    (void)unlink(temporary);
  return written && sync_folder_of(destination.path, error);
}

void file_remove_leftovers(const char *folder) {
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  for (const char *name = NULL; entries != NULL && (name = g_dir_read_name(entries)) != NULL;) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (g_pattern_match_simple(TEMPORARY_PREFIX "??????", name))
      (void)unlink(path);
  }
}

bool file_write_text(const char *path, const char *text, GError **error) {
  return file_write(path, text, strlen(text), error);
}

bool file_check_writable(const char *path, GError **error) {
  g_auto(Destination) destination = {0};
  if (!find_destination(path, &destination, error))
    return false;
  if (destination.descriptor < 0 && destination.mode != 0 && access(path, W_OK) != 0)
    return error_from_errno(error, path, "write");
  if (!is_replaced(&destination))
    return true;
  // Only trying shows whether the folder takes a new file.
  g_autofree char *temporary = NULL;
  const int descriptor = open_temporary(&destination, &temporary);
  if (descriptor < 0)
    return error_from_errno(error, path, "write");
  (void)close(descriptor);
  (void)unlink(temporary);
  return true;
}

bool file_would_be_replaced(const char *path) {
  g_auto(Destination) destination = {0};
  return find_destination(path, &destination, NULL) && destination.mode != 0 &&
         is_replaced(&destination);
}

// GLib loses errno while it words its own message.
GDir *file_open_folder(const char *path, const char *action, GError **error) {
  GDir *folder = g_dir_open(path, 0, NULL);
  if (folder != NULL)
    return folder;
  DIR *again = opendir(path);
  error_from_errno(error, path, action);
  if (again != NULL)
    (void)closedir(again);
  return NULL;
}

bool file_make_folder(const char *path, GError **error) {
  // Those that are missing, from the innermost outward.
  g_autoptr(GPtrArray) missing = g_ptr_array_new_with_free_func(g_free);
  char *folder = g_canonicalize_filename(path, NULL);
  for (; !g_file_test(folder, G_FILE_TEST_EXISTS); folder = g_path_get_dirname(folder))
    g_ptr_array_add(missing, folder);
  g_free(folder);
  bool made =
      g_mkdir_with_parents(path, 0777) == 0 || error_from_errno(error, path, "create the folder");
  for (guint i = 0; made && i < missing->len; i++)
    made = sync_folder_of(missing->pdata[i], error);
  return made;
}

char *file_resolve(const char *path, const char *base) {
  if (path[0] == '~' && (path[1] == '\0' || path[1] == '/'))
    return g_build_filename(g_get_home_dir(), path + 1, NULL);
  if (base == NULL || g_path_is_absolute(path))
    return g_strdup(path);
  return g_build_filename(base, path, NULL);
}
