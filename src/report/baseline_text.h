// Baseline runs as text, which a run folder keeps so that its report outlives its instances.
// Nothing else depends on it, so a release that cannot read it measures again.
#pragma once

#include "report/baseline_runs.h"

// The caller frees the result.
char *baseline_text_write(const BaselineRuns *baselines);

// Safe on any text. NULL unless the text is whole.
BaselineRuns *baseline_text_read(const char *text);
