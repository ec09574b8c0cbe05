/* CEA-708 captions: triplets make packets, packets hold service blocks, and blocks hold commands and text. */
#include "decoders/anc/cea708.h"

#include <string.h>

enum {
    TRIPLET_KIND_MASK = 0x07, /* the valid bit and the type */
    TRIPLET_CONTINUES = 0x06,
    TRIPLET_STARTS = 0x07,
    PACKET_PAIRS_MASK = 0x3F,
    SERVICE_SHIFT = 5,
    BLOCK_SIZE_MASK = 0x1F,
    EXTENDED_SERVICE = 7,
};

enum code {
    BACKSPACE = 0x08,
    FORM_FEED = 0x0C,
    CARRIAGE_RETURN = 0x0D,
    ERASE_ROW = 0x0E,
    EXTENDED = 0x10,
    WIDE_CHARACTER = 0x18,
    MUSIC_NOTE = 0x7F,
    SELECT_WINDOW = 0x80, /* and the next seven */
    CLEAR_WINDOWS = 0x88,
    SHOW_WINDOWS = 0x89,
    HIDE_WINDOWS = 0x8A,
    TOGGLE_WINDOWS = 0x8B,
    DELETE_WINDOWS = 0x8C,
    RESET = 0x8F,
    VARIABLE_LENGTH = 0x90, /* from here on, behind EXTENDED */
    SET_PEN_LOCATION = 0x92,
    DEFINE_WINDOW = 0x98, /* and the next seven */
    FIRST_LATIN_1 = 0xA0,
};

enum {
    DEFINED_VISIBLE = 0x20,
    ANCHOR_MASK = 0x7F,
    EIGHTH_NOTE = 0x266A,
    UNKNOWN_CHARACTER = '_',
    SHORTEST_C3_PARAMETERS = 4,
};

/* Of the code at `bytes`, with its parameters; more than `count` if they are not all there. */
static size_t code_length(const uint8_t *bytes, size_t count)
{
    static const uint8_t parameters[FIRST_LATIN_1 - SELECT_WINDOW] = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0,
                                                                      2, 3, 2, 0, 0, 0, 0, 4, 6, 6, 6, 6, 6, 6, 6, 6};
    if (bytes[0] >= SELECT_WINDOW && bytes[0] < FIRST_LATIN_1)
        return 1 + (size_t)parameters[bytes[0] - SELECT_WINDOW];
    if (bytes[0] < EXTENDED || bytes[0] >= ' ')
        return 1;
    if (bytes[0] != EXTENDED || count < 2)
        return bytes[0] / 8; /* 0x10 to 0x17 take two bytes, 0x18 to 0x1F three */
    if (bytes[1] < ' ')
        return 2 + (size_t)bytes[1] / 8;
    if (bytes[1] < SELECT_WINDOW || bytes[1] >= FIRST_LATIN_1)
        return 2;
    if (bytes[1] < VARIABLE_LENGTH)
        return 2 + SHORTEST_C3_PARAMETERS + (size_t)(bytes[1] - SELECT_WINDOW) / 8;
    return 3 + (size_t)(count > 2 ? bytes[2] & BLOCK_SIZE_MASK : 0);
}

/* 0 if the code is no character. */
static uint16_t character_of(const uint8_t *bytes)
{
    static const uint16_t supplement[SELECT_WINDOW] = {
        [0x20] = ' ',    [0x21] = ' ',    [0x25] = 0x2026, [0x2A] = 0x0160, [0x2C] = 0x0152, [0x30] = 0x2588,
        [0x31] = 0x2018, [0x32] = 0x2019, [0x33] = 0x201C, [0x34] = 0x201D, [0x35] = 0x2022, [0x39] = 0x2122,
        [0x3A] = 0x0161, [0x3C] = 0x0153, [0x3D] = 0x2120, [0x3F] = 0x0178,
    };
    const bool extended = bytes[0] == EXTENDED;
    const uint8_t code = bytes[extended];
    if (!extended && code == WIDE_CHARACTER) {
        const uint16_t wide = (uint16_t)(bytes[1] << 8 | bytes[2]);
        return g_unichar_isprint(wide) ? wide : UNKNOWN_CHARACTER;
    }
    if (code < ' ' || (code >= SELECT_WINDOW && code < FIRST_LATIN_1))
        return 0;
    if (extended)
        return code < SELECT_WINDOW && supplement[code] ? supplement[code] : UNKNOWN_CHARACTER;
    return code == MUSIC_NOTE ? EIGHTH_NOTE : code;
}

static void start_row(struct cea708_window *window)
{
    window->column = 0;
    if (window->row + 1 < window->rows) {
        window->row++;
        return;
    }
    memmove(window->cells[0], window->cells[1], window->row * sizeof window->cells[0]);
    memset(window->cells[window->row], 0, sizeof window->cells[0]);
}

static void move_pen(struct cea708_window *window, const uint8_t *bytes)
{
    const uint16_t character = character_of(bytes);
    if (character && window->column < CEA708_COLUMNS) {
        window->cells[window->row][window->column++] = character;
    } else if (bytes[0] == BACKSPACE && window->column > 0) {
        window->cells[window->row][--window->column] = 0;
    } else if (bytes[0] == FORM_FEED) {
        memset(window->cells, 0, sizeof window->cells);
        window->row = window->column = 0;
    } else if (bytes[0] == ERASE_ROW) {
        memset(window->cells[window->row], 0, sizeof window->cells[0]);
        window->column = 0;
    } else if (bytes[0] == CARRIAGE_RETURN) {
        start_row(window);
    } else if (bytes[0] == SET_PEN_LOCATION) {
        window->row = MIN(bytes[1] % (unsigned)CEA708_ROWS, window->rows - 1);
        window->column = bytes[2] % CEA708_COLUMNS;
    }
}

/* A window that exists keeps its text: senders repeat its definition for receivers that have just tuned in. */
static void define_window(struct cea708_window *window, const uint8_t *bytes)
{
    window->defined = true;
    window->visible = bytes[1] & DEFINED_VISIBLE;
    window->top = bytes[2] & ANCHOR_MASK;
    window->rows = bytes[4] % CEA708_ROWS + 1U;
    window->row = MIN(window->row, window->rows - 1);
}

static void command_windows(struct cea708_service *service, uint8_t code, unsigned chosen)
{
    for (size_t i = 0; i < CEA708_WINDOWS; i++) {
        struct cea708_window *window = &service->windows[i];
        if (!(chosen >> i & 1))
            continue;
        if (code == DELETE_WINDOWS)
            memset(window, 0, sizeof *window);
        else if (code == CLEAR_WINDOWS)
            memset(window->cells, 0, sizeof window->cells);
        else
            window->visible = code == TOGGLE_WINDOWS ? !window->visible : code == SHOW_WINDOWS;
    }
}

static void run_code(struct cea708_service *service, const uint8_t *bytes)
{
    const uint8_t code = bytes[0];
    const int family = code - code % CEA708_WINDOWS;
    if (family == SELECT_WINDOW || family == DEFINE_WINDOW)
        service->current = code % CEA708_WINDOWS;
    struct cea708_window *window = &service->windows[service->current];
    if (family == DEFINE_WINDOW)
        define_window(window, bytes);
    else if (code >= CLEAR_WINDOWS && code <= DELETE_WINDOWS)
        command_windows(service, code, bytes[1]);
    else if (code == RESET)
        command_windows(service, DELETE_WINDOWS, UINT8_MAX);
    else if (window->defined)
        move_pen(window, bytes);
}

static void run_block(struct cea708_service *service, const uint8_t *bytes, size_t count)
{
    for (size_t at = 0, length = 0; at < count; at += length) {
        length = code_length(bytes + at, count - at);
        if (at + length <= count)
            run_code(service, bytes + at);
    }
}

static unsigned run_packet(struct cea708 *decoder, size_t count)
{
    const uint8_t *bytes = decoder->packet;
    unsigned touched = 0;
    for (size_t at = 1; at < count && bytes[at] != 0;) {
        const unsigned number = bytes[at] >> SERVICE_SHIFT;
        const size_t size = bytes[at] & BLOCK_SIZE_MASK;
        at += number == EXTENDED_SERVICE ? 2 : 1;
        if (number >= 1 && number <= CEA708_SERVICES && at + size <= count) {
            run_block(&decoder->services[number - 1], bytes + at, size);
            touched |= 1U << (number - 1);
        }
        at += size;
    }
    decoder->filled = 0;
    return touched;
}

unsigned cea708_put(struct cea708 *decoder, const uint8_t *triplet)
{
    const unsigned kind = triplet[0] & TRIPLET_KIND_MASK;
    if (kind != TRIPLET_STARTS && (kind != TRIPLET_CONTINUES || decoder->filled == 0))
        return 0;
    const unsigned touched = kind == TRIPLET_STARTS ? run_packet(decoder, decoder->filled) : 0;
    memcpy(decoder->packet + decoder->filled, triplet + 1, 2);
    decoder->filled += 2;
    const size_t pairs = decoder->packet[0] & PACKET_PAIRS_MASK;
    const bool whole = decoder->filled == (pairs ? 2 * pairs : CEA708_PACKET_BYTES);
    return touched | (whole ? run_packet(decoder, decoder->filled) : 0);
}

static void append_row(const uint16_t *cells, GString *out)
{
    size_t first = 0;
    size_t end = CEA708_COLUMNS;
    while (first < end && cells[first] <= ' ')
        first++;
    while (first < end && cells[end - 1] <= ' ')
        end--;
    if (first < end && out->len > 0)
        g_string_append_c(out, '\n');
    for (; first < end; first++)
        g_string_append_unichar(out, cells[first] ? cells[first] : ' ');
}

void cea708_text(const struct cea708_service *service, GString *out)
{
    for (unsigned top = 0; top <= ANCHOR_MASK; top++)
        for (const struct cea708_window *window = service->windows; window < service->windows + CEA708_WINDOWS;
             window++)
            for (size_t row = 0; window->visible && window->top == top && row < window->rows; row++)
                append_row(window->cells[row], out);
}
