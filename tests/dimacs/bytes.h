// Reading a formula from memory, for tests and fuzzers.
#pragma once

#include "dimacs/dimacs.h"
#include "dimacs/unpack.h"

#include <gio/gio.h>

static inline gssize fetch_memory(void *state, uint8_t *buffer, size_t size, GError **error) {
  return g_input_stream_read(state, buffer, size, NULL, error);
}

// As dimacs_read_file().
static inline Formula *dimacs_read_bytes(const char *name, const void *bytes, size_t size,
                                         const ReadOptions *options, GError **error) {
  GInputStream *memory = g_memory_input_stream_new_from_data(bytes, (gssize)size, NULL);
  g_autoptr(Stream) stream = stream_new_layer(NULL, name, fetch_memory, memory, g_object_unref);
  return stream_unpack(&stream, error) ? dimacs_read_stream(stream, options, NULL, error) : NULL;
}
