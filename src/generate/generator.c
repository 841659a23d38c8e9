// The settings of a generator. generator_draw.c makes the formulas.
#include "generate/generator.h"

#include "base/error.h"
#include "base/number.h"
#include "base/portable.h"
#include "base/suggest.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
  KSAT = 1 << GENERATOR_KSAT,
  COLORING = 1 << GENERATOR_COLORING,
  REGULAR = 1 << GENERATOR_REGULAR | 1 << GENERATOR_PARITY,
  RB = 1 << GENERATOR_RB,
  QUASIGROUP = 1 << GENERATOR_QUASIGROUP,
  WAERDEN = 1 << GENERATOR_WAERDEN,
  COVER = 1 << GENERATOR_COVER,
  INDEPENDENT = 1 << GENERATOR_INDEPENDENT,
  ROSTER = 1 << GENERATOR_ROSTER,
  WEIGHTED = COVER | INDEPENDENT | ROSTER,
  ALL = KSAT | COLORING | REGULAR | RB | QUASIGROUP | WAERDEN | WEIGHTED,
};

enum { USUAL_DEGREE = 6, HIGHEST_DEGREE = 100000 };

const char *const generator_kinds[] = {"ksat",        "coloring",   "regular", "parity",
                                       "rb",          "quasigroup", "waerden", "cover",
                                       "independent", "roster",     NULL};
const char *const generator_graphs[] = {"flat", "uniform", NULL};
static const char *const flag_words[] = {"false", "true", "no", "yes", "off", "on", NULL};

#define FIELD(field, setting_type, its_kinds)                                                      \
  .name = #field, .type = (setting_type), .kinds = (its_kinds), .offset = offsetof(Generator, field)

const GeneratorSetting generator_settings[] = {
    {FIELD(variables, SETTING_COUNT, KSAT | REGULAR | RB | WAERDEN | COVER), .minimum = 1,
     .maximum = CNF_MAX_VARIABLES,
     .help = "ksat, regular, parity, waerden: variables; rb: those of the constraint problem; "
             "cover: sets"},
    {FIELD(clauses, SETTING_COUNT, KSAT | REGULAR), .minimum = 1, .maximum = CNF_MAX_CLAUSES,
     .help = "ksat: clauses (default: at the satisfiability threshold, for k up to 7); regular, "
             "parity: another way to give the degree"},
    {FIELD(j, SETTING_COUNT, WAERDEN), .minimum = 2, .maximum = 1000,
     .help = "waerden: the length of the progressions that may not be all false (default 3)"},
    {FIELD(k, SETTING_COUNT, KSAT | REGULAR | WAERDEN | COVER), .minimum = 1, .maximum = 1000,
     .help = "ksat, regular, parity: literals in a clause; waerden: the length of the progressions "
             "that may not be all true (default 3); cover: the sets that hold each element"},
    {FIELD(degree, SETTING_COUNT, REGULAR), .minimum = 1, .maximum = HIGHEST_DEGREE,
     .help = "regular, parity: the clauses that each variable is in (default 6)"},
    {FIELD(distance, SETTING_SHARE, REGULAR),
     .help = "regular, parity: the share of wrong variables in the stored start, or none "
             "(default 0.3 for parity, none for regular)"},
    {FIELD(vertices, SETTING_COUNT, COLORING | INDEPENDENT), .minimum = 2, .maximum = 500000,
     .help = "coloring, independent: vertices"},
    {FIELD(edges, SETTING_COUNT, COLORING | INDEPENDENT), .minimum = 1, .maximum = CNF_MAX_CLAUSES,
     .help = "coloring, independent: edges"},
    {FIELD(colors, SETTING_COUNT, COLORING), .minimum = 2, .maximum = 1000,
     .help = "coloring: colours (default 3)"},
    {FIELD(graph, SETTING_CHOICE, COLORING), .choices = generator_graphs,
     .help = "coloring: flat (default), which hides a colouring, or uniform"},
    {FIELD(domain, SETTING_COUNT, RB), .minimum = 2, .maximum = 1000,
     .help = "rb: the values of a variable (default: variables to the power 0.8)"},
    {FIELD(constraints, SETTING_COUNT, RB), .minimum = 1, .maximum = CNF_MAX_CLAUSES,
     .help = "rb: constraints (default: at the satisfiability threshold)"},
    {FIELD(tightness, SETTING_SHARE, RB),
     .help = "rb: the share of the pairs of values that a constraint forbids (default 0.25)"},
    {FIELD(forced, SETTING_FLAG, RB), .choices = flag_words, .help = "rb: hide a solution"},
    {FIELD(order, SETTING_COUNT, QUASIGROUP), .minimum = 2, .maximum = 100,
     .help = "quasigroup: the rows of the Latin square"},
    {FIELD(holes, SETTING_COUNT, QUASIGROUP), .minimum = 1, .maximum = 10000,
     .help = "quasigroup: empty cells (default: 1.6 times the order to the power 1.55)"},
    {FIELD(elements, SETTING_COUNT, COVER), .minimum = 1, .maximum = CNF_MAX_CLAUSES,
     .help = "cover: the elements to be covered"},
    {FIELD(staff, SETTING_COUNT, ROSTER), .minimum = 10, .maximum = 1000, .help = "roster: people"},
    {FIELD(days, SETTING_COUNT, ROSTER), .minimum = 1, .maximum = 366,
     .help = "roster: days (default 28)"},
    {FIELD(counters, SETTING_FLAG, ROSTER), .choices = flag_words,
     .help = "roster: write cardinality constraints as clauses, by sequential counters"},
    {FIELD(weights, SETTING_COUNT, WEIGHTED), .minimum = 1, .maximum = 1000000000,
     .help = "cover, independent, roster: the highest weight (default 10)"},
    {FIELD(count, SETTING_COUNT, ALL), .minimum = 1, .maximum = 1000000,
     .help = "Instances (default 1)"},
    {FIELD(satisfiable, SETTING_FLAG, ALL & ~WEIGHTED), .choices = flag_words,
     .help = "Keep only instances that a complete solver finds satisfiable"},
    {FIELD(seed, SETTING_COUNT, ALL), .maximum = UINT64_MAX,
     .help = "Fixes every random choice (default 1)"},
    {0},
};

static bool applies(const Generator *generator, const GeneratorSetting *setting) {
  return (setting->kinds & (1U << generator->kind)) != 0;
}

bool generator_init(Generator *generator, const char *kind, GError **error) {
  unsigned index = 0;
  if (!suggest_choose(kind, generator_kinds, &index, error))
    return false;
  *generator = (Generator){.kind = index,
                           .count = 1,
                           .seed = 1,
                           .j = 3,
                           .k = 3,
                           .tightness = 0.25,
                           .colors = 3,
                           .days = 28,
                           .weights = 10,
                           .distance = index == GENERATOR_PARITY ? 0.3 : -1};
  return true;
}

static bool parse_share(const char *text, double *share, GError **error) {
  *share = -1;
  if (g_ascii_strcasecmp(text, "none") == 0)
    return true;
  return number_parse_real(text, share, error) &&
         ((*share >= 0 && *share <= 1) ||
          error_set(error, ERROR_INPUT, "must be a share from 0 to 1, or none"));
}

static bool parse_value(const GeneratorSetting *setting, const char *text, void *field,
                        GError **error) {
  if (setting->type == SETTING_SHARE)
    return parse_share(text, field, error);
  uint64_t *value = field;
  if (setting->type != SETTING_COUNT) {
    unsigned index = 0;
    if (!suggest_choose(text, setting->choices, &index, error))
      return false;
    *value = setting->type == SETTING_FLAG ? index % 2 : index;
    return true;
  }
  return number_parse_count(text, value, error) &&
         ((*value >= setting->minimum && *value <= setting->maximum) ||
          error_set(error, ERROR_INPUT, "must be from %" PRIu64 " to %" PRIu64, setting->minimum,
                    setting->maximum));
}

bool generator_set(Generator *generator, const char *name, const char *value, GError **error) {
  Suggestion suggestion = {.word = name};
  g_autoptr(GString) known = g_string_new(NULL);
  for (const GeneratorSetting *setting = generator_settings; setting->name != NULL; setting++) {
    if (!applies(generator, setting))
      continue;
    if (g_ascii_strcasecmp(name, setting->name) == 0)
      return parse_value(setting, value, G_STRUCT_MEMBER_P(generator, setting->offset), error);
    suggestion_offer(&suggestion, setting->name);
    g_string_append_printf(known, "%s%s", known->len > 0 ? ", " : "", setting->name);
  }
  g_autofree char *hint = suggestion_hint(&suggestion);
  return error_set(error, ERROR_INPUT, "%s has no setting '%.60s', only %s%s",
                   generator_kinds[generator->kind], name, known->str, hint);
}

static bool check_size(const Generator *generator, uint64_t variables, uint64_t clauses,
                       uint64_t literals, GError **error) {
  if (variables > CNF_MAX_VARIABLES || clauses > CNF_MAX_CLAUSES)
    return error_set(error, ERROR_INPUT,
                     "an instance would be over the limit of %d variables or %d clauses",
                     CNF_MAX_VARIABLES, CNF_MAX_CLAUSES);
  if (literals > CNF_MAX_LITERALS / generator->count)
    return error_set(error, ERROR_INPUT,
                     "together the instances would be over the limit of %d literals",
                     CNF_MAX_LITERALS);
  return true;
}

static bool finish_ksat(Generator *generator, GError **error) {
  // Clauses per thousand variables where about half of the large formulas are satisfiable.
  static const uint64_t thresholds[] = {0, 0, 1000, 4267, 9931, 21117, 43370, 87790};
  if (generator->variables == 0)
    return error_set(error, ERROR_INPUT, "ksat needs the number of variables");
  if (generator->k > generator->variables)
    return error_set(error, ERROR_INPUT, "k must not exceed the number of variables");
  if (generator->clauses == 0 && generator->k < G_N_ELEMENTS(thresholds))
    generator->clauses = (generator->variables * thresholds[generator->k] + 500) / 1000;
  if (generator->clauses == 0)
    return error_set(error, ERROR_INPUT, "with this k, ksat needs the number of clauses");
  return check_size(generator, generator->variables, generator->clauses,
                    generator->clauses * generator->k, error);
}

uint64_t generator_possible_edges(const Generator *generator) {
  const uint64_t vertices = generator->vertices;
  const uint64_t all = vertices * (vertices - 1) / 2;
  if (generator->graph == GRAPH_UNIFORM)
    return all;
  const uint64_t size = vertices / generator->colors;
  const uint64_t larger_classes = vertices % generator->colors;
  return all - generator->colors * size * (size - 1) / 2 - larger_classes * size;
}

static bool finish_coloring(const Generator *generator, GError **error) {
  const uint64_t vertices = generator->vertices;
  const uint64_t colors = generator->colors;
  if (vertices == 0 || generator->edges == 0)
    return error_set(error, ERROR_INPUT, "coloring needs the numbers of vertices and edges");
  if (colors > vertices)
    return error_set(error, ERROR_INPUT, "colors must not exceed the number of vertices");
  const uint64_t possible = generator_possible_edges(generator);
  if (generator->edges > possible)
    return error_set(error, ERROR_INPUT, "such a graph has at most %" PRIu64 " edges", possible);
  const uint64_t binary = vertices * colors * (colors - 1) / 2 + generator->edges * colors;
  return check_size(generator, vertices * colors, binary + vertices, 2 * binary + vertices * colors,
                    error);
}

// From here on only the degree says how many clauses there are.
static bool derive_degree(Generator *generator, GError **error) {
  const uint64_t literals = generator->clauses * generator->k;
  if (generator->degree == 0)
    generator->degree =
        literals > 0 ? CLAMP(literals / generator->variables, 1, HIGHEST_DEGREE) : USUAL_DEGREE;
  if (literals > 0 && literals != generator->variables * generator->degree)
    return error_set(error, ERROR_INPUT,
                     "each variable is in equally many clauses, so clauses times k must be "
                     "variables times degree; leave out the clauses, and give the degree");
  generator->clauses = 0;
  return true;
}

static bool finish_regular(Generator *generator, GError **error) {
  if (generator->variables == 0)
    return error_set(error, ERROR_INPUT, "%s needs the number of variables",
                     generator_kinds[generator->kind]);
  if (!derive_degree(generator, error))
    return false;
  const uint64_t literals = generator->variables * generator->degree;
  if (generator->variables < 2 * generator->k)
    return error_set(error, ERROR_INPUT,
                     "clauses of %" PRIu64 " literals need at least %" PRIu64 " variables",
                     generator->k, 2 * generator->k);
  if (literals % generator->k != 0)
    return error_set(error, ERROR_INPUT,
                     "variables times degree must be a multiple of %" PRIu64
                     ", the length of a clause",
                     generator->k);
  return check_size(generator, generator->variables, literals / generator->k, literals, error);
}

uint64_t generator_forbidden_pairs(const Generator *generator) {
  return (uint64_t)llround(generator->tightness * (double)(generator->domain * generator->domain));
}

static bool finish_rb(Generator *generator, GError **error) {
  const uint64_t variables = generator->variables;
  if (variables < 2)
    return error_set(error, ERROR_INPUT, "rb needs the number of variables, at least 2");
  if (generator->domain == 0)
    generator->domain = MIN((uint64_t)llround(portable_pow((double)variables, 0.8)), 1000);
  const uint64_t domain = generator->domain;
  const uint64_t forbidden = generator->tightness > 0 ? generator_forbidden_pairs(generator) : 0;
  if (forbidden == 0 || forbidden == domain * domain)
    return error_set(error, ERROR_INPUT,
                     "tightness must forbid some of the %" PRIu64 " pairs of values, but not all",
                     domain * domain);
  // At the threshold, the expected number of solutions is 1.
  if (generator->constraints == 0)
    generator->constraints = (uint64_t)ceil((double)variables * portable_log((double)domain) /
                                            -portable_log1p(-generator->tightness));
  const uint64_t binary =
      variables * domain * (domain - 1) / 2 + generator->constraints * forbidden;
  return check_size(generator, variables * domain, binary + variables,
                    2 * binary + variables * domain, error);
}

static bool finish_quasigroup(Generator *generator, GError **error) {
  const uint64_t order = generator->order;
  const uint64_t cells = order * order;
  if (order == 0)
    return error_set(error, ERROR_INPUT, "quasigroup needs the order");
  if (generator->holes == 0)
    generator->holes = MIN((uint64_t)llround(1.6 * portable_pow((double)order, 1.55)), cells);
  if (generator->holes > cells)
    return error_set(error, ERROR_INPUT, "such a square has at most %" PRIu64 " holes", cells);
  const uint64_t givens = cells - generator->holes;
  return check_size(generator, cells * order, givens + 3 * cells * (order * (order - 1) / 2 + 1),
                    givens + 3 * cells * cells, error);
}

static uint64_t count_progressions(uint64_t numbers, uint64_t length) {
  const uint64_t steps = (numbers - 1) / (length - 1);
  return steps * numbers - (length - 1) * steps * (steps + 1) / 2;
}

static bool finish_waerden(const Generator *generator, GError **error) {
  if (generator->variables == 0)
    return error_set(error, ERROR_INPUT, "waerden needs the number of variables");
  if (generator->k < 2)
    return error_set(error, ERROR_INPUT, "a progression needs a length k of at least 2");
  const uint64_t positive = count_progressions(generator->variables, generator->j);
  const uint64_t negative = count_progressions(generator->variables, generator->k);
  return check_size(generator, generator->variables, positive + negative,
                    positive * generator->j + negative * generator->k, error);
}

static bool finish_cover(const Generator *generator, GError **error) {
  if (generator->variables == 0 || generator->elements == 0)
    return error_set(error, ERROR_INPUT, "cover needs the numbers of variables and elements");
  if (generator->k > generator->variables)
    return error_set(error, ERROR_INPUT, "k must not exceed the number of variables");
  return check_size(generator, generator->variables, generator->elements + generator->variables,
                    generator->elements * generator->k + generator->variables, error);
}

static bool finish_independent(const Generator *generator, GError **error) {
  const uint64_t vertices = generator->vertices;
  if (vertices == 0 || generator->edges == 0)
    return error_set(error, ERROR_INPUT, "independent needs the numbers of vertices and edges");
  if (generator->edges > vertices * (vertices - 1) / 2)
    return error_set(error, ERROR_INPUT, "such a graph has at most %" PRIu64 " edges",
                     vertices * (vertices - 1) / 2);
  return check_size(generator, vertices, generator->edges + vertices,
                    2 * generator->edges + vertices, error);
}

// The sizes are upper bounds. Each day's counters grow with the square of the staff.
static bool finish_roster(const Generator *generator, GError **error) {
  if (generator->staff == 0)
    return error_set(error, ERROR_INPUT, "roster needs the number of staff");
  const uint64_t each = generator->counters ? 2 * generator->staff + 100 : 12;
  const uint64_t size = generator->staff * generator->days * each;
  return check_size(generator, size, 2 * size, 5 * size, error);
}

bool generator_finish(Generator *generator, GError **error) {
  switch (generator->kind) {
  case GENERATOR_KSAT:
    return finish_ksat(generator, error);
  case GENERATOR_COLORING:
    return finish_coloring(generator, error);
  case GENERATOR_RB:
    return finish_rb(generator, error);
  case GENERATOR_QUASIGROUP:
    return finish_quasigroup(generator, error);
  case GENERATOR_WAERDEN:
    return finish_waerden(generator, error);
  case GENERATOR_COVER:
    return finish_cover(generator, error);
  case GENERATOR_INDEPENDENT:
    return finish_independent(generator, error);
  case GENERATOR_ROSTER:
    return finish_roster(generator, error);
  default:
    return finish_regular(generator, error);
  }
}

char *generator_get(const Generator *generator, const GeneratorSetting *setting) {
  if (!applies(generator, setting))
    return NULL;
  if (setting->type == SETTING_SHARE) {
    const double share = G_STRUCT_MEMBER(const double, generator, setting->offset);
    return g_strdup(share < 0 ? "none" : number_format(share).text);
  }
  const uint64_t value = G_STRUCT_MEMBER(const uint64_t, generator, setting->offset);
  if (value < setting->minimum)
    return NULL;
  return setting->type == SETTING_COUNT ? g_strdup_printf("%" PRIu64, value)
                                        : g_strdup(setting->choices[value]);
}

char *generator_describe(const Generator *generator) {
  GString *text = g_string_new(generator_kinds[generator->kind]);
  for (const GeneratorSetting *setting = generator_settings; setting->name != NULL; setting++) {
    g_autofree char *value = generator_get(generator, setting);
    if (value != NULL && setting->offset != offsetof(Generator, count) &&
        setting->offset != offsetof(Generator, satisfiable))
      g_string_append_printf(text, " %s=%s", setting->name, value);
  }
  return g_string_free(text, FALSE);
}
