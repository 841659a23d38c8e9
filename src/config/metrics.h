// Config values that hold a number for each of some metrics, such as {depth: 1, mobility: 2}.
#pragma once

#include "config/keys.h"
#include "config/yaml.h"

// Replaces all of `field`, or on an error none of it. For weights, a name or a list of names will
// do.
bool config_metrics_read(const ConfigKey *key, PerMetric *field, const Node *node, GError **error);

// Sets the number of one metric.
bool config_metrics_set(const ConfigKey *key, PerMetric *field, const char *name, const Node *value,
                        GError **error);

// As YAML on one line. The caller frees it.
char *config_metrics_format(const PerMetric *field);
