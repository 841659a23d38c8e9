// Who is in the race: contenders enter as time and memory allow, and the worst offspring leave.
#pragma once

#include "solve/contender.h"

typedef struct {
  const SolveSettings *settings;
  Arena given, eliminated; // The second has no problem unless it is searched.
  Preprocessed *elimination;
  GPtrArray *contenders; // Best first, after roster_rank().
  GQueue waiting;        // Contenders that are to enter before any more founders.
  uint32_t founders;     // That have entered.
  Random random;
} Roster;

// It must stay where it is. The first contender is waiting.
void roster_init(Roster *roster, const Preprocessed *given, const SolveSettings *settings,
                 const Answer *answer);
void roster_clear(Roster *roster);

static inline Contender *roster_at(const Roster *roster, guint rank) {
  return roster->contenders->pdata[rank];
}

// How many more runs fit in the memory that the race allows itself.
uint32_t roster_room(const Roster *roster);

// Whether someone is ready to enter, after so much work in all, and has room.
bool roster_has_entrant(const Roster *roster, double spent);
Contender *roster_admit(Roster *roster);

// Takes over the result of full preprocessing. If that has changed the formula enough, the best of
// each family will enter on it.
void roster_add_elimination(Roster *roster, Preprocessed *elimination);

// Takes over a child that has had its first turn.
void roster_add_child(Roster *roster, Contender *child);

// Puts the lowest loss first. Equals keep their order.
void roster_rank(Roster *roster);
