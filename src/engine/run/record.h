// What a job can record of each run's path. Both types are plain data.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// These bound a run's memory. Coverage is that of a run's first RECORD_COVERAGE_STEPS.
enum { RECORD_MAX_LAG = 10000000, RECORD_COVERAGE_STEPS = 1000000 };

// As `skip`: 2.5 steps for each variable, but at most half of what may be recorded.
#define RECORD_SKIP_DESCENT UINT64_MAX

// Levels are always recorded, and cost next to nothing.
typedef struct {
  uint64_t skip;   // The steps that `mean` and `variance` leave out.
  uint64_t length; // If not 0, only so many of a run's first steps are recorded.
  uint32_t lag;    // Of mobility; 0 to go without.
  bool coverage;   // Whether to look for the gap.
} Recording;

// A step's level is the number of broken clauses that it starts from. A step that flips nothing
// counts like any other. A real is NAN if it was not asked for, or the run was too short for it.
typedef struct {
  uint64_t steps;        // That were recorded.
  double depth;          // The mean level.
  double mean, variance; // Of the levels after `skip`, if there are two or more.
  double mobility;       // The mean Hamming distance between assignments `lag` steps apart.
  double coverage;       // (variables - gap) / (variables * steps). See gap.h.
  double lowest_share;   // The share of the steps that start from the lowest of their levels.
} RunRecord;
