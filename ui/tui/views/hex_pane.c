#include "ui/tui/views/hex_pane.h"

#include "analyzer/video/video_bus.h"
#include "ui/tui/model/payload.h"

#include <string.h>

enum {
    OFFSET_COLUMNS = 6,
    GROUP_WORDS = 4,
    MOST_PER_ROW = 32
};

#define NO_WORD SIZE_MAX

struct dump {
    const uint16_t *words; /* marked as in word_part.h */
    size_t count;
    bool narrow; /* shown as bytes */
    size_t at_cursor;
};

static const enum ink part_inks[PART_COUNT] = {
    [PART_BLANKING] = INK_DIM,         [PART_PICTURE] = INK_PLAIN,        [PART_SYNC] = INK_TITLE,
    [PART_LINE_HEADER] = INK_GOOD,     [PART_PACKET_HEADER] = INK_PACKET, [PART_PACKET_DATA] = INK_VALUE,
    [PART_PACKET_CHECKSUM] = INK_GOOD,
};

bool hex_pane_suits(const struct lane *lane)
{
    const enum payload_kind kind = payload_kind_of(lane->type);
    return lane->type == &line_event || kind == PAYLOAD_BYTES || kind == PAYLOAD_WORDS;
}

static void draw_row(const struct dump *dump, struct pen pen, size_t first, size_t end)
{
    pen_print(&pen, INK_DIM, "%*zu ", OFFSET_COLUMNS - 1, first);
    for (size_t i = first; i < end; i++) {
        const unsigned value = dump->words[i] & WORD_MASK;
        const unsigned ink = part_inks[part_of_word(dump->words[i])] | (i == dump->at_cursor ? INK_REVERSE : 0);
        pen.x++;
        pen_print(&pen, ink, "%0*X", dump->narrow ? 2 : 3, dump->narrow ? value >> NARROW_SHIFT : value);
    }
}

/* Rows that repeat the one before them are left out, as hexdump does. Returns the row of the cursor. */
static int draw_dump(const struct dump *dump, struct page *page)
{
    const size_t fitting = (size_t)MAX(page->area.width - OFFSET_COLUMNS - 1, 0) / (dump->narrow ? 3 : 4);
    const size_t per_row = CLAMP(fitting / GROUP_WORDS * GROUP_WORDS, GROUP_WORDS, MOST_PER_ROW);
    int cursor_row = 0;
    bool skipping = false;
    for (size_t first = 0; first < dump->count; first += per_row) {
        const size_t end = MIN(first + per_row, dump->count);
        const bool has_cursor = dump->at_cursor >= first && dump->at_cursor < end;
        const bool repeats =
            first && !has_cursor && end < dump->count &&
            memcmp(dump->words + first, dump->words + first - per_row, per_row * sizeof(uint16_t)) == 0;
        cursor_row = has_cursor ? page->rows : cursor_row;
        if (!repeats) {
            draw_row(dump, page_line(page), first, end);
        } else if (!skipping) {
            struct pen pen = page_line(page);
            pen_print(&pen, INK_DIM, "%*s", OFFSET_COLUMNS - 1, "*");
        }
        skipping = repeats;
    }
    return cursor_row;
}

static bool is_narrow(const struct lane *lane)
{
    const struct video_stream *stream = video_bus_stream(lane->bus, lane->stream);
    return stream && stream->bits == NARROW_WORD_BITS;
}

static struct dump dump_of_line(struct app *app, const struct entry *entry, const struct lane *lane)
{
    const struct field *fields[MAX_STREAMS] = {0};
    fields[lane->stream] = history_field(&app->model->history, lane->bus, lane->stream, entry->sample);
    if (!app_decode_lines(app, lane->bus, fields) || !excerpt_line_count(&app->excerpt, lane->stream))
        return (struct dump){0};
    const struct excerpt_line *line =
        excerpt_line(&app->excerpt, lane->stream, excerpt_find_line(&app->excerpt, lane->stream, entry->sample));
    if (line->sample != entry->sample)
        return (struct dump){0};
    const bool inside = app->cursor > line->sample && app->cursor <= line->last;
    return (struct dump){line->words, line->count, is_narrow(lane),
                         inside ? line_word_at_sample(line, app->cursor) : NO_WORD};
}

static struct dump dump_of_bytes(struct record record, uint16_t **storage)
{
    const struct timed_byte *bytes = record.payload;
    const size_t count = record.payload_size / sizeof *bytes;
    *storage = g_new(uint16_t, count);
    for (size_t i = 0; i < count; i++)
        (*storage)[i] = word_with_part((uint16_t)(bytes[i].value << NARROW_SHIFT), PART_PACKET_DATA);
    return (struct dump){*storage, count, true, NO_WORD};
}

void hex_pane_draw(struct app *app, const struct entry *entry, struct rect area, int *scroll, bool reveal)
{
    const struct lane *lane = journal_lane(&app->model->journal, entry->lane);
    g_autofree uint16_t *storage = NULL;
    struct dump dump;
    if (lane->type == &line_event) {
        dump = dump_of_line(app, entry, lane);
    } else {
        const struct record record = journal_read(&app->model->journal, entry);
        dump = payload_kind_of(lane->type) == PAYLOAD_BYTES
                   ? dump_of_bytes(record, &storage)
                   : (struct dump){record.payload, record.payload_size / sizeof(uint16_t), is_narrow(lane), NO_WORD};
    }
    if (reveal) {
        struct page unseen = {.area = {.width = area.width}};
        const int row = draw_dump(&dump, &unseen);
        *scroll = CLAMP(row - area.height / 2, 0, MAX(unseen.rows - area.height, 0));
    }
    struct page page = {.area = area, .scroll = *scroll};
    draw_dump(&dump, &page);
    if (dump.count)
        app->busy |= page_finish(&page, scroll);
}
