// Picking and changing the sites of a heuristic, as walk_sites() lists them.
#pragma once

#include "base/random.h"
#include "lang/walk.h"

typedef bool (*SiteTest)(const Site *site, const void *data);

// A random one of the sites that pass the test, or NULL.
const Site *sites_pick(const GArray *sites, SiteTest test, const void *data, Random *random);

// A new heuristic with `replacement` at the site. Borrows both.
Expr *sites_replace(const GArray *sites, const Site *site, const Expr *replacement);

// The site of which this one, which is not the root, is an argument.
const Site *sites_parent(const Site *site);
