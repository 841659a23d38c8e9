// The files of examples/, in both layouts. All variables start false, and each line is one of
//
//   clauses 1 -2 0 2 3 0     the formula, which comes first
//   flip 2                   a step that flips this variable
//   (Best WFF Age Age) => 1  what an expression then chooses, with 0 for Nothing
//   ; a comment
//
// A primitive is tested by such a file, or by oracle.h on the expressions of the full grammar.
#include "engine/rig.h"

#include "lang/walk.h"

enum { VARIABLES = 9 };

static void check_choice(const Expr *heuristic, Problem *problem, const GArray *flips,
                         int32_t expected, Layout layout, const char *line) {
  static const uint8_t all_false[VARIABLES] = {0};
  g_autoptr(Rig) rig = rig_new(heuristic, problem, layout);
  Machine *m = rig->m;
  loop_use_lanes(m, 1);
  m->runs[0].task.start = all_false;
  run_start(m, 0);
  for (guint i = 0;; i++) {
    ck_assert_msg(step_check(m) == 0, "the formula is satisfied before: %s", line);
    step_begin(m);
    interpret(m);
    if (i == flips->len)
      break;
    m->picks[COLUMN_LITERAL].uint_at[0] =
        false_literal(&m->runs[0], g_array_index(flips, uint32_t, i));
    step_end(m);
  }
  ck_assert_msg(rig_choice(rig, 0) + 1 == expected, "chose %d: %s", rig_choice(rig, 0) + 1, line);
}

static void mark_primitives(const Expr *heuristic, bool seen[PRIM_COUNT]) {
  g_autoptr(GArray) sites = walk_sites(heuristic);
  for (guint i = 0; i < sites->len; i++)
    seen[g_array_index(sites, Site, i).node->primitive] = true;
}

static void check_file(const char *path, bool seen[PRIM_COUNT]) {
  g_autofree char *text = support_read(path);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  g_autoptr(Problem) problem = NULL;
  g_autoptr(GArray) flips = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  for (char **line = lines; *line != NULL; line++) {
    const char *arrow = strstr(*line, "=>");
    if (g_str_has_prefix(*line, "clauses ") && problem == NULL) {
      problem = problem_from_text(VARIABLES, strchr(*line, ' '));
    } else if (g_str_has_prefix(*line, "flip ")) {
      const uint32_t variable = strtoul(strchr(*line, ' '), NULL, 10) - 1;
      g_array_append_val(flips, variable);
    } else if (**line != ';' && **line != '\0') {
      ck_assert_msg(arrow != NULL && problem != NULL, "%s: %s", path, *line);
      g_autofree char *source = g_strndup(*line, arrow - *line);
      g_autoptr(Expr) heuristic = heuristic_from_text(source);
      for (Layout layout = LAYOUT_BITS; layout <= LAYOUT_LISTS; layout++)
        check_choice(heuristic, problem, flips, strtol(arrow + 2, NULL, 10), layout, *line);
      mark_primitives(heuristic, seen);
    }
  }
}

START_TEST(examples_hold_and_no_primitive_is_untested) {
  bool seen[PRIM_COUNT] = {false};
  g_autofree char *folder = support_source_path("tests/engine/examples");
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *name; (name = g_dir_read_name(listing)) != NULL;) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    check_file(path, seen);
  }
  ck_assert(seen[PRIM_BEST]);
  Random random = random_new(1);
  g_autoptr(GPtrArray) heuristics = sample_heuristics(&random, 600, 12);
  for (guint i = 0; i < heuristics->len; i++)
    mark_primitives(heuristics->pdata[i], seen);
  for (Primitive primitive = 0; primitive < PRIM_COUNT; primitive++)
    ck_assert_msg(seen[primitive], "nothing tests %s", primitive_info(primitive)->name);
}
END_TEST

TEST_MAIN("examples", examples_hold_and_no_primitive_is_untested)
