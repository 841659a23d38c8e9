// Names of files and heuristics stay text in every output, whatever signs they hold.
#include "support/discovery.h"

#include <json-glib/json-glib.h>

#define INSTANCE "=1+1, \"a\" <b> *\\.cnf"

static void write_inputs(void) {
  discovery_write_configs();
  support_write("it's, \"set\"/" INSTANCE, "p cnf 3 2\n1 2 0\n-1 3 0\n");
  support_write("mine/a\"<b>=c*.sexp", "; Mine.\n; tags: own\n(RandomVar BC0)");
}

START_TEST(replay_keeps_names_in_csv_and_json) {
  write_inputs();
  support_write("=cmd|\"x\",y.sexp", "(RandomVar BC0)");
#define REPLAY "replay", "-H", "=cmd|\"x\",y.sexp", "--per-instance", "it's, \"set\"", "--format"
  g_autoptr(Outcome) csv = run_flipsmith(REPLAY, "csv");
  assert_contains(csv->out, "\n\"'=cmd|\"\"x\"\",y");
  assert_contains(csv->out, "=1+1, \"\"a\"\" <b> *\\.cnf\",");
  g_autoptr(Outcome) json = run_flipsmith(REPLAY, "json");
  g_autoptr(JsonNode) rows = json_from_string(json->out, NULL);
  ck_assert_ptr_nonnull(rows);
  JsonObject *row = json_array_get_object_element(json_node_get_array(rows), 0);
  ck_assert_str_eq(json_object_get_string_member(row, "set"), "it's, \"set\"");
}
END_TEST

START_TEST(a_run_folder_keeps_names_and_resumes) {
  write_inputs();
  discover_well("strong.yaml", "--train", "it's, \"set\"", "--library", "mine", "--out", "run",
                "--set", "population.tags=own", "--set", "budget.rounds=1");
  g_autofree char *log = support_read("run/log.csv");
  assert_contains(log, ",\"library:a\"\"<b>=c*\",");
  g_autofree char *instances = support_read("run/instances.csv");
  assert_contains(instances, "/=1+1, \"\"a\"\" <b> *\\.cnf\",");
  discover_well("--resume", "--out", "run", "--set", "budget.rounds=2");
}
END_TEST

// A config is UTF-8, but a folder's name need not be.
START_TEST(a_run_on_a_folder_with_a_latin_1_name_resumes) {
  discovery_write_configs();
  support_write("caf\xe9/a.cnf", "p cnf 2 1\n1 2 0\n");
  discover_well("paper.yaml", "--train", "caf\xe9", "--out", "run", "--set",
                "budget.candidates=20");
  discover_well("--resume", "--out", "run", "--set", "budget.candidates=40");
}
END_TEST

TEST_MAIN("names", replay_keeps_names_in_csv_and_json, a_run_folder_keeps_names_and_resumes,
          a_run_on_a_folder_with_a_latin_1_name_resumes)
