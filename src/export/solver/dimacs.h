// The DIMACS reader.
#pragma once

#include "export/solver/words.h"
#include "formula/cnf.h"

#include <ctype.h>

// Stands among the literals, until all are read, where a line ends within a clause.
enum { LINE_END = CNF_MAX_VARIABLES + 1 };

typedef struct {
  int *literals; // With a 0 after each clause.
  size_t length, capacity;
  long variables, clauses, empty_clauses, line_ends;
  long announced_variables, announced_clauses;
  bool has_header;
  bool in_trailer; // After SATLIB's "%", until the next literal.
} Listed;

// A file's content. The other three serve only as lists of literals.
typedef struct {
  Listed cnf;
  Listed parities;        // They join the end of `cnf` once all is read.
  Listed start, solution; // From comments such as "c flipsmith start 1 -2 3".
  bool in_parity;         // From an "x" to the next 0.
} Instance;

static bool dimacs_in_clause(const Listed *cnf) {
  return cnf->length > 0 && cnf->literals[cnf->length - 1] != 0;
}

static bool dimacs_at_line_end(const Listed *cnf) {
  return cnf->length > 0 && cnf->literals[cnf->length - 1] == LINE_END;
}

static bool dimacs_between_clauses(const Instance *instance) {
  return !instance->in_parity && !dimacs_in_clause(&instance->cnf);
}

static void dimacs_add(Listed *cnf, const Words *words, int literal) {
  if (literal == 0 && dimacs_at_line_end(cnf)) {
    cnf->length--;
    cnf->line_ends--;
  }
  if (cnf->length == cnf->capacity) {
    cnf->capacity = 2 * cnf->capacity + 4096;
    int *larger = realloc(cnf->literals, cnf->capacity * sizeof *larger);
    if (larger == NULL)
      words_fail(words, "out of memory");
    cnf->literals = larger;
  }
  cnf->clauses += literal == 0;
  cnf->empty_clauses += literal == 0 && !dimacs_in_clause(cnf);
  cnf->line_ends += literal == LINE_END;
  if (literal != LINE_END && abs(literal) > cnf->variables)
    cnf->variables = abs(literal);
  cnf->literals[cnf->length++] = literal;
}

// -1 unless the text is all digits. Large numbers saturate above every limit.
static long dimacs_number(const char *text) {
  long long number = *text == '\0' ? -1 : 0;
  for (; *text >= '0' && *text <= '9'; text++)
    number = number > CNF_MAX_LITERALS ? number : 10 * number + (*text - '0');
  return *text != '\0' ? -1 : number > CNF_MAX_LITERALS ? CNF_MAX_LITERALS : (long)number;
}

static void dimacs_add_nonzero(Listed *list, const Words *words, const char *word) {
  const long number = dimacs_number(word + (word[0] == '-' || word[0] == '+'));
  if (number < 0 || number > CNF_MAX_VARIABLES)
    words_fail(words, "expected a literal but found '%s'", word);
  if (number > 0)
    dimacs_add(list, words, (int)(word[0] == '-' ? -number : number));
}

static void dimacs_comment(Instance *instance, Words *words) {
  instance->cnf.in_trailer |= strcmp(words->word, "%") == 0;
  if (!strcmp(words->word, "c") && !strcmp(words_next_on_line(words), "flipsmith")) {
    const char *word = words_next_on_line(words);
    Listed *list = !strcmp(word, "start")      ? &instance->start
                   : !strcmp(word, "solution") ? &instance->solution
                                               : NULL;
    while (list != NULL && *(word = words_next_on_line(words)) != '\0')
      dimacs_add_nonzero(list, words, word);
  }
  words_skip_line(words);
}

static bool dimacs_word_is(const char *word, const char *lower_case) {
  for (; *word != '\0' && tolower(*word) == *lower_case; word++)
    lower_case++;
  return *word == '\0' && *lower_case == '\0';
}

static long dimacs_announced(Words *words, const char *what, long limit) {
  const char *word = words_next_on_line(words);
  const long number = dimacs_number(word);
  if (number < 0)
    words_fail(words, "expected the number of %s, not '%s'", what, word);
  if (number > limit)
    words_fail(words, "%s %s are over the limit of %ld", word, what, limit);
  return number;
}

static void dimacs_header(Listed *cnf, Words *words) {
  const char *format = words_next_on_line(words);
  if (dimacs_word_is(format, "wcnf"))
    words_fail(words, "weighted MAX-SAT (WCNF) is not supported");
  if (!dimacs_word_is(format, "cnf"))
    words_fail(words, "this is not DIMACS CNF: the header says 'p %s', not 'p cnf'", format);
  if (cnf->has_header || cnf->length > 0)
    words_fail(words, "there must be one 'p cnf' header, before the clauses");
  cnf->has_header = true;
  cnf->announced_variables = dimacs_announced(words, "variables", CNF_MAX_VARIABLES);
  cnf->announced_clauses = dimacs_announced(words, "clauses", CNF_MAX_CLAUSES);
}

// A word that is not a literal. Within a clause, "c2" is more likely a slip than a comment.
static void dimacs_other_word(Instance *instance, Words *words, bool starts_line) {
  Listed *cnf = &instance->cnf;
  const char *word = words->word;
  if (strchr("cC#%", word[0]) &&
      (word[1] == '\0' || starts_line || dimacs_between_clauses(instance))) {
    dimacs_comment(instance, words);
  } else if (dimacs_word_is(word, "p")) {
    dimacs_header(cnf, words);
  } else if (starts_line && cnf->has_header && (!strcmp(word, "a") || !strcmp(word, "e"))) {
    words_fail(words, "this is QDIMACS; quantified formulas are not supported");
  } else if (starts_line && strcmp(word, "h") == 0) {
    words_fail(words, "weighted MAX-SAT (WCNF) is not supported");
  } else {
    words_fail(words, "%s but found '%s'",
               cnf->has_header || cnf->clauses > 0 ? "expected a literal"
                                                   : "this is not DIMACS CNF: expected 'p cnf'",
               words->binary ? "binary data" : word);
  }
}

// The ends of lines close clauses only if that makes the header's count exact.
static void dimacs_settle_line_ends(Listed *cnf, long announced) {
  const bool close = cnf->clauses + cnf->line_ends == announced;
  const size_t length = cnf->length;
  cnf->length = 0;
  for (size_t i = 0; i < length; i++)
    if (close || cnf->literals[i] != LINE_END)
      cnf->literals[cnf->length++] = cnf->literals[i] == LINE_END ? 0 : cnf->literals[i];
  cnf->clauses += close ? cnf->line_ends : 0;
}

// A lone 0 is an empty clause. But one that the header does not count is taken for a slip: at the
// end, or wherever that makes the count exact.
static void dimacs_drop_stray_zeros(Listed *cnf, long announced) {
  while (cnf->clauses > announced && cnf->length > 0 &&
         (cnf->length == 1 || cnf->literals[cnf->length - 2] == 0)) {
    cnf->length--;
    cnf->clauses--;
    cnf->empty_clauses--;
  }
  if (cnf->clauses - cnf->empty_clauses != announced)
    return;
  const size_t length = cnf->length;
  cnf->length = 0;
  for (size_t i = 0; i < length; i++)
    if (cnf->literals[i] != 0 || dimacs_in_clause(cnf))
      cnf->literals[cnf->length++] = cnf->literals[i];
  cnf->clauses = announced;
}

static void dimacs_finish(Instance *instance, const Words *words, bool ignore_header) {
  Listed *cnf = &instance->cnf;
  Listed *parities = &instance->parities;
  if (!cnf->has_header &&
      (cnf->clauses + parities->clauses == 0 || cnf->variables + parities->variables == 0))
    words_fail(words, "the file is empty, or has no 'p cnf' line and no clause");
  if (dimacs_in_clause(cnf))
    dimacs_add(cnf, words, 0);
  if (instance->in_parity)
    dimacs_add(parities, words, 0);
  if (cnf->line_ends > 0)
    dimacs_settle_line_ends(cnf, cnf->announced_clauses - parities->clauses);
  dimacs_drop_stray_zeros(cnf, cnf->announced_clauses - parities->clauses);
  for (size_t i = 0; i < parities->length; i++)
    dimacs_add(cnf, words, parities->literals[i]);
  free(parities->literals);
  if (cnf->clauses < cnf->announced_clauses && !ignore_header)
    words_fail(words,
               "%ld clauses announced, %ld found, so the file may be cut short; "
               "--ignore-header accepts it as it is",
               cnf->announced_clauses, cnf->clauses);
  if (cnf->clauses != cnf->announced_clauses || cnf->variables > cnf->announced_variables)
    fprintf(stderr, "warning: %s: %s; read %ld variables and %ld clauses\n", words->name,
            cnf->has_header ? "the header's counts are wrong" : "there is no 'p cnf' header",
            cnf->variables, cnf->clauses);
  if (cnf->variables < cnf->announced_variables)
    cnf->variables = cnf->announced_variables;
}

// Prints an error and exits if the file is not a formula.
static void dimacs_read(Instance *instance, const char *path, bool ignore_header) {
  Listed *cnf = &instance->cnf;
  Words words = {0};
  words_open(&words, path);
  while (!words.ends_input) {
    const bool starts_line = words.ends_line;
    const char *word = words_next(&words);
    if ((word[0] == 'x' || word[0] == 'X') && (starts_line || dimacs_between_clauses(instance))) {
      if (instance->in_parity)
        dimacs_add(&instance->parities, &words, 0);
      instance->in_parity = true;
      word++;
    }
    const bool negative = word[0] == '-';
    const long number = dimacs_number(word + (negative || word[0] == '+'));
    if (number > CNF_MAX_VARIABLES || (number >= 0 && strlen(word) == sizeof words.word - 1))
      words_fail(&words, "the literal '%s' is over the limit of %d variables", word,
                 CNF_MAX_VARIABLES);
    if (instance->in_parity && (number > 0 || (number == 0 && !negative))) {
      dimacs_add(&instance->parities, &words, (int)(negative ? -number : number));
      instance->in_parity = number > 0;
    } else if (number > 0) {
      dimacs_add(cnf, &words, (int)(negative ? -number : number));
      cnf->in_trailer = false;
    } else if (number == 0 && !negative) {
      if (!cnf->in_trailer || dimacs_in_clause(cnf))
        dimacs_add(cnf, &words, 0);
    } else if (word[0] != '\0') {
      dimacs_other_word(instance, &words, starts_line);
    }
    if (words.ends_line && dimacs_in_clause(cnf) && !dimacs_at_line_end(cnf))
      dimacs_add(cnf, &words, LINE_END);
  }
  fclose(words.file);
  words.line = 0;
  dimacs_finish(instance, &words, ignore_header);
}
