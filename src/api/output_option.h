// Options that name a file to write. They are checked first, so that no long work is done in vain.
#pragma once

#include "api/option.h"

// The --plot option. `help` says what is drawn.
Option output_file_plot_option(const char **path, const char *help);

// Fails if the file of some OPTION_OUTPUT in the list cannot be written, or if that would destroy a
// file of another kind.
bool output_file_check_all(const Option *options, GError **error);
