#include "cluster/work_unit.h"

#include "engine/run/batch.h"

typedef enum { EACH_PROBLEM, EACH_RUN, EACH_RUN_AND_VARIABLE, EACH_VARIABLE, EACH_STEP } Extent;

// One call of a job's `improved`.
typedef struct {
  uint64_t flips;
  uint64_t cost, before;
} Improvement;

struct WorkUnit {
  WorkUnitId id;
  Job job;
  Expr *heuristic;
  GPtrArray *arrays; // All that the job points to.
  GArray *improvements;
};

// Names no field, so that -Wextra tells of any that the table lacks.
static Job copy_fields(const Job *job) {
  return (Job){
#define VALUE(name) job->name,
#define INPUT(name, extent) job->name,
#define OUTPUT(name, extent) job->name,
#define OTHER(name) job->name,
#include "cluster/job_fields.def"
  };
}

// The elements that belong to a job's first `runs` runs. Arrays that are not cut have none.
static size_t elements_before(const Job *job, Extent extent, size_t runs) {
  switch (extent) {
  case EACH_PROBLEM:
    return runs / job->runs;
  case EACH_RUN:
    return runs;
  case EACH_RUN_AND_VARIABLE:
    return runs * problem_formula(job->problems[0])->variables;
  default:
    return 0;
  }
}

static size_t elements(const Job *job, Extent extent) {
  if (extent == EACH_VARIABLE)
    return problem_formula(job->problems[0])->variables;
  if (extent == EACH_STEP)
    return (job->cutoffs != NULL ? job->cutoffs[0] : job->cutoff) + 1;
  return elements_before(job, extent, job_runs(job));
}

#define BYTES(job, name, extent) (elements(job, extent) * sizeof *(job)->name)

Job work_unit_cut(const Job *job, size_t first, size_t count) {
  Job part = copy_fields(job);
#define VALUE(name)
#define INPUT(name, extent)                                                                        \
  if (job->name != NULL)                                                                           \
    part.name += elements_before(job, extent, first);
#define OUTPUT(name, extent) INPUT(name, extent)
#define OTHER(name)
#include "cluster/job_fields.def"
  part.problems += first / job->runs;
  part.first_run += (uint32_t)(first % job->runs);
  part.runs = (uint32_t)MIN(count, job->runs);
  part.problem_count = count / part.runs;
  return part;
}

Message work_unit_pack(WorkUnitId id, const Job *job, SentFormulas *sent, uint32_t rank) {
  const Message message = message_new(MESSAGE_WORK_UNIT, rank);
  GString *bytes = message.bytes;
  WIRE_PUT(bytes, id);
  wire_put_expr(bytes, job->heuristic);
  WIRE_PUT(bytes, job->problem_count);
  for (size_t i = 0; i < job->problem_count; i++)
    sent_formulas_put_problem(sent, rank, bytes, job->problems[i]);
  wire_put_flag(bytes, job->improved != NULL);
#define VALUE(name) WIRE_PUT(bytes, job->name);
#define INPUT(name, extent) wire_put_optional(bytes, job->name, BYTES(job, name, extent));
#define OUTPUT(name, extent) wire_put_flag(bytes, job->name != NULL);
#define OTHER(name)
#include "cluster/job_fields.def"
  return message;
}

static void *keep(WorkUnit *unit, void *array) {
  if (array != NULL)
    g_ptr_array_add(unit->arrays, array);
  return array;
}

static void note_improvement(void *improvements, uint64_t flips, uint64_t cost, uint64_t before) {
  const Improvement improvement = {flips, cost, before};
  g_array_append_val(improvements, improvement);
}

WorkUnit *work_unit_unpack(const GString *bytes, FormulaCache *cache) {
  WireReader reader = wire_reader(bytes);
  WorkUnit *unit = g_new0(WorkUnit, 1);
  unit->arrays = g_ptr_array_new_with_free_func(g_free);
  unit->improvements = g_array_new(FALSE, FALSE, sizeof(Improvement));
  Job *job = &unit->job;
  WIRE_GET(&reader, unit->id);
  job->heuristic = unit->heuristic = wire_get_expr(&reader);
  WIRE_GET(&reader, job->problem_count);
  Problem **problems = keep(unit, g_new(Problem *, job->problem_count));
  for (size_t i = 0; i < job->problem_count; i++)
    problems[i] = formula_cache_get_problem(cache, &reader);
  job->problems = problems;
  job->improved = wire_get_flag(&reader) ? note_improvement : NULL;
  job->improved_data = unit->improvements;
#define VALUE(name) WIRE_GET(&reader, job->name);
#define INPUT(name, extent)                                                                        \
  job->name = keep(unit, wire_get_optional(&reader, BYTES(job, name, extent)));
#define OUTPUT(name, extent)                                                                       \
  if (wire_get_flag(&reader))                                                                      \
    job->name = keep(unit, g_malloc0(BYTES(job, name, extent) + 1));
#define OTHER(name)
#include "cluster/job_fields.def"
  return unit;
}

void work_unit_free(WorkUnit *unit) {
  expr_unref(unit->heuristic);
  g_ptr_array_unref(unit->arrays);
  g_array_unref(unit->improvements);
  g_free(unit);
}

Message work_unit_run(WorkUnit *unit, Kernel *kernel, const atomic_bool *halt) {
  Job *job = &unit->job;
  g_autoptr(Batch) batch = batch_new(job, 1);
  batch_work(batch, kernel, 1, halt);
  batch_finish(batch);

  const Message outcome = message_new(MESSAGE_OUTCOME, 0);
  WIRE_PUT(outcome.bytes, unit->id);
  WIRE_PUT(outcome.bytes, job->seconds);
#define VALUE(name)
#define INPUT(name, extent)
#define OUTPUT(name, extent)                                                                       \
  if (job->name != NULL)                                                                           \
    wire_put(outcome.bytes, job->name, BYTES(job, name, extent));
#define OTHER(name)
#include "cluster/job_fields.def"
  const GArray *improvements = unit->improvements;
  WIRE_PUT(outcome.bytes, improvements->len);
  wire_put(outcome.bytes, improvements->data, improvements->len * sizeof(Improvement));
  return outcome;
}

void work_unit_deliver(WireReader *outcome, Job *job) {
  WIRE_GET(outcome, job->seconds);
#define VALUE(name)
#define INPUT(name, extent)
#define OUTPUT(name, extent)                                                                       \
  if (job->name != NULL)                                                                           \
    wire_get(outcome, job->name, BYTES(job, name, extent));
#define OTHER(name)
#include "cluster/job_fields.def"
  guint improvements = 0;
  WIRE_GET(outcome, improvements);
  for (guint i = 0; i < improvements; i++) {
    Improvement improvement = {0};
    WIRE_GET(outcome, improvement);
    job->improved(job->improved_data, improvement.flips, improvement.cost, improvement.before);
  }
}
