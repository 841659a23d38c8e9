#include "analysis/model_set.h"

#include "base/portable.h"
#include "base/random.h"
#include "base/stats.h"

#include <math.h>

enum { MOST_MODELS = 1 << 20 };

struct ModelSet {
  uint32_t variables;
  const double *literal_weights;
  GMutex mutex;
  GHashTable *hashes; // Two models with one hash count once, which only lowers the total.
  GArray *weights;    // Of double, one for each hash.
};

ModelSet *model_set_new(uint32_t variables, const double *weights) {
  ModelSet *set = g_new(ModelSet, 1);
  *set = (ModelSet){variables, weights, .hashes = g_hash_table_new(NULL, NULL),
                    .weights = g_array_new(FALSE, FALSE, sizeof(double))};
  g_mutex_init(&set->mutex);
  return set;
}

void model_set_free(ModelSet *set) {
  g_mutex_clear(&set->mutex);
  g_hash_table_unref(set->hashes);
  g_array_unref(set->weights);
  g_free(set);
}

double model_set_add(ModelSet *set, const uint8_t *values) {
  uint64_t hash = 0;
  double weight = 0;
  for (size_t variable = 0; variable < set->variables; variable++) {
    hash += values[variable] * random_mix(variable + 1);
    if (set->literal_weights != NULL)
      weight += set->literal_weights[2 * variable + !values[variable]];
  }
  // NOLINTNEXTLINE(performance-no-int-to-ptr): GLib's integer keys.
  gpointer key = GSIZE_TO_POINTER(hash);
  g_mutex_lock(&set->mutex);
  if (set->weights->len < MOST_MODELS && g_hash_table_add(set->hashes, key))
    g_array_append_val(set->weights, weight);
  g_mutex_unlock(&set->mutex);
  return weight;
}

static double least_weight(const ModelSet *set) {
  double weight = 0;
  for (size_t variable = 0; set->literal_weights != NULL && variable < set->variables; variable++)
    weight += fmin(set->literal_weights[2 * variable], set->literal_weights[2 * variable + 1]);
  return weight;
}

double model_set_weight(ModelSet *set) {
  // Which models a full set holds depends on the threads.
  if (set->weights->len == MOST_MODELS)
    return portable_log(MOST_MODELS) + least_weight(set);
  double *weights = (void *)set->weights->data;
  stats_sort(weights, set->weights->len);
  double total = -INFINITY;
  for (guint i = 0; i < set->weights->len; i++)
    total = stats_log_add(total, weights[i]);
  return total;
}
