/* What is asked about an audio bus, taken as a line of a chip. */
#pragma once

#include "analyzer/audio/audio_bus.h"
#include "analyzer/config/question.h"

enum config_audio_rule {
    CONFIG_AUDIO_OUTPUT,
    CONFIG_AUDIO_FORMAT,
    CONFIG_AUDIO_FRAME,
    CONFIG_AUDIO_RATE,
    CONFIG_AUDIO_MASTER,
    CONFIG_AUDIO_WORD_LENGTH,
    CONFIG_AUDIO_CODING,
    CONFIG_AUDIO_SLOTS,
    CONFIG_AUDIO_RULES
};

/* The subject of the questions. */
struct audio_sight {
    const struct bus *bus;
    bool borrowed_clocks; /* another bus on the same clock and sync answers for them */
    bool anonymous;       /* it is one of two such buses, and nothing says which is ADATR */
};

static inline int audio_unit(enum audio_role role)
{
    return (int)role + 1;
}

/* NULL if the chip has no such line. */
const struct pin_group *audio_line(const struct chip *chip, int unit);

/* As watch_type.pose. */
bool audio_pose(struct sheet *sheet);

/* How the registers would have the frames cut. Returns false if they do not say, or the sheet shows them to be wrong.
 */
bool audio_steering_from(const struct sheet *sheet, bool programmed, struct audio_steering *steering);
