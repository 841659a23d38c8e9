// The words of the language: the primitives' own names, other names for them, and shorthands that
// stand for a whole form, among them all those of Fukunaga 2002. Letter case never matters.
#pragma once

#include "base/suggest.h"
#include "lang/expr.h"

// How the paper's VarBest... and VarSecondBest... break ties, which it does not say.
#define SPELLING_TIE PRIM_AGE

// What a word of the language takes and makes, at the head of a form.
typedef struct {
  const PrimitiveInfo *info;        // Its name and arguments.
  Primitive primitive;              // Unless it is a shorthand.
  Expr *(*make)(Expr *const *args); // For a shorthand. Takes over the arguments.
} Callee;

// A primitive by any of its names, or a shorthand such as NonTabu.
bool spelling_find_callee(const char *word, Callee *found);
// A word that packs a whole form, such as VarBestNetGainBC0 or age5; else NULL.
Expr *spelling_unpack(const char *word);
bool spelling_is_reserved(const char *word);
// The end of an error message for an unknown word, as suggestion_hint() gives it, once the words
// of the language have been offered too. The caller frees it.
char *spelling_hint(Suggestion suggestion);

// An expression as it is printed: a word, and arguments borrowed from the expression.
typedef struct {
  char word[48];
  uint32_t count;
  const Expr *args[PRIMITIVE_MAX_ARGS];
} Spelling;

Spelling spelling_of(const Expr *expr);
// The arguments as printed, where (+ (+ a b) c) has three. The caller frees the array.
GPtrArray *spelling_arguments(const Expr *expr);
