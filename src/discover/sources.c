#include "discover/sources.h"

#include "base/error.h"
#include "base/suggest.h"
#include "lang/parse.h"
#include "lang/simplify.h"

#include <string.h>

static void named_clear(gpointer data) {
  Named *named = data;
  g_free(named->name);
  expr_unref(named->expr);
}

static GArray *named_array_new(void) {
  GArray *array = g_array_new(FALSE, FALSE, sizeof(Named));
  g_array_set_clear_func(array, named_clear);
  return array;
}

static void add_named(GArray *array, const char *name, const Expr *expr) {
  for (guint i = 0; i < array->len && name[0] != '\0'; i++)
    if (strcmp(g_array_index(array, Named, i).name, name) == 0)
      return;
  Named named = {g_strdup(name), simplify(expr)};
  g_array_append_val(array, named);
}

static bool fail_tag(const Library *library, const char *key, const char *tag, GError **error) {
  Suggestion suggestion = {.word = tag};
  for (size_t i = 0; i < library_count(library); i++)
    for (char **known = library_entry(library, i)->tags; *known != NULL; known++)
      suggestion_offer(&suggestion, *known);
  g_autofree char *hint = suggestion_hint(&suggestion);
  return error_set(error, ERROR_INPUT, "%s: no heuristic in the library has the tag '%s'%s", key,
                   tag, hint);
}

static bool add_tagged(GArray *array, const Library *library, const char *key, char *const *tags,
                       GError **error) {
  for (; *tags != NULL; tags++) {
    g_autoptr(GPtrArray) entries = library_tagged(library, *tags);
    // The tag of the default rivals is known, even to a library that has none.
    if (entries->len == 0 && strcmp(*tags, LIBRARY_TAG_DISCOVERED) != 0)
      return fail_tag(library, key, *tags, error);
    for (guint i = 0; i < entries->len; i++) {
      const LibraryEntry *entry = entries->pdata[i];
      add_named(array, entry->name, entry->expr);
    }
  }
  return true;
}

static bool add_listed(GArray *array, const Library *library, const char *key,
                       char *const *heuristics, GError **error) {
  for (; *heuristics != NULL; heuristics++) {
    g_autoptr(Expr) expr = library_resolve(library, *heuristics, error);
    if (expr == NULL) {
      g_prefix_error(error, "%s: ", key);
      return false;
    }
    add_named(array, library_find(library, *heuristics) != NULL ? *heuristics : "", expr);
  }
  return true;
}

static void add_users_entries(GArray *array, const Library *library) {
  for (size_t i = 0; i < library_count(library); i++) {
    const LibraryEntry *entry = library_entry(library, i);
    if (!entry->builtin && expr_type(entry->expr) == TYPE_VARIABLE)
      add_named(array, entry->name, entry->expr);
  }
}

// A run folder gives its best, then its population.
static GPtrArray *read_population(const char *path, const Library *library, GError **error) {
  if (!g_file_test(path, G_FILE_TEST_IS_DIR))
    return parse_population_file(path, library, error);
  g_autofree char *best = g_build_filename(path, "best.sexp", NULL);
  g_autofree char *rest = g_build_filename(path, "population.sexp", NULL);
  g_autoptr(GPtrArray) exprs = parse_population_file(best, library, error);
  GPtrArray *members = exprs != NULL ? parse_population_file(rest, library, error) : NULL;
  if (members == NULL)
    return NULL;
  g_ptr_array_extend_and_steal(exprs, members);
  return g_steal_pointer(&exprs);
}

static bool add_earlier_run(Discovery *discovery, const Library *library, GError **error) {
  const char *path = discovery->settings->population.from;
  discovery->earlier = path != NULL ? read_population(path, library, error) : expr_array_new();
  if (discovery->earlier == NULL) {
    g_prefix_error(error, "population.from: ");
    return false;
  }
  for (guint i = 0; i < discovery->earlier->len; i++)
    add_named(discovery->seeds, "", discovery->earlier->pdata[i]);
  return true;
}

static bool load_grammar(Discovery *discovery, const Library *library, GError **error) {
  const Settings *settings = discovery->settings;
  discovery->grammar = grammar_load(settings->grammar, library, error);
  if (discovery->grammar == NULL) {
    g_prefix_error(error, "grammar: ");
    return false;
  }
  uint32_t smallest = grammar_minimum_size(discovery->grammar);
  if (smallest > settings->population.max_size)
    return error_set(error, ERROR_INPUT,
                     "population.max_size: the grammar's smallest heuristic has size %u", smallest);
  return true;
}

bool sources_load(Discovery *discovery, const Library *library, GError **error) {
  const Settings *settings = discovery->settings;
  GArray *seeds = discovery->seeds = named_array_new();
  GArray *donors = discovery->donors = named_array_new();
  discovery->probes = named_array_new();
  discovery->hand_made = named_array_new();
  discovery->rivals = named_array_new();
  if (!load_grammar(discovery, library, error) ||
      !add_listed(seeds, library, "population.heuristics", settings->population.heuristics,
                  error) ||
      !add_tagged(seeds, library, "population.tags", settings->population.tags, error) ||
      !add_earlier_run(discovery, library, error))
    return false;
  if (settings->library.probability > 0) {
    if (!add_tagged(donors, library, "library.tags", settings->library.tags, error))
      return false;
    add_users_entries(donors, library);
  }
  if ((settings_need_probe(settings) || settings_use_proxies(settings)) &&
      !add_listed(discovery->probes, library, "probe.heuristics", settings->probe.heuristics,
                  error))
    return false;
  char *const hand_made[] = {LIBRARY_TAG_HAND_MADE, NULL};
  return !settings->validation.enabled ||
         (add_tagged(discovery->hand_made, library, "validation", hand_made, error) &&
          add_tagged(discovery->rivals, library, "validation.rivals", settings->validation.rivals,
                     error));
}

void sources_clear(Discovery *discovery) {
  g_clear_pointer(&discovery->grammar, grammar_free);
  g_clear_pointer(&discovery->earlier, g_ptr_array_unref);
  g_clear_pointer(&discovery->seeds, g_array_unref);
  g_clear_pointer(&discovery->donors, g_array_unref);
  g_clear_pointer(&discovery->probes, g_array_unref);
  g_clear_pointer(&discovery->hand_made, g_array_unref);
  g_clear_pointer(&discovery->rivals, g_array_unref);
}
