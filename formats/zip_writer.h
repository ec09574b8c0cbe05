/* Writes a ZIP archive entry by entry, without seeking. libzip holds every entry back until the archive is closed. */
#pragma once

#include "formats/error.h"

struct zip_writer;

/* `path` is as for output_open(), and `compression` is a level of libdeflate. */
struct zip_writer *zip_writer_open(const char *path, int compression, GError **error);

/* An entry is under 4 GB; the archive may be of any size. */
bool zip_writer_add(struct zip_writer *writer, const char *name, const void *data, size_t size, GError **error);

/* Frees the writer either way. */
bool zip_writer_commit(struct zip_writer *writer, GError **error);

/* Takes NULL. */
void zip_writer_discard(struct zip_writer *writer);
