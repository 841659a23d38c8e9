// The report of a run: one HTML page that needs no other file, and its figures as SVG.
#pragma once

#include "discover/history.h"
#include "discover/statement.h"
#include "evaluate/baseline_runs.h"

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
  const Survey *survey;
  // The reasons, each a phrase such as an error's message, for what is absent or was set aside.
  const char *no_config, *no_winner, *no_statement, *no_history, *no_survey;
} Report;

typedef enum {
  FIGURE_RATIOS,
  FIGURE_TREE,
  FIGURE_LENGTHS,
  FIGURE_LEVELS,
  FIGURE_DISTANCES,
  FIGURE_LEARNING,
  FIGURE_METRICS,
} Figure;
enum { FIGURE_COUNT = FIGURE_METRICS + 1 };

// In the order of Figure, such as "lengths.svg".
extern const char *const report_figure_names[FIGURE_COUNT];

typedef struct {
  GString *html;
  char *figures[FIGURE_COUNT]; // NULL for one that this run has not.
} Page;

// The same report gives the same page.
Page report_render(const Report *report);
void page_clear(Page *page);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Page, page_clear)
