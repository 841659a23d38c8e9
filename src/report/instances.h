// Finding instances for a report from outside the run: by its config.yaml and instances.csv, with
// no checkpoint and no probing.
#pragma once

#include "cli/cli.h"
#include "report/folder.h"

// A pool of instances that all have the same role, as a Survey names it. They are held-out ones if
// there are any: those of the test, unless the run is unfinished and has some for validation.
// Failing that, a run on generated instances gets new ones. A generator gives a few in any case,
// and then as many as it can within `seconds`. The stop is left without a deadline.
GPtrArray *report_instances_load(Cli *cli, const ReportFolder *folder, Stop *stop, double seconds,
                                 GError **error);
