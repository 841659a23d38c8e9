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

GArray *sources_named_new(void) {
  GArray *array = g_array_new(FALSE, FALSE, sizeof(Named));
  g_array_set_clear_func(array, named_clear);
  return array;
}

void sources_add_named(GArray *array, const char *name, const Expr *expr) {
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
      sources_add_named(array, entry->name, library_entry_expr(library, entry));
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
    sources_add_named(array, library_find(library, *heuristics) != NULL ? *heuristics : "", expr);
  }
  return true;
}

static void add_users_entries(GArray *array, const Library *library) {
  for (size_t i = 0; i < library_count(library); i++) {
    const LibraryEntry *entry = library_entry(library, i);
    if (!entry->builtin && expr_type(library_entry_expr(library, entry)) == TYPE_VARIABLE)
      sources_add_named(array, entry->name, library_entry_expr(library, entry));
  }
}

// A run folder gives its best, then its population.
static GPtrArray *read_population(const char *path, const Library *library, GError **error) {
  if (!g_file_test(path, G_FILE_TEST_IS_DIR))
    return parse_population_file(path, library, error);
  g_autofree char *best = g_build_filename(path, "best.sexp", NULL);
  g_autofree char *rest = g_build_filename(path, "population.sexp", NULL);
  g_autoptr(GPtrArray) exprs = parse_population_file(best, library, error);
  GPtrArray *individuals = exprs != NULL ? parse_population_file(rest, library, error) : NULL;
  if (individuals == NULL)
    return NULL;
  g_ptr_array_extend_and_steal(exprs, individuals);
  return g_steal_pointer(&exprs);
}

static bool add_earlier_run(Sources *sources, const Settings *settings, const Library *library,
                            GError **error) {
  const char *path = settings->seeds.from;
  sources->earlier = path != NULL ? read_population(path, library, error) : expr_array_new();
  if (sources->earlier == NULL) {
    g_prefix_error(error, "population.from: ");
    return false;
  }
  for (guint i = 0; i < sources->earlier->len; i++)
    sources_add_named(sources->seeds, "", sources->earlier->pdata[i]);
  return true;
}

static bool load_grammar(Sources *sources, const Settings *settings, const Library *library,
                         GError **error) {
  sources->grammar = grammar_load(settings->grammar, library, error);
  if (sources->grammar == NULL) {
    g_prefix_error(error, "grammar: ");
    return false;
  }
  uint32_t smallest = grammar_minimum_size(sources->grammar);
  if (smallest > settings->population.max_size)
    return error_set(error, ERROR_INPUT,
                     "population.max_size: the grammar's smallest heuristic has size %u", smallest);
  return true;
}

bool sources_load(Sources *sources, const Settings *settings, const Library *library,
                  GError **error) {
  sources->library = library;
  GArray *seeds = sources->seeds = sources_named_new();
  GArray *library_parents = sources->library_parents = sources_named_new();
  sources->probes = sources_named_new();
  sources->hand_made = sources_named_new();
  sources->rivals = sources_named_new();
  if (!load_grammar(sources, settings, library, error) ||
      !add_listed(seeds, library, "population.heuristics", settings->seeds.heuristics, error) ||
      !add_tagged(seeds, library, "population.tags", settings->seeds.tags, error) ||
      !add_earlier_run(sources, settings, library, error))
    return false;
  if (settings->library.probability > 0) {
    if (!add_tagged(library_parents, library, "library.tags", settings->library.tags, error))
      return false;
    add_users_entries(library_parents, library);
  }
  if ((settings_need_probe(settings) || settings_use_proxies(settings)) &&
      !add_listed(sources->probes, library, "probe.heuristics", settings->probe.heuristics, error))
    return false;
  char *const hand_made[] = {settings->fitness.measure == MEASURE_SCORE ? LIBRARY_TAG_WEIGHTED
                                                                        : LIBRARY_TAG_HAND_MADE,
                             NULL};
  return !settings->validation.enabled ||
         (add_tagged(sources->hand_made, library, "validation", hand_made, error) &&
          add_tagged(sources->rivals, library, "validation.rivals", settings->validation.rivals,
                     error));
}

void sources_seed_rivals(Sources *sources) {
  for (guint i = 0; i < sources->rivals->len; i++) {
    const Named *rival = &g_array_index(sources->rivals, Named, i);
    sources_add_named(sources->seeds, rival->name, rival->expr);
  }
}

void sources_clear(Sources *sources) {
  g_clear_pointer(&sources->grammar, grammar_free);
  g_clear_pointer(&sources->earlier, g_ptr_array_unref);
  g_clear_pointer(&sources->seeds, g_array_unref);
  g_clear_pointer(&sources->library_parents, g_array_unref);
  g_clear_pointer(&sources->probes, g_array_unref);
  g_clear_pointer(&sources->hand_made, g_array_unref);
  g_clear_pointer(&sources->rivals, g_array_unref);
}

GPtrArray *sources_exprs(const GArray *named) {
  GPtrArray *exprs = g_ptr_array_new();
  for (guint i = 0; i < named->len; i++)
    g_ptr_array_add(exprs, g_array_index(named, Named, i).expr);
  return exprs;
}

uint64_t sources_fingerprint(const Sources *sources) {
  uint64_t hash = g_str_hash(grammar_text(sources->grammar));
  const GArray *lists[] = {sources->seeds, sources->library_parents};
  for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
    for (guint j = 0; j < lists[i]->len; j++)
      hash = random_derive(hash, g_array_index(lists[i], Named, j).expr->hash);
  return hash;
}
