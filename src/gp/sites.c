#include "gp/sites.h"

const Site *sites_pick(const GArray *sites, SiteTest test, const void *data, Random *random) {
  const Site *picked = NULL;
  uint32_t seen = 0;
  for (guint i = 0; i < sites->len; i++) {
    const Site *site = &g_array_index(sites, Site, i);
    if (test(site, data) && random_below(random, ++seen) == 0)
      picked = site;
  }
  return picked;
}

Expr *sites_replace(const GArray *sites, const Site *site, const Expr *replacement) {
  const Site *root = &g_array_index(sites, Site, 0);
  return walk_replace(root->node, (size_t)(site - root), replacement);
}

const Site *sites_parent(const Site *site) {
  const Site *parent = site;
  while (parent->depth >= site->depth)
    parent--;
  return parent;
}
