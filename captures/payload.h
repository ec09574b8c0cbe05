/* Something that video lines carry: packets, sound, VBI. Each is one file, listed in payloads.def. */
#pragma once

#include "captures/channel.h"

struct synth_payload {
    const struct synth_fault_kind *faults; /* or NULL */

    /* Reads its own keys of --video and claims its faults. Returns its state, or NULL if it was not asked for. */
    void *(*open)(struct synth_channel *channel, struct synth_keys *keys);

    /*
     * Writes into a line that has its sync codes, blanking and picture, and what the payloads before it in the list
     * wrote. It sees every line in order. The HD CRC and the video faults come afterwards.
     */
    void (*fill)(void *state, struct synth_line *line);

    void (*close)(void *state);
};

/* All payloads, then NULL. */
extern const struct synth_payload *const synth_payloads[];
