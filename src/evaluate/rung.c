#include "evaluate/rung.h"

enum { FEWEST_INSTANCES = 3, LEAST_PART = 4 };

// A rung reaches down to this share of its top.
static const double REACH = 1.0 / 30;

// Such a group is a sample of one kind. Its hardest part would be a smaller one, and dearer to run.
static bool is_of_one_size(const GPtrArray *group) {
  for (guint i = 1; i < group->len; i++)
    if (!pool_similar_size(group->pdata[0], group->pdata[i]))
      return false;
  return true;
}

static gint by_effort(gconstpointer left, gconstpointer right) {
  const double a = pool_instance_effort(*(Instance *const *)left);
  const double b = pool_instance_effort(*(Instance *const *)right);
  return (a < b) - (a > b);
}

GPtrArray *rung_within(const GPtrArray *group, double run_effort) {
  GPtrArray *rung = g_ptr_array_sized_new(group->len);
  g_ptr_array_extend(rung, (GPtrArray *)group, NULL, NULL);
  g_ptr_array_sort(rung, by_effort);
  const guint fewest = MIN(MAX(rung->len / LEAST_PART, FEWEST_INSTANCES), rung->len);
  const double reach = is_of_one_size(group) ? 0 : REACH;
  guint top = 0;
  guint end = 0;
  for (double sum = 0; rung->len > 0; top++) {
    const double highest = pool_instance_effort(rung->pdata[top]);
    while (end < rung->len &&
           (end - top < fewest || pool_instance_effort(rung->pdata[end]) >= reach * highest))
      sum += pool_instance_effort(rung->pdata[end++]);
    if (sum <= run_effort * (end - top) || rung->len - top == fewest)
      break;
    sum -= highest;
  }
  g_ptr_array_set_size(rung, (gint)end);
  g_ptr_array_remove_range(rung, 0, top);
  return rung;
}
