/* The parts of the ancillary payload. Each reads its keys of --video, claims its faults, and then sees every line. */
#pragma once

#include "captures/anc_writer.h"

struct synth_anc_part {
    const char *name; /* in the key `anc` */
    size_t state_size;
    void (*open)(void *state, struct synth_channel *channel, struct synth_keys *keys);
    void (*fill)(void *state, struct synth_anc_writer *writer);
};

extern const struct synth_anc_part synth_vpid_part;
extern const struct synth_anc_part synth_timecode_part;
extern const struct synth_anc_part synth_afd_part;
extern const struct synth_anc_part synth_private_part;
extern const struct synth_anc_part synth_8_bit_part;
extern const struct synth_anc_part synth_cdp_part;
extern const struct synth_anc_part synth_cea608_part;
extern const struct synth_anc_part synth_op47_part;
extern const struct synth_anc_part synth_audio_part;
extern const struct synth_anc_part synth_edh_part;

/* The position of a raster's frame rate among 23.98, 24, 25, 29.97, 30, 50, 59.94 and 60. */
enum {
    SYNTH_FRAME_RATES = 8
};

size_t synth_frame_rate_index(const struct synth_raster *raster);
