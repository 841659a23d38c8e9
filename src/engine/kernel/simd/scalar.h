// The named operations with one lane and no vectors: the plainest statement of what each means.
// The other files of this folder provide the same for many lanes, and add operations on bitsets.
//
// Ints, Uints and Floats also take C's arithmetic operators. A Mask has one truth value per
// element.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define LANES 1
#define WIDTH 1

typedef int32_t Ints;
typedef uint32_t Uints;
typedef float Floats;
typedef bool Mask;

typedef union {
  Ints ints;
  Floats floats;
} Pun;

static inline Ints ints_all(int32_t x) {
  return x;
}
static inline Floats floats_all(float x) {
  return x;
}
static inline Floats floats_from_ints(Ints x) {
  return (float)x;
}
static inline Ints ints_from_floats(Floats x) {
  return (int32_t)x;
}
static inline Ints floats_to_bits(Floats x) {
  return (Pun){.floats = x}.ints;
}
static inline Floats floats_from_bits(Ints x) {
  return (Pun){.ints = x}.floats;
}

// The upper half of the 64-bit product.
static inline Uints uints_high_product(Uints x, Uints y) {
  return (Uints)((uint64_t)x * y >> 32);
}

static inline Mask ints_less(Ints x, Ints y) {
  return x < y;
}
static inline Mask ints_equal(Ints x, Ints y) {
  return x == y;
}
static inline Mask floats_less(Floats x, Floats y) {
  return x < y;
}
static inline Mask floats_at_most(Floats x, Floats y) {
  return x <= y;
}
static inline Mask floats_equal(Floats x, Floats y) {
  return x == y;
}

static inline Mask mask_and(Mask a, Mask b) {
  return a & b;
}
static inline Mask mask_or(Mask a, Mask b) {
  return a | b;
}
static inline Mask mask_not(Mask a) {
  return !a;
}

// A mask to and from one bit per element. Higher bits are ignored.
static inline uint32_t mask_to_bits(Mask mask) {
  return mask;
}
static inline Mask mask_from_bits(uint32_t bits) {
  return bits & 1;
}

static inline Ints ints_select(Mask mask, Ints yes, Ints no) {
  return mask ? yes : no;
}
