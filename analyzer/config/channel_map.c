/* Pairs the streams of a bus with the channels that the registers put on a port. */
#include "analyzer/config/channel_map.h"

/* The bits of `id_mode`. */
enum {
    MODE_SYNC = 1 << 0,
    MODE_BLANKING = 1 << 1
};

/* The scalers round to whole pairs of pixels, and the datasheets do not say which way. */
static const double width_tolerance = 1.99;

/* The channels of a port, in the order of the multiplex. */
struct lineup {
    const struct pin_group *group;
    const struct register_state *state;
    int channels[MAX_STREAMS];
    int count;
};

static struct lineup lineup_of(const struct bus *bus, const struct register_state *state, int port, struct basis *basis)
{
    const struct pin_group *ports = pins_group(state->chip, PINS_PORTS);
    struct lineup lineup = {pins_group(state->chip, PINS_CHANNELS), state, {0}, (int)video_bus_facts(bus)->slots};
    for (int i = 0; i < lineup.count; i++)
        lineup.channels[i] = pin_number(ports, (enum pin_key)(PIN_CHANNEL_1 + i), state, port, NO_CHANNEL, basis);
    return lineup;
}

static bool may_have_id(const struct lineup *lineup, int position, int id, struct basis *basis)
{
    if (!lineup->group || lineup->channels[position] == NO_CHANNEL)
        return true;
    const struct claim_values ids =
        claim_evaluate(&lineup->group->claims[PIN_ID], lineup->state, lineup->channels[position], 0, basis);
    for (size_t i = 0; i < ids.count; i++)
        if (ids.values[i] == id)
            return true;
    return ids.open || !ids.count;
}

/* Gives each stream with an ID a position that has it. Returns how many got none. */
static int place_by_id(const struct bus *bus, const struct lineup *lineup, struct channel_map *map, struct basis *basis)
{
    unsigned taken = 0;
    int strays = 0;
    const struct video_stream *stream = NULL;
    for (int index = 0; (stream = video_bus_stream(bus, index)); index++) {
        if (stream->channel_id == NO_CHANNEL_ID)
            continue;
        int position = 0;
        while (position < lineup->count &&
               (taken >> position & 1 || !may_have_id(lineup, position, stream->channel_id, basis)))
            position++;
        strays += position == lineup->count;
        if (position < lineup->count)
            map->channels[index] = lineup->channels[position];
        taken |= 1U << position;
    }
    return strays;
}

static const struct topic width_topic = {CONFIG_VIDEO_WIDTH, .weight = 2, .verb = "has lines of", .unit = "pixel",
                                         .counted = true};

struct question width_question(const struct chip *chip, const struct video_stream *stream, int port, int channel)
{
    return (struct question){&width_topic,
                             stream->index,
                             (double)stream->width,
                             width_tolerance,
                             &pins_group(chip, PINS_CHANNELS)->claims[PIN_WIDTH],
                             channel,
                             video_kinds(stream),
                             .divisor = &pins_group(chip, PINS_PORTS)->claims[PIN_WIDTH_DIVISOR],
                             .unit = port};
}

/* The capture's start decides which slot comes first, so any turn of the multiplex is as likely as another. */
static int place_by_turn(const struct bus *bus, const struct lineup *lineup, int port, int turn,
                         struct channel_map *map)
{
    int fit = 0;
    const struct video_stream *stream = NULL;
    for (int index = 0; (stream = video_bus_stream(bus, index)); index++) {
        const int position = (stream->slot + turn) % lineup->count;
        map->channels[index] = lineup->channels[position];
        const struct question width = width_question(lineup->state->chip, stream, port, lineup->channels[position]);
        fit += question_ask(&width, lineup->state, NULL).agreement == AGREES;
        if (stream->channel_id != NO_CHANNEL_ID && may_have_id(lineup, position, stream->channel_id, NULL))
            fit += MAX_STREAMS + 1;
    }
    return fit;
}

struct channel_map channel_map_find(const struct bus *bus, const struct register_state *state, int port)
{
    const struct lineup lineup = lineup_of(bus, state, port, NULL);
    struct channel_map best = {0};
    int best_fit = -1;
    for (int turn = 0; lineup.group && turn < lineup.count; turn++) {
        struct channel_map map = {0};
        const int fit = place_by_turn(bus, &lineup, port, turn, &map);
        if (fit > best_fit) {
            best = map;
            best_fit = fit;
        }
    }
    struct channel_map by_id = best;
    return place_by_id(bus, &lineup, &by_id, NULL) ? best : by_id;
}

static const struct bus *bus_of(const struct question *question)
{
    return ((const struct video_sight *)question->subject)->bus;
}

static struct answer ask_mode(const struct question *question, const struct register_state *state, struct basis *basis)
{
    const struct answer answer = question_compare(question, state, basis);
    if (answer.agreement != DIFFERS)
        return answer;
    const int measured = (int)question->measured;
    if (!measured && pin_number(pins_group(state->chip, PINS_PORTS), PIN_ID_OPTIONAL, state, question->unit, 0, NULL))
        return (struct answer){0};

    /* ID 0 in the blanking code is plain blanking. */
    const struct lineup lineup = lineup_of(bus_of(question), state, question->unit, NULL);
    bool unseen = answer.expected.value == (measured | MODE_BLANKING);
    for (int position = 0; position < lineup.count; position++)
        unseen &= may_have_id(&lineup, position, 0, NULL);
    return unseen ? (struct answer){.agreement = AGREES, .miss = 1} : answer;
}

static struct answer ask_numbers(const struct question *question, const struct register_state *state,
                                 struct basis *basis)
{
    const struct lineup lineup = lineup_of(bus_of(question), state, question->unit, basis);
    struct channel_map map;
    struct answer answer = answer_of(!place_by_id(bus_of(question), &lineup, &map, basis));
    if (lineup.count == 1 && lineup.group && lineup.channels[0] != NO_CHANNEL)
        answer.expected = pin_value(lineup.group, PIN_ID, state, lineup.channels[0], NULL);
    return answer;
}

static struct answer ask_order(const struct question *question, const struct register_state *state, struct basis *basis)
{
    const struct lineup lineup = lineup_of(bus_of(question), state, question->unit, basis);
    bool found = false;
    for (int turn = 0; turn < lineup.count && !found; turn++) {
        const struct video_stream *stream = NULL;
        found = true;
        for (int index = 0; (stream = video_bus_stream(bus_of(question), index)); index++)
            found &= stream->channel_id == NO_CHANNEL_ID ||
                     may_have_id(&lineup, (stream->slot + turn) % lineup.count, stream->channel_id, NULL);
    }
    return answer_of(found);
}

/* "IDs 0, 3, 2, 1": in the order of the multiplex, from the lowest. */
static void describe_ids(const struct question *question, GString *out)
{
    const struct bus *bus = bus_of(question);
    const int slots = (int)video_bus_facts(bus)->slots;
    const char *separator = slots > 1 ? "IDs " : "ID ";
    for (int step = 0; step < slots; step++) {
        const int slot = (video_bus_stream(bus, 0)->slot + step) % slots;
        const struct video_stream *stream = NULL;
        for (int index = 0; (stream = video_bus_stream(bus, index)); index++) {
            if (stream->slot == slot && stream->channel_id != NO_CHANNEL_ID) {
                g_string_append_printf(out, "%s%d", separator, stream->channel_id);
                separator = slots == 2 ? " and " : ", ";
            }
        }
    }
}

static const char *const mode_words[] = {"no channel ID", "channel IDs in the sync code",
                                         "channel IDs in the blanking code",
                                         "channel IDs in the sync and blanking codes"};

static const char *const id_words[] = {"ID 0", "ID 1", "ID 2", "ID 3"};

static const struct topic mode_topic = {CONFIG_VIDEO_CHANNEL_ID,
                                        .weight = 4,
                                        .verb = "has",
                                        TOPIC_WORDS(mode_words),
                                        .unknown = "the datasheet promises an ID only on a multiplexed port",
                                        .ask = ask_mode};
static const struct topic numbers_topic = {CONFIG_VIDEO_CHANNEL_ID, .weight = 3,        .verb = "carries",
                                           TOPIC_WORDS(id_words),   .ask = ask_numbers, .describe = describe_ids};
static const struct topic order_topic = {CONFIG_VIDEO_ORDER, .verb = "takes turns between", .ask = ask_order,
                                         .describe = describe_ids};

void channel_map_pose(struct sheet *sheet, const struct bus *bus)
{
    const struct claim *claims = pins_group(sheet->state->chip, PINS_PORTS)->claims;
    unsigned mode = 0;
    const struct video_stream *stream = NULL;
    for (int index = 0; (stream = video_bus_stream(bus, index)); index++) {
        mode |= stream->id_carriers & (ID_IN_SYNC | ID_IN_SYNC_PAIR) ? MODE_SYNC : 0;
        mode |= stream->id_carriers & ID_IN_BLANKING ? MODE_BLANKING : 0;
    }
    const struct question where = {&mode_topic, NO_STREAM, mode, .claim = &claims[PIN_ID_MODE], .n = sheet->unit};
    if (sheet_add(sheet, where) != AGREES || !mode)
        return;
    const struct question which = {&numbers_topic, NO_STREAM, .claim = &claims[PIN_CHANNEL_1]};
    if (sheet_add(sheet, which) == AGREES && video_bus_facts(bus)->slots == MAX_STREAMS)
        sheet_add(sheet, (struct question){&order_topic, NO_STREAM, .claim = &claims[PIN_CHANNEL_1]});
}
