// From the caller's numbers to the tables that the search reads.
#pragma once

#include "base/random.h"
#include "engine/kernel/occurrences.h"

#include <stdlib.h>
#include <string.h>

enum {
  MOST_VARIABLES = (1 << 26) - 1,
  MOST_CLAUSES = (1 << 28) - 1,
  MOST_LITERALS = (1 << 30) - 1
};

// The arguments of flipsmith_solve() that describe the formula.
typedef struct {
  int variables;
  const int *literals;
  size_t length;
  size_t clauses, parity_clauses;
  const uint8_t *start;
} Input;

static uint32_t literal_from_dimacs(int literal) {
  return 2 * (uint32_t)(abs(literal) - 1) + (literal < 0);
}

// Counts the clauses, and returns whether the input is well formed.
static bool input_check(Input *input) {
  if (input->variables < 0 || input->variables > MOST_VARIABLES)
    return false;
  if (input->length > 0 && (input->literals == NULL || input->literals[input->length - 1] != 0))
    return false;
  for (size_t i = 0; i < input->length; i++) {
    if (input->literals[i] < -input->variables || input->literals[i] > input->variables)
      return false;
    input->clauses += input->literals[i] == 0;
  }
  for (int variable = 0; input->start != NULL && variable < input->variables; variable++)
    if (input->start[variable] > 1)
      return false;
  return input->parity_clauses <= input->clauses && input->clauses <= MOST_CLAUSES &&
         input->length - input->clauses <= MOST_LITERALS;
}

static uint64_t hash_word(uint64_t hash, uint32_t word) {
  return ((hash << 23 | hash >> 41) ^ word) * 0x9e3779b97f4a7c15U;
}

// The key of the run's random draws: that of flipsmith's first run on this formula.
static uint64_t input_key(const Input *input, uint64_t seed) {
  uint64_t hash = hash_word(random_derive((uint64_t)input->variables, input->clauses), 0);
  for (size_t i = 0, clause = 0; i < input->length; i++)
    if (input->literals[i] == 0)
      hash = hash_word(hash, (uint32_t)(i - clause++));
  hash = random_derive(hash, input->clauses + 1);
  for (size_t i = 0; i < input->length; i++)
    if (input->literals[i] != 0)
      hash = hash_word(hash, literal_from_dimacs(input->literals[i]));
  hash = random_derive(hash, input->length - input->clauses);
  if (input->parity_clauses > 0)
    hash = random_derive(hash, input->parity_clauses);
  for (int variable = 0; input->start != NULL && variable < input->variables; variable++)
    hash = random_mix(hash + input->start[variable]);
  return random_derive(random_derive(seed, hash), 0);
}

static uint32_t input_count_broken(const Input *input, const uint8_t *values) {
  uint32_t broken = 0;
  const int *next = input->literals;
  for (size_t left = input->clauses; left > 0; left--, next++) {
    uint32_t true_literals = 0;
    for (; *next != 0; next++)
      true_literals += values[abs(*next) - 1] == (*next > 0);
    broken += (left > input->parity_clauses ? true_literals : true_literals % 2) == 0;
  }
  return broken;
}

// Two literals of a variable cancel, and leave their signs, which all go to the first literal.
// `is_odd` is all 0, before and after. Returns the place of the final 0.
static const int *prepare_parity_clause(Clauses *clauses, const int *first, uint32_t *starts,
                                        uint32_t *literals, uint32_t *is_odd) {
  uint32_t sign = 0;
  const int *next;
  for (next = first; *next != 0; next++) {
    is_odd[abs(*next) - 1] ^= 1;
    sign ^= *next < 0;
  }
  uint32_t end = starts[clauses->count];
  for (next = first; *next != 0; next++) {
    const uint32_t variable = (uint32_t)abs(*next) - 1;
    literals[end] = 2 * variable + (end == starts[clauses->count] ? sign : 0);
    end += is_odd[variable];
    is_odd[variable] = 0;
  }
  if (end > starts[clauses->count]) {
    starts[++clauses->count] = end;
    clauses->parity_count++;
  } else {
    clauses->empty += sign == 0;
  }
  return next;
}

// Copies the clauses without tautologies, empty clauses and repeated literals. `seen` remembers for
// each literal the last clause that held it.
static void prepare_copy(Clauses *clauses, const Input *input, uint32_t *starts, uint32_t *literals,
                         uint32_t *seen) {
  const int *next = input->literals;
  for (uint32_t number = 1; number <= input->clauses - input->parity_clauses; number++, next++) {
    uint32_t end = starts[clauses->count];
    bool tautology = false;
    clauses->empty += *next == 0;
    for (; *next != 0; next++) {
      const uint32_t literal = literals[end] = literal_from_dimacs(*next);
      tautology |= seen[literal ^ 1] == number;
      end += seen[literal] != number;
      seen[literal] = number;
    }
    if (!tautology && end > starts[clauses->count])
      starts[++clauses->count] = end;
  }
  memset(seen, 0, clauses->variables * sizeof *seen);
  for (size_t i = 0; i < input->parity_clauses; i++)
    next = prepare_parity_clause(clauses, next, starts, literals, seen) + 1;
}

// Returns the one allocation behind all the tables, or NULL if there is no memory.
static void *prepare_clauses(Clauses *clauses, const Input *input) {
  const size_t signs = (input->parity_clauses > 0 ? 3 : 2) * (size_t)input->variables + 1;
  const size_t total = input->length - input->clauses + 1;
  uint32_t *starts = calloc(input->clauses + 1 + 2 * total + 2 * signs, sizeof *starts);
  if (starts == NULL)
    return NULL;
  uint32_t *literals = starts + input->clauses + 1;
  uint32_t *occurrence_starts = literals + total;
  uint32_t *seen = occurrence_starts + signs;
  *clauses = (Clauses){.variables = (uint32_t)input->variables,
                       .starts = starts,
                       .literals = literals,
                       .occurrence_starts = occurrence_starts,
                       .occurrences = seen + signs};
  prepare_copy(clauses, input, starts, literals, seen);
  occurrences_index(clauses);
  return starts;
}
