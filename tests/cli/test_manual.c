// The manual, held to the program. The commands of the README and the tutorial are run as they
// stand, and those of the other pages must at least be understood.
#include "support/support.h"

#include <string.h>

// What differs from a user's shell: make takes the binaries as built, installs them below the
// test's folder, and starts no tests from within this one.
static const char *const SHELL_SETUP =
    "unset MAKEFLAGS MFLAGS; PATH=$PWD/root/usr/local/bin:$PATH\n"
    "sudo() { \"$@\"; }\n"
    "make() { built='make -o build/flipsmith -o build/libflipsmith.so'; "
    "command $built MAKE=\"$built\" BUILD=build TESTS= "
    "DESTDIR=\"$PWD/root\" PREFIX=/usr/local \"$@\"; }\n";

// That file starts the binary under test, with fewer instances and runs, and a small effort in
// place of a discovery's minutes. The effort grows from line to line, so that a run can be
// extended.
static const char *const HURRIED_FLIPSMITH =
    "#!/bin/sh\n"
    "[ \"${2-}\" != configs/quick.yaml ] || for part in stages.0 validation test; do\n"
    "  set -- \"$@\" --set $part.generate.count=10; done\n"
    "case $1 in\n"
    "discover) set -- \"$@\" --set budget.time=none --set budget.effort=$EFFORT ;;\n"
    "generate) set -- \"$@\" --count 40 ;;\n"
    "replay) set -- \"$@\" --runs 1 --cutoff 5k ;;\n"
    "solve) set -- \"$@\" --cutoff 200k ;;\n"
    "esac\n"
    "exec \"$FLIPSMITH\" \"$@\"\n";

static char *read_page(const char *page) {
  g_autofree char *path = support_source_path(page);
  return support_read(path);
}

// The first group of each match.
static GStrv find_all(const char *pattern, const char *text) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  g_autoptr(GStrvBuilder) found = g_strv_builder_new();
  for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    g_autofree char *group = g_match_info_fetch(match, 1);
    g_strv_builder_add(found, group);
  }
  return g_strv_builder_end(found);
}

// The lines of a page's sh blocks. One that ends with a backslash includes the next.
static GStrv find_commands(const char *text) {
  g_auto(GStrv) blocks = find_all("^```sh\n((?s).*?)^```", text);
  g_autofree char *lines = g_strjoinv("", blocks);
  return find_all("^((?:.*\\\\\n)*.+)$", lines);
}

static Outcome *run_line(const char *line, unsigned number) {
  g_autofree char *script =
      g_strdup_printf("%sexport EFFORT=%ue-2\n%s", SHELL_SETUP, 10 + number, line);
  Outcome *outcome = support_shell(script);
  const bool solved = outcome->status == 10 && support_contains(outcome->out, "s SATISFIABLE");
  ck_assert_msg(outcome->status == 0 || solved, "%s: exit %d: %.2000s", line, outcome->status,
                outcome->err);
  return outcome;
}

static void prepare(const char *line) {
  outcome_free(run_line(line, 0));
}

// Returns all that the commands printed.
static char *run_page(const char *text) {
  g_auto(GStrv) commands = find_commands(text);
  GString *printed = g_string_new(NULL);
  for (unsigned i = 0; commands[i] != NULL; i++) {
    g_autoptr(Outcome) outcome = run_line(commands[i], i);
    g_string_append(printed, outcome->out);
  }
  return g_string_free(printed, FALSE);
}

static void link_source_tree(void) {
  support_write("build/flipsmith", HURRIED_FLIPSMITH);
  support_write("build/libflipsmith.so", "");
  prepare("for name in Makefile README.md LICENSE configs docs grammar library src tools; do "
          "ln -s \"$FLIPSMITH_SOURCE/$name\" .; done; chmod +x build/flipsmith");
}

START_TEST(the_readme_works) {
  link_source_tree();
  prepare("g() { \"$FLIPSMITH\" generate ksat --variables 40 --satisfiable \"$@\"; }; "
          "g --count 40 --out my-instances && g --seed 2 --out other-instances && "
          "cp other-instances/*.cnf hard.cnf");
  g_autofree char *text = read_page("README.md");
  g_autofree char *printed = run_page(text);
  assert_contains(printed, "Verdict: ");
  assert_contains(printed, "CPU microseconds/model");
  assert_contains(printed, "s SATISFIABLE");
  prepare("test -s build/demo/run/best.sexp && grep -q flipsmith_solve solver.c");
}
END_TEST

START_TEST(the_tutorial_ends_with_a_coloured_graph) {
  link_source_tree();
  prepare("make install && find . -maxdepth 1 -type l -delete");
  g_autofree char *text = read_page("docs/using/tutorial.md");
  g_auto(GStrv) programs = find_all("^```c\n(// color.c\n(?s).*?)^```", text);
  ck_assert_ptr_nonnull(programs[0]);
  support_write("color.c", programs[0]);
  g_autofree char *printed = run_page(text);
  prepare("cc -std=c99 -Wall -Wextra -Werror -fsyntax-only color.c");

  g_auto(GStrv) colors = find_all("^vertex \\d: color (\\d)$", printed);
  g_auto(GStrv) edges = find_all("\\{(\\d, \\d)\\}", programs[0]);
  ck_assert_uint_eq(g_strv_length(colors), 10);
  ck_assert_uint_eq(g_strv_length(edges), 15);
  for (char **edge = edges; *edge != NULL; edge++)
    ck_assert_str_ne(colors[(*edge)[0] - '0'], colors[(*edge)[3] - '0']);
}
END_TEST

static GStrv list_pages(void) {
  g_autoptr(Outcome) pages = support_shell("cd \"$FLIPSMITH_SOURCE\" && ls README.md docs/*/*.md");
  assert_status(pages, 0);
  return find_all("^(.+)$", pages->out);
}

// With --help, a command checks its options and their values, and does nothing else.
START_TEST(every_command_of_the_manual_is_understood) {
  g_auto(GStrv) pages = list_pages();
  unsigned checked = 0;
  for (char **page = pages; *page != NULL; page++) {
    g_autofree char *text = read_page(*page);
    g_auto(GStrv) commands = find_commands(text);
    for (char **command = commands; *command != NULL; command++) {
      g_auto(GStrv) calls =
          find_all("(?:^|[ /])flipsmith(?:-mpi)? ((?:'[^']*'|\\\\\n|[^'#|<>&;\n])+)", *command);
      for (char **call = calls; *call != NULL; call++, checked++) {
        g_autofree char *line = g_strdup_printf("\"$FLIPSMITH\" %s --help", *call);
        g_autoptr(Outcome) outcome = support_shell(line);
        ck_assert_msg(outcome->status == 0, "%s: %s: %s", *page, *command, outcome->err);
      }
    }
  }
  ck_assert_uint_gt(checked, 30);
}
END_TEST

// An anchor is its heading in lower case, with dashes for spaces and no other punctuation.
static bool has_anchor(const char *text, const char *anchor) {
  g_auto(GStrv) headings = find_all("^#+ (.+)$", text);
  for (char **heading = headings; *heading != NULL; heading++) {
    g_auto(GStrv) parts = find_all("([\\w -]+)", *heading);
    g_autofree char *joined = g_strjoinv("", parts);
    g_autofree char *lower = g_ascii_strdown(g_strdelimit(joined, " ", '-'), -1);
    if (strcmp(lower, anchor) == 0)
      return true;
  }
  return false;
}

START_TEST(every_link_leads_somewhere_and_every_page_is_listed) {
  g_auto(GStrv) pages = list_pages();
  g_autofree char *readme = read_page("README.md");
  for (char **page = pages; *page != NULL; page++) {
    if (g_str_has_prefix(*page, "docs/"))
      ck_assert_msg(support_contains(readme, *page), "README.md does not list %s", *page);
    g_autofree char *text = read_page(*page);
    g_autofree char *folder = g_path_get_dirname(*page);
    g_auto(GStrv) links = find_all("\\]\\(([^:) ]+)\\)", text);
    for (char **link = links; *link != NULL; link++) {
      g_auto(GStrv) parts = g_strsplit(*link, "#", 2);
      g_autofree char *name =
          *parts[0] != '\0' ? g_build_filename(folder, parts[0], NULL) : g_strdup(*page);
      g_autofree char *path = support_source_path(name);
      ck_assert_msg(g_file_test(path, G_FILE_TEST_EXISTS), "%s: no %s", *page, *link);
      if (parts[1] == NULL)
        continue;
      g_autofree char *target = support_read(path);
      ck_assert_msg(has_anchor(target, parts[1]), "%s: no %s", *page, *link);
    }
  }
}
END_TEST

TEST_MAIN("manual", the_readme_works, the_tutorial_ends_with_a_coloured_graph,
          every_command_of_the_manual_is_understood,
          every_link_leads_somewhere_and_every_page_is_listed)
