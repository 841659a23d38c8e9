// Turns the steps of one run into its record. The result does not depend on how the steps are
// split among calls, and so not on the lanes.
#pragma once

#include "engine/kernel/clauses.h"
#include "engine/run/record.h"

#include <stddef.h>

typedef struct Recorder Recorder;

// Of `clauses`, only the counts of variables and of empty clauses matter.
Recorder *recorder_new(Recording recording, const Clauses *clauses, uint64_t cutoff);

// Step i starts from levels[i * stride] and flips literals[i * stride], unless that is negative.
void recorder_add(Recorder *recorder, const uint32_t *levels, const int32_t *literals, size_t count,
                  size_t stride);

// Frees the recorder.
RunRecord recorder_finish(Recorder *recorder);
