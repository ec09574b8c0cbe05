/* The packets that carry captions and subtitles: the CDP and CEA-608 packets of SMPTE ST 334, and OP-47. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What a CDP and an OP-47 packet have in common. */
struct envelope {
    const char *flaw; /* what is wrong with its layout, or NULL; then the rest may be missing */
    uint8_t sum;      /* of its bytes, which should be 0 */
    uint16_t counter;
};

enum {
    CDP_TRIPLET_BYTES = 3,
    OP47_MAX_LINES = 5,
};

struct cdp {
    struct envelope envelope;
    const uint8_t *triplets;
    size_t triplet_count;
};

struct cdp cdp_read(const uint8_t *bytes, size_t count);

/* Whether a triplet's last two bytes are a valid CEA-608 pair, and of which field. */
bool cdp_triplet_is_608(const uint8_t *triplet, bool *second_field);

/* Of the three bytes of a CEA-608 packet, the last two are the pair. */
bool cea608_is_second_field(const uint8_t *bytes);

struct op47 {
    struct envelope envelope;
    size_t line_count;
    struct {
        bool second_field;
        int line;
        const uint8_t *bytes; /* the 42 behind the framing code */
    } lines[OP47_MAX_LINES];
};

struct op47 op47_read(const uint8_t *bytes, size_t count);
