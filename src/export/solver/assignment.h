// The start and the known solution: from the comments of an instance, or from files of literals.
#pragma once

#include "export/solver/dimacs.h"

// NULL if the list is empty. Prints an error and exits unless each variable has exactly one value.
static unsigned char *assignment_from(const Listed *list, long variables, Words *words,
                                      const char *role) {
  words->line = 0;
  if (list->length == 0)
    return NULL;
  if (list->variables > variables)
    words_fail(words, "the %s has variable %ld, but the formula has only %ld", role,
               list->variables, variables);
  unsigned char *values = calloc((size_t)variables + 1, 1);
  if (values == NULL)
    words_fail(words, "out of memory");
  for (size_t i = 0; i < list->length; i++)
    values[abs(list->literals[i]) - 1] |= list->literals[i] > 0 ? 1 : 2;
  for (long variable = 0; variable < variables; variable++) {
    if (values[variable] % 3 == 0)
      words_fail(words, "the %s must give variable %ld exactly one value", role, variable + 1);
    values[variable] &= 1;
  }
  return values;
}

// A solver's output, or bare literals.
static void assignment_read(Listed *list, Words *words, const char *path) {
  words_open(words, path);
  while (!words->ends_input) {
    const char *word = words_next(words);
    if (word[0] == '\0' || dimacs_word_is(word, "v"))
      continue;
    if (strchr("cC#%", word[0]) || !strcmp(word, "s") || !strcmp(word, "o") || !strcmp(word, "SAT"))
      words_skip_line(words);
    else
      dimacs_add_nonzero(list, words, word);
  }
  fclose(words->file);
  if (list->length == 0)
    words_fail(words, "there are no literals");
}

// That of the file at `path` if there is one, else the one `stored` in the instance, else NULL.
// The caller frees it.
static unsigned char *assignment_choose(const char *path, Listed *stored, const char *instance,
                                        long variables, const char *role) {
  Words words = {.name = instance};
  if (path != NULL)
    *stored = (Listed){.literals = stored->literals, .capacity = stored->capacity};
  if (path != NULL && (strcmp(path, "random") != 0 || strcmp(role, "start") != 0))
    assignment_read(stored, &words, path);
  unsigned char *values = assignment_from(stored, variables, &words, role);
  free(stored->literals);
  return values;
}

static void assignment_print_distance(const char *to, const unsigned char *other,
                                      const unsigned char *values, long variables) {
  long distance = 0;
  for (long variable = 0; other != NULL && variable < variables; variable++)
    distance += values[variable] != other[variable];
  if (other != NULL)
    printf("c Hamming distance from the %s: %ld\n", to, distance);
}
