/* What the families of rules for ancillary data and embedded audio share. */
#pragma once

#include "analyzer/anc/anc_event.h"
#include "analyzer/stage.h"
#include "decoders/video/line.h"

/* The state of such a stage. */
struct anc_judge {
    struct check *checks;
    struct stream_table streams;
};

/* For stage.release, where the entries hold no pointers of their own. */
static inline void anc_judge_release(void *state)
{
    stream_table_clear(&((struct anc_judge *)state)->streams, NULL);
}

static inline struct place place_with_cause(const struct event *event, uint64_t cause)
{
    struct place place = place_of(event);
    place.cause = cause;
    return place;
}

static inline struct place as_warning(struct place place)
{
    place.severity = SEVERITY_WARNING;
    return place;
}

/* The stream that carries a packet; NULL for ST 2110-40, and until its standard is known. */
static inline const struct video_stream *anc_video_stream(const struct anc *anc)
{
    const struct video_stream *stream = anc->carrier ? ((const struct video_line *)anc->carrier->data)->stream : NULL;
    return stream && stream->raster ? stream : NULL;
}

/* Whether a line stands that many lines after one of the raster's switching lines. */
static inline bool is_after_switching(const struct raster *raster, int line, int lines)
{
    return line == raster->switching_line[0] + lines ||
           (raster->interlaced && line == raster->switching_line[1] + lines);
}
