/* Follows F, V and the line numbers of a stream: numbers its lines, measures its fields, and tells its scan. */
#pragma once

#include "decoders/video/line_notes.h"

/* It starts as zeros. Places count lines from 1, so 0 is none. */
struct field_tracker {
    int64_t now;
    bool f;
    bool v;
    bool steady_v; /* V without its blips */
    int64_t f_edge;
    int64_t v_edge;
    int64_t v_rise; /* of steady_v */
    int64_t first_picture;
    int picture_lines; /* since the field began */
    int skipped_lines;
    int number;
    int doubted_number; /* a sent one that did not follow the one before */
};

/* Sets the line's number, and takes a blip out of its F. `next_f` is that of the next line, or its own if unknown. */
void field_tracker_step(struct field_tracker *tracker, struct video_stream *stream, struct video_line *line,
                        struct line_notes *notes, bool next_f);

void video_stream_set_standard(struct video_stream *stream, enum video_standard standard);
