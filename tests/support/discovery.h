// Small discovery runs for tests, in the working directory.
#pragma once

#include "support/support.h"

// Runs `flipsmith discover` and checks its exit code. The caller frees the outcome.
#define discover(expected, ...) discovery_expect(expected, run_flipsmith("discover", __VA_ARGS__))
Outcome *discovery_expect(int expected, Outcome *outcome);

// The same for a run that must succeed, and whose output does not matter.
#define discover_well(...) outcome_free(discover(0, __VA_ARGS__))

// Runs a line of sh that must succeed.
void discovery_shell(const char *line);

// Returns once a run in another process has written this file.
void discovery_wait_for(const char *path);

// strong.yaml uses every part of the default search, and paper.yaml is a small CLASS-L.
void discovery_write_configs(void);

// Compares all that two run folders say of their runs, measured times aside.
void discovery_assert_same(const char *first, const char *second);
