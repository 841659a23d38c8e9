#include "fuzz/fuzz.h"

#include "base/text.h"
#include "config/config.h"
#include "config/text.h"

// The resolved config, or NULL.
static char *resolve(const char *text, GError **error) {
  g_autoptr(Config) config = config_new();
  if (!config_read_text(config, text, FUZZ_NAME, error) || !config_finish(config, error))
    return NULL;
  return config_text_yaml(&config->settings);
}

int fuzz_config(const uint8_t *data, size_t size) {
  g_autoptr(GError) error = NULL;
  g_autofree char *text = text_decode(FUZZ_NAME, data, size, &error);
  g_autofree char *resolved = text != NULL ? resolve(text, &error) : NULL;
  if (!fuzz_check_outcome(resolved != NULL, error, FUZZ_NAME))
    return 0;
  // A run can only be resumed if its config.yaml reads back as the same settings.
  g_autofree char *again = resolve(resolved, &error);
  g_assert_no_error(error);
  g_assert_cmpstr(again, ==, resolved);
  return 0;
}
