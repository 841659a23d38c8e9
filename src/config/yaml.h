// YAML as a small tree, with limits on depth and on what aliases expand to.
#pragma once

#include "base/number.h"

#include <glib.h>
#include <stdbool.h>

enum { YAML_MAX_DEPTH = 16, YAML_MAX_NODES = 100000, YAML_MAX_BYTES = 16 << 20 };

typedef enum { NODE_NULL, NODE_SCALAR, NODE_LIST, NODE_MAP } NodeKind;

// Reference counted, as aliases share nodes.
typedef struct {
  NodeKind kind;
  size_t line;
  char *written;       // Of a scalar.
  char *text;          // The same, with its typographic signs made plain.
  GPtrArray *children; // Of a list; or of a map, with keys (scalars) and values in turn.
  size_t nodes, bytes; // With aliases expanded.
} Node;

// One document; an empty text gives a NODE_NULL. Errors start with "name:line:".
Node *node_parse(const char *text, const char *name, GError **error);
Node *node_new_scalar(const char *text);
void node_unref(Node *node);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Node, node_unref)

// Appends the text in ASCII and on one line, so that any reader of YAML 1.1 or 1.2 takes it for
// exactly this string.
void node_append_scalar(GString *yaml, const char *text);

// The number as such a reader takes it for one.
NumberText node_format_real(double value);
