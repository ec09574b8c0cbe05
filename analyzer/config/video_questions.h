/* What is asked about a video bus, taken as a port of a chip. */
#pragma once

#include "analyzer/config/question.h"
#include "analyzer/video/video_bus.h"

enum config_video_rule {
    CONFIG_VIDEO_OUTPUT,
    CONFIG_VIDEO_MUX,
    CONFIG_VIDEO_CHANNEL_ID,
    CONFIG_VIDEO_ORDER,
    CONFIG_VIDEO_WIDTH,
    CONFIG_VIDEO_LINES,
    CONFIG_VIDEO_STANDARD,
    CONFIG_VIDEO_CLOCK,
    CONFIG_VIDEO_BUS_WIDTH,
    CONFIG_VIDEO_YC_ORDER,
    CONFIG_VIDEO_RANGE,
    CONFIG_VIDEO_LOSS_FLAG,
    CONFIG_VIDEO_SYNC_CODES,
    CONFIG_VIDEO_STATUS,
    CONFIG_VIDEO_RULES
};

/* Of picture samples, in 8 bits. */
struct sample_range {
    bool measured;
    uint8_t lowest;
    uint8_t highest_luma;
    uint8_t highest_chroma;
};

struct stream_sight {
    bool seen;
    bool bit7_clear; /* in the sync codes of its latest line */
    struct sample_range range;
};

/* The subject of the questions: what is known of the bus beyond its own facts. */
struct video_sight {
    const struct bus *bus;
    struct stream_sight streams[MAX_STREAMS];
    uint64_t reads_from; /* status reads before this sample are old, or have been judged */
};

/* As watch_type.pose. */
bool video_pose(struct sheet *sheet);

/* The set of video_kind that a stream is of. */
unsigned video_kinds(const struct video_stream *stream);
