#include "decoders/vbi/teletext.h"

#include "decoders/vbi/zvbi.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

/* ETSI EN 300 706. */
enum {
    MAGAZINES = 8,
    PAGES = 256, /* in a magazine */
    NO_PAGE = 0xFF,
    ROWS = 25,
    COLUMNS = 40,
    ADDRESS_BYTES = 2,
    ROW_SHIFT = 3,
    HEADER_TEXT_AT = 10,
    ERASE_AT = 5,
    ERASE = 0x8,
    SUBTITLE_AT = 7,
    SUBTITLE = 0x8,
    OPTION_AT = 9,
    NATIONAL_OPTIONS = 8,
    CHARACTERS = 128,
    LAST_TEXT_COLOUR = 0x07,
    FIRST_MOSAIC_COLOUR = 0x10,
    LAST_MOSAIC_COLOUR = 0x17,
    MOSAIC_BIT = 0x20, /* clear in the capitals that show through mosaics */
    SAMPLE_PAGE = 0x100
};

struct magazine {
    unsigned page; /* or NO_PAGE */
    unsigned option;
    bool subtitles;
};

struct teletext {
    struct text_sink sink;
    struct magazine magazines[MAGAZINES];
    gunichar characters[NATIONAL_OPTIONS][CHARACTERS]; /* each filled when it is first needed */
    char *(*pages[MAGAZINES][PAGES])[ROWS];            /* the rows shown; those without a page are in NO_PAGE */
};

struct teletext *teletext_new(struct text_sink sink)
{
    struct teletext *teletext = g_new0(struct teletext, 1);
    teletext->sink = sink;
    for (size_t i = 0; i < MAGAZINES; i++)
        teletext->magazines[i].page = NO_PAGE;
    return teletext;
}

void teletext_free(struct teletext *teletext)
{
    for (size_t magazine = 0; teletext && magazine < MAGAZINES; magazine++) {
        for (size_t page = 0; page < PAGES; page++) {
            for (size_t row = 0; teletext->pages[magazine][page] && row < ROWS; row++)
                g_free((*teletext->pages[magazine][page])[row]);
            g_free(teletext->pages[magazine][page]);
        }
    }
    g_free(teletext);
}

static void ignore_event(vbi_event *event, void *context)
{
    (void)event;
    (void)context;
}

/* Sends libzvbi a row of magazine 1: the header of a page, or the characters from `first` on. */
static void send_sample(vbi_decoder *decoder, unsigned row, unsigned first, unsigned option)
{
    vbi_sliced sliced = {.id = VBI_SLICED_TELETEXT_B};
    sliced.data[0] = (uint8_t)vbi_ham8(1 | row << ROW_SHIFT);
    sliced.data[1] = (uint8_t)vbi_ham8(row >> 1);
    for (unsigned i = 0; i < COLUMNS; i++)
        sliced.data[ADDRESS_BYTES + i] = (uint8_t)vbi_par8(row && first + i < CHARACTERS ? first + i : ' ');
    if (row == 0) {
        memset(sliced.data + ADDRESS_BYTES, (int)vbi_ham8(0), HEADER_TEXT_AT - ADDRESS_BYTES);
        sliced.data[ADDRESS_BYTES] = (uint8_t)vbi_ham8(first);
        sliced.data[OPTION_AT] = (uint8_t)vbi_ham8(option << 1);
    }
    vbi_decode(decoder, &sliced, 1, 0);
}

/* libzvbi tells its national character sets only by formatting a page, so it is given one with every character. */
static void learn_characters(gunichar characters[CHARACTERS], unsigned option)
{
    for (gunichar code = 0; code < CHARACTERS; code++)
        characters[code] = MAX(code, ' ');
    vbi_decoder *decoder = zvbi_decoder_new();
    if (!decoder)
        return;
    g_autofree vbi_page *page = g_new0(vbi_page, 1);
    if (vbi_event_handler_register(decoder, VBI_EVENT_TTX_PAGE, ignore_event, NULL)) {
        vbi_teletext_set_default_region(decoder, 0);
        send_sample(decoder, 0, 0, option);
        for (unsigned row = 1, first = ' '; first < CHARACTERS; row++, first += COLUMNS)
            send_sample(decoder, row, first, option);
        send_sample(decoder, 0, 1, option);
    }
    if (vbi_fetch_vt_page(decoder, page, SAMPLE_PAGE, VBI_ANY_SUBNO, VBI_WST_LEVEL_1, ROWS, FALSE)) {
        for (int i = 0; i < CHARACTERS - ' '; i++)
            characters[' ' + i] = page->text[(1 + i / COLUMNS) * page->columns + i % COLUMNS].unicode;
        vbi_unref_page(page);
    }
    vbi_decoder_delete(decoder);
}

/* Without its colours and mosaics, and without spaces at its ends. Free with g_free(). */
static char *row_text(struct teletext *teletext, unsigned option, const uint8_t *bytes, size_t count)
{
    gunichar *characters = teletext->characters[option];
    if (!characters[0])
        learn_characters(characters, option);
    GString *text = g_string_new(NULL);
    bool mosaics = false;
    for (size_t i = 0; i < count; i++) {
        const int code = vbi_unpar8(bytes[i]);
        if (code >= 0 && code <= LAST_TEXT_COLOUR)
            mosaics = false;
        else if (code >= FIRST_MOSAIC_COLOUR && code <= LAST_MOSAIC_COLOUR)
            mosaics = true;
        if (code < 0)
            g_string_append(text, "\uFFFD");
        else
            g_string_append_unichar(text, mosaics && code & MOSAIC_BIT ? ' ' : characters[code]);
    }
    return g_strstrip(g_string_free(text, FALSE));
}

static unsigned magazine_number(unsigned magazine)
{
    return magazine ? magazine : MAGAZINES;
}

/* Takes the text over. Returns whether the row changed. */
static bool put_row(struct teletext *teletext, unsigned magazine, unsigned row, char *text)
{
    const unsigned page = teletext->magazines[magazine].page;
    if (!teletext->pages[magazine][page])
        teletext->pages[magazine][page] = g_malloc0(sizeof *teletext->pages[magazine][page]);
    char **shown = &(*teletext->pages[magazine][page])[row];
    const bool changed = strcmp(text, *shown ? *shown : "") != 0;
    g_free(*shown);
    *shown = text;
    if (changed) {
        g_autofree char *key = page == NO_PAGE ? g_strdup_printf("%u?? row %u", magazine_number(magazine), row)
                                               : g_strdup_printf("%u%02X row %u", magazine_number(magazine), page, row);
        teletext->sink.take(teletext->sink.context, "teletext", key, text);
    }
    return changed;
}

static void show_subtitles(struct teletext *teletext, unsigned magazine)
{
    const unsigned page = teletext->magazines[magazine].page;
    if (!teletext->magazines[magazine].subtitles)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t row = 1; row < ROWS; row++) {
        const char *shown = (*teletext->pages[magazine][page])[row];
        if (shown && *shown)
            g_string_append_printf(text, "%s%s", text->len ? "\n" : "", shown);
    }
    g_autofree char *key = g_strdup_printf("%u%02X", magazine_number(magazine), page);
    teletext->sink.take(teletext->sink.context, "caption", key, text->str);
}

/* Of two Hamming-coded bytes; negative if either is beyond repair. */
static int byte_of_nibbles(const uint8_t *bytes)
{
    return vbi_unham8(bytes[0]) < 0 || vbi_unham8(bytes[1]) < 0 ? -1 : vbi_unham16p(bytes);
}

static void take_header(struct teletext *teletext, unsigned magazine, const uint8_t *packet, size_t length)
{
    const int page = byte_of_nibbles(packet + ADDRESS_BYTES);
    const int erase = vbi_unham8(packet[ERASE_AT]);
    const int subtitle = vbi_unham8(packet[SUBTITLE_AT]);
    const int option = vbi_unham8(packet[OPTION_AT]);
    struct magazine *state = &teletext->magazines[magazine];
    *state = (struct magazine){.page = NO_PAGE};
    if ((page | erase | subtitle | option) < 0 || page == NO_PAGE)
        return;
    *state = (struct magazine){(unsigned)page, (unsigned)option >> 1, subtitle & SUBTITLE};
    put_row(teletext, magazine, 0, row_text(teletext, state->option, packet + HEADER_TEXT_AT, length - HEADER_TEXT_AT));
    bool cleared = false;
    /* An ordinary page is erased each time it comes round, only to be sent again as it was. */
    for (unsigned row = 1; erase & ERASE && state->subtitles && row < ROWS; row++)
        cleared |= put_row(teletext, magazine, row, g_strdup(""));
    if (cleared)
        show_subtitles(teletext, magazine);
}

void teletext_feed(struct teletext *teletext, const uint8_t *packet, size_t length)
{
    const int address = byte_of_nibbles(packet);
    if (address < 0)
        return;
    const unsigned magazine = (unsigned)address % MAGAZINES;
    const unsigned row = (unsigned)address >> ROW_SHIFT;
    const unsigned option = teletext->magazines[magazine].option;
    if (row == 0)
        take_header(teletext, magazine, packet, length);
    else if (row < ROWS && put_row(teletext, magazine, row,
                                   row_text(teletext, option, packet + ADDRESS_BYTES, length - ADDRESS_BYTES)))
        show_subtitles(teletext, magazine);
}
