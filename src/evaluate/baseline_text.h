// A survey as text, which a run folder keeps so that its report outlives its instances. Nothing
// else depends on it, so a release that cannot read it measures again.
#pragma once

#include "evaluate/baseline_runs.h"

// The caller frees the result.
char *survey_to_text(const Survey *survey);

// Safe on any text. NULL unless it is a whole survey.
Survey *survey_from_text(const char *text);
