#include "engine/run/plan.h"

#include "engine/kernel/kernel.h"
#include "engine/run/cost.h"

#include <unistd.h>

// Lanes stop paying once their state fills the second-level cache twice. Shapes set the cost of a
// flip, and with it results, so they assume the cache of the reference machine.
enum { CACHES_FOR_LANES = 2, REFERENCE_CACHE = 1 << 20, MOST_ROWS = 4096 };

// With fewer lanes in use, one run after another beats mostly idle vectors.
enum { FEWEST_LANES = 4 };

// The cost model's prices are for AVX-512 with all lanes busy. Past this size, which random 3-SAT
// has at 1,300 variables, bitsets take up to twice the time of lists on AVX2, and more for few
// runs.
enum { MOST_MASK_BYTES = 2 << 20 };

bool plan_fits_bits(const Problem *problem) {
  const Clauses *clauses = problem_clauses(problem);
  return clauses->variables <= BITS_MAX_VARIABLES && clauses->count <= BITS_MAX_CLAUSES &&
         clauses->longest <= BITS_MAX_LENGTH && clauses->most_occurrences <= BITS_MAX_OCCURRENCES &&
         !clauses_are_mixed(clauses) && !clauses->is_weighted;
}

static uint32_t weight_planes(const Program *program) {
  return program->weight_limit == 0 ? 0 : g_bit_storage(program->weight_limit - 1);
}

static uint64_t list_bytes(const Program *program, uint64_t variables, uint64_t clauses) {
  return (clauses + variables + 1) * (program->scheme_count > 0 || program->pools != 0 ? 16 : 8);
}

static uint32_t most_list_lanes(const Program *program, const Clauses *clauses) {
  const uint64_t bytes = list_bytes(program, clauses->variables, clauses->count);
  uint32_t lanes = KERNEL_LANES;
  while (lanes >= FEWEST_LANES && lanes * bytes > (uint64_t)CACHES_FOR_LANES * REFERENCE_CACHE)
    lanes /= 2;
  const uint32_t rows = MAX(MIN(program->widest_set, clauses->variables), clauses->longest);
  return lanes < FEWEST_LANES || rows > MOST_ROWS || clauses->is_weighted ? 1 : lanes;
}

Shape plan_widest_shape(const Program *program, const Problem *problem) {
  const Clauses *clauses = problem_clauses(problem);
  const bool bits = program->layout == LAYOUT_BITS;
  Shape shape = shape_for(clauses);
  shape.layout = program->layout;
  shape.lanes = bits ? KERNEL_LANES : most_list_lanes(program, clauses);
  shape.mask_words = bits ? problem_mask_words(problem) : 0;
  shape.weight_planes = bits ? weight_planes(program) : 0;
  return shape;
}

// Lanes share the interpreting and nothing else, so a short program does better without.
Shape plan_shape(const Program *program, const Problem *problem) {
  const Shape wide = plan_widest_shape(program, problem);
  if (wide.layout == LAYOUT_BITS)
    return wide;
  Shape single = wide;
  single.lanes = 1;
  return cost_per_flip(program, single) < cost_per_flip(program, wide) ? single : wide;
}

static uint64_t mask_bytes(const Problem *problem) {
  return 2 * sizeof(uint64_t) * problem_clauses(problem)->variables * problem_mask_words(problem);
}

const Program *plan_program(const Programs *programs, const Problem *problem) {
  const Program *bits = programs->in[LAYOUT_BITS];
  const Program *lists = programs->in[LAYOUT_LISTS];
  if (!plan_fits_bits(problem) || mask_bytes(problem) > MOST_MASK_BYTES)
    return lists;
  return cost_per_flip(bits, plan_shape(bits, problem)) <
                 cost_per_flip(lists, plan_shape(lists, problem))
             ? bits
             : lists;
}

static uint64_t cache_bytes(void) {
#ifdef _SC_LEVEL2_CACHE_SIZE
  const long bytes = sysconf(_SC_LEVEL2_CACHE_SIZE);
  if (bytes > 0)
    return (uint64_t)bytes;
#endif
  return REFERENCE_CACHE;
}

uint32_t plan_lanes_here(const Program *program, Shape shape, uint64_t runs) {
  const uint32_t lanes = (uint32_t)MIN(shape.lanes, runs);
  if (shape.layout == LAYOUT_BITS)
    return lanes;
  const uint64_t bytes = lanes * list_bytes(program, shape.variables, shape.clauses);
  return lanes < FEWEST_LANES || bytes > CACHES_FOR_LANES * cache_bytes() ? 1 : lanes;
}

bool plan_can_merge(Shape a, Shape b) {
  return a.layout == b.layout && a.lanes == b.lanes && a.mask_words == b.mask_words &&
         a.weight_planes == b.weight_planes && a.is_weighted == b.is_weighted;
}

Shape plan_merge(Shape a, Shape b) {
  a.variables = MAX(a.variables, b.variables);
  a.clauses = MAX(a.clauses, b.clauses);
  a.literals = MAX(a.literals, b.literals);
  a.other_kinds = MAX(a.other_kinds, b.other_kinds);
  a.soft_clauses = MAX(a.soft_clauses, b.soft_clauses);
  a.partners = MAX(a.partners, b.partners);
  a.longest = MAX(a.longest, b.longest);
  a.most_occurrences = MAX(a.most_occurrences, b.most_occurrences);
  return a;
}
