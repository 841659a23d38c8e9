// An assignment as text: a solver's output, bare literals, or a string of 0 and 1.
#pragma once

#include "dimacs/messages.h"
#include "dimacs/scanner.h"
#include "formula/numbers.h"
#include "formula/propagation.h"

// What an assignment is to an instance, which may store one of each in comments such as
// "c flipsmith start 1 -2 3".
typedef enum { ASSIGNMENT_START, ASSIGNMENT_SOLUTION } AssignmentRole;
enum { ASSIGNMENT_ROLES = ASSIGNMENT_SOLUTION + 1 };
#define ASSIGNMENT_MARK "flipsmith"

static inline const char *assignment_role_name(AssignmentRole role) {
  return role == ASSIGNMENT_START ? "start" : "solution";
}

// Whether the path given for a role only asks to go without what an instance stores.
static inline bool assignment_is_random(const char *path, AssignmentRole role) {
  return role == ASSIGNMENT_START && strcmp(path, "random") == 0;
}

// Gives each variable its value, or VALUE_OPEN. `subject` opens a message, as "the start" does.
static inline bool literals_to_values(const Numbers *literals, uint32_t variables, uint8_t *values,
                                      const char *subject, Messages *messages) {
  if (literals->failed)
    return messages_fail(messages, 0, "out of memory");
  memset(values, VALUE_OPEN, variables);
  for (uint32_t i = 0; i < literals->count; i++) {
    const uint32_t variable = literals->items[i] / 2;
    if (variable >= variables)
      return messages_fail(messages, 0, "%s has variable %u, but the formula has only %u", subject,
                           variable + 1, variables);
    if (values[variable] == literals->items[i] % 2)
      return messages_fail(messages, 0, "%s makes variable %u both true and false", subject,
                           variable + 1);
    values[variable] = literals->items[i] % 2 == 0;
  }
  return true;
}

static inline bool values_check_complete(const uint8_t *values, uint32_t variables,
                                         const char *subject, Messages *messages) {
  const uint8_t *open = memchr(values, VALUE_OPEN, variables);
  return open == NULL ||
         messages_fail(messages, 0, "%s gives no value to variable %u of the formula's %u", subject,
                       (uint32_t)(open - values) + 1, variables);
}

// Only the end shows whether the words were literals or bits, so they are kept as both.
typedef struct {
  Numbers literals, bits;
  bool not_bits;
  bool is_instance;    // It has a header, so it is for the DIMACS reader.
  Word stray;          // The first word that is no literal,
  uint64_t stray_line; // and its line, or 0.
} ValueListing;

static inline void listing_clear(ValueListing *listing) {
  numbers_clear(&listing->literals);
  numbers_clear(&listing->bits);
}

static inline void listing_add(ValueListing *listing, const Word *word, uint64_t line) {
  const char *text = word->text;
  listing->not_bits |= text[strspn(text, "01")] != '\0';
  for (const char *digit = text; !listing->not_bits && *digit != '\0'; digit++)
    numbers_add(&listing->bits, 2 * listing->bits.count + (*digit == '0'));
  uint64_t number = 0;
  if (word_to_magnitude(text, &number) && number <= CNF_MAX_VARIABLES) {
    if (number != 0)
      numbers_add(&listing->literals, 2 * (uint32_t)(number - 1) + (text[0] == '-'));
  } else if (listing->stray_line == 0) {
    listing->stray = *word;
    listing->stray_line = line;
  }
}

static inline bool listing_is_over(const ValueListing *listing) {
  return listing->is_instance || (listing->stray_line > 0 && listing->not_bits) ||
         listing->literals.count > 2 * CNF_MAX_VARIABLES ||
         listing->bits.count > 2 * CNF_MAX_VARIABLES;
}

static inline bool listing_skips_line(const char *text) {
  return word_starts_comment(text) || strcmp(text, "s") == 0 || strcmp(text, "o") == 0 ||
         strcmp(text, "SAT") == 0 || strcmp(text, "SATISFIABLE") == 0;
}

// `listing` starts as zeros.
static inline void listing_read(ValueListing *listing, Scanner scanner) {
  Word word = {.ends_input = false};
  for (uint64_t line = 1; !word.ends_input && !listing_is_over(listing); line += word.ends_line) {
    scanner_read_word(&scanner, &word);
    if (word.text[0] == '\0' || word_is(word.text, "v"))
      continue;
    if (word_is(word.text, "p"))
      listing->is_instance = true;
    else if (listing_skips_line(word.text))
      scanner_skip_line(&scanner, &word);
    else
      listing_add(listing, &word, line);
  }
}

// Replaces the listing by a whole assignment.
static inline void listing_set_values(ValueListing *listing, const uint8_t *values,
                                      uint32_t variables) {
  listing_clear(listing);
  *listing = (ValueListing){.not_bits = true};
  for (uint32_t variable = 0; variable < variables; variable++)
    numbers_add(&listing->literals, 2 * variable + !values[variable]);
}

// Writes 0 or 1 for each variable of the formula.
static inline bool listing_to_values(const ValueListing *listing, AssignmentRole role,
                                     const Cnf *cnf, uint8_t *values, Messages *messages) {
  // Literals in the digits 0 and 1 alone are complete only for one variable, as in "1 0".
  const bool as_bits =
      !listing->not_bits && (listing->bits.count == cnf->variables || listing->bits.count > 2);
  if (!as_bits && listing->stray_line > 0)
    return messages_fail(messages, listing->stray_line, "expected a literal but found '%s'",
                         listing->stray.is_binary ? "binary data" : listing->stray.text);
  const char *subject = role == ASSIGNMENT_START ? "the start" : "the solution";
  const Numbers *literals = as_bits ? &listing->bits : &listing->literals;
  return literals_to_values(literals, cnf->variables, values, subject, messages) &&
         values_check_complete(values, cnf->variables, subject, messages);
}
