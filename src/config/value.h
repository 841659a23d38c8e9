// The value of one config key, to and from text. Errors name no place; the caller prefixes it.
#pragma once

#include "config/keys.h"
#include "config/yaml.h"

// For every type but KEY_GENERATOR. Relative paths are taken from the folder `base`, or from the
// working directory if that is NULL. A NODE_NULL empties a list or a path.
bool config_value_read(const ConfigKey *key, void *field, const Node *node, const char *base,
                       GError **error);

void config_value_reset(const ConfigKey *key, void *field);
void config_value_free(const ConfigKey *key, void *field);

// As YAML on one line. The caller frees it.
char *config_value_format(const ConfigKey *key, const void *field);

// What the key takes, such as "1 to 64, or auto". The caller frees it.
char *config_value_range(const ConfigKey *key);
