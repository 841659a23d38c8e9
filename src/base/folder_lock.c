// There are two locks. That on a hidden file counts, since NFS passes only those of regular files
// on to its server. That on the folder itself is the only one that release 0.1 takes or sees.
#include "base/folder_lock.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define LOCK_NAME ".flipsmith.lock"

struct FolderLock {
  int folder, file; // Descriptors. `file` is -1 unless it is held.
};

static bool is_held_by_another(int descriptor) {
  return flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
}

// A holder removes the file as it leaves, perhaps just after this process has opened it.
static bool was_removed(int folder, int file) {
  struct stat opened;
  struct stat named;
  if (fstatat(folder, LOCK_NAME, &named, 0) != 0)
    return errno == ENOENT;
  return fstat(file, &opened) == 0 && opened.st_ino != named.st_ino;
}

// False if another holds it. A folder that cannot be written goes without, and a write says why.
static bool lock_file(FolderLock *lock) {
  enum { MOST_ATTEMPTS = 3 };
  for (int attempt = 1;; attempt++) {
    const int file =
        openat(lock->folder, LOCK_NAME, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    if (file < 0)
      return true;
    const bool taken = is_held_by_another(file);
    // Some file systems give a file no steady number.
    if (!taken && (attempt == MOST_ATTEMPTS || !was_removed(lock->folder, file))) {
      lock->file = file;
      return true;
    }
    (void)close(file);
    if (taken)
      return false;
  }
}

FolderLock *folder_lock_take(const char *folder, GError **error) {
  FolderLock lock = {open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC), -1};
  if (lock.folder < 0) {
    error_from_errno(error, folder, "open");
    return NULL;
  }
  if (!is_held_by_another(lock.folder) && lock_file(&lock))
    return g_memdup2(&lock, sizeof lock);
  (void)close(lock.folder);
  error_set(error, ERROR_INPUT, "%s: another flipsmith is running in this folder", folder);
  return NULL;
}

void folder_lock_release(FolderLock *lock) {
  if (lock->file >= 0) {
    (void)unlinkat(lock->folder, LOCK_NAME, 0);
    (void)close(lock->file);
  }
  (void)close(lock->folder);
  g_free(lock);
}
