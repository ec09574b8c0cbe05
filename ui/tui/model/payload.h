/* What the journal keeps of an event beside its text, for the views that draw it. */
#pragma once

#include "analyzer/event.h"

/* An I2C or SPI byte. */
struct timed_byte {
    uint64_t sample;
    uint64_t value; /* as wide as the sample, so that there is no padding to write */
};

enum payload_kind {
    PAYLOAD_NONE,
    PAYLOAD_BYTES, /* struct timed_byte */
    PAYLOAD_WORDS, /* uint16_t: an ancillary packet, marked as in word_part.h */
    PAYLOAD_SOUND, /* int32_t, left-aligned: a sample for each channel */
};

enum {
    SOUND_BITS = 32
};

enum payload_kind payload_kind_of(const struct event_type *type);

void payload_append(GByteArray *out, const struct event *event);
