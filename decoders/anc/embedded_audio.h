/* The data, extended and control packets of SMPTE ST 299 (HD) and ST 272 (SD). */
#pragma once

#include "decoders/anc/aes3.h"
#include "decoders/anc/packet.h"

enum {
    EMBEDDED_CHANNELS = 4,
    HD_AUDIO_USER_WORDS = 24,
    HD_AUDIO_PROTECTED_WORDS = ANC_USER_AT + HD_AUDIO_USER_WORDS, /* all but the checksum */
    SD_SUBFRAME_WORDS = 3,
    SD_MAX_SUBFRAMES = ANC_MAX_USER_WORDS / SD_SUBFRAME_WORDS,
    SD_SAMPLE_BITS = 20,
};

enum ecc_result {
    ECC_INTACT,
    ECC_CORRECTED,
    ECC_FAILED,
};

struct ecc_outcome {
    enum ecc_result result;
    unsigned bits; /* how many were corrected */
    unsigned word; /* the first of them, among the packet's words */
    unsigned bit;
};

struct hd_audio_packet {
    struct ecc_outcome ecc;
    uint8_t did; /* after correction, like the rest */
    uint8_t block;
    uint8_t count;
    unsigned phase; /* the sampling instant, in luma clocks from the start of a line */
    bool delayed;   /* mpf: that line is two before the packet's, not one */
    struct aes3_subframe subframes[EMBEDDED_CHANNELS];
};

/* Takes HD_AUDIO_PROTECTED_WORDS words, `stride` apart, from the flag on. */
void hd_audio_read(const uint16_t *words, size_t stride, struct hd_audio_packet *packet);

/* Takes SD_SUBFRAME_WORDS words. */
struct aes3_subframe sd_audio_read(const uint16_t *words);

/* A word of an extended packet: the four lowest bits of a sample of both channels of a pair. */
struct sd_extension {
    unsigned pair;
    uint8_t low_bits[2];
};

struct sd_extension sd_audio_read_extension(uint16_t word);

struct audio_control {
    unsigned frame_number; /* within the cadence, from 1; 0 if not given */
    unsigned rate;         /* in Hz; 0 for free-running audio or a reserved code */
    bool asynchronous;
    unsigned active; /* a bit for each channel */
    bool has_delay[2];
    int32_t delay[2]; /* of each pair behind the video, in samples */
};

/* These take the user words of a packet of the right length. */
struct audio_control hd_audio_read_control(const uint16_t *user);
struct audio_control sd_audio_read_control(const uint16_t *user);
