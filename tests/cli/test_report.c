#include "support/discovery.h"

#include "base/csv.h"
#include "report/baseline_text.h"
#include "report/html.h"
#include "report/instances.h"

#include <signal.h>
#include <string.h>

#define GAP "class=\"gap\""

static char *read_page(const char *run) {
  g_autofree char *path = g_build_filename(run, "report.html", NULL);
  return support_read(path);
}

// Runs `flipsmith report`, and returns the page.
static char *report_on(const char *run, const char *effort) {
  g_autoptr(Outcome) outcome = effort != NULL ? run_flipsmith("report", run, "--effort", effort)
                                              : run_flipsmith("report", run);
  assert_status(outcome, 0);
  return read_page(run);
}

static void copy_from_source(const char *path, const char *to) {
  g_autofree char *from = support_source_path(path);
  g_setenv("FROM", from, TRUE);
  g_setenv("TO", to, TRUE);
  discovery_shell("rm -rf \"$TO\"; cp -r \"$FROM\" \"$TO\"; chmod -R u+w \"$TO\"");
}

static void discover_on_files(const char *out) {
  discovery_write_configs();
  discovery_shell("\"$FLIPSMITH\" generate ksat --variables 30 --count 40 --satisfiable --out set");
  discover_well("strong.yaml", "--train", "set", "--out", out);
}

START_TEST(a_run_ends_with_a_whole_report_whose_command_repeats_it) {
  const char *run = "it's $(a) <b>&";
  discover_on_files(run);
  g_autofree char *page = read_page(run);
  g_autofree char *path = g_build_filename(run, "result.csv", NULL);
  g_autoptr(Csv) result = csv_open(path, NULL);
  ck_assert(csv_next(result));
  assert_contains(page, html_real(csv_real(result, "baseline_mean_flips"), 1).text);
  assert_contains(page, "8 test instances that served neither training nor selection");
  ck_assert(!support_contains(page, GAP) && !support_contains(page, "<b>&"));
  discovery_shell(
      "cd it*; for f in ratios tree lengths learning; do test -s plots/$f.svg || exit; done");

  discovery_shell(
      "sed -n 's/.*<code>flipsmith \\(discover .*\\)<.code>.*/\"$FLIPSMITH\" \\1/p' "
      "it*/report.html | sed \"s/&apos;/'/g; s/&lt;/</g; s/&gt;/>/g; s/&amp;/\\&/g\" | sh");
  g_autofree char *again = g_strconcat(run, "-again", NULL);
  discovery_assert_same(run, again);
  discovery_shell("diff -r it*\\&/plots it*again/plots");
}
END_TEST

START_TEST(a_report_outlives_its_place_and_its_instances) {
  discover_on_files("first");
  g_autofree char *original = read_page("first");
  g_autofree char *rewritten = report_on("first", NULL);
  ck_assert(strcmp(original, rewritten) == 0);

  // From outside the run, it finds the same held-out instances.
  discovery_shell("mv first moved");
  g_autofree char *measured = report_on("moved", "0.02s");
  assert_contains(measured, "runs on 8 test instances");
  assert_contains(measured, "/moved/config.yaml --out");
  discovery_shell("rm -r set moved/plots");
  g_autofree char *kept = report_on("moved", "0.02s");
  ck_assert(strcmp(measured, kept) == 0);

  discovery_shell("rm moved/report.data");
  g_autofree char *bare = report_on("moved", NULL);
  assert_contains(bare, "Run lengths were not measured: <bdi>the instances are not at hand");
  discovery_shell("test -s moved/plots/learning.svg && test ! -e moved/plots/lengths.svg");
}
END_TEST

START_TEST(a_run_that_goes_on_is_not_disturbed) {
  discovery_write_configs();
  GSubprocess *process =
      start_flipsmith("discover", "strong.yaml", "--out", "run", "--threads", "1", "--set",
                      "budget={rounds: 1e9}", "--set", "probe.planned_effort=15");
  discovery_wait_for("run/best.sexp");
  g_autofree char *going = report_on("run", "0.01s");
  assert_contains(going, "Unfinished");
  assert_contains(going, "runs on 8 validation instances");
  g_autoptr(Outcome) second = discover(1, "--resume", "--out", "run");
  assert_contains(second->err, "another flipsmith is running");

  discovery_shell("rm run/report.html");
  g_subprocess_send_signal(process, SIGINT);
  outcome_free(discovery_expect(130, support_finish(process)));
  g_autofree char *stopped = read_page("run");
  assert_contains(stopped, "discover --resume --out");
  discover_well("--resume", "--out", "run", "--set", "budget.rounds=1");
  discover_well("run/config.yaml", "--out", "whole");
  discovery_assert_same("whole", "run");
  discovery_shell("diff -r run/plots whole/plots && ! grep Unfinished run/report.html");
}
END_TEST

START_TEST(a_report_that_cannot_be_written_loses_nothing) {
  discovery_write_configs();
  discover_well("strong.yaml", "--out", "whole");
  discover_well("strong.yaml", "--out", "run", "--set", "budget.rounds=1", "--set",
                "probe.planned_effort=15");
  discovery_shell("rm -r run/plots; mkdir -p run/plots/tree.svg");
  g_autoptr(Outcome) failed = discover(1, "--resume", "--out", "run", "--set", "budget.rounds=30");
  assert_contains(failed->out, "the best hand-made heuristic");
  assert_contains(failed->err, "flipsmith report run");
  discovery_assert_same("whole", "run");
  discovery_shell("rmdir run/plots/tree.svg");
  discover_well("--resume", "--out", "run");
  discovery_shell("test -s run/report.html && diff -r run/plots whole/plots");
}
END_TEST

START_TEST(stored_and_trimmed_runs_get_what_can_be_said) {
  copy_from_source("tests/stored/format-1", "stored");
  g_autofree char *stored = report_on("stored", "0.02s");
  assert_contains(stored, "<em>30% fewer flips</em> than <bdi>walksat-tabu</bdi>");
  ck_assert(!support_contains(stored, GAP));

  discovery_shell("cd stored; rm -r *.csv *.json check* pop* report.* plots");
  g_autofree char *trimmed = report_on("stored", "0.02s");
  assert_contains(trimmed, "30% fewer flips");
  assert_contains(trimmed, "the run folder has no log.csv");
  assert_contains(trimmed, "new instances from the run");

  // Without their configs, as generating their instances takes seconds.
  copy_from_source("runs", "runs");
  discovery_shell(
      "for run in runs/*/; do rm -f $run/config.yaml $run/report.data; "
      "\"$FLIPSMITH\" report $run && grep -q 'As a tree' $run/report.html || exit; "
      "if grep -q '^; Ratio' $run/best.sexp; then grep -q '<dt>ratio' $run/report.html; "
      "else grep -q 'Not measured' $run/report.html; fi || exit; done");
}
END_TEST

START_TEST(a_run_without_a_test_is_measured_on_instances_that_it_never_had) {
  discovery_write_configs();
  discover_well("paper.yaml", "--out", "run", "--set", "budget.candidates=30");
  g_autofree char *page = read_page("run");
  assert_contains(page, "on 20 training instances");
  g_autoptr(Library) library = library_new(NULL, NULL);
  g_autoptr(ReportFolder) folder = report_folder_read("run", library, NULL);
  g_autoptr(GPtrArray) pool = report_instances_load(folder, NULL, 1, &(Stop){0}, 1000, NULL);
  g_autoptr(GPtrArray) trained =
      generator_run(&folder->config->settings.stages[1].source.generate, &(Parallel){0}, NULL);
  ck_assert_uint_eq(pool->len, trained->len);
  for (guint i = 0; i < pool->len; i++) {
    const Formula *drawn = problem_formula(((const Instance *)pool->pdata[i])->problem);
    ck_assert_uint_eq(drawn->variables, 20);
    for (guint other = 0; other < trained->len; other++)
      ck_assert(drawn->fingerprint != ((const Formula *)trained->pdata[other])->fingerprint);
  }
  // With no time at all, it still has enough for an interval over instances.
  g_autoptr(GPtrArray) few = report_instances_load(folder, NULL, 1, &(Stop){0}, 0, NULL);
  ck_assert_uint_ge(few->len, 8);
}
END_TEST

static BaselineRuns *measured_with(const char *effort) {
  g_free(report_on("run", effort));
  g_autofree char *text = support_read("run/report.data");
  return baseline_text_read(text);
}

START_TEST(more_effort_gives_more_runs_however_easy_the_instances) {
  discovery_write_configs();
  discover_well("strong.yaml", "--out", "run", "--set", "stages.0.generate.clauses=30", "--set",
                "budget.rounds=3");
  g_autoptr(BaselineRuns) some = measured_with("0.05s");
  g_autoptr(BaselineRuns) more = measured_with("0.15s");
  const Comparison few = baseline_runs_compare(some, 1, false);
  const Comparison many = baseline_runs_compare(more, 1, false);
  ck_assert_uint_gt(few.runs, BASELINE_KEPT_RUNS);
  ck_assert_double_eq_tol((double)many.runs / (double)few.runs, 3, 0.1);
  // The runs that are kept stand for those that are only summed.
  double kept = 0;
  for (guint run = 0; run < BASELINE_KEPT_RUNS; run++)
    kept += (double)baseline_runs_result(more, 0, run)->flips / BASELINE_KEPT_RUNS;
  ck_assert_double_eq_tol(many.flips[0], kept, 0.05 * kept);
  g_autofree char *page = read_page("run");
  g_autofree char *again = report_on("run", NULL);
  assert_contains(page, "further runs of each");
  ck_assert(strcmp(page, again) == 0);
}
END_TEST

START_TEST(damaged_files_leave_gaps_and_no_run_is_an_error) {
  discovery_write_configs();
  discover_well("strong.yaml", "--out", "whole");
  discovery_shell(
      "for file in best.sexp config.yaml log.csv instances.csv population.sexp result.csv "
      "report.data; do for damage in 'truncate -s 150' 'cp whole/checkpoint' rm; do "
      "rm -rf run; cp -r whole run; $damage run/$file; "
      "\"$FLIPSMITH\" report run --effort 1ms || exit; done; done");
  support_write("whole/best.sexp", "(RandomVar WFF)");
  g_autofree char *replaced = report_on("whole", "0.01s");
  assert_contains(replaced, "best.sexp has changed since");
  assert_contains(replaced, "<strong>No.</strong>");

  g_autoptr(Outcome) foreign = run_flipsmith("report", ".");
  assert_status(foreign, 1);
  assert_contains(foreign->err, "no run folder");
  ck_assert(!g_file_test("report.html", G_FILE_TEST_EXISTS));
}
END_TEST

START_TEST(maxsat_parity_and_proxy_runs_get_their_own_figures) {
  discovery_write_configs();
  discover_well("strong.yaml", "--out", "maxsat", "--set", "fitness.measure=level", "--set",
                "budget.rounds=3", "--set", "validation.cutoff=100", "--set",
                "stages.0.target=best", "--set", "stages.0.cutoff=100", "--set",
                "stages.0.generate={variables: 20, clauses: 200, count: 40}");
  g_autofree char *maxsat = report_on("maxsat", "0.02s");
  assert_contains(maxsat, "broken clauses at best, on average");
  assert_contains(maxsat, "runs at the target");
  discover_well("strong.yaml", "--out", "parity", "--set", "budget.rounds=3", "--set",
                "validation.cutoff=100", "--set", "probe.heuristics=greedy", "--set",
                "stages.0.cutoff=100", "--set",
                "stages.0.generate={kind: parity, variables: 60, distance: 0.1, count: 40}");
  discover_well("strong.yaml", "--out", "proxy", "--set", "budget.rounds=3", "--set",
                "stages.0.metrics=depth");
  g_autofree char *proxy = report_on("proxy", "0.02s");
  assert_contains(proxy, "The score is a proxy");
  ck_assert(!support_contains(proxy, GAP));
  discovery_shell("test -s maxsat/plots/levels.svg && grep -q greedy parity/plots/distances.svg");
}
END_TEST

TEST_MAIN("report", more_effort_gives_more_runs_however_easy_the_instances,
          a_run_ends_with_a_whole_report_whose_command_repeats_it,
          a_report_outlives_its_place_and_its_instances, a_run_that_goes_on_is_not_disturbed,
          a_report_that_cannot_be_written_loses_nothing,
          stored_and_trimmed_runs_get_what_can_be_said,
          a_run_without_a_test_is_measured_on_instances_that_it_never_had,
          damaged_files_leave_gaps_and_no_run_is_an_error,
          maxsat_parity_and_proxy_runs_get_their_own_figures)
