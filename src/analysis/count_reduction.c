#include "analysis/count_reduction.h"

#include "analysis/count_question.h"
#include "base/error.h"
#include "base/stats.h"
#include "formula/builder.h"
#include "formula/propagation.h"

#include <inttypes.h>
#include <math.h>

// Returns false on a conflict. A literal of weight 0 is in no model that counts.
static bool fix_variables(const Formula *formula, const CountQuestion *question, uint8_t *values) {
  for (uint32_t variable = 0; variable < formula->variables; variable++) {
    const double *weights = &question->weights[2 * (size_t)variable];
    const bool forced = question->shown[variable] && (isinf(weights[0]) || isinf(weights[1]));
    values[variable] = (uint8_t)(forced ? !isinf(weights[0]) : VALUE_OPEN);
  }
  const Cnf cnf = formula_cnf(formula);
  const Propagated outcome = propagation_fix(&cnf, values);
  if (outcome == PROPAGATION_NO_MEMORY)
    g_error("%s: out of memory", formula->name);
  return outcome == PROPAGATION_CONSISTENT;
}

// Adds the open literals of the clauses that do not hold yet, and marks their variables.
static void collect_open_clauses(const Formula *formula, const uint8_t *values, Builder *builder,
                                 bool *used) {
  for (uint32_t clause = 0; clause < formula->clauses; clause++) {
    const Literal *const first = formula->literals + formula->starts[clause];
    const Literal *const end = formula->literals + formula->starts[clause + 1];
    bool holds = false;
    for (const Literal *literal = first; literal < end; literal++)
      holds |= values[*literal / 2] == (*literal % 2 == 0);
    if (holds)
      continue;
    for (const Literal *literal = first; literal < end; literal++) {
      if (values[*literal / 2] != VALUE_OPEN)
        continue;
      builder_add(builder, *literal / 2, *literal % 2 == 1);
      used[*literal / 2] = true;
    }
    builder_end_clause(builder);
  }
}

static double factor_of_unused(const CountQuestion *question, uint32_t variable, uint8_t value) {
  const double *weights = &question->weights[2 * (size_t)variable];
  if (!question->shown[variable])
    return 0;
  return value == VALUE_OPEN ? stats_log_add(weights[0], weights[1]) : weights[!value];
}

static bool split(const Formula *formula, const CountQuestion *question, const uint8_t *values,
                  CountReduction *reduction, GError **error) {
  Builder builder = {0};
  g_autofree bool *used = g_new0(bool, (size_t)formula->variables + 1);
  collect_open_clauses(formula, values, &builder, used);

  // The variables that are left get new numbers, in their order.
  g_autofree uint32_t *numbers = g_new0(uint32_t, (size_t)formula->variables + 1);
  reduction->weights = g_new(double, 2 * (size_t)formula->variables + 1);
  uint32_t left = 0;
  uint32_t hidden = 0;
  for (uint32_t variable = 0; variable < formula->variables; variable++) {
    if (!used[variable]) {
      reduction->factor += factor_of_unused(question, variable, values[variable]);
      continue;
    }
    hidden += !question->shown[variable];
    for (size_t sign = 0; sign < 2; sign++)
      reduction->weights[2 * (size_t)left + sign] = question->weights[2 * (size_t)variable + sign];
    numbers[variable] = left++;
  }
  for (uint32_t i = 0; i < builder.literals.count; i++) {
    Literal *literal = &builder.literals.items[i];
    *literal = 2 * numbers[*literal / 2] + *literal % 2;
  }
  reduction->rest = builder_finish(&builder, formula->name, left);
  if (left == 0 || isinf(reduction->factor))
    g_clear_pointer(&reduction->rest, formula_unref);
  return reduction->rest == NULL || hidden == 0 ||
         error_set(error, ERROR_INPUT,
                   "%s:%" PRIu64 ": count cannot estimate this projection, which hides %u of the "
                   "variables that unit propagation leaves in clauses; without its 'c p show' and "
                   "'c ind' lines, it counts whole models",
                   formula->name, question->projection_line, hidden);
}

CountReduction *count_reduction_new(const Formula *formula, GError **error) {
  g_auto(CountQuestion) question = {0};
  if (!count_question_read(formula, &question, error))
    return NULL;
  g_autoptr(CountReduction) reduction = g_new0(CountReduction, 1);
  g_autofree uint8_t *values = g_new(uint8_t, (size_t)formula->variables + 1);
  const bool consistent = fix_variables(formula, &question, values);
  reduction->factor = consistent ? question.factor : -INFINITY;
  if (consistent && !split(formula, &question, values, reduction, error))
    return NULL;
  return g_steal_pointer(&reduction);
}

void count_reduction_free(CountReduction *reduction) {
  formula_unref(reduction->rest);
  g_free(reduction->weights);
  g_free(reduction);
}
