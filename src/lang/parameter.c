// A value is set by making it the parameter's default, in a copy of the definition. So defaults
// that rest on the parameter follow it.
#include "lang/parameter.h"

#include "base/error.h"
#include "base/file.h"
#include "base/number.h"
#include "base/suggest.h"
#include "base/text.h"
#include "lang/constant.h"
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

struct Knob {
  const Library *library;
  const LibraryEntry *entry; // NULL for a file or an expression.
  Module *module;            // Of the file, the expression, or the entry's arguments.
  Definition *definition;    // The copy, with those arguments as defaults.
  uint32_t given;            // How many of them there are.
  uint32_t index;            // Of the open parameter.
  double fallback;
  KnobKind kind;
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

static Module *read_argument(const Knob *knob, const char *argument, GError **error) {
  g_autofree char *path = file_resolve(argument, NULL);
  if (knob->entry == NULL && *argument != '\0' && g_file_test(path, G_FILE_TEST_EXISTS))
    return read_file(knob->library, path, error);
  g_autoptr(Expr) checked = library_resolve(knob->library, argument, error);
  g_autofree char *text = g_strdup(argument);
  if (knob->entry != NULL)
    g_strdelimit(text, ":,", ' ');
  g_autofree char *source = g_strdup_printf("'%s'", knob->entry != NULL ? argument : "expression");
  return checked != NULL ? module_read(text, source, error) : NULL;
}

static void take_definition(Knob *knob) {
  knob->definition =
      copy_definition((knob->entry != NULL ? knob->entry->module : knob->module)->meaning);
  knob->given = knob->entry != NULL ? knob->module->forms->count - 1 : 0;
  for (uint32_t i = 0; i < knob->given; i++)
    knob->definition->parameters[i].fallback = &knob->module->forms->items[i + 1];
}

static bool find_parameter(Knob *knob, const char *name, GError **error) {
  const Definition *definition = knob->definition;
  if (definition->parameter_count == 0)
    return error_set(error, ERROR_INPUT,
                     "it has no named parameter; name one in a file, as in "
                     "(define (mine (noise 0.5)) (If (rand noise) ...))");
  const char *names[DEFINITION_MAX_PARAMETERS + 1] = {0};
  for (uint32_t i = 0; i < definition->parameter_count; i++) {
    names[i] = definition->parameters[i].name;
    if (sexp_word_equal(names[i], "noise"))
      knob->index = i;
  }
  if (name != NULL && !suggest_choose(name, names, &knob->index, error)) {
    g_prefix_error(error, "no such parameter: ");
    return false;
  }
  return true;
}

static Expr *expand_copy(const Knob *knob, const Definition *copy, GError **error) {
  Expander expander = expander_new(copy->module, knob->library);
  return expand_definition(&expander, copy, error);
}

// The parameter itself, as the body, gives its value.
static bool find_default(Knob *knob, GError **error) {
  g_autofree Definition *copy = copy_definition(knob->definition);
  Sexp name = *copy->form;
  name.count = 0;
  name.word = (char *)knob_parameter(knob);
  copy->body = &name;
  g_autoptr(Expr) value = expand_copy(knob, copy, error);
  if (value == NULL)
    return false;
  knob->fallback = value->number;
  return value->primitive == PRIM_NUMBER ||
         error_set(error, ERROR_INPUT, "its parameter '%s' is not a number", knob_parameter(knob));
}

static bool takes(const Knob *knob, double value) {
  g_autoptr(Expr) heuristic = knob_at(knob, value, NULL);
  return heuristic != NULL;
}

static KnobKind find_kind(const Knob *knob) {
  const double value = knob->fallback;
  if (value == round(value) && !takes(knob, value + 0.5) && !takes(knob, value - 0.5))
    return KNOB_WHOLE;
  return takes(knob, 0) && takes(knob, 1) && !takes(knob, 1.5) ? KNOB_PROBABILITY : KNOB_REAL;
}

static bool open_parameter(Knob *knob, const char *parameter, GError **error) {
  take_definition(knob);
  if (!find_parameter(knob, parameter, error) || !find_default(knob, error))
    return false;
  knob->kind = find_kind(knob);
  g_autoptr(Expr) one = knob_at(knob, 1, NULL);
  g_autoptr(Expr) two = knob_at(knob, 2, NULL);
  return one == NULL || two == NULL || !expr_equal(one, two) ||
         error_set(error, ERROR_INPUT, "it does not use its parameter '%s'", knob_parameter(knob));
}

Knob *knob_new(const Library *library, const char *argument, const char *parameter,
               GError **error) {
  g_autoptr(Knob) knob = g_new0(Knob, 1);
  knob->library = library;
  knob->entry = library_find_argument(library, argument);
  knob->module = read_argument(knob, argument, error);
  if (knob->module == NULL)
    return NULL;
  if (open_parameter(knob, parameter, error))
    return g_steal_pointer(&knob);
  g_prefix_error(error, "%s: ", argument);
  return NULL;
}

void knob_free(Knob *knob) {
  if (knob == NULL)
    return;
  g_free(knob->definition);
  module_free(knob->module);
  g_free(knob);
}

const char *knob_parameter(const Knob *knob) {
  return knob->definition->parameters[knob->index].name;
}

KnobKind knob_kind(const Knob *knob) {
  return knob->kind;
}

double knob_default(const Knob *knob) {
  return knob->fallback;
}

Expr *knob_at(const Knob *knob, double value, GError **error) {
  g_autofree Definition *copy = copy_definition(knob->definition);
  NumberText text = number_format(value);
  Sexp number = *copy->parameters[knob->index].fallback;
  number.count = 0;
  number.word = text.text;
  copy->parameters[knob->index].fallback = &number;
  return expand_copy(knob, copy, error);
}

static char *call_text(const Knob *knob, double value) {
  GString *call = g_string_new(knob->entry->name);
  for (uint32_t i = 0; i < MAX(knob->given, knob->index + 1); i++) {
    g_autofree char *text = sexp_text(knob->definition->parameters[i].fallback);
    g_string_append_printf(call, "%c%s", i == 0 ? ':' : ',',
                           i == knob->index ? number_format(value).text : text);
  }
  return g_string_free(call, FALSE);
}

char *knob_argument(const Knob *knob, double value) {
  g_autoptr(Expr) heuristic = knob_at(knob, value, NULL);
  g_autofree char *call = knob->entry != NULL ? call_text(knob, value) : NULL;
  // An earlier default may use names that only the entry knows.
  g_autoptr(Expr) called = call != NULL ? library_resolve(knob->library, call, NULL) : NULL;
  return called != NULL && expr_equal(called, heuristic) ? g_steal_pointer(&call)
                                                         : print_line(heuristic);
}

double knob_round(const Knob *knob, double value) {
  double rounded = constant_round(value, REAL_DIGITS);
  if (knob->kind != KNOB_REAL)
    rounded = knob->kind == KNOB_WHOLE ? round(value) : round(100 * value) / 100;
  return takes(knob, rounded) ? rounded : knob->fallback;
}

static void offer(const Knob *knob, GArray *grid, double value) {
  if (takes(knob, value) && (grid->len == 0 || value > g_array_index(grid, double, grid->len - 1)))
    g_array_append_val(grid, value);
}

// Steps of equal ratio, from `low` to `high` doublings away from `middle`, all taken from `origin`.
static void offer_ratios(const Knob *knob, GArray *grid, double origin, double middle, int low,
                         int high) {
  for (int step = low * STEPS_PER_DOUBLING; step <= high * STEPS_PER_DOUBLING; step++) {
    const int signed_step = middle < origin ? (low + high) * STEPS_PER_DOUBLING - step : step;
    const double value =
        origin + (middle - origin) * exp2((double)signed_step / STEPS_PER_DOUBLING);
    offer(knob, grid, knob->kind == KNOB_WHOLE ? round(value) : constant_round(value, REAL_DIGITS));
  }
}

GArray *knob_grid(const Knob *knob) {
  GArray *grid = g_array_new(FALSE, FALSE, sizeof(double));
  if (knob->kind == KNOB_PROBABILITY) {
    for (int i = 0; i <= PROBABILITY_STEPS; i++)
      offer(knob, grid, (double)i / PROBABILITY_STEPS);
  } else if (knob->kind == KNOB_WHOLE) {
    offer(knob, grid, 0);
    offer_ratios(knob, grid, 0, fmax(4 * knob->fallback, LEAST_TOP), -5, 0);
  } else {
    // What matters of a factor is how far it is above 1.
    const double origin = takes(knob, 1) && !takes(knob, 0.5) ? 1 : 0;
    offer_ratios(knob, grid, origin, knob->fallback, -DOUBLINGS, DOUBLINGS);
  }
  return grid;
}
