/* AES3 audio as SDI embeds it: subframes, and the channel status block that their C bits make up. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    AES3_BLOCK_FRAMES = 192,
    AES3_STATUS_BYTES = 24,
    AES3_SAMPLE_BITS = 24,
};

struct aes3_subframe {
    int32_t sample;  /* 24 bits */
    uint8_t channel; /* within its group, from 0 */
    bool block_start;
    bool status_bit;
    bool invalid; /* the V bit */
    bool parity_ok;
};

static inline int32_t aes3_signed_sample(uint32_t bits)
{
    return (int32_t)(bits << (32 - AES3_SAMPLE_BITS)) >> (32 - AES3_SAMPLE_BITS);
}

/* Gathers one channel's status bits. It starts as zeros, and is set to zeros again after a gap. */
struct aes3_block {
    bool started;
    unsigned frames; /* since the last block start */
    uint8_t bytes[AES3_STATUS_BYTES];
};

enum aes3_progress {
    AES3_GATHERING,
    AES3_COMPLETE,   /* `bytes` is a whole block */
    AES3_MISCOUNTED, /* a block starts, and the one before did not have 192 frames */
};

/* On AES3_MISCOUNTED, *frames is the length of the block before. */
enum aes3_progress aes3_block_add(struct aes3_block *block, const struct aes3_subframe *subframe, unsigned *frames);

/* What the last byte of a professional block should be. */
uint8_t aes3_status_crc(const uint8_t *bytes);

struct aes3_status {
    bool professional;
    bool pcm;
    unsigned rate;     /* in Hz; 0 if not given, as in every consumer block */
    unsigned max_bits; /* likewise */
};

struct aes3_status aes3_status_read(const uint8_t *bytes);
