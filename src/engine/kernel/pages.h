// Zeroed, aligned memory for a search's state. Large blocks ask for huge pages, since a search
// jumps all over them.
#pragma once

#include <stddef.h>

typedef struct {
  void *start; // Aligned to a cache line.
  void *allocation;
} Pages;

Pages pages_new(size_t size);
void pages_free(Pages pages);

// Asks for huge pages under memory that has not been written yet. It is only a hint.
void pages_advise(void *start, size_t size);
