#include "engine/kernel/kernel.h"

#ifdef __x86_64__
#include "engine/kernel/simd/avx2.h"

#include "engine/kernel/loop.h"

void kernel_avx2(const Feed *feed) {
  loop_run(feed);
}
#endif
