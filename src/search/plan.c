#include "search/plan.h"

#include "search/cost.h"
#include "search/kernel.h"

// Lanes stop paying once their state leaves the processor's second-level cache far behind.
enum { LANE_BUDGET = 2 << 20, FEWEST_LANES = 4, MOST_ROWS = 4096 };

bool plan_fits_bits(const Problem *problem) {
  const Clauses *clauses = problem_clauses(problem);
  return clauses->variables <= BITS_MAX_VARIABLES && clauses->count <= BITS_MAX_CLAUSES &&
         clauses->longest <= BITS_MAX_LENGTH && clauses->most_occurrences <= BITS_MAX_OCCURRENCES &&
         clauses->parity_count == 0;
}

static uint32_t weight_planes(const Program *program) {
  if (program->scheme_count == 0 || program->fine_weights)
    return 0;
  return g_bit_storage(program->weight_limit - 1);
}

static uint32_t list_lanes(const Program *program, const Clauses *clauses) {
  const uint64_t bytes = ((uint64_t)clauses->count + clauses->variables + 1) *
                         (program->scheme_count > 0 || program->tracks_improving ? 16 : 8);
  uint32_t lanes = KERNEL_LANES;
  while (lanes >= FEWEST_LANES && lanes * bytes > LANE_BUDGET)
    lanes /= 2;
  const uint32_t rows = program->wide_sets ? clauses->variables : clauses->longest;
  return lanes < FEWEST_LANES || rows > MOST_ROWS ? 1 : lanes;
}

Shape plan_shape(const Program *program, const Problem *problem, Layout layout) {
  const Clauses *clauses = problem_clauses(problem);
  const bool bits = layout == LAYOUT_BITS;
  return (Shape){.layout = layout,
                 .lanes = bits ? KERNEL_LANES : list_lanes(program, clauses),
                 .variables = clauses->variables,
                 .clauses = clauses->count,
                 .literals = clauses->starts[clauses->count],
                 .parity_clauses = clauses->parity_count,
                 .longest = clauses->longest,
                 .most_occurrences = clauses->most_occurrences,
                 .mask_words = bits ? problem_mask_words(problem) : 0,
                 .weight_planes = bits ? weight_planes(program) : 0};
}

Layout plan_layout(const Program *program, const Problem *problem) {
  if (!plan_fits_bits(problem))
    return LAYOUT_LISTS;
  const double bits = cost_per_flip(program, plan_shape(program, problem, LAYOUT_BITS));
  const double lists = cost_per_flip(program, plan_shape(program, problem, LAYOUT_LISTS));
  return bits < lists ? LAYOUT_BITS : LAYOUT_LISTS;
}

bool plan_can_merge(Shape a, Shape b) {
  return a.layout == b.layout && a.lanes == b.lanes && a.mask_words == b.mask_words &&
         a.weight_planes == b.weight_planes;
}

Shape plan_merge(Shape a, Shape b) {
  a.variables = MAX(a.variables, b.variables);
  a.clauses = MAX(a.clauses, b.clauses);
  a.literals = MAX(a.literals, b.literals);
  a.parity_clauses = MAX(a.parity_clauses, b.parity_clauses);
  a.longest = MAX(a.longest, b.longest);
  a.most_occurrences = MAX(a.most_occurrences, b.most_occurrences);
  return a;
}
