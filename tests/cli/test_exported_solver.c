// The exported program, held to what `flipsmith solve` does with the same file.
#include "support/support.h"

static void build(const char *heuristic, const char *flags) {
  g_autoptr(Outcome) exported = run_flipsmith("export", "--format", "c", heuristic);
  assert_status(exported, 0);
  support_write("solver.c", exported->out);
  g_autofree char *line = g_strdup_printf("cc %s -Wall -Wextra -Werror solver.c -lm", flags);
  assert_shell(line, 0, "");
}

START_TEST(it_reads_as_solve_does) {
  // Each has one model or none, so the whole output must agree.
  const char *const files[][2] = {
      {"c x\np cnf 2 2\n1 2 0\n-1 0\n%\n0\n\n", ""},
      {"\xef\xbb\xbfP CNF 2 2\r\n+1\t2 0 c why\r\n\xe2\x88\x92"
       "1 0\r\n\x1a",
       ""},
      {"c caf\xe9\rp cnf 2 3\r1 2 2 0\r1 -1 0\r-1", ""},
      {"p cnf 2 2\n1 2 0\n0\n-1 0\n", ""},
      {"p cnf 2 2\n1 2 0\n-1 0\n0\n", ""},
      {"p cnf 1 1\n1 2 0\n-1 0\n", "warning: a.cnf"},
      {"1 2 0 -1 0", "no 'p cnf' header"},
      {"p cnf 3 3\n1 2\n-1\n\n0\n-2 3\n", ""},
      {"p cnf 2 2\n1\n2\n0\n-1 0\n", ""},
      {"p cnf 0 0\n", ""},
      {"p cnf 3 4\nx1 -2 0\n1 2 0\nX 2\n3 3 3 0 x1 -1 0\n", ""},
      {"x1 2\nx-1 0\n", "no 'p cnf' header"},
      {"p cnf 2 3\nx1 2 0\nx1 0\n2 0\n", ""},
      {"p cnf 2 1\nx1 1 0\n", ""},
      {"c flipsmith start -1 2\nc flipsmith start 3\np cnf 3 1\nx1 2 0\n", ""},
      {"c flipsmith start 1\np cnf 2 1\n1 0\n", "variable 2"},
      {"p cnf 2 2\n1 2 0\n0\n", ""},
      {"p cnf 2 3\n1 0\n-1 2 0\n-2 -1 0\n", ""},
      {"p cnf 2 5\n1 2 0\n-1 0\n", "a.cnf: 5 clauses announced, 2 found"},
      {"p cnf 2 2\r\n\r\n1 x2 0\n", "a.cnf:3: expected a literal but found 'x2'"},
      {"p cnf 2 2\n1 99999999999999999999 0\n", "a.cnf:2: the literal"},
      {"p cnf 9999999999 1\n", "over the limit"},
      {"p cnf 1 1\np cnf 1 1\n", "a.cnf:2:"},
      {"p wcnf 1 1\n1.5 1 0\n", "a.cnf:2: expected 'h' or a weight"},
      {"h 1 0\nh -1 2 0\n5 -2 0\n", ""},
      {"p knf 2 1\nk 2 1 -2 0\n", ""},
      {"p cnf 0 0\n0\n", "warning: a.cnf: ignored 1 lone 0"},
      {"p cnf 1 1\na 1 0\n", "QDIMACS"},
      {"<html>", "not DIMACS"},
      {"\x1f\x8b", "gzip -dc"},
      {"", "empty"}};
  build("walksat", "-O2");
  for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
    support_write("a.cnf", files[i][0]);
    g_autoptr(Outcome) expected = run_flipsmith("solve", "--quiet", "a.cnf");
    g_autoptr(Outcome) outcome = support_shell("./a.out --quiet a.cnf");
    ck_assert_msg(outcome->status == expected->status, "exit %d on %s", outcome->status,
                  files[i][0]);
    ck_assert_str_eq(outcome->out, expected->out);
    assert_contains(outcome->err, files[i][1]);
    g_autoptr(GString) messages = g_string_new(expected->err);
    g_string_replace(messages, "flipsmith: ", "", 0);
    // Only flipsmith unpacks files.
    if (files[i][0][0] != '\x1f')
      ck_assert_str_eq(outcome->err, messages->str);
  }
  assert_shell("\"$FLIPSMITH\" generate ksat --variables 90 --clauses 340 --out g && "
               "\"$FLIPSMITH\" solve -q -H walksat --one-run --seed 5 g/*.cnf > expected; "
               "./a.out -q --seed 5 g/*.cnf | cmp - expected && cat expected",
               0, "s SATISFIABLE");
  assert_shell("printf 'sat\\n1 -2 3 -40\\n' > start; "
               "\"$FLIPSMITH\" solve -q -H walksat --one-run --start start g/*.cnf > expected; "
               "./a.out -q --start start g/*.cnf | cmp - expected && cat expected",
               0, "s SATISFIABLE");
  assert_shell("printf '2 1 0\\n2 -2 0\\n' | ./a.out 2>&1", 30, "read as WCNF");
  assert_shell("echo '1 -2 0' > a.WCNF; ./a.out a.WCNF", 30, "s OPTIMUM FOUND");
  assert_shell("\"$FLIPSMITH\" generate roster --staff 10 --days 7 --out r && "
               "\"$FLIPSMITH\" solve -q -H walksat --one-run --cutoff 9k r/* | tail -3 > expected; "
               "./a.out -q --cutoff 9k r/* | tail -3 | cmp - expected && cat expected",
               0, "s SATISFIABLE");
  support_write_bytes("wide.cnf", "\xff\xfe-\0001\0 \0000\0", 10);
  assert_shell("./a.out wide.cnf", 10, "\nv -1 0\n");
}

START_TEST(its_options_work) {
  build("novelty+", "-O0 -std=c11 -pedantic");
  support_write("no.cnf", "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n");
  assert_shell("./a.out --cutoff 1.5k --seed=7 < no.cnf", 0, "seed 7\nc 1500 flips");
  assert_shell("./a.out --time 20ms - 9 < no.cnf", 0, "s UNKNOWN");
  assert_shell("./a.out --time 0h0.0002m8ms no.cnf", 0, "s UNKNOWN");
  assert_shell("./a.out --time 1h30 no.cnf", 2, "'1h30'");
  assert_shell("./a.out --time 0s no.cnf", 2, "'0s'");
  assert_shell("./a.out --target 1 no.cnf", 0, "o 1\ns UNKNOWN\nv ");
  assert_shell("echo 'p cnf 1 9 1 0' | ./a.out --ignore-header", 10, "v 1 0");
  assert_shell("echo '1 0' | ./a.out > /dev/full", 1, "cannot write");
  assert_shell("./a.out missing.cnf", 1, "missing.cnf: No such file");
  support_write("start", "s SATISFIABLE\nv -1\nv 2 0\n");
  assert_shell("echo 'x1 2 0' | ./a.out --start start --solution start", 10,
               "from the start: 0\nc Hamming distance from the known solution: 0\n");
  assert_shell("echo '1 0' | ./a.out --start start", 1, "start: the start has variable 2");
  assert_shell("./a.out --help", 0, "--cutoff");
  assert_shell("./a.out --cutoff -1 no.cnf", 2, "'-1'");
  assert_shell("./a.out --cutoff 1.5 no.cnf", 2, "'1.5'");
  assert_shell("./a.out no.cnf --seed", 2, "--seed");
  assert_shell("./a.out --fast no.cnf", 2, "--fast");
}

// Opening the pipe for writing waits for the solver to open it, which it does with its handlers
// set.
START_TEST(limits_and_signals_leave_an_answer) {
  build("walksat", "-O0 -std=c11");
  support_write("no.cnf", "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n");
  assert_shell("mkfifo pipe && ./a.out --time 20ms pipe", 0, "s UNKNOWN\n");
  assert_shell("./a.out --time 20ms --start pipe no.cnf", 0, "s UNKNOWN\n");
  const char *const signals[] = {"INT", "TERM", "XCPU"};
  for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
    g_autofree char *reading = g_strdup_printf(
        "./a.out pipe & exec 3> pipe; echo 'p cnf 2 1' >&3; kill -s %s $!; wait $!", signals[i]);
    assert_shell(reading, 0, "s UNKNOWN\n");
    g_autofree char *searching = g_strdup_printf(
        "./a.out pipe & cat no.cnf > pipe; sleep 0.05; kill -s %s $!; wait $!", signals[i]);
    assert_shell(searching, 0, "s UNKNOWN\n");
  }
}

START_TEST(a_name_stays_text) {
  const char *name = "a*/\"\n#error \xe2\x80\xae?\?/\\";
  support_write(name, "walksat");
  build(name, "-fsyntax-only");
}

START_TEST(two_solvers_link_into_one_program) {
  support_write("user.c", "#define FLIPSMITH_DECLARATIONS_ONLY\n"
                          "#include \"solver.c\"\n"
                          "__typeof__(flipsmith_solve) other;\n"
                          "int main(void) {\n"
                          "  const int x[] = {1, 0, -1, 0};\n"
                          "  return flipsmith_solve(1, x, 2, 0, 0, 0) + other(1, x, 4, 0, 0, 0);\n"
                          "}\n");
  build("gsat", "-DFLIPSMITH_NO_MAIN -Dflipsmith_solve=other -c -o other.o");
  build("walksat", "-DFLIPSMITH_NO_MAIN user.c other.o");
  assert_shell("./a.out", 30, "");
}

TEST_MAIN("exported solver", it_reads_as_solve_does, its_options_work,
          limits_and_signals_leave_an_answer, a_name_stays_text, two_solvers_link_into_one_program)
