/* The packets that carry captions and subtitles: the CDP and CEA-608 packets of SMPTE ST 334, and OP-47. */
#include "decoders/anc/subtitles.h"

#include "formats/big_endian.h"

enum {
    LENGTH_AT = 2,
    FOOTER_ID = 0x74,
    FOOTER_BYTES = 4,
    FIRST_FIELD = 0x80,
    LINE_MASK = 0x1F,
};

enum {
    CDP_IDENTIFIER = 0x9669,
    CDP_COUNTER_AT = 5,
    CDP_HEADER_BYTES = 7,
    CDP_TIMECODE_ID = 0x71,
    CDP_TIMECODE_BYTES = 5,
    CDP_CAPTIONS_ID = 0x72,
    CDP_TRIPLET_COUNT_MASK = 0x1F,
    CDP_SERVICES_ID = 0x73,
    CDP_SERVICE_COUNT_MASK = 0x0F,
    CDP_SERVICE_BYTES = 7,
    CDP_FIRST_FUTURE_ID = 0x75, /* these give their own length */
    CDP_LAST_FUTURE_ID = 0xEF,
    TRIPLET_VALID = 0x04,
    TRIPLET_IS_708 = 0x02,
};

enum {
    OP47_IDENTIFIER = 0x5115,
    OP47_FORMAT_AT = 3,
    OP47_TELETEXT_FORMAT = 0x02,
    OP47_DESCRIPTORS_AT = 4,
    OP47_HEADER_BYTES = OP47_DESCRIPTORS_AT + OP47_MAX_LINES,
    OP47_LINE_BYTES = 45,
    OP47_RUN_IN_BYTES = 3,
};

static struct envelope read_envelope(const uint8_t *bytes, size_t count, uint16_t identifier, size_t header_bytes)
{
    struct envelope envelope = {0};
    if (count < header_bytes + FOOTER_BYTES)
        envelope.flaw = "is too short for its header and footer";
    else if (big_endian_16(bytes) != identifier)
        envelope.flaw = "does not start with its identifier";
    else if (bytes[LENGTH_AT] != count)
        envelope.flaw = "gives another length than its data count";
    else if (bytes[count - FOOTER_BYTES] != FOOTER_ID)
        envelope.flaw = "has no footer";
    else
        envelope.counter = big_endian_16(bytes + count - FOOTER_BYTES + 1);
    for (size_t i = 0; i < count; i++)
        envelope.sum += bytes[i];
    return envelope;
}

/* 0 for an unknown section. */
static size_t section_bytes(const uint8_t *section)
{
    switch (section[0]) {
    case CDP_TIMECODE_ID:
        return CDP_TIMECODE_BYTES;
    case CDP_CAPTIONS_ID:
        return 2 + (size_t)(section[1] & CDP_TRIPLET_COUNT_MASK) * CDP_TRIPLET_BYTES;
    case CDP_SERVICES_ID:
        return 2 + (size_t)(section[1] & CDP_SERVICE_COUNT_MASK) * CDP_SERVICE_BYTES;
    default:
        return section[0] >= CDP_FIRST_FUTURE_ID && section[0] <= CDP_LAST_FUTURE_ID ? 2 + (size_t)section[1] : 0;
    }
}

struct cdp cdp_read(const uint8_t *bytes, size_t count)
{
    struct cdp cdp = {.envelope = read_envelope(bytes, count, CDP_IDENTIFIER, CDP_HEADER_BYTES)};
    if (cdp.envelope.flaw)
        return cdp;
    const size_t footer = count - FOOTER_BYTES;
    for (size_t at = CDP_HEADER_BYTES, length = 0; at < footer; at += length) {
        length = section_bytes(bytes + at);
        if (length == 0 || at + length > footer) {
            cdp.envelope.flaw = length ? "has a section that runs into the footer" : "has an unknown section";
            return cdp;
        }
        if (bytes[at] == CDP_CAPTIONS_ID) {
            cdp.triplets = bytes + at + 2;
            cdp.triplet_count = (length - 2) / CDP_TRIPLET_BYTES;
        }
    }
    if (big_endian_16(bytes + CDP_COUNTER_AT) != cdp.envelope.counter)
        cdp.envelope.flaw = "has different counters in its header and footer";
    return cdp;
}

bool cdp_triplet_is_608(const uint8_t *triplet, bool *second_field)
{
    *second_field = triplet[0] & 1;
    return (triplet[0] & TRIPLET_VALID) && !(triplet[0] & TRIPLET_IS_708);
}

bool cea608_is_second_field(const uint8_t *bytes)
{
    return !(bytes[0] & FIRST_FIELD);
}

struct op47 op47_read(const uint8_t *bytes, size_t count)
{
    struct op47 op47 = {.envelope = read_envelope(bytes, count, OP47_IDENTIFIER, OP47_HEADER_BYTES)};
    if (!op47.envelope.flaw && bytes[OP47_FORMAT_AT] != OP47_TELETEXT_FORMAT)
        op47.envelope.flaw = "has an unknown format code";
    if (op47.envelope.flaw)
        return op47;

    size_t at = OP47_HEADER_BYTES;
    for (size_t i = 0; i < OP47_MAX_LINES; i++) {
        const uint8_t descriptor = bytes[OP47_DESCRIPTORS_AT + i];
        if (descriptor == 0)
            continue;
        if (at + OP47_LINE_BYTES + FOOTER_BYTES <= count) {
            op47.lines[op47.line_count].second_field = !(descriptor & FIRST_FIELD);
            op47.lines[op47.line_count].line = descriptor & LINE_MASK;
            op47.lines[op47.line_count++].bytes = bytes + at + OP47_RUN_IN_BYTES;
        }
        at += OP47_LINE_BYTES;
    }
    if (at + FOOTER_BYTES != count)
        op47.envelope.flaw = "has not as many lines as descriptors";
    return op47;
}
