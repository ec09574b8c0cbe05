/* Carries samples, in bounded memory, from a thread that makes them to one that reads them. */
#pragma once

#include "formats/error.h"

#include <stdint.h>

/* Some whole samples in a row. */
struct sample_run {
    uint64_t first; /* beyond the end of the last run if samples were dropped */
    unsigned width; /* bytes a sample */
    const uint8_t *bytes;
    size_t length;
};

enum ring_result {
    RING_RUN,
    RING_NOTHING_YET,
    RING_END,
    RING_FAILED,
};

struct sample_ring;

/* A full ring makes the maker wait or, if it is `lossy` because a device cannot wait, drops samples. */
struct sample_ring *sample_ring_new(size_t bytes, bool lossy);
void sample_ring_free(struct sample_ring *ring);

/* For the maker. False once the reader has left. */
bool sample_ring_put(struct sample_ring *ring, const uint8_t *bytes, size_t length, unsigned width);

/* For the maker, last. Takes over `error`, which may be NULL. */
void sample_ring_end(struct sample_ring *ring, GError *error);

/* Waits a moment at most. The run is good until the next call. At RING_END, run->first counts all that were put. */
enum ring_result sample_ring_take(struct sample_ring *ring, struct sample_run *run, GError **error);

/* The reader wants no more. */
void sample_ring_leave(struct sample_ring *ring);
bool sample_ring_was_left(struct sample_ring *ring);
