// Tuning a library entry by its arguments, so that the result has a name that any command takes.
#pragma once

#include "lang/library.h"
#include "tune/tuner.h"

// How many of the entry's first parameters are numbers that it uses.
uint32_t arguments_count(const Library *library, const LibraryEntry *entry);

// Such as "saps:1.21,0.84,0.05,0.01,-0.1", for an entry that has such parameters. NULL where
// tuner_run() fails. The caller frees it.
char *arguments_tune(Evaluator *evaluator, const TunerSettings *settings, const Sampling *sampling,
                     double effort, const Library *library, const LibraryEntry *entry,
                     Random *random);
