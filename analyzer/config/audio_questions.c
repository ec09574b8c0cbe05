/* Puts what an audio bus shows to a chip's claims, and turns the claims into a layout for the decoder. */
#include "analyzer/config/audio_questions.h"

#include <math.h>

enum {
    FRAMES_TO_HEAR = 32 /* after which a live input has moved some bit of its slot */
};

/* An analyzer's own clock is far better, and 44.1 kHz is 8 % from its neighbour. */
static const double rate_tolerance = 0.005;

/* The chips' own numbers, which `coding` uses. */
static const enum audio_coding codings[] = {AUDIO_PCM, AUDIO_OFFSET, AUDIO_ULAW, AUDIO_ALAW};

const struct pin_group *audio_line(const struct chip *chip, int unit)
{
    static const enum pin_section sections[] = {
        [AUDIO_RECORD] = PINS_RECORD, [AUDIO_MIX] = PINS_MIX, [AUDIO_PLAYBACK] = PINS_PLAYBACK};
    return unit >= 1 && unit <= (int)G_N_ELEMENTS(sections) ? pins_group(chip, sections[unit - 1]) : NULL;
}

/* `slots` and `bits` are 0 if the registers leave them open. */
static struct audio_layout layout_of(const struct pin_group *line, const struct register_state *state,
                                     struct basis *basis)
{
    const int bits = pin_number(line, PIN_BITS, state, 0, 0, basis);
    const int slots = pin_number(line, PIN_SLOTS, state, 0, 0, basis);
    const size_t coding = (size_t)pin_number(line, PIN_CODING, state, 0, 0, basis);
    return (struct audio_layout){
        .format = pin_number(line, PIN_FORMAT, state, 0, 0, basis) ? AUDIO_DSP : AUDIO_I2S,
        .slots = slots > 0 && slots <= AUDIO_MAX_SLOTS ? (unsigned)slots : 0,
        .bits = bits > 0 && bits <= AUDIO_MAX_BITS ? (unsigned)bits : 0,
        .coding = coding < G_N_ELEMENTS(codings) ? codings[coding] : AUDIO_PCM,
        .delay = pin_number(line, PIN_DELAY, state, 0, 1, basis) != 0,
        .lsb_first = pin_number(line, PIN_LSB_FIRST, state, 0, 0, basis) != 0,
        .packed = pin_number(line, PIN_PACKED, state, 0, 0, basis) != 0,
    };
}

/* The slots that follow each other without a gap: all, or those of one half. */
static unsigned slots_in_a_row(const struct audio_layout *layout)
{
    return layout->format == AUDIO_DSP || layout->packed ? layout->slots : (layout->slots + 1) / 2;
}

static struct answer ask_room(const struct question *question, const struct register_state *state, struct basis *basis)
{
    const struct pin_group *line = audio_line(state->chip, question->unit);
    const struct audio_layout layout = layout_of(line, state, NULL);
    pin_value(line, PIN_BITS, state, 0, basis);
    pin_value(line, PIN_SLOTS, state, 0, basis);
    const double room = slots_in_a_row(&layout) * layout.bits;
    if (room == 0)
        return (struct answer){0};
    return (struct answer){
        question->measured <= room ? AGREES : DIFFERS, fabs(room - question->measured), {room, true}};
}

/* An ADC never stands quite still, so the slots of the chip's own inputs cannot all lie behind the last bit that moves.
 */
static struct answer ask_life(const struct question *question, const struct register_state *state, struct basis *basis)
{
    const struct pin_group *line = audio_line(state->chip, question->unit);
    const struct audio_layout layout = layout_of(line, state, NULL);
    const struct answer room = ask_room(question, state, basis);
    for (unsigned slot = 0; room.agreement == AGREES && slot < layout.slots; slot++)
        if (slot % slots_in_a_row(&layout) * layout.bits >= question->measured &&
            pin_number(line, PIN_OWN, state, (int)slot, 0, NULL))
            return (struct answer){DIFFERS, room.miss, room.expected};
    return room;
}

/* A master changes its outputs on the falling clock edge. A slave's clock may be anybody's. */
static struct answer ask_master(const struct question *question, const struct register_state *state,
                                struct basis *basis)
{
    const struct pin_group *line = audio_line(state->chip, question->unit);
    if (!pin_number(line, PIN_MASTER, state, 0, 0, basis))
        return (struct answer){0};
    return answer_of((question->measured != 0) == (pin_number(line, PIN_INVERTED, state, 0, 0, basis) != 0));
}

static void describe_extent(const struct question *question, GString *out)
{
    const struct audio_facts *facts = audio_bus_facts(((const struct audio_sight *)question->subject)->bus);
    g_string_append_printf(out, "the first %u clocks of each %s", facts->used_clocks,
                           facts->format == AUDIO_DSP ? "frame" : "half frame");
}

static const char *const running_words[] = {"idle", "running"};
static const char *const format_words[] = {"I2S (sync is a square wave)", "DSP (sync is a pulse)"};
static const char *const edge_words[] = {"the falling clock edge", "the rising clock edge"};
static const char *const coding_words[] = {"PCM", "PCM with the sign bit inverted", "u-law", "A-law"};

static const struct topic output_topic = {CONFIG_AUDIO_OUTPUT, .verb = "is", TOPIC_WORDS(running_words)};
static const struct topic format_topic = {CONFIG_AUDIO_FORMAT, .weight = 4, .verb = "is", TOPIC_WORDS(format_words)};
static const struct topic frame_topic = {CONFIG_AUDIO_FRAME, .weight = 4, .verb = "has", .unit = "clocks a frame",
                                         .unknown = "as a slave, the playback input takes frames of any length"};
static const struct topic rate_topic = {CONFIG_AUDIO_RATE, .weight = 2, .optional = true, .verb = "runs at",
                                        .unknown = "the chip is clock slave, or locks to another clock, so the "
                                                   "registers do not set the rate"};
static const struct topic master_topic = {CONFIG_AUDIO_MASTER,
                                          .verb = "changes on",
                                          TOPIC_WORDS(edge_words),
                                          .advice = "the chip as clock master uses the other edge",
                                          .unknown = "the chip is clock slave",
                                          .ask = ask_master};
static const struct topic bits_topic = {CONFIG_AUDIO_WORD_LENGTH, .verb = "sounds right only in words of",
                                        .unit = "bits"};
static const struct topic coding_topic = {CONFIG_AUDIO_CODING, .verb = "sounds right only as",
                                          TOPIC_WORDS(coding_words)};
static const struct topic room_topic = {CONFIG_AUDIO_SLOTS, .verb = "has data in", .unit = "clocks", .ask = ask_room,
                                        .describe = describe_extent};
static const struct topic life_topic = {CONFIG_AUDIO_SLOTS,
                                        .severity = SEVERITY_WARNING,
                                        .verb = "has data only in",
                                        .unit = "clocks",
                                        .advice = "or the inputs of the later slots are digitally silent",
                                        .ask = ask_life,
                                        .describe = describe_extent};

static enum agreement pose(struct sheet *sheet, const struct topic *topic, enum pin_key key, double measured,
                           double tolerance)
{
    const struct claim *claim = &audio_line(sheet->state->chip, sheet->unit)->claims[key];
    return sheet_add(sheet, (struct question){topic, NO_STREAM, measured, tolerance, .claim = claim});
}

static void pose_clocks(struct sheet *sheet, const struct audio_facts *facts)
{
    /* ACKI sets the clock, so with it another frame length is another rate too. */
    if (pose(sheet, &frame_topic, PIN_CLOCKS, facts->clocks_per_frame, 0) != DIFFERS && facts->rate.high > 0) {
        const double rate = audio_rate(facts);
        const double standard = audio_standard_rate(facts);
        const double tolerance = rate * rate_tolerance + (facts->rate.high - facts->rate.low) / 2;
        pose(sheet, &rate_topic, PIN_RATE, fabs(standard - rate) < rate * rate_tolerance / 2 ? standard : rate,
             tolerance);
    }
    /* Playback data comes from another part, on whichever edge that likes. */
    if (sheet->unit != audio_unit(AUDIO_PLAYBACK) && facts->used_clocks)
        pose(sheet, &master_topic, PIN_MASTER, facts->falling, 0);
}

static void pose_words(struct sheet *sheet, const struct audio_facts *facts)
{
    if (facts->heard_bits && pose(sheet, &bits_topic, PIN_BITS, facts->heard_bits, 0) == DIFFERS)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(codings); i++)
        if ((int)codings[i] == facts->heard_coding)
            pose(sheet, &coding_topic, PIN_CODING, (double)i, 0);
    if (facts->used_clocks && pose(sheet, &room_topic, PIN_SLOTS, facts->used_clocks, 0) == AGREES &&
        facts->frames >= FRAMES_TO_HEAR)
        pose(sheet, &life_topic, PIN_SLOTS, facts->used_clocks, 0);
}

bool audio_pose(struct sheet *sheet)
{
    const struct audio_sight *sight = sheet->subject;
    const struct audio_facts *facts = audio_bus_facts(sight->bus);
    const struct pin_group *line = audio_line(sheet->state->chip, sheet->unit);
    if (!line)
        return false;

    const bool dsp = facts->format == AUDIO_DSP;
    if (facts->used_clocks)
        pose(sheet, &output_topic, PIN_ENABLED, true, 0);
    if (!sight->borrowed_clocks) {
        pose(sheet, &format_topic, PIN_FORMAT, dsp, 0);
        pose_clocks(sheet, facts);
    }
    if (!sight->anonymous && pin_number(line, PIN_FORMAT, sheet->state, 0, dsp, NULL) == dsp)
        pose_words(sheet, facts);
    return true;
}

/* The registers outweigh what the data sounds like, but not bits outside the slots. Assumed values outweigh nothing. */
static bool layout_is_refuted(const struct sheet *sheet, const struct audio_layout *layout)
{
    const struct audio_facts *facts = audio_bus_facts(((const struct audio_sight *)sheet->subject)->bus);
    const bool overflows = layout->slots && facts->used_clocks > slots_in_a_row(layout) * layout->bits;
    for (size_t i = 0; i < sheet->count; i++) {
        const struct question *question = &sheet->questions[i];
        if (sheet->agreements[i] != DIFFERS)
            continue;
        struct basis basis = {0};
        question_ask(question, sheet->state, &basis);
        if (question->topic == &room_topic || (question->topic == &bits_topic && overflows) ||
            (!basis.seen && (question->topic == &bits_topic || question->topic == &coding_topic)))
            return true;
    }
    return false;
}

bool audio_steering_from(const struct sheet *sheet, bool programmed, struct audio_steering *steering)
{
    const struct pin_group *line = audio_line(sheet->state->chip, sheet->unit);
    struct basis basis = {0};
    *steering = (struct audio_steering){.layout = layout_of(line, sheet->state, &basis)};
    if (!line->claims[PIN_FORMAT].count || !(programmed || basis.seen) || layout_is_refuted(sheet, &steering->layout))
        return false;

    const unsigned labelled = steering->layout.slots ? steering->layout.slots : line->claims[PIN_SLOTS].count ? 0 : 2;
    for (unsigned slot = 0; slot < labelled; slot++) {
        const int input = pin_number(line, PIN_INPUT, sheet->state, (int)slot, -1, NULL);
        const char *name = input < 0 ? NULL : meaning_of(&line->names, (uint32_t)input);
        if (name)
            g_strlcpy(steering->labels[slot], name, AUDIO_LABEL_SIZE);
        if (pin_number(line, PIN_EMPTY, sheet->state, (int)slot, 0, NULL))
            steering->empty |= UINT32_C(1) << slot;
    }
    return true;
}
