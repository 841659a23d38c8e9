// A value is set by making it the parameter's default, in a copy of the definition. So defaults
// that rest on the parameter follow it.
#include "lang/parameter.h"

#include "base/error.h"
#include "base/file.h"
#include "base/number.h"
#include "base/portable.h"
#include "base/suggest.h"
#include "base/text.h"
#include "lang/constants.h"
#include "lang/expand.h"
#include "lang/parse.h"
#include "lang/print.h"

#include <math.h>
#include <string.h>

enum {
  PROBABILITY_STEPS = 20,
  LEAST_TOP = 20,
  STEPS_PER_DOUBLING = 4,
  DOUBLINGS = 2,
  REAL_DIGITS = 3
};

static const double LOG_UNIT = 1.25;
static const double EDGE = 0.01; // A probability moves as if it were this far from 0 and 1.

struct OpenParameter {
  const Library *library;
  const LibraryEntry *entry; // NULL for a file or an expression.
  Module *module;            // Of the file, the expression, or the entry's arguments.
  Definition *definition;    // The copy, with those arguments as defaults.
  uint32_t given;            // How many of them there are.
  uint32_t index;            // Of the open parameter.
  double fallback;
  ParameterKind kind;
};

static Definition *copy_definition(const Definition *definition) {
  return g_memdup2(definition,
                   sizeof *definition + definition->parameter_count * sizeof(Parameter));
}

// A file is read only once, as it may be a pipe.
static Module *read_file(const Library *library, const char *path, GError **error) {
  g_autofree char *file = g_file_test(path, G_FILE_TEST_IS_DIR)
                              ? g_build_filename(path, "best.sexp", NULL)
                              : g_strdup(path);
  g_autofree char *text = text_read_file(file, error);
  g_autoptr(Expr) checked = text != NULL ? parse_heuristic(text, file, library, error) : NULL;
  return checked != NULL ? module_read(text, file, error) : NULL;
}

static Module *read_argument(const OpenParameter *parameter, const char *argument, GError **error) {
  g_autofree char *path = file_resolve(argument, NULL);
  if (parameter->entry == NULL && *argument != '\0' && g_file_test(path, G_FILE_TEST_EXISTS))
    return read_file(parameter->library, path, error);
  g_autoptr(Expr) checked = library_resolve(parameter->library, argument, error);
  g_autofree char *text = g_strdup(argument);
  if (parameter->entry != NULL)
    g_strdelimit(text, ":,", ' ');
  g_autofree char *source =
      g_strdup_printf("'%s'", parameter->entry != NULL ? argument : "expression");
  return checked != NULL ? module_read(text, source, error) : NULL;
}

static void take_definition(OpenParameter *parameter) {
  parameter->definition = copy_definition(
      (parameter->entry != NULL ? parameter->entry->module : parameter->module)->meaning);
  parameter->given = parameter->entry != NULL ? parameter->module->forms->count - 1 : 0;
  for (uint32_t i = 0; i < parameter->given; i++) {
    parameter->definition->parameters[i].fallback = &parameter->module->forms->items[i + 1];
    parameter->definition->parameters[i].is_given = true;
  }
}

static Expr *expand_copy(const OpenParameter *parameter, const Definition *copy, GError **error) {
  Expander expander = expander_new(copy->module, library_names(parameter->library));
  return expand_definition(&expander, copy, error);
}

// Appends the expression at the next site, with a name for each constant that can be tuned.
static void append_named(GString *body, GString *parameters, const Site **next, uint32_t *named) {
  const Site *site = (*next)++;
  const uint32_t arity = expr_arity(site->node);
  if (site->node->primitive != PRIM_NUMBER) {
    g_string_append_printf(body, arity > 0 ? " (%s" : " %s",
                           primitive_info(site->node->primitive)->name);
  } else if (constants_is_tunable(site) && *named < MAX_CONSTANTS) {
    g_string_append_printf(body, " c%u", ++*named);
    g_string_append_printf(parameters, " (c%u %s)", *named, number_format(site->node->number).text);
  } else {
    g_string_append_printf(body, " %s", number_format(site->node->number).text);
  }
  for (uint32_t i = 0; i < arity; i++)
    append_named(body, parameters, next, named);
  g_string_append(body, arity > 0 ? ")" : "");
}

// Among those names, its noise or else the last, which in a score is mostly a weight of the age.
static uint32_t usual_constant(const Expr *heuristic, const GArray *sites) {
  const Noise noise = constants_noise(heuristic);
  uint32_t count = 0;
  for (guint i = 0; i < sites->len && count < MAX_CONSTANTS; i++) {
    const Site *site = &g_array_index(sites, Site, i);
    if (!constants_is_tunable(site))
      continue;
    count++;
    if (constants_noise_kind(site) == noise.kind && site->node->number == noise.value)
      break;
  }
  return count - 1;
}

// A heuristic without parameters, such as a discovered one, gets one for each constant.
static bool name_constants(OpenParameter *parameter, GError **error) {
  g_autoptr(Expr) heuristic = expand_copy(parameter, parameter->definition, error);
  if (heuristic == NULL)
    return false;
  if (expr_type(heuristic) != TYPE_VARIABLE || constants_count(heuristic) == 0)
    return error_set(error, ERROR_INPUT, "it has no named parameter, and no constant to tune");
  g_autoptr(GArray) sites = walk_sites(heuristic);
  g_autoptr(GString) body = g_string_new(NULL);
  g_autoptr(GString) parameters = g_string_new(NULL);
  const Site *next = &g_array_index(sites, Site, 0);
  uint32_t named = 0;
  append_named(body, parameters, &next, &named);
  g_autofree char *text = g_strdup_printf("(define (tuned%s)%s)", parameters->str, body->str);
  Module *module = module_read(text, "'expression'", error);
  if (module == NULL)
    return false;
  g_free(parameter->definition);
  module_free(parameter->module);
  *parameter = (OpenParameter){parameter->library, .module = module,
                               .index = usual_constant(heuristic, sites)};
  take_definition(parameter);
  return true;
}

static bool find_parameter(OpenParameter *parameter, const char *name, GError **error) {
  const Definition *definition = parameter->definition;
  const char *names[DEFINITION_MAX_PARAMETERS + 1] = {0};
  for (uint32_t i = 0; i < definition->parameter_count; i++) {
    names[i] = definition->parameters[i].name;
    if (sexp_word_equal(names[i], "noise"))
      parameter->index = i;
  }
  if (name != NULL && !suggest_choose(name, names, &parameter->index, error)) {
    g_prefix_error(error, "no such parameter: ");
    return false;
  }
  return true;
}

// The parameter itself, as the body, gives its value.
static bool find_default(OpenParameter *parameter, GError **error) {
  g_autofree Definition *copy = copy_definition(parameter->definition);
  Sexp name = *copy->form;
  name.count = 0;
  name.word = (char *)parameter_name(parameter);
  copy->body = &name;
  g_autoptr(Expr) value = expand_copy(parameter, copy, error);
  if (value == NULL)
    return false;
  parameter->fallback = value->number;
  return value->primitive == PRIM_NUMBER ||
         error_set(error, ERROR_INPUT, "its parameter '%s' is not a number",
                   parameter_name(parameter));
}

static bool takes(const OpenParameter *parameter, double value) {
  g_autoptr(Expr) heuristic = parameter_apply(parameter, value, NULL);
  return heuristic != NULL;
}

static ParameterKind find_kind(const OpenParameter *parameter) {
  const double value = parameter->fallback;
  if (value == round(value) && !takes(parameter, value + 0.5) && !takes(parameter, value - 0.5))
    return PARAMETER_WHOLE;
  return takes(parameter, 0) && takes(parameter, 1) && !takes(parameter, 1.5)
             ? PARAMETER_PROBABILITY
             : PARAMETER_REAL;
}

static bool open_parameter(OpenParameter *parameter, const char *name, GError **error) {
  take_definition(parameter);
  if ((parameter->definition->parameter_count == 0 && !name_constants(parameter, error)) ||
      !find_parameter(parameter, name, error) || !find_default(parameter, error))
    return false;
  parameter->kind = find_kind(parameter);
  g_autoptr(Expr) one = parameter_apply(parameter, 1, NULL);
  g_autoptr(Expr) two = parameter_apply(parameter, 2, NULL);
  return one == NULL || two == NULL || !expr_equal(one, two) ||
         error_set(error, ERROR_INPUT, "it does not use its parameter '%s'",
                   parameter_name(parameter));
}

OpenParameter *parameter_new(const Library *library, const char *argument, const char *name,
                             GError **error) {
  g_autoptr(OpenParameter) parameter = g_new0(OpenParameter, 1);
  parameter->library = library;
  parameter->entry = library_find_argument(library, argument);
  parameter->module = read_argument(parameter, argument, error);
  if (parameter->module == NULL)
    return NULL;
  if (open_parameter(parameter, name, error))
    return g_steal_pointer(&parameter);
  g_prefix_error(error, "%s: ", argument);
  return NULL;
}

void parameter_free(OpenParameter *parameter) {
  if (parameter == NULL)
    return;
  g_free(parameter->definition);
  module_free(parameter->module);
  g_free(parameter);
}

const char *parameter_name(const OpenParameter *parameter) {
  return parameter->definition->parameters[parameter->index].name;
}

ParameterKind parameter_kind(const OpenParameter *parameter) {
  return parameter->kind;
}

double parameter_default(const OpenParameter *parameter) {
  return parameter->fallback;
}

Expr *parameter_apply(const OpenParameter *parameter, double value, GError **error) {
  g_autofree Definition *copy = copy_definition(parameter->definition);
  NumberText text = number_format(value);
  Sexp number = *copy->parameters[parameter->index].fallback;
  number.count = 0;
  number.word = text.text;
  copy->parameters[parameter->index].fallback = &number;
  for (uint32_t i = 0; i <= parameter->index; i++)
    copy->parameters[i].is_given = true;
  return expand_copy(parameter, copy, error);
}

static char *call_text(const OpenParameter *parameter, double value) {
  GString *call = g_string_new(parameter->entry->name);
  for (uint32_t i = 0; i < MAX(parameter->given, parameter->index + 1); i++) {
    g_autofree char *text = sexp_text(parameter->definition->parameters[i].fallback);
    g_string_append_printf(call, "%c%s", i == 0 ? ':' : ',',
                           i == parameter->index ? number_format(value).text : text);
  }
  return g_string_free(call, FALSE);
}

char *parameter_argument(const OpenParameter *parameter, double value) {
  g_autoptr(Expr) heuristic = parameter_apply(parameter, value, NULL);
  g_autofree char *call = parameter->entry != NULL ? call_text(parameter, value) : NULL;
  // An earlier default may use names that only the entry knows.
  g_autoptr(Expr) called = call != NULL ? library_resolve(parameter->library, call, NULL) : NULL;
  return called != NULL && expr_equal(called, heuristic) ? g_steal_pointer(&call)
                                                         : print_line(heuristic);
}

double parameter_round(const OpenParameter *parameter, double value) {
  double rounded = constant_round(value, REAL_DIGITS);
  if (parameter->kind != PARAMETER_REAL)
    rounded = parameter->kind == PARAMETER_WHOLE ? round(value) : round(100 * value) / 100;
  return takes(parameter, rounded) ? rounded : parameter->fallback;
}

// What matters of a factor is how far it is above 1.
static double origin_of(const OpenParameter *parameter) {
  return takes(parameter, 1) && !takes(parameter, 0.5) ? 1 : 0;
}

double parameter_move(const OpenParameter *parameter, double step) {
  const double growth = portable_exp(LOG_UNIT * step);
  double value = parameter->fallback;
  if (parameter->kind == PARAMETER_PROBABILITY) {
    value = CLAMP(value, EDGE, 1 - EDGE);
    value = value * growth / (value * growth + 1 - value);
  } else if (parameter->kind == PARAMETER_WHOLE) {
    value = round((value + 0.5) * growth - 0.5) + 0.0;
  } else {
    const double origin = origin_of(parameter);
    value = value != origin ? origin + (value - origin) * growth : origin + step / 10;
  }
  value = constant_round(value, REAL_DIGITS);
  return step != 0 && takes(parameter, value) ? value : parameter->fallback;
}

static void offer(const OpenParameter *parameter, GArray *grid, double value) {
  if (takes(parameter, value) &&
      (grid->len == 0 || value > g_array_index(grid, double, grid->len - 1)))
    g_array_append_val(grid, value);
}

// Steps of equal ratio, from `low` to `high` doublings away from `middle`, all taken from `origin`.
static void offer_ratios(const OpenParameter *parameter, GArray *grid, double origin, double middle,
                         int low, int high) {
  for (int step = low * STEPS_PER_DOUBLING; step <= high * STEPS_PER_DOUBLING; step++) {
    const int signed_step = middle < origin ? (low + high) * STEPS_PER_DOUBLING - step : step;
    const double value =
        origin + (middle - origin) * portable_pow(2, (double)signed_step / STEPS_PER_DOUBLING);
    offer(parameter, grid,
          parameter->kind == PARAMETER_WHOLE ? round(value) : constant_round(value, REAL_DIGITS));
  }
}

GArray *parameter_grid(const OpenParameter *parameter) {
  GArray *grid = g_array_new(FALSE, FALSE, sizeof(double));
  if (parameter->kind == PARAMETER_PROBABILITY) {
    for (int i = 0; i <= PROBABILITY_STEPS; i++)
      offer(parameter, grid, (double)i / PROBABILITY_STEPS);
  } else if (parameter->kind == PARAMETER_WHOLE) {
    offer(parameter, grid, 0);
    offer_ratios(parameter, grid, 0, fmax(4 * parameter->fallback, LEAST_TOP), -5, 0);
  } else {
    offer_ratios(parameter, grid, origin_of(parameter), parameter->fallback, -DOUBLINGS, DOUBLINGS);
  }
  return grid;
}
