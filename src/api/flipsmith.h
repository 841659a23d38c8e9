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

// ---- Solving, as by `flipsmith solve`
//
// Literals are as in DIMACS: variables count from 1, and are negative if negated. Using a variable
// creates it and all below it. A call that fails adds nothing.

typedef struct FlipsmithSolver FlipsmithSolver;

// Its formula is empty.
FlipsmithSolver *flipsmith_solver_new(FlipsmithContext *context);
void flipsmith_solver_free(FlipsmithSolver *solver);

// Options: heuristic, time, cutoff, target, and the command's others that do not concern its output
// or name an assignment's file. The limits hold for each call of flipsmith_solver_solve().
FlipsmithStatus flipsmith_solver_set(FlipsmithSolver *solver, const char *option,
                                     const char *value);

// Adds the constraints of a file, in any format that the command reads. A start that the file
// stores holds for the first search, unless anything is added or assumed.
FlipsmithStatus flipsmith_solver_read(FlipsmithSolver *solver, const char *path);

// Add any number of clauses, each of which ends with a 0. `length` counts the zeros too. A soft
// clause may be broken at the cost of its weight, of which there is one for each.
FlipsmithStatus flipsmith_solver_add_clauses(FlipsmithSolver *solver, const int *literals,
                                             size_t length);
FlipsmithStatus flipsmith_solver_add_soft_clauses(FlipsmithSolver *solver, const int *literals,
                                                  size_t length, const uint64_t *weights);

// Each adds one constraint on how many of the literals are true: at least `bound`, at most `bound`,
// or an odd number. There is no 0 among them, and a repeated one counts each time.
FlipsmithStatus flipsmith_solver_add_at_least(FlipsmithSolver *solver, const int *literals,
                                              size_t count, int64_t bound);
FlipsmithStatus flipsmith_solver_add_at_most(FlipsmithSolver *solver, const int *literals,
                                             size_t count, int64_t bound);
FlipsmithStatus flipsmith_solver_add_parity(FlipsmithSolver *solver, const int *literals,
                                            size_t count);

// The highest variable so far, and the number of constraints of all kinds.
size_t flipsmith_solver_variables(const FlipsmithSolver *solver);
size_t flipsmith_solver_constraints(const FlipsmithSolver *solver);

// A search begins at the last one's assignment. This makes the next begin with these literals true
// instead, and the other variables filled in to suit them; or, with no literals, at random.
FlipsmithStatus flipsmith_solver_set_start(FlipsmithSolver *solver, const int *literals,
                                           size_t count);

// Gets falling costs during a search with soft clauses or the option maxsat. Of many small
// improvements in a row it hears only some, but always the last.
typedef void FlipsmithImprovementCallback(void *data, uint64_t cost);
void flipsmith_solver_on_improvement(FlipsmithSolver *solver,
                                     FlipsmithImprovementCallback *callback, void *data);

// Searches until the answer is known, or until a limit or the stop callback ends it, which is no
// failure. The assumptions are literals that must hold in this search alone.
FlipsmithStatus flipsmith_solver_solve(FlipsmithSolver *solver, const int *assumptions,
                                       size_t count);

// The rest tells of the last search, whatever was added since.
typedef enum {
  FLIPSMITH_ANSWER_UNKNOWN = 0,
  FLIPSMITH_ANSWER_SATISFIABLE = 10,   // The model was checked against every hard constraint.
  FLIPSMITH_ANSWER_UNSATISFIABLE = 20, // Proved, under the assumptions.
  FLIPSMITH_ANSWER_OPTIMUM = 30,       // There are soft clauses, and no model costs less.
} FlipsmithAnswer;
FlipsmithAnswer flipsmith_solver_answer(const FlipsmithSolver *solver);

// The best assignment, as the true literal of each variable in order, and then a 0. NULL if none
// was found. Where the options target or maxsat allow it to break clauses, the answer is unknown.
const int *flipsmith_solver_model(const FlipsmithSolver *solver);

// The weight of the soft clauses that it breaks; without any, the number of constraints that it
// breaks. UINT64_MAX if there is no assignment.
uint64_t flipsmith_solver_cost(const FlipsmithSolver *solver);

uint64_t flipsmith_solver_flips(const FlipsmithSolver *solver);

// The expression of the heuristic that won, or that led at the end. NULL if there was none.
const char *flipsmith_solver_heuristic(const FlipsmithSolver *solver);

// ---- Benchmarks, as by `flipsmith replay`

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
