// Keeps other processes out of a folder, also those on other machines that share it. The system
// releases the lock of a process that dies.
#pragma once

#include <glib.h>

typedef struct FolderLock FolderLock;

// Fails if the folder is locked. Some network file systems have no locks, which is no failure.
FolderLock *folder_lock_take(const char *folder, GError **error);

// Leaves nothing behind in the folder.
void folder_lock_release(FolderLock *lock);
