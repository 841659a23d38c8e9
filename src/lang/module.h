// A text's forms, with its definitions found and their shape checked.
#pragma once

#include "lang/sexp.h"

enum { DEFINITION_MAX_PARAMETERS = 64 };

typedef struct Module Module;

typedef struct {
  const char *name;
  const Sexp *fallback; // Its default, or NULL.
  bool is_given;        // The fallback stands for a value that the user gave.
} Parameter;

// (define NAME BODY) or (define (NAME PARAMETER...) BODY). It belongs to its module.
typedef struct {
  const char *name;
  const Sexp *form, *body;
  const Module *module; // Where the names in its body are looked up first.
  uint32_t parameter_count;
  Parameter parameters[];
} Definition;

struct Module {
  Sexp *forms;
  GHashTable *definitions; // By name, in any letter case.
  Definition *meaning;     // Of the last form; one without a name if that is an expression.
  GTree *names;            // If not NULL, its other names are these, and not the expander's.
};

// Fails on a text without any form.
Module *module_read(const char *text, const char *source, GError **error);
void module_free(Module *module);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Module, module_free)

// The definition that one of the module's forms makes, or NULL if it is an expression.
const Definition *module_definition_of(const Module *module, const Sexp *form);

// Why the word cannot name a definition, such as "it is a word of the language"; else NULL.
const char *module_name_fault(const char *word);
