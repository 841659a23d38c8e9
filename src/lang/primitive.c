#include "lang/primitive.h"

#include <math.h>

#define ARG(slot, name)                                                                            \
  { SLOT_##slot, name }
#define ARGS(...)                                                                                  \
  .arity = sizeof((Argument[]){__VA_ARGS__}) / sizeof(Argument), .args = {__VA_ARGS__}
#define NO_ARGS .arity = 0
#define PRIMITIVE(id, name, type, meaning, ...) {name, TYPE_##type, meaning, __VA_ARGS__},
static const PrimitiveInfo primitives[PRIM_COUNT] = {
#include "lang/primitives.def"
};

// Scores are single precision, so a constant must stay well within its range.
#define LARGEST 1e30

static const SlotInfo slots[SLOT_COUNT] = {
    [SLOT_VARIABLE] = {TYPE_VARIABLE, false, 0, 0, "variable", "a variable"},
    [SLOT_SET] = {TYPE_SET, false, 0, 0, "set", "a set"},
    [SLOT_SCORE] = {TYPE_SCORE, false, -LARGEST, LARGEST, "score", "a score"},
    [SLOT_KEY] = {TYPE_SCORE, false, -LARGEST, LARGEST, "key", "a score to rank by"},
    [SLOT_QUANTITY] = {TYPE_QUANTITY, false, -LARGEST, LARGEST, "quantity",
                       "a number or a quantity"},
    [SLOT_PROBABILITY] = {TYPE_QUANTITY, false, 0, 1, "probability", "a probability from 0 to 1"},
    [SLOT_CONDITION] = {TYPE_CONDITION, false, 0, 0, "condition", "a condition"},
    [SLOT_COMPARISON] = {TYPE_COMPARISON, false, 0, 0, "comparison", "a comparison"},
    [SLOT_SCHEME] = {TYPE_SCHEME, false, 0, 0, "scheme", "a weighting scheme"},
    [SLOT_FRACTION] = {TYPE_NUMBER, false, 0, 1, "fraction", "a number from 0 to 1"},
    [SLOT_FACTOR] = {TYPE_NUMBER, false, 1, 4, "factor", "a number from 1 to 4"},
    [SLOT_STEPS] = {TYPE_NUMBER, true, 0, 1e8, "steps", "a whole number from 0 to 100000000"},
    [SLOT_PERIOD] = {TYPE_NUMBER, true, 1, 1e8, "period", "a whole number from 1 to 100000000"},
    [SLOT_CLAUSE_COUNT] = {TYPE_NUMBER, true, 1, 8, "count", "a whole number from 1 to 8"},
    [SLOT_WEIGHT_LIMIT] = {TYPE_NUMBER, true, 2, 1024, "limit", "a whole number from 2 to 1024"},
    [SLOT_SAMPLE_SIZE] = {TYPE_NUMBER, true, 1, 1024, "size", "a whole number from 1 to 1024"},
    [SLOT_AMOUNT] = {TYPE_NUMBER, true, 1, 1024, "amount", "a whole number from 1 to 1024"},
    [SLOT_LIST] = {TYPE_LIST, false, -LARGEST, LARGEST, "list", "a number or a list"},
    [SLOT_ENTRY] = {TYPE_NUMBER, false, -LARGEST, LARGEST, "entry", "a number"},
};

const PrimitiveInfo *primitive_info(Primitive primitive) {
  return &primitives[primitive];
}

const SlotInfo *slot_info(Slot slot) {
  return &slots[slot];
}

const char *type_name(Type type) {
  static const char *const names[TYPE_COUNT] = {
      [TYPE_VARIABLE] = "variable",     [TYPE_SET] = "set",       [TYPE_SCORE] = "score",
      [TYPE_QUANTITY] = "quantity",     [TYPE_NUMBER] = "number", [TYPE_CONDITION] = "condition",
      [TYPE_COMPARISON] = "comparison", [TYPE_SCHEME] = "scheme", [TYPE_LIST] = "list"};
  return names[type];
}

bool slot_takes_type(Slot slot, Type type) {
  const Type wanted = slots[slot].type;
  if (wanted == TYPE_SCORE)
    return type == TYPE_SCORE || type == TYPE_QUANTITY || type == TYPE_NUMBER;
  if (wanted == TYPE_QUANTITY)
    return type == TYPE_QUANTITY || type == TYPE_NUMBER;
  return type == wanted || (wanted == TYPE_LIST && type == TYPE_NUMBER);
}

bool slot_takes_number(Slot slot, double number) {
  const SlotInfo *info = &slots[slot];
  return slot_takes_type(slot, TYPE_NUMBER) && number >= info->minimum && number <= info->maximum &&
         (!info->whole || number == floor(number));
}
