/* Cuts one stream into lines. It knows where the next codes are due, so a missing or a stray one costs no lock. */
#pragma once

#include "decoders/video/line_builder.h"

struct stream_sync {
    struct line_builder builder;
    bool open; /* a line is under way: */
    struct line_span span;
    int64_t origin;         /* where its EAV is, or would be */
    struct found_code held; /* an EAV that came out of turn; the next code shows whether it was one */
    int codeless_lines;
    bool lost; /* the codes stopped, and that is yet to be reported: */
    struct video_notice outage;
    uint64_t lost_at;
};

/* What the code's own H says. */
enum code_kind stream_sync_kind(const struct stream_sync *stream, const struct word_window *window, uint16_t word);

/* How many words of the bus a position lies behind the nearest place where such a code is due. The stream must be open.
 */
int64_t stream_sync_lateness(const struct stream_sync *stream, const struct word_window *window, uint64_t position,
                             enum code_kind kind);

bool stream_sync_is_due(const struct stream_sync *stream, const struct word_window *window, uint64_t position);

void stream_sync_code(struct stream_sync *stream, struct word_window *window, struct found_code code);

/* All codes before this position have been given. */
void stream_sync_advance(struct stream_sync *stream, struct word_window *window, uint64_t position);

/* The bus gained so many clocks. */
void stream_sync_shift(struct stream_sync *stream, int clocks);

/* Gives out the line under way as one that is cut at this position. */
void stream_sync_cut(struct stream_sync *stream, struct word_window *window, uint64_t position);

/* Reports the outage, if there is one, as lasting up to this position. */
void stream_sync_end_outage(struct stream_sync *stream, const struct word_window *window, uint64_t position,
                            bool for_good);
