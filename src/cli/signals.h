// Turning Ctrl-C into an orderly stop.
#pragma once

#include "base/stop.h"

// From now on SIGINT, SIGTERM, SIGHUP, SIGUSR1 and SIGXCPU request the returned stop, which is the
// same for the whole process. The caller may set its deadline. A second signal, a second or more
// later, kills.
Stop *signals_catch(void);

// For work that has nothing to save and may block where no stop is looked at, such as reading a
// pipe. Between these calls any of those signals, or the end of the time unless that is 0, prints
// `text` and ends the process with exit code 0.
void signals_begin_early_answer(const char *text, gint64 microseconds);
void signals_end_early_answer(void);

// For every rank but 0. If one of them died of a signal meant for the job, the launcher would kill
// rank 0 before it has saved the work.
void signals_ignore(void);
