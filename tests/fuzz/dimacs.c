#include "fuzz/fuzz.h"

#include "base/file.h"
#include "dimacs/bytes.h"
#include "dimacs/instances.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static void check_formula(const Formula *formula) {
  for (uint32_t clause = 0; clause < formula->clauses; clause++)
    g_assert(formula->starts[clause] <= formula->starts[clause + 1]);
  for (uint32_t i = 0; i < formula->starts[formula->clauses]; i++)
    g_assert(formula->literals[i] / 2 < formula->variables);
  g_autofree char *text = dimacs_format(formula, NULL);
  g_autoptr(Formula) again = dimacs_read_bytes("written", text, strlen(text), NULL, NULL);
  g_assert(again != NULL && again->fingerprint == formula->fingerprint);
}

// As a PATH argument, so that archives are opened too.
static void check_as_path(const uint8_t *data, size_t size) {
  const int descriptor = memfd_create(FUZZ_NAME, MFD_CLOEXEC);
  if (!file_write_descriptor(descriptor, FUZZ_NAME, data, size, NULL))
    g_error("cannot write to memory");
  g_autofree char *path = g_strdup_printf("/dev/fd/%d", descriptor);
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  const ReadOptions options = {.ignore_header = size % 2 == 0, .warnings = warnings};
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) formulas = instances_read((const char *[]){path, NULL}, &options, &error);
  close(descriptor);
  if (fuzz_check_outcome(formulas != NULL, error, path))
    for (guint i = 0; i < formulas->len; i++)
      check_formula(formulas->pdata[i]);
}

// The fingerprint of the text after a comment line of `padding` bytes, or 0 if it is refused.
static uint64_t read_after_comment(const uint8_t *data, size_t size, size_t padding) {
  g_autofree char *text = g_malloc(padding + size);
  memset(text, ' ', padding);
  text[0] = 'c';
  text[padding - 1] = '\n';
  memcpy(text + padding, data, size);
  const ReadOptions options = {.ignore_header = true};
  g_autoptr(Formula) formula = dimacs_read_bytes(FUZZ_NAME, text, padding + size, &options, NULL);
  return formula != NULL ? formula->fingerprint : 0;
}

int fuzz_dimacs(const uint8_t *data, size_t size) {
  if (size == 0)
    return 0;
  check_as_path(data, size);
  // Where a block ends decides which words the tight loop reads, and must change nothing. Reading a
  // whole block is slow, so only some inputs are tried.
  if (size % 8 != 0)
    return 0;
  const size_t before_end = (size_t)data[size - 1] * data[size / 2] % MIN(size, 4096);
  g_assert(read_after_comment(data, size, 1024) ==
           read_after_comment(data, size, STREAM_BLOCK_SIZE - before_end));
  return 0;
}
