// Stream layers made of GIO's converters. `below` must outlive the result.
#pragma once

#include "dimacs/stream.h"

// libarchive reads gzip too, but ignores its checksum, and would pass damaged clauses on.
Stream *convert_gzip(Stream *below);

// Whether the bytes are valid in the encoding and hold no zero character. The last may be cut off.
bool convert_is_text(const uint8_t *start, size_t size, const char *encoding);

// To UTF-8. NULL if this system lacks the encoding.
Stream *convert_encoding(Stream *below, const char *encoding);
