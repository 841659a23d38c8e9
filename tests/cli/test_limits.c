// Past each limit of docs/reference/limits.md, a command exits with 1 and names the file.
#include "support/support.h"

typedef struct {
  const char *file;
  const char *start, *opening, *middle, *closing; // The opening and the closing are repeated.
  int repeats;
  const char *cause;
} Excess;

static const Excess excesses[] = {
    {"a.cnf", "p cnf 67108864 1", "", "", "", 0, "variables are over the limit"},
    {"a.cnf", "p cnf 1 268435456", "", "", "", 0, "clauses are over the limit"},
    {"a.sexp", "", "                ", "Nothing", "", 1 << 20, "the file is over the limit"},
    {"a.sexp", "", "(a)", "a", "", 1000000, "more than 2000000 words and lists"},
    {"a.sexp", "", "(", "", ")", 257, "nested more than 256 deep"},
    {"a.sexp", "", "a", "", "", 257, "longer than 256 bytes"},
    {"a.sexp", "", "(OrElse Nothing ", "Nothing", ")", 200, "a depth of more than 200"},
    {"a.sexp", "(define (d x) (OlderVar x x))", "(d ", "Nothing", ")", 99, "a size of more than"},
    {"a.sexp",
     "(define (first a b) a) (define (f x) (first x (first x x)))"
     "(define (g x) (f (f (f (f (f (f (f (f (f (f (f (f (f (f (f (f x)))))))))))))))))"
     "(define (h x) (g (g (g (g (g (g (g (g (g (g (g (g (g (g (g (g x)))))))))))))))))"
     "(define (i x) (h (h (h (h (h (h (h (h (h (h (h (h (h (h (h (h x)))))))))))))))))",
     "(i ", "Nothing", ")", 100, "expand to too much"},
    {"a.yaml", "name: ", "[", "", "]", 17, "nested more than 16 deep"},
    {"a.yaml", "name: [", "a, ", "a]", "", 100000, "more than 100,000 values"},
    {"a.yaml", "stages:\n", "- instances: a\n", "", "", 17, "at most 16 stages"},
};

static void write_excess(const Excess *excess) {
  g_autoptr(GString) text = g_string_new(excess->start);
  for (int i = 0; i < excess->repeats; i++)
    g_string_append(text, excess->opening);
  g_string_append(text, excess->middle);
  for (int i = 0; i < excess->repeats; i++)
    g_string_append(text, excess->closing);
  support_write(excess->file, text->str);
}

START_TEST(every_excess_is_refused_by_name) {
  for (const Excess *excess = excesses; excess < excesses + G_N_ELEMENTS(excesses); excess++) {
    write_excess(excess);
    const char *command = g_str_has_suffix(excess->file, ".cnf")    ? "solve"
                          : g_str_has_suffix(excess->file, ".sexp") ? "show"
                                                                    : "discover";
    g_autoptr(Outcome) outcome = run_flipsmith(command, excess->file);
    assert_status(outcome, 1);
    assert_contains(outcome->err, excess->file);
    assert_contains(outcome->err, excess->cause);
  }
}
END_TEST

TEST_MAIN("limits", every_excess_is_refused_by_name)
