#include "decoders/vbi/captions.h"

#include "decoders/vbi/xds.h"
#include "decoders/vbi/zvbi.h"

#include <string.h>

enum {
    CHANNELS = 8,
    FIRST_FIELD_LINE = 21,
    SECOND_FIELD_LINE = 284,
    IDLE = 0x80,
    CONTROL_BITS = 0x70,
    CONTROL = 0x10,
    XDS_END = 0x0F /* the other codes below CONTROL start or resume a packet */
};

/* Two-byte codes of CEA-608, for the first channel of a field. */
enum {
    SECOND_CHANNEL = 0x0800,
    FIRST_SPECIAL = 0x1130,
    SPECIALS = 16,
    TRANSPARENT_SPACE = 0x1139,
    EXTENDED_MASK = 0xFEE0,
    EXTENDED = 0x1220, /* and 0x1320: each replaces the character before it */
    BACKSPACE = 0x1421
};

/* libzvbi ignores the extended characters, so the codes of the special ones are lent to whichever are in use. */
struct stand_in {
    gunichar character;
    uint64_t last_use;
};

struct captions {
    struct text_sink sink;
    vbi_decoder *decoder;
    vbi_xds_demux *demux;
    unsigned changed;           /* a bit for each channel */
    uint8_t last_control[2][2]; /* in each field */
    bool in_xds;
    bool xds_padded; /* the last pair of XDS had one character, which only the end of its packet may follow */
    struct stand_in stand_ins[SPECIALS];
    uint64_t uses;
    char *shown[CHANNELS];
    GHashTable *xds; /* key to text */
    vbi_page page;
};

static void on_change(vbi_event *event, void *context)
{
    struct captions *captions = context;
    if (event->ev.caption.pgno >= 1 && event->ev.caption.pgno <= CHANNELS)
        captions->changed |= 1U << (event->ev.caption.pgno - 1);
}

static vbi_bool on_xds(vbi_xds_demux *demux, const vbi_xds_packet *packet, void *context)
{
    (void)demux;
    struct captions *captions = context;
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *key = xds_describe(packet, text);
    if (g_strcmp0(g_hash_table_lookup(captions->xds, key), text->str) != 0) {
        captions->sink.take(captions->sink.context, "xds", key, text->str);
        g_hash_table_insert(captions->xds, g_steal_pointer(&key), g_strdup(text->str));
    }
    return TRUE;
}

struct captions *captions_new(struct text_sink sink)
{
    struct captions *captions = g_new0(struct captions, 1);
    captions->sink = sink;
    captions->xds = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    captions->decoder = zvbi_decoder_new();
    captions->demux = vbi_xds_demux_new(on_xds, captions);
    if (!captions->decoder || !captions->demux ||
        !vbi_event_handler_register(captions->decoder, VBI_EVENT_CAPTION, on_change, captions))
        g_clear_pointer(&captions, captions_free);
    return captions;
}

void captions_free(struct captions *captions)
{
    if (!captions)
        return;
    g_clear_pointer(&captions->decoder, vbi_decoder_delete);
    g_clear_pointer(&captions->demux, vbi_xds_demux_delete);
    for (size_t i = 0; i < CHANNELS; i++)
        g_free(captions->shown[i]);
    g_hash_table_unref(captions->xds);
    g_free(captions);
}

static gunichar true_character(const struct captions *captions, gunichar shown)
{
    for (unsigned i = 0; shown > SCHAR_MAX && i < SPECIALS; i++)
        if (captions->stand_ins[i].last_use && vbi_caption_unicode(FIRST_SPECIAL + i, FALSE) == shown)
            return captions->stand_ins[i].character;
    return shown;
}

static char *page_text(const struct captions *captions)
{
    const vbi_page *page = &captions->page;
    GString *text = g_string_new(NULL);
    g_autoptr(GString) row = g_string_new(NULL);
    for (int y = 0; y < page->rows; y++) {
        g_string_truncate(row, 0);
        for (int x = 0; x < page->columns; x++) {
            const gunichar character = true_character(captions, page->text[y * page->columns + x].unicode);
            g_string_append_unichar(row, g_unichar_isprint(character) ? character : ' ');
        }
        if (*g_strstrip(row->str))
            g_string_append_printf(text, "%s%s", text->len ? "\n" : "", row->str);
    }
    return g_string_free(text, FALSE);
}

static void show_changes(struct captions *captions)
{
    static const char *const names[CHANNELS] = {"CC1", "CC2", "CC3", "CC4", "T1", "T2", "T3", "T4"};
    for (int channel = 0; channel < CHANNELS; channel++) {
        if (!(captions->changed & 1U << channel) ||
            !vbi_fetch_cc_page(captions->decoder, &captions->page, channel + 1, TRUE))
            continue;
        g_autofree char *text = page_text(captions);
        vbi_unref_page(&captions->page);
        if (strcmp(text, captions->shown[channel] ? captions->shown[channel] : "") == 0)
            continue;
        captions->sink.take(captions->sink.context, "caption", names[channel], text);
        g_free(captions->shown[channel]);
        captions->shown[channel] = g_steal_pointer(&text);
    }
    captions->changed = 0;
}

/* Control codes are sent twice and count once. */
static bool is_repeat(uint8_t last_control[2], const uint8_t pair[2])
{
    const bool control = (pair[0] & CONTROL_BITS) == CONTROL;
    const bool repeat = control && memcmp(last_control, pair, 2) == 0;
    last_control[0] = control && !repeat ? pair[0] : 0;
    last_control[1] = pair[1];
    return repeat;
}

/*
 * Returns whether the pair belongs to XDS. libzvbi 0.2 overruns its buffers, or aborts, on a packet that goes on after
 * its padding. So its demultiplexer is made to drop such a packet, and its caption decoder is shown no XDS at all.
 */
static bool take_xds(struct captions *captions, const uint8_t pair[2])
{
    static const uint8_t bad_parity[2] = {0, 0};
    const int code = vbi_unpar8(pair[0]);
    if (code == 0)
        return true;
    if (captions->xds_padded && code != XDS_END)
        vbi_xds_demux_feed(captions->demux, bad_parity);
    vbi_xds_demux_feed(captions->demux, pair);

    const bool xds_code = code > 0 && code <= XDS_END;
    const bool content = captions->in_xds && (code < 0 || code >= ' ');
    captions->xds_padded = content && vbi_unpar8(pair[1]) == 0;
    captions->in_xds = content || (xds_code && code != XDS_END);
    return content || xds_code;
}

static void decode(struct captions *captions, bool second_field, const uint8_t pair[2])
{
    vbi_sliced sliced = {.id = VBI_SLICED_CAPTION_525,
                         .line = second_field ? SECOND_FIELD_LINE : FIRST_FIELD_LINE,
                         .data = {pair[0], pair[1]}};
    /* At time 0, libzvbi does not take uneven timing for a change of channel. */
    vbi_decode(captions->decoder, &sliced, 1, 0);
}

static void decode_code(struct captions *captions, bool second_field, unsigned code)
{
    decode(captions, second_field,
           (const uint8_t[]){(uint8_t)vbi_par8(code >> CHAR_BIT), (uint8_t)vbi_par8(code & UINT8_MAX)});
}

/* The special code that stands for a character: the one that did last, or the one that has rested longest. */
static unsigned lend_code(struct captions *captions, gunichar character)
{
    struct stand_in *stand_ins = captions->stand_ins;
    unsigned best = 0;
    for (unsigned i = 1; i < SPECIALS && stand_ins[best].character != character; i++)
        if (FIRST_SPECIAL + i != TRANSPARENT_SPACE &&
            (stand_ins[i].character == character || stand_ins[i].last_use < stand_ins[best].last_use))
            best = i;
    stand_ins[best] = (struct stand_in){character, ++captions->uses};
    return FIRST_SPECIAL + best;
}

void captions_feed(struct captions *captions, bool second_field, const uint8_t pair[2])
{
    const int high = vbi_unpar8(pair[0]);
    const int low = vbi_unpar8(pair[1]);
    const unsigned sent = high < 0 || low < 0 ? 0 : (unsigned)(high << CHAR_BIT | low);
    const unsigned channel = sent & SECOND_CHANNEL;
    const unsigned code = sent ^ channel;
    const bool extended = (code & EXTENDED_MASK) == EXTENDED;
    const bool special = code >= FIRST_SPECIAL && code < FIRST_SPECIAL + SPECIALS && code != TRANSPARENT_SPACE;
    const bool repeat = is_repeat(captions->last_control[second_field], pair);
    if (second_field && take_xds(captions, pair))
        return;
    /* libzvbi drops repeats too, but in the first field only, and not of a code that becomes two. */
    if (repeat && (second_field || extended))
        return;
    if (extended)
        decode_code(captions, second_field, BACKSPACE | channel);
    if (extended || special)
        decode_code(captions, second_field, lend_code(captions, vbi_caption_unicode(code, FALSE)) | channel);
    else
        decode(captions, second_field, pair);
    if (captions->changed)
        show_changes(captions);
}

void captions_flush(struct captions *captions)
{
    static const uint8_t idle[2] = {IDLE, IDLE};
    /* libzvbi shows a word once something follows it. In the second field it ignores idle pairs, but not a space. */
    static const uint8_t space[2] = {' ', IDLE};
    captions_feed(captions, false, idle);
    captions_feed(captions, false, idle);
    captions_feed(captions, true, space);
}
