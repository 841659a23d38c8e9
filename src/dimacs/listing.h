// An assignment as text: a solver's output, bare literals, or a string of 0 and 1.
#pragma once

#include "dimacs/messages.h"
#include "dimacs/scanner.h"
#include "formula/completion.h"
#include "formula/numbers.h"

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
  bool has_padding;    // Some word has a 0 before its other digits.
  bool is_closed;      // The last word is 0.
  uint32_t words;      // Of values.
  uint32_t highest;    // The highest variable of the literals, counting from 1.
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
  listing->has_padding |= text[0] == '0' && text[1] != '\0';
  listing->is_closed = strcmp(text, "0") == 0;
  listing->words++;
  uint64_t number = 0;
  if (word_to_magnitude(text, &number) && number <= CNF_MAX_VARIABLES) {
    if (number > listing->highest)
      listing->highest = (uint32_t)number;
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

// A line of a solver's output that holds no values, or a word that follows its "SAT" as a remark.
static inline bool listing_skips_line(const char *text, bool after_verdict) {
  return word_starts_comment(text) || word_is(text, "s") || word_is(text, "o") ||
         (after_verdict && strchr("+-0123456789", text[0]) == NULL);
}

// `listing` starts as zeros.
static inline void listing_read(ValueListing *listing, Scanner scanner) {
  Word word = {.ends_input = false};
  uint64_t verdict_line = 0;
  for (uint64_t line = 1; !word.ends_input && !listing_is_over(listing); line += word.ends_line) {
    scanner_read_word(&scanner, &word);
    if (word.text[0] == '\0' || word_is(word.text, "v"))
      continue;
    if (word_is(word.text, "p"))
      listing->is_instance = true;
    else if (word_is(word.text, "sat") || word_is(word.text, "satisfiable"))
      verdict_line = line;
    else if (listing_skips_line(word.text, line == verdict_line))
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

typedef enum { LISTING_LITERALS, LISTING_BITS, LISTING_UNCLEAR } ListingForm;

// Words in the digits 0 and 1 alone may be either: "101" is three values, or variable 101.
static inline ListingForm listing_form(const ValueListing *listing, uint32_t variables) {
  if (listing->not_bits)
    return LISTING_LITERALS;
  if (listing->bits.count == variables || listing->has_padding || listing->stray_line > 0 ||
      listing->highest > variables)
    return LISTING_BITS;
  // Of lists of single digits, only "1", "1 0" and "0" are as anyone would write literals.
  if (listing->bits.count == listing->words)
    return listing->words > 1U + listing->is_closed ? LISTING_BITS : LISTING_LITERALS;
  return listing->is_closed ? LISTING_LITERALS : LISTING_UNCLEAR;
}

// Writes 0 or 1 for each variable of the formula. A start may be partial, and is filled in.
static inline bool listing_to_values(const ValueListing *listing, AssignmentRole role,
                                     const Cnf *cnf, uint8_t *values, Messages *messages) {
  const char *subject = role == ASSIGNMENT_START ? "the start" : "the solution";
  const ListingForm form = listing_form(listing, cnf->variables);
  if (form == LISTING_UNCLEAR)
    return messages_fail(messages, 0,
                         "%s could be literals or a string of 0 and 1; "
                         "write it as literals, with a 0 after the last",
                         subject);
  if (form == LISTING_LITERALS && listing->stray_line > 0)
    return messages_fail(messages, listing->stray_line, "expected a literal but found '%s'",
                         listing->stray.is_binary ? "binary data" : listing->stray.text);
  const Numbers *literals = form == LISTING_BITS ? &listing->bits : &listing->literals;
  if (!literals_to_values(literals, cnf->variables, values, subject, messages))
    return false;
  // A file with no value at all is more likely a failed run's output than a wish for a greedy
  // start.
  if (role != ASSIGNMENT_START || literals->count == 0)
    return values_check_complete(values, cnf->variables, subject, messages);
  return completion_fill(cnf, values) || messages_fail(messages, 0, "out of memory");
}
