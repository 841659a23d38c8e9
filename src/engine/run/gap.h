// The gap that a run leaves (Schuurmans and Southey): the greatest Hamming distance from any
// assignment to the nearest one that the run visited.
#pragma once

#include <stdint.h>

// It bounds the time on large formulas.
enum { GAP_MOST_MOVES = 1000 };

// A lower bound on the gap, by hill climbing from the complement of the run's majority assignment.
// Step i of the run flipped trail[i], or nothing if that is `variables`.
uint32_t gap_climb(const uint32_t *trail, uint32_t steps, uint32_t variables);
