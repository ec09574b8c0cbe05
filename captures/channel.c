/* Lays out the lines of BT.656 and BT.1120. */
#include "captures/channel_state.h"

#include "captures/payload.h"
#include "captures/random.h"

#define PAYLOAD(name) extern const struct synth_payload name;
#include "captures/payloads.def"
#undef PAYLOAD

const struct synth_payload *const synth_payloads[] = {
#define PAYLOAD(name) &(name),
#include "captures/payloads.def"
#undef PAYLOAD
    NULL,
};

enum {
    USUAL_LINES = 50,
    MAX_LINES = 100000000,
    MAX_FRAMES = 100000,
    MAX_CHANNEL_ID = 15,
    USUAL_PHASE_STEP = 173, /* words between the channels of a multiplex, which are not locked to each other */
    ALL_ONES = 0x3FF,
    WORD_BITS = 10,
    HD_HEADER_WORDS = 8, /* in each stream: EAV, LN0, LN1, CRC0, CRC1 */
    HD_CRC_AT = 6,
    CRC18_REFLECTED = 0x23000,
    LN0_BITS = 7,
    NINE_BITS = 9,
};

/* The fourth word of a sync code, as a byte. */
enum {
    XY_FIXED = 0x80,
    XY_F = 0x40,
    XY_V = 0x20,
    XY_H = 0x10,
    XY_PROTECTION = 0x0F,
    XY_LOW_ID = 0x03,
    /* The protection bits that each flag takes part in. */
    PROTECTS_F = 0x07,
    PROTECTS_V = 0x0B,
    PROTECTS_H = 0x0D,
};

enum skip {
    SKIP_SYNC,
    SKIP_DATA,
    SKIP_BLANK,
};

const struct synth_raster *synth_channel_raster(const struct synth_channel *channel)
{
    return &channel->raster;
}

struct synth_fault *synth_channel_fault(struct synth_channel *channel, const char *name)
{
    const struct synth_raster *raster = &channel->raster;
    struct synth_fault *fault =
        synth_bus_fault(channel->bus, channel->stream, name, channel->bus->start + channel->seconds / 2);

    if (!fault)
        return NULL;
    unsigned number = synth_key_number(fault->keys, "line", channel->first_line, 1, raster->lines);
    double frames = synth_key_number(fault->keys, "frame", 0, 0, MAX_FRAMES);
    double lines = (number + raster->lines - channel->first_line) % raster->lines + frames * raster->lines;

    if (synth_key_given(fault->keys, "line") || synth_key_given(fault->keys, "frame"))
        fault->due = channel->first_time + (lines - 0.5) * synth_line_seconds(raster);
    return fault;
}

static void read_coding(struct synth_channel *channel, struct synth_keys *keys)
{
    const struct synth_raster *raster = &channel->raster;
    unsigned width = raster->active_words / 2;

    channel->code_lanes = raster->hd ? 2 : 1;
    if (!raster->hd && channel->port.lanes == 2)
        channel->code_lanes = 1 + synth_key_choice(keys, "sync", "split|each", 1);
    channel->id_mode = synth_key_choice(keys, "id", "none|sync|blanking|both|low", SYNTH_ID_NONE);
    channel->id = synth_key_number(keys, "channel", channel->stream, 0,
                                   channel->id_mode == SYNTH_ID_LOW ? XY_LOW_ID : MAX_CHANNEL_ID);
    channel->codes = synth_key_choice(keys, "codes", "normal|loss|task-b|swapped|none", SYNTH_CODES_NORMAL);
    channel->vscale = synth_key_number(keys, "vscale", 1, 1, raster->lines);
    channel->skip = synth_key_choice(keys, "skip", "sync|data|blank", SKIP_SYNC);
    channel->valid_words = (size_t)synth_key_number(keys, "valid", width, 2, width) / 2 * 4;
    channel->zero_fill = synth_key_choice(keys, "fill", "blank|zero", 0) != 0;
    channel->numbers = synth_key_flag(keys, "numbers", true) && raster->hd;
    channel->crcs = synth_key_flag(keys, "crc", true) && raster->hd;
}

static void read_extent(struct synth_channel *channel, struct synth_keys *keys)
{
    const struct synth_raster *raster = &channel->raster;
    unsigned frames = synth_key_number(keys, "frames", 0, 1, MAX_FRAMES);
    double lines = synth_key_number(keys, "lines", frames ? frames * raster->lines : USUAL_LINES, 1, MAX_LINES);
    unsigned usual_phase = SYNTH_MARGIN_WORDS + channel->stream * USUAL_PHASE_STEP;

    channel->first_line = synth_key_number(keys, "line", 1, 1, raster->lines);
    channel->phase = synth_key_number(keys, "phase", usual_phase, 0, raster->line_words - 1);
    channel->phase -= channel->phase % channel->port.lanes;
    channel->first_time = channel->bus->start + channel->phase / raster->word_rate;
    channel->seconds = synth_bus_length(
        channel->bus, (channel->phase + lines * raster->line_words + SYNTH_MARGIN_WORDS) / raster->word_rate);
}

static void make_crc_table(uint32_t *table)
{
    for (uint32_t word = 0; word < SYNTH_WORD_VALUES; word++) {
        table[word] = word;
        for (int bit = 0; bit < WORD_BITS; bit++)
            table[word] = (table[word] >> 1) ^ (table[word] & 1 ? CRC18_REFLECTED : 0);
    }
}

struct synth_channel *synth_channel_new(struct synth_bus *bus, struct synth_port port, unsigned stream)
{
    struct synth_channel *channel = g_new(struct synth_channel, 1);
    struct synth_raster *raster = &channel->raster;

    *channel = (struct synth_channel){.bus = bus, .port = port, .stream = stream};
    *raster = synth_raster_from_keys(bus->keys);
    if (port.word_rate > 0)
        raster->word_rate = port.word_rate / port.streams;
    channel->picture = synth_picture_from_keys(bus->keys, raster->hd, port.depth, synth_random(&bus->scene->random));
    read_coding(channel, bus->keys);
    read_extent(channel, bus->keys);
    make_crc_table(channel->crc_table);

    /* Faults may double a line. The number is that of the line before the first one made. */
    channel->line.words = g_new0(uint16_t, (size_t)2 * raster->line_words);
    channel->line.number = (channel->first_line + raster->lines - 3) % raster->lines + 1;

    synth_line_faults_claim(channel);
    channel->payloads = g_new0(void *, G_N_ELEMENTS(synth_payloads));
    for (size_t i = 0; synth_payloads[i]; i++)
        channel->payloads[i] = synth_payloads[i]->open(channel, bus->keys);
    return channel;
}

void synth_channel_free(struct synth_channel *channel)
{
    for (size_t i = 0; synth_payloads[i]; i++)
        if (channel->payloads[i])
            synth_payloads[i]->close(channel->payloads[i]);
    g_free(channel->payloads);
    g_free(channel->line.words);
    g_free(channel);
}

static uint16_t fourth_word(const struct synth_channel *channel, const struct synth_line_marks *marks, bool h)
{
    unsigned xy = marks->lost || channel->codes == SYNTH_CODES_TASK_B ? 0 : XY_FIXED;

    xy ^= marks->f ? XY_F | PROTECTS_F : 0;
    xy ^= marks->v ? XY_V | PROTECTS_V : 0;
    xy ^= h != (channel->codes == SYNTH_CODES_SWAPPED) ? XY_H | PROTECTS_H : 0;
    if (channel->id_mode == SYNTH_ID_SYNC || channel->id_mode == SYNTH_ID_BOTH)
        xy = (xy & ~(unsigned)XY_PROTECTION) | marks->id;
    else if (channel->id_mode == SYNTH_ID_LOW)
        xy = (xy & ~(unsigned)XY_LOW_ID) | (marks->id & XY_LOW_ID);
    return (uint16_t)(xy << SYNTH_BYTE_SHIFT);
}

/* Puts each value into every stream that has sync codes of its own. */
static void put_words(const struct synth_channel *channel, uint16_t *to, const uint16_t *values, size_t count)
{
    for (size_t i = 0; i < count * channel->code_lanes; i++)
        to[i] = values[i / channel->code_lanes];
}

static void put_code(const struct synth_channel *channel, uint16_t *to, const struct synth_line_marks *marks, bool h)
{
    const uint16_t code[SYNTH_CODE_WORDS] = {ALL_ONES, 0, 0, fourth_word(channel, marks, h)};

    if (channel->codes != SYNTH_CODES_NONE)
        put_words(channel, to, code, SYNTH_CODE_WORDS);
}

/* Bit 9 is the inverse of bit 8. */
static uint16_t nine_bit_word(uint32_t value)
{
    value %= 1U << NINE_BITS;
    return (uint16_t)(value >> (NINE_BITS - 1) ? value : value | 1U << NINE_BITS);
}

static void put_marks(struct synth_channel *channel, const struct synth_line_marks *marks)
{
    struct synth_line *line = &channel->line;
    const uint16_t number[] = {nine_bit_word(marks->number << 2), nine_bit_word(marks->number >> LN0_BITS << 2)};

    if (channel->id_mode == SYNTH_ID_BLANKING || channel->id_mode == SYNTH_ID_BOTH)
        for (size_t i = 0; i < line->active; i++)
            line->words[i] |= (uint16_t)(marks->blanking_id << SYNTH_BYTE_SHIFT);
    if (marks->has_eav)
        put_code(channel, line->words, marks, true);
    if (marks->has_sav)
        put_code(channel, line->words + line->sav, marks, marks->sav_as_eav);
    if (channel->numbers)
        put_words(channel, line->words + SYNTH_CODE_WORDS * channel->code_lanes, number, G_N_ELEMENTS(number));
}

static void feed_crc(struct synth_channel *channel, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++) {
        uint32_t *crc = &channel->crc[i % 2];

        *crc = channel->crc_table[(*crc ^ channel->line.words[i]) % SYNTH_WORD_VALUES] ^ (*crc >> WORD_BITS);
    }
}

/* The CRC covers the last line's active part, then this line's EAV and number. */
static void put_crcs(struct synth_channel *channel)
{
    struct synth_line *line = &channel->line;

    feed_crc(channel, 0, 2 * HD_CRC_AT);
    for (size_t stream = 0; stream < 2; stream++) {
        line->words[2 * HD_CRC_AT + stream] = nine_bit_word(channel->crc[stream]);
        line->words[2 * (HD_CRC_AT + 1) + stream] = nine_bit_word(channel->crc[stream] >> NINE_BITS);
        channel->crc[stream] = 0;
    }
    feed_crc(channel, line->active, line->count);
}

static void put_picture(struct synth_channel *channel, struct synth_lines field, bool skipped)
{
    struct synth_line *line = &channel->line;
    size_t valid = skipped ? 0 : MIN(channel->valid_words, (line->count - line->active) / 4 * 4);
    double row = line->number - field.first + (line->f ? 0.5 : 0);

    for (size_t i = line->active; channel->zero_fill && i < line->count - valid; i++)
        line->words[i] = 0;
    synth_picture_draw(&channel->picture, row / (field.last + 1 - field.first), line->words + line->count - valid,
                       valid);
}

static void step_line(struct synth_channel *channel)
{
    const struct synth_raster *raster = &channel->raster;
    struct synth_line *line = &channel->line;
    unsigned steps = 1;

    line->time = channel->first_time + ((double)channel->words_made - raster->line_words) / raster->word_rate;
    if (synth_fault_strikes(channel->faults.of[SYNTH_LOST_LINE], line->time))
        steps++;
    if (synth_fault_strikes(channel->faults.of[SYNTH_EXTRA_LINE], line->time))
        steps--;
    line->number += steps;
    if (line->number > raster->lines) {
        line->number -= raster->lines;
        line->frame += channel->words_made > 0;
    }
    line->f = !synth_lines_hold(raster->first_field, line->number);
    line->v = !synth_lines_hold(raster->picture[line->f], line->number);
}

static void lay_out(struct synth_channel *channel, size_t sav_delay)
{
    struct synth_line *line = &channel->line;

    line->count = channel->raster.line_words;
    line->hanc = channel->code_lanes * (channel->raster.hd ? HD_HEADER_WORDS : SYNTH_CODE_WORDS);
    line->active = line->count - channel->raster.active_words + sav_delay;
    line->sav = line->active - channel->code_lanes * SYNTH_CODE_WORDS;
    for (size_t i = 0; i < line->count; i++)
        line->words[i] = synth_blank_word(i);
}

const struct synth_line *synth_channel_next(struct synth_channel *channel)
{
    struct synth_line *line = &channel->line;

    step_line(channel);
    struct synth_lines field = channel->raster.picture[line->f];
    bool skipped = !line->v && (line->number - field.first) % channel->vscale != 0;
    bool sync_skipped = skipped && channel->skip == SKIP_SYNC;

    line->v |= skipped && channel->skip == SKIP_BLANK;
    struct synth_line_marks marks = {
        .f = line->f,
        .v = line->v,
        .lost = channel->codes == SYNTH_CODES_LOSS,
        .has_eav = !channel->sync_skipped,
        .has_sav = !sync_skipped,
        .id = channel->id,
        .blanking_id = channel->id,
        .number = line->number,
    };
    channel->sync_skipped = sync_skipped;
    synth_line_faults_mark(channel, &marks);
    line->lost = marks.lost;

    lay_out(channel, marks.sav_delay);
    put_marks(channel, &marks);
    if (!line->v && !sync_skipped)
        put_picture(channel, field, skipped);
    for (size_t i = 0; synth_payloads[i]; i++)
        if (channel->payloads[i])
            synth_payloads[i]->fill(channel->payloads[i], line);
    synth_line_faults_send(channel);
    if (channel->crcs)
        put_crcs(channel);
    synth_line_faults_carry(channel);
    channel->words_made += line->count;
    return line;
}
