/* The sound around the cursor: a waveform and a level for each slot or SDI channel. */
#include "decoders/audio/level.h"
#include "ui/tui/model/payload.h"
#include "ui/tui/widgets.h"

#include <math.h>

enum {
    LABEL_COLUMNS = 20,
    METER_COLUMNS = 8,
    METER_RANGE_DB = 60,
    DB_PER_DECADE = 20,
    TALLEST = 6,
    WIDEST_ZOOM = 6,
    DOTS_ACROSS = 2, /* in a braille cell */
    DOTS_DOWN = 4,
    BRAILLE_BLANK = 0x2800
};

struct state {
    int zoom; /* a dot has 2 to the power of this many sample periods */
    int scroll;
    double samples_per_column; /* of the first lane, to move by */
    uint64_t first;            /* and where it starts */
};

/* A lane's sample periods around the cursor. */
struct clip {
    guint channels;
    GArray *samples; /* of int32_t, period after period */
    size_t count;
    size_t at_cursor;
    uint64_t first;
    uint64_t last;
};

static bool is_sound(const struct lane *lane)
{
    return payload_kind_of(lane->type) == PAYLOAD_SOUND;
}

/* The index from which the lane has `wanted` entries up to `from`, or as many as there are. */
static size_t look_back(const struct journal *journal, size_t lane, size_t from, size_t wanted)
{
    while (wanted && from)
        wanted -= journal_entry(journal, --from)->lane == lane;
    return from;
}

static struct clip read_clip(struct app *app, size_t lane, size_t periods)
{
    struct journal *journal = &app->model->journal;
    struct clip clip = {.channels = journal_lane(journal, lane)->labels->len,
                        .samples = g_array_new(FALSE, TRUE, sizeof(int32_t))};
    size_t end = look_back(journal, lane, journal_find(journal, app->cursor), periods / 2);
    for (size_t count = 0; end < journal->sorted && count < periods; end++)
        count += journal_entry(journal, end)->lane == lane;
    for (size_t i = look_back(journal, lane, end, periods); i < end; i++) {
        const struct entry *entry = journal_entry(journal, i);
        if (entry->lane != lane)
            continue;
        const struct record record = journal_read(journal, entry);
        g_array_append_vals(clip.samples, record.payload, (guint)(record.payload_size / sizeof(int32_t)));
        clip.first = clip.count ? clip.first : entry->sample;
        clip.last = entry->sample;
        clip.at_cursor = entry->sample <= app->cursor ? clip.count : clip.at_cursor;
        g_array_set_size(clip.samples, (guint)++clip.count * clip.channels);
    }
    return clip;
}

static int32_t sample_of(const struct clip *clip, size_t period, guint channel)
{
    return g_array_index(clip->samples, int32_t, period * clip->channels + channel);
}

static struct level level_of(const struct clip *clip, guint channel)
{
    struct level_meter meter = {0};
    for (size_t period = 0; period < clip->count; period++)
        level_add(&meter, sample_of(clip, period, channel), level_scale_of(SOUND_BITS));
    return level_read(&meter);
}

static void draw_meter(struct pen pen, struct level level)
{
    if (level.silent) {
        pen_print(&pen, INK_DIM, " silent");
        return;
    }
    pen.x++;
    const double lit = (1 + level.peak / METER_RANGE_DB) * METER_COLUMNS;
    for (int column = 0; column < METER_COLUMNS; column++)
        pen_glyph(&pen, column >= lit ? INK_DIM : level.peak > -0.5 ? INK_ERROR : INK_GOOD, column < lit ? L'■' : L'·');
    pen_print(&pen, INK_PLAIN, " %.1f dB", level.peak);
}

/* A channel, drawn so that its peak fills the height: the meter tells the level. */
struct wave {
    const struct clip *clip;
    guint channel;
    double scale; /* from a sample to -1..1 */
};

/* The dots of one column of dots that the wave passes through, counted from the top. */
static void dot_range(const struct wave *wave, double first, double periods, int dots, int range[2])
{
    const struct clip *clip = wave->clip;
    const guint channel = wave->channel;
    range[0] = dots;
    range[1] = -1;
    const double ends[] = {first, first + periods};
    for (size_t period = (size_t)first; period < clip->count && (double)period < ends[1] + 1; period++) {
        /* The ends lie between two periods when zoomed in. */
        const double at = CLAMP((double)period, ends[0], ends[1]);
        const size_t before = (size_t)at;
        const double next = sample_of(clip, MIN(before + 1, clip->count - 1), channel);
        const double value =
            sample_of(clip, before, channel) * (1 - (at - (double)before)) + next * (at - (double)before);
        const int dot = (int)MIN((0.5 - value * wave->scale / 2) * dots, dots - 1);
        range[0] = MIN(range[0], dot);
        range[1] = MAX(range[1], dot);
    }
}

static gunichar braille_cell(int ranges[DOTS_ACROSS][2], int row)
{
    static const uint8_t bits[DOTS_ACROSS][DOTS_DOWN] = {{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}};
    gunichar glyph = BRAILLE_BLANK;
    for (int across = 0; across < DOTS_ACROSS; across++)
        for (int down = 0; down < DOTS_DOWN; down++)
            if (row * DOTS_DOWN + down >= ranges[across][0] && row * DOTS_DOWN + down <= ranges[across][1])
                glyph |= bits[across][down];
    return glyph;
}

static void draw_wave(const struct wave *wave, const struct pen *pens, int height, double periods_per_dot)
{
    const int cursor = (int)((double)wave->clip->at_cursor / periods_per_dot / DOTS_ACROSS);
    for (int column = 0; column < COLS; column++) {
        int ranges[DOTS_ACROSS][2];
        for (int across = 0; across < DOTS_ACROSS; across++)
            dot_range(wave, (column * DOTS_ACROSS + across) * periods_per_dot, periods_per_dot, height * DOTS_DOWN,
                      ranges[across]);
        for (int row = 0; row < height; row++) {
            struct pen pen = pens[row];
            pen.x += LABEL_COLUMNS + column;
            const gunichar glyph = braille_cell(ranges, row);
            if (glyph != BRAILLE_BLANK)
                pen_glyph(&pen, wave->channel % 2 ? INK_VIDEO : INK_AUDIO, glyph);
            else if (column == cursor)
                pen_glyph(&pen, INK_DIM, L'┊');
        }
    }
}

static void draw_channel(const struct lane *lane, const struct clip *clip, guint channel, struct page *page, int height,
                         double periods_per_dot)
{
    struct pen pens[TALLEST];
    for (int row = 0; row < height; row++)
        pens[row] = page_line(page);
    const struct level level = level_of(clip, channel);
    const double gain = level.silent ? 1 : pow(10, -MAX(level.peak, -METER_RANGE_DB) / DB_PER_DECADE);
    draw_wave(&(struct wave){clip, channel, gain * level_scale_of(SOUND_BITS).unit}, pens, height, periods_per_dot);

    const char *label = lane->labels->pdata[channel];
    struct pen pen = pens[(height - 1) / 2];
    if (*label)
        pen_print(&pen, INK_BOLD, " %s", label);
    else
        pen_print(&pen, INK_BOLD, lane->group ? " channel %u" : " slot %u", lane->group ? channel + 1 : channel);
    if (height > 1)
        draw_meter(pens[(height + 1) / 2], level);
    else
        pen_print(&pen, INK_DIM, level.silent ? " silent" : " %.0f dB", level.peak);
}

static void draw_lane(struct app *app, struct state *state, size_t index, struct page *page, int height)
{
    const struct lane *lane = journal_lane(&app->model->journal, index);
    const int dots = MAX(page->area.width - LABEL_COLUMNS, 1) * DOTS_ACROSS;
    const double periods_per_dot = MIN(ldexp(1, state->zoom), (double)lane->count / dots);
    const struct clip clip = read_clip(app, index, (size_t)ceil(dots * periods_per_dot));
    if (!page->rows) {
        state->first = clip.first;
        state->samples_per_column = (double)(clip.last - clip.first) * DOTS_ACROSS / dots;
    }
    g_autofree char *group = lane->group ? g_strdup_printf(" group %d", lane->group) : g_strdup("");
    pen_heading(page_line(page), "%s%s, %s from %s", source_text(lane->bus, lane->stream).text, group,
                span_text(app, (double)(clip.last - clip.first)).text, moment_text(app, clip.first).text);
    for (guint channel = 0; clip.count && channel < clip.channels; channel++)
        draw_channel(lane, &clip, channel, page, height, periods_per_dot);
    g_array_unref(clip.samples);
}

static void draw(struct app *app, void *context, struct rect area)
{
    struct state *state = context;
    const struct journal *journal = &app->model->journal;
    int channels = 0;
    int headings = 0;
    for (size_t lane = 0; lane < journal->lanes->len; lane++) {
        channels += (int)journal_lane(journal, lane)->labels->len;
        headings += is_sound(journal_lane(journal, lane));
    }
    if (!channels) {
        draw_notice(app, area, "There is no audio in this capture.");
        return;
    }
    const int height = CLAMP((area.height - headings) / channels, 1, TALLEST);
    struct page page = {.area = area, .scroll = state->scroll};
    for (size_t lane = 0; lane < journal->lanes->len; lane++)
        if (is_sound(journal_lane(journal, lane)))
            draw_lane(app, state, lane, &page, height);
    app->busy |= page_finish(&page, &state->scroll);
}

static void key(struct app *app, void *context, int key)
{
    struct state *state = context;
    if (key == KEY_LEFT || key == KEY_RIGHT)
        app_move_cursor(app, (key == KEY_LEFT ? -1 : 1) * state->samples_per_column);
    else if (key == 'H' || key == 'L')
        app_move_cursor(app, (key == 'H' ? -1 : 1) * state->samples_per_column * COLS / 2);
    else if (key == '+' || key == '-')
        state->zoom = CLAMP(state->zoom + (key == '+' ? -1 : 1), -WIDEST_ZOOM, WIDEST_ZOOM);
    else if (key == KEY_ENTER)
        app_open_view(app, VIEW_EVENTS);
    else
        scroll_by_key(&state->scroll, key);
}

static void click(struct app *app, void *context, int y G_GNUC_UNUSED, int x)
{
    const struct state *state = context;
    if (x >= LABEL_COLUMNS)
        app_set_cursor(app, state->first + (uint64_t)((x - LABEL_COLUMNS) * state->samples_per_column));
}

const struct view audio_view = {
    .name = "Audio",
    .keys = "←→ move  +- zoom  HL page  ↑↓ scroll  Enter event",
    .state_size = sizeof(struct state),
    .draw = draw,
    .key = key,
    .click = click,
};
