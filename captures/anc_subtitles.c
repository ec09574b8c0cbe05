/* Packets that carry text: CEA-608 captions in a CDP or by themselves, and teletext subtitles in OP-47. */
#include "captures/anc_parts.h"

#include <string.h>

enum {
    SUBTITLE_LINE = 5, /* after the switching line */
    MAX_TEXT = 32,
    FOOTER_ID = 0x74,
    FOOTER_BYTES = 4,
    LENGTH_AT = 2,
    FIRST_FIELD = 0x80,
    LINE_21 = 21,
};

struct subtitles {
    const char *text;
    bool digital;  /* CEA-708 too */
    uint64_t sent; /* packets */
    uint16_t counter;
    struct synth_fault *sum_fault;
    struct synth_fault *counter_fault;
};

static void open_text(void *state, G_GNUC_UNUSED struct synth_channel *channel, struct synth_keys *keys)
{
    struct subtitles *subtitles = state;

    subtitles->text = synth_key_text(keys, "subtitle", "HELLO");
    if (strlen(subtitles->text) > MAX_TEXT || !g_str_is_ascii(subtitles->text))
        synth_keys_refuse(keys, "subtitle takes up to %d ASCII characters", MAX_TEXT);
}

static uint8_t with_odd_parity(unsigned character)
{
    return (uint8_t)(__builtin_popcount(character) % 2 ? character : character | 1 << (CHAR_BIT - 1));
}

/* Both envelopes give their length, and end in a counter and a byte that brings their sum to 0. */
static void put_envelope(struct subtitles *subtitles, struct synth_anc_writer *writer, struct synth_packet *packet)
{
    unsigned sum = synth_anc_strikes(writer, subtitles->sum_fault) ? 2 : 0;

    packet->words[SYNTH_PACKET_HEADER_WORDS + LENGTH_AT] =
        synth_parity_word((unsigned)packet->count - SYNTH_PACKET_HEADER_WORDS + FOOTER_BYTES);
    synth_packet_add_byte(packet, FOOTER_ID);
    synth_packet_add_byte(packet, subtitles->counter >> 8);
    synth_packet_add_byte(packet, subtitles->counter);
    for (size_t i = SYNTH_PACKET_HEADER_WORDS; i < packet->count; i++)
        sum += packet->words[i];
    synth_packet_add_byte(packet, -sum);
    synth_packet_close(packet);
    synth_anc_put(writer, SYNTH_VANC_LUMA, packet);
    subtitles->sent++;
}

static void count_envelope(struct subtitles *subtitles, const struct synth_anc_writer *writer)
{
    subtitles->counter = (uint16_t)(subtitles->counter + 1 + synth_anc_strikes(writer, subtitles->counter_fault));
}

enum {
    DID_CAPTIONS = 0x61,
    SDID_CDP = 0x01,
    SDID_608 = 0x02,
    CAPTION_CYCLE = 60, /* pairs from one showing to the next */
    ERASE_AT = 50,
    RESUME_LOADING = 0x1420,
    BOTTOM_ROW = 0x1470,
    END_OF_CAPTION = 0x142F,
    ERASE_DISPLAY = 0x142C,
    LINE_OFFSET_21 = 12,
};

/* A pop-on caption on CC1. Each control code is sent twice. */
static unsigned caption_pair(const char *text, uint64_t number)
{
    size_t step = number % CAPTION_CYCLE;
    size_t text_pairs = (strlen(text) + 1) / 2;

    if (step < 4)
        return step < 2 ? RESUME_LOADING : BOTTOM_ROW;
    if (step - 4 < text_pairs)
        return (unsigned)(text[2 * (step - 4)] << 8 | text[2 * (step - 4) + 1]);
    if (step - 4 - text_pairs < 2)
        return END_OF_CAPTION;
    return step / 2 == ERASE_AT / 2 ? ERASE_DISPLAY : 0;
}

static void add_pair(struct synth_packet *packet, unsigned marker, unsigned pair)
{
    synth_packet_add_byte(packet, marker);
    synth_packet_add_byte(packet, with_odd_parity(pair >> 8));
    synth_packet_add_byte(packet, with_odd_parity(pair & UINT8_MAX));
}

static bool is_caption_line(const struct synth_anc_writer *writer)
{
    return synth_anc_since_switching(writer) == SUBTITLE_LINE && !writer->line->f;
}

static void fill_cea608(void *state, struct synth_anc_writer *writer)
{
    struct subtitles *subtitles = state;
    struct synth_packet packet;

    if (!is_caption_line(writer))
        return;
    synth_packet_open(&packet, DID_CAPTIONS, SDID_608);
    add_pair(&packet, FIRST_FIELD | LINE_OFFSET_21, caption_pair(subtitles->text, subtitles->sent++));
    synth_packet_close(&packet);
    synth_anc_put(writer, SYNTH_VANC_LUMA, &packet);
}

const struct synth_anc_part synth_cea608_part = {"608", sizeof(struct subtitles), open_text, fill_cea608};

enum {
    CDP_RATE_FILL = 0x0F,
    CDP_FLAGS = 0x43, /* caption data is present, and the service is active */
    CDP_CAPTIONS_ID = 0x72,
    CDP_COUNT_MARKER = 0xE0,
    TRIPLET_FIELD_1 = 0xFC,
    TRIPLET_FIELD_2 = 0xFD,
    FIRST_PAIRED_RATE = 5, /* from 50 frames a second, the two fields take turns */
};

enum {
    TRIPLET_708_START = 0xFF,
    TRIPLET_708_MORE = 0xFE,
    SERVICE_1 = 1 << 5,
    SEQUENCE_SHIFT = 6,
    BLOCK_BYTES = 8,
    TEXT_BLOCKS = MAX_TEXT / BLOCK_BYTES,
};

/* The same caption on CEA-708 service 1, in one packet of one block for each CDP. Returns how many triplets it took. */
static unsigned add_digital_caption(const struct subtitles *subtitles, struct synth_packet *packet)
{
    static const uint8_t define_hidden_window[BLOCK_BYTES] = {0x98, 0x18, 70, 0, 0, MAX_TEXT - 1, 0x09};
    static const uint8_t show_window[BLOCK_BYTES] = {0x89, 0x01};
    static const uint8_t delete_window[BLOCK_BYTES] = {0x8C, 0x01};
    uint8_t bytes[2 + BLOCK_BYTES] = {(uint8_t)(subtitles->sent << SEQUENCE_SHIFT | sizeof bytes / 2),
                                      SERVICE_1 | BLOCK_BYTES};
    char text[MAX_TEXT + 1] = "";
    size_t step = subtitles->sent % CAPTION_CYCLE;

    g_strlcpy(text, subtitles->text, sizeof text);
    if (step == 0)
        memcpy(bytes + 2, define_hidden_window, BLOCK_BYTES);
    else if (step <= TEXT_BLOCKS)
        memcpy(bytes + 2, text + (step - 1) * BLOCK_BYTES, BLOCK_BYTES);
    else if (step == TEXT_BLOCKS + 1 || step == ERASE_AT)
        memcpy(bytes + 2, step == ERASE_AT ? delete_window : show_window, BLOCK_BYTES);
    for (size_t i = 0; i < sizeof bytes; i += 2) {
        synth_packet_add_byte(packet, i == 0 ? TRIPLET_708_START : TRIPLET_708_MORE);
        synth_packet_add_bytes(packet, bytes + i, 2);
    }
    return sizeof bytes / 2;
}

static void open_cdp(void *state, struct synth_channel *channel, struct synth_keys *keys)
{
    struct subtitles *subtitles = state;

    open_text(state, channel, keys);
    subtitles->digital = synth_key_flag(keys, "cea708", false);
    subtitles->sum_fault = synth_channel_fault(channel, "cdp-checksum");
    subtitles->counter_fault = synth_channel_fault(channel, "cdp-counter");
}

static void fill_cdp(void *state, struct synth_anc_writer *writer)
{
    static const uint8_t triplet_counts[SYNTH_FRAME_RATES] = {25, 25, 24, 20, 20, 12, 10, 10};
    static const uint8_t start[] = {0x96, 0x69, 0};
    static const uint8_t filler[] = {0xFA, 0, 0};
    struct subtitles *subtitles = state;
    struct synth_packet packet;

    if (!is_caption_line(writer))
        return;
    size_t rate = synth_frame_rate_index(writer->raster);
    bool turns = rate >= FIRST_PAIRED_RATE;

    count_envelope(subtitles, writer);
    synth_packet_open(&packet, DID_CAPTIONS, SDID_CDP);
    synth_packet_add_bytes(&packet, start, sizeof start);
    synth_packet_add_byte(&packet, (unsigned)(rate + 1) << 4 | CDP_RATE_FILL);
    synth_packet_add_byte(&packet, CDP_FLAGS);
    synth_packet_add_byte(&packet, subtitles->counter >> 8);
    synth_packet_add_byte(&packet, subtitles->counter);
    synth_packet_add_byte(&packet, CDP_CAPTIONS_ID);
    synth_packet_add_byte(&packet, CDP_COUNT_MARKER | triplet_counts[rate]);
    if (!turns || subtitles->sent % 2 == 0)
        add_pair(&packet, TRIPLET_FIELD_1,
                 caption_pair(subtitles->text, turns ? subtitles->sent / 2 : subtitles->sent));
    if (!turns || subtitles->sent % 2 == 1)
        add_pair(&packet, TRIPLET_FIELD_2, 0);
    unsigned used = (turns ? 1U : 2U) + (subtitles->digital ? add_digital_caption(subtitles, &packet) : 0);

    for (unsigned triplet = used; triplet < triplet_counts[rate]; triplet++)
        synth_packet_add_bytes(&packet, filler, sizeof filler);
    put_envelope(subtitles, writer, &packet);
}

const struct synth_anc_part synth_cdp_part = {"cdp", sizeof(struct subtitles), open_cdp, fill_cdp};

enum {
    DID_OP47 = 0x43,
    SDID_OP47 = 0x02,
    DESCRIPTORS = 5,
    PAGE_ROWS = 3,
    PAGE_CYCLE = 50, /* packets from one sending of the page to the next */
    ROW_BYTES = 40,
    SUBTITLE_PAGE = 0x88, /* in magazine 8 */
    FILLER_PAGE = 0xFF,
    SUBTITLE_ROW = 20,
    ERASE_PAGE = 8,
    IS_SUBTITLE = 8,
    SUPPRESS_HEADER = 1,
};

static uint8_t hamming(unsigned nibble)
{
    static const uint8_t codes[] = {0x15, 0x02, 0x49, 0x5E, 0x64, 0x73, 0x38, 0x2F,
                                    0xD0, 0xC7, 0x8C, 0x9B, 0xA1, 0xB6, 0xFD, 0xEA};

    return codes[nibble % G_N_ELEMENTS(codes)];
}

static void add_row(struct synth_packet *packet, unsigned row, const unsigned *nibbles, size_t count, const char *text)
{
    static const uint8_t run_in[] = {0x55, 0x55, 0x27};

    synth_packet_add_bytes(packet, run_in, sizeof run_in);
    synth_packet_add_byte(packet, hamming(row << 3));
    synth_packet_add_byte(packet, hamming(row >> 1));
    for (size_t i = 0; i < count; i++)
        synth_packet_add_byte(packet, hamming(nibbles[i]));
    for (size_t i = count; i < ROW_BYTES; i++)
        synth_packet_add_byte(packet, with_odd_parity(*text ? (unsigned)*text++ : ' '));
}

static void add_page_header(struct synth_packet *packet, unsigned page)
{
    const unsigned nibbles[] = {page, page >> 4, 0, ERASE_PAGE, 0, IS_SUBTITLE, SUPPRESS_HEADER, 0};

    add_row(packet, 0, nibbles, G_N_ELEMENTS(nibbles), "");
}

static void open_op47(void *state, struct synth_channel *channel, struct synth_keys *keys)
{
    struct subtitles *subtitles = state;

    open_text(state, channel, keys);
    subtitles->sum_fault = synth_channel_fault(channel, "op47-checksum");
    subtitles->counter_fault = synth_channel_fault(channel, "op47-counter");
}

/* Page 888 in one packet, closed by another page's header; empty packets between. */
static void fill_op47(void *state, struct synth_anc_writer *writer)
{
    static const uint8_t start[] = {0x51, 0x15, 0, 0x02};
    struct subtitles *subtitles = state;
    struct synth_packet packet;

    if (synth_anc_since_switching(writer) != SUBTITLE_LINE)
        return;
    unsigned rows = subtitles->sent % PAGE_CYCLE == 0 ? PAGE_ROWS : 0;

    count_envelope(subtitles, writer);
    synth_packet_open(&packet, DID_OP47, SDID_OP47);
    synth_packet_add_bytes(&packet, start, sizeof start);
    for (unsigned i = 0; i < DESCRIPTORS; i++)
        synth_packet_add_byte(&packet, i < rows ? (writer->line->f ? 0 : FIRST_FIELD) | (LINE_21 - 1 + i) : 0);
    if (rows) {
        g_autofree char *boxed = g_strconcat("\x0B\x0B", subtitles->text, "\x0A\x0A", NULL);

        add_page_header(&packet, SUBTITLE_PAGE);
        add_row(&packet, SUBTITLE_ROW, NULL, 0, boxed);
        add_page_header(&packet, FILLER_PAGE);
    }
    put_envelope(subtitles, writer, &packet);
}

const struct synth_anc_part synth_op47_part = {"op47", sizeof(struct subtitles), open_op47, fill_op47};
