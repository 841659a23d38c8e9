#include "dimacs/assignment.h"

#include "base/error.h"
#include "dimacs/dimacs.h"
#include "dimacs/scanner.h"
#include "dimacs/unpack.h"

#include <inttypes.h>
#include <string.h>

const char *assignment_role_name(AssignmentRole role) {
  return role == ASSIGNMENT_START ? "start" : "solution";
}

void assignment_store(Formula *formula, AssignmentRole role, const uint8_t *values) {
  if (role == ASSIGNMENT_START)
    formula_set_start(formula, values);
  else
    formula_set_solution(formula, values);
}

// `signs` gets bit 0 for a variable's positive literal, and bit 1 for its negative one.
static bool check_literals(const Numbers *literals, uint32_t variables, uint8_t *signs,
                           GError **error) {
  for (uint32_t i = 0; i < literals->count; i++) {
    const uint32_t variable = literals->items[i] / 2;
    if (variable >= variables)
      return error_set(error, ERROR_INPUT, "has variable %u, but the formula has only %u",
                       variable + 1, variables);
    signs[variable] |= (uint8_t)(1 << literals->items[i] % 2);
    if (signs[variable] == 3)
      return error_set(error, ERROR_INPUT, "makes variable %u both true and false", variable + 1);
  }
  const uint8_t *missing = memchr(signs, 0, variables);
  return missing == NULL ||
         error_set(error, ERROR_INPUT, "gives no value to variable %td of the formula's %u",
                   missing - signs + 1, variables);
}

uint8_t *assignment_from_literals(const Numbers *literals, uint32_t variables, GError **error) {
  g_autofree uint8_t *values = g_new0(uint8_t, (size_t)variables + 1);
  if (!check_literals(literals, variables, values, error))
    return NULL;
  for (uint32_t variable = 0; variable < variables; variable++)
    values[variable] &= 1;
  return g_steal_pointer(&values);
}

// Only the end shows whether the words were literals or bits, so they are kept as both.
typedef struct {
  Scanner scanner;
  Numbers literals, bits;
  bool only_bits, is_instance;
  GError *not_literals;
} Listing;

static void listing_clear(Listing *listing) {
  g_free(listing->literals.items);
  g_free(listing->bits.items);
  g_clear_error(&listing->not_literals);
  g_clear_error(&listing->scanner.error);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Listing, listing_clear)

static void add_word(Listing *listing, const Word *word, uint64_t line) {
  const char *text = word->text;
  listing->only_bits &= text[strspn(text, "01")] == '\0';
  for (const char *digit = text; listing->only_bits && *digit != '\0'; digit++)
    numbers_add(&listing->bits, 2 * listing->bits.count + (*digit == '0'));
  gint64 number = 0;
  if (g_ascii_string_to_signed(text, 10, -CNF_MAX_VARIABLES, CNF_MAX_VARIABLES, &number, NULL)) {
    if (number != 0)
      numbers_add(&listing->literals, (uint32_t)(2 * (ABS(number) - 1) + (number < 0)));
  } else if (listing->not_literals == NULL) {
    error_set(&listing->not_literals, ERROR_INPUT,
              "%s:%" PRIu64 ": expected a literal but found '%s'",
              stream_name(listing->scanner.stream), line, word->is_binary ? "binary data" : text);
  }
}

static bool is_listing_over(const Listing *listing) {
  return listing->is_instance || (listing->not_literals != NULL && !listing->only_bits) ||
         MAX(listing->literals.count, listing->bits.count) > 2 * CNF_MAX_VARIABLES;
}

static void read_listing(Listing *listing) {
  static const char *const skipped_lines[] = {"s", "o", "SAT", "SATISFIABLE", NULL};
  Word word = {0};
  for (uint64_t line = 1; !word.ends_input && !is_listing_over(listing); line += word.ends_line) {
    scanner_read_word(&listing->scanner, &word);
    if (word.text[0] == '\0' || g_ascii_strcasecmp(word.text, "v") == 0)
      continue;
    if (g_ascii_strcasecmp(word.text, "p") == 0)
      listing->is_instance = true;
    else if (strchr("cC#%", word.text[0]) != NULL || g_strv_contains(skipped_lines, word.text))
      scanner_skip_line(&listing->scanner, &word);
    else
      add_word(listing, &word, line);
  }
}

static uint8_t *read_stored(const char *path, AssignmentRole role, uint32_t variables,
                            GError **error) {
  g_autoptr(Formula) formula = dimacs_read_file(path, NULL, error);
  if (formula == NULL)
    return NULL;
  const uint8_t *values = role == ASSIGNMENT_START ? formula->start : formula->solution;
  if (values != NULL && formula->variables == variables)
    return g_memdup2(values, variables);
  error_set(error, ERROR_INPUT, "%s: this is a formula, and it stores no %s for %u variables", path,
            assignment_role_name(role), variables);
  return NULL;
}

uint8_t *assignment_read_file(const char *path, AssignmentRole role, uint32_t variables,
                              GError **error) {
  g_autoptr(Stream) stream = stream_open(path, error);
  if (stream == NULL || !stream_unpack(&stream, error))
    return NULL;
  g_auto(Listing) listing = {.scanner.stream = stream, .only_bits = true};
  read_listing(&listing);
  if (listing.is_instance)
    return read_stored(path, role, variables, error);
  // Literals in the digits 0 and 1 alone are complete only for one variable, as in "1 0".
  const bool as_bits =
      listing.only_bits && (listing.bits.count == variables || listing.bits.count > 2);
  const GError *fault =
      listing.scanner.error != NULL || as_bits ? listing.scanner.error : listing.not_literals;
  if (fault != NULL) {
    g_propagate_error(error, g_error_copy(fault));
    return NULL;
  }
  uint8_t *values =
      assignment_from_literals(as_bits ? &listing.bits : &listing.literals, variables, error);
  if (values == NULL)
    g_prefix_error(error, "%s: the %s ", stream_name(stream), assignment_role_name(role));
  return values;
}

bool assignment_apply_file(const char *path, AssignmentRole role, const GPtrArray *formulas,
                           GError **error) {
  if (path == NULL || formulas->len == 0)
    return true;
  const Formula *first = formulas->pdata[0];
  g_autofree uint8_t *values = NULL;
  if (role != ASSIGNMENT_START || strcmp(path, "random") != 0) {
    values = assignment_read_file(path, role, first->variables, error);
    if (values == NULL)
      return false;
  }
  for (guint i = 0; i < formulas->len; i++) {
    Formula *formula = formulas->pdata[i];
    if (values != NULL && formula->variables != first->variables)
      return error_set(error, ERROR_INPUT, "%s: the %s has %u variables, but %s has %u", path,
                       assignment_role_name(role), first->variables, formula->name,
                       formula->variables);
    assignment_store(formula, role, values);
  }
  return true;
}

uint32_t assignment_distance(const uint8_t *a, const uint8_t *b, uint32_t variables) {
  uint32_t distance = 0;
  for (uint32_t variable = 0; variable < variables; variable++)
    distance += a[variable] != b[variable];
  return distance;
}
