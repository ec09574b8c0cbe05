/* The data, extended and control packets of SMPTE ST 299 (HD) and ST 272 (SD). */
#include "decoders/anc/embedded_audio.h"

#include <limits.h>

enum {
    NIBBLE = 0x0F,
    HD_PHASE_TOP_BIT = 0x20,
    HD_PHASE_TOP_SHIFT = 7,
    HD_DELAYED = 0x10,
    HD_FIRST_SUBFRAME_AT = 2,
    HD_SUBFRAME_WORDS = 4,
    HD_BLOCK_START = 1 << 3,
    HD_SAMPLE_SHIFT = 4,
    HD_INVALID_SHIFT = 28,
    HD_STATUS_SHIFT = 30,
};

enum {
    SD_WORD_BITS = 9,
    SD_CHANNEL_MASK = 0x3,
    SD_SAMPLE_SHIFT = 3,
    SD_SAMPLE_MASK = (1 << SD_SAMPLE_BITS) - 1,
    SD_INVALID_SHIFT = 23,
    SD_STATUS_SHIFT = 25,
};

enum {
    RATE_CODE_MASK = 0x7,
    HD_CONTROL_RATE_AT = 1,
    SD_CONTROL_RATE_AT = 2,
    DELAY_WORDS = 3,
    DELAY_BITS = 26,
};

/*
 * The BCH code runs on each of the eight bit positions apart, so a byte holds one cell of all eight shift registers,
 * and six bytes of a number hold them whole. The taps are those of x^6 + x^5 + x^3 + x^2 + x + 1.
 */
#define ECC_TAPS UINT64_C(0x010101010001)
#define ECC_LANE UINT64_C(0x010101010101)

static uint64_t ecc_step(uint64_t cells, uint8_t byte)
{
    return cells >> CHAR_BIT ^ (uint8_t)(cells ^ byte) * ECC_TAPS;
}

/* The word in which one wrong bit leaves this remainder, or -1. */
static int ecc_locate(uint64_t remainder)
{
    uint64_t cells = ecc_step(0, 1);
    for (int word = HD_AUDIO_PROTECTED_WORDS - 1; word >= 0; word--, cells = ecc_step(cells, 0))
        if (cells == remainder)
            return word;
    return -1;
}

/* The code is linear, so each word adds its own share. Unrolled, the shares are constants, and no step waits for
 * another. */
static uint64_t ecc_remainder(const uint8_t *bytes)
{
    uint64_t cells = 0;
    uint64_t share = ecc_step(0, 1);
#pragma GCC unroll 32
    for (int word = HD_AUDIO_PROTECTED_WORDS - 1; word >= 0; word--, share = ecc_step(share, 0))
        cells ^= bytes[word] * share;
    return cells;
}

static struct ecc_outcome ecc_correct(uint8_t *bytes)
{
    const uint64_t cells = ecc_remainder(bytes);
    struct ecc_outcome outcome = {.result = cells ? ECC_CORRECTED : ECC_INTACT};
    for (unsigned bit = 0; cells && bit < CHAR_BIT; bit++) {
        const uint64_t remainder = cells >> bit & ECC_LANE;
        if (!remainder)
            continue;
        const int word = ecc_locate(remainder);
        if (word < 0) {
            outcome.result = ECC_FAILED;
            continue;
        }
        bytes[word] ^= (uint8_t)(1 << bit);
        if (outcome.bits++ == 0) {
            outcome.word = (unsigned)word;
            outcome.bit = bit;
        }
    }
    return outcome;
}

void hd_audio_read(const uint16_t *words, size_t stride, struct hd_audio_packet *packet)
{
    uint8_t bytes[HD_AUDIO_PROTECTED_WORDS];
    for (size_t i = 0; i < HD_AUDIO_PROTECTED_WORDS; i++)
        bytes[i] = (uint8_t)words[i * stride];
    packet->ecc = ecc_correct(bytes);
    packet->did = bytes[ANC_DID_AT];
    packet->block = bytes[ANC_SDID_AT];
    packet->count = bytes[ANC_COUNT_AT];

    const uint8_t *user = bytes + ANC_USER_AT;
    packet->phase = (unsigned)(user[0] | (user[1] & NIBBLE) << 8 | (user[1] & HD_PHASE_TOP_BIT) << HD_PHASE_TOP_SHIFT);
    packet->delayed = user[1] & HD_DELAYED;
    for (size_t channel = 0; channel < EMBEDDED_CHANNELS; channel++) {
        const uint8_t *own = user + HD_FIRST_SUBFRAME_AT + channel * HD_SUBFRAME_WORDS;
        const uint8_t *first_of_pair = own - channel % 2 * HD_SUBFRAME_WORDS;
        const uint32_t bits = (uint32_t)(own[0] | own[1] << 8) | (uint32_t)(own[2] | own[3] << 8) << 16;
        packet->subframes[channel] = (struct aes3_subframe){
            .sample = aes3_signed_sample(bits >> HD_SAMPLE_SHIFT),
            .channel = (uint8_t)channel,
            .block_start = *first_of_pair & HD_BLOCK_START,
            .status_bit = bits >> HD_STATUS_SHIFT & 1,
            .invalid = bits >> HD_INVALID_SHIFT & 1,
            .parity_ok = !__builtin_parity(bits >> HD_SAMPLE_SHIFT),
        };
    }
}

/* The 27 bits of three 9-bit words, the first lowest. */
static uint32_t join_words(const uint16_t *words)
{
    return (uint32_t)((words[0] & ANC_NINE_BITS) | (words[1] & ANC_NINE_BITS) << SD_WORD_BITS |
                      (words[2] & ANC_NINE_BITS) << 2 * SD_WORD_BITS);
}

struct aes3_subframe sd_audio_read(const uint16_t *words)
{
    const uint32_t bits = join_words(words);
    return (struct aes3_subframe){
        .sample = aes3_signed_sample((bits >> SD_SAMPLE_SHIFT & SD_SAMPLE_MASK) << (AES3_SAMPLE_BITS - SD_SAMPLE_BITS)),
        .channel = bits >> 1 & SD_CHANNEL_MASK,
        .block_start = bits & 1,
        .status_bit = bits >> SD_STATUS_SHIFT & 1,
        .invalid = bits >> SD_INVALID_SHIFT & 1,
        .parity_ok = !__builtin_parity(bits),
    };
}

struct sd_extension sd_audio_read_extension(uint16_t word)
{
    return (struct sd_extension){word >> 8 & 1, {word & NIBBLE, word >> 4 & NIBBLE}};
}

/* Both standards go on alike from the rate word: active channels, then the delays. */
static struct audio_control read_control(const uint16_t *user, size_t rate_at)
{
    static const unsigned rates[RATE_CODE_MASK + 1] = {48000, 44100, 32000, 0, 96000};
    struct audio_control control = {
        .frame_number = user[0] & ANC_NINE_BITS,
        .rate = rates[user[rate_at] >> 1 & RATE_CODE_MASK],
        .asynchronous = user[rate_at] & 1,
        .active = user[rate_at + 1] & NIBBLE,
    };
    for (size_t pair = 0; pair < 2; pair++) {
        const uint32_t bits = join_words(user + rate_at + 2 + pair * DELAY_WORDS);
        control.has_delay[pair] = bits & 1;
        control.delay[pair] = (int32_t)(bits >> 1 << (32 - DELAY_BITS)) >> (32 - DELAY_BITS);
    }
    return control;
}

struct audio_control hd_audio_read_control(const uint16_t *user)
{
    return read_control(user, HD_CONTROL_RATE_AT);
}

struct audio_control sd_audio_read_control(const uint16_t *user)
{
    return read_control(user, SD_CONTROL_RATE_AT);
}
