#include "evaluate/pool.h"

static void instance_free(gpointer data) {
  Instance *instance = data;
  problem_free(instance->problem);
  g_free(instance);
}

GPtrArray *pool_new(void) {
  return g_ptr_array_new_with_free_func(instance_free);
}

static bool in_stage(Role role) {
  return role == ROLE_TRAINING || role == ROLE_GATE;
}

void pool_add(GPtrArray *pool, const GPtrArray *formulas, const Instance *model) {
  g_autoptr(GHashTable) known = g_hash_table_new(g_int64_hash, g_int64_equal);
  for (guint i = 0; i < pool->len && !in_stage(model->role); i++)
    g_hash_table_add(known, pool_key(pool->pdata[i]));
  for (guint i = 0; i < formulas->len; i++) {
    Formula *formula = formulas->pdata[i];
    if (!g_hash_table_add(known, &formula->fingerprint))
      continue;
    Instance *instance = g_memdup2(model, sizeof *model);
    instance->problem = problem_new(formula);
    instance->index = pool->len;
    g_ptr_array_add(pool, instance);
  }
}

GPtrArray *pool_preprocess(const GPtrArray *pool, PreprocessKind kind, const Parallel *parallel,
                           GError **error) {
  g_autoptr(GPtrArray) formulas = g_ptr_array_sized_new(pool->len);
  for (guint i = 0; i < pool->len; i++)
    g_ptr_array_add(formulas, (gpointer)problem_formula(((Instance *)pool->pdata[i])->problem));
  return preprocess_all(formulas, kind, parallel, error);
}

void pool_adopt(GPtrArray *pool, const GPtrArray *results) {
  for (guint i = pool->len; i-- > 0;) {
    const Preprocessed *result = results->pdata[i];
    Instance *instance = pool->pdata[i];
    if (result->outcome == PREPROCESSED_SIMPLIFIED) {
      problem_free(instance->problem);
      instance->problem = problem_new(result->formula);
    } else if (result->outcome != PREPROCESSED_UNCHANGED) {
      g_ptr_array_remove_index(pool, i);
    }
  }
  for (guint i = 0; i < pool->len; i++)
    ((Instance *)pool->pdata[i])->index = i;
}

uint64_t pool_fingerprint(const GPtrArray *pool) {
  uint64_t hash = 0;
  for (guint i = 0; i < pool->len; i++) {
    const Instance *instance = pool->pdata[i];
    hash = random_derive(hash, problem_formula(instance->problem)->fingerprint);
    hash = random_derive(random_derive(hash, instance->stage), instance->role);
  }
  return hash;
}

static gint compare_hardness(gconstpointer left, gconstpointer right) {
  const Instance *a = *(Instance *const *)left;
  const Instance *b = *(Instance *const *)right;
  if (a->hardness != b->hardness)
    return a->hardness > b->hardness ? -1 : 1;
  return (a->index > b->index) - (a->index < b->index);
}

GPtrArray *pool_group(const GPtrArray *pool, unsigned roles) {
  GPtrArray *group = g_ptr_array_new();
  for (guint i = 0; i < pool->len; i++) {
    Instance *instance = pool->pdata[i];
    if (roles & (1U << instance->role))
      g_ptr_array_add(group, instance);
  }
  g_ptr_array_sort(group, compare_hardness);
  return group;
}

GPtrArray *pool_sample(const GPtrArray *group, size_t count, Random *random) {
  count = MIN(count, group->len);
  GPtrArray *sample = g_ptr_array_sized_new((guint)count);
  // Equal steps from one random start give every instance the same chance, and none twice.
  size_t start = random_below(random, MAX(group->len, 1));
  for (size_t i = 0; i < count; i++)
    g_ptr_array_add(sample, group->pdata[(start + i * group->len) / count]);
  return sample;
}

GPtrArray *pool_shuffled(const GPtrArray *group, Random *random) {
  g_autofree uint32_t *order = g_new(uint32_t, group->len);
  for (guint i = 0; i < group->len; i++)
    order[i] = i;
  random_shuffle(random, order, group->len);
  GPtrArray *shuffled = g_ptr_array_sized_new(group->len);
  for (guint i = 0; i < group->len; i++)
    g_ptr_array_add(shuffled, group->pdata[order[i]]);
  return shuffled;
}

GPtrArray *pool_of_stage(const GPtrArray *all, uint32_t stage, Random *random) {
  g_autoptr(GPtrArray) group = g_ptr_array_new();
  for (guint i = 0; i < all->len; i++)
    if (((const Instance *)all->pdata[i])->target_stage == stage)
      g_ptr_array_add(group, all->pdata[i]);
  GPtrArray *shuffled = pool_shuffled(group, random);
  guint first = 0;
  while (first < shuffled->len && ((Instance *)shuffled->pdata[first])->role != ROLE_TRAINING)
    first++;
  if (first < shuffled->len)
    g_ptr_array_insert(shuffled, 0, g_ptr_array_remove_index(shuffled, first));
  return shuffled;
}

uint64_t pool_first_cutoff(const Instance *instance) {
  uint64_t cutoff = 1000;
  while (cutoff < 2 * (uint64_t)problem_formula(instance->problem)->variables)
    cutoff *= POOL_CUTOFF_GROWTH;
  return cutoff;
}

double pool_start_effort(const Instance *instance) {
  const Formula *formula = problem_formula(instance->problem);
  return 1e-9 * (200.0 + formula->variables + formula->starts[formula->clauses]);
}

bool pool_similar_size(const Instance *first, const Instance *second) {
  const double a = pool_start_effort(first);
  const double b = pool_start_effort(second);
  return MAX(a, b) < 1.1 * MIN(a, b);
}

double pool_run_effort(const GPtrArray *group) {
  double sum = 0;
  for (guint i = 0; i < group->len; i++)
    sum += pool_instance_effort(group->pdata[i]);
  return sum / group->len;
}
