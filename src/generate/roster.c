// A shift roster. Variable (person * days + day) * 3 + shift says that the person works that shift:
// early, late or night.
//
// Hard: each shift has the staff that it needs, or one more. Nobody works two shifts a day, an
// earlier shift than the day before, or more than 5 days of any 7. Everybody works at least 3 days
// of each whole week.
// Soft: wishes for a day off or a certain shift, and that no working day stands alone.
#include "generate/families.h"

enum { SHIFTS = 3, WEEK = 7, MOST_DAYS = 5, FEWEST_DAYS = 3 };

// Of the staff, for each shift. A day may need one person less on each.
static const double NEEDS[SHIFTS] = {0.26, 0.22, 0.14};
static const double DAY_OFF_WISHES = 0.35;
static const double SHIFT_WISHES = 0.35;

typedef struct {
  const Generator *generator;
  Random *random;
  Constraints *constraints;
  uint32_t staff, days;
} Roster;

static Literal works(const Roster *roster, uint32_t person, uint32_t day, uint32_t shift) {
  return 2 * ((person * roster->days + day) * SHIFTS + shift);
}

static void add_days(const Roster *roster, uint32_t person, uint32_t first, uint32_t count) {
  for (uint32_t i = 0; i < count * SHIFTS; i++)
    constraints_add(roster->constraints, works(roster, person, first, i));
}

static void add_need(const Roster *roster, uint32_t day, uint32_t shift) {
  const uint32_t usual = (uint32_t)(NEEDS[shift] * roster->staff);
  const uint32_t need = usual - (usual > 1 && random_chance(roster->random, 0.3));
  for (uint32_t at_most = 0; at_most < 2; at_most++) {
    for (uint32_t person = 0; person < roster->staff; person++)
      constraints_add(roster->constraints, works(roster, person, day, shift));
    constraints_end_cardinality(roster->constraints, need + at_most, at_most);
  }
}

static void add_rules(const Roster *roster, uint32_t person, uint32_t day) {
  Constraints *constraints = roster->constraints;
  for (uint32_t shift = 0; shift < SHIFTS; shift++)
    for (uint32_t earlier = 0; earlier < shift; earlier++)
      for (uint32_t next = day; next <= day + 1 && next < roster->days; next++)
        encode_not_both(constraints_clauses(constraints), works(roster, person, day, shift) / 2,
                        works(roster, person, next, earlier) / 2);
  if (day + WEEK > roster->days)
    return;
  add_days(roster, person, day, WEEK);
  constraints_end_cardinality(constraints, MOST_DAYS, true);
  if (day % WEEK == 0) {
    add_days(roster, person, day, WEEK);
    constraints_end_cardinality(constraints, FEWEST_DAYS, false);
  }
}

static void add_wishes(const Roster *roster, uint32_t person, uint32_t day) {
  Constraints *constraints = roster->constraints;
  const double draw = random_uniform(roster->random);
  const uint32_t wanted = random_below(roster->random, SHIFTS);
  for (uint32_t shift = 0; shift < SHIFTS; shift++) {
    const Literal literal = works(roster, person, day, shift);
    if (draw < DAY_OFF_WISHES || (draw < DAY_OFF_WISHES + SHIFT_WISHES && shift == wanted)) {
      constraints_add(constraints, literal + (draw < DAY_OFF_WISHES));
      end_with_weight(roster->generator, roster->random, constraints);
    }
    if (day > 0 && day + 1 < roster->days) {
      constraints_add(constraints, literal + 1);
      add_days(roster, person, day - 1, 1);
      add_days(roster, person, day + 1, 1);
      constraints_end_soft(constraints, (roster->generator->weights + 2) / 3);
    }
  }
}

uint32_t roster_draw(const Generator *generator, Random *random, Constraints *constraints) {
  const Roster roster = {generator, random, constraints, (uint32_t)generator->staff,
                         (uint32_t)generator->days};
  constraints->is_weighted = true;
  for (uint32_t day = 0; day < roster.days; day++) {
    for (uint32_t shift = 0; shift < SHIFTS; shift++)
      add_need(&roster, day, shift);
    for (uint32_t person = 0; person < roster.staff; person++) {
      add_rules(&roster, person, day);
      add_wishes(&roster, person, day);
    }
  }
  return roster.staff * roster.days * SHIFTS;
}
