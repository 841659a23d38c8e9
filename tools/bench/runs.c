// Many runs of an exported solver in one process, as the peers make many tries in one. It is linked
// with the export, and uses only its public function. Prints the runs solved and the flips made.
// Usage: runs FIRST_SEED RUNS CUTOFF FILE    where FILE is plain DIMACS, without a trailer.
#include "export/solver/interface.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  int variables;
  int *literals;
  size_t length, capacity;
} Clauses;

static void add_literal(Clauses *clauses, int literal) {
  if (clauses->length == clauses->capacity) {
    clauses->capacity = 2 * clauses->capacity + 4096;
    int *larger = realloc(clauses->literals, clauses->capacity * sizeof *larger);
    if (larger == NULL)
      abort();
    clauses->literals = larger;
  }
  clauses->literals[clauses->length++] = literal;
  if (abs(literal) > clauses->variables)
    clauses->variables = abs(literal);
}

// Comments and the header start with no number, and so add nothing.
static Clauses read_clauses(FILE *file) {
  Clauses clauses = {0};
  char *text = NULL;
  size_t size = 0;
  while (getline(&text, &size, file) >= 0)
    for (char *word = text, *end = NULL;; word = end) {
      const int literal = (int)strtol(word, &end, 10);
      if (end == word)
        break;
      add_literal(&clauses, literal);
    }
  free(text);
  return clauses;
}

int main(int count, char **line) {
  if (count != 5)
    return 2;
  FILE *file = fopen(line[4], "r");
  if (file == NULL) {
    perror(line[4]);
    return 1;
  }
  const Clauses clauses = read_clauses(file);
  fclose(file);
  FlipsmithOptions options = {.seed = strtoull(line[1], NULL, 10),
                              .cutoff = strtoull(line[3], NULL, 10)};
  uint64_t solved = 0;
  uint64_t flips = 0;
  for (uint64_t runs = strtoull(line[2], NULL, 10); runs > 0; runs--, options.seed++) {
    FlipsmithResult result = {0};
    solved += flipsmith_solve(clauses.variables, clauses.literals, clauses.length, &options, NULL,
                              &result) == FLIPSMITH_SATISFIABLE;
    flips += result.flips;
  }
  printf("%" PRIu64 " %" PRIu64 "\n", solved, flips);
  free(clauses.literals);
  return 0;
}
