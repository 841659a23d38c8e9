// Options whose value is a list, such as "--levels 5,4,3".
#pragma once

#include <glib.h>

enum { LIST_MOST_ITEMS = 100 };

// The items between commas, trimmed. Fails as wrong usage of --`option` if there are too many, or
// if one is empty or repeated. The caller frees the result with g_strfreev().
char **list_option_split(const char *option, const char *text, GError **error);

// An array of uint32_t.
GArray *list_option_counts(const char *option, const char *text, GError **error);

// An array of double, each from 0 to 1.
GArray *list_option_fractions(const char *option, const char *text, GError **error);
