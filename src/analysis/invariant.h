// Choosing a noise setting from the broken clauses of short runs, by the two invariants of
// McAllester, Selman and Kautz 1997. See docs/papers/tuning.md.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// The points of a curve are in order of value. Either end may be the noisy one: it is that with
// the higher means. A point whose mean is NAN is passed over.
typedef struct {
  double value;
  double mean;  // Of the broken clauses.
  double ratio; // That mean over their standard deviation; infinite if they never changed.
} NoisePoint;

typedef enum {
  INVARIANT_FOUND,
  INVARIANT_CALM_END,  // The ratio is lowest at the calm end, which is taken for its minimum.
  INVARIANT_NOISY_END, // It never rises far enough from its lowest. The noisy end is chosen.
  INVARIANT_UNMATCHED, // The means do not reach the level to match. The nearest is chosen.
  INVARIANT_FLAT,      // The ratio hardly changes. Nothing is chosen.
  INVARIANT_NO_DATA,   // Fewer than two points count. Nothing is chosen.
} NoiseVerdict;

typedef struct {
  NoiseVerdict verdict;
  double value;       // It may lie between two points. NAN if nothing is chosen.
  size_t index;       // Of the point nearest to it.
  size_t first, last; // The points that the choice rests on: the ones to measure better.
} NoiseChoice;

// The optimality invariant: where the ratio is 10% above its minimum, on the noisy side.
NoiseChoice invariant_optimum(const NoisePoint *points, size_t count);

// The noise-level invariant: the noisiest value at which the mean is `mean`.
NoiseChoice invariant_match(const NoisePoint *points, size_t count, double mean);
