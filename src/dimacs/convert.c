#include "dimacs/convert.h"

#include "base/error.h"

#include <gio/gio.h>
#include <string.h>

typedef struct {
  Stream *below;
  GConverter *converter;
  const char *content; // For messages.
  bool has_end_mark;   // The format marks where it is complete.
  bool complete;       // The input may end here.
  GByteArray *input;
  guint used;
} Conversion;

// Returns the number of bytes added to the input, or -1.
static gssize read_more(Conversion *conversion, GError **error) {
  const uint8_t *block = NULL;
  size_t size = 0;
  if (!stream_read(conversion->below, &block, &size, error))
    return -1;
  g_byte_array_remove_range(conversion->input, 0, conversion->used);
  g_byte_array_append(conversion->input, block, (guint)size);
  conversion->used = 0;
  return (gssize)size;
}

static gssize fail(const Conversion *conversion, const char *fault, GError **error) {
  error_set(error, ERROR_INPUT, "%s: the %s is %s", stream_name(conversion->below),
            conversion->content, fault);
  return -1;
}

// Converts some of the input at hand. Returns the bytes written, or -1 and the converter's error.
static gssize convert_some(Conversion *conversion, uint8_t *buffer, size_t size, GError **error) {
  const GByteArray *input = conversion->input;
  // Tape blocking pads a gzip file with zeros.
  while (conversion->has_end_mark && conversion->complete && conversion->used < input->len &&
         input->data[conversion->used] == 0)
    conversion->used++;
  if (conversion->used == input->len) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_PARTIAL_INPUT, "more input is needed");
    return -1;
  }
  gsize read = 0;
  gsize written = 0;
  const GConverterResult result = g_converter_convert(
      conversion->converter, input->data + conversion->used, input->len - conversion->used, buffer,
      size, G_CONVERTER_NO_FLAGS, &read, &written, error);
  conversion->used += (guint)read;
  conversion->complete =
      conversion->has_end_mark ? result == G_CONVERTER_FINISHED : conversion->used == input->len;
  // Another gzip member may follow.
  if (result == G_CONVERTER_FINISHED)
    g_converter_reset(conversion->converter);
  return result == G_CONVERTER_ERROR ? -1 : (gssize)written;
}

static gssize fetch_converted(void *state, uint8_t *buffer, size_t size, GError **error) {
  Conversion *conversion = state;
  for (;;) {
    g_autoptr(GError) fault = NULL;
    const gssize written = convert_some(conversion, buffer, size, &fault);
    if (written > 0)
      return written;
    if (fault == NULL)
      continue;
    if (!g_error_matches(fault, G_IO_ERROR, G_IO_ERROR_PARTIAL_INPUT))
      return fail(conversion, "damaged", error);
    const gssize added = read_more(conversion, error);
    if (added <= 0)
      return added < 0 || conversion->complete ? added : fail(conversion, "cut short", error);
  }
}

static void free_conversion(void *state) {
  Conversion *conversion = state;
  g_object_unref(conversion->converter);
  g_byte_array_unref(conversion->input);
  g_free(conversion);
}

static Stream *new_layer(Stream *below, void *converter, const char *content, bool has_end_mark) {
  Conversion *conversion = g_new(Conversion, 1);
  *conversion = (Conversion){below, converter, content, has_end_mark, .input = g_byte_array_new()};
  return stream_new_layer(below, stream_name(below), fetch_converted, conversion, free_conversion);
}

Stream *convert_gzip(Stream *below) {
  return new_layer(below, g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP), "compressed data",
                   true);
}

bool convert_is_text(const uint8_t *start, size_t size, const char *encoding) {
  gsize read = 0;
  gsize written = 0;
  g_autofree char *text =
      g_convert((const char *)start, (gssize)size, "UTF-8", encoding, &read, &written, NULL);
  return text != NULL && strlen(text) == written;
}

Stream *convert_encoding(Stream *below, const char *encoding) {
  GCharsetConverter *converter = g_charset_converter_new("UTF-8", encoding, NULL);
  return converter == NULL ? NULL : new_layer(below, converter, "Unicode text", false);
}
