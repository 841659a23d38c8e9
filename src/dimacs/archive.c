// libarchive is made to salvage what it can, and takes much damage for the end of the data. So
// wherever it reports an end, this file checks that it is one.
#include "dimacs/archive.h"

#include "base/error.h"
#include "dimacs/zip_end.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#include <string.h>

enum { TAR_HEADER_SIZE = 512, TAR_CHECKSUM_START = 148, TAR_CHECKSUM_SIZE = 8 };
enum { TAR_END_SIZE = 2 * TAR_HEADER_SIZE, TAR_RECORD_SIZE = 20 * TAR_HEADER_SIZE };

typedef struct {
  const char *magic;
  size_t size;
  int (*enable)(struct archive *archive);
  uint8_t free_bits; // Of the first byte, which may be anything.
} Compression;

// Enabling all of libarchive's filters would let a file make it start other programs.
static const Compression compressions[] = {
    {"BZh", 3, archive_read_support_filter_bzip2, 0},
    {"\3757zXZ", 6, archive_read_support_filter_xz, 0},
    {"\x5d\0\0", 3, archive_read_support_filter_lzma, 0},
    {"\x28\xb5\x2f\xfd", 4, archive_read_support_filter_zstd, 0},
    {"\x50\x2a\x4d\x18", 4, archive_read_support_filter_zstd, 0x0f}, // A skippable frame.
    {"\x1f\x9d", 2, archive_read_support_filter_compress, 0},
};

typedef struct {
  struct archive *archive;
  Stream *below;
  const char *content; // For messages.
  GError *below_error;
  bool opened;
  uint64_t size;     // Of all that was read from below,
  uint64_t data_end; // and of that without the zeros at its end.
} Unpacker;

static const Compression *find_compression(const uint8_t *start, size_t size) {
  for (const Compression *kind = compressions; kind < compressions + G_N_ELEMENTS(compressions);
       kind++)
    if (size >= kind->size && (start[0] & ~kind->free_bits) == (uint8_t)kind->magic[0] &&
        memcmp(start + 1, kind->magic + 1, kind->size - 1) == 0)
      return kind;
  return NULL;
}

static bool is_zip(const uint8_t *start, size_t size) {
  return size >= 4 && memcmp(start, "PK\3\4", 4) == 0;
}

// Old tar files have no magic word, but every one has a checksum in octal.
static bool is_tar(const uint8_t *start, size_t size) {
  if (size < TAR_HEADER_SIZE || memchr(start, '\0', TAR_HEADER_SIZE) == NULL)
    return false;
  uint64_t sum = 0;
  for (size_t i = 0; i < TAR_HEADER_SIZE; i++)
    sum += i >= TAR_CHECKSUM_START && i < TAR_CHECKSUM_START + TAR_CHECKSUM_SIZE ? ' ' : start[i];
  g_autofree char *stated = g_strndup((const char *)start + TAR_CHECKSUM_START, TAR_CHECKSUM_SIZE);
  return g_ascii_strtoull(stated, NULL, 8) == sum;
}

bool archive_is_collection(Stream *unread) {
  const uint8_t *start = NULL;
  size_t size = 0;
  return stream_peek(unread, &start, &size, NULL) && (is_zip(start, size) || is_tar(start, size));
}

static la_ssize_t read_below(G_GNUC_UNUSED struct archive *archive, void *state,
                             const void **buffer) {
  Unpacker *unpacker = state;
  const uint8_t *block = NULL;
  size_t size = 0;
  if (unpacker->below_error != NULL ||
      !stream_read(unpacker->below, &block, &size, &unpacker->below_error))
    return ARCHIVE_FATAL;
  size_t data = size;
  while (data > 0 && block[data - 1] == 0)
    data--;
  if (data > 0)
    unpacker->data_end = unpacker->size + data;
  unpacker->size += size;
  *buffer = block;
  return (la_ssize_t)size;
}

static Unpacker *unpacker_new(Stream *below, const char *content) {
  Unpacker *unpacker = g_new(Unpacker, 1);
  *unpacker = (Unpacker){.archive = archive_read_new(), .below = below, .content = content};
  return unpacker;
}

static void unpacker_free(void *state) {
  Unpacker *unpacker = state;
  archive_read_free(unpacker->archive);
  g_clear_error(&unpacker->below_error);
  g_free(unpacker);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Unpacker, unpacker_free)

static bool fail_as_damaged(const Unpacker *unpacker, const char *reason, GError **error) {
  return error_set(error, ERROR_INPUT, "%s: the %s is cut short or damaged: %s",
                   stream_name(unpacker->below), unpacker->content, reason);
}

static bool fail(Unpacker *unpacker, GError **error) {
  if (unpacker->below_error != NULL) {
    g_propagate_error(error, g_error_copy(unpacker->below_error));
    return false;
  }
  const char *name = stream_name(unpacker->below);
  // Asked about encryption before it has recognised a format, libarchive reads out of bounds.
  if (archive_format(unpacker->archive) != 0 &&
      archive_read_has_encrypted_entries(unpacker->archive) > 0)
    return error_set(error, ERROR_INPUT, "%s: the archive is encrypted; unpack it first", name);
  const char *text = archive_error_string(unpacker->archive);
  g_autofree char *reason = g_strchomp(g_strdup(text != NULL ? text : "it cannot be decoded"));
  // Only its words tell what libarchive cannot do from what is wrong with the data.
  if (strstr(reason, "nsupported") != NULL || strstr(reason, "memory") != NULL)
    return error_set(error, ERROR_INPUT, "%s: cannot read the %s: %s; unpack it first", name,
                     unpacker->content, reason);
  return fail_as_damaged(unpacker, reason, error);
}

// Reads on to the real end, which also brings the checksums of the layers below.
static bool read_rest(Unpacker *unpacker, GError **error) {
  const void *block = NULL;
  while (read_below(NULL, unpacker, &block) > 0)
    continue;
  return unpacker->below_error == NULL || fail(unpacker, error);
}

// Zeros do not count, as tapes and some writers pad with them.
static bool has_unused_data(const Unpacker *unpacker) {
  return unpacker->data_end > (uint64_t)archive_filter_bytes(unpacker->archive, -1);
}

// libarchive converts names to the locale's character set, and in the C locale would lose those
// that are not ASCII. `path` may be NULL.
static int next_entry(Unpacker *unpacker, struct archive_entry **entry, const char **path) {
  if (!unpacker->opened &&
      archive_read_open(unpacker->archive, unpacker, NULL, read_below, NULL) != ARCHIVE_OK)
    return ARCHIVE_FATAL;
  unpacker->opened = true;
  const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
  const locale_t previous = uselocale(unicode);
  int status = archive_read_next_header(unpacker->archive, entry);
  if (status == ARCHIVE_WARN)
    status = ARCHIVE_OK;
  if (status == ARCHIVE_OK && path != NULL)
    *path = archive_entry_pathname(*entry);
  uselocale(previous);
  if (unicode != NULL)
    freelocale(unicode);
  return status;
}

static gssize fetch_entry(void *state, uint8_t *buffer, size_t size, GError **error) {
  Unpacker *unpacker = state;
  const la_ssize_t count = archive_read_data(unpacker->archive, buffer, size);
  if (count < 0)
    fail(unpacker, error);
  return MAX(count, -1);
}

// Parallel compressors write many streams, and libarchive stops at one whose start is damaged.
static bool check_compression_end(Unpacker *unpacker, GError **error) {
  return read_rest(unpacker, error) &&
         (!has_unused_data(unpacker) || fail_as_damaged(unpacker, "data follows its end", error));
}

static gssize fetch_decompressed(void *state, uint8_t *buffer, size_t size, GError **error) {
  Unpacker *unpacker = state;
  struct archive_entry *entry = NULL;
  const int status = unpacker->opened ? ARCHIVE_OK : next_entry(unpacker, &entry, NULL);
  // With no filter but the plain one, libarchive did not recognise what the magic word promised.
  if (status < ARCHIVE_OK || archive_filter_count(unpacker->archive) <= 1) {
    fail(unpacker, error);
    return -1;
  }
  const gssize count = status == ARCHIVE_EOF ? 0 : fetch_entry(unpacker, buffer, size, error);
  return count != 0 || check_compression_end(unpacker, error) ? count : -1;
}

Stream *archive_decompress(Stream *below, const uint8_t *start, size_t size) {
  const Compression *compression = find_compression(start, size);
  if (compression == NULL)
    return NULL;
  Unpacker *unpacker = unpacker_new(below, "compressed data");
  compression->enable(unpacker->archive);
  archive_read_support_format_raw(unpacker->archive);
  archive_read_support_format_empty(unpacker->archive);
  return stream_new_layer(below, stream_name(below), fetch_decompressed, unpacker, unpacker_free);
}

static bool drain(Stream *stream, GError **error) {
  const uint8_t *block = NULL;
  for (size_t size = 1; size > 0;)
    if (!stream_read(stream, &block, &size, error))
      return false;
  return true;
}

static bool visit_entry(Unpacker *unpacker, struct archive_entry *entry, const char *path,
                        ArchiveVisitor visit, void *data, GError **error) {
  while (g_str_has_prefix(path, "./"))
    path += 2;
  if (archive_entry_filetype(entry) == AE_IFDIR && archive_entry_size(entry) == 0)
    return true;
  g_autofree char *name = g_build_filename(stream_name(unpacker->below), path, NULL);
  Stream *raw = stream_new_layer(unpacker->below, name, fetch_entry, unpacker, NULL);
  g_autoptr(Stream) member = raw;
  const bool is_file =
      archive_entry_filetype(entry) == AE_IFREG && archive_entry_hardlink(entry) == NULL;
  // What libarchive skipped by itself would not count toward the limit on expansion.
  return visit(path, is_file ? &member : NULL, data, error) && drain(raw, error);
}

static bool visit_entries(Unpacker *unpacker, ArchiveVisitor visit, void *data, GError **error) {
  for (;;) {
    struct archive_entry *entry = NULL;
    const char *path = NULL;
    const int status = next_entry(unpacker, &entry, &path);
    if (status != ARCHIVE_OK)
      return status == ARCHIVE_EOF || fail(unpacker, error);
    if (!visit_entry(unpacker, entry, path ? path : "unnamed", visit, data, error))
      return false;
  }
}

// A tar file ends with blocks of zeros. libarchive also takes the end of the file for that, and a
// header that was overwritten with zeros.
static bool check_tar_end(Unpacker *unpacker, GError **error) {
  const uint64_t marker = (uint64_t)archive_read_header_position(unpacker->archive);
  const uint64_t end = (uint64_t)archive_filter_bytes(unpacker->archive, -1);
  if (!read_rest(unpacker, error))
    return false;
  if (end == marker)
    return fail_as_damaged(unpacker, "its end marker is missing", error);
  // Old writers fill the last record with whatever was in their buffer. Members that come after
  // damage differ from that in having an end marker of their own.
  const uint64_t size = unpacker->size;
  const bool is_filler = end - marker >= TAR_END_SIZE && size % TAR_RECORD_SIZE == 0 &&
                         size - end < TAR_RECORD_SIZE && size - unpacker->data_end < TAR_END_SIZE;
  return !has_unused_data(unpacker) || is_filler ||
         fail_as_damaged(unpacker, "data follows its end marker", error);
}

static bool visit_tar(Stream *stream, ArchiveVisitor visit, void *data, GError **error) {
  g_autoptr(Unpacker) unpacker = unpacker_new(stream, "archive");
  archive_read_support_format_tar(unpacker->archive);
  return visit_entries(unpacker, visit, data, error) && check_tar_end(unpacker, error);
}

// Only the directory at the end of a zip file says which members it has, and which are links.
// libarchive's streaming reader goes without, and passes over a member whose header is damaged.
static bool visit_zip(Stream *stream, ArchiveVisitor visit, void *data, GError **error) {
  g_autoptr(GBytes) contents = stream_read_all(stream, error);
  if (contents == NULL)
    return false;
  g_autoptr(Unpacker) unpacker = unpacker_new(stream, "archive");
  const uint8_t *file = g_bytes_get_data(contents, NULL);
  ZipEnd end = {0};
  const char *fault = zip_end_find(file, g_bytes_get_size(contents), &end);
  if (fault != NULL)
    return fail_as_damaged(unpacker, fault, error);
  archive_read_support_format_zip_seekable(unpacker->archive);
  unpacker->opened = true;
  if (archive_read_open_memory(unpacker->archive, file, end.size) != ARCHIVE_OK)
    return fail(unpacker, error);
  return visit_entries(unpacker, visit, data, error) &&
         ((uint16_t)archive_file_count(unpacker->archive) == end.members ||
          fail_as_damaged(unpacker, "some of its members are missing", error));
}

bool archive_visit(Stream *stream, ArchiveVisitor visit, void *data, GError **error) {
  const uint8_t *start = NULL;
  size_t size = 0;
  return stream_peek(stream, &start, &size, error) &&
         (is_zip(start, size) ? visit_zip : visit_tar)(stream, visit, data, error);
}
