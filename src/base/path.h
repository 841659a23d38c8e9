// Paths as people write them. The caller frees every result with g_free().
#pragma once

// From the root, with no "." or "..". A ".." after a symbolic link leads where it does for the
// system; other links are kept.
char *path_absolute(const char *path);

// The absolute path that a text file means: "~" is the home folder, and a relative path starts at
// `base` unless that is NULL. Cleaning the text has replaced typographic signs, which a file's name
// may really have. So a path that does not exist gives way to the one that is spelt alike, apart
// from such signs, the composition of accents and backslashes for slashes. The "@" of a list stays
// in front.
char *path_from_text(const char *text, const char *base);

// For "@LIST", the part of `text` that names the list; not to be freed. NULL for any other text,
// and if a file really has that name. `base` is as above.
const char *path_of_list(const char *text, const char *base);
