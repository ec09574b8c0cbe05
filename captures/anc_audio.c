/* Embedded audio: a tone on each channel, in the packets of SMPTE ST 299 (HD) or ST 272 (SD). */
#include "captures/anc_parts.h"
#include "captures/tone.h"

#include <math.h>
#include <string.h>

enum {
    GROUPS = 4,
    CHANNELS = 4,
    FIRST_TONE = 400, /* Hz */
    TONE_STEP = 250,
    FULL_BITS = 24,
    SHORT_BITS = 20,
    BLOCK_NUMBERS = 255,
    STATUS_FRAMES = 192,
    STATUS_BYTES = 24,
    FORBIDDEN_LINE = 1, /* counted from the switching line, like the next two */
    CONTROL_LINE = 2,
    EDH_LINE = -1,
    PACKET_OVERHEAD = SYNTH_PACKET_HEADER_WORDS + 1,
};

enum fault {
    FAULT_BIT,
    FAULT_PARITY,
    FAULT_GAP,
    FAULT_INACTIVE,
    FAULT_BLOCK,
    FAULT_CRC,
    FAULT_LINE,
    FAULT_PHASE,
    FAULT_CADENCE,
    FAULTS
};

static const char *const fault_names[FAULTS] = {"sdi-bit",      "sdi-parity",       "sdi-gap",
                                                "sdi-inactive", "sdi-status-block", "sdi-status-crc",
                                                "sdi-line",     "sdi-phase",        "sdi-cadence"};

#define AMPLITUDE 0.5
#define CADENCE_ERROR 1.01

struct group {
    bool sent;
    int64_t sample; /* the next to send */
    double instant; /* when it is taken, in luma clocks from the first line */
    unsigned block;
    unsigned status_frame;
    uint8_t status[STATUS_BYTES];
};

struct embedder {
    unsigned rate_code;
    unsigned bits;
    unsigned channels;
    bool control;
    double period; /* in luma clocks */
    uint64_t lines;
    struct group groups[GROUPS];
    struct synth_fault *faults[FAULTS];
    unsigned flipped_word;
    unsigned flipped_words;
    struct synth_anc_writer *writer;
};

/* One sample period of a group. */
struct frame {
    uint32_t samples[CHANNELS]; /* 24 bits */
    bool block_start;
    bool status_bit;
    bool wrong_parity;
};

static const unsigned sample_rates[] = {48000, 44100, 32000};

static void open_audio(void *state, struct synth_channel *channel, struct synth_keys *keys)
{
    struct embedder *embedder = state;
    const struct synth_raster *raster = synth_channel_raster(channel);
    g_auto(GStrv) numbers = g_strsplit(synth_key_text(keys, "groups", "1"), "+", 0);

    for (char **number = numbers; *number; number++) {
        if (strlen(*number) == 1 && **number >= '1' && **number < '1' + GROUPS)
            embedder->groups[**number - '1'].sent = true;
        else
            synth_keys_refuse(keys, "groups takes numbers from 1 to 4, joined by +");
    }
    embedder->rate_code = synth_key_choice(keys, "audio-rate", "48k|44.1k|32k", 0);
    embedder->bits = synth_key_choice(keys, "audio-bits", "20|24", raster->hd) ? FULL_BITS : SHORT_BITS;
    embedder->channels = synth_key_choice(keys, "audio-channels", "2|4", 1) ? CHANNELS : 2;
    embedder->control = synth_key_flag(keys, "audio-control", true);
    embedder->period = raster->word_rate / 2 / sample_rates[embedder->rate_code];
    for (size_t i = 0; i < FAULTS; i++)
        embedder->faults[i] = synth_channel_fault(channel, fault_names[i]);
    if (embedder->faults[FAULT_BIT]) {
        struct synth_keys *own = embedder->faults[FAULT_BIT]->keys;

        embedder->flipped_word =
            synth_key_number(own, "word", 10, SYNTH_PACKET_DID_AT, SYNTH_PACKET_HEADER_WORDS + FULL_BITS - 1);
        embedder->flipped_words = synth_key_number(own, "words", 1, 1, 2);
    }
}

static bool strikes(const struct embedder *embedder, enum fault fault)
{
    return synth_anc_strikes(embedder->writer, embedder->faults[fault]);
}

static void make_status(const struct embedder *embedder, uint8_t *status)
{
    enum {
        PROFESSIONAL_WITHOUT_EMPHASIS = 0x05,
        TWO_CHANNELS = 0x08,
        LONG_WORDS = 0x2C,
        SHORT_WORDS = 0x28,
        GENERATOR = 0x1D, /* x^8 + x^4 + x^3 + x^2 + 1 */
        TOP_BIT = CHAR_BIT - 1,
    };
    static const uint8_t rates[] = {0x80, 0x40, 0xC0};
    uint8_t cells = UINT8_MAX;

    memset(status, 0, STATUS_BYTES);
    status[0] = PROFESSIONAL_WITHOUT_EMPHASIS | rates[embedder->rate_code];
    status[1] = TWO_CHANNELS;
    status[2] = embedder->bits == FULL_BITS ? LONG_WORDS : SHORT_WORDS;
    for (unsigned bit = 0; bit < STATUS_FRAMES - CHAR_BIT; bit++)
        cells =
            (uint8_t)(cells << 1 ^ ((cells >> TOP_BIT ^ status[bit / CHAR_BIT] >> bit % CHAR_BIT) & 1 ? GENERATOR : 0));
    for (unsigned bit = 0; bit < CHAR_BIT; bit++)
        status[STATUS_BYTES - 1] |= (uint8_t)((cells >> (TOP_BIT - bit) & 1) << bit);
    if (strikes(embedder, FAULT_CRC))
        status[STATUS_BYTES - 1] ^= 1;
}

static struct frame take_frame(struct embedder *embedder, unsigned index)
{
    struct group *group = &embedder->groups[index];
    struct frame frame = {.block_start = group->status_frame == 0, .wrong_parity = strikes(embedder, FAULT_PARITY)};

    for (unsigned channel = 0; channel < embedder->channels; channel++) {
        double hertz = FIRST_TONE + TONE_STEP * (index * CHANNELS + channel);
        struct synth_tone tone = {hertz / sample_rates[embedder->rate_code], AMPLITUDE, 0};

        frame.samples[channel] = synth_tone_word(&tone, group->sample, SYNTH_PCM, embedder->bits)
                                 << (FULL_BITS - embedder->bits);
    }
    if (frame.block_start)
        make_status(embedder, group->status);
    frame.status_bit = group->status[group->status_frame / CHAR_BIT] >> group->status_frame % CHAR_BIT & 1;
    if (++group->status_frame == STATUS_FRAMES ||
        (group->status_frame == STATUS_FRAMES - 1 && strikes(embedder, FAULT_BLOCK)))
        group->status_frame = 0;
    group->sample++;
    group->instant += embedder->period;
    return frame;
}

static unsigned next_block(struct group *group)
{
    return group->block = group->block % BLOCK_NUMBERS + 1;
}

static double line_clocks(const struct embedder *embedder)
{
    return embedder->writer->raster->line_words / 2.0;
}

/* Samples that were taken before this line began, up to what a line may carry. */
static unsigned samples_due(const struct embedder *embedder, const struct group *group)
{
    double behind = (double)embedder->lines * line_clocks(embedder) - group->instant;
    double most = floor(line_clocks(embedder) / embedder->period) + 1;

    return behind > 0 ? (unsigned)fmin(ceil(behind / embedder->period), most) : 0;
}

enum {
    HD_DATA_DID = 0xE7, /* of group 1; each later group's is one less */
    HD_CONTROL_DID = 0xE3,
    HD_USER_WORDS = 24,
    HD_CONTROL_WORDS = 11,
    ECC_WORDS = 6,
    PHASE_LOW_BITS = 12,
    PHASE_ERROR = 256,
    STATUS_SHIFT = 26, /* behind the sample: V, U, C, P */
    PARITY_SHIFT = 27,
};

/* Long division by x^6 + x^5 + x^3 + x^2 + x + 1, on all eight bit positions at once. */
static void add_ecc(struct synth_packet *packet)
{
    static const bool generator[ECC_WORDS + 1] = {1, 1, 0, 1, 1, 1, 1};
    uint8_t dividend[SYNTH_PACKET_HEADER_WORDS + HD_USER_WORDS] = {0};

    packet->words[SYNTH_PACKET_COUNT_AT] = HD_USER_WORDS;
    for (size_t i = 0; i < packet->count; i++)
        dividend[i] = (uint8_t)packet->words[i];
    for (size_t i = 0; i < packet->count; i++)
        for (size_t power = 1; power <= ECC_WORDS; power++)
            dividend[i + power] ^= generator[power] ? dividend[i] : 0;
    synth_packet_add_bytes(packet, dividend + packet->count, ECC_WORDS);
}

static void put_hd_packet(struct embedder *embedder, unsigned index)
{
    struct group *group = &embedder->groups[index];
    double line = floor(group->instant / line_clocks(embedder));
    unsigned phase = (unsigned)(group->instant - line * line_clocks(embedder));
    unsigned delayed = line + 1 < (double)embedder->lines;
    struct frame frame = take_frame(embedder, index);
    struct synth_packet packet;

    if (strikes(embedder, FAULT_PHASE))
        phase = phase < PHASE_ERROR ? phase + PHASE_ERROR : phase - PHASE_ERROR;
    synth_packet_open(&packet, HD_DATA_DID - index, next_block(group));
    synth_packet_add_byte(&packet, phase);
    synth_packet_add_byte(&packet, (phase >> 8) % 16 | delayed << 4 | phase >> PHASE_LOW_BITS << (4 + 1));
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        bool active = channel < embedder->channels;
        uint32_t bits = frame.samples[channel] | (uint32_t)(active && frame.status_bit) << STATUS_SHIFT;

        bits |= (uint32_t)(__builtin_popcount(bits) % 2 != (frame.wrong_parity && channel == 0)) << PARITY_SHIFT;
        bits = bits << 4 | (uint32_t)(active && frame.block_start && channel % 2 == 0) << 3;
        for (unsigned byte = 0; byte < sizeof bits; byte++)
            synth_packet_add_byte(&packet, bits >> CHAR_BIT * byte);
    }
    add_ecc(&packet);
    synth_packet_close(&packet);
    for (unsigned i = strikes(embedder, FAULT_BIT) ? embedder->flipped_words : 0; i > 0; i--)
        packet.words[embedder->flipped_word + i - 1] ^= 1 << 2;
    if (!strikes(embedder, FAULT_GAP))
        synth_anc_put(embedder->writer, SYNTH_HANC_CHROMA, &packet);
}

static void put_hd_group(struct embedder *embedder, unsigned index)
{
    for (unsigned due = samples_due(embedder, &embedder->groups[index]); due > 0; due--)
        if (synth_anc_room(embedder->writer, SYNTH_HANC_CHROMA) >= PACKET_OVERHEAD + HD_USER_WORDS)
            put_hd_packet(embedder, index);
}

enum {
    SD_DATA_DID = 0xFF, /* of group 1; each later group's is two less, and its extended packets' one less than that */
    SD_CONTROL_DID = 0xEF,
    SD_CONTROL_WORDS = 18,
    SD_SAMPLE_WORDS = 3,
    SD_WORD_BITS = 9,
    SD_STATUS_SHIFT = 25,
    SD_PARITY_SHIFT = 26,
};

static void add_sd_frame(const struct embedder *embedder, const struct frame *frame, struct synth_packet *data,
                         struct synth_packet *extended)
{
    for (unsigned channel = 0; channel < embedder->channels; channel++) {
        uint32_t bits = frame->block_start | channel << 1 | frame->samples[channel] >> 4 << 3 |
                        (uint32_t)frame->status_bit << SD_STATUS_SHIFT;

        bits |= (uint32_t)(__builtin_popcount(bits) % 2 != (frame->wrong_parity && channel == 0)) << SD_PARITY_SHIFT;
        for (unsigned word = 0; word < SD_SAMPLE_WORDS; word++)
            synth_packet_add_word(data, bits >> SD_WORD_BITS * word);
        if (channel % 2)
            synth_packet_add_word(extended, frame->samples[channel - 1] % 16 | frame->samples[channel] % 16 << 4 |
                                                channel / 2 << 8);
    }
}

static void put_sd_group(struct embedder *embedder, unsigned index)
{
    struct group *group = &embedder->groups[index];
    bool extend = embedder->bits == FULL_BITS;
    size_t overhead = extend ? 2 * PACKET_OVERHEAD : PACKET_OVERHEAD;
    size_t frame_words = embedder->channels * SD_SAMPLE_WORDS + (extend ? embedder->channels / 2 : 0);
    size_t room = MIN(synth_anc_room(embedder->writer, SYNTH_HANC_CHROMA), SYNTH_PACKET_WORDS);
    size_t due = room > overhead ? MIN(samples_due(embedder, group), (room - overhead) / frame_words) : 0;
    struct synth_packet data;
    struct synth_packet extended;

    if (due == 0)
        return;
    synth_packet_open(&data, SD_DATA_DID - 2 * index, next_block(group));
    synth_packet_open(&extended, SD_DATA_DID - 2 * index - 1, group->block);
    for (; due > 0; due--) {
        struct frame frame = take_frame(embedder, index);

        add_sd_frame(embedder, &frame, &data, &extended);
    }
    synth_packet_close(&data);
    synth_packet_close(&extended);
    if (strikes(embedder, FAULT_GAP))
        return;
    synth_anc_put(embedder->writer, SYNTH_HANC_CHROMA, &data);
    if (extend)
        synth_anc_put(embedder->writer, SYNTH_HANC_CHROMA, &extended);
}

static void put_control(const struct embedder *embedder, unsigned index)
{
    bool hd = embedder->writer->raster->hd;
    unsigned rate = embedder->rate_code << 1;
    struct synth_packet packet;

    synth_packet_open(&packet, (hd ? HD_CONTROL_DID : SD_CONTROL_DID) - index, 0);
    for (int number = hd ? 1 : 2; number > 0; number--)
        synth_packet_add_word(&packet, 0);
    synth_packet_add_word(&packet, hd ? rate : rate | rate << 4);
    synth_packet_add_byte(&packet, (1U << embedder->channels) - (strikes(embedder, FAULT_INACTIVE) ? 2 : 1));
    while (packet.count < SYNTH_PACKET_HEADER_WORDS + (hd ? HD_CONTROL_WORDS : SD_CONTROL_WORDS))
        synth_packet_add_word(&packet, 0);
    synth_packet_close(&packet);
    synth_anc_put(embedder->writer, SYNTH_HANC_LUMA, &packet);
}

static void fill_audio(void *state, struct synth_anc_writer *writer)
{
    struct embedder *embedder = state;
    int line = synth_anc_since_switching(writer);

    embedder->writer = writer;
    bool barred = line == FORBIDDEN_LINE ? !strikes(embedder, FAULT_LINE) : line == EDH_LINE && !writer->raster->hd;

    if (strikes(embedder, FAULT_CADENCE))
        embedder->period = writer->raster->word_rate / 2 / sample_rates[embedder->rate_code] / CADENCE_ERROR;
    for (unsigned index = 0; index < GROUPS && embedder->control && line == CONTROL_LINE; index++)
        if (embedder->groups[index].sent)
            put_control(embedder, index);
    for (unsigned index = 0; index < GROUPS && !barred; index++)
        if (embedder->groups[index].sent)
            (writer->raster->hd ? put_hd_group : put_sd_group)(embedder, index);
    embedder->lines++;
}

const struct synth_anc_part synth_audio_part = {"audio", sizeof(struct embedder), open_audio, fill_audio};
