// Composing what two heuristics have learned: a part of the donor goes to work in the host. All
// functions borrow their arguments, and return NULL where a parent lacks the part or a place for
// it.
#pragma once

#include "base/random.h"
#include "lang/expr.h"

// The host's selection under the donor's clause weights. A host that has none comes to read them.
Expr *graft_weighting(const Expr *host, const Expr *donor, Random *random);

// The donor's root, such as its greedy move, its walk or its restarts, with the host as what
// happens otherwise.
Expr *graft_frame(const Expr *host, const Expr *donor, Random *random);

// The host, in runs that start and restart as the donor's do.
Expr *graft_settings(const Expr *host, const Expr *donor, Random *random);

// One of the host's scores, in the donor's way to choose and over its variables.
Expr *graft_choice(const Expr *host, const Expr *donor, Random *random);

// One of the host's choices beside one of the donor's, where the host's own score decides.
Expr *graft_rival(const Expr *host, const Expr *donor, Random *random);

// One of the host's scores with a term of the donor's that it lacks.
Expr *graft_term(const Expr *host, const Expr *donor, Random *random);

// One of the above, drawn among those that apply.
Expr *graft_any(const Expr *host, const Expr *donor, Random *random);
