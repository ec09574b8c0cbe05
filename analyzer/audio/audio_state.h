/* The state of an audio bus, shared by the files that make up its type. */
#pragma once

#include "analyzer/audio/audio_bus.h"
#include "decoders/audio/guess.h"

struct audio_bus {
    struct audio_framer framer;
    struct audio_cadence cadence;
    struct audio_facts facts;
    uint64_t frames; /* decoded in all */

    /* What the layout rests on, the strongest first. */
    struct audio_hints told;
    bool has_steering;
    struct audio_steering steering;
    struct audio_specimen specimen;
    uint64_t retry_at; /* the count of frames at which to take a new specimen, if the layout is still not sure */
    bool retrying;
    bool stale; /* one of them has changed */

    struct audio_layout layout;
    bool overfull;
    unsigned slot_clocks[AUDIO_MAX_SLOTS];
    struct level_scale scale;
    struct level_meter meters[AUDIO_MAX_SLOTS];
    char labels[AUDIO_MAX_SLOTS][AUDIO_LABEL_SIZE];
    int32_t slots[AUDIO_MAX_SLOTS];
    struct audio_frame frame;

    bool has_first;
    struct frame_bits first;  /* of this shape */
    struct frame_bits varied; /* where any frame since has differed from it */
};

struct audio_hints audio_hints_of(const struct bus_spec *spec);

/* Settles the layout, the labels and the wire's format from --bus, the registers and the data. */
void audio_choose_layout(struct audio_bus *state);

/* Takes a frame's data into account. */
void audio_learn(struct audio_bus *state, const struct frame_bits *bits);

void audio_describe(const struct bus *bus, json_t *object);
