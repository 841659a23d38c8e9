// Running another program under a limit on its CPU time.
#pragma once

#include "base/stop.h"

#include <stdio.h>

typedef struct {
  int status;     // As from wait().
  double seconds; // Its CPU time, with that of the children that it waited for.
  bool out_of_time, stopped;
  FILE *output;       // Its standard output, from the start. The caller closes it.
  char complaint[80]; // The start of the first line on its standard error.
} Process;

// Its standard input is empty. Whatever it leaves running in its process group is killed. Returns
// false, with errno set, if it cannot start.
bool process_run(Process *process, const char *program, char *const *words, double seconds,
                 const Stop *stop);
