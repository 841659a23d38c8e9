#include "engine/kernel/kernel.h"

#ifdef __x86_64__
#include "engine/kernel/simd/avx512.h"

#include "engine/kernel/loop.h"

void kernel_avx512(const Feed *feed) {
  loop_run(feed);
}
#endif
