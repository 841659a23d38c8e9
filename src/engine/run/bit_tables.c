#include "engine/run/bit_tables.h"

#include <glib.h>

enum { MOST_PARTNERS = 1024 };

// A colouring of the clauses in the making. A place's colour is its remainder by FOLD_BITS.
typedef struct {
  const Clauses *clauses;
  uint16_t *clause_at;
  uint64_t (*used)[FOLD_WORDS]; // For each variable, the colours of its settled clauses.
} Colouring;

static bool fits(const Colouring *colouring, uint32_t clause, uint32_t place) {
  const Clauses *clauses = colouring->clauses;
  uint64_t used = 0;
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++)
    used |= colouring->used[clauses->literals[i] / 2][place % FOLD_BITS / 64];
  return (used >> (place % 64) & 1) == 0;
}

// Settles the clause at `place`, or undoes that.
static void toggle(Colouring *colouring, uint32_t place) {
  const Clauses *clauses = colouring->clauses;
  const uint32_t clause = colouring->clause_at[place];
  const uint64_t bit = UINT64_C(1) << (place % 64);
  for (uint32_t i = clauses->starts[clause]; i < clauses->starts[clause + 1]; i++)
    colouring->used[clauses->literals[i] / 2][place % FOLD_BITS / 64] ^= bit;
}

// Settles `place`, after all those before it, by a swap with another if need be.
static bool settle(Colouring *colouring, uint32_t place) {
  const uint32_t count = colouring->clauses->count;
  uint16_t *clause_at = colouring->clause_at;
  for (uint32_t ahead = 0; ahead < MIN(count, MOST_PARTNERS); ahead++) {
    const uint32_t other = (place + ahead) % count;
    const uint16_t own = clause_at[place];
    const bool settled = other < place;
    if (!fits(colouring, clause_at[other], place) || (settled && !fits(colouring, own, other)))
      continue;
    if (settled)
      toggle(colouring, other);
    clause_at[place] = clause_at[other];
    clause_at[other] = own;
    if (settled)
      toggle(colouring, other);
    toggle(colouring, place);
    return true;
  }
  return false;
}

// Fills in an order of the clauses, and returns whether it folds.
static bool arrange(const Clauses *clauses, uint16_t *clause_at) {
  for (uint32_t place = 0; place < clauses->count; place++)
    clause_at[place] = (uint16_t)place;
  Colouring colouring = {clauses, clause_at, g_malloc0_n(clauses->variables + 1, FOLD_BITS / 8)};
  uint32_t place = 0;
  while (place < clauses->count && settle(&colouring, place))
    place++;
  g_free(colouring.used);
  return place == clauses->count;
}

static uint64_t *words_new(size_t count) {
  return g_aligned_alloc0(count, sizeof(uint64_t), BLOCK_WORDS * sizeof(uint64_t));
}

static uint64_t *fold_masks(const uint64_t *masks, uint32_t variables, size_t words) {
  const size_t width = words + 2 * (size_t)FOLD_WORDS;
  uint64_t *folded = words_new((variables + 1) * width);
  for (size_t literal = 0; literal < 2 * (size_t)variables; literal++) {
    uint64_t *row = folded + literal / 2 * width;
    for (size_t w = 0; w < words; w++) {
      row[w] |= masks[literal * words + w];
      row[words + literal % 2 * FOLD_WORDS + w % FOLD_WORDS] |= masks[literal * words + w];
    }
  }
  return folded;
}

BitTables bit_tables_new(const Clauses *clauses, uint32_t words) {
  const size_t width = MAX(clauses->longest / 2 + 1, 2);
  BitTables tables = {
      .masks = words_new((2 * (size_t)clauses->variables + 2) * words),
      .places = g_new(uint16_t, clauses->count + 1),
      .clause_at = g_new0(uint16_t, 64 * (size_t)words),
      // A lane reads as many literals as the longest clause in any lane has, so there is slack.
      .records = g_new0(uint32_t, clauses->count * width + BITS_MAX_LENGTH),
      .record_width = (uint32_t)width};
  const bool folds = arrange(clauses, tables.clause_at);
  for (uint32_t place = 0; place < clauses->count; place++) {
    const uint32_t clause = tables.clause_at[place];
    const uint32_t *literals = clauses->literals + clauses->starts[clause];
    const uint32_t length = clauses->starts[clause + 1] - clauses->starts[clause];
    uint32_t *record = tables.records + place * width;
    tables.places[clause] = (uint16_t)place;
    record[0] = length;
    for (uint32_t i = 0; i < length; i++) {
      tables.masks[(size_t)literals[i] * words + place / 64] |= UINT64_C(1) << (place % 64);
      record[(i + 1) / 2] |= literals[i] << ((i + 1) % 2 * 16);
    }
  }
  tables.folded = folds ? fold_masks(tables.masks, clauses->variables, words) : NULL;
  return tables;
}

void bit_tables_clear(BitTables *tables) {
  g_aligned_free(tables->masks);
  g_aligned_free(tables->folded);
  g_free(tables->places);
  g_free(tables->clause_at);
  g_free(tables->records);
}
