// The ordinary binary is always alone.
#include "cluster/link.h"

Link *link_open(void) {
  return NULL;
}
