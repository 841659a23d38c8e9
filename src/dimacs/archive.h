// Stream layers made with libarchive: compression other than gzip, and tar and zip archives.
#pragma once

#include "dimacs/stream.h"

// Whether it is a tar or zip archive.
bool archive_is_collection(Stream *unread);

// NULL unless `start`, the first block of `below`, is compressed. `below` must outlive the result.
Stream *archive_decompress(Stream *below, const uint8_t *start, size_t size);

// `path` is the member's within the archive. `member` is NULL for a link or a device; the visitor
// may unpack it, but does not free it.
typedef bool (*ArchiveVisitor)(const char *path, Stream **member, void *data, GError **error);

// Visits the files of an archive in the order in which they are stored. Fails if any is missing.
bool archive_visit(Stream *stream, ArchiveVisitor visit, void *data, GError **error);
