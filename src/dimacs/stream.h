// Bytes from a file, in layers. Each layer reads the one below it and is told by its content:
//
//   file -> gzip -> member of a tar archive -> xz -> UTF-16 -> the DIMACS reader
//
// A layer holds one block at a time, unless it is a zip archive, and nothing is written to disk.
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { STREAM_BLOCK_SIZE = 1 << 16 };

typedef struct Stream Stream;

// "-" is standard input.
Stream *stream_open(const char *path, GError **error);

// The name that stream_open() gives.
const char *stream_name_for(const char *path);

void stream_free(Stream *stream);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stream, stream_free)

const char *stream_name(const Stream *stream);

// Gives the next block, valid until the next call; its size is 0 at the end.
bool stream_read(Stream *stream, const uint8_t **block, size_t *size, GError **error);

// The same, but the next call gives that block again.
bool stream_peek(Stream *stream, const uint8_t **block, size_t *size, GError **error);

// All of a stream that has only been peeked at. A file is mapped; anything else is kept in memory.
GBytes *stream_read_all(Stream *stream, GError **error);

// Whether reading has failed, as opposed to whatever made sense of the bytes.
bool stream_has_failed(const Stream *stream);

// For layers: reads up to `size` bytes, and returns how many, 0 at the end or -1 on an error.
typedef gssize (*StreamFetch)(void *state, uint8_t *buffer, size_t size, GError **error);

// A layer over `below`, which must outlive it. `free_state` may be NULL.
Stream *stream_new_layer(Stream *below, const char *name, StreamFetch fetch, void *state,
                         GDestroyNotify free_state);

// Makes `layer` free `below` along with itself, and returns it.
Stream *stream_own_below(Stream *layer, Stream *below);
