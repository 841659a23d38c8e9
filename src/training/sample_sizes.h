// The sizes of batches and samples that were left on `auto`.
#pragma once

#include "config/settings.h"

enum { USUAL_BATCH = 24 };

// Sizes them for the planned effort and, in a timed run, for its threads. The efforts are those of
// one run of the reference, in a race and in tuning.
void sample_sizes_settle(Settings *settings, double racing_effort, double tuning_effort,
                         double final_share);
