/* Turns runs of bytes, cut anywhere, into dense blocks, whatever the width and byte order of a sample in them. */
#pragma once

#include "formats/block.h"
#include "formats/input_format.h"

enum {
    MAX_SAMPLE_BYTES = 128,
    MAX_CHANNELS = MAX_SAMPLE_BYTES * 8,
    REPACK_BLOCK_BYTES = 256 * 1024, /* a block stays in cache while every bus looks at it */
};

struct repack {
    unsigned width; /* bytes a sample, as they come */
    bool big_endian;
    uint64_t position; /* the next sample's number */

    unsigned bits[MAX_WIRES]; /* for a sample wider than a block's: the bit that each wire takes */
    const uint8_t *bytes;
    size_t length;
    uint8_t partial[MAX_SAMPLE_BYTES]; /* a sample that was cut */
    size_t partial_length;
    void *entries;
};

/*
 * Names the wires, for little-endian samples of `width` bytes. `names` has an element for each of their bits, NULL
 * where there is no channel. Of more than MAX_WIRES, the wanted ones and then the first are taken, with a notice.
 */
void repack_name_wires(struct repack *repack, struct input *input, char *const *names);

/* The bytes must stay as they are until repack_next() has returned false. */
void repack_feed(struct repack *repack, const uint8_t *bytes, size_t length);

/* False if it needs more bytes. */
bool repack_next(struct repack *repack, struct block *block);

/* Drops what is waiting. The next bytes start at this sample. */
void repack_restart(struct repack *repack, uint64_t sample);

/* At the end of the bytes: makes the last block, and tells the user of a sample that was cut. */
void repack_end(struct repack *repack, struct input *input, struct block *block);

void repack_clear(struct repack *repack);
