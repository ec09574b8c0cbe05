/* An unnamed temporary file to append to and read from anywhere, for what would not fit in memory. */
#pragma once

#include "formats/error.h"

#include <stdint.h>

struct spool;

struct spool *spool_new(GError **error);
void spool_free(struct spool *spool);

/* After a failed write it takes nothing more; spool_check() tells. */
void spool_append(struct spool *spool, const void *data, size_t size);
bool spool_check(const struct spool *spool, GError **error);

uint64_t spool_size(const struct spool *spool);
bool spool_read(struct spool *spool, uint64_t offset, void *data, size_t size);

/* Gives the disk space before an offset back. */
void spool_forget(struct spool *spool, uint64_t offset);
