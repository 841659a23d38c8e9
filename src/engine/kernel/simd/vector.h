// The operations of scalar.h that the compiler's vector extension does well on every processor.
// The including file defines WIDTH.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LANES 16

typedef int32_t Ints __attribute__((vector_size(4 * WIDTH)));
typedef uint32_t Uints __attribute__((vector_size(4 * WIDTH)));
typedef float Floats __attribute__((vector_size(4 * WIDTH)));

// The lower and upper halves of a 64-bit number in each element.
typedef struct {
  Uints low, high;
} Totals;

static inline Ints ints_all(int32_t x) {
  return (Ints){0} + x;
}
static inline Floats floats_all(float x) {
  return x - (Floats){0};
}
static inline Floats floats_from_ints(Ints x) {
  return __builtin_convertvector(x, Floats);
}
static inline Ints ints_from_floats(Floats x) {
  return __builtin_convertvector(x, Ints);
}
static inline Ints floats_to_bits(Floats x) {
  return (Ints)x;
}
static inline Floats floats_from_bits(Ints x) {
  return (Floats)x;
}
