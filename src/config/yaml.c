#include "config/yaml.h"

#include "base/error.h"
#include "base/text.h"
#include "config/typography.h"

#include <string.h>
#include <yaml.h>

typedef struct {
  yaml_parser_t parser;
  yaml_event_t event;
  const char *name, *text;
  GHashTable *anchors;
} Reader;

static const char *const NULL_WORDS[] = {"", "~", "null", "Null", "NULL", NULL};

static void node_clear(gpointer data) {
  Node *node = data;
  g_free(node->written);
  g_free(node->text);
  g_ptr_array_unref(node->children);
}

void node_unref(Node *node) {
  g_rc_box_release_full(node, node_clear);
}

static Node *node_new(NodeKind kind, size_t line, const char *text) {
  Node *node = g_rc_box_new(Node);
  *node = (Node){.kind = kind,
                 .line = line,
                 .written = g_strdup(text),
                 .text = text_plain_signs(text),
                 .children = g_ptr_array_new_with_free_func((GDestroyNotify)node_unref),
                 .nodes = 1,
                 .bytes = strlen(text)};
  return node;
}

Node *node_new_scalar(const char *text) {
  return node_new(text[0] == '\0' ? NODE_NULL : NODE_SCALAR, 1, text);
}

static bool fail(const Reader *reader, const char *cause, GError **error) {
  return error_set(error, ERROR_INPUT, "%s:%zu: %s", reader->name,
                   reader->event.start_mark.line + 1, cause);
}

// For a character that YAML does not allow, libyaml gives an offset in place of a line.
static bool fail_at_character(const Reader *reader, GError **error) {
  const yaml_parser_t *parser = &reader->parser;
  size_t line = 1;
  size_t column = 1;
  for (size_t i = 0; i < parser->problem_offset && reader->text[i] != '\0'; i++) {
    const bool ends_character = ((unsigned char)reader->text[i + 1] & 0xc0U) != 0x80;
    line += reader->text[i] == '\n';
    column = reader->text[i] == '\n' ? 1 : column + ends_character;
  }
  return error_set(error, ERROR_INPUT, "%s:%zu: not valid YAML: %s (column %zu)", reader->name,
                   line, parser->problem, column);
}

static bool advance(Reader *reader, GError **error) {
  yaml_event_delete(&reader->event);
  if (yaml_parser_parse(&reader->parser, &reader->event))
    return true;
  const yaml_parser_t *parser = &reader->parser;
  if (parser->error == YAML_READER_ERROR)
    return fail_at_character(reader, error);
  const char *problem = parser->problem != NULL ? parser->problem : "out of memory";
  bool tab = strstr(problem, "cannot start any token") != NULL || strstr(problem, "tab") != NULL;
  return error_set(error, ERROR_INPUT, "%s:%zu: not valid YAML: %s (column %zu)%s", reader->name,
                   parser->problem_mark.line + 1, problem, parser->problem_mark.column + 1,
                   tab ? "; indent with spaces, and quote text that starts with a sign" : "");
}

static Node *read_node(Reader *reader, int depth, GError **error);

static bool read_children(Reader *reader, Node *node, int depth, GError **error) {
  if (depth >= YAML_MAX_DEPTH)
    return fail(reader, "nested more than 16 deep", error);
  while (advance(reader, error)) {
    if (reader->event.type == YAML_SEQUENCE_END_EVENT ||
        reader->event.type == YAML_MAPPING_END_EVENT)
      return true;
    Node *child = read_node(reader, depth + 1, error);
    if (child == NULL)
      return false;
    g_ptr_array_add(node->children, child);
    node->nodes += child->nodes;
    node->bytes += child->bytes;
    if (node->nodes > YAML_MAX_NODES || node->bytes > YAML_MAX_BYTES)
      return fail(reader, "more than 100,000 values or 16 MiB, with aliases expanded", error);
    if (node->kind == NODE_MAP && node->children->len % 2 == 1 && child->kind != NODE_SCALAR)
      return fail(reader, "a key must be a word", error);
  }
  return false;
}

static void copy_entry(Node *map, const GPtrArray *entries, guint index) {
  g_ptr_array_add(map->children, g_rc_box_acquire(entries->pdata[index]));
  g_ptr_array_add(map->children, g_rc_box_acquire(entries->pdata[index + 1]));
}

// Replaces each "<<: *other" of a map by those of the other's entries that it lacks.
static bool merge_keys(const Reader *reader, Node *map, GError **error) {
  g_autoptr(GPtrArray) given = map->children;
  g_autoptr(GPtrArray) others = g_ptr_array_new();
  g_autoptr(GHashTable) keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  map->children = g_ptr_array_new_with_free_func((GDestroyNotify)node_unref);
  for (guint i = 0; i < given->len; i += 2) {
    const Node *key = given->pdata[i];
    Node *value = given->pdata[i + 1];
    if (strcmp(key->text, "<<") != 0) {
      g_hash_table_add(keys, g_ascii_strdown(key->text, -1));
      copy_entry(map, given, i);
    } else if (value->kind == NODE_LIST) {
      g_ptr_array_extend(others, value->children, NULL, NULL);
    } else {
      g_ptr_array_add(others, value);
    }
  }
  for (guint i = 0; i < others->len; i++) {
    const Node *other = others->pdata[i];
    if (other->kind != NODE_MAP)
      return error_set(error, ERROR_INPUT, "%s:%zu: '<<' needs a section, as in '<<: *name'",
                       reader->name, other->line);
    for (guint j = 0; j < other->children->len; j += 2)
      if (g_hash_table_add(keys, g_ascii_strdown(((Node *)other->children->pdata[j])->text, -1)))
        copy_entry(map, other->children, j);
  }
  return true;
}

static Node *read_alias(const Reader *reader, GError **error) {
  Node *node = g_hash_table_lookup(reader->anchors, reader->event.data.alias.anchor);
  if (node == NULL)
    fail(reader, "this alias has no complete anchor before it", error);
  return node != NULL ? g_rc_box_acquire(node) : NULL;
}

// Reads the node that starts at the current event.
static Node *read_node(Reader *reader, int depth, GError **error) {
  const yaml_event_t *event = &reader->event;
  size_t line = event->start_mark.line + 1;
  if (event->type == YAML_ALIAS_EVENT)
    return read_alias(reader, error);
  g_autoptr(Node) node = NULL;
  g_autofree char *anchor = NULL;
  if (event->type == YAML_SCALAR_EVENT) {
    const char *text = (const char *)event->data.scalar.value;
    if (strlen(text) != event->data.scalar.length) {
      fail(reader, "a value cannot hold the character 0", error);
      return NULL;
    }
    bool null =
        event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE && g_strv_contains(NULL_WORDS, text);
    node = node_new(null ? NODE_NULL : NODE_SCALAR, line, text);
    anchor = g_strdup((const char *)event->data.scalar.anchor);
  } else {
    bool map = event->type == YAML_MAPPING_START_EVENT;
    node = node_new(map ? NODE_MAP : NODE_LIST, line, "");
    anchor = g_strdup(
        (const char *)(map ? event->data.mapping_start.anchor : event->data.sequence_start.anchor));
    if (!read_children(reader, node, depth, error) || (map && !merge_keys(reader, node, error)))
      return NULL;
  }
  if (anchor != NULL)
    g_hash_table_insert(reader->anchors, g_steal_pointer(&anchor), g_rc_box_acquire(node));
  return g_steal_pointer(&node);
}

// Moves past the starts and ends of the stream and its documents, to a node or the very end.
static bool skip_frame(Reader *reader, GError **error) {
  while (advance(reader, error)) {
    yaml_event_type_t type = reader->event.type;
    if (type != YAML_STREAM_START_EVENT && type != YAML_DOCUMENT_START_EVENT &&
        type != YAML_DOCUMENT_END_EVENT)
      return true;
  }
  return false;
}

static Node *read_document(Reader *reader, GError **error) {
  if (!skip_frame(reader, error))
    return NULL;
  if (reader->event.type == YAML_STREAM_END_EVENT)
    return node_new_scalar("");
  g_autoptr(Node) root = read_node(reader, 0, error);
  if (root == NULL || !skip_frame(reader, error))
    return NULL;
  if (reader->event.type != YAML_STREAM_END_EVENT) {
    fail(reader, "a second YAML document starts here; a config is one", error);
    return NULL;
  }
  return g_steal_pointer(&root);
}

static Node *parse(const char *text, const char *name, GError **error) {
  g_autoptr(GHashTable) anchors =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)node_unref);
  Reader reader = {.name = name, .text = text, .anchors = anchors};
  if (!yaml_parser_initialize(&reader.parser)) {
    fail(&reader, "out of memory", error);
    return NULL;
  }
  yaml_parser_set_input_string(&reader.parser, (const unsigned char *)text, strlen(text));
  Node *root = read_document(&reader, error);
  yaml_event_delete(&reader.event);
  yaml_parser_delete(&reader.parser);
  return root;
}

Node *node_parse(const char *text, const char *name, GError **error) {
  if (g_str_is_ascii(text) || !g_utf8_validate(text, -1, NULL))
    return parse(text, name, error);
  g_autofree char *straight = typography_straighten(text);
  Node *root = parse(straight, name, error);
  if (root != NULL)
    return root;
  // Two quotes that were taken for a pair may belong to different values. And what is no YAML as it
  // stands may open a value with an ASCII quote, and close it with a typographic one.
  g_autofree char *plain = text_plain_signs(text);
  root = parse(text, name, NULL);
  if (root == NULL)
    root = parse(plain, name, NULL);
  if (root != NULL)
    g_clear_error(error);
  return root;
}

// Every number, date and time of YAML starts with a digit, a sign or a dot.
static bool needs_quotes(const char *text) {
  static const char plain[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "/._+-";
  static const char *const words[] = {"null", "true", "false", "y",   "n",
                                      "yes",  "no",   "on",    "off", NULL};
  g_autofree char *lower = g_ascii_strdown(text, -1);
  return !(g_ascii_isalpha(text[0]) || text[0] == '/') || text[strspn(text, plain)] != '\0' ||
         g_strv_contains(words, lower);
}

void node_append_scalar(GString *yaml, const char *text) {
  if (!needs_quotes(text)) {
    g_string_append(yaml, text);
    return;
  }
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_string_append_c(yaml, '"');
  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar letter = g_utf8_get_char(at);
    if (letter < ' ' || letter > '~')
      g_string_append_printf(yaml, letter > 0xffff ? "\\U%08x" : "\\u%04x", letter);
    else
      g_string_append_printf(yaml, "%s%c", letter == '"' || letter == '\\' ? "\\" : "", *at);
  }
  g_string_append_c(yaml, '"');
}

// To YAML 1.1, a number with an exponent and no dot is a string.
NumberText node_format_real(double value) {
  const NumberText usual = number_format(value);
  const int digits = (int)strcspn(usual.text, ".e");
  NumberText result = usual;
  if (usual.text[digits] == 'e')
    g_snprintf(result.text, sizeof result.text, "%.*s.0%s", digits, usual.text,
               usual.text + digits);
  return result;
}
