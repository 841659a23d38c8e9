// Stacks the layers that the content of a stream calls for.
#pragma once

#include "dimacs/stream.h"

// Replaces `*stream` by one without compression or UTF-16. Call it before reading. The caller
// still owns `*stream` after a failure.
bool stream_unpack(Stream **stream, GError **error);
