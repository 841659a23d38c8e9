// An alternative is only drawn if its smallest completion fits the room that is left, and each of
// its holes is promised the room for its own. So sampling never backtracks, and always ends.
#include "lang/grammar.h"
#include "lang/grammar_rules.h"

#include "base/portable.h"
#include "lang/constants.h"

#include <math.h>

enum { SIGNIFICANT_DIGITS = 3 };

static double draw_number(const Hole *hole, Random *random) {
  const Range range = hole->range;
  const double high = range.whole ? range.high + 1 : range.high;
  const double position = random_uniform(random);
  const double value = hole->logarithmic
                           ? portable_exp(portable_log(range.low) +
                                          position * (portable_log(high) - portable_log(range.low)))
                           : range.low + position * (high - range.low);
  const double rounded = range.whole ? floor(value) : constant_round(value, SIGNIFICANT_DIGITS);
  return CLAMP(rounded, range.low, range.high);
}

static bool fits(const Alternative *alternative, Extent room) {
  return alternative->least.size <= room.size && alternative->least.depth <= room.depth;
}

static const Alternative *draw_alternative(const GPtrArray *alternatives, Extent room,
                                           Random *random) {
  double total = 0;
  for (guint i = 0; i < alternatives->len; i++) {
    const Alternative *alternative = alternatives->pdata[i];
    total += fits(alternative, room) ? alternative->weight : 0;
  }
  double remaining = random_uniform(random) * total;
  const Alternative *drawn = NULL;
  for (guint i = 0; i < alternatives->len && remaining >= 0; i++)
    if (fits(alternatives->pdata[i], room)) {
      drawn = alternatives->pdata[i];
      remaining -= drawn->weight;
    }
  return drawn;
}

static Expr *substitute(const Expr *pattern, const GArray *uses, Expr *const *fillings) {
  for (guint i = 0; i < uses->len; i++)
    if (g_array_index(uses, Use, i).hole->placeholder == pattern)
      return expr_ref(fillings[i]);
  if (expr_arity(pattern) == 0)
    return expr_ref(pattern);
  Expr *args[PRIMITIVE_MAX_ARGS] = {0};
  for (uint32_t i = 0; i < expr_arity(pattern); i++)
    args[i] = substitute(pattern->args[i], uses, fillings);
  return expr_new(pattern->primitive, args);
}

static Expr *sample(const GPtrArray *alternatives, Extent room, Random *random);

// `spare` is the room beyond what the smallest completion needs. The filling may use it up.
static Expr *fill(Use use, Extent *spare, Random *random) {
  const Rule *rule = use.hole->rule;
  if (rule == NULL)
    return expr_new_number(draw_number(use.hole, random));
  const Extent room = {rule->least.size + spare->size / use.copies, spare->depth};
  Expr *filling = sample(rule->alternatives, room, random);
  g_assert(filling != NULL);
  spare->size -= (filling->size - rule->least.size) * use.copies;
  return filling;
}

static Expr *sample(const GPtrArray *alternatives, Extent room, Random *random) {
  const Alternative *alternative = draw_alternative(alternatives, room, random);
  if (alternative == NULL)
    return NULL;
  const GArray *uses = alternative->uses;
  // In a fixed order the first hole would get most of the room.
  g_autofree uint32_t *order = g_new(uint32_t, uses->len);
  for (uint32_t i = 0; i < uses->len; i++)
    order[i] = i;
  random_shuffle(random, order, uses->len);

  g_autoptr(GPtrArray) fillings = expr_array_new();
  g_ptr_array_set_size(fillings, (gint)uses->len);
  Extent spare = {room.size - alternative->least.size, room.depth - alternative->pattern->depth};
  for (uint32_t i = 0; i < uses->len; i++)
    fillings->pdata[order[i]] = fill(g_array_index(uses, Use, order[i]), &spare, random);
  return substitute(alternative->pattern, uses, (Expr *const *)fillings->pdata);
}

Expr *grammar_sample(const Grammar *grammar, Slot slot, uint32_t max_size, Random *random) {
  return sample(grammar->by_slot[slot], (Extent){MIN(max_size, EXPR_MAX_SIZE), EXPR_MAX_DEPTH},
                random);
}
