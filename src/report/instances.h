// Finding instances for a report from outside the run: by its config.yaml and instances.csv, with
// no checkpoint and no probing.
#pragma once

#include "dimacs/dimacs.h"
#include "report/folder.h"

// A pool of instances that all have the same role, as BaselineRuns names it. They are held-out ones
// if there are any: those of the test, unless the run is unfinished and has some for validation.
// Failing that, a run on generated instances gets new ones. A generator gives a few in any case,
// and then as many as it can within `seconds`. The stop is left without a deadline.
GPtrArray *report_instances_load(const ReportFolder *folder, const ReadOptions *reading,
                                 uint32_t threads, Stop *stop, double seconds, GError **error);
