/* The AES3 channel status block. */
#include "decoders/anc/aes3.h"

#include <limits.h>
#include <string.h>

enum {
    CRC_START = 0xFF,
    CRC_POLYNOMIAL = 0xB8, /* x^8 + x^4 + x^3 + x^2 + 1, lowest power in the top bit */
    PROFESSIONAL = 0x01,
    NOT_PCM = 0x02,
    RATE_SHIFT = 6,
    AUXILIARY_MASK = 0x07,
    AUXILIARY_IS_AUDIO = 4,
    BITS_WITHOUT_AUXILIARY = 20,
};

enum aes3_progress aes3_block_add(struct aes3_block *block, const struct aes3_subframe *subframe, unsigned *frames)
{
    enum aes3_progress progress = AES3_GATHERING;
    if (subframe->block_start) {
        if (block->started && block->frames != AES3_BLOCK_FRAMES)
            progress = AES3_MISCOUNTED;
        *frames = block->frames;
        *block = (struct aes3_block){.started = true};
    }
    if (!block->started)
        return progress;
    if (block->frames < AES3_BLOCK_FRAMES)
        block->bytes[block->frames / CHAR_BIT] |= (uint8_t)(subframe->status_bit << block->frames % CHAR_BIT);
    return ++block->frames == AES3_BLOCK_FRAMES ? AES3_COMPLETE : progress;
}

uint8_t aes3_status_crc(const uint8_t *bytes)
{
    unsigned crc = CRC_START;
    for (size_t i = 0; i < AES3_STATUS_BYTES - 1; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < CHAR_BIT; bit++)
            crc = crc >> 1 ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
    }
    return (uint8_t)crc;
}

struct aes3_status aes3_status_read(const uint8_t *bytes)
{
    static const unsigned rates[] = {0, 44100, 48000, 32000};
    struct aes3_status status = {.professional = bytes[0] & PROFESSIONAL, .pcm = !(bytes[0] & NOT_PCM)};
    if (status.professional) {
        status.rate = rates[bytes[0] >> RATE_SHIFT];
        status.max_bits = (bytes[2] & AUXILIARY_MASK) == AUXILIARY_IS_AUDIO ? AES3_SAMPLE_BITS : BITS_WITHOUT_AUXILIARY;
    }
    return status;
}
