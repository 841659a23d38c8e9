// Finding broken clauses in the bitset layout, which keeps no list of them. A flip counts them in
// each word, a byte to a word, and one is found by its rank among those counts.
#pragma once

#include "engine/kernel/bits/bits.h"

// Sets every lane's level, and the running sums for each four words that bits_locate() searches.
static inline void bits_count_broken(Machine *m) {
  const uint32_t fours = (m->words + 3) / 4;
  const Column *counts = m->word_counts;
  Column *sums = m->word_sums;
  EACH_VECTOR (v) {
    Uints sum = (Uints)ints_all(0);
    for (size_t i = 0; i < fours; i++) {
      const Uints pairs = (counts[i].uints[v] & 0xff00ff) + (counts[i].uints[v] >> 8 & 0xff00ff);
      sums[i].uints[v] = sum += (pairs & 0xffff) + (pairs >> 16);
    }
    m->level.uints[v] = sum;
  }
}

// The word that holds the broken clause of each lane, and its rank within that word.
typedef struct {
  Column words, rests;
} Places;

INLINE void bits_locate(const Machine *m, const Column *ranks, Places *places) {
  const uint32_t fours = (m->words + 3) / 4;
  const Column *counts = m->word_counts;
  const Column *sums = m->word_sums;
  EACH_VECTOR (v) {
    const Ints rank = ranks->ints[v];
    Ints word = ints_all(0);
    Ints rest = rank;
    Ints four = counts[0].ints[v];
    for (uint32_t i = 1; i < fours; i++) {
      const Mask within = ints_less(rank, sums[i - 1].ints[v]);
      word = ints_select(within, word, word + 4);
      rest = ints_select(within, rest, rank - sums[i - 1].ints[v]);
      four = ints_select(within, four, counts[i].ints[v]);
    }
    // The sums of the first one, two and three words fit in their bytes.
    const Ints before = (Ints)((Uints)four + ((Uints)four << 8) + ((Uints)four << 16));
    const Ints in_four = rest;
    for (int32_t shift = 0; shift < 24; shift += 8) {
      const Ints sum = before >> shift & 0xff;
      const Mask within = ints_less(in_four, sum);
      word = ints_select(within, word, word + 1);
      rest = ints_select(within, rest, in_four - sum);
    }
    places->words.ints[v] = word;
    places->rests.ints[v] = rest;
  }
}

// The place of one lane's clause.
INLINE size_t bits_place(const Run *run, size_t stride, const Places *places, uint32_t lane) {
  const size_t w = places->words.uint_at[lane];
  const uint64_t from = word_from_rank(bits_word(run, stride, 0, w), places->rests.uint_at[lane]);
  return 64 * w + (size_t)__builtin_ctzll(from);
}

// The lanes whose record, which starts with `heads`, has over `count` literals.
static inline LaneSet records_exceed(const Column *heads, uint32_t count) {
  LaneSet lanes = 0;
  EACH_VECTOR (v) {
    lanes |= mask_lanes(ints_less(ints_all((int32_t)count), heads->ints[v] & 0xffff), v);
  }
  return lanes;
}

// Puts the literals of the broken clause of the given rank into the rows of `set`, in all lanes.
static inline void bits_draw(Machine *m, const Column *ranks, Set *set) {
  Places places;
  bits_locate(m, ranks, &places);

  const uint32_t lanes = m->lanes_in_use;
  const size_t stride = m->shape.mask_words;
  const uint32_t *records[LANES];
  Column heads = {0};
  Column pairs = {0};
  for (uint32_t lane = 0; lane < lanes; lane++) {
    const Run *run = &m->runs[lane];
    records[lane] =
        run->tables.records + bits_place(run, stride, &places, lane) * run->tables.record_width;
    heads.uint_at[lane] = records[lane][0];
    pairs.uint_at[lane] = records[lane][1];
  }

  SetMember *members = set->members;
  uint32_t size = 0;
  for (; (members[size].live = records_exceed(&heads, size)) != 0; size++) {
    for (uint32_t lane = 0; size > 2 && size % 2 == 1 && lane < lanes; lane++)
      pairs.uint_at[lane] = records[lane][size / 2 + 1];
    Column *literals = &members[size].row[COLUMN_LITERAL];
    EACH_VECTOR (v) {
      const Uints pair = size == 0 ? heads.uints[v] : pairs.uints[v];
      literals->uints[v] = size % 2 == 0 ? pair >> 16 : pair & 0xffff;
    }
  }
  set->size = size;
}

// Lists the broken clauses. Most words hold up to two, which are taken without a branch.
static inline void bits_list_broken(const Machine *m, const Run *run, uint32_t *list) {
  const uint16_t *clause_at = run->tables.clause_at;
  const size_t stride = m->shape.mask_words;
  for (uint32_t w = 0, end = m->words; w < end; w++, clause_at += 64) {
    uint64_t word = bits_word(run, stride, 0, w);
    do {
      for (int i = 0; i < 2; i++) {
        *list = clause_at[__builtin_ctzll(word | UINT64_C(1) << 63)];
        list += word != 0;
        word &= word - 1;
      }
    } while (word != 0);
  }
}
