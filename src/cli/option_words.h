// Sorting the words of a command line by the option that they belong to.
#pragma once

#include "cli/cli.h"

// The key of the words that belong to no option.
#define OPTION_WORDS_ARGUMENTS ""

// Fills `given` from `line`, whose first word is the command. The name of each option that occurs
// gets a GArray of its values, which ends with NULL and points into `line`. A flag's value is "".
bool option_words_sort(char **line, const Option *options, GHashTable *given, GError **error);
