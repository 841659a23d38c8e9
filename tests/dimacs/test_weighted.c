// WCNF, KNF and cnf+, in every spelling and with every fault.
#include "dimacs/bytes.h"
#include "dimacs/dimacs.h"
#include "support/support.h"

#include <string.h>

#define WCNF "p wcnf 3 4 9\n9 1 2 0\n3 -1 0\n0 2 3 0\n5 0\n"
#define SOFT "p wcnf 2 3 9\n1 1 0\n0 -2 0\n7 -1 2 0\n"
#define KNF "p knf 3 3\n1 2 0\nk 2 1 -2 3 0\nk 1 -1 -3 0\n"
#define WKNF "p wknf 3 2 5\n5 k 2 -1 -2 -3 0\n4 1 0\n"
#define HUGE "9223372036854775807"

// The text, how it is written back, and part of the one warning, if any.
static const char *const readable[][3] = {
    {WCNF, WCNF},
    {"h 1 2 0\n3 -1 0\n0 2 3 0\n5 0\n", WCNF},
    {"c note\r\n3 -1 0\r\n0 2\r\n3 0\r\n5 0 c empty\r\nH\t+1 2 0", WCNF},
    {"\xef\xbb\xbfP WCNF 3 4 100 c top\n+3 \u22121 0 0 2 3 0 5 0\n200 1 2 0\n%\n0\n", WCNF},
    {"p wcnf 3 4 18446744073709551615\n18446744073709551615 1 2 0\n3 -1 0\n0 2 3 0\n5 0\n", WCNF},
    {"p wcnf 3 4\nh 1 2 0\n3 -1 0\n0 2 3 0\n5 0\n", WCNF},
    {WCNF "0 \n", WCNF, "lone 0"},
    {"3 -1 0\n0 2 3 0\n5 0\nh 1 2", WCNF, "last clause lacks"},
    {"p wcnf 2 3\n1 1 0\n0 -2 0\n7 -1 2 0\n", SOFT},
    {"1 1 0\n0 -2 0\n7 -1 2 0\n", SOFT, "read as WCNF; if it is CNF, put 'p cnf 7 4' first"},
    {"1 1 0\n" HUGE " -1 0\n", "p wcnf 1 2 9223372036854775809\n1 1 0\n" HUGE " -1 0\n"},
    {"p wcnf 0 0\n", "p wcnf 0 0 1\n"},
    {KNF, KNF},
    {"p knf 3 3\nK 2 1\n-2 3 0 c note\nk 1 -1 -3 0\n1 2 0\n", KNF},
    {"p cnf+ 3 3\n1 -2 3 >= 2\n1 3 <= 1\n1 2 0\n", KNF},
    {"p cnf+ 3 3\n1 2 0\n1 -2 3 >=2 0\n1 3 <=1", KNF},
    {"1 -2 3 >= 2\n1 3 <= 1\n1 2 0\n", KNF, "no 'p cnf' header"},
    {"p cnf+ 2 2\n1 2 <= -4\n1 2 <= 99999999999999999999\n",
     "p knf 2 2\nk 3 -1 -2 0\nk 0 -1 -2 0\n"},
    {WKNF, WKNF},
    {"p wcnf+ 3 2 10\n10 1 2 3 <= 1\n4 1 0\n", WKNF},
    {"4 1 0\nh 1 2 3 <= 1\n", WKNF},
};

static const char *const broken[][2] = {
    {"p wcnf 2 2 9\n9 1 0\n", "2 clauses announced, 1 found"},
    {"p wcnf 2 1 x\n", "f:1: expected the top weight"},
    {"p wcnf 2 1 9\n-3 1 0\n",
     "f:2: expected 'h' or a weight, a whole number from 0, but found '-3'"},
    {"h 1 0\n2.5 1 0\n", "f:2: expected 'h' or a weight"},
    {"h 1 0\n9223372036854775808 1 0\n", "f:2: the weight 9223372036854775808 is over the limit"},
    {"h 1 0\n99999999999999999999999 1 0\n", "f:2: the weight"},
    {HUGE " 1 0\n" HUGE " 2 0\n1 3 0\n", "f:3: the sum of the soft weights is over the limit"},
    {"h 1 2\nh 3 0\n", "f:2: 'h' begins a clause, but the one before lacks its final 0"},
    {"h 1 0\n3 1\n4 2\n5 3\n", "f:2: this clause has no final 0"},
    {"h 1 0\n3", "f:2: this clause has no final 0"},
    {"h 1 two 0\n", "f:1: expected a literal but found 'two'"},
    {"h 67108864 0\n", "over the limit"},
    {"-1 2 0\nh 1 0\n", "f:2: 'h' belongs in WCNF, but a clause before it has no weight"},
    {"p cnf 1 1\nh 1 0\n", "f:2: 'h' marks a hard clause"},
    {"p cnf 2 1\nk 1 1 2 0\n", "f:2: expected a literal but found 'k'; with cardinality"},
    {"p knf 2 1\nk one 1 2 0\n", "f:2: expected the bound"},
    {"p knf 2 2\nk 1 1 2\nk 1 2 0\n", "f:3: 'k' begins a constraint"},
    {"p cnf+ 2 1\n1 2 <=\n", "f:2: expected the bound"},
    {"p cnf+ 2 1\nw 2*1 3*2 <= 3\n", "f:2: pseudo-Boolean"},
    {"p wknf 2 1 9\n3 k 1 1 2 0\n", "f:2: soft cardinality constraints are not supported"},
};

START_TEST(reads_every_spelling) {
  for (size_t i = 0; i < G_N_ELEMENTS(readable); i++) {
    const char *const *sample = readable[i];
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(Formula) formula = dimacs_read_bytes("f", sample[0], strlen(sample[0]),
                                                   &(ReadOptions){.warnings = warnings}, &error);
    assert_no_error(error);
    g_autofree char *text = dimacs_format(formula, NULL);
    ck_assert_str_eq(text, sample[1]);
    ck_assert_msg(warnings->len == (sample[2] != NULL), "warnings for %s", sample[0]);
    if (sample[2] != NULL)
      assert_contains((char *)warnings->pdata[0], sample[2]);
  }
}
END_TEST

START_TEST(names_the_cause_of_every_fault) {
  for (size_t i = 0; i < G_N_ELEMENTS(broken); i++) {
    g_autoptr(GError) error = NULL;
    ck_assert_msg(dimacs_read_bytes("f", broken[i][0], strlen(broken[i][0]), NULL, &error) == NULL,
                  "accepted %s", broken[i][0]);
    assert_error(error, broken[i][1]);
  }
}
END_TEST

TEST_MAIN("weighted", reads_every_spelling, names_the_cause_of_every_fault)
