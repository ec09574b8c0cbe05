/* Finds the ancillary packets in the blanking of video lines. */
#include "analyzer/anc/anc_event.h"
#include "analyzer/stage.h"
#include "analyzer/video/video_bus.h"

enum {
    OFFERED_WORDS = 512 /* more than the horizontal blanking of any SD line that is not cropped */
};

struct scanned_stream {
    uint64_t lines;
    uint64_t run;
    int last_number;
};

/* A stretch of a line that is searched. */
struct space {
    const struct event *carrier;
    struct scanned_stream *stream;
    enum anc_space kind;
    size_t first;
    size_t end;
    size_t stride;
};

/* The words of the flag's own stream, at most `most`, side by side. */
static const uint16_t *gather(const struct space *space, size_t at, size_t most, uint16_t *buffer, size_t *count)
{
    const struct video_line *line = space->carrier->data;
    *count = MIN(most, (space->end - at + space->stride - 1) / space->stride);
    if (space->stride == 1)
        return line->words + at;
    for (size_t i = 0, end = *count; i < end; i++)
        buffer[i] = line->words[at + 2 * i];
    return buffer;
}

static void publish_words(const struct space *space, size_t at, size_t count, const struct event_type *type,
                          const void *data)
{
    const struct video_line *line = space->carrier->data;
    struct event event = *space->carrier;
    event.type = type;
    event.data = data;
    event.sample = video_line_sample(line, at);
    event.end = event.sample; /* a network brings the words all at once */
    if (event.bus->wires)
        event.end = video_line_sample(line, MIN(at + count * space->stride, line->count - 1));
    analysis_publish(event.bus->analysis, &event);
}

/* Returns how many words a decoder of sliced VBI took. */
static size_t offer(const struct space *space, size_t at)
{
    const struct raster *raster = ((const struct video_line *)space->carrier->data)->stream->raster;
    if (space->kind != ANC_SPACE_HORIZONTAL || (raster && raster->hd))
        return 0;
    uint16_t buffer[OFFERED_WORDS];
    size_t taken = 0;
    struct anc_offer offer = {
        .carrier = space->carrier, .offset = (int)at, .stride = (int)space->stride, .taken = &taken};
    offer.words = gather(space, at, OFFERED_WORDS, buffer, &offer.count);
    publish_words(space, at, ANC_USER_AT, &anc_offer_event, &offer);
    return taken;
}

static enum anc_lane lane_of(const struct space *space, size_t at)
{
    if (space->stride == 1)
        return ANC_LANE_SD;
    return at % 2 ? ANC_LANE_LUMA : ANC_LANE_CHROMA;
}

static void read_packet(const struct space *space, size_t at, uint16_t *buffer, struct anc *anc)
{
    const struct video_line *line = space->carrier->data;
    const size_t length =
        (line->words[at + ANC_COUNT_AT * space->stride] & ANC_VALUE_MASK) + (size_t)ANC_OVERHEAD_WORDS;
    size_t count = 0;
    const uint16_t *words = gather(space, at, length, buffer, &count);
    struct anc_packet *packet = &anc->packet;
    anc_packet_read(packet, words, count, line->stream->bits == NARROW_WORD_BITS);
    anc->identity = anc_identify_packet(packet);
    anc->line = line->number;
    anc->second_field = line->f;
    anc->space = space->kind;
    anc->lane = lane_of(space, at);
    anc->offset = (int)at;
    anc->stride = (int)space->stride;
    anc->carrier = space->carrier;
    anc->line_index = space->stream->lines;
    anc->run = space->stream->run;
}

static void take_packet(const struct space *space, size_t at)
{
    const struct video_line *line = space->carrier->data;
    uint16_t buffer[ANC_MAX_WORDS];
    struct anc anc; /* not zeroed: most of it is room for the longest packet */
    read_packet(space, at, buffer, &anc);
    const bool sound = anc_packet_is_sound(&anc.packet);
    const bool cut_off = anc.packet.overruns && !line->whole;
    if (sound || !(line->damaged || cut_off))
        publish_words(space, at, anc.packet.length, &anc_event, &anc);
    if (!sound)
        space->stream->run++;
}

/* Returns whether there was any flag. */
static bool scan(const struct space *space)
{
    const uint16_t *words = ((const struct video_line *)space->carrier->data)->words;
    bool found = false;
    for (size_t at = space->first; at < space->end; at++) {
        at += anc_find_flag(words + at, space->end - at, space->stride);
        if (at == space->end)
            break;
        found = true;
        /* Only a VBI packet may hold a flag's words, so a wrong data count need not hide the packets behind it. */
        const size_t taken = offer(space, at);
        if (taken > 0)
            at += (taken - 1) * space->stride;
        else
            take_packet(space, at);
    }
    return found;
}

/* On a 16- or 20-bit bus, SD may have packets in each half as HD has, or the link's packets dealt out over both. */
static void scan_streams(struct space space)
{
    const struct video_stream *stream = ((const struct video_line *)space.carrier->data)->stream;
    space.stride = 2;
    if (stream->hd && (scan(&space) || !stream->raster || stream->raster->hd))
        return;
    space.stride = 1;
    scan(&space);
}

static bool is_next_number(const struct video_line *line, int last)
{
    return line->number == NO_LINE_NUMBER || last == NO_LINE_NUMBER || line->number == last + 1 || line->number == 1;
}

static void on_line(void *context, const struct event *event)
{
    const struct video_line *line = event->data;
    struct scanned_stream *stream = stream_table_entry(context, event, sizeof *stream);
    const bool doubtful = line->damaged || !line->whole;
    stream->run += doubtful || !line->follows || !is_next_number(line, stream->last_number);
    stream->last_number = line->number;
    stream->lines++;

    scan_streams((struct space){event, stream, ANC_SPACE_HORIZONTAL, line->hanc, line->hanc + line->hanc_count, 0});
    if (line->v)
        scan_streams(
            (struct space){event, stream, ANC_SPACE_VERTICAL, line->active, line->active + line->active_count, 0});
    stream->run += doubtful;
}

static bool start_scanner(void *state, struct analysis *analysis, G_GNUC_UNUSED struct check *checks,
                          G_GNUC_UNUSED GError **error)
{
    analysis_subscribe(analysis, &line_event, on_line, state);
    return true;
}

static void release_scanner(void *state)
{
    stream_table_clear(state, NULL);
}

const struct stage anc_scanner_stage = {
    .phase = PHASE_DECODE,
    .state_size = sizeof(struct stream_table),
    .start = start_scanner,
    .release = release_scanner,
};
