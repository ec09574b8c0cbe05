/* Puts what a video bus shows to a chip's claims. A difference holds back the questions that merely follow from it. */
#include "analyzer/config/video_questions.h"

#include "analyzer/config/channel_map.h"
#include "analyzer/config/watch.h"

#include <math.h>

enum {
    WIDE_BUS = 2 * NARROW_WORD_BITS,
    LINES_525 = 525
};

/* A line-locked clock follows its source, and the rates to tell apart are 9 % or more from each other. */
static const double rate_tolerance = 0.02;

unsigned video_kinds(const struct video_stream *stream)
{
    if (!stream || !stream->raster)
        return stream && stream->has_line_numbers ? VIDEO_HD : 0;
    if (stream->raster->hd)
        return VIDEO_HD;
    return VIDEO_SD | (stream->raster->lines == LINES_525 ? VIDEO_525 : VIDEO_625);
}

static struct answer ask_clock_pin(const struct question *question, const struct pin_group *pin, int n,
                                   const struct register_state *state, struct basis *basis)
{
    struct question rate = *question;
    rate.claim = &pin->claims[PIN_RATE];
    rate.n = n;
    if (!pin_number(pin, PIN_ENABLED, state, n, 1, basis))
        return (struct answer){.agreement = DIFFERS, .miss = INFINITY};
    return question_compare(&rate, state, basis);
}

/*
 * Any clock pin of the chip may serve a port, unless the wire has the name of one. The pins that belong to the port
 * bear the blame, though.
 */
static struct answer ask_clock(const struct question *question, const struct register_state *state, struct basis *basis)
{
    const struct bus *bus = ((const struct video_sight *)question->subject)->bus;
    const char *wire = capture_wire_name(analysis_capture(bus->analysis), video_bus_facts(bus)->clock);
    struct answer own = {.agreement = DIFFERS, .miss = INFINITY};
    struct answer others = own;
    struct basis own_basis = {0};
    size_t count = 0;
    const struct pin_group *pins = pins_groups(state->chip, PINS_CLOCKS, &count);
    for (const struct pin_group *pin = pins; pin < pins + count; pin++) {
        for (int n = 1; n <= pin->each; n++) {
            const bool belongs = pin_number(pin, PIN_PORT, state, n, question->unit, NULL) == question->unit;
            if (belongs && g_ascii_strcasecmp(wire, pin_name(pin, n).text) == 0)
                return ask_clock_pin(question, pin, n, state, basis);
            if (belongs)
                own = answer_better(own, ask_clock_pin(question, pin, n, state, &own_basis));
            else if (!pin_number(pin, PIN_DEDICATED, state, n, 0, NULL))
                others = answer_better(others, ask_clock_pin(question, pin, n, state, NULL));
        }
    }
    if (basis)
        *basis = own_basis;
    return own.agreement == DIFFERS && others.agreement != DIFFERS ? others : own;
}

/* Bit 7 of the sync codes is always clear for VIP task B, and else only where it marks lost video. */
static struct answer ask_bit7(const struct question *question, const struct register_state *state, struct basis *basis)
{
    const struct pin_group *channels = pins_group(state->chip, PINS_CHANNELS);
    const bool clear = question->measured != 0;
    if (pin_number(channels, PIN_TASK_B, state, question->n, 0, basis))
        return answer_of(clear);
    return answer_of(!clear || pin_number(channels, PIN_MARKS_LOSS, state, question->n, 0, basis));
}

static const char *const running_words[] = {"idle", "running"};
static const char *const code_words[] = {"no sync codes", "embedded sync codes"};
static const char *const swap_words[] = {"EAV and SAV in their usual places", "EAV and SAV swapped"};
static const char *const bus_words[] = {"an 8- or 10-bit bus", "a 16- or 20-bit bus"};
static const char *const yc_words[] = {"chroma first", "luma first"};
static const char *const bit7_words[] = {"bit 7 of its sync codes set", "bit 7 of its sync codes clear"};
static const char *const loss_words[] = {"that it has video", "lost video"};
static const char *const scan_words[] = {"interlaced", "progressive"};

static struct answer ask_bus_width(const struct question *question, const struct register_state *state,
                                   struct basis *basis)
{
    struct question bits = *question;
    bits.measured = question->measured != 0 ? WIDE_BUS : NARROW_WORD_BITS;
    struct answer answer = question_compare(&bits, state, basis);
    answer.expected.value = answer.expected.value >= WIDE_BUS;
    return answer;
}

static const struct topic output_topic = {CONFIG_VIDEO_OUTPUT, .weight = 8, .verb = "is", TOPIC_WORDS(running_words),
                                          .advice = "otherwise another part drives these wires"};
static const struct topic mux_topic = {CONFIG_VIDEO_MUX, .weight = 16,    .verb = "carries",
                                       .unit = "stream", .counted = true, .evident = true};
static const struct topic codes_topic = {CONFIG_VIDEO_SYNC_CODES, .verb = "has", TOPIC_WORDS(code_words)};
static const struct topic swap_topic = {CONFIG_VIDEO_SYNC_CODES, .verb = "sends", TOPIC_WORDS(swap_words)};
static const struct topic bus_topic = {CONFIG_VIDEO_BUS_WIDTH, .weight = 2, .verb = "is", TOPIC_WORDS(bus_words),
                                       .ask = ask_bus_width};
static const struct topic yc_topic = {CONFIG_VIDEO_YC_ORDER, .verb = "sends", TOPIC_WORDS(yc_words),
                                      .unknown = "the registers choose the order only for HD on 8 wires"};
static const struct topic clock_topic = {CONFIG_VIDEO_CLOCK, .verb = "has a clock of", .ask = ask_clock,
                                         .unknown = "the datasheet gives no rate for the clock that is selected"};
static const struct topic port_rate_topic = {CONFIG_VIDEO_CLOCK, .verb = "sends words at"};
static const struct topic channel_rate_topic = {CONFIG_VIDEO_CLOCK, .verb = "is sampled at"};
static const struct topic lines_topic = {
    CONFIG_VIDEO_LINES,      .fields = 2,
    .verb = "has fields of", .unit = "picture line",
    .counted = true,         .unknown = "VACTIVE was not seen, or may be the copy for the other standard"};
static const struct topic standard_topic = {CONFIG_VIDEO_STANDARD, .verb = "has frames of", .unit = "lines",
                                            .unknown = "the chip detects the standard by itself"};
static const struct topic bit7_topic = {CONFIG_VIDEO_LOSS_FLAG, .verb = "has", TOPIC_WORDS(bit7_words),
                                        .ask = ask_bit7};

#define RANGE_TOPIC(how, words)                                                                                        \
    {                                                                                                                  \
        CONFIG_VIDEO_RANGE, .comparison = (how), .verb = (words), .unit = "of 255",                                    \
                            .unknown = "the range is not limited"                                                      \
    }
static const struct topic lowest_topic = RANGE_TOPIC(MEASURED_AT_LEAST, "has samples down to");
static const struct topic luma_topic = RANGE_TOPIC(MEASURED_AT_MOST, "has luma up to");
static const struct topic chroma_topic = RANGE_TOPIC(MEASURED_AT_MOST, "has chroma up to");

#define STATUS_TOPIC CONFIG_VIDEO_STATUS, .status = true
static const struct topic lost_status = {STATUS_TOPIC, .verb = "flags", TOPIC_WORDS(loss_words)};
static const struct topic lines_status = {STATUS_TOPIC, .verb = "has frames of", .unit = "lines"};
static const struct topic width_status = {STATUS_TOPIC, .verb = "has lines of", .unit = "pixels"};
static const struct topic rate_status = {STATUS_TOPIC, .verb = "runs at", .unit = "frames a second"};
static const struct topic scan_status = {STATUS_TOPIC, .verb = "is", TOPIC_WORDS(scan_words)};

/* A stream, taken as a channel. */
struct pairing {
    struct sheet *sheet;
    const struct video_stream *stream;
    const struct stream_sight *sight;
    int channel;
    const struct pin_group *channels;
};

static struct question about_stream(const struct pairing *pairing, const struct topic *topic, const struct claim *claim,
                                    double measured, double tolerance)
{
    return (struct question){topic,
                             pairing->stream->index,
                             measured,
                             tolerance,
                             claim,
                             pairing->channel,
                             .video = video_kinds(pairing->stream)};
}

static enum agreement pose_channel(const struct pairing *pairing, const struct topic *topic, enum pin_key key,
                                   double measured)
{
    return sheet_add(pairing->sheet, about_stream(pairing, topic, &pairing->channels->claims[key], measured, 0));
}

/* A status holds for the moment of its read only. */
static void pose_read(const struct pairing *pairing, const struct topic *topic, enum pin_key key, double measured,
                      double tolerance)
{
    const struct register_state *state = pairing->sheet->state;
    const struct video_sight *sight = pairing->sheet->subject;
    const struct pin_group *status = pins_group(state->chip, PINS_STATUS);
    if (!status || sight->reads_from == NO_SAMPLE)
        return;
    const struct question question = about_stream(pairing, topic, &status->claims[key], measured, tolerance);
    struct basis basis = {0};
    question_ask(&question, state, &basis);
    const uint64_t read = basis_last_access(&basis, state, ORIGIN_READ);
    if (read != NO_SAMPLE && read >= sight->reads_from)
        sheet_add(pairing->sheet, question);
}

static void pose_status(const struct pairing *pairing)
{
    const struct register_state *state = pairing->sheet->state;
    const struct video_stream *stream = pairing->stream;
    if (pin_number(pairing->channels, PIN_MARKS_LOSS, state, pairing->channel, 0, NULL) &&
        !pin_number(pairing->channels, PIN_TASK_B, state, pairing->channel, 0, NULL))
        pose_read(pairing, &lost_status, PIN_LOST, pairing->sight->bit7_clear, 0);
    if (stream->width)
        pose_read(pairing, &width_status, PIN_WIDTH, (double)stream->width, 0);
    if (!stream->raster)
        return;
    pose_read(pairing, &lines_status, PIN_TOTAL_LINES, stream->raster->lines, 0);
    pose_read(pairing, &scan_status, PIN_PROGRESSIVE, stream->progressive, 0);
    if (stream->frame_rate > 0)
        pose_read(pairing, &rate_status, PIN_FRAME_RATE, stream->frame_rate, stream->frame_rate * rate_tolerance);
}

static void pose_lines(const struct pairing *pairing)
{
    const int lines = MAX(pairing->stream->active_lines[0], pairing->stream->active_lines[1]);
    if (!lines)
        return;
    /* NTSC656 takes a line from one of the fields. */
    struct question question = about_stream(pairing, &lines_topic, &pairing->channels->claims[PIN_LINES], lines, 1);
    question.divisor = &pins_group(pairing->sheet->state->chip, PINS_PORTS)->claims[PIN_LINES_DIVISOR];
    sheet_add(pairing->sheet, question);
}

static void pose_range(const struct pairing *pairing)
{
    const struct sample_range *range = &pairing->sight->range;
    if (range->measured && pose_channel(pairing, &luma_topic, PIN_HIGHEST_LUMA, range->highest_luma) != DIFFERS &&
        pose_channel(pairing, &lowest_topic, PIN_LOWEST, range->lowest) != DIFFERS)
        pose_channel(pairing, &chroma_topic, PIN_HIGHEST_CHROMA, range->highest_chroma);
}

/* Returns whether the width differs. */
static bool pose_stream(const struct pairing *pairing)
{
    struct sheet *sheet = pairing->sheet;
    const struct video_stream *stream = pairing->stream;
    const bool differs = stream->width && sheet_add(sheet, width_question(sheet->state->chip, stream, sheet->unit,
                                                                          pairing->channel)) == DIFFERS;
    if (!stream->raster || pose_channel(pairing, &standard_topic, PIN_TOTAL_LINES, stream->raster->lines) != DIFFERS)
        pose_lines(pairing);
    pose_channel(pairing, &swap_topic, PIN_CODES_SWAPPED, stream->codes_swapped);
    pose_channel(pairing, &bit7_topic, PIN_MARKS_LOSS, pairing->sight->bit7_clear);
    pose_range(pairing);
    pose_status(pairing);
    return differs;
}

static enum agreement pose_rate(struct sheet *sheet, const struct topic *topic, const struct claim *claim, int n,
                                const struct video_stream *stream, double rate)
{
    const int index = topic == &channel_rate_topic ? stream->index : NO_STREAM;
    if (rate <= 0)
        return CANNOT_TELL;
    return sheet_add(
        sheet, (struct question){topic, index, rate, rate * rate_tolerance, claim, n, .video = video_kinds(stream)});
}

static void pose_rates(struct sheet *sheet, const struct bus *bus, const struct channel_map *map)
{
    const struct chip *chip = sheet->state->chip;
    const struct pin_group *channels = pins_group(chip, PINS_CHANNELS);
    const struct pin_group *clocks = pins_group(chip, PINS_CLOCKS);
    const struct video_facts *facts = video_bus_facts(bus);
    const struct video_stream *first = video_bus_stream(bus, 0);
    const struct claim *word_rate = &pins_group(chip, PINS_PORTS)->claims[PIN_WORD_RATE];
    bool differs = pose_rate(sheet, &port_rate_topic, word_rate, sheet->unit, first, first->word_rate) == DIFFERS;

    const struct video_stream *stream = NULL;
    for (int index = 0; !differs && channels && (stream = video_bus_stream(bus, index)); index++)
        differs = map->channels[index] != NO_CHANNEL &&
                  pose_rate(sheet, &channel_rate_topic, &channels->claims[PIN_WORD_RATE], map->channels[index], stream,
                            stream->word_rate) == DIFFERS;
    if (!differs && clocks && facts->clock != NO_WIRE)
        pose_rate(sheet, &clock_topic, &clocks->claims[PIN_RATE], 1, first, facts->clock_rate);
}

static enum agreement pose_port(struct sheet *sheet, const struct topic *topic, enum pin_key key, double measured)
{
    const struct bus *bus = ((const struct video_sight *)sheet->subject)->bus;
    const struct claim *claim = &pins_group(sheet->state->chip, PINS_PORTS)->claims[key];
    return sheet_add(sheet, (struct question){topic, NO_STREAM, measured, .claim = claim, .n = sheet->unit,
                                              .video = video_kinds(video_bus_stream(bus, 0))});
}

/* Told to look at one edge of a clock that has a channel on each, the decoder sees only half of the multiplex. */
static bool shows_all_slots(const struct sheet *sheet, const struct bus *bus)
{
    const int edge = bus_spec_number(bus->spec, "edge", CLOCK_BOTH);
    const int streams =
        pin_number(pins_group(sheet->state->chip, PINS_PORTS), PIN_STREAMS, sheet->state, sheet->unit, 0, NULL);
    return edge == CLOCK_BOTH || streams != 2 || video_bus_facts(bus)->slots != 1;
}

bool video_pose(struct sheet *sheet)
{
    const struct video_sight *sight = sheet->subject;
    const struct video_facts *facts = video_bus_facts(sight->bus);
    const struct video_stream *stream = video_bus_stream(sight->bus, 0);
    const struct pin_group *ports = pins_group(sheet->state->chip, PINS_PORTS);

    /* Longer words than the chip's show another part, such as the source of its SDI input. */
    if (!ports || !stream || sheet->unit > ports->each ||
        (int)stream->bits > pin_number(ports, PIN_WORD_BITS, sheet->state, sheet->unit, WORD_BITS, NULL))
        return false;

    const bool disabled = pose_port(sheet, &output_topic, PIN_ENABLED, true) == DIFFERS;
    pose_port(sheet, &codes_topic, PIN_SYNC_CODES, !facts->codeless);
    if (facts->miswired || !shows_all_slots(sheet, sight->bus) ||
        pose_port(sheet, &mux_topic, PIN_STREAMS, facts->slots) == DIFFERS)
        return true;
    bool rates_follow = pose_port(sheet, &bus_topic, PIN_BUS_BITS, facts->width >= WIDE_BUS) == DIFFERS;
    if (!rates_follow)
        pose_port(sheet, &yc_topic, PIN_LUMA_FIRST, stream->luma_first);
    channel_map_pose(sheet, sight->bus);

    const struct channel_map map = channel_map_find(sight->bus, sheet->state, sheet->unit);
    const struct pin_group *channels = pins_group(sheet->state->chip, PINS_CHANNELS);
    for (int index = 0; channels && (stream = video_bus_stream(sight->bus, index)); index++)
        if (map.channels[index] != NO_CHANNEL && sight->streams[index].seen)
            rates_follow |=
                pose_stream(&(struct pairing){sheet, stream, &sight->streams[index], map.channels[index], channels});
    /* One bit may turn off the data and the clock. */
    if (!rates_follow && !disabled)
        pose_rates(sheet, sight->bus, &map);
    return true;
}
