/* A video bus in the report. */
#include "analyzer/video/video_state.h"

#include "analyzer/wire_hints.h"
#include "formats/units.h"

#include <math.h>
#include <string.h>

static const char *const clocking_names[] = {
    [CLOCK_RISING] = "rising",       [CLOCK_FALLING] = "falling", [CLOCK_BOTH] = "both",
    [CLOCK_RECOVERED] = "recovered", [CLOCK_NONE] = NULL,
};

static json_t *number_or_null(int64_t value, bool known)
{
    return known ? json_integer(value) : json_null();
}

static json_t *rate_or_null(double rate)
{
    return rate > 0 ? json_real(round(rate * 1e3) / 1e3) : json_null();
}

static const char *id_place(unsigned carriers)
{
    if (!(carriers & ID_IN_BLANKING))
        return carriers ? "sync" : NULL;
    return carriers == ID_IN_BLANKING ? "blanking" : "both";
}

static int picture_height(const struct video_stream *stream)
{
    const int *lines = stream->active_lines;
    if (stream->progressive)
        return MAX(lines[0], lines[1]);
    if (lines[0] && lines[1])
        return lines[0] + lines[1];
    /* From one field. The first of a standard 525-line frame has a line more than the second. */
    const int f = !lines[0];
    const struct line_range *picture = stream->raster ? stream->raster->picture : NULL;
    const bool standard = picture && lines[f] == picture[f].last - picture[f].first + 1;
    return lines[f] + (standard ? picture[!f].last - picture[!f].first + 1 : lines[f]);
}

static json_t *stream_object(const struct video_stream *stream)
{
    return json_pack("{s:i, s:o, s:s?, s:s?, s:b, s:o, s:o, s:I, s:I, s:i, s:o}", "index", stream->index, "channel_id",
                     number_or_null(stream->channel_id, stream->channel_id != NO_CHANNEL_ID), "channel_id_in",
                     id_place(stream->id_carriers), "standard", stream->raster ? stream->raster->name : NULL,
                     "progressive", stream->progressive, "width", number_or_null((int64_t)stream->width, stream->width),
                     "height", number_or_null(picture_height(stream), picture_height(stream)), "line_words",
                     (json_int_t)stream->line_words, "lines", (json_int_t)stream->lines, "bits", (int)stream->bits,
                     "frame_rate", rate_or_null(stream->frame_rate));
}

/* "625i 720x576", or as much of that as is known. */
static char *format_text(const struct video_stream *stream)
{
    GString *text = g_string_new(NULL);
    const struct raster *raster = stream->raster;
    if (raster && raster->interlaced && stream->progressive)
        g_string_append(text, raster->standard == STANDARD_525I ? "240p" : "288p");
    else if (raster)
        g_string_append(text, raster->name);
    else if (line_format_near(stream->line_words, 0))
        g_string_append(text, "1080i or 1080p");
    else
        g_string_append_printf(text, "lines of %zu words%s", stream->line_words, stream->width ? "," : "");
    if (raster && raster->hd && stream->frame_rate > 0)
        g_string_append_printf(text, "%.4g", stream->frame_rate * (raster->interlaced ? 2 : 1));
    if (stream->width && picture_height(stream))
        g_string_append_printf(text, " %zux%d", stream->width, picture_height(stream));
    else if (stream->width)
        g_string_append_printf(text, " %zu wide", stream->width);
    return g_string_free(text, FALSE);
}

/* Streams of one format share its mention: "ID 0 and ID 1, 625i 720x576". */
static void summarize_streams(const struct bus *bus, GString *text)
{
    const int count = (int)video_bus_facts(bus)->stream_count;
    if (count > 1)
        g_string_append_printf(text, "%d streams: ", count);
    for (int first = 0, end = 0; first < count; first = end) {
        g_autofree char *format = format_text(video_bus_stream(bus, first));
        for (end = first + 1; end < count; end++) {
            g_autofree char *other = format_text(video_bus_stream(bus, end));
            if (strcmp(format, other) != 0)
                break;
        }
        g_string_append(text, first ? "; " : "");
        for (int i = first; i < end; i++) {
            const int id = video_bus_stream(bus, i)->channel_id;
            if (id != NO_CHANNEL_ID)
                g_string_append_printf(text, "ID %d%s", id, i == end - 2 ? " and " : ", ");
        }
        g_string_append(text, format);
    }
}

static void summarize_link(const struct video_state *state, GString *text)
{
    const struct video_facts *facts = &state->facts;
    if (state->origin)
        g_string_append_printf(text, "%s, ", state->origin);
    if (facts->clock_rate > 0)
        g_string_append_printf(text, "%.5g MHz%s", facts->clock_rate / 1e6,
                               facts->clocking == CLOCK_RISING || facts->clocking == CLOCK_NONE ? ", " : " ");
    if (facts->clocking == CLOCK_FALLING || facts->clocking == CLOCK_BOTH)
        g_string_append(text, facts->clocking == CLOCK_BOTH ? "on both edges, " : "on the falling edge, ");
    if (facts->clocking == CLOCK_RECOVERED)
        g_string_append(text, "(recovered), ");
    if (facts->codeless)
        g_string_append(text, "601 mode, ");
    if (facts->width > NARROW_WORD_BITS)
        g_string_append_printf(text, "%u bits, ", facts->width);
}

static char *summarize(const struct video_state *state)
{
    if (state->detection.undersampling.wires)
        return g_strdup("sampled too slowly to decode");
    GString *text = g_string_new(NULL);
    summarize_link(state, text);
    if (state->facts.stream_count)
        summarize_streams(state->bus, text);
    else if (state->origin)
        g_string_truncate(text, strlen(state->origin));
    else
        g_string_append(text, "no whole lines");
    return g_string_free(text, FALSE);
}

static void describe_wires(const struct video_state *state, json_t *signals, GString *option)
{
    const struct video_facts *facts = &state->facts;
    const struct capture *capture = analysis_capture(state->bus->analysis);
    json_t *names = json_array();
    int present[MAX_VIDEO_WIRES];
    size_t count = 0;
    describe_wire(state->bus, signals, option, "clk", facts->clock);
    for (unsigned bit = 0; bit < facts->width; bit++) {
        const char *name = capture_wire_name(capture, facts->data[bit]);
        json_array_append_new(names, name ? json_string(name) : json_null());
        present[count] = facts->data[bit];
        count += name != NULL;
    }
    json_object_set_new(signals, "data", names);
    bus_spec_append_wires(option, "data", capture, present, count);
    bus_pins_describe(state->bus, signals, option);
    if (facts->clock != NO_WIRE)
        g_string_append_printf(option, ":edge=%s", clocking_names[facts->clocking]);
    if (facts->port)
        g_string_append_printf(option, ":port=%d", facts->port);
}

static json_t *list_names(const struct capture *capture, uint64_t wires)
{
    json_t *names = json_array();
    for (uint64_t rest = wires; rest; rest &= rest - 1)
        json_array_append_new(names, json_string(capture_wire_name(capture, first_wire(rest))));
    return names;
}

void video_describe(const struct bus *bus, json_t *object)
{
    const struct video_state *state = bus->state;
    const struct video_facts *facts = &state->facts;
    g_autoptr(GString) option = g_string_new(bus->type->name);
    g_autofree char *summary = summarize(state);
    json_t *signals = json_object();
    json_t *streams = json_array();
    if (facts->width)
        describe_wires(state, signals, option);
    else if (bus->wires)
        json_object_set_new(signals, "data", list_names(analysis_capture(bus->analysis), bus->wires));
    for (int i = 0; i < (int)facts->stream_count; i++)
        json_array_append_new(streams, stream_object(video_bus_stream(bus, i)));
    json_object_update_new(object, json_pack("{s:o, s:s, s:s, s:s?, s:o, s:o, s:o}", "signals", signals, "summary",
                                             summary, "option", option->str, "edge", clocking_names[facts->clocking],
                                             "clock_rate", rate_or_null(round(facts->clock_rate)), "bus_width",
                                             number_or_null(facts->width, facts->width), "streams", streams));
}

char *video_explain(const struct detection *detection, const struct capture *capture)
{
    if (detection->undersampling.wires)
        return g_strdup_printf("its wires go all high or all low every %s, as at the sync codes of video lines",
                               format_seconds(detection->undersampling.line_time).text);
    if (detection->sync_pins.line_words)
        return g_strdup_printf("no sync codes, but %s is active once a line, with blanking levels on either side",
                               capture_wire_name(capture, detection->sync_pins.wires[SYNC_PIN_VALID]));
    const struct latch_timing *timing = &detection->clock.timing;
    GString *text = g_string_new(NULL);
    g_string_append_printf(text, "%zu sync codes (FF 00 00) in the rhythm of lines, ", detection->codes);
    if (timing->clock != NO_WIRE)
        g_string_append_printf(text, "latched by %s", capture_wire_name(capture, timing->clock));
    else if (timing->clocking == CLOCK_RECOVERED)
        g_string_append_printf(text, "with a word every %.2f samples", timing->period);
    else
        g_string_append(text, "with a word in each sample");
    g_string_append(text, detection->wiring.reordered ? "; the codes and the picture give the order of the wires"
                                                      : "; the codes fit the wires in the order of their numbers");
    if (detection->wiring.guessed)
        g_string_append(text, ", but not for sure, so what the words hold is not judged: name the wires with --bus");
    return g_string_free(text, FALSE);
}
