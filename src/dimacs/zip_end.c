#include "dimacs/zip_end.h"

#include <string.h>

// The sizes of the records, and where their fields are.
enum { END_SIZE = 22, END_MEMBERS = 10, END_DIRECTORY_SIZE = 12, END_DIRECTORY_START = 16 };
enum { LOCATOR_SIZE = 20, LOCATOR_END64_START = 8, END64_SIZE = 56, END64_MEMBERS = 32 };

// A comment has at most 64 KiB. The rest allows for padding.
enum { LONGEST_TAIL = 1 << 17, SIGNATURE_SIZE = 4 };

static uint64_t little_endian(const uint8_t *bytes, size_t size) {
  uint64_t number = 0;
  while (size-- > 0)
    number = number << 8 | bytes[size];
  return number;
}

static bool has_signature(const uint8_t *record, const char *signature) {
  return memcmp(record, signature, SIGNATURE_SIZE) == 0;
}

// Both kinds of record say where in the file they are. That is untrue of one that belongs to a
// second archive, joined to the first or stored in it.
static bool read_record(const uint8_t *file, size_t start, ZipEnd *end) {
  const uint8_t *record = file + start;
  end->size = start + END_SIZE;
  if (start >= END64_SIZE + LOCATOR_SIZE && has_signature(record - LOCATOR_SIZE, "PK\6\7")) {
    const uint64_t start64 = little_endian(record - LOCATOR_SIZE + LOCATOR_END64_START, 8);
    const uint8_t *record64 = record - LOCATOR_SIZE - END64_SIZE;
    end->members = (uint16_t)little_endian(record64 + END64_MEMBERS, 2);
    return has_signature(record64, "PK\6\6") && start64 == (uint64_t)(record64 - file);
  }
  end->members = (uint16_t)little_endian(record + END_MEMBERS, 2);
  return little_endian(record + END_DIRECTORY_START, 4) +
             little_endian(record + END_DIRECTORY_SIZE, 4) ==
         start;
}

const char *zip_end_find(const uint8_t *file, size_t size, ZipEnd *end) {
  for (size_t tail = END_SIZE; tail <= MIN(size, LONGEST_TAIL); tail++) {
    const uint8_t *record = file + size - tail;
    if (!has_signature(record, "PK\5\6"))
      continue;
    if (!read_record(file, size - tail, end))
      return "its directory does not cover the whole file";
    return memmem(record, tail, "PK\3\4", SIGNATURE_SIZE) != NULL ? "data follows its end" : NULL;
  }
  return "its directory is missing";
}
