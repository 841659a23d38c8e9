// The files of a run folder that are meant for people and scripts.
#pragma once

#include "base/table.h"
#include "discover/final_selection.h"
#include "discover/run_folder.h"

#define FILES_GRAMMAR_COPY "search.grammar"
#define FILES_TEST "test.csv"
#define FILES_PARTS "parts.csv"

// config.yaml, the copies that it names of the grammar, of lists and of an earlier population, and
// instances.csv.
bool files_write_config(const RunFolder *folder, const Discovery *discovery, GError **error);

// As instances.csv has it.
const char *files_role_name(Role role);

// population.sexp, and best.sexp from the verdict or, if that is NULL, from training.
bool files_write_heuristics(const RunFolder *folder, const Discovery *discovery,
                            const Verdict *verdict, GError **error);

// The closing statement, in each format, baseline.sexp, test.csv and parts.csv. `verdict` is NULL
// for a run without validation.
bool files_write_result(const RunFolder *folder, const Discovery *discovery, const Verdict *verdict,
                        GError **error);
bool files_remove_result(const RunFolder *folder, GError **error);
const char *files_result_name(TableFormat format);

// Such as "score 912.4 flips". The caller frees it.
char *files_describe_score(const Discovery *discovery, const Individual *individual);
