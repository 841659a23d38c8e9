#include "discover/origin.h"

#include "base/error.h"
#include "base/path.h"
#include "config/text.h"
#include "discover/files.h"

#include <inttypes.h>
#include <string.h>

#define PREFIX "origin."

typedef struct {
  const char *path, *complaint;
  uint64_t fingerprint;
} Input;

enum { INPUT_COUNT = 3 };

// Of what the user wrote, not of what it expands or simplifies to, which a release may change.
static void list_inputs(const Discovery *discovery, const Library *library, Input *inputs) {
  uint64_t earlier = 0;
  for (guint i = 0; i < discovery->sources.earlier->len; i++)
    earlier = random_derive(earlier, ((const Expr *)discovery->sources.earlier->pdata[i])->hash);
  uint64_t entries = 0;
  for (size_t i = 0; i < library_count(library); i++) {
    const LibraryEntry *entry = library_entry(library, i);
    if (entry->builtin)
      continue;
    g_autofree char *text = sexp_text(entry->module->forms);
    g_autofree char *tags = g_strjoinv(" ", entry->tags);
    entries += random_derive(g_str_hash(text), g_str_hash(tags));
  }
  inputs[0] = (Input){PREFIX "grammar", "the grammar has changed",
                      g_str_hash(grammar_text(discovery->sources.grammar))};
  inputs[1] =
      (Input){PREFIX "population", "the heuristics of population.from have changed", earlier};
  inputs[2] = (Input){PREFIX "library", "the heuristics in your library have changed", entries};
}

char *origin_describe(const char *chosen, const Discovery *discovery, const Library *library) {
  GString *lines = g_string_new(NULL);
  g_string_append_printf(lines, PREFIX "chosen=%s\n", chosen);
  if (grammar_is_builtin(discovery->settings->grammar))
    g_string_append_printf(lines, PREFIX "builtin_grammar=%s\n", discovery->settings->grammar);
  Input inputs[INPUT_COUNT];
  list_inputs(discovery, library, inputs);
  for (size_t i = 0; i < INPUT_COUNT; i++)
    g_string_append_printf(lines, "%s=%" PRIu64 "\n", inputs[i].path, inputs[i].fingerprint);
  return g_string_free(lines, FALSE);
}

char *origin_saved(const CheckpointInfo *info) {
  const char *start = strstr(info->settings, "\n" PREFIX);
  return g_strdup(start != NULL ? start + 1 : "");
}

bool origin_adopt(const CheckpointInfo *info, const char *folder, Config *config, bool *new_budget,
                  GError **error) {
  Settings *settings = &config->settings;
  g_autofree char *builtin = config_text_lookup(info->settings, PREFIX "builtin_grammar");
  g_autofree char *copy = g_build_filename(folder, FILES_GRAMMAR_COPY, NULL);
  // The run may have chosen its grammar by its instances.
  const bool is_open = !g_hash_table_contains(config->places, "grammar") &&
                       g_strcmp0(builtin, CONFIG_WEIGHTED_GRAMMAR) == 0;
  if (builtin != NULL && (is_open || g_ascii_strcasecmp(builtin, settings->grammar) == 0) &&
      g_file_test(copy, G_FILE_TEST_EXISTS)) {
    g_free(settings->grammar);
    settings->grammar = path_absolute(copy);
  }
  g_autofree char *chosen = config_text_lookup(info->settings, PREFIX "chosen");
  return config_text_adopt(config, info->settings, chosen != NULL ? chosen : "", new_budget, error);
}

bool origin_check_inputs(const Client *client, const CheckpointInfo *info,
                         const Discovery *discovery, const Library *library, GError **error) {
  // An entry that the run does not use may change freely.
  if (info->inputs == sources_fingerprint(&discovery->sources))
    return true;
  Input inputs[INPUT_COUNT];
  list_inputs(discovery, library, inputs);
  for (size_t i = 0; i < INPUT_COUNT; i++) {
    g_autofree char *saved = config_text_lookup(info->settings, inputs[i].path);
    if (saved != NULL && g_ascii_strtoull(saved, NULL, 10) != inputs[i].fingerprint)
      return error_set(error, ERROR_INPUT, "%s", inputs[i].complaint);
  }
  client_tell(client, MESSAGE_WARNING,
              "the run was saved by a release with other built-in heuristics; it goes on with the "
              "present ones");
  return true;
}
