#include "dimacs/stream.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
  LEAST_ROOM = 8, // That a converter needs, to be sure of giving its next character.
  MAX_LAYERS = 8,
  MAX_GIBIBYTES = 16,
  // A cap on size alone would let a small hostile file take minutes and gigabytes to refuse.
  MAX_EXPANSION = 400,
  FREE_EXPANSION_BYTES = 16 << 20,
};

struct Stream {
  char *name;
  StreamFetch fetch;
  void *state;
  GDestroyNotify free_state;
  Stream *root;
  Stream *owned; // The layer below, if it is freed with this one.
  unsigned depth;
  uint64_t totals[MAX_LAYERS]; // In the root: the bytes that all layers of each depth have given.
  uint64_t file_size;          // In the root, if it is known.
  bool peeked, ended, failed;
  size_t size;
  uint8_t *block;
};

Stream *stream_new_layer(Stream *below, const char *name, StreamFetch fetch, void *state,
                         GDestroyNotify free_state) {
  Stream *stream = g_new(Stream, 1);
  *stream = (Stream){.name = g_strdup(name),
                     .fetch = fetch,
                     .state = state,
                     .free_state = free_state,
                     .root = below ? below->root : stream,
                     .depth = below ? below->depth + 1 : 0,
                     .block = g_malloc(STREAM_BLOCK_SIZE)};
  return stream;
}

void stream_free(Stream *stream) {
  while (stream != NULL) {
    Stream *below = stream->owned;
    if (stream->free_state != NULL)
      stream->free_state(stream->state);
    g_free(stream->name);
    g_free(stream->block);
    g_free(stream);
    stream = below;
  }
}

typedef struct {
  int descriptor;
  const char *name;
} File;

static gssize fetch_file(void *state, uint8_t *buffer, size_t size, GError **error) {
  const File *file = state;
  const gssize count = TEMP_FAILURE_RETRY(read(file->descriptor, buffer, size));
  if (count < 0)
    error_from_errno(error, file->name, "read");
  return count;
}

static void close_file(void *state) {
  close(((File *)state)->descriptor);
  g_free(state);
}

const char *stream_name_for(const char *path) {
  return strcmp(path, "-") == 0 ? "standard input" : path;
}

Stream *stream_open(const char *path, GError **error) {
  const bool piped = strcmp(path, "-") == 0;
  const char *name = stream_name_for(path);
  const int descriptor = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    error_from_errno(error, name, "open");
    return NULL;
  }
  File *file = g_new(File, 1);
  Stream *stream = stream_new_layer(NULL, name, fetch_file, file, close_file);
  *file = (File){descriptor, stream->name};
  struct stat status;
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
    stream->file_size = (uint64_t)status.st_size;
  return stream;
}

const char *stream_name(const Stream *stream) {
  return stream->name;
}

bool stream_has_failed(const Stream *stream) {
  return stream->failed;
}

// Fails if so many more bytes take the stream over a limit.
static bool count_bytes(Stream *stream, uint64_t size, GError **error) {
  if (stream->depth >= MAX_LAYERS)
    return error_set(error, ERROR_INPUT,
                     "%s: packed more deeply than the limit of %d layers; unpack it first",
                     stream->name, MAX_LAYERS - 1);
  uint64_t *totals = stream->root->totals;
  const uint64_t total = totals[stream->depth] += size;
  // The first block of a huge file is let through, as it may show that this is no instance.
  const uint64_t foreseen = total > STREAM_BLOCK_SIZE ? stream->file_size : 0;
  if (MAX(total, foreseen) > (uint64_t)MAX_GIBIBYTES << 30)
    return error_set(error, ERROR_INPUT, "%s: the data is over the limit of %d GiB", stream->name,
                     MAX_GIBIBYTES);
  if (total > FREE_EXPANSION_BYTES && total / MAX_EXPANSION > totals[0])
    return error_set(error, ERROR_INPUT,
                     "%s: the data expands beyond the limit of %d times its packed size; if it is "
                     "genuine, unpack it first",
                     stream->name, MAX_EXPANSION);
  return true;
}

// Only the last block is short, so the first is enough to recognise any format, even from a pipe.
static bool fill(Stream *stream, GError **error) {
  stream->size = 0;
  while (!stream->ended && STREAM_BLOCK_SIZE - stream->size >= LEAST_ROOM) {
    const gssize count = stream->fetch(stream->state, stream->block + stream->size,
                                       STREAM_BLOCK_SIZE - stream->size, error);
    stream->ended = count <= 0;
    stream->failed = count < 0;
    stream->size += (size_t)MAX(count, 0);
  }
  stream->failed = stream->failed || !count_bytes(stream, stream->size, error);
  return !stream->failed;
}

bool stream_read(Stream *stream, const uint8_t **block, size_t *size, GError **error) {
  if (stream->failed)
    return error_set(error, ERROR_INPUT, "%s: cannot read on after an error", stream->name);
  if (!stream->peeked && !fill(stream, error))
    return false;
  stream->peeked = false;
  *block = stream->block;
  *size = stream->size;
  return true;
}

bool stream_peek(Stream *stream, const uint8_t **block, size_t *size, GError **error) {
  return stream->peeked = stream_read(stream, block, size, error);
}

// NULL unless the stream is the whole of a file that the system can map.
static GBytes *map_file(const Stream *stream) {
  if (stream->file_size == 0)
    return NULL;
  const int descriptor = ((const File *)stream->state)->descriptor;
  if (lseek(descriptor, 0, SEEK_CUR) != (off_t)stream->totals[0])
    return NULL;
  g_autoptr(GMappedFile) mapped = g_mapped_file_new_from_fd(descriptor, FALSE, NULL);
  return mapped != NULL ? g_mapped_file_get_bytes(mapped) : NULL;
}

GBytes *stream_read_all(Stream *stream, GError **error) {
  g_autoptr(GBytes) mapped = map_file(stream);
  if (mapped != NULL) {
    const uint64_t unread = g_bytes_get_size(mapped) - stream->totals[0];
    return count_bytes(stream, unread, error) ? g_steal_pointer(&mapped) : NULL;
  }
  g_autoptr(GString) bytes = g_string_new(NULL);
  const uint8_t *block = NULL;
  for (size_t size = 0; stream_read(stream, &block, &size, error);) {
    if (size == 0)
      return g_string_free_to_bytes(g_steal_pointer(&bytes));
    g_string_append_len(bytes, (const char *)block, (gssize)size);
  }
  return NULL;
}

Stream *stream_own_below(Stream *layer, Stream *below) {
  layer->owned = below;
  return layer;
}
