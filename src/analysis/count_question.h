// What a formula's comments ask a model counter for, in the formats of the Model Counting
// Competition and of the preprocessors that feed it:
//
//   c p show 1 2 3 0          Count the assignments of these variables that extend to a model.
//   c ind 1 2 3 0             The same.
//   c p weight -1 0.8 0       A model counts as the product of the weights of its true literals.
//   c MUST MULTIPLY BY 2**8   A factor that preprocessing took out.
#pragma once

#include "formula/formula.h"

// Factors and weights are natural logarithms, and -INFINITY where they are 0.
typedef struct {
  double factor;
  bool *shown;              // For each variable. All are, if there is no projection.
  uint64_t projection_line; // Its first, or 0.
  double *weights;          // For each literal.
} CountQuestion;

// Fails on a comment of those kinds that is malformed or ambiguous. The question must be cleared
// either way.
bool count_question_read(const Formula *formula, CountQuestion *question, GError **error);
void count_question_clear(CountQuestion *question);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CountQuestion, count_question_clear)
