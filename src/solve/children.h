// New contenders from the leaders: with other constants, or bred. They begin where their parent is,
// get one turn, and stay only if they did better than it.
#pragma once

#include "lang/grammar.h"
#include "solve/contender.h"

enum { MOST_SIBLINGS = 4 };

typedef struct {
  Contender *parent;
  uint32_t count;
  Contender *all[MOST_SIBLINGS];
  bool tuned; // The children are the parent at these points of its strategy.
  Point points[MOST_SIBLINGS];
} Children;

// Both take the ranked contenders, and make up to `count` children of one of the leaders.
void children_tune(Children *children, const GPtrArray *contenders, uint32_t count, Random *random);
void children_breed(Children *children, const GPtrArray *contenders, uint32_t count,
                    const Grammar *grammar, Random *random);

// After their turn. The parent's strategy learns from them. Returns the best if it is to stay, and
// frees the others.
Contender *children_select(Children *children);
