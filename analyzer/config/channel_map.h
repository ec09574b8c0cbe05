/* Which of a chip's channels each stream of a port is, and the questions about their IDs. */
#pragma once

#include "analyzer/config/video_questions.h"

enum {
    NO_CHANNEL = 0
};

struct channel_map {
    int channels[MAX_STREAMS]; /* by stream; from 1, or NO_CHANNEL */
};

/* By the streams' IDs. Where they have none, the multiplex is turned until the most widths fit. */
struct channel_map channel_map_find(const struct bus *bus, const struct register_state *state, int port);

/* Where the IDs stand, which they are, and in which order they come. */
void channel_map_pose(struct sheet *sheet, const struct bus *bus);

/* The question about a stream's active width. */
struct question width_question(const struct chip *chip, const struct video_stream *stream, int port, int channel);
