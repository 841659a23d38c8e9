#include "fuzz/fuzz.h"

#include "base/text.h"
#include "lang/grammar.h"

enum { SAMPLES = 4, SPARE_SIZE = 12 };

// Whatever a sound grammar gives must be a heuristic that fits, with every constant in its range.
static void check_samples(const Grammar *grammar) {
  Random random = random_new(1);
  const uint32_t room = grammar_minimum_size(grammar) + SPARE_SIZE;
  for (int i = 0; i < SAMPLES; i++) {
    g_autoptr(Expr) heuristic = grammar_sample(grammar, SLOT_VARIABLE, room, &random);
    g_assert(heuristic != NULL && heuristic->size <= room);
    fuzz_check_printing(heuristic);
  }
  for (Slot slot = 0; (int)slot < SLOT_COUNT; slot++) {
    g_autoptr(Expr) part = grammar_sample(grammar, slot, room, &random);
    g_assert(part == NULL || expr_fits(part, slot));
  }
}

int fuzz_grammar(const uint8_t *data, size_t size) {
  g_autoptr(GError) error = NULL;
  g_autofree char *text = text_from_bytes(FUZZ_NAME, data, size, &error);
  g_autoptr(Grammar) grammar =
      text != NULL ? grammar_parse(text, FUZZ_NAME, fuzz_library(), &error) : NULL;
  if (fuzz_check_outcome(grammar != NULL, error, FUZZ_NAME))
    check_samples(grammar);
  return 0;
}
