// Removes the statements, functions and fields of a bundle that cannot matter.
#pragma once

#include "export/c_bundle.h"

// Drops the branches that `facts` (see c_values.h) rule out, until no more can go. Whatever is not
// understood stays.
void fold_bundle(Bundle *bundle, GHashTable *facts);

// Casts the parameters that are no longer used to void. Call it after the last fold_bundle().
void fold_excuse_parameters(Bundle *bundle);

// Drops the fields of a struct that no kept item names. It must have no positional initializer.
void fold_fields(Bundle *bundle, const char *type);
