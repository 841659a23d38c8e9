#include "lang/library.h"
#include "lang/print.h"
#include "support/support.h"

static Library *load(const char *folder) {
  g_autoptr(GError) error = NULL;
  Library *library = library_new((const char *const[]){folder, NULL}, &error);
  assert_no_error(error);
  return library;
}

static void assert_resolves(const Library *library, const char *argument, const char *part) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Expr) expr = library_resolve(library, argument, &error);
  g_autofree char *result = expr != NULL ? print_line(expr) : g_strdup(error->message);
  assert_contains(result, part);
}

START_TEST(entries_are_documented_and_their_usage_resolves) {
  g_autoptr(Library) library = load(NULL);
  for (size_t i = 0; i < library_count(library); i++) {
    const LibraryEntry *entry = library_entry(library, i);
    ck_assert_msg(*entry->summary && *entry->documentation && *entry->tags, "%s", entry->name);
    g_autofree char *expected = print_line(library_entry_expr(library, entry));
    // Its arguments turn off probsat's choice by the clause length.
    assert_resolves(library, entry->usage,
                    g_str_equal(entry->name, "probsat") ? "(Sample BC0 (Pow (+ NegGain 0.9)"
                                                        : expected);
  }
}

START_TEST(class_l_has_fifty_different_entries) {
  g_autoptr(Library) library = load(NULL);
  g_autoptr(GPtrArray) entries = library_tagged(library, LIBRARY_TAG_CLASS_L);
  g_autoptr(GPtrArray) distinct = g_ptr_array_new();
  for (guint i = 0; i < entries->len; i++) {
    const LibraryEntry *entry = entries->pdata[i];
    ck_assert(!library_entry_has_tag(entry, LIBRARY_TAG_DISCOVERED));
    ck_assert(!g_ptr_array_find_with_equal_func(distinct, library_entry_expr(library, entry),
                                                expr_key_equal, NULL));
    g_ptr_array_add(distinct, library_entry_expr(library, entry));
  }
  ck_assert_uint_eq(entries->len, 50);
}

START_TEST(resolves_each_kind_of_argument) {
  g_autoptr(Library) library = load(NULL);
  support_write("run/best.sexp", "(novelty 0.1)");
  support_write("novelty", "(novelty 0.2)");
  support_write("(a:b).sexp", "(novelty 0.3)");
  static const char *const cases[][2] = {
      {"run", "NetGain 0.1)"},
      {"./novelty", "NetGain 0.2)"},
      {"(a:b).sexp", "NetGain 0.3)"},
      {"Novelty", "NetGain 0.5)"},
      {" (novelty 0.4)", "NetGain 0.4)"},
      {"novelty+:0.6,0.02", "(If (rand 0.02) VarRandomBC0 (NovSchema BC0 NetGain 0.6))"},
      {"novelty+:0.6", "(rand 0.01)"},
      {"novelty:(AdaptiveNoise 0.2 0.1)", "(AdaptiveNoise 0.2 0.1))"},
      {"RandomVarBC0", "VarRandomBC0"},
      {"novelty:2", "'novelty:2':1:9: 'noise' in"},
      {"novelty:0,5", "at most 1 argument"},
      {"novelty+:,0.1", "a value is missing"},
      {"novelti:0.3", "did you mean 'novelty'?"},
      {"", "unknown heuristic"},
      {"gone.sexp", "gone.sexp: cannot"},
      {".", "has no best.sexp"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_resolves(library, cases[i][0], cases[i][1]);
}

START_TEST(users_add_folders) {
  support_write("one/mine.sexp", ";; Mine.\n;\n; More.\n; Tags: a, B\n\n; Not this.\n(define "
                                 "helper wide)\n(define (mine (p 0.25)) (NovSchema helper Net p))");
  support_write("one/notes.txt", "(");
  support_write("one/._mine.sexp", "(");
  support_write("two/wide.sexp", "(Clauses 3)");
  g_setenv("FLIPSMITH_LIBRARY", "two::./one", TRUE);
  g_autoptr(Library) library = load("one");
  const LibraryEntry *entry = library_find(library, "MINE");
  ck_assert_str_eq(entry->summary, "Mine.");
  ck_assert_str_eq(entry->documentation, "More.");
  ck_assert_str_eq(entry->usage, "mine:0.25");
  ck_assert(library_entry_has_tag(entry, "a") && library_entry_has_tag(entry, "b"));
  assert_resolves(library, "mine:1", "(NovSchema (Clauses 3) NetGain 1)");
  assert_resolves(library, "wide", "gives a set");
  assert_resolves(library, "(RandomVar helper)", "unknown name 'helper'");
}

START_TEST(what_users_named_first_keeps_its_name) {
  support_write("old/ddfw.sexp", "(novelty 0.1)");
  support_write("old/meanweight.sexp", "(define (meanweight (someof 0.2)) (novelty someof))");
  g_autoptr(Library) library = load("old");
  assert_resolves(library, "ddfw", "(NovSchema BC0 NetGain 0.1)");
  assert_resolves(library, "(OrElse meanweight ddfw)", "(NovSchema BC0 NetGain 0.2)");
  assert_resolves(library, "ccanr", "(+ WeightedNetGain MeanWeight)");
}

// The first release left every other name to its users.
START_TEST(every_later_entry_gives_way_and_changes_no_other) {
  g_autofree char *path = support_source_path("tests/stored/first-library.txt");
  g_autofree char *text = support_read(path);
  g_auto(GStrv) first = g_strsplit(text, "\n", -1);
  g_autoptr(Library) plain = load(NULL);
  int later = 0;
  for (size_t i = 0; i < library_count(plain); i++) {
    const LibraryEntry *entry = library_entry(plain, i);
    if (g_strv_contains((const char *const *)first, entry->name))
      continue;
    g_autofree char *file = g_strdup_printf("%s/%s.sexp", entry->name, entry->name);
    support_write(file, "(* 2 NegGain)");
    g_autoptr(Library) library = load(entry->name);
    for (size_t j = 0; j < library_count(plain); j++) {
      const bool is_same = expr_equal(library_entry_expr(library, library_entry(library, j)),
                                      library_entry_expr(plain, library_entry(plain, j)));
      ck_assert_msg(is_same == (j != i), "%s", file);
    }
    later++;
  }
  ck_assert_int_gt(later, 0);
}
END_TEST

START_TEST(a_definition_can_tell_what_it_was_given) {
  g_autoptr(Library) library = load(NULL);
  assert_resolves(library, "probsat", "LongestClause");
  g_autoptr(Expr) given = library_resolve(library, "probsat:2.06", NULL);
  ck_assert(given->primitive == PRIM_SAMPLE);
  assert_resolves(library, "(IfGiven noise gsat hsat)", "1:1: write (IfGiven parameter a b)");
}

START_TEST(a_bad_folder_is_named) {
  static const char *const cases[][3] = {
      {"a/walksat.sexp", "Nothing", "taken by a built-in entry"},
      {"b/best.sexp", "Nothing", "a word of the language; rename the file"},
      {"c/loop.sexp", "(OrElse loop loop)",
       "c/loop.sexp:1:9: 'loop' is defined in terms of itself"},
      {"d/open.sexp", "(define (open p) (novelty p))", "has no default"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    support_write(cases[i][0], cases[i][1]);
    g_autofree char *folder = g_path_get_dirname(cases[i][0]);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(library_new((const char *const[]){folder, NULL}, &error));
    assert_error(error, cases[i][2]);
  }
  g_autoptr(GError) error = NULL;
  ck_assert_ptr_null(library_new((const char *const[]){"gone", NULL}, &error));
  assert_error(error, "gone: cannot read this library folder: No such file");
}

TEST_MAIN("library", entries_are_documented_and_their_usage_resolves,
          class_l_has_fifty_different_entries, resolves_each_kind_of_argument, users_add_folders,
          a_bad_folder_is_named, what_users_named_first_keeps_its_name,
          every_later_entry_gives_way_and_changes_no_other, a_definition_can_tell_what_it_was_given)
