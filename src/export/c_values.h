// What can be known of an integer expression in a bundle without running it.
#pragma once

#include "export/c_bundle.h"

// An expression with more possible values than this counts as unknown.
enum { MOST_VALUES = 24 };

// Every value that it can have. An expression that is known has no side effects.
typedef struct {
  bool known;
  guint count;
  gint64 at[MOST_VALUES];
} Values;

void values_add(Values *values, gint64 value);

// `facts` maps the text of an expression, such as "op.columns", to its Values. `function` holds
// the expression. Its parameters have the values that the kept items pass.
Values values_of(const Bundle *bundle, GHashTable *facts, const Item *function, Tokens expression);

// For an expression outside any function. Returns whether it has one value.
bool values_constant(const Bundle *bundle, Tokens expression, gint64 *value);

// Whether all the values are 0, or none is.
bool values_are(Values values, bool truth);
