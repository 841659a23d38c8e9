// The machine evaluates alternatives that then lose, so being reached is not deciding. A lane is
// decided by the branch to which the outcomes of the tests lead from the root.
#include "engine/run/branches.h"

#include "engine/compile/compile.h"
#include "engine/run/group.h"
#include "engine/run/paths.h"

typedef struct {
  GArray *branches;
  GArray *ends; // For each choice, the number of the first one that is not within it.
  bool weighted;
} Counter;

// Sets of lanes at one step.
typedef struct {
  const uint32_t *masks;
  uint32_t idle, updating;
} Step;

static void number_choices(const Expr *choice, GArray *ends) {
  const guint number = ends->len;
  g_array_set_size(ends, number + 1);
  for (uint32_t i = 0; i < expr_arity(choice); i++)
    if (expr_type(choice->args[i]) == TYPE_VARIABLE)
      number_choices(choice->args[i], ends);
  g_array_index(ends, guint, number) = ends->len;
}

static void credit(const Counter *counter, const Step *step, guint number, uint32_t lanes) {
  if (lanes == 0)
    return;
  Branch *branch = &g_array_index(counter->branches, Branch, number);
  branch->steps += (uint64_t)__builtin_popcount(lanes);
  branch->idle += (uint64_t)__builtin_popcount(lanes & step->idle);
  branch->updates += (uint64_t)__builtin_popcount(lanes & step->updating);

  const guint end = g_array_index(counter->ends, guint, number);
  if (number + 1 == end)
    return;
  const guint second = g_array_index(counter->ends, guint, number + 1);
  const uint32_t first_lanes = second < end ? lanes & step->masks[2 * number + 1] : lanes;
  credit(counter, step, number + 1, first_lanes);
  credit(counter, step, second, lanes & ~first_lanes);
}

static void look(void *data, const uint32_t *masks, const int32_t *literals,
                 const int32_t *requests) {
  const Counter *counter = data;
  Step step = {.masks = masks};
  for (uint32_t rest = masks[0]; rest != 0; rest &= rest - 1) {
    const int lane = __builtin_ctz(rest);
    step.idle |= (uint32_t)(literals[lane] == NO_LITERAL) << lane;
    step.updating |= (uint32_t)(counter->weighted && requests[lane] > 0) << lane;
  }
  credit(counter, &step, 0, masks[0]);
}

GArray *branches_count(Job *job, const atomic_bool *halt) {
  const Path *path = paths_choose(NULL);
  if (path == NULL)
    return NULL;
  g_autoptr(Programs) programs = programs_new_inspectable(job->heuristic);
  g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) branches = g_array_new(FALSE, TRUE, sizeof(Branch));
  number_choices(job->heuristic, ends);
  g_array_set_size(branches, ends->len);
  Counter counter = {branches, ends, programs->in[LAYOUT_LISTS]->scheme_count > 0};
  const Inspector inspector = {look, &counter};

  g_autoptr(GPtrArray) groups = g_ptr_array_new_with_free_func(group_free);
  group_split(job, programs, groups);
  for (guint i = 0; i < groups->len; i++) {
    Group *group = groups->pdata[i];
    group->inspector = &inspector;
    group_work(group, path->kernel, 1, halt);
  }
  return atomic_load(halt) ? NULL : g_steal_pointer(&branches);
}
