#include "discover/preprocessing.h"

#include "base/error.h"

// The sources of instances are the stages, and then these.
enum { SOURCE_VALIDATION = MAX_STAGES, SOURCE_TEST };

// A bit for each source that has instances in the pool.
static uint32_t sources_in(const GPtrArray *pool) {
  uint32_t sources = 0;
  for (guint i = 0; i < pool->len; i++) {
    const Instance *instance = pool->pdata[i];
    sources |= 1U << (instance->role == ROLE_VALIDATION ? SOURCE_VALIDATION
                      : instance->role == ROLE_TEST     ? SOURCE_TEST
                                                        : instance->stage);
  }
  return sources;
}

static bool fail_emptied(uint32_t sources, GError **error) {
  const int source = __builtin_ctz(sources);
  g_autofree char *name = source < MAX_STAGES
                              ? g_strdup_printf("stages.%d", source)
                              : g_strdup(source == SOURCE_TEST ? "test" : "validation");
  return error_set(error, ERROR_INPUT,
                   "%s: preprocessing solves or refutes every instance, so there is nothing to "
                   "search; add harder ones, or use --preprocess none",
                   name);
}

static void show_progress(double fraction, void *data) {
  const Client *client = data;
  client->progress(client->data, fraction, NULL);
}

static GPtrArray *preprocess_pool(const Client *client, const GPtrArray *pool, PreprocessKind kind,
                                  gint64 end, GError **error) {
  const Parallel parallel = {client->threads, client->stop, show_progress, (void *)client};
  client->set_task(client->data, "Preprocessing");
  client->stop->deadline = end;
  GPtrArray *results = pool_preprocess(pool, kind, &parallel, error);
  client->stop->deadline = 0;
  client->set_task(client->data, NULL);
  if (g_error_matches(*error, FLIPSMITH_ERROR, ERROR_INTERRUPTED) && !stop_is_due(client->stop)) {
    g_clear_error(error);
    error_set(error, ERROR_INPUT,
              "the time ran out during preprocessing; allow more, or use --preprocess %s",
              kind == PREPROCESS_FULL ? "units" : "none");
  }
  return results;
}

static const Preprocessed *find_hindered(const GPtrArray *results) {
  for (guint i = 0; i < results->len; i++)
    if (((const Preprocessed *)results->pdata[i])->obstacle != NULL)
      return results->pdata[i];
  return NULL;
}

static void tell_results(const Client *client, const GPtrArray *results) {
  g_autofree char *summary = preprocess_summarize(results);
  g_autofree char *solved = preprocess_list(results, PREPROCESSED_SOLVED);
  g_autofree char *refuted = preprocess_list(results, PREPROCESSED_REFUTED);
  if (summary != NULL)
    client_tell(client, MESSAGE_NOTE, "%s.", summary);
  if (solved != NULL)
    client_tell(client, MESSAGE_WARNING, "left out, as solved by preprocessing: %s", solved);
  if (refuted != NULL)
    client_tell(client, MESSAGE_WARNING, "left out, as unsatisfiable: %s", refuted);
}

bool preprocessing_run(const Client *client, Discovery *discovery, gint64 end, GError **error) {
  Settings *settings = discovery->settings;
  const PreprocessKind kind = settings->may_preprocess ? PREPROCESS_DEFAULT : settings->preprocess;
  if (kind == PREPROCESS_NONE)
    return true;
  g_autoptr(GPtrArray) results = preprocess_pool(client, discovery->pool, kind, end, error);
  if (results == NULL)
    return false;
  // The stored config names one kind for all instances.
  const Preprocessed *hindered = find_hindered(results);
  if (hindered != NULL) {
    client_tell(client, MESSAGE_NOTE, "No preprocessing, as for %s %s.", hindered->input->name,
                hindered->obstacle);
    return true;
  }
  if (kind == PREPROCESS_DEFAULT)
    settings->preprocess = PREPROCESS_UNITS;
  tell_results(client, results);
  const uint32_t sources = sources_in(discovery->pool);
  pool_adopt(discovery->pool, results);
  const uint32_t emptied = sources & ~sources_in(discovery->pool);
  return emptied == 0 || fail_emptied(emptied, error);
}
