// Joins the plain C readers of text to streams and to GError.
#pragma once

#include "base/error.h"
#include "base/stop.h"
#include "dimacs/messages.h"
#include "dimacs/scanner.h"
#include "dimacs/stream.h"

#include <inttypes.h>

// Start from `{.stream = stream}`.
typedef struct {
  Stream *stream;
  GError *failure;  // Of the stream. To a scanner it looks like the end.
  const Stop *stop; // May be NULL. Once it is due, that is a failure.
} StreamText;

static inline void stream_text_clear(StreamText *text) {
  g_clear_error(&text->failure);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(StreamText, stream_text_clear)

static inline size_t stream_text_fetch(void *source, const uint8_t **block) {
  StreamText *text = source;
  size_t size = 0;
  if (text->failure == NULL && stop_is_due(text->stop))
    error_set(&text->failure, ERROR_INTERRUPTED, "interrupted while reading the instances");
  return text->failure == NULL && stream_read(text->stream, block, &size, &text->failure) ? size
                                                                                          : 0;
}

static inline Scanner stream_text_scanner(StreamText *text) {
  return (Scanner){.fetch = stream_text_fetch, .source = text};
}

// Always returns false. A failed stream is the cause of whatever then seemed wrong with the text.
static inline bool stream_text_fail(StreamText *text, const Messages *messages, GError **error) {
  const char *name = stream_name(text->stream);
  if (text->failure != NULL)
    g_propagate_error(error, g_steal_pointer(&text->failure));
  else if (messages->error_line > 0)
    error_set(error, ERROR_INPUT, "%s:%" PRIu64 ": %s", name, messages->error_line,
              messages->error);
  else
    error_set(error, ERROR_INPUT, "%s: %s", name, messages->error);
  return false;
}
