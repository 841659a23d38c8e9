#include "engine/kernel/simd/portable.h"

#include "engine/kernel/loop.h"

void kernel_portable(const Feed *feed) {
  loop_run(feed);
}
