/* SMPTE ST 2022-6: its payload header, and the packing of its words. */
#include "decoders/network/st2022_6.h"

#include "formats/big_endian.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum {
    HEADER_BYTES = 8,
    UNIT_BYTES = 4, /* of the video time stamp and of the extension */
    HAS_FORMAT = 0x08,
    SCRAMBLING_MASK = 0x30,
    CLOCK_MASK = 0x01E0,
    RESERVED_MASK = 0x1F,
    CODES_AT = 4,
    MAP_SHIFT = 20,
    FRAME_SHIFT = 12,
    FRATE_SHIFT = 4,
    SAMPLE_MASK = 0x0F,
    SAMPLE_422_10_BIT = 1,
};

#define RATE_TOLERANCE 0.002 /* takes in the 1.001 rates */

static const struct frame_code {
    uint8_t code;
    bool segmented;
    enum video_standard standard;
} frame_codes[] = {
    {0x10, false, STANDARD_525I},  {0x11, false, STANDARD_625I}, {0x20, false, STANDARD_1080I},
    {0x21, false, STANDARD_1080P}, {0x22, true, STANDARD_1080I}, {0x23, false, STANDARD_1080P},
    {0x24, true, STANDARD_1080I},  {0x30, false, STANDARD_720P},
};

static const double frame_rates[] = {
    [0x10] = 60, [0x11] = 60 / 1.001, [0x12] = 50, [0x14] = 48, [0x15] = 48 / 1.001,
    [0x16] = 30, [0x17] = 30 / 1.001, [0x18] = 25, [0x1A] = 24, [0x1B] = 24 / 1.001,
};

/* Words a second on SD, HD and 3G links. */
static const double link_rates[] = {27e6, 148.5e6, 297e6};

static const char *why_unsupported(const uint8_t *bytes, uint32_t codes)
{
    if (bytes[2] & SCRAMBLING_MASK)
        return "is scrambled";
    if (codes >> MAP_SHIFT)
        return "is mapped as 3G level B";
    return (codes & SAMPLE_MASK) > SAMPLE_422_10_BIT ? "is not sampled 4:2:2 in 10 bits" : NULL;
}

bool st2022_read_header(const struct rtp_packet *packet, struct st2022_header *header)
{
    const uint8_t *bytes = packet->payload;
    if (packet->clipped || packet->length < HEADER_BYTES)
        return false;
    const size_t units = (size_t)(bytes[0] >> 4) + (big_endian_16(bytes + 2) & CLOCK_MASK ? 1 : 0);
    if (packet->length != HEADER_BYTES + units * UNIT_BYTES + ST2022_MEDIA_BYTES)
        return false;
    header->frame_count = bytes[1];
    header->codes = bytes[0] & HAS_FORMAT ? big_endian_32(bytes + CODES_AT) >> 8 : 0;
    header->unsupported = why_unsupported(bytes, header->codes);
    header->media = bytes + packet->length - ST2022_MEDIA_BYTES;
    return true;
}

bool st2022_is_likely(const struct rtp_packet *packet)
{
    struct st2022_header header;
    if (!st2022_read_header(packet, &header) || (packet->payload[3] & RESERVED_MASK))
        return false;
    if ((uint8_t)(header.codes >> FRAME_SHIFT) != 0)
        return st2022_format_of(header.codes).standard != STANDARD_UNKNOWN;

    /* The header names no raster, so a sync code has to vouch for it. */
    struct st2022_unpacker unpacker;
    st2022_unpacker_init(&unpacker, 0);
    return packet->payload[HEADER_BYTES - 1] == 0 && st2022_unpack(&unpacker, header.media, ST2022_MEDIA_BYTES) > 0;
}

static size_t frame_words_of(enum video_standard standard, double frame_rate)
{
    const struct raster *raster = raster_of(standard);
    const enum video_standard lengths = standard == STANDARD_1080P ? STANDARD_1080I : standard;
    for (const struct line_format *format = line_formats; format->words; format++) {
        const size_t words = format->words * (size_t)raster->lines;
        for (size_t link = 0; link < G_N_ELEMENTS(link_rates) && format->standard == lengths; link++)
            if (fabs((double)words * frame_rate / link_rates[link] - 1) < RATE_TOLERANCE &&
                (link_rates[link] == format->word_rate || standard == STANDARD_1080P))
                return words;
    }
    return 0;
}

static size_t bytes_of(size_t words)
{
    return words / PACKED_GROUP_WORDS * PACKED_GROUP_BYTES;
}

struct st2022_format st2022_format_of(uint32_t codes)
{
    const uint8_t rate = (uint8_t)(codes >> FRATE_SHIFT);
    struct st2022_format format = {.frame_rate = rate < G_N_ELEMENTS(frame_rates) ? frame_rates[rate] : 0};
    for (size_t i = 0; i < G_N_ELEMENTS(frame_codes); i++) {
        if (frame_codes[i].code != (uint8_t)(codes >> FRAME_SHIFT))
            continue;
        format.standard = frame_codes[i].standard;
        format.segmented = frame_codes[i].segmented;
        format.frame_words = frame_words_of(format.standard, format.frame_rate);
        format.frame_packets = (unsigned)((bytes_of(format.frame_words) + ST2022_MEDIA_BYTES - 1) / ST2022_MEDIA_BYTES);
    }
    return format;
}

void st2022_unpacker_init(struct st2022_unpacker *unpacker, unsigned cpu)
{
    unpack_kernels_init(&unpacker->kernels, cpu);
    st2022_unpacker_restart(unpacker, false);
}

void st2022_unpacker_restart(struct st2022_unpacker *unpacker, bool at_frame_start)
{
    unpacker->aligned = at_frame_start;
    unpacker->carried = 0;
}

static size_t unpack_aligned(struct st2022_unpacker *unpacker, const uint8_t *media, size_t bytes)
{
    size_t count = 0;
    if (unpacker->carried > 0) {
        const size_t taken = MIN(PACKED_GROUP_BYTES - unpacker->carried, bytes);
        memcpy(unpacker->carry + unpacker->carried, media, taken);
        unpacker->carried += taken;
        if (unpacker->carried < PACKED_GROUP_BYTES)
            return 0;
        unpack_plain(unpacker->carry, 1, unpacker->words);
        count = PACKED_GROUP_WORDS;
        media += taken;
        bytes -= taken;
    }
    const size_t groups = bytes / PACKED_GROUP_BYTES;
    unpacker->kernels.unpack(media, groups, unpacker->words + count);
    unpacker->carried = bytes % PACKED_GROUP_BYTES;
    memcpy(unpacker->carry, media + bytes - unpacker->carried, unpacker->carried);
    return count + groups * PACKED_GROUP_WORDS;
}

/* Ten ones and then twenty zeros stand nowhere else, so they cannot show at a wrong alignment. */
static bool has_sync_code(const uint16_t *words, size_t count)
{
    for (size_t i = 0; i + 2 < count; i++)
        if (words[i] == PACKED_WORD_MASK && words[i + 1] == 0 && words[i + 2] == 0)
            return true;
    return false;
}

size_t st2022_unpack(struct st2022_unpacker *unpacker, const uint8_t *media, size_t bytes)
{
    if (unpacker->aligned)
        return unpack_aligned(unpacker, media, bytes);
    for (size_t skip = 0; skip < PACKED_GROUP_BYTES && skip < bytes; skip++) {
        unpacker->carried = 0;
        const size_t count = unpack_aligned(unpacker, media + skip, bytes - skip);
        unpacker->aligned = has_sync_code(unpacker->words, count);
        if (unpacker->aligned)
            return count;
    }
    return 0;
}

size_t st2022_last_bytes(const struct st2022_unpacker *unpacker, const uint8_t *media, size_t frame_words)
{
    if (frame_words > 0)
        return (bytes_of(frame_words) - 1) % ST2022_MEDIA_BYTES + 1;
    size_t bytes = ST2022_MEDIA_BYTES;
    while (bytes > 0 && media[bytes - 1] == 0)
        bytes--;
    while (unpacker->aligned && bytes < ST2022_MEDIA_BYTES && (unpacker->carried + bytes) % PACKED_GROUP_BYTES != 0)
        bytes++;
    return bytes;
}
