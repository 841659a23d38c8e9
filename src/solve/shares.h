// How a round's work is divided. `spent` is the work of the whole search so far.
#pragma once

#include "solve/contender.h"

// Whether the search's lowest level was falling fast, when last looked at. It begins as all 0.
typedef struct {
  double spent;
  uint32_t lowest;
  bool steep;
} Descent;

// Each of these is a part of what the ones before it leave. The rest goes to the race.
double shares_of_descent(Descent *descent, uint32_t lowest, double spent); // For the leader.
double shares_of_cdcl(double clause_length, double spent);    // As from cdcl_clause_length().
double shares_of_minimizing(bool holds_record, double spent); // In its place, once feasible.
double shares_of_entries(double spent);
double shares_of_learning(bool weighted, double spent);

// Sets a share for each of the contenders. They sum to 1. Most goes to the leaders, but the
// best of every family keeps a good part, as the losses cannot tell which will win late.
void shares_divide(const GPtrArray *contenders, double spent, double *shares);
