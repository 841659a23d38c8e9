// A run folder as the source and the home of its report. Nothing here takes the folder's lock or
// changes a file that the run reads, so the run may be going on.
#pragma once

#include "config/config.h"
#include "report/report.h"

#define REPORT_PAGE "report.html"

// Each part is NULL if it could not be had, and its error then says why.
typedef struct {
  char *path; // Absolute.
  bool unfinished;
  char *config_text;
  Config *config;
  Expr *winner;
  Statement *statement; // A run without validation has none, and no error either.
  GArray *timings;      // Of Timing, from the statement's test. May be NULL without an error.
  GArray *parts;        // Of PartWorth, likewise.
  History *history;
  BaselineRuns
      *baselines; // The one that was saved, if it is of this winner. The caller may replace it.
  GError *no_config, *no_winner, *no_statement, *no_history, *no_baselines;
} ReportFolder;

// Reads what there is. Fails only if `path` is no run folder at all.
ReportFolder *report_folder_read(const char *path, const Library *library, GError **error);
void report_folder_free(ReportFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ReportFolder, report_folder_free)

// Reads the folder again if its run has ended in the meantime. That has written its final report,
// which must not be replaced by one that calls it unfinished.
void report_folder_catch_up(ReportFolder **folder, const Library *library);

// Writes the page, its figures and its baseline runs into the folder `out`.
bool report_folder_write(const ReportFolder *folder, const char *out, GError **error);

// One of the figures written there. The caller frees it with g_free().
char *report_folder_read_figure(const char *out, Figure figure, GError **error);

// Removes all that was written there, as far as it can.
void report_folder_remove(const char *out);
