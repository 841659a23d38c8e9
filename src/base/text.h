// Text as people save it, turned into clean UTF-8. Line numbers are kept. The caller frees every
// result with g_free().
#pragma once

#include <glib.h>

enum { TEXT_MAX_BYTES = 16 << 20 };

// Decodes UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252 (which covers Latin-1). Drops the
// byte-order mark and Markdown's code fences, and ends every line with "\n". Fails on binary data,
// with `name` in the message.
char *text_decode(const char *name, const void *bytes, size_t size, GError **error);
// The same, and then text_plain_signs().
char *text_from_bytes(const char *name, const void *bytes, size_t size, GError **error);

// Those two for a file or a pipe of at most TEXT_MAX_BYTES.
char *text_read_as_written(const char *path, GError **error);
char *text_read_file(const char *path, GError **error);

// Replaces unusual spaces, dashes, quotes, ligatures and comparison signs by their ASCII spelling.
char *text_plain_signs(const char *text);

// Makes any bytes, such as a file name, safe to show on one line: valid UTF-8, with "?" for each
// control character.
char *text_printable(const char *text);
