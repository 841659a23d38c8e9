// The sections of the report, a file for each, and what they share.
#pragma once

#include "plot/plot.h"
#include "report/html.h"
#include "report/report.h"

void report_add_verdict(Page *page, const Report *report);
void report_add_heuristic(Page *page, const Report *report);
void report_add_lengths(Page *page, const Report *report);
void report_add_learning(Page *page, const Report *report);
void report_add_ancestry(Page *page, const Report *report);
void report_add_metrics(Page *page, const Report *report);
void report_add_commands(Page *page, const Report *report);

// Says that something is missing, and why. `what` is a sentence without its full stop.
void report_add_gap(Page *page, const char *what, const char *reason);

// Keeps the figure, and adds a link that saves it out of the page itself.
void report_add_download(Page *page, Figure figure, char *svg);

// Shows the figure too, above its caption. Both take over `svg`.
void report_add_figure(Page *page, Figure figure, char *svg, const char *caption);

// Whether the run minimised broken clauses rather than flips.
bool report_by_level(const Report *report);

// What the page calls the heuristic in best.sexp: "winner", or "leader" until the run has ended.
const char *report_title(const Report *report);

// That for the survey's first subject, and its name for any other.
const char *report_subject_name(const Report *report, guint subject);

// Opens a subject's row of a table, and adds the cell with its name.
void report_open_subject_row(Page *page, const Report *report, guint subject);

// Such as "100 test instances that served neither training nor selection". The caller frees it.
char *report_describe_instances(uint64_t count, Role role);
