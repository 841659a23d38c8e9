// One point of a formula's search landscape, with all its neighbours sorted by what they change.
//
//   order:  | improving ...  | sideways ...  | worsening ... |
//           0                improving       not_worsening   variables
//
// Experiments on the landscape itself use this. Heuristics run on the engine.
#pragma once

#include "base/random.h"
#include "engine/run/problem.h"

typedef struct {
  const Clauses *clauses;
  uint8_t *values;
  uint32_t level;        // Broken clauses, the empty ones among them.
  int32_t *gains;        // What flipping each variable would add to the level.
  uint32_t *true_counts; // For each clause its true literals,
  uint32_t *true_sums;   // and the XOR of their variables.
  uint32_t *order, *places;
  uint32_t improving, not_worsening;
} Landscape;

// `problem` must outlive it. Call landscape_move_to() or landscape_move_at_random() first.
Landscape *landscape_new(const Problem *problem);
void landscape_free(Landscape *landscape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Landscape, landscape_free)

void landscape_move_to(Landscape *landscape, const uint8_t *values);
void landscape_move_at_random(Landscape *landscape, Random *random);
void landscape_flip(Landscape *landscape, uint32_t variable);

static inline uint32_t landscape_worsening(const Landscape *landscape) {
  return landscape->clauses->variables - landscape->not_worsening;
}

static inline uint32_t landscape_false_literal(const Landscape *landscape, uint32_t variable) {
  return 2 * variable + landscape->values[variable];
}
