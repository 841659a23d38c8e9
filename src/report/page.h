// What a report is made from, the page that it becomes, and what the page's sections share.
#pragma once

#include "discover/history.h"
#include "discover/prune.h"
#include "discover/statement.h"
#include "plot/plot.h"
#include "report/baseline_runs.h"
#include "report/html.h"

// The test on one instance.
typedef struct {
  double variables;
  double seconds[2]; // Of a run of the winner, and of the baseline.
} Timing;

// What is known of a run. Any pointer but `name` and `folder` may be NULL, and the page then says
// what is missing.
typedef struct {
  const char *name;
  const char *folder; // Absolute.
  bool unfinished;    // It is still going, or was interrupted.
  const Settings *settings;
  const char *config; // The text of config.yaml.
  const Expr *winner;
  const Statement *statement;
  const History *history;
  const BaselineRuns *baselines;
  // The reasons, each a phrase such as an error's message, for what is absent or was set aside.
  const char *no_config, *no_winner, *no_statement, *no_history, *no_baselines;
  const GArray *timings; // Of Timing.
  const GArray *parts;   // Of PartWorth.
} Report;

typedef enum {
  FIGURE_RATIOS,
  FIGURE_TREE,
  FIGURE_LENGTHS,
  FIGURE_LEVELS,
  FIGURE_DISTANCES,
  FIGURE_LEARNING,
  FIGURE_METRICS,
  FIGURE_SIZES,
} Figure;
enum { FIGURE_COUNT = FIGURE_SIZES + 1 };

// In the order of Figure, such as "lengths.svg".
extern const char *const report_figure_names[FIGURE_COUNT];

typedef struct {
  GString *html;
  char *figures[FIGURE_COUNT]; // NULL for one that this run has not.
} Page;

void page_clear(Page *page);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Page, page_clear)

// The sections, which have files of their own.
void report_add_verdict(Page *page, const Report *report);
void report_add_heuristic(Page *page, const Report *report);
void report_add_lengths(Page *page, const Report *report);
void report_add_learning(Page *page, const Report *report);
void report_add_ancestry(Page *page, const Report *report);
void report_add_metrics(Page *page, const Report *report);
void report_add_commands(Page *page, const Report *report);

// A figure for the verdict of a run with a test, if that has instances of several sizes.
void report_add_sizes(Page *page, const Report *report);

// A table for the heuristic of a run that has measured its parts.
void report_add_parts(Page *page, const Report *report);

// Says that something is missing, and why. `what` is a sentence without its full stop.
void report_add_gap(Page *page, const char *what, const char *reason);

// Keeps the figure, and adds a link that saves it out of the page itself.
void report_add_download(Page *page, Figure figure, char *svg);

// Shows the figure too, above its caption. Both take over `svg`.
void report_add_figure(Page *page, Figure figure, char *svg, const char *caption);

// Whether the run minimised a level rather than flips: the broken clauses, or else the gap.
bool report_by_level(const Report *report);
bool report_by_score(const Report *report);

// What levels and the lengths of runs are counted in.
const char *report_level_unit(const Report *report);
const char *report_length_unit(const Report *report);

// What the page calls the heuristic in best.sexp: "winner", or "leader" until the run has ended.
const char *report_title(const Report *report);

// That for the first subject of the baseline runs, and its name for any other.
const char *report_subject_name(const Report *report, guint subject);

// Opens a subject's row of a table, and adds the cell with its name.
void report_open_subject_row(Page *page, const Report *report, guint subject);

// Such as "100 test instances that served neither training nor selection". The caller frees it.
char *report_describe_instances(uint64_t count, Role role);
