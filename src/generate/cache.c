#include "generate/cache.h"

#include "base/file.h"
#include "base/random.h"

#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

enum { MOST_BYTES = 256 << 20 };

struct Cache {
  int descriptor;    // Negative if the file cannot be written.
  GString *content;  // NULL if it could not be read.
  GHashTable *lines; // Of pointers into `content`.
};

static char *cache_folder(void) {
  const char *chosen = g_getenv("FLIPSMITH_CACHE");
  if (chosen != NULL && chosen[0] != '\0')
    return file_resolve(chosen, NULL);
  return g_build_filename(g_get_user_cache_dir(), "flipsmith", NULL);
}

static void index_lines(Cache *cache) {
  char *const end = cache->content->str + cache->content->len;
  for (char *line = cache->content->str; line < end;) {
    char *line_end = memchr(line, '\n', (size_t)(end - line));
    line_end = line_end != NULL ? line_end : end;
    *line_end = '\0';
    g_hash_table_add(cache->lines, line);
    line = line_end + 1;
  }
}

Cache *cache_open(const char *family) {
  g_autofree char *folder = cache_folder();
  g_autofree char *name = g_strdelimit(g_strconcat(family, ".verdicts", NULL), " /", '_');
  g_autofree char *path = g_build_filename(folder, name, NULL);
  file_make_folder(folder, NULL);
  Cache *cache = g_new(Cache, 1);
  cache->descriptor = open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
  cache->content = file_read(path, MOST_BYTES, NULL);
  cache->lines = g_hash_table_new(g_str_hash, g_str_equal);
  if (cache->content != NULL)
    index_lines(cache);
  return cache;
}

void cache_free(Cache *cache) {
  if (cache->descriptor >= 0)
    close(cache->descriptor);
  if (cache->content != NULL)
    g_string_free(cache->content, TRUE);
  g_hash_table_unref(cache->lines);
  g_free(cache);
}

// The line end comes first, so that a line torn by a crash cannot spoil the next.
static char *format_record(const Formula *formula, Verdict verdict) {
  return g_strdup_printf("\n%016" PRIx64 " %s %08" PRIx32, formula->fingerprint,
                         verdict == VERDICT_SATISFIABLE ? "sat" : "unsat",
                         (uint32_t)random_derive(formula->fingerprint, verdict));
}

// Lines are never parsed: only one that is exactly as it would be written counts.
Verdict cache_find(const Cache *cache, const Formula *formula) {
  for (Verdict verdict = VERDICT_SATISFIABLE; verdict <= VERDICT_UNSATISFIABLE; verdict++) {
    g_autofree char *record = format_record(formula, verdict);
    if (g_hash_table_contains(cache->lines, record + 1))
      return verdict;
  }
  return VERDICT_UNKNOWN;
}

void cache_store(const Cache *cache, const Formula *formula, Verdict verdict) {
  g_autofree char *record = format_record(formula, verdict);
  if (cache->descriptor >= 0)
    file_write_descriptor(cache->descriptor, "cache", record, strlen(record), NULL);
}
