#include "engine/run/paths.h"

#include "base/error.h"

static bool always(void) {
  return true;
}

#ifdef __x86_64__
static bool has_avx2(void) {
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
         __builtin_cpu_supports("popcnt");
}

static bool has_avx512(void) {
  return has_avx2() && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("avx512f") &&
         __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
         __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vpopcntdq");
}
#endif

const Path paths[] = {
#ifdef __x86_64__
    {"avx512", kernel_avx512, has_avx512},
    {"avx2", kernel_avx2, has_avx2},
#endif
    {"scalar", kernel_portable, always},
    {NULL, NULL, NULL}};

const Path *paths_choose(GError **error) {
  const char *wanted = g_getenv("FLIPSMITH_SIMD");
  g_autoptr(GString) usable = g_string_new(NULL);
  for (const Path *path = paths; path->name != NULL; path++) {
    if (!path->supported())
      continue;
    if (wanted == NULL || wanted[0] == '\0' || g_ascii_strcasecmp(wanted, path->name) == 0)
      return path;
    g_string_append_printf(usable, "%s%s", usable->len > 0 ? ", " : "", path->name);
  }
  g_set_error(error, FLIPSMITH_ERROR, ERROR_USAGE,
              "FLIPSMITH_SIMD is '%s', which this machine cannot run; it can run: %s", wanted,
              usable->str);
  return NULL;
}
