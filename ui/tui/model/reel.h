/* A recording of the blocks of an input that cannot seek: a pipe, a live device, a text file. */
#pragma once

#include "formats/block.h"
#include "formats/error.h"

/* Past this, the older half is dropped. */
#define REEL_MAX_BYTES (UINT64_C(4) << 30)

struct reel;

struct reel *reel_new(GError **error);
void reel_free(struct reel *reel);

bool reel_record(struct reel *reel, const struct block *block, GError **error);

/* The position of a block that starts at or somewhat before a sample. */
uint64_t reel_find(const struct reel *reel, uint64_t sample);

/* The position after the last block. */
uint64_t reel_end(const struct reel *reel);

/* Reads the block at a position into `buffer`, and moves the position on. Gives BLOCK_END after the last. */
bool reel_play(struct reel *reel, uint64_t *position, GByteArray *buffer, struct block *block, GError **error);

/* Where a block starts. */
uint64_t block_sample(const struct block *block);
