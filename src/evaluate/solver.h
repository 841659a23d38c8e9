// An outside solver: a program that reads a DIMACS file and answers as in the SAT Competition.
#pragma once

#include "base/stop.h"
#include "evaluate/timing.h"
#include "formula/formula.h"

typedef struct {
  char *name;
  char *program; // Its full path.
  GStrv words;   // The command, with {file} and {seed} still in it.
} Solver;

// From NAME=COMMAND. The command is split into words as by a shell, but none ever runs it.
Solver *solver_new(const char *text, GError **error);
void solver_free(Solver *solver);

// Runs it on the file at `path`, which holds `formula`, for at most `seconds` of CPU time, and
// checks its answer. Any number of threads may do so at once.
Timing solver_run(const Solver *solver, const Formula *formula, const char *path, uint32_t seed,
                  double seconds, const Stop *stop);
