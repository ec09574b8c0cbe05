/* Spoils video lines. */
#include "captures/channel_state.h"

#include <limits.h>
#include <string.h>

enum {
    USUAL_SYNC_MASK = 0x04,
    PREAMBLE_MASK = 0x10 << SYNTH_BYTE_SHIFT,
    USUAL_BAD_BLANKING = 0x55,
    BAD_BLANKING_WORDS = 8,
    CRC_MASK = 0x10,
    LINE_NUMBER_MASK = 0x40,
};

const struct synth_fault_kind synth_line_fault_kinds[] = {
    [SYNTH_LOST_LINE] = {"lost-line", "video.field.lines", "a line is left out"},
    [SYNTH_EXTRA_LINE] = {"extra-line", "video.field.lines", "a line is sent twice"},
    [SYNTH_NO_EAV] = {"no-eav", "video.sync.missing", "blanking stands in place of an EAV"},
    [SYNTH_NO_SAV] = {"no-sav", "video.sync.missing", "blanking stands in place of a SAV"},
    [SYNTH_SYNC_ORDER] = {"sync-order", "video.sync.order", "a SAV is sent as an EAV"},
    [SYNTH_ACTIVE_WIDTH] = {"active-width", "video.active.width", "a SAV comes late"},
    [SYNTH_F_BIT] = {"f-bit", "video.field.sequence", "F is inverted in one line"},
    [SYNTH_V_BIT] = {"v-bit", "video.field.sequence", "V is inverted in one line"},
    [SYNTH_ID_CHANGE] = {"id-change", "video.channel_id", "a line has another channel ID"},
    [SYNTH_ID_DISAGREE] = {"id-disagree", "video.channel_id", "the blanking has another ID than the sync codes"},
    [SYNTH_SIGNAL_LOSS] = {"signal-loss", "video.signal_loss", "sync codes flag lost video"},
    [SYNTH_LINE_NUMBER] = {"line-number", "video.line.number", "an HD line has a wrong number"},
    [SYNTH_SYNC_BIT] = {"sync-bit", "video.sync.protection", "bits of a sync code's fourth word are flipped"},
    [SYNTH_PREAMBLE] = {"preamble", "video.sync.missing", "a word of a sync code's preamble is wrong"},
    [SYNTH_RESERVED] = {"reserved", "video.data.reserved", "0xFF stands in the picture"},
    [SYNTH_BLANKING] = {"blanking", "video.data.blanking", "the horizontal blanking has a wrong level"},
    [SYNTH_SWAP_YC] = {"swap-yc", "video.data.order", "luma and chroma change places throughout"},
    [SYNTH_CRC] = {"crc", "video.line.crc", "a bit of an HD picture flips behind the CRC's back"},
    [SYNTH_YC_STEP] = {"yc-step", "video.sync.step", "HD chroma is a word behind luma"},
    [SYNTH_LOST_CLOCK] = {"lost-clock", "video.line.length", "words of a line are lost"},
    [SYNTH_EXTRA_CLOCK] = {"extra-clock", "video.line.length", "words of a line are repeated"},
    [SYNTH_LINE_FAULTS] = {0},
};

static bool can_have(const struct synth_channel *channel, enum synth_line_fault fault)
{
    switch (fault) {
    case SYNTH_ID_CHANGE:
        return channel->id_mode != SYNTH_ID_NONE;
    case SYNTH_ID_DISAGREE:
        return channel->id_mode == SYNTH_ID_BOTH;
    case SYNTH_LINE_NUMBER:
        return channel->numbers;
    case SYNTH_CRC:
        return channel->crcs;
    case SYNTH_YC_STEP:
        return channel->code_lanes == 2 && channel->port.lanes == 2;
    default:
        return true;
    }
}

/* The first word of the sync code that the key names. */
static unsigned code_start(const struct synth_channel *channel, struct synth_keys *keys, bool usually_sav)
{
    unsigned sav =
        channel->raster.line_words - channel->raster.active_words - SYNTH_CODE_WORDS * (unsigned)channel->code_lanes;

    return synth_key_choice(keys, "code", "eav|sav", usually_sav) ? sav : 0;
}

static void read_keys(struct synth_channel *channel, enum synth_line_fault fault, struct synth_keys *keys)
{
    unsigned *word = &channel->faults.word[fault];
    unsigned *value = &channel->faults.value[fault];
    unsigned active = channel->raster.active_words;
    unsigned lanes = (unsigned)channel->code_lanes;

    switch (fault) {
    case SYNTH_SYNC_BIT:
        *word = code_start(channel, keys, false) + (SYNTH_CODE_WORDS - 1) * lanes;
        *value = synth_key_number(keys, "mask", USUAL_SYNC_MASK, 1, UINT8_MAX) << SYNTH_BYTE_SHIFT;
        break;
    case SYNTH_PREAMBLE:
        *word = code_start(channel, keys, true) + synth_key_number(keys, "word", 1, 0, 2) * lanes;
        *value = PREAMBLE_MASK;
        break;
    case SYNTH_ACTIVE_WIDTH:
        *value = synth_key_number(keys, "words", 4, 1, active / 2);
        break;
    case SYNTH_RESERVED:
        *word = synth_key_number(keys, "word", active / 2 + 1, 0, active - 1);
        *value = synth_key_number(keys, "value", UINT8_MAX, 0, UINT8_MAX) << SYNTH_BYTE_SHIFT;
        break;
    case SYNTH_BLANKING:
        *value = synth_key_number(keys, "value", USUAL_BAD_BLANKING, 0, UINT8_MAX) << SYNTH_BYTE_SHIFT;
        break;
    case SYNTH_LOST_CLOCK:
    case SYNTH_EXTRA_CLOCK:
        *value = synth_key_number(keys, "words", 1, 1, active / 4) * channel->port.lanes;
        *word = synth_key_number(keys, "word", active / 2, 0, active - *value);
        break;
    case SYNTH_SWAP_YC:
        channel->faults.of[fault]->due = SYNTH_AT_FIRST;
        channel->faults.of[fault]->count = UINT_MAX;
        break;
    default:
        break;
    }
}

void synth_line_faults_claim(struct synth_channel *channel)
{
    for (enum synth_line_fault fault = 0; fault < SYNTH_LINE_FAULTS; fault++) {
        if (can_have(channel, fault))
            channel->faults.of[fault] = synth_channel_fault(channel, synth_line_fault_kinds[fault].name);
        if (channel->faults.of[fault])
            read_keys(channel, fault, channel->faults.of[fault]->keys);
    }
}

static bool strikes(const struct synth_channel *channel, enum synth_line_fault fault)
{
    return synth_fault_strikes(channel->faults.of[fault], channel->line.time);
}

void synth_line_faults_mark(struct synth_channel *channel, struct synth_line_marks *marks)
{
    marks->has_eav &= !strikes(channel, SYNTH_NO_EAV);
    marks->has_sav &= !strikes(channel, SYNTH_NO_SAV);
    marks->sav_as_eav = strikes(channel, SYNTH_SYNC_ORDER);
    marks->f ^= strikes(channel, SYNTH_F_BIT);
    marks->v ^= strikes(channel, SYNTH_V_BIT);
    marks->lost |= strikes(channel, SYNTH_SIGNAL_LOSS);
    if (strikes(channel, SYNTH_ACTIVE_WIDTH))
        marks->sav_delay = channel->faults.value[SYNTH_ACTIVE_WIDTH];
    if (strikes(channel, SYNTH_ID_CHANGE))
        marks->blanking_id = marks->id ^= 2;
    if (strikes(channel, SYNTH_ID_DISAGREE))
        marks->blanking_id ^= 2;
    if (strikes(channel, SYNTH_LINE_NUMBER))
        marks->number ^= LINE_NUMBER_MASK;
}

/* In every stream that has the code. */
static void flip_code_bits(struct synth_channel *channel, enum synth_line_fault fault)
{
    if (strikes(channel, fault))
        for (size_t lane = 0; lane < channel->code_lanes; lane++)
            channel->line.words[channel->faults.word[fault] + lane] ^= (uint16_t)channel->faults.value[fault];
}

static void swap_pairs(uint16_t *words, size_t from, size_t to)
{
    for (size_t i = from; i + 1 < to; i += 2) {
        uint16_t first = words[i];

        words[i] = words[i + 1];
        words[i + 1] = first;
    }
}

/* A fault's word of the active part, kept inside a line that other faults have shortened. */
static size_t active_word(const struct synth_channel *channel, enum synth_line_fault fault, size_t span)
{
    return MIN(channel->line.active + channel->faults.word[fault], channel->line.count - span);
}

void synth_line_faults_send(struct synth_channel *channel)
{
    struct synth_line *line = &channel->line;

    flip_code_bits(channel, SYNTH_SYNC_BIT);
    flip_code_bits(channel, SYNTH_PREAMBLE);
    if (!line->v && strikes(channel, SYNTH_RESERVED))
        line->words[active_word(channel, SYNTH_RESERVED, 1)] = (uint16_t)channel->faults.value[SYNTH_RESERVED];
    if (strikes(channel, SYNTH_BLANKING))
        for (size_t i = line->sav - BAD_BLANKING_WORDS; i < line->sav; i++)
            line->words[i] = (uint16_t)channel->faults.value[SYNTH_BLANKING];
}

void synth_line_faults_carry(struct synth_channel *channel)
{
    struct synth_line *line = &channel->line;

    if (strikes(channel, SYNTH_SWAP_YC)) {
        swap_pairs(line->words, channel->code_lanes == 2 ? 0 : line->hanc, line->sav);
        swap_pairs(line->words, line->active, line->count);
    }
    if (strikes(channel, SYNTH_CRC))
        line->words[line->count - 1] ^= CRC_MASK;
    if (strikes(channel, SYNTH_YC_STEP)) {
        for (size_t i = line->count - 2; i >= 2; i -= 2)
            line->words[i] = line->words[i - 2];
        line->words[0] = SYNTH_BLANK_CHROMA;
    }
    if (strikes(channel, SYNTH_LOST_CLOCK)) {
        size_t lost = channel->faults.value[SYNTH_LOST_CLOCK];
        size_t at = active_word(channel, SYNTH_LOST_CLOCK, lost);

        line->count -= lost;
        memmove(line->words + at, line->words + at + lost, (line->count - at) * sizeof *line->words);
    }
    if (strikes(channel, SYNTH_EXTRA_CLOCK)) {
        size_t extra = channel->faults.value[SYNTH_EXTRA_CLOCK];
        size_t at = active_word(channel, SYNTH_EXTRA_CLOCK, extra);

        memmove(line->words + at + extra, line->words + at, (line->count - at) * sizeof *line->words);
        line->count += extra;
    }
}
