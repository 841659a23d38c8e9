#include "base/random.h"
#include "dimacs/bytes.h"
#include "dimacs/dimacs.h"
#include "generate/generator.h"
#include "support/support.h"

#include <string.h>

#define CLEAN "p cnf 3 2\n1 -2 0\n2 3 0\n"

typedef struct {
  const char *text;
  const char *message; // Part of the warning or the error, or NULL if there must be none.
} Sample;

static const Sample readable[] = {
    {CLEAN, NULL},
    {CLEAN "%\n0\n\n", NULL},
    {CLEAN "\x1a", NULL},
    {"\xef\xbb\xbf" CLEAN, NULL},
    {"c p cnf 9 9\nc caf\xe9\n" CLEAN "c 1 0", NULL},
    {"p cnf 3 2\r\n1 -2 0\r\n2 3 0\r\n", NULL},
    {"c old Mac\rp cnf 3 2\r1 -2 0\r2 3 0\r", NULL},
    {"  P  CNF\t3  2 \n\n+1\t-2\n0 2\n+3 0", NULL},
    {"p cnf 3 2 c note\n1 -2 0 c note\n% note\n2 c note\n3 0\n", NULL},
    {"p\u00a0cnf 3 2\n1\u00a0\u22122 0\n2\xa0"
     "3 0\n",
     NULL},
    {"p cnf 3 2 1 -2 0 2 3 0\n", NULL},
    {"p cnf 3 2\n00000001 -0000000002 0\n2 3 00000000\nc padding\n", NULL},
    {CLEAN "0\n", "lone 0"},
    {"p cnf 3 2\n1 -2 0 0\n2 3 0 0\n", "lone 0"},
    {"p cnf 3 2\n1 -2 0\n2 3", "last clause lacks"},
    {"p cnf 3 2\n1 -2\n2 3\n", "each line"},
    {"p cnf 3 2\n1 -2\n2 3\n0\n", "each line"},
    {"1 -2 0\n2 3 0\n", "no 'p cnf' header"},
    {"p cnf 3 1\n1 -2 0\n2 3 0\n", "1 clauses announced, 2 found"},
    {"p cnf 2 2\n1 -2 0\n2 3 0\n", "2 variables announced, 3 found"},
};

static const Sample broken[] = {
    {"", "f: the file is empty"},
    {" \n\n", "f: the file is empty"},
    {"c only this\n", "not DIMACS"},
    {"1 2\n3 4\n", "not DIMACS"},
    {"<html>\n", "f:1: this is not DIMACS"},
    {"\x7f\x45\x4c\x46\x02\x01", "binary data"},
    {"p edge 3 2\n", "'p edge'"},
    {"p cnf 2 1\ne 1 0\n1 0\n", "f:2: this is QDIMACS"},
    {"p cnf 2 1\nx1 2 x 0\n", "f:2: expected a literal but found 'x'"},
    {"p cnf 2 1\n1 x2 0\n", "f:2: expected a literal but found 'x2'"},
    {"p cnf 2 1\nxor 1 2 0\n", "f:2: expected a literal but found 'xor'"},
    {"p cnf 2 3\nx1 2 0\n1 0\n", "3 clauses announced, 2 found"},
    {"x1 2 0\np cnf 2 1\n", "must come before"},
    {"c flipsmith start 1\n" CLEAN,
     "f: the comment 'c flipsmith start' gives no value to variable 2"},
    {CLEAN "c flipsmith solution 1 two\n", "f:4: expected a literal"},
    {"p cnf 3\n1 0\n", "f:1: expected the number of clauses"},
    {"p cnf 3 2 3\n1 -2 0\n2 3 0\n", "f:1: the header has a third number"},
    {"p cnf 3 2000000000\n", "limit"},
    {"p cnf 67108864 1\n", "limit"},
    {"p cnf 3 1\n1 67108864 0\nc padding\n", "f:2: the literal '67108864' is over the limit"},
    {"p cnf 3 1\n1 18446744073709551617 0\n", "f:2: the literal"},
    {"p cnf 3 2\r\n1 2 0\r\n1 c2 0\r\n", "f:3: expected a literal but found 'c2'"},
    {"p cnf 3 1\n1 - 2 0\nc padding\n", "found '-'"},
    {"p cnf 3 1\n1 -0 0\nc padding\n", "found '-0'"},
    {"p cnf 3 3\n1 2 0\n2 3 0\n%\n0\n", "3 clauses announced, 2 found"},
    {CLEAN CLEAN, "f:4: a second 'p cnf' header"},
};

static Formula *read_text(const char *text, const ReadOptions *options, GError **error) {
  return dimacs_read_bytes("f", text, strlen(text), options, error);
}

START_TEST(reads_every_spelling_of_a_formula) {
  for (const Sample *sample = readable; sample < readable + G_N_ELEMENTS(readable); sample++) {
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(Formula) formula =
        read_text(sample->text, &(ReadOptions){false, .warnings = warnings}, &error);
    assert_no_error(error);
    g_autofree char *text = dimacs_format(formula, NULL);
    ck_assert_str_eq(text, CLEAN);
    ck_assert_msg(warnings->len == (sample->message != NULL), "warnings for %s", sample->text);
    if (sample->message != NULL)
      assert_contains((char *)warnings->pdata[0], sample->message);
  }
}
END_TEST

START_TEST(names_the_cause_of_every_fault) {
  for (const Sample *sample = broken; sample < broken + G_N_ELEMENTS(broken); sample++) {
    g_autoptr(GError) error = NULL;
    ck_assert_msg(read_text(sample->text, NULL, &error) == NULL, "accepted %s", sample->text);
    assert_error(error, sample->message);
  }
}
END_TEST

START_TEST(keeps_odd_clauses_as_they_are) {
  const char *const odd = "p cnf 9 4\n1 1 0\n0\n2 -2 0\n0\n";
  g_autoptr(Formula) formula = read_text(odd, NULL, NULL);
  g_autofree char *text = dimacs_format(formula, NULL);
  ck_assert_str_eq(text, odd);
}
END_TEST

START_TEST(takes_no_plain_clauses_for_weighted_ones) {
  const char *const texts[] = {"1 0\n2 0\n", "3 2 1 0\n", "1 1 0\n-2 0\n", "x1 1 2 0\n",
                               "p cnf 7 2\n1 1 0\n7 -1 0\n"};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(Formula) formula = read_text(texts[i], NULL, NULL);
    ck_assert_msg(formula != NULL, "refused %s", texts[i]);
  }
}
END_TEST

// Random spacing puts every kind of word across the end of some block.
START_TEST(reads_large_files_with_any_spacing) {
  const Generator generator = {.variables = 1000000, .clauses = 20000, .k = 4};
  g_autoptr(Formula) original = generator_draw(&generator, 0);
  g_autofree char *clean = dimacs_format(original, NULL);
  const char *const gaps[] = {" ", "\t", "   ", "\n", "\r\n", "\r", "\u00a0", " c 7 0\n"};
  const char *body = strchr(clean, '\n');
  Random random = random_new(1);
  g_autoptr(GString) text = g_string_new_len(clean, body - clean);
  for (const char *at = body; *at != '\0'; at++) {
    if (g_ascii_isspace(*at))
      g_string_append(text, gaps[random_below(&random, G_N_ELEMENTS(gaps))]);
    else
      g_string_append_c(text, *at);
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(Formula) formula = read_text(text->str, NULL, &error);
  assert_no_error(error);
  ck_assert_uint_eq(formula->fingerprint, original->fingerprint);

  gsize size = 0;
  g_autofree char *wide = g_convert(text->str, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
  g_autoptr(Formula) from_wide = dimacs_read_bytes("f", wide, size, NULL, &error);
  assert_no_error(error);
  ck_assert_uint_eq(from_wide->fingerprint, original->fingerprint);
}
END_TEST

TEST_MAIN("dimacs", reads_every_spelling_of_a_formula, names_the_cause_of_every_fault,
          keeps_odd_clauses_as_they_are, takes_no_plain_clauses_for_weighted_ones,
          reads_large_files_with_any_spacing)
