// The baseline runs of a run folder's report: as the run ends, or at any later time.
#pragma once

#include "discover/client.h"
#include "report/folder.h"

// Measures with a small share of what the run spent, and writes the report into its folder.
bool measure_ended_run(const RunEnd *end, GError **error);

// Measures a folder that has its config and its winner. Of the client's callbacks it uses only
// `progress`. Given an `effort`, it spends about all of it; with 0, no more than a report needs.
// Instances that are gone only leave a gap in the page.
void measure_folder(ReportFolder *folder, const Client *client, const Library *library,
                    double effort);
