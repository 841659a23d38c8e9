// The race on a weighted formula, where only records count: contenders rank by the lowest cost that
// they have earned, and a run that has long set no record makes way for another.
#pragma once

#include "solve/contender.h"

// Sets the contender's loss from how it stands to the search's best.
void records_judge(Contender *contender);

// Before a turn. New runs begin by turns at the search's best assignment and from scratch, and each
// pair has twice the patience of the last.
void records_renew(Contender *contender);
