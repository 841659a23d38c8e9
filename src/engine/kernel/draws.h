// Random draws. Each is a hash of the step's dice and of what it is for, so their order is free.
#pragma once

#include "engine/kernel/machine.h"

// Every bit of the input reaches every bit of the output. The multipliers are Chris Wellons's.
#define DEFINE_MIX(name, Type)                                                                     \
  static inline Type name(Type x) {                                                                \
    x = (x ^ x >> 16) * 0x21f0aaadU;                                                               \
    x = (x ^ x >> 15) * 0x735a2d97U;                                                               \
    return x ^ x >> 15;                                                                            \
  }
DEFINE_MIX(draw_mix, Uints)
DEFINE_MIX(draw_mix_one, uint32_t)

// The same for one 64-bit value, with the constants of SplitMix64.
static inline uint64_t draw_scramble(uint64_t x) {
  x += UINT64_C(0x9e3779b97f4a7c15);
  x = (x ^ x >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  x = (x ^ x >> 27) * UINT64_C(0x94d049bb133111eb);
  return x ^ x >> 31;
}

static inline Uints draw_next_dice(const Machine *m, uint32_t v) {
  return draw_mix(m->counter.uints[v] + 0x9e3779b9U) ^ m->key.uints[v];
}

static inline Uints draw_from(Uints dice, uint32_t site) {
  return draw_mix(dice - (site + 1) * 0x9e3779b9U);
}

static inline Uints draw_at(const Machine *m, uint32_t site, uint32_t v) {
  return draw_from(m->dice.uints[v], site);
}

// From 0 up to, but not including, 1.
static inline Floats draw_unit(Uints bits) {
  return floats_from_ints((Ints)(bits >> 8)) * 0x1p-24F;
}

static inline Uints draw_for_variable(const Machine *m, const Column *row, uint32_t v) {
  return draw_mix(m->dice.uints[v] + (row[COLUMN_LITERAL].uints[v] >> 1) * 0x9e3779b9U);
}

// The same in one lane.
static inline uint32_t draw_for_one_variable(uint32_t dice, uint32_t variable) {
  return draw_mix_one(dice + variable * 0x9e3779b9U);
}

// One of many draws at a site, for one lane.
static inline uint32_t draw_in_lane(const Machine *m, uint32_t lane, uint32_t site, uint32_t item) {
  const uint64_t seed = (uint64_t)m->dice.uint_at[lane] << 32 | item;
  return (uint32_t)(draw_scramble(seed + site * UINT64_C(0xd1342543de82ef95)) >> 32);
}

// Rolls the dice, and draws the ranks of BC0 and its successors among the broken clauses. Draw i
// is from i fewer, and steps over the earlier ones, so they all differ.
static inline void draw_step(Machine *m) {
  EACH_VECTOR (v) {
    m->dice.uints[v] = draw_next_dice(m, v);
    m->counter.uints[v] += 0x9e3779b9U;
    Ints raw[MAX_CLAUSE_DRAWS];
    m->ranks[0].ints[v] = raw[0] = (Ints)uints_high_product(draw_at(m, 0, v), m->level.uints[v]);
    for (uint32_t i = 1; i < machine_program(m)->clause_draws; i++) {
      const Ints left = m->level.ints[v] - (int32_t)i;
      Ints rank = raw[i] = (Ints)uints_high_product(draw_at(m, i, v), (Uints)left);
      for (uint32_t j = i; j-- > 0;)
        rank = ints_select(ints_less(rank, raw[j]), rank, (Ints)((Uints)rank + 1));
      m->ranks[i].ints[v] = ints_select(ints_less(ints_all(0), left), rank, raw[0]);
    }
  }
}
