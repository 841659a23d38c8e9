// The command line, and the output of the SAT Competition or the MaxSAT Evaluation.
#pragma once

#include "base/quantity.h"
#include "export/solver/input.h"
#include "export/solver/solve.h"
#include "export/solver/stop.h"

#include <ctype.h>

static const char usage[] =
    "Usage: %s [OPTION...] [FILE [SEED]]\n\n"
    "Searches for a model of a CNF or KNF file, or the lowest cost of WCNF; with '-' or no FILE,\n"
    "of standard input. Exits with 10 if satisfiable, 20 if proved unsatisfiable, 30 if a cost\n"
    "is proved optimal, 0 if unknown, 1 on bad input and 2 on wrong usage.\n\n"
    "  --seed N         Fixes every random choice (default 1)\n"
    "  --cutoff N       Give up after this many flips, such as 500000, 500k or 5e5\n"
    "  --time T         Give up after this time, such as 90s, 10m or 1h30m\n"
    "  --target N       Stop once at most this many clauses are broken, or at this cost\n"
    "  --maxsat         Print improvements, and the best assignment however the search ends\n"
    "  --start FILE     Start from these values, and fill in the rest; 'random' for none\n"
    "  --solution FILE  Report the Hamming distance to this assignment\n"
    "  --ignore-header  Accept a file with fewer clauses than it announces\n"
    "  --preprocess K   none, or units (the default where it cannot change the question)\n"
    "  -q, --quiet      Print no comments\n"
    "  -h, --help       Show this help\n";

typedef struct {
  const char *path, *start_path, *solution_path;
  const unsigned char *solution;
  bool needs_units; // They were asked for by name.
  FlipsmithOptions options;
  uint64_t target;
  double seconds; // The time limit, or 0 for none.
  bool maxsat, ignore_header, quiet;
} Command;

__attribute__((noreturn)) static void main_refuse(const char *what, const char *text) {
  fprintf(stderr, "error: %s '%s'; try --help\n", what, text);
  exit(2);
}

// Returns a copy that lasts until the next call. Too long a text for a number is made empty.
static const char *main_lower_case(const char *text) {
  static char lower[64];
  const size_t length = strlen(text) < sizeof lower ? strlen(text) : 0;
  for (size_t i = 0; i < length; i++)
    lower[i] = (char)tolower((unsigned char)text[i]);
  lower[length] = '\0';
  return lower;
}

static uint64_t main_count(const char *text, uint64_t least, uint64_t most) {
  uint64_t count = 0;
  if (quantity_count(main_lower_case(text), strtod, &count) != COUNT_VALID || count < least ||
      count > most)
    main_refuse(least > 0 ? "expected a count from 1, not" : "expected a count, not", text);
  return count;
}

static double main_seconds(const char *text) {
  double seconds = 0;
  if (!quantity_seconds(main_lower_case(text), strtod, &seconds))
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
      command->target = main_count(value, 0, COST_INFEASIBLE - 1);
    } else if ((value = main_value(&word, "--time")) != NULL) {
      command->seconds = main_seconds(value);
    } else if ((value = main_value(&word, "--start")) != NULL) {
      command->start_path = value;
    } else if ((value = main_value(&word, "--solution")) != NULL) {
      command->solution_path = value;
    } else if ((value = main_value(&word, "--preprocess")) != NULL) {
      command->needs_units = strcmp(main_lower_case(value), "units") == 0;
      command->options.no_preprocessing = !command->needs_units;
      if (!command->needs_units && strcmp(main_lower_case(value), "none") != 0)
        main_refuse("an exported solver preprocesses by none or units, not", value);
    } else if (strcmp(*word, "--maxsat") == 0) {
      command->maxsat = true;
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

// solve_cnf() leaves the units alone where they would change the question, and says nothing.
static void main_check_units(const Command *command, const Cnf *cnf) {
  if (cnf->weights == NULL && (command->target > 0 || command->maxsat))
    main_refuse(command->maxsat ? "--maxsat cannot go with" : "a --target above 0 cannot go with",
                "--preprocess units");
  Reduction reduction;
  const char *obstacle =
      reduction_begin(&reduction, cnf) == PROPAGATION_CONSISTENT
          ? reduction_obstacle(&reduction, command->options.start, command->solution)
          : NULL;
  reduction_clear(&reduction);
  if (obstacle != NULL) {
    fprintf(stderr, "error: cannot preprocess by 'units': %s; use --preprocess none\n", obstacle);
    exit(1);
  }
}

static void main_print_values(const unsigned char *values, uint32_t variables) {
  int width = printf("v");
  for (int variable = 1; variable <= (int)variables; variable++) {
    width += printf(" %d", values[variable - 1] ? variable : -variable);
    if (width > 68)
      width = printf("\nv") - 1;
  }
  puts(" 0");
}

static void main_print_distance(const char *to, const uint8_t *other, const uint8_t *values,
                                uint32_t variables) {
  if (other != NULL)
    printf("c Hamming distance from the %s: %u\n", to,
           assignment_distance(other, values, variables));
}

// The options' data. stop_is_due() reads its first field.
typedef struct {
  double deadline;
  uint64_t printed; // The last cost that was.
} Listener;

static void main_print_cost(Listener *listener, uint64_t cost) {
  if (cost < listener->printed)
    printf("o %" PRIu64 "\n", cost);
  fflush(stdout);
  listener->printed = cost;
}

static void main_hear_cost(void *listener, uint64_t cost) {
  if (cost_has_fallen(((Listener *)listener)->printed, cost))
    main_print_cost(listener, cost);
}

static void main_print_bits(const unsigned char *values, uint32_t variables) {
  fputs("v ", stdout);
  for (uint32_t variable = 0; variable < variables; variable++)
    putchar('0' + values[variable]);
  putchar('\n');
}

static int main_search(const Command *command, const Cnf *cnf, unsigned char *values) {
  Question question = {.options = command->options,
                       .costs = {.target = command->target, .improved = main_hear_cost},
                       .keeps_best = command->maxsat,
                       .values = values};
  const double started = stop_now();
  const int status = solve_cnf(cnf, &question);
  if (status < 0)
    return status;
  if (status == FLIPSMITH_UNSATISFIABLE) {
    puts("s UNSATISFIABLE");
    return status;
  }
  const bool reached =
      question.cost <= (question.keeps_best ? COST_INFEASIBLE - 1 : command->target);
  if (!command->quiet) {
    printf("c %" PRIu64 " flips in %.3f s; fewest broken clauses: %" PRIu32 "\n",
           question.result.flips, stop_now() - started, question.result.fewest_broken);
    main_print_distance("start", command->options.start, values, cnf->variables);
    main_print_distance("known solution", command->solution, values, cnf->variables);
  }
  if (reached && (question.cost > 0 || question.keeps_best))
    main_print_cost(command->options.data, question.cost);
  puts(status == FLIPSMITH_OPTIMUM_FOUND ? "s OPTIMUM FOUND"
       : status == FLIPSMITH_SATISFIABLE ? "s SATISFIABLE"
                                         : "s UNKNOWN");
  if (reached)
    (cnf->weights != NULL ? main_print_bits : main_print_values)(values, cnf->variables);
  return status;
}

int main(int count, char **line) {
  Command command = {.path = "-", .options = {.seed = 1, .stop = stop_is_due}};
  if (count > 0)
    main_parse(&command, line);
  Listener listener = {command.seconds > 0 ? stop_now() + command.seconds : 0, COST_INFEASIBLE};
  command.options.data = &listener;
  stop_begin_reading(command.seconds);
  ParsedFile parsed = {.has_header = false};
  input_read_formula(&parsed, command.path, command.ignore_header);
  input_read_assignment(&parsed, command.start_path, ASSIGNMENT_START);
  input_read_assignment(&parsed, command.solution_path, ASSIGNMENT_SOLUTION);
  stop_end_reading();
  const Cnf cnf = parsed.cnf;
  command.options.start = parsed.values[ASSIGNMENT_START];
  command.solution = parsed.values[ASSIGNMENT_SOLUTION];
  if (!command.quiet)
    printf("c %u variables, %u clauses; seed %" PRIu64 "\n", cnf.variables, cnf.clauses,
           command.options.seed);
  if (command.needs_units)
    main_check_units(&command, &cnf);
  command.options.no_preprocessing |= command.solution != NULL;
  unsigned char *values = malloc((size_t)cnf.variables + 1);
  const int status = values != NULL ? main_search(&command, &cnf, values) : FLIPSMITH_NO_MEMORY;
  free(values);
  parsed_file_clear(&parsed);
  const char *fault = status == FLIPSMITH_NO_MEMORY           ? "out of memory"
                      : status == FLIPSMITH_INTERNAL_ERROR    ? "the assignment failed its check"
                      : fflush(stdout) != 0 || ferror(stdout) ? "cannot write the output"
                                                              : NULL;
  if (fault != NULL)
    fprintf(stderr, "error: %s\n", fault);
  return fault != NULL ? 1 : status;
}
