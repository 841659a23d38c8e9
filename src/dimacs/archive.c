#include "dimacs/archive.h"

#include "base/error.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#include <string.h>

enum { TAR_HEADER_SIZE = 512, TAR_CHECKSUM_START = 148, TAR_CHECKSUM_SIZE = 8 };

typedef struct {
  const char *magic;
  size_t size;
  int (*enable)(struct archive *archive);
} Compression;

// Enabling all of libarchive's filters would let a file make it start other programs.
static const Compression compressions[] = {
    {"BZh", 3, archive_read_support_filter_bzip2},
    {"\3757zXZ", 6, archive_read_support_filter_xz},
    {"\x5d\0\0", 3, archive_read_support_filter_lzma},
    {"\x28\xb5\x2f\xfd", 4, archive_read_support_filter_zstd},
    {"\x1f\x9d", 2, archive_read_support_filter_compress},
};

typedef struct {
  struct archive *archive;
  Stream *below;
  const char *content; // For messages.
  GError *below_error;
  bool opened;
} Unpacker;

bool archive_is_compression(const uint8_t *start, size_t size) {
  for (const Compression *kind = compressions; kind < compressions + G_N_ELEMENTS(compressions);
       kind++)
    if (size >= kind->size && memcmp(start, kind->magic, kind->size) == 0)
      return true;
  return false;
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
  return stream_peek(unread, &start, &size, NULL) &&
         ((size >= 4 && memcmp(start, "PK\3\4", 4) == 0) || is_tar(start, size));
}

static la_ssize_t read_below(G_GNUC_UNUSED struct archive *archive, void *state,
                             const void **buffer) {
  Unpacker *unpacker = state;
  const uint8_t *block = NULL;
  size_t size = 0;
  if (unpacker->below_error != NULL ||
      !stream_read(unpacker->below, &block, &size, &unpacker->below_error))
    return ARCHIVE_FATAL;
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
  return error_set(error, ERROR_INPUT, "%s: the %s is cut short or damaged", name,
                   unpacker->content);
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

static gssize fetch_decompressed(void *state, uint8_t *buffer, size_t size, GError **error) {
  Unpacker *unpacker = state;
  struct archive_entry *entry = NULL;
  const int status = unpacker->opened ? ARCHIVE_OK : next_entry(unpacker, &entry, NULL);
  if (status == ARCHIVE_EOF)
    return 0;
  // With no filter but the plain one, libarchive did not recognise what the magic word promised.
  if (status == ARCHIVE_OK && archive_filter_count(unpacker->archive) > 1)
    return fetch_entry(unpacker, buffer, size, error);
  fail(unpacker, error);
  return -1;
}

Stream *archive_decompress(Stream *below) {
  Unpacker *unpacker = unpacker_new(below, "compressed data");
  for (size_t i = 0; i < G_N_ELEMENTS(compressions); i++)
    compressions[i].enable(unpacker->archive);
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
  if (archive_entry_filetype(entry) == AE_IFLNK || archive_entry_hardlink(entry) != NULL)
    return visit(path, NULL, data, error);
  g_autofree char *name = g_build_filename(stream_name(unpacker->below), path, NULL);
  Stream *raw = stream_new_layer(unpacker->below, name, fetch_entry, unpacker, NULL);
  g_autoptr(Stream) member = raw;
  if (archive_entry_filetype(entry) == AE_IFREG && !visit(path, &member, data, error))
    return false;
  // What libarchive skipped by itself would not count toward the limit on expansion.
  return archive_entry_filetype(entry) == AE_IFDIR || drain(raw, error);
}

bool archive_visit(Stream *stream, ArchiveVisitor visit, void *data, GError **error) {
  g_autoptr(Unpacker) unpacker = unpacker_new(stream, "archive");
  archive_read_support_format_tar(unpacker->archive);
  archive_read_support_format_zip_streamable(unpacker->archive);
  for (;;) {
    struct archive_entry *entry = NULL;
    const char *path = NULL;
    const int status = next_entry(unpacker, &entry, &path);
    // The checksum of a compressed archive comes after its last member.
    if (status == ARCHIVE_EOF && unpacker->below_error == NULL)
      return drain(stream, error);
    if (status != ARCHIVE_OK)
      return fail(unpacker, error);
    if (!visit_entry(unpacker, entry, path ? path : "unnamed", visit, data, error))
      return false;
  }
}
