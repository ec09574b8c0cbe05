/* config.video.*: each video bus against the registers of the chip that drives it. */
#include "analyzer/rules/config_video.h"

#include "analyzer/config/channel_map.h"
#include "analyzer/config/watch.h"
#include "analyzer/stage.h"

#include <string.h>

#define SOURCE "the chip's datasheet"
#define NO_PORT "needs a video bus and a chip with such a port (--chip)"
#define WRONG_PORT "; or the wires are another port's"

static const struct rule rules[CONFIG_VIDEO_RULES] = {
    [CONFIG_VIDEO_OUTPUT] = {"config.video.output", SEVERITY_ERROR, "A running port is enabled",
                             "A bus that carries video is a port whose output drivers the registers turn on.", SOURCE,
                             "the enable was not written, or was written to another chip" WRONG_PORT, NO_PORT},
    [CONFIG_VIDEO_MUX] = {"config.video.mux", SEVERITY_ERROR, "A port carries as many streams as set",
                          "The number of streams in the multiplex is the one that the registers select for the port.",
                          SOURCE, "the mode was written for another port, or did not reach the chip" WRONG_PORT,
                          NO_PORT},
    [CONFIG_VIDEO_CHANNEL_ID] = {"config.video.channel_id", SEVERITY_ERROR, "Channel IDs are as set",
                                 "The IDs stand where the registers put them, and are those of the channels that the "
                                 "registers route to the port.",
                                 SOURCE, "other channels are routed to the port; the wire counts from 0" WRONG_PORT,
                                 "needs a video bus and a chip that sends channel IDs (--chip)"},
    [CONFIG_VIDEO_ORDER] = {"config.video.order", SEVERITY_ERROR, "Four channels come in the set order",
                            "Going by their IDs, four multiplexed channels follow each other as the registers say.",
                            SOURCE, "the order bit is set the other way",
                            "needs four streams with IDs, and a chip (--chip)"},
    [CONFIG_VIDEO_WIDTH] = {"config.video.width", SEVERITY_ERROR, "Lines are as wide as set",
                            "The active width of each stream is what cropping and scaling leave of its channel, to "
                            "within a pixel.",
                            SOURCE, "only one half of HACTIVE or HSCALE was written, or another channel's copy",
                            "needs a video bus and a chip that crops (--chip)"},
    [CONFIG_VIDEO_LINES] = {"config.video.lines", SEVERITY_WARNING, "Fields are as high as set",
                            "The picture lines of a field are what cropping and scaling leave, to within a line.",
                            SOURCE, "VACTIVE went to the shadow register of the other standard",
                            "needs a whole field and a chip that crops (--chip)"},
    [CONFIG_VIDEO_STANDARD] = {"config.video.standard", SEVERITY_ERROR, "A forced standard is sent",
                               "A channel that the registers force to 525 or 625 lines sends that many.", SOURCE,
                               "the standard was forced on another channel" WRONG_PORT,
                               "needs a video bus and a chip with a forced standard (--chip)"},
    [CONFIG_VIDEO_CLOCK] =
        {"config.video.clock", SEVERITY_ERROR, "Clocks run at the set rate",
         "Each stream has the word rate that the registers select (27 or 36 MHz, say), and an enabled "
         "clock pin is set to the rate of the bus's clock, both to within 2 %.",
         SOURCE, "the clock was not changed with the mode, or the crystal is another",
         "needs a video bus with a sample rate, and a chip (--chip)"},
    [CONFIG_VIDEO_BUS_WIDTH] = {"config.video.bus_width", SEVERITY_ERROR, "The bus is as wide as set",
                                "Luma and chroma share their wires, or have their own, as the registers select.",
                                SOURCE,
                                "the width was written for another port, or only half of the wires were captured",
                                NO_PORT},
    [CONFIG_VIDEO_YC_ORDER] = {"config.video.yc_order", SEVERITY_ERROR, "Luma and chroma come in the set order",
                               "Where the registers choose whether luma or chroma comes first, the bus does so.",
                               SOURCE, "the order was written for another port",
                               "needs a video bus and a chip that can change the order (--chip)"},
    [CONFIG_VIDEO_RANGE] = {"config.video.range", SEVERITY_ERROR, "Samples stay in the set range",
                            "While the registers limit the output range (LIM16), no picture sample lies outside it.",
                            SOURCE, "the limit did not reach the chip, or a data wire is unreliable",
                            "needs picture lines from a chip that is set to limit their range"},
    [CONFIG_VIDEO_LOSS_FLAG] =
        {"config.video.loss_flag", SEVERITY_ERROR, "Bit 7 of the sync codes is as set",
         "Bit 7 is clear only if the registers select VIP task B or the marking of lost video, and "
         "is always clear for task B.",
         SOURCE, "the register that holds both options was written for another of its fields",
         "needs a video bus and a chip that can mark lost video (--chip)"},
    [CONFIG_VIDEO_SYNC_CODES] = {"config.video.sync_codes", SEVERITY_ERROR, "Sync codes are as set",
                                 "The bus has embedded sync codes only in a mode that sends them, and EAV and SAV are "
                                 "swapped only if the registers say so.",
                                 SOURCE, "the output format did not reach the chip",
                                 "needs a video bus and a chip with a choice of sync codes (--chip)"},
    [CONFIG_VIDEO_STATUS] = {"config.video.status", SEVERITY_WARNING, "Status reads match the video",
                             "What the chip reports about a channel (loss of video, standard, size, rate) is what its "
                             "stream shows within a field of the read.",
                             SOURCE,
                             "the driver reads another channel, the standard is forced, or the input has just changed",
                             "needs a status read while the video bus runs"},
};

enum {
    FIRST_LINES = 2 * MAX_STREAMS, /* each is judged, as the facts fill in */
    LINES_BETWEEN_VERDICTS = 128
};

struct port_watch {
    struct watch watch;
    struct video_sight sight;
    struct channel_map map;
    uint64_t lines;
    uint64_t last_sample;
    uint64_t range_from; /* the sample from which the range is limited, or NO_SAMPLE */
    uint64_t reads;      /* of the stage, when the bus was last judged */
};

struct config_video {
    struct analysis *analysis;
    struct check *checks;
    struct port_watch *ports[MAX_BUSES];
    uint64_t reads; /* of register bytes */
    uint64_t last_read;
};

static struct pin_name port_name(const struct chip *chip, int port)
{
    return pin_name(pins_group(chip, PINS_PORTS), port);
}

static const struct watch_type port_type = {CONFIG_VIDEO_RULES, video_pose, port_name, "pins", "video:port=N"};

/* From --bus, or from data wires that are called VD2_0 or VD2[0], as in the datasheets; else 0. */
static int named_port(const struct bus *bus)
{
    const struct video_facts *facts = video_bus_facts(bus);
    const char *name = capture_wire_name(analysis_capture(bus->analysis), facts->data[0]);
    if (facts->port || !name || g_ascii_strncasecmp(name, "VD", 2) != 0)
        return facts->port;
    const char *digit = name + 2;
    return *digit >= '1' && *digit <= '4' && (digit[1] == '_' || digit[1] == '[') ? *digit - '0' : 0;
}

static struct port_watch *port_watch_new(const struct config_video *stage, struct bus *bus)
{
    struct port_watch *port = g_new0(struct port_watch, 1);
    const int named = named_port(bus);
    port->watch =
        (struct watch){&port_type, stage->checks, bus, &port->sight, named ? 1U << named : ANY_UNIT, .guessed = !named};
    port->sight.bus = bus;
    port->range_from = NO_SAMPLE;
    return port;
}

static void widen_range(struct sample_range *range, const uint16_t *words, size_t count)
{
    /* Less one, so that the zeros which pad a scaled line wrap round to the top. */
    uint16_t lowest = range->measured ? (uint16_t)((range->lowest << NARROW_SHIFT) - 1) : WORD_MASK - 1;
    uint16_t chroma = (uint16_t)(range->highest_chroma << NARROW_SHIFT);
    uint16_t luma = (uint16_t)(range->highest_luma << NARROW_SHIFT);
    for (size_t i = 0; i + 1 < count; i += 2) {
        lowest = MIN(lowest, MIN((uint16_t)(words[i] - 1), (uint16_t)(words[i + 1] - 1)));
        chroma = MAX(chroma, words[i]);
        luma = MAX(luma, words[i + 1]);
    }
    *range = (struct sample_range){true, (uint8_t)((lowest + 1) >> NARROW_SHIFT), (uint8_t)(luma >> NARROW_SHIFT),
                                   (uint8_t)(chroma >> NARROW_SHIFT)};
}

/* The samples are looked at only while a limit is in force, from a field after it was set. */
static void follow_range(struct port_watch *port, const struct pin_group *channels)
{
    const struct register_state *state = port->watch.state;
    struct basis basis = {0};
    if (!pin_value(channels, PIN_HIGHEST_LUMA, state, port->map.channels[0], &basis).known) {
        port->range_from = NO_SAMPLE;
        for (size_t i = 0; i < MAX_STREAMS; i++)
            port->sight.streams[i].range = (struct sample_range){0};
    } else if (port->range_from == NO_SAMPLE) {
        const uint64_t written = basis_last_access(&basis, state, ORIGIN_WRITTEN);
        const uint64_t field = field_time(port->watch.bus->analysis);
        port->range_from = written == NO_SAMPLE ? 0 : field == NO_SAMPLE ? NO_SAMPLE : written + field;
    }
}

static bool all_streams_seen(const struct port_watch *port)
{
    return port->lines > video_bus_facts(port->watch.bus)->stream_count;
}

static void judge(const struct config_video *stage, struct port_watch *port, uint64_t sample)
{
    struct watch *watch = &port->watch;
    const uint64_t field = field_time(stage->analysis);
    if (sample > field)
        port->sight.reads_from = MAX(port->sight.reads_from, sample - field);
    watch_judge(watch, sample);
    if (port->reads != stage->reads && all_streams_seen(port)) {
        port->sight.reads_from = MAX(port->sight.reads_from, stage->last_read + 1);
        port->reads = stage->reads;
    }
    if (!watch->device)
        return;

    const struct pin_group *channels = pins_group(watch->device->chip, PINS_CHANNELS);
    watch->guessed &= pins_group(watch->device->chip, PINS_PORTS)->each > 1;
    port->map = channel_map_find(watch->bus, watch->state, watch->unit);
    video_bus_expect_task_b(watch->bus, pin_number(channels, PIN_TASK_B, watch->state, port->map.channels[0], 0, NULL));
    follow_range(port, channels);
}

static void on_line(void *context, const struct event *event)
{
    struct config_video *stage = context;
    const struct video_line *line = event->data;
    if (!devices_count(stage->analysis) || !event->bus->wires)
        return;
    struct port_watch **entry = &stage->ports[event->bus->index];
    if (!*entry)
        *entry = port_watch_new(stage, event->bus);
    struct port_watch *port = *entry;

    struct stream_sight *stream = &port->sight.streams[event->stream];
    if (!line->damaged) {
        stream->seen = true;
        stream->bit7_clear = line->video_loss;
    }
    port->last_sample = event->sample;
    const bool fresh_read = port->reads != stage->reads && all_streams_seen(port);
    port->lines++;
    if (port->lines <= FIRST_LINES || port->lines % LINES_BETWEEN_VERDICTS == 0 || watch_is_stale(&port->watch) ||
        fresh_read)
        judge(stage, port, event->sample);
    if (event->sample >= port->range_from && video_line_has_picture(line) && !line->damaged)
        widen_range(&stream->range, line->words + line->active, line->active_count);
}

static void on_register(void *context, const struct event *event)
{
    struct config_video *stage = context;
    const struct reg_data *data = event->data;
    if (data->access.read) {
        stage->reads++;
        stage->last_read = data->access.sample;
    }
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct config_video *stage = state;
    stage->analysis = analysis;
    stage->checks = checks;
    analysis_subscribe(analysis, &line_event, on_line, stage);
    analysis_subscribe(analysis, &reg_event, on_register, stage);
    return true;
}

static void finish(void *state)
{
    struct config_video *stage = state;
    for (size_t i = 0; i < MAX_BUSES; i++) {
        if (stage->ports[i]) {
            stage->ports[i]->sight.reads_from = NO_SAMPLE;
            watch_finish(&stage->ports[i]->watch, stage->ports[i]->last_sample);
        }
    }
}

static void report(const void *state, json_t *object)
{
    const struct config_video *stage = state;
    for (size_t i = 0; i < MAX_BUSES; i++)
        if (stage->ports[i])
            watch_report(&stage->ports[i]->watch, object);
}

static void release(void *state)
{
    struct config_video *stage = state;
    for (size_t i = 0; i < MAX_BUSES; i++) {
        if (stage->ports[i])
            watch_clear(&stage->ports[i]->watch);
        g_free(stage->ports[i]);
    }
}

/* Ahead of the judges, as it tells the video rules what to expect. */
const struct stage config_video_stage = {
    PHASE_STATE, rules, CONFIG_VIDEO_RULES, sizeof(struct config_video), start, finish, report, release};

struct video_port video_bus_port(const struct bus *bus)
{
    const struct config_video *stage = analysis_stage_state(bus->analysis, &config_video_stage);
    const struct port_watch *port = stage->ports[bus->index];
    struct video_port found = {0};
    if (port && port->watch.device) {
        found = (struct video_port){.device = port->watch.device, .port = port->watch.unit};
        memcpy(found.channels, port->map.channels, sizeof found.channels);
    }
    return found;
}
