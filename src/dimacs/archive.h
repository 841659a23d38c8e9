// Stream layers made with libarchive: compression other than gzip, and tar and zip archives.
#pragma once

#include "dimacs/stream.h"

// Recognise a format by the first block of its data.
bool archive_is_compression(const uint8_t *start, size_t size);
bool archive_is_collection(Stream *unread);

// `below` must outlive the result.
Stream *archive_decompress(Stream *below);

// `path` is the member's within the archive. `member` is NULL for a link; the visitor may unpack
// it, but does not free it.
typedef bool (*ArchiveVisitor)(const char *path, Stream **member, void *data, GError **error);

// Visits the files of an archive in the order in which they are stored.
bool archive_visit(Stream *stream, ArchiveVisitor visit, void *data, GError **error);
