#include "dimacs/unpack.h"

#include "base/unicode.h"
#include "dimacs/archive.h"
#include "dimacs/convert.h"

// NULL if the first block shows nothing to undo.
static Stream *next_layer(Stream *stream, const uint8_t *start, size_t size) {
  if (archive_is_collection(stream))
    return NULL;
  if (size >= 2 && start[0] == 0x1f && start[1] == 0x8b)
    return convert_gzip(stream);
  Stream *decompressed = archive_decompress(stream, start, size);
  if (decompressed != NULL)
    return decompressed;
  const char *encoding = unicode_wide_encoding(start, size);
  // Binary data can start like wide text by chance, and is then no damaged instance.
  if (encoding == NULL || !convert_is_text(start, size, encoding))
    return NULL;
  return convert_encoding(stream, encoding);
}

bool stream_unpack(Stream **stream, GError **error) {
  const uint8_t *start = NULL;
  for (size_t size = 0; stream_peek(*stream, &start, &size, error);) {
    Stream *layer = next_layer(*stream, start, size);
    if (layer == NULL)
      return true;
    *stream = stream_own_below(layer, *stream);
  }
  return false;
}
