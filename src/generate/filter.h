// Keeps the satisfiable formulas of a family. CaDiCaL decides, since a filter by local search
// would keep only the easy ones.
#pragma once

#include "generate/generator.h"

// Adds the family's first `count` satisfiable formulas to `formulas`, or fewer after a stop.
// Fails if hardly any is satisfiable.
bool filter_run(const Generator *generator, const GenerateOptions *options, GPtrArray *formulas,
                GError **error);
