/* The ancillary time code of SMPTE ST 12-2. */
#include "decoders/anc/timecode.h"

#include <stddef.h>

enum field {
    FRAMES,
    SECONDS,
    MINUTES,
    HOURS,
    FIELDS
};

enum {
    FIELD_WORDS = 4, /* units, user bits, tens, user bits */
    DISTRIBUTED_SHIFT = 3,
    SOURCE_BITS = 8,
    DROP_FRAME = 0x4,
    MARK = 0x8,
    DROPPED_FRAMES = 2,
    SIXTY = 60,
    HOURS_A_DAY = 24,
    FILM_RATE = 24,
    PAL_RATE = 25,
    NTSC_RATE = 30,
};

static const struct {
    uint8_t tens_mask;
    uint8_t limit;
} fields[FIELDS] = {{0x3, NTSC_RATE}, {0x7, SIXTY}, {0x7, SIXTY}, {0x3, HOURS_A_DAY}};

static unsigned tens_nibble(const uint8_t *bytes, enum field field)
{
    return bytes[field * FIELD_WORDS + 2] >> 4;
}

static uint8_t read_field(const uint8_t *bytes, enum field field, struct timecode *code)
{
    static const char digits[] = "0123456789ABCDEF";
    const unsigned units = bytes[(size_t)field * FIELD_WORDS] >> 4;
    const unsigned tens = tens_nibble(bytes, field) & fields[field].tens_mask;
    char *text = code->text + (size_t)(HOURS - field) * 3;
    text[0] = digits[tens];
    text[1] = digits[units];
    if (field != FRAMES)
        text[2] = field == SECONDS && code->drop_frame ? ';' : ':';
    code->valid &= units < 10 && tens * 10 + units < fields[field].limit;
    return (uint8_t)(tens * 10 + units);
}

struct timecode timecode_read(const uint8_t *bytes)
{
    struct timecode code = {
        .drop_frame = tens_nibble(bytes, FRAMES) & DROP_FRAME,
        .valid = true,
        .marks = {tens_nibble(bytes, SECONDS) & MARK, tens_nibble(bytes, HOURS) & MARK},
    };
    code.frames = read_field(bytes, FRAMES, &code);
    code.seconds = read_field(bytes, SECONDS, &code);
    code.minutes = read_field(bytes, MINUTES, &code);
    code.hours = read_field(bytes, HOURS, &code);

    unsigned source = 0;
    for (unsigned i = 0; i < SOURCE_BITS; i++) {
        source |= (bytes[i] >> DISTRIBUTED_SHIFT & 1U) << i;
        code.user_bits |= (uint32_t)(bytes[2 * i + 1] >> 4) << 4 * i;
    }
    code.source = source < TIMECODE_OTHER ? source : TIMECODE_OTHER;
    return code;
}

const char *timecode_source_name(enum timecode_source source)
{
    static const char *const names[TIMECODE_SOURCES] = {"LTC", "VITC1", "VITC2", "other"};
    return names[source];
}

static unsigned second_of_day(const struct timecode *code)
{
    return (code->hours * (unsigned)SIXTY + code->minutes) * SIXTY + code->seconds;
}

bool timecode_follows(const struct timecode *last, const struct timecode *next, unsigned rate)
{
    const unsigned counted = last->frames + 1U;
    if (second_of_day(next) == second_of_day(last))
        return next->frames == last->frames || (next->frames == counted && counted != rate);

    const bool ends_second =
        rate ? counted == rate : counted == FILM_RATE || counted == PAL_RATE || counted == NTSC_RATE;
    const bool drops = next->drop_frame && next->seconds == 0 && next->minutes % 10 != 0;
    return ends_second && second_of_day(next) == (second_of_day(last) + 1) % (HOURS_A_DAY * SIXTY * SIXTY) &&
           next->frames == (drops ? DROPPED_FRAMES : 0);
}
