// Families of random instances. One table of settings serves the flags of `generate` and the keys
// of a config: call generator_init(), generator_set() for each, then generator_finish().
#pragma once

#include "base/parallel.h"
#include "formula/formula.h"

typedef enum {
  GENERATOR_KSAT,
  GENERATOR_COLORING,
  GENERATOR_REGULAR,
  GENERATOR_PARITY,
  GENERATOR_RB,
  GENERATOR_QUASIGROUP,
  GENERATOR_WAERDEN,
  GENERATOR_COVER, // This and the rest are weighted.
  GENERATOR_INDEPENDENT,
  GENERATOR_ROSTER,
} GeneratorKind;
typedef enum { GRAPH_FLAT, GRAPH_UNIFORM } GraphKind;

// In the order of GeneratorKind and of GraphKind, and ending with NULL.
extern const char *const generator_kinds[];
extern const char *const generator_graphs[];

// A plain value. Instance i depends on i and on every field but `count`.
typedef struct {
  GeneratorKind kind;
  uint64_t count, seed;
  uint64_t satisfiable;                    // 0 or 1.
  uint64_t variables, clauses, k;          // For ksat.
  uint64_t vertices, edges, colors, graph; // For coloring; `graph` is a GraphKind.
  uint64_t degree;                         // For regular and parity, with `variables` and `k`.
  double distance; // Of their start from the solution, as a share; negative for no start.
  uint64_t domain, constraints, forced; // For rb, with `variables`.
  double tightness;
  uint64_t order, holes;          // For quasigroup.
  uint64_t j;                     // For waerden, with `variables` and `k`.
  uint64_t elements;              // For cover, with `variables` and `k`.
  uint64_t staff, days, counters; // For roster.
  uint64_t weights;               // For those and independent, which has `vertices` and `edges`.
} Generator;

static inline bool generator_is_regular(const Generator *generator) {
  return generator->kind == GENERATOR_REGULAR || generator->kind == GENERATOR_PARITY;
}

// A share is a double from 0 to 1, or -1 for "none". The others are uint64_t.
typedef enum { SETTING_COUNT, SETTING_FLAG, SETTING_CHOICE, SETTING_SHARE } GeneratorSettingType;

typedef struct {
  const char *name; // Both the flag and the config key.
  GeneratorSettingType type;
  uint32_t kinds; // Bit 1 << kind is set for each kind that has this setting.
  size_t offset;
  uint64_t minimum, maximum;
  const char *const *choices;
  const char *help;
} GeneratorSetting;

// The last entry has a NULL name.
extern const GeneratorSetting generator_settings[];

// The messages of these three name no place; the caller prefixes it. generator_finish() derives
// the settings that were left out, and checks that all fit together.
bool generator_init(Generator *generator, const char *kind, GError **error);
bool generator_set(Generator *generator, const char *name, const char *value, GError **error);
bool generator_finish(Generator *generator, GError **error);

// For coloring: how many pairs of vertices may get an edge.
uint64_t generator_possible_edges(const Generator *generator);

// For rb: how many pairs of values each constraint forbids.
uint64_t generator_forbidden_pairs(const Generator *generator);

// A value as generator_set() reads it, or NULL if the setting has none. The caller frees it.
char *generator_get(const Generator *generator, const GeneratorSetting *setting);

// Such as "ksat variables=100 clauses=430 k=3 seed=1": all that decides which formulas are drawn.
// The caller frees it.
char *generator_describe(const Generator *generator);

// The formula with this number in the family's endless sequence, satisfiable or not.
Formula *generator_draw(const Generator *generator, uint64_t number);

// Returns an array that owns `count` formulas. The filter's verdicts are cached on disk as they
// come, so a stop (which fails with ERROR_INTERRUPTED) loses little. Only the filter uses threads.
GPtrArray *generator_run(const Generator *generator, const Parallel *parallel, GError **error);
