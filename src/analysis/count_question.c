#include "analysis/count_question.h"

#include "base/error.h"
#include "base/portable.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct {
  const Formula *formula;
  CountQuestion *question;
  uint64_t line;
  uint64_t factor_line;
  uint64_t *weight_lines; // For each literal, or 0.
} Reader;

// Takes any number of digits, since a multiplier may be far beyond the range of a double. This and
// the next two return the natural logarithm, or NAN, and move `*text` past what they read.
static double read_decimal(const char **text) {
  double digits = 0;
  double exponent = 0;
  bool has_digit = false;
  bool after_point = false;
  for (; g_ascii_isdigit(**text) || (**text == '.' && !after_point); ++*text) {
    if (**text == '.') {
      after_point = true;
      continue;
    }
    const bool has_room = digits < 1e18;
    digits = has_room ? 10 * digits + (**text - '0') : digits;
    exponent += (double)!has_room - (double)after_point;
    has_digit = true;
  }
  if (**text == 'e' || **text == 'E') {
    char *end = NULL;
    exponent += (double)g_ascii_strtoll(*text + 1, &end, 10);
    has_digit = has_digit && end > *text + 1;
    *text = end;
  }
  return has_digit ? portable_log(digits) + exponent * M_LN10 : NAN;
}

// Such as 2**10 or 2^10.
static double read_power(const char **text) {
  const double base = read_decimal(text);
  if (**text != '^' && !g_str_has_prefix(*text, "**"))
    return base;
  *text += **text == '^' ? 1 : 2;
  return base * portable_exp(read_decimal(text));
}

static double read_fraction(const char **text) {
  const double numerator = read_power(text);
  if (**text != '/')
    return numerator;
  ++*text;
  return numerator - read_power(text);
}

// `words` must be one number, and perhaps a closing 0.
static bool parse_amount(char *const *words, double *logarithm, GError **error) {
  const char *rest = words[0] != NULL ? words[0] + (words[0][0] == '+') : "";
  *logarithm = read_fraction(&rest);
  if (*logarithm < INFINITY && *rest == '\0' &&
      (words[1] == NULL || (strcmp(words[1], "0") == 0 && words[2] == NULL)))
    return true;
  g_autofree char *text = g_strjoinv(" ", (char **)words);
  return error_set(
      error, ERROR_INPUT,
      "expected one number that is not negative, such as 0.25, 1/4 or 2**8, not '%.60s'", text);
}

// 0 is accepted, as it closes a list.
static bool parse_literal(const Reader *reader, const char *word, gint64 least, gint64 *number,
                          GError **error) {
  const uint32_t variables = reader->formula->variables;
  return g_ascii_string_to_signed(word, 10, least, variables, number, NULL) ||
         error_set(error, ERROR_INPUT, "'%.60s' is not one of the %u variables", word, variables);
}

static bool read_projection(Reader *reader, char *const *words, GError **error) {
  CountQuestion *question = reader->question;
  if (question->projection_line == 0)
    question->projection_line = reader->line;
  for (gint64 number = 0; *words != NULL; words++) {
    if (!parse_literal(reader, *words, 0, &number, error))
      return false;
    if (number > 0)
      question->shown[number - 1] = true;
  }
  return true;
}

static bool read_weight(Reader *reader, char *const *words, GError **error) {
  gint64 number = 0;
  if (words[0] != NULL &&
      !parse_literal(reader, words[0], -(gint64)reader->formula->variables, &number, error))
    return false;
  if (number == 0)
    return error_set(error, ERROR_INPUT, "expected 'c p weight LITERAL WEIGHT 0'");
  const Literal literal = 2 * (uint32_t)(ABS(number) - 1) + (number < 0);
  if (reader->weight_lines[literal] != 0)
    return error_set(error, ERROR_INPUT, "literal %s has a weight already, on line %" PRIu64,
                     words[0], reader->weight_lines[literal]);
  reader->weight_lines[literal] = reader->line;
  return parse_amount(words + 1, &reader->question->weights[literal], error);
}

static bool read_multiplier(Reader *reader, char *const *words, GError **error) {
  if (reader->factor_line != 0)
    return error_set(error, ERROR_INPUT,
                     "a second multiplier, after that on line %" PRIu64 "; give the whole in one",
                     reader->factor_line);
  reader->factor_line = reader->line;
  return parse_amount(words, &reader->question->factor, error);
}

// Whether the comment opens with these words, in any letter case.
static bool opens_with(const char *text, const char *opening) {
  const size_t length = strlen(opening);
  return g_ascii_strncasecmp(text, opening, length) == 0 &&
         (text[length] == ' ' || text[length] == '\0');
}

static bool read_comment(Reader *reader, const char *text, GError **error) {
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  if (opens_with(text, "p show"))
    return read_projection(reader, words + 2, error);
  if (opens_with(text, "p weight"))
    return read_weight(reader, words + 2, error);
  if (opens_with(text, "must multiply by"))
    return read_multiplier(reader, words + 3, error);
  // These two words may also open a sentence.
  if (words[0] == NULL || words[1] == NULL || strchr("0123456789+-.", words[1][0]) == NULL)
    return true;
  if (opens_with(text, "ind"))
    return read_projection(reader, words + 1, error);
  return !opens_with(text, "weights") ||
         error_set(error, ERROR_INPUT,
                   "count does not read 'c weights'; write 'c p weight LITERAL WEIGHT 0' for each");
}

// Counters disagree on the other literal: some give it 1, and some the rest up to 1.
static bool check_pairs(Reader *reader, GError **error) {
  for (Literal literal = 0; literal < 2 * reader->formula->variables; literal++) {
    reader->line = reader->weight_lines[literal];
    if (reader->line != 0 && reader->weight_lines[literal ^ 1] == 0)
      return error_set(error, ERROR_INPUT,
                       "only one literal of variable %u has a weight; give the other's too",
                       literal / 2 + 1);
  }
  return true;
}

bool count_question_read(const Formula *formula, CountQuestion *question, GError **error) {
  const size_t variables = formula->variables;
  *question = (CountQuestion){.shown = g_new0(bool, variables + 1),
                              .weights = g_new0(double, 2 * variables + 1)};
  g_autofree uint64_t *weight_lines = g_new0(uint64_t, 2 * variables + 1);
  Reader reader = {formula, question, .weight_lines = weight_lines};
  bool valid = true;
  for (guint i = 0; valid && formula->comments != NULL && i < formula->comments->len; i++) {
    const Comment *comment = formula->comments->pdata[i];
    reader.line = comment->line;
    valid = read_comment(&reader, comment->text, error);
  }
  for (size_t variable = 0; question->projection_line == 0 && variable < variables; variable++)
    question->shown[variable] = true;
  if (valid && check_pairs(&reader, error))
    return true;
  g_prefix_error(error, "%s:%" PRIu64 ": ", formula->name, reader.line);
  return false;
}

void count_question_clear(CountQuestion *question) {
  g_clear_pointer(&question->shown, g_free);
  g_clear_pointer(&question->weights, g_free);
}
