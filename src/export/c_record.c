#include "export/c_record.h"

#include "export/c_values.h"

#include <math.h>
#include <string.h>

static size_t field_size(const Field *field) {
  if (field->is_pointer || strcmp(field->type, "size_t") == 0)
    return sizeof(void *);
  if (strcmp(field->type, "bool") == 0 || g_str_has_suffix(field->type, "int8_t"))
    return 1;
  return g_str_has_suffix(field->type, "int16_t")   ? 2
         : g_str_has_suffix(field->type, "int64_t") ? 8
                                                    : 4;
}

static void field_read(Field *field, const char *bytes, size_t size) {
  union {
    const void *pointer;
    float real;
    guint8 byte;
    guint16 half;
    guint32 word;
    gint64 wide;
  } raw = {.wide = 0};
  memcpy(&raw, bytes, size);
  field->pointer = field->is_pointer ? raw.pointer : NULL;
  field->real = field->is_float ? raw.real : 0;
  field->integer = size == 1 ? raw.byte : size == 2 ? raw.half : size == 4 ? raw.word : raw.wide;
  if (size < 8 && g_str_has_prefix(field->type, "int") && field->integer >> (8 * size - 1) != 0)
    field->integer -= INT64_C(1) << 8 * size;
}

GArray *record_fields(const Bundle *bundle, const char *type, const void *record, size_t size) {
  const Tokens all = tokens_all(bundle_find(bundle, type)->tokens);
  const Tokens body = tokens_inside(tokens_find(all, "{"));
  GArray *fields = g_array_new(FALSE, FALSE, sizeof(Field));
  const char *field_type = NULL;
  size_t offset = 0;
  for (const Token *at = body.from; at < body.to; at++) {
    if (token_is_among(at, "[ double"))
      g_error("%s has an array or a double, which the C export cannot read", type);
    if (!token_is_name(at) || token_is(at, "const"))
      continue;
    if (!token_is_among(at + 1, ", ;")) {
      field_type = at->text;
      continue;
    }
    g_assert(field_type != NULL);
    Field field = {field_type, at->text, .is_pointer = token_is(at - 1, "*")};
    field.is_float = !field.is_pointer && strcmp(field_type, "float") == 0;
    const size_t width = field_size(&field);
    offset = (offset + width - 1) / width * width;
    g_assert(offset + width <= size);
    field_read(&field, (const char *)record + offset, width);
    offset += width;
    g_array_append_val(fields, field);
  }
  g_assert(size - offset < sizeof(void *));
  return fields;
}

const char *record_enumerator(const Bundle *bundle, const char *type, gint64 value) {
  const Item *item = bundle_find(bundle, type);
  if (item == NULL || !tokens_start_with(tokens_all(item->tokens), "typedef enum {"))
    return NULL;
  const Tokens list = tokens_inside(tokens_all(item->tokens).from + 2);
  for (const Token *at = list.from; at < list.to;
       at = tokens_find((Tokens){at, list.to}, ",") + 1) {
    gint64 own = 0;
    if (values_constant(bundle, (Tokens){at, at + 1}, &own) && own == value)
      return at->text;
  }
  return NULL;
}

// The shortest text that reads back as the same float.
static char *float_text(float value) {
  if (isinf(value))
    return g_strdup(value > 0 ? "__builtin_inff()" : "-__builtin_inff()");
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  const char *const formats[] = {"%.6g", "%.7g", "%.8g", "%.9g"};
  for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
    if ((float)g_ascii_strtod(g_ascii_formatd(text, sizeof text, formats[i], value), NULL) == value)
      break;
  return g_strconcat(text, strpbrk(text, ".e") == NULL ? ".0F" : "F", NULL);
}

static char *columns_text(const Bundle *bundle, gint64 columns) {
  GString *text = g_string_new(NULL);
  for (int bit = 0; columns >> bit != 0; bit++)
    if (columns >> bit & 1)
      g_string_append_printf(text, "%sCOLUMN_BIT(%s)", text->len > 0 ? " | " : "",
                             record_enumerator(bundle, "ColumnIndex", bit) + strlen("COLUMN_"));
  return g_string_free(text, FALSE);
}

char *record_value_text(const Bundle *bundle, const Field *field) {
  if (field->is_float)
    return float_text(field->real);
  if (strcmp(field->type, "bool") == 0)
    return g_strdup(field->integer != 0 ? "true" : "false");
  if (strcmp(field->type, "Columns") == 0 && field->integer != 0)
    return columns_text(bundle, field->integer);
  const char *name = record_enumerator(bundle, field->type, field->integer);
  return name != NULL ? g_strdup(name) : g_strdup_printf("%" G_GINT64_FORMAT, field->integer);
}
