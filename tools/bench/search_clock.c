// Linked into flipsmith with --wrap=search_run, this prints at exit the CPU time spent in search.
#include "engine/run/search.h"

#include <stdio.h>

// NOLINTNEXTLINE(bugprone-reserved-identifier): the linker chooses these names.
__typeof__(search_run) __real_search_run, __wrap_search_run;

static double seconds;

bool __wrap_search_run(Search *search, Job *jobs, size_t job_count, const Stop *stop) {
  const bool finished = __real_search_run(search, jobs, job_count, stop);
  for (size_t i = 0; i < job_count; i++)
    seconds += jobs[i].seconds;
  return finished;
}

__attribute__((destructor)) static void report(void) {
  fprintf(stderr, "seconds in search: %f\n", seconds);
}
