/* SMPTE ST 2022-6: the whole SDI raster, packed into RTP payloads. */
#pragma once

#include "decoders/kernels/unpack.h"
#include "decoders/network/rtp.h"
#include "decoders/video/raster.h"

enum {
    ST2022_MEDIA_BYTES = 1376,
    ST2022_MAX_WORDS = (ST2022_MEDIA_BYTES / PACKED_GROUP_BYTES + 2) * PACKED_GROUP_WORDS,
};

struct st2022_header {
    uint8_t frame_count;
    uint32_t codes;          /* MAP, FRAME, FRATE and SAMPLE as they stand; 0 if the sender gives none */
    const char *unsupported; /* what keeps the words from being decoded, or NULL */
    const uint8_t *media;
};

/* What the codes of a header mean. Zeros where they do not tell. */
struct st2022_format {
    enum video_standard standard;
    bool segmented;
    double frame_rate;
    size_t frame_words;
    unsigned frame_packets;
};

/* False unless the payload has the size that its header calls for. */
bool st2022_read_header(const struct rtp_packet *packet, struct st2022_header *header);

/* Stricter, for telling a flow by one packet. */
bool st2022_is_likely(const struct rtp_packet *packet);

struct st2022_format st2022_format_of(uint32_t codes);

/* Joins payloads into words. Packing starts afresh with each frame, and a payload ends in the middle of a word. */
struct st2022_unpacker {
    struct unpack_kernels kernels;
    bool aligned; /* it is known where the words start */
    uint8_t carry[PACKED_GROUP_BYTES];
    size_t carried;
    uint16_t words[ST2022_MAX_WORDS];
};

void st2022_unpacker_init(struct st2022_unpacker *unpacker, unsigned cpu);

/* Says that the next payload opens a frame, or else that it stands anywhere in one. */
void st2022_unpacker_restart(struct st2022_unpacker *unpacker, bool at_frame_start);

/*
 * Unpacks the first `bytes` of a payload into `words`, and returns how many there are. From anywhere in a frame, there
 * are none until a sync code shows where they start.
 */
size_t st2022_unpack(struct st2022_unpacker *unpacker, const uint8_t *media, size_t bytes);

/* The bytes of a frame's last payload that are not fill. For a `frame_words` of 0 it goes by the fill's zeros. */
size_t st2022_last_bytes(const struct st2022_unpacker *unpacker, const uint8_t *media, size_t frame_words);
