/* The content of a row of zip members as one run of bytes, unpacked ahead of the reader on worker threads. */
#pragma once

#include "formats/unzip.h"

struct chunk {
    uint64_t record; /* see unzip_member */
    uint64_t end;    /* of its content within the run */
};

struct chunk_queue;

/* The archive and the chunks must outlive the queue. `threads` is 1 or more; with 1 the reader does the work. */
struct chunk_queue *chunk_queue_new(const struct unzip *zip, const struct chunk *chunks, size_t count,
                                    unsigned threads);
void chunk_queue_free(struct chunk_queue *queue);

/* The next bytes, good until the next call. *length is 0 at the end. */
bool chunk_queue_next(struct chunk_queue *queue, const uint8_t **bytes, size_t *length, GError **error);

/* Makes the next bytes start at an offset within the run. */
void chunk_queue_seek(struct chunk_queue *queue, uint64_t offset);
