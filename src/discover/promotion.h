// Moving heuristics up a ladder: a wide field races on a rung that is cheap enough for it, the best
// are tuned higher up, and a last race is on the highest rung that the effort pays for. Without a
// ladder, races are on the validation instances and tuning is on the training ones.
#pragma once

#include "discover/discovery.h"

// The indices, as guint, of the best `count` of a field, best first. Those that the race did not
// get to tell apart stay in their order. On a ladder one more may follow, so that there is a
// heuristic with clause weights and one without.
GArray *promotion_shortlist(Discovery *discovery, const GPtrArray *field, guint count,
                            double effort, Random *random);

// The first place in such an order whose heuristic has clause weights if the leader has none, or
// the other way round. The length of the order if there is none.
guint promotion_other_kind(const GArray *order, const GPtrArray *field);

// The samples on which to tune one heuristic with this effort. The caller frees their `group`.
Sampling promotion_tuning(const Discovery *discovery, double effort, GPtrArray **group);

// The index of the best of a field on the top rung: the first, if the race is cut at once.
size_t promotion_choose(Discovery *discovery, const GPtrArray *field, double effort,
                        Random *random);
