#include "base/folder_lock.h"
#include "support/support.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

// Another machine shares only the lock on the file, and release 0.1 only that on the folder.
START_TEST(either_lock_keeps_the_other_side_out) {
  const char *const paths[] = {"run/.flipsmith.lock", "run"};
  for (size_t i = 0; i < G_N_ELEMENTS(paths); i++) {
    support_write("run/.flipsmith.lock", ""); // As a crash leaves it.
    const int other = open(paths[i], O_RDONLY | O_CLOEXEC);
    ck_assert_int_eq(flock(other, LOCK_EX), 0);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(folder_lock_take("run", &error));
    assert_error(error, "run: another flipsmith is running");
    ck_assert(g_file_test("run/.flipsmith.lock", G_FILE_TEST_EXISTS));

    ck_assert_int_eq(flock(other, LOCK_UN), 0);
    FolderLock *lock = folder_lock_take("run", NULL);
    ck_assert_ptr_nonnull(lock);
    ck_assert_int_ne(flock(other, LOCK_EX | LOCK_NB), 0);
    folder_lock_release(lock);
    ck_assert_int_eq(flock(other, LOCK_EX | LOCK_NB), 0);
    close(other);
    ck_assert_int_eq(rmdir("run"), 0);
  }
}
END_TEST

TEST_MAIN("folder lock", either_lock_keeps_the_other_side_out)
