/* The words that the findings of all video rules share. */
#include "analyzer/video/wording.h"

struct quantity line_name(const struct video_line *line)
{
    struct quantity name = {"a line"};
    if (line->number != NO_LINE_NUMBER)
        g_snprintf(name.text, sizeof name.text, "line %d", line->number);
    return name;
}

struct quantity word_text(const struct video_stream *stream, uint16_t word)
{
    struct quantity text;
    const bool narrow = stream->bits == NARROW_WORD_BITS;
    g_snprintf(text.text, sizeof text.text, "0x%0*X", narrow ? 2 : 3, narrow ? word >> NARROW_SHIFT : word);
    return text;
}

struct place place_of_word(const struct event *event, size_t word, uint64_t cause)
{
    struct place place = place_of(event);
    place.sample = video_line_sample(event->data, word);
    place.cause = cause;
    return place;
}

void finding_cite_standard(struct finding *finding, const struct video_stream *stream)
{
    if (stream->hd && (!stream->raster || stream->raster->hd))
        finding_set_source(finding, "ITU-R BT.1120");
}
