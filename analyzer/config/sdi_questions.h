/* What is asked about the audio embedded in a video bus, taken as the signal on one of a chip's SDI inputs. */
#pragma once

#include "analyzer/anc/sdi_audio.h"
#include "analyzer/config/tape.h"

enum config_sdi_rule {
    CONFIG_SDI_GROUP,
    CONFIG_SDI_CHANNELS,
    CONFIG_SDI_KIND,
    CONFIG_SDI_SAMPLES,
    CONFIG_SDI_RULES
};

enum {
    SELECTABLE_GROUPS = 4
};

/* The subject of the questions. */
struct sdi_sight {
    const struct bus *bus;
    uint64_t lines;

    /* At the end of the capture, if the chip's record line was captured too: which channel each of its slots repeats.
     */
    const struct bus *record;
    size_t slots;
    enum agreement repeats[TAPE_TRACKS][SELECTABLE_GROUPS][SDI_GROUP_CHANNELS];
};

/* As watch_type.pose. */
bool sdi_pose(struct sheet *sheet);
