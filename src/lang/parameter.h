// A heuristic with one of its named parameters left open.
#pragma once

#include "lang/library.h"

typedef struct Knob Knob;

// `argument` is as for library_resolve(). Without a `parameter`, the one called noise is taken, or
// else the first. The library must outlive the knob.
Knob *knob_new(const Library *library, const char *argument, const char *parameter, GError **error);
void knob_free(Knob *knob);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Knob, knob_free)

typedef enum { KNOB_PROBABILITY, KNOB_WHOLE, KNOB_REAL } KnobKind;

const char *knob_parameter(const Knob *knob);
KnobKind knob_kind(const Knob *knob); // By the values that the heuristic takes.
double knob_default(const Knob *knob);

// The heuristic with this value. Fails if that is out of range. The caller owns it.
Expr *knob_at(const Knob *knob, double value, GError **error);

// A HEURISTIC argument for a value in range: "walksat:0.55", or else an expression.
char *knob_argument(const Knob *knob, double value);

// A short value in range, near to one that lies between two of the grid.
double knob_round(const Knob *knob, double value);

// Values in range to try, as an ascending array of double. It may be short, or empty.
GArray *knob_grid(const Knob *knob);
