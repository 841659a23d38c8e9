// The constants of a heuristic as a point in space. The origin is the heuristic itself, and a step
// of 1 along any axis is a large change: probabilities move on a logit scale, whole numbers and
// factors on a log scale, and coefficients in proportion to their size, but free to cross zero.
#pragma once

#include "lang/expr.h"

// Constants past this many are left alone.
enum { MAX_CONSTANTS = 48 };
#define LARGEST_COEFFICIENT 1e9

// Leaves out those that only make sense as they are, such as the 0 in (Is == NegGain 0).
uint32_t constants_count(const Expr *heuristic);

// The heuristic at a point with constants_count() coordinates. The caller owns it.
Expr *constants_move(const Expr *heuristic, const double *point);

// The nearest number with this many significant decimal digits, from 1 to 17.
double constant_round(double value, int digits);

// To three significant digits.
double constants_round(double number);

// A hash that ignores the values of all constants.
uint64_t constants_shape(const Expr *expr);
