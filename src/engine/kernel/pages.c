#include "engine/kernel/pages.h"

#include <glib.h>
#include <stdint.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

static size_t gap_to(const void *start, size_t alignment) {
  return (alignment - (uintptr_t)start % alignment) % alignment;
}

void pages_advise(void *start, size_t size) {
#ifdef MADV_HUGEPAGE
  const size_t gap = gap_to(start, HUGE_PAGE);
  if (size >= gap + HUGE_PAGE)
    madvise((char *)start + gap, (size - gap) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
}

// The allocator leaves large zeroed blocks untouched, so room that is never used costs nothing.
Pages pages_new(size_t size) {
  const size_t alignment = size >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
  char *allocation = g_malloc0(size + alignment);
  char *start = allocation + gap_to(allocation, alignment);
  pages_advise(start, size);
  return (Pages){start, allocation};
}

void pages_free(Pages pages) {
  g_free(pages.allocation);
}
