#include "engine/kernel/simd/scalar.h"

#include "engine/kernel/loop.h"

void kernel_single(const Feed *feed) {
  loop_run(feed);
}
