// The ordinary binary is always alone.
#include "cluster/link.h"

Link *link_open(G_GNUC_UNUSED GError **error) {
  return NULL;
}
