#include "support/support.h"

#include "config/config.h"
#include "config/text.h"
#include "config/value.h"

#include <string.h>
#include <unistd.h>

#define STAGE "stages:\n  - instances: a.cnf\n"
#define GATE "stages:\n  - {"
#define LAST "\n  - instances: a.cnf\n"

static Config *load(const char *text, GError **error) {
  g_autoptr(Config) config = config_new();
  bool sound = config_read_text(config, text, "/in/c.yaml", error) && config_finish(config, error);
  return sound ? g_steal_pointer(&config) : NULL;
}

START_TEST(errors_name_the_line_and_the_cause) {
  static const char *const cases[][2] = {
      {STAGE "populaton:\n  size: 3", ":3: unknown key 'populaton'; did you mean 'population'?"},
      {STAGE "population:\n  sise: 3", ":4: unknown key 'population.sise'; did you mean "},
      {STAGE "candidates: 3", "did you mean 'budget.candidates'?"},
      {STAGE "    cutof: 3", ":3: unknown key 'stages.0.cutof'; did you mean 'stages.0.cutoff'?"},
      {"seed: 1\n" STAGE "Seed: 2", ":4: duplicate key 'seed', first given at /in/c.yaml:1"},
      {STAGE "seed: many", ":3: seed: 'many'"},
      {STAGE "seed: [1]", ":3: seed: must be a single value"},
      {STAGE "seed:", ":3: seed: has no value"},
      {STAGE "tuning: 3", ":3: tuning: must be a section"},
      {STAGE "tuning: {share: 2}", ":3: tuning.share: must be 0 to 0.95, not '2'"},
      {STAGE "fitness: {objective: tiem}", "did you mean 'time'?"},
      {STAGE "racing: {enabled: maybe}", ":3: racing.enabled: must be true or false"},
      {STAGE "    gate: 3", ":3: stages.0.gate: no stage follows"},
      {STAGE "fitness: {measure: successes}", ":2: stages.0: needs a 'cutoff'"},
      {STAGE "  - runs: 2", ":3: stages.1: needs 'instances' or 'generate'"},
      {STAGE "    metrics: {dept: 1}", ":3: stages.0.metrics: "},
      {STAGE "    metrics: {dept: 1}", "did you mean 'depth'?"},
      {STAGE "    metrics: {depth: 200}", "depth: must be -100 to 100, not '200'"},
      {STAGE "    metrics: {depth: [1]}", "depth: needs a number"},
      {STAGE "    metrics: [depth, Depth]", "names depth twice"},
      {STAGE "    at_most: depth", ":3: stages.0.at_most: must be metrics with numbers"},
      {STAGE "    at_most: {depth: 3}", ":3: stages.0.at_most: no stage follows"},
      {GATE "keep: 0.5}" LAST, ":2: stages.0.keep: needs 'metrics'"},
      {GATE "keep: 2}" LAST, ":2: stages.0.keep: must be 0.001 to 1"},
      {GATE "gate: 3, keep: 0.5, metrics: depth}" LAST, ":2: stages.0.gate: counts solved runs"},
      {GATE "at_most: {depth: 3}, metrics: depth}" LAST, ":2: stages.0.metrics: a gate does not"},
      {GATE "at_most: {depth: 3}, at_least: {depth: 4}}" LAST, "depth is below its 'at_least'"},
      {GATE "instances: b, metrics: depth}" LAST, ":2: stages.0: stages without a gate make one"},
      {STAGE "    metrics: depth\nvalidation: {enabled: no}", ":4: validation.enabled: must be"},
      {STAGE "    metrics: depth\n    cutoff: 9\nfitness: {measure: successes}", "can only gate"},
      {STAGE "proxy: {length: 50, lag: 60}", ":3: proxy.lag: must be at most"},
      {"stages:\n  instances: a", ":1: stages: must be a list"},
      {"stages:\n- generate:\n    kind: ksat\n    varables: 9", ":4: stages.0.generate.varables"},
      {"", "c.yaml: stages: nothing to train on"},
      {"p cnf 1 1", ":1: a config is made of"},
      {"seed: 1\nracing:\n\tenabled: no", ":3: not valid YAML"},
      {STAGE "seed: 1\nname: \u00e9a\x01z", ":4: not valid YAML: control characters"},
      {STAGE "seed: 1\nname: \u00e9a\x01z", "(column 9)"},
      {STAGE "\n\n# \xc2\x80", ":5: not valid YAML: control characters"},
      {STAGE "name: caf\xe9s", ":3: not valid YAML: incomplete UTF-8"},
      {STAGE "name: a: b", "not allowed in this context (column 8)"},
      {STAGE "name: \"a\\0b\"", ":3: a value cannot hold the character 0"},
      {"seed: 1\n---\nseed: 2", ":3: a second YAML document"},
      {"racing:\n  <<: 3", ":2: '<<' needs a section"},
      {"name: &a [*a]", ":1: this alias has no complete anchor"},
      {"name: [[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]", ":1: nested more than 16 deep"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(load(cases[i][0], &error));
    assert_error(error, cases[i][1]);
  }
}
END_TEST

START_TEST(aliases_cannot_explode) {
  g_autoptr(GString) text = g_string_new("a0: &a0 [x, x]\n");
  for (int i = 1; i < 60; i++)
    g_string_append_printf(text, "a%d: &a%d [*a%d, *a%d]\n", i, i, i - 1, i - 1);
  g_autoptr(GError) error = NULL;
  ck_assert_ptr_null(load(text->str, &error));
  assert_error(error, "with aliases expanded");
}
END_TEST

START_TEST(reads_files_as_people_save_them) {
  support_write("sub/c.yaml", "\xef\xbb\xbf"
                              "Budget:\r\n  candidates:\xc2\xa0"
                              "1e4\r\n  time: 2m\r\n"
                              "stages:\r\n  - instances: [../x, ~/y]\r\n    cutoff: 10_000\r\n");
  g_autoptr(Config) config = config_new();
  g_autoptr(GError) error = NULL;
  config_read_file(config, "sub/c.yaml", &error);
  assert_no_error(error);
  const Settings *settings = &config->settings;
  g_autofree char *relative = g_canonicalize_filename("x", NULL);
  g_autofree char *home = g_canonicalize_filename("y", g_get_home_dir());
  ck_assert_uint_eq(settings->budget.candidates, 10000);
  ck_assert_double_eq(settings->budget.time, 120);
  ck_assert_uint_eq(settings->stages[0].cutoff, 10000);
  ck_assert_str_eq(settings->stages[0].source.instances[0], relative);
  ck_assert_str_eq(settings->stages[0].source.instances[1], home);
}
END_TEST

START_TEST(typographic_signs_are_syntax_only_where_yaml_has_its_own) {
  static const char *const cases[][2] = {
      {"name: 'Bob’s run'", "Bob’s run"},
      {"name: \"a “b”: c\"", "a “b”: c"},
      {"name: 'it''s ‘so’'", "it's ‘so’"},
      {"name: Bob’s “best” run – ≥ 2", "Bob’s “best” run – ≥ 2"},
      {"name: “Best” run", "“Best” run"},
      {"name: “a” and “b”", "“a” and “b”"},
      {"name: ’tis\ngrammar: class’", "’tis"},
      {"name: ×2", "×2"},
      {"name: – a", "– a"},
      {"name: a\n  “b”", "a “b”"},
      {"name: >-\n  “a”\n  b: ‘c’ # d\nseed: “3”", "“a” b: ‘c’ # d"},
      {"name: “a: b # c”  # Bob’s", "a: b # c"},
      {"name: ‘Bob’s run’", "Bob’s run"},
      {"name: ‘Bob's run’", "Bob's run"},
      {"“name”:\u00a0&n „a,\n  b“", "a, b"},
      {"name:\n  “a”", "a"},
      {"name: “a\"", "a"},
      {"name: \"a”", "a"},
      {"name: 'Bob’s'\ntest: {“runs”:“5”, instances: [‘a, b’, ”c”]}", "Bob’s"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat("stages:\n\u00a0– instances: “a b”\n", cases[i][0], NULL);
    support_write("c.yaml", text);
    g_autoptr(Config) config = config_new();
    g_autoptr(GError) error = NULL;
    config_read_file(config, "c.yaml", &error);
    assert_no_error(error);
    ck_assert_str_eq(config->settings.name, cases[i][1]);
    ck_assert(g_str_has_suffix(config->settings.stages[0].source.instances[0], "/a b"));
  }
}
END_TEST

START_TEST(numbers_tags_and_expressions_take_typographic_signs_for_plain_ones) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Config) config =
      load(STAGE "tuning: {metrics: {mean‑unsat: −2}}\n"
                 "population: {tags: 'hand–made', heuristics: “(Best BC0 (× −1 Age))”}\n",
           &error);
  assert_no_error(error);
  ck_assert_double_eq(config->settings.tuning.metrics.of[METRIC_MEAN_UNSAT], -2);
  ck_assert_str_eq(config->settings.seeds.tags[0], "hand-made");
  ck_assert_str_eq(config->settings.seeds.heuristics[0], "(Best BC0 (* -1 Age))");
}
END_TEST

START_TEST(what_another_reader_would_not_take_for_text_is_quoted) {
  g_auto(GStrv) words = g_strsplit("no No YES y N on oFF true null ~ = << 1 -1 +1 1.5 .5 1e3 1_000 "
                                   "0x1f 0o7 017 0b1 1:30 .inf .NaN 2024-01-31 _1 - ... @a",
                                   " ", -1);
  for (char **word = words; *word != NULL; word++) {
    g_autoptr(GString) yaml = g_string_new(NULL);
    node_append_scalar(yaml, *word);
    g_autofree char *quoted = g_strconcat("\"", *word, "\"", NULL);
    ck_assert_str_eq(yaml->str, quoted);
  }
  ck_assert_str_eq(node_format_real(1e-5).text, "1.0e-05");
  ck_assert_str_eq(node_format_real(2.5e-5).text, "2.5e-05");
}
END_TEST

START_TEST(a_saved_value_may_be_spelt_otherwise) {
  g_autoptr(Config) config =
      load(GATE "at_least: {coverage: 1e-5}}" LAST "library: {tags: [3sat, no]}", NULL);
  const char *const chosen = " library.tags stages.0.at_least ";
  bool new_budget = false;
  ck_assert(config_text_adopt(config,
                              "stages.0.at_least={coverage: 1e-05}\nlibrary.tags=[3sat, no]\n",
                              chosen, &new_budget, NULL));
  ck_assert(!config_text_adopt(config, "library.tags=[3sat, on]\n", chosen, &new_budget, NULL));
}
END_TEST

START_TEST(a_merge_key_gives_what_is_not_overridden) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Config) config = load("stages: [{generate: &g {variables: 20, count: 5, seed: 7}}]\n"
                                  "test: {generate: {Seed: 8, <<: *g}}\n",
                                  &error);
  assert_no_error(error);
  const Generator *test = &config->settings.test.source.generate;
  ck_assert(test->variables == 20 && test->count == 5 && test->seed == 8);
}
END_TEST

static void assert_same_file(const char *found, const char *meant) {
  g_autofree char *text = support_read(found);
  ck_assert_str_eq(text, meant);
}

START_TEST(paths_lead_to_the_files_that_are_meant) {
  // Each file holds its own name.
  const char *const names[] = {
      "real/sub/Ann\u2019s \u2013 set", "real/sub/cafe\u0301", "real/sub/caf\xe9s/a", "real/up",
      "real/sub/best (1).sexp",         "real/sub/rules"};
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
    support_write(names[i], names[i]);
  support_write("real/sub/walksat", "not the library's");
  support_write("real/sub/c.yaml",
                "stages: [instances: [Ann\u2019s \u2013 set, caf\u00e9, caf\ufffds\\a, ../up]]\n"
                "population: {heuristics: [best (1).sexp, walksat], tags: Hand-Made}\n"
                "grammar: rules\n");
  ck_assert_int_eq(symlink("real/sub", "link"), 0);
  g_autoptr(Config) config = config_new();
  g_autoptr(GError) error = NULL;
  config_read_file(config, "link/c.yaml", &error);
  assert_no_error(error);
  const Settings *settings = &config->settings;
  for (size_t i = 0; i < 4; i++)
    assert_same_file(settings->stages[0].source.instances[i], names[i]);
  assert_same_file(settings->seeds.heuristics[0], names[4]);
  assert_same_file(settings->grammar, names[5]);
  ck_assert_str_eq(settings->seeds.heuristics[1], "walksat");
  ck_assert_str_eq(settings->seeds.tags[0], "hand-made");
}
END_TEST

START_TEST(set_reaches_stages_and_generators) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Config) config = config_new();
  config_read_text(config, "stages: [{generate: {variables: 20, count: 5}}]", "c.yaml", &error);
  const char *const changes[] = {"stages.0.generate.count=9", "stages[0].runs=2k",
                                 "stages.1={instances: a}", "population.tags=[a, b]",
                                 "library.tags="};
  for (size_t i = 0; i < G_N_ELEMENTS(changes); i++)
    ck_assert(config_set(config, changes[i], &error));
  ck_assert(config_finish(config, &error));
  const Settings *settings = &config->settings;
  ck_assert_uint_eq(settings->stage_count, 2);
  ck_assert_uint_eq(settings->stages[0].source.generate.count, 9);
  ck_assert_uint_eq(settings->stages[0].source.generate.variables, 20);
  ck_assert_uint_eq(settings->stages[0].runs, 2000);
  ck_assert_str_eq(settings->seeds.tags[1], "b");
  ck_assert_ptr_null(settings->library.tags[0]);
  ck_assert(!config_set(config, "stages.5.runs=1", &error));
  assert_error(error, "--set: there is no stage 5");
}
END_TEST

START_TEST(train_keeps_the_gates_that_borrow_their_instances) {
  g_autoptr(Config) config = config_new();
  ck_assert(config_read_text(config,
                             "stages:\n"
                             "- {generate: {variables: 9}, at_most: {depth: 1}}\n"
                             "- {keep: 0.5, metrics: [depth, mean-unsat]}\n"
                             "- {instances: a, at_most: {depth: 2}}\n"
                             "- {instances: b, runs: 7}\n",
                             "c.yaml", NULL));
  config_train_on(config, (const char *const[]){"/mine", NULL});
  ck_assert(config_set(config, "stages.0.metrics.depth=3", NULL) && config_finish(config, NULL));
  const Stage *stages = config->settings.stages;
  ck_assert_uint_eq(config->settings.stage_count, 2);
  ck_assert(per_metric_equal(&stages[0].metrics,
                             &(PerMetric){{[METRIC_DEPTH] = 3, [METRIC_MEAN_UNSAT] = 1}}));
  ck_assert_uint_eq(stages[1].runs, 7);
  ck_assert_str_eq(stages[1].source.instances[0], "/mine");
}
END_TEST

static void assert_round_trip(const Config *config) {
  g_autoptr(GError) error = NULL;
  g_autofree char *first = config_text_yaml(&config->settings);
  support_write("resolved.yaml", first);
  g_autoptr(Config) again = config_new();
  ck_assert(config_read_file(again, "resolved.yaml", &error) && config_finish(again, &error));
  g_autofree char *second = config_text_yaml(&again->settings);
  ck_assert_str_eq(first, second);
}

START_TEST(the_resolved_config_reads_back) {
  g_autoptr(Config) odd = config_new();
  config_train_on(odd, (const char *const[]){"a \"b\", #c: \\d\n\xe2\x80\x93.cnf", NULL});
  ck_assert(config_set(odd, "name=null", NULL) && config_finish(odd, NULL));
  assert_round_trip(odd);

  g_autofree char *folder = support_source_path("configs");
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  for (const char *name = NULL; (name = g_dir_read_name(files)) != NULL;) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(Config) config = config_new();
    g_autoptr(GError) error = NULL;
    if (config_read_file(config, path, &error))
      config_finish(config, &error);
    assert_no_error(error);
    assert_round_trip(config);
  }
}
END_TEST

static char *reference_table(void) {
  GString *table = g_string_new("| key | default | takes | meaning |\n|---|---|---|---|\n");
  for (const ConfigKey *key = config_keys; key->path != NULL; key++) {
    g_autofree char *range = config_value_range(key);
    g_autoptr(GString) fallback = g_string_new(key->fallback);
    g_string_replace(fallback, " ", ", ", 0);
    g_string_append_printf(table, "| `%s` | %s | %s | %s |\n", key->path, fallback->str, range,
                           key->help);
  }
  return g_string_free(table, FALSE);
}

// The table is the last thing on the page.
START_TEST(the_reference_is_current) {
  g_autofree char *path = support_source_path("docs/reference/configs.md");
  g_autofree char *page = support_read(path);
  g_autofree char *table = reference_table();
  if (g_getenv("FLIPSMITH_UPDATE_DOCS") != NULL) {
    *strstr(page, "| key | default |") = '\0';
    g_autofree char *updated = g_strconcat(page, table, NULL);
    support_write(path, updated);
    return;
  }
  ck_assert_msg(g_str_has_suffix(page, table),
                "docs/reference/configs.md is stale; run this test with FLIPSMITH_UPDATE_DOCS=1");
}
END_TEST

TEST_MAIN("config", errors_name_the_line_and_the_cause, aliases_cannot_explode,
          typographic_signs_are_syntax_only_where_yaml_has_its_own,
          numbers_tags_and_expressions_take_typographic_signs_for_plain_ones,
          what_another_reader_would_not_take_for_text_is_quoted,
          a_saved_value_may_be_spelt_otherwise, a_merge_key_gives_what_is_not_overridden,
          paths_lead_to_the_files_that_are_meant, reads_files_as_people_save_them,
          set_reaches_stages_and_generators, train_keeps_the_gates_that_borrow_their_instances,
          the_resolved_config_reads_back, the_reference_is_current)
