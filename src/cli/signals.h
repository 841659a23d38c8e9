// Turning Ctrl-C into an orderly stop.
#pragma once

#include "base/stop.h"

// From now on SIGINT, SIGTERM and SIGUSR1 request the returned stop, which is the same for the
// whole process. The caller may set its deadline. A second signal, a second or more later, kills.
Stop *signals_catch(void);

// For every rank but 0. If one of them died of a signal meant for the job, the launcher would kill
// rank 0 before it has saved the work.
void signals_ignore(void);
