// Van der Waerden formulas: colour the numbers from 1 to n false and true, with no arithmetic
// progression of j false numbers, and none of k true ones. That is possible below W(2; j, k).
#include "generate/families.h"

static void forbid_progressions(const uint32_t *names, uint32_t numbers, uint32_t length,
                                bool color, Builder *builder) {
  for (uint32_t step = 1; step * (length - 1) < numbers; step++) {
    for (uint32_t first = 0; first + step * (length - 1) < numbers; first++) {
      for (uint32_t i = 0; i < length; i++)
        builder_add(builder, names[first + i * step], color);
      builder_end_clause(builder);
    }
  }
}

uint32_t waerden_draw(const Generator *generator, Random *random, Builder *builder) {
  const uint32_t numbers = (uint32_t)generator->variables;
  g_autofree uint32_t *names = g_new0(uint32_t, numbers);
  for (uint32_t number = 0; number < numbers; number++)
    names[number] = number;
  if (random != NULL)
    random_shuffle(random, names, numbers);
  forbid_progressions(names, numbers, (uint32_t)generator->j, false, builder);
  forbid_progressions(names, numbers, (uint32_t)generator->k, true, builder);
  return numbers;
}
