/* What a watch has to say, in words: findings, and the settings that the pins imply. */
#pragma once

#include "analyzer/config/watch.h"

#define NO_SET_UP_SEEN                                                                                                 \
    "the registers behind it were not seen; add --config or --set, or ask `vdscope info` what the pins imply"

/* Starts a sheet on the watch's bus, and has its type fill it. */
static inline bool watch_pose(const struct watch *watch, const struct register_state *state, int unit,
                              struct sheet *sheet)
{
    sheet->state = state;
    sheet->subject = watch->subject;
    sheet->unit = unit;
    sheet->count = 0;
    sheet->score = 0;
    return watch->type->pose(sheet);
}

struct difference {
    const struct question *question;
    uint64_t since;
};

/* Reports at most MAX_QUESTIONS differences. The same slip in several streams is one finding. */
void verdict_blame(const struct watch *watch, const struct difference *differences, size_t count);

/* Adds a sentence to the report's `implied` for each setting that the pins show to be other than after reset. */
void verdict_imply(const struct watch *watch, json_t *report);
