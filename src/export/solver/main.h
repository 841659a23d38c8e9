// The command line, and the output of the SAT Competition.
#pragma once

#include "export/solver/assignment.h"
#include "export/solver/interface.h"

#include <inttypes.h>
#include <signal.h>
#include <time.h>

static const char usage[] =
    "Usage: %s [OPTION...] [FILE [SEED]]\n\n"
    "Searches for a model of a DIMACS CNF file; with '-' or no FILE, of standard input.\n"
    "Exits with 10 if satisfiable, 20 if proved unsatisfiable, 0 if unknown, 1 on bad input\n"
    "and 2 on wrong usage.\n\n"
    "  --seed N         Fixes every random choice (default 1)\n"
    "  --cutoff N       Give up after this many flips, such as 500000, 500k or 5e5\n"
    "  --time T         Give up after this time, such as 90s, 10m or 1h30m\n"
    "  --target N       Stop once at most this many clauses are broken (default 0)\n"
    "  --start FILE     Start from these literals; 'random' ignores a stored start\n"
    "  --solution FILE  Report the Hamming distance to these literals\n"
    "  --ignore-header  Accept a file with fewer clauses than it announces\n"
    "  -q, --quiet      Print no comments\n"
    "  -h, --help       Show this help\n";

typedef struct {
  const char *path, *start_path, *solution_path;
  const unsigned char *solution;
  FlipsmithOptions options;
  double deadline; // 0 for none.
  bool ignore_header, quiet;
} Command;

static volatile sig_atomic_t interrupted;

static void main_interrupt(int number) {
  interrupted = 1;
  signal(number, main_interrupt);
}

static double main_now(void) {
  struct timespec now;
  timespec_get(&now, TIME_UTC);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static int main_should_stop(void *data) {
  const Command *command = data;
  return interrupted || (command->deadline > 0 && main_now() >= command->deadline);
}

__attribute__((noreturn)) static void main_refuse(const char *what, const char *text) {
  fprintf(stderr, "error: %s '%s'; try --help\n", what, text);
  exit(2);
}

static uint64_t main_count(const char *text, uint64_t least, uint64_t most) {
  char *end = NULL;
  errno = 0;
  uint64_t count = strtoull(text, &end, 10);
  bool valid = isdigit((unsigned char)*text) && errno == 0;
  if (*end != '\0') {
    double number = strtod(text, &end);
    const char unit = (char)tolower((unsigned char)*end);
    const double scale = unit == 'k' ? 1e3 : unit == 'm' ? 1e6 : unit == 'g' ? 1e9 : 1;
    number *= scale;
    valid = valid && end[scale > 1] == '\0' && number < 0x1p64;
    count = valid ? (uint64_t)(number + 0.5) : 0;
    valid = valid && (double)count - number < 1e-6 && number - (double)count < 1e-6;
  }
  if (!valid || count < least || count > most)
    main_refuse(least > 0 ? "expected a count from 1, not" : "expected a count, not", text);
  return count;
}

// The seconds in a sum such as 1h30m, or 0 if the text is not one.
static double main_add_times(const char *text) {
  const char *const units[] = {"ms", "s", "m", "h", "d"};
  const double scales[] = {1e-3, 1, 60, 3600, 86400};
  const size_t count = sizeof units / sizeof *units;
  double total = 0;
  while (*text != '\0') {
    char *end = NULL;
    const double number = strtod(text, &end);
    size_t unit = 0;
    while (unit < count && strncmp(end, units[unit], strlen(units[unit])) != 0)
      unit++;
    if (end == text || !(number >= 0) || unit == count)
      return 0;
    total += number * scales[unit];
    text = end + strlen(units[unit]);
  }
  return total;
}

static double main_seconds(const char *text) {
  char *end = NULL;
  const double plain = strtod(text, &end);
  const double seconds = *end == '\0' ? plain : main_add_times(text);
  if (!(seconds > 0))
    main_refuse("expected a time such as 90s, not", text);
  return seconds;
}

// If **word is the option `name`, returns its value and moves to the word that holds it.
static const char *main_value(char ***word, const char *name) {
  const size_t length = strlen(name);
  if (strncmp(**word, name, length) == 0 && (**word)[length] == '=')
    return **word + length + 1;
  if (strcmp(**word, name) != 0)
    return NULL;
  if (*++*word == NULL)
    main_refuse("a value must follow", name);
  return **word;
}

static void main_parse(Command *command, char **line) {
  int operands = 0;
  for (char **word = line + 1; *word != NULL; word++) {
    const char *value;
    if ((value = main_value(&word, "--seed")) != NULL) {
      command->options.seed = main_count(value, 0, UINT64_MAX);
    } else if ((value = main_value(&word, "--cutoff")) != NULL) {
      command->options.cutoff = main_count(value, 1, UINT64_MAX);
    } else if ((value = main_value(&word, "--target")) != NULL) {
      command->options.target = (uint32_t)main_count(value, 0, UINT32_MAX);
    } else if ((value = main_value(&word, "--time")) != NULL) {
      command->deadline = main_now() + main_seconds(value);
    } else if ((value = main_value(&word, "--start")) != NULL) {
      command->start_path = value;
    } else if ((value = main_value(&word, "--solution")) != NULL) {
      command->solution_path = value;
    } else if (strcmp(*word, "--ignore-header") == 0) {
      command->ignore_header = true;
    } else if (strcmp(*word, "--quiet") == 0 || strcmp(*word, "-q") == 0) {
      command->quiet = true;
    } else if (strcmp(*word, "--help") == 0 || strcmp(*word, "-h") == 0) {
      printf(usage, line[0]);
      exit(0);
    } else if ((*word)[0] == '-' && (*word)[1] != '\0') {
      main_refuse("unknown option", *word);
    } else if (++operands == 1) {
      command->path = *word;
    } else if (operands == 2 && isdigit((unsigned char)**word)) {
      command->options.seed = main_count(*word, 0, UINT64_MAX);
    } else {
      main_refuse("expected one file and at most a seed, but found", *word);
    }
  }
}

static void main_print_values(const unsigned char *values, long variables) {
  int width = printf("v");
  for (long variable = 1; variable <= variables; variable++) {
    width += printf(" %ld", values[variable - 1] ? variable : -variable);
    if (width > 68)
      width = printf("\nv") - 1;
  }
  puts(" 0");
}

static int main_search(const Command *command, const Listed *cnf, unsigned char *values) {
  FlipsmithResult result;
  const double started = main_now();
  const int status = flipsmith_solve((int)cnf->variables, cnf->literals, cnf->length,
                                     &command->options, values, &result);
  if (status < 0)
    return status;
  if (status == FLIPSMITH_UNSATISFIABLE) {
    puts("s UNSATISFIABLE");
    return status;
  }
  if (!command->quiet) {
    printf("c %" PRIu64 " flips in %.3f s; fewest broken clauses: %" PRIu32 "\n", result.flips,
           main_now() - started, result.fewest_broken);
    assignment_print_distance("start", command->options.start, values, cnf->variables);
    assignment_print_distance("known solution", command->solution, values, cnf->variables);
  }
  const bool reached = result.broken <= command->options.target;
  if (reached && result.broken > 0)
    printf("o %" PRIu32 "\n", result.broken);
  puts(status == FLIPSMITH_SATISFIABLE ? "s SATISFIABLE" : "s UNKNOWN");
  if (reached)
    main_print_values(values, cnf->variables);
  return status;
}

int main(int count, char **line) {
  Command command = {.path = "-", .options = {.seed = 1, .stop = main_should_stop}};
  command.options.data = &command;
  if (count > 0)
    main_parse(&command, line);
  Instance instance = {.in_parity = false};
  dimacs_read(&instance, command.path, command.ignore_header);
  const Listed cnf = instance.cnf;
  unsigned char *start =
      assignment_choose(command.start_path, &instance.start, command.path, cnf.variables, "start");
  unsigned char *solution = assignment_choose(command.solution_path, &instance.solution,
                                              command.path, cnf.variables, "solution");
  command.options.parity_clauses = (size_t)instance.parities.clauses;
  command.options.start = start;
  command.solution = solution;
  signal(SIGINT, main_interrupt);
  signal(SIGTERM, main_interrupt);
  if (!command.quiet)
    printf("c %ld variables, %ld clauses; seed %" PRIu64 "\n", cnf.variables, cnf.clauses,
           command.options.seed);
  unsigned char *values = malloc((size_t)cnf.variables + 1);
  const int status = values != NULL ? main_search(&command, &cnf, values) : FLIPSMITH_NO_MEMORY;
  free(values);
  free(start);
  free(solution);
  free(cnf.literals);
  const char *fault = status == FLIPSMITH_NO_MEMORY           ? "out of memory"
                      : status == FLIPSMITH_BAD_INPUT         ? "the formula is too large"
                      : status == FLIPSMITH_INTERNAL_ERROR    ? "the assignment failed its check"
                      : fflush(stdout) != 0 || ferror(stdout) ? "cannot write the output"
                                                              : NULL;
  if (fault != NULL)
    fprintf(stderr, "error: %s\n", fault);
  return fault != NULL ? 1 : status;
}
