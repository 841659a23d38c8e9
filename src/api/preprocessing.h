// The option --preprocess, and what is said of its effect.
#pragma once

#include "api/context.h"
#include "dimacs/instances.h"
#include "formula/preprocess.h"

// Start `kind` from PREPROCESS_DEFAULT.
Option preprocessing_option(PreprocessKind *kind);

// Puts what is left of each formula in its place. One that is solved leaves an empty formula, and
// one that is refuted stays, so that all of their runs are real.
bool preprocessing_apply(FlipsmithContext *context, const InstanceSet *set, PreprocessKind kind,
                         GError **error);
