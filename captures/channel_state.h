/* The inside of a video channel, for its bus and its faults. */
#pragma once

#include "captures/bus.h"
#include "captures/line_faults.h"
#include "captures/picture.h"

enum {
    SYNTH_CODE_WORDS = 4,
    SYNTH_WORD_VALUES = 1024,
    SYNTH_BYTE_SHIFT = 2,    /* from an 8-bit value to a 10-bit word */
    SYNTH_MARGIN_WORDS = 32, /* of the neighbouring lines, before the first whole line and behind the last */
};

enum synth_id_mode {
    SYNTH_ID_NONE,
    SYNTH_ID_SYNC,
    SYNTH_ID_BLANKING,
    SYNTH_ID_BOTH,
    SYNTH_ID_LOW,
};

enum synth_codes {
    SYNTH_CODES_NORMAL,
    SYNTH_CODES_LOSS,
    SYNTH_CODES_TASK_B,
    SYNTH_CODES_SWAPPED,
    SYNTH_CODES_NONE,
};

/* What the bus settles for all its channels. */
struct synth_port {
    unsigned depth;
    unsigned lanes; /* words a clock */
    unsigned streams;
    double word_rate; /* of the bus, if not the standard's; else 0 */
};

/* What the sync codes and the blanking of one line will say. */
struct synth_line_marks {
    bool f;
    bool v;
    bool lost;
    bool has_eav;
    bool has_sav;
    bool sav_as_eav;
    unsigned id;
    unsigned blanking_id;
    unsigned number;
    size_t sav_delay; /* words */
};

struct synth_channel {
    struct synth_bus *bus;
    struct synth_port port;
    unsigned stream;
    struct synth_raster raster;
    struct synth_picture picture;
    size_t code_lanes; /* 2 if luma and chroma each have their own sync codes */
    enum synth_id_mode id_mode;
    unsigned id;
    enum synth_codes codes;
    unsigned vscale;
    unsigned skip;
    size_t valid_words;
    bool zero_fill;
    bool numbers;
    bool crcs;
    unsigned first_line;
    unsigned phase;
    double first_time; /* of the first whole line */
    double seconds;    /* from the bus's start to behind the last whole line */

    void **payloads; /* the state of each of synth_payloads */
    struct synth_line_faults faults;

    struct synth_line line;
    uint64_t words_made;
    bool sync_skipped; /* in the last line, whose EAV opens this one */
    uint32_t crc[2];
    uint32_t crc_table[SYNTH_WORD_VALUES];
};

struct synth_channel *synth_channel_new(struct synth_bus *bus, struct synth_port port, unsigned stream);
void synth_channel_free(struct synth_channel *channel);

static inline uint16_t synth_blank_word(size_t index)
{
    return index % 2 ? SYNTH_BLANK_LUMA : SYNTH_BLANK_CHROMA;
}
