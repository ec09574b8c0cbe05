/* Error detection and handling in standard definition, SMPTE RP 165. */
#include "decoders/anc/edh.h"

enum {
    POLYNOMIAL = 0x8408, /* x^16 + x^12 + x^5 + 1, lowest power in the top bit */
    FIRST_SYNC_VALUE = 0x3FC,
    CRC_WORDS = 3,
    CRC_PART_BITS = 6,
    CRC_VALID = 0x80,
    FLAGS_AT = 6,
    FLAG_WORDS = 3,
    FLAG_MASK = 0x1F,
    EAV_WORDS = 4,
    FIELD_LAYOUTS = 4,
};

static const struct field_layout {
    enum video_standard standard;
    int packet_line;
    struct line_range areas[EDH_AREAS];
} layouts[FIELD_LAYOUTS] = {
    {STANDARD_525I, 272, {{21, 262}, {12, 271}}},
    {STANDARD_525I, 9, {{284, 525}, {275, 8}}},
    {STANDARD_625I, 318, {{24, 310}, {8, 317}}},
    {STANDARD_625I, 5, {{336, 622}, {321, 4}}},
};

struct edh_packet edh_read(const uint8_t *bytes)
{
    struct edh_packet packet = {0};
    for (size_t area = 0; area < EDH_AREAS; area++) {
        const uint8_t *parts = bytes + area * CRC_WORDS;
        packet.valid[area] = parts[2] & CRC_VALID;
        packet.crc[area] =
            (uint16_t)(parts[0] >> 2 | parts[1] >> 2 << CRC_PART_BITS | parts[2] >> 2 << 2 * CRC_PART_BITS);
    }
    for (size_t i = 0; i < FLAG_WORDS; i++)
        packet.flags |= bytes[FLAGS_AT + i] >> 2 & FLAG_MASK;
    return packet;
}

bool edh_is_packet_line(enum video_standard standard, int line)
{
    for (size_t i = 0; i < FIELD_LAYOUTS; i++)
        if (layouts[i].standard == standard && layouts[i].packet_line == line)
            return true;
    return false;
}

void edh_meter_init(struct edh_meter *meter)
{
    *meter = (struct edh_meter){0};
    for (unsigned word = 0; word <= WORD_MASK; word++) {
        unsigned crc = word;
        for (int bit = 0; bit < WORD_BITS; bit++)
            crc = crc >> 1 ^ (crc & 1 ? POLYNOMIAL : 0);
        meter->table[word] = (uint16_t)crc;
    }
}

uint16_t edh_crc(const struct edh_meter *meter, uint16_t crc, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const unsigned word = words[i] >= FIRST_SYNC_VALUE ? WORD_MASK : words[i];
        crc = (uint16_t)(crc >> WORD_BITS ^ meter->table[(crc ^ word) & WORD_MASK]);
    }
    return crc;
}

static void add_to_area(struct edh_meter *meter, enum edh_area area, const struct video_line *line)
{
    struct edh_sum *sum = &meter->sums[area];
    const struct field_layout *ending = NULL;
    size_t first = area == EDH_ACTIVE_PICTURE ? line->active : 0;
    if (line->number != sum->next_line)
        sum->next_line = 0;
    for (const struct field_layout *layout = layouts; layout < layouts + FIELD_LAYOUTS; layout++) {
        if (layout->standard != line->stream->standard)
            continue;
        if (line->number == layout->areas[area].last)
            ending = layout;
        if (line->number == layout->areas[area].first) {
            *sum = (struct edh_sum){.next_line = line->number};
            first = first ? first : EAV_WORDS;
        }
    }
    if (!sum->next_line)
        return;
    sum->crc = edh_crc(meter, sum->crc, line->words + first, line->count - first);
    sum->next_line = ending ? 0 : line->number % line->stream->raster->lines + 1;
    sum->packet_line = ending ? ending->packet_line : 0;
}

void edh_meter_add(struct edh_meter *meter, const struct video_line *line)
{
    const bool usable = line->whole && !line->damaged && line->number != NO_LINE_NUMBER && line->stream->raster;
    for (enum edh_area area = 0; area < EDH_AREAS; area++) {
        if (!usable || !line->follows)
            meter->sums[area] = (struct edh_sum){0};
        if (usable)
            add_to_area(meter, area, line);
    }
}

bool edh_meter_take(struct edh_meter *meter, enum edh_area area, int line, uint16_t *crc)
{
    struct edh_sum *sum = &meter->sums[area];
    const bool due = sum->packet_line != 0 && sum->packet_line == line;
    sum->packet_line = 0;
    *crc = sum->crc;
    return due;
}
