// Finding instances for a report from outside the run: by its config.yaml and instances.csv, with
// no checkpoint and no probing.
#pragma once

#include "cli/cli.h"
#include "cli/report_folder.h"

// A pool of instances that all have the same role, which is ROLE_UNUSED if it cannot be known. They
// are held-out ones if there are any: those of the test, unless the run is unfinished and has some
// for validation. Generators give only as many as they can by the stop's deadline.
GPtrArray *report_instances_load(Cli *cli, const ReportFolder *folder, const Stop *stop,
                                 GError **error);
