// The record that ends a zip file. libarchive finds the directory by it, but does not check that
// this directory covers the whole file, or that it lists as many members as the record says.
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  size_t size;      // Of the file, without the comment and padding after the record.
  uint16_t members; // Modulo 2^16, which is all that some writers record.
} ZipEnd;

// Returns NULL, or what is wrong with the file.
const char *zip_end_find(const uint8_t *file, size_t size, ZipEnd *end);
