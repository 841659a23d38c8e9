// The constants of a heuristic as a point in space. The origin is the heuristic itself, and a step
// of 1 along any axis is a large change: probabilities move on a logit scale, whole numbers and
// factors on a log scale, and coefficients in proportion to their size, but free to cross zero.
#pragma once

#include "lang/walk.h"

// Constants past this many are left alone.
enum { MAX_CONSTANTS = 48 };
#define LARGEST_COEFFICIENT 1e9

// False also for a constant that only makes sense as it is, such as the 0 in (Is == NegGain 0).
bool constants_is_tunable(const Site *site);
uint32_t constants_count(const Expr *heuristic);

// The heuristic at a point with constants_count() coordinates. The caller owns it.
Expr *constants_move(const Expr *heuristic, const double *point);

// The nearest number with this many significant decimal digits, from 1 to 17.
double constant_round(double value, int digits);

// To three significant digits.
double constants_round(double number);

// A hash that ignores the values of all constants.
uint64_t constants_shape(const Expr *expr);

// The constants that can serve as a heuristic's noise, in order of preference.
typedef enum {
  NOISE_SCHEMA, // The probability of a NovSchema or RNovSchema.
  NOISE_RAND,   // That of a `rand`; of several, the nearest to a half, as others are rare walks.
  NOISE_TABU,   // A tabu length.
  NOISE_COEFFICIENT, // That of Random in a score.
  NOISE_NONE,
} NoiseKind;

typedef struct {
  NoiseKind kind;
  double value;
} Noise;

NoiseKind constants_noise_kind(const Site *site);
Noise constants_noise(const Expr *heuristic);
