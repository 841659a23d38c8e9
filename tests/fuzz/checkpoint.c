#include "fuzz/fuzz.h"

#include "config/config.h"
#include "config/text.h"
#include "discover/checkpoint.h"

#include <string.h>

enum { CHECKSUM_SIZE = 64 };

static GBytes *encode(const Checkpoint *checkpoint) {
  g_autoptr(GPtrArray) pool = pool_new();
  return checkpoint_encode(&checkpoint->info, &checkpoint->state, pool);
}

static bool check(const char *bytes, size_t size) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Checkpoint) checkpoint = checkpoint_decode(FUZZ_NAME, bytes, size, &error);
  if (!fuzz_check_outcome(checkpoint != NULL, error, FUZZ_NAME))
    return false;
  g_autoptr(Config) config = config_new();
  bool new_budget = false;
  config_text_adopt(config, checkpoint->info.settings, "", &new_budget, NULL);

  g_autoptr(GBytes) saved = encode(checkpoint);
  g_autoptr(Checkpoint) again =
      checkpoint_decode("saved", g_bytes_get_data(saved, NULL), g_bytes_get_size(saved), &error);
  g_assert_no_error(error);
  g_autoptr(GBytes) saved_again = encode(again);
  g_assert(g_bytes_equal(saved, saved_again));
  return true;
}

// No mutation would get past the checksum, so a refused input is tried again with the right one.
int fuzz_checkpoint(const uint8_t *data, size_t size) {
  if (size == 0 || check((const char *)data, size))
    return 0;
  const uint8_t *line_end = memchr(data, '\n', size);
  const size_t checksum_at = line_end != NULL ? (size_t)(line_end - data) + 1 : size;
  const size_t payload_at = checksum_at + CHECKSUM_SIZE + 1;
  if (payload_at > size)
    return 0;
  g_autofree char *checksum =
      g_compute_checksum_for_data(G_CHECKSUM_SHA256, data + payload_at, size - payload_at);
  g_autofree char *mended = g_memdup2(data, size);
  memcpy(mended + checksum_at, checksum, CHECKSUM_SIZE);
  check(mended, size);
  return 0;
}
