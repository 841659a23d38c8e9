// flipsmith: local search for SAT and MaxSAT, and the discovery of its heuristics.
// Build with `pkg-config --cflags --libs flipsmith`.
//
// A context holds what all work shares: the seed, the threads, the callbacks and the last error.
// Solvers, replays and discoveries are made from one, and must be freed before it. A context and
// its handles serve one call at a time, from any thread. Separate contexts are independent.
//
// Options are those of the commands, without the dashes, and their values are text as typed there:
// "500k", "10m". A flag takes "true" or "false". An option that may be repeated gains a value with
// each call. The value NULL restores the default. Messages spell an option as "--name".
//
// Arguments are copied. Text that is returned belongs to the handle, and lasts until the next call
// that does the same work. Nothing here prints, exits or handles a signal; but as in any program
// that uses GLib, running out of memory aborts.
//
// No name here is taken by exported C (`flipsmith export --format c`), so a program may use both.
#ifndef FLIPSMITH_H
#define FLIPSMITH_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

#define FLIPSMITH_VERSION "0.1.0"

// That of the library in use, which may be newer than this header.
const char *flipsmith_version(void);

// The commands' exit codes. A call that fails leaves its handle fit for use.
typedef enum {
  FLIPSMITH_STATUS_OK = 0,
  FLIPSMITH_STATUS_FAILED = 1,    // Bad input, or a failed operation.
  FLIPSMITH_STATUS_USAGE = 2,     // An unknown option, a bad value, or options that conflict.
  FLIPSMITH_STATUS_STOPPED = 130, // The stop callback cut the work short.
} FlipsmithStatus;

// ---- Contexts

typedef struct FlipsmithContext FlipsmithContext;

// Every function that frees a handle accepts NULL.
FlipsmithContext *flipsmith_context_new(void);
void flipsmith_context_free(FlipsmithContext *context);

// Options: seed, threads, library, ignore-header, and format, which is that of results.
FlipsmithStatus flipsmith_context_set(FlipsmithContext *context, const char *option,
                                      const char *value);

// Why the last call on the context or on one of its handles failed, or "" if it did not.
const char *flipsmith_context_error(const FlipsmithContext *context);

// Callbacks may come from the library's own threads, but one at a time, and only while a call is
// at work. They must not use the context or its handles. NULL removes one.

// Asked as work begins, and then about a hundred times a second. Nonzero ends the work.
typedef int FlipsmithStopCallback(void *data);
void flipsmith_context_on_stop(FlipsmithContext *context, FlipsmithStopCallback *callback,
                               void *data);

// Gets the notes and warnings that a command would print.
typedef void FlipsmithMessageCallback(void *data, int is_warning, const char *text);
void flipsmith_context_on_message(FlipsmithContext *context, FlipsmithMessageCallback *callback,
                                  void *data);

// Follows each long task. `fraction` is from 0 to 1, or negative if the task has no known end.
// `detail`, such as the best score so far, may be "". Both texts are for people, and may change.
typedef void FlipsmithProgressCallback(void *data, const char *task, double fraction,
                                       const char *detail);
void flipsmith_context_on_progress(FlipsmithContext *context, FlipsmithProgressCallback *callback,
                                   void *data);

// ---- Heuristics
//
// A heuristic is given as text: a name with optional arguments ("novelty+:0.5,0.01"), the path of
// a .sexp file or of a run folder, or an expression in parentheses.

// Sets `names` to those of the library, in order and ending with NULL.
FlipsmithStatus flipsmith_heuristic_names(FlipsmithContext *context, const char *const **names);

// Sets `text` to the heuristic in the format "sexp", "c" or "dot".
FlipsmithStatus flipsmith_heuristic_export(FlipsmithContext *context, const char *heuristic,
                                           const char *format, const char **text);

// SOLVER
//  ---- Benchmarks, as by `flipsmith replay`

typedef struct FlipsmithReplay FlipsmithReplay;

FlipsmithReplay *flipsmith_replay_new(FlipsmithContext *context);
void flipsmith_replay_free(FlipsmithReplay *replay);

// Options: heuristic, solver, runs, cutoff, time, plot, and the command's others.
FlipsmithStatus flipsmith_replay_set(FlipsmithReplay *replay, const char *option,
                                     const char *value);

// `paths` are files, folders, archives or @LISTs, and end with NULL.
FlipsmithStatus flipsmith_replay_run(FlipsmithReplay *replay, const char *const *paths);

// The table of the last run, or NULL if it has none. After a stop it has the rows that finished.
const char *flipsmith_replay_result(const FlipsmithReplay *replay);

// ---- Discovery, as by `flipsmith discover`

typedef struct FlipsmithDiscovery FlipsmithDiscovery;

FlipsmithDiscovery *flipsmith_discovery_new(FlipsmithContext *context);
void flipsmith_discovery_free(FlipsmithDiscovery *discovery);

// Options: time, out, set, resume, and the command's others but for train.
FlipsmithStatus flipsmith_discovery_set(FlipsmithDiscovery *discovery, const char *option,
                                        const char *value);

// `config` is the path of a config or a run folder, and `train` are instances, ending with NULL.
// Either may be NULL, and both when resuming. A stopped run is saved, and can be resumed.
FlipsmithStatus flipsmith_discovery_run(FlipsmithDiscovery *discovery, const char *config,
                                        const char *const *train);

// The last run's folder, which stands for its best heuristic, and its closing statement. Each is
// NULL if the run did not get so far.
const char *flipsmith_discovery_folder(const FlipsmithDiscovery *discovery);
const char *flipsmith_discovery_result(const FlipsmithDiscovery *discovery);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
