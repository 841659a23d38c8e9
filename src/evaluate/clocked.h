// A replay by the clock: every run is made alone, so that it has a time of its own and a limit.
#pragma once

#include "base/parallel.h"
#include "evaluate/replay.h"

// In the place of replay_run(). A stop leaves runs unfinished, and is no failure.
bool clocked_run(Replay *replay, const Parallel *parallel, GError **error);
