// Typed, weighted context-free grammars, from which random expressions are drawn. The file format
// is in docs/reference/grammar.md. A grammar does not change once loaded, so threads may share it.
#pragma once

#include "base/random.h"
#include "lang/library.h"

typedef struct Grammar Grammar;

// A built-in grammar by name ("default", "class", "class-l", "full"), or else a file. Its rules may
// use the names of `library`, which may be NULL and need not outlive the call.
Grammar *grammar_load(const char *name_or_path, const Library *library, GError **error);
// `source` names the text in errors.
Grammar *grammar_parse(const char *text, const char *source, const Library *library,
                       GError **error);
void grammar_free(Grammar *grammar);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Grammar, grammar_free)

bool grammar_is_builtin(const char *name);
// The text that it was read from, as UTF-8.
const char *grammar_text(const Grammar *grammar);
// The size of its smallest heuristic.
uint32_t grammar_minimum_size(const Grammar *grammar);

// A random expression that fits `slot`, with a size of at most `max_size`; SLOT_VARIABLE gives a
// heuristic. NULL if the grammar has nothing so small for the slot, or never fills such a slot.
// The caller owns the result.
Expr *grammar_sample(const Grammar *grammar, Slot slot, uint32_t max_size, Random *random);
