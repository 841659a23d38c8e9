// What can be told of an expression without running it. Each answer must err toward false, or the
// simplifier changes what a heuristic does.
#pragma once

#include "lang/expr.h"

// It has the same value wherever it is written in one step: nothing in it is drawn afresh.
bool traits_is_fixed(const Expr *expr);
// The set holds all variables of some broken clause, and so is never empty.
bool traits_holds_broken_clause(const Expr *set);
// It is never Nothing.
bool traits_yields_variable(const Expr *choice);
// It takes a member of the set that is its first argument.
bool traits_is_pick(const Expr *choice);
// It is (If (rand p) a b) with a constant p.
bool traits_is_coin_toss(const Expr *choice);
// The score is never infinite or NaN.
bool traits_is_finite(const Expr *score);
// As a key, the score ranks highest first.
bool traits_ranks_highest_first(const Expr *score);

// The state that a search must keep for it, as in PrimitiveInfo.
uint32_t traits_needs(const Expr *expr);
// Such as "break counts, ages", or "nothing". The caller frees it.
char *traits_describe_needs(const Expr *expr);
