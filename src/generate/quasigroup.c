// Quasigroups with holes, after Achlioptas, Gomes, Kautz and Selman: a random Latin square, with
// some cells erased. Variable (row * order + column) * order + symbol says that the cell holds the
// symbol, and each cell that is left is a unit clause.
//
// The square comes from Jacobson and Matthews's Markov chain. It sees a square as a cube of zeros
// and ones with one 1 on each line, and passes through improper cubes, which also hold one -1.
#include "generate/families.h"

enum { AXES = 3 };

typedef struct {
  uint32_t order;
  uint32_t strides[AXES];
  int8_t *entries; // Indexed like the variables.
} Cube;

static uint32_t line_start(const Cube *cube, uint32_t point, int axis) {
  return point - point / cube->strides[axis] % cube->order * cube->strides[axis];
}

// The step along an axis from a point to a 1. The lines through a -1 have two, and a coin chooses.
// A step backwards wraps around, as does the sum that it is used in.
static uint32_t step_to_one(const Cube *cube, uint32_t point, int axis, Random *random) {
  uint32_t to_skip = cube->entries[point] < 0 ? random_below(random, 2) : 0;
  uint32_t other = line_start(cube, point, axis);
  while (cube->entries[other] != 1 || to_skip-- > 0)
    other += cube->strides[axis];
  return other - point;
}

// Adds 1 and -1 by turns to the corners of a box, which keeps the sum of every line. Returns the
// corner opposite `point`, the only one that can have become -1.
static uint32_t move(Cube *cube, uint32_t point, Random *random) {
  uint32_t steps[AXES];
  for (int axis = 0; axis < AXES; axis++)
    steps[axis] = step_to_one(cube, point, axis, random);
  uint32_t corner = point;
  for (uint32_t axes = 0; axes < 1U << AXES; axes++) {
    corner = point;
    for (int axis = 0; axis < AXES; axis++)
      corner += axes >> axis & 1 ? steps[axis] : 0;
    if (__builtin_parity(axes))
      cube->entries[corner]--;
    else
      cube->entries[corner]++;
  }
  return corner;
}

// Only proper squares are counted: to stop at the first one after so many moves would be biased.
// There are about `order` moves from one to the next. Drawing a 1 leaves the square as it is,
// without which the two squares of order 2 would take turns.
static void shuffle_square(Cube *cube, Random *random) {
  const uint32_t cells = cube->order * cube->order;
  for (uint32_t squares = 0; squares < 4 * cells; squares++) {
    uint32_t point = random_below(random, cells * cube->order);
    if (cube->entries[point] == 1)
      continue;
    do
      point = move(cube, point, random);
    while (cube->entries[point] < 0);
  }
}

static void add_givens(const Cube *cube, uint32_t holes, Random *random, Builder *builder) {
  const uint32_t cells = cube->order * cube->order;
  g_autofree uint32_t *ranks = g_new(uint32_t, cells);
  for (uint32_t cell = 0; cell < cells; cell++)
    ranks[cell] = cell;
  random_shuffle(random, ranks, cells);
  for (uint32_t cell = 0; cell < cells; cell++) {
    if (ranks[cell] < holes)
      continue;
    uint32_t point = cell * cube->order;
    while (cube->entries[point] != 1)
      point++;
    builder_add(builder, point, false);
    builder_end_clause(builder);
  }
}

uint32_t quasigroup_draw(const Generator *generator, Random *random, Builder *builder) {
  const uint32_t order = (uint32_t)generator->order;
  const uint32_t points = order * order * order;
  g_autofree int8_t *entries = g_new0(int8_t, points);
  Cube cube = {order, {1, order, order * order}, entries};
  for (uint32_t row = 0; row < order; row++)
    for (uint32_t column = 0; column < order; column++)
      entries[(row * order + column) * order + (row + column) % order] = 1;
  shuffle_square(&cube, random);

  add_givens(&cube, (uint32_t)generator->holes, random, builder);
  for (int axis = 0; axis < AXES; axis++) {
    const uint32_t stride = cube.strides[axis];
    for (uint32_t block = 0; block < points; block += stride * order)
      for (uint32_t first = block; first < block + stride; first++)
        encode_exactly_one(builder, first, stride, order);
  }
  return points;
}
