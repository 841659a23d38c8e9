// A heuristic with one of its named parameters left open.
#pragma once

#include "lang/library.h"

typedef struct OpenParameter OpenParameter;

// `argument` is as for library_resolve(). Without a `name`, the parameter called noise is taken, or
// else the first. A heuristic without parameters has its constants as c1, c2 and so on, in the
// order of its text. The library must outlive the parameter.
OpenParameter *parameter_new(const Library *library, const char *argument, const char *name,
                             GError **error);
void parameter_free(OpenParameter *parameter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OpenParameter, parameter_free)

typedef enum { PARAMETER_PROBABILITY, PARAMETER_WHOLE, PARAMETER_REAL } ParameterKind;

const char *parameter_name(const OpenParameter *parameter);
// By the values that the heuristic takes.
ParameterKind parameter_kind(const OpenParameter *parameter);
double parameter_default(const OpenParameter *parameter);

// The heuristic with this value. Fails if that is out of range. The caller owns it.
Expr *parameter_apply(const OpenParameter *parameter, double value, GError **error);

// A HEURISTIC argument for a value in range: "walksat:0.55", or else an expression.
char *parameter_argument(const OpenParameter *parameter, double value);

// A short value in range, near to one that lies between two of the grid.
double parameter_round(const OpenParameter *parameter, double value);

// The default, moved on a scale where 1 is a large step. It stays if the result is out of range.
double parameter_move(const OpenParameter *parameter, double step);

// Values in range to try, as an ascending array of double. It may be short, or empty.
GArray *parameter_grid(const OpenParameter *parameter);
