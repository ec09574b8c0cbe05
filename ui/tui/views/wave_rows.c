#include "ui/tui/views/wave_rows.h"

#include "analyzer/video/video_bus.h"
#include "ui/tui/model/payload.h"

enum {
    LEVEL_COLUMNS = 4,
    NAME_COLUMNS = WAVE_LABEL_COLUMNS - LEVEL_COLUMNS
};

/* The end of a long name tells more than its scopes do. */
static struct pen start_row(struct wave_layout *layout, unsigned ink, const char *name, const char *level)
{
    struct pen pen = page_line(&layout->page);
    const int columns = *level ? NAME_COLUMNS : WAVE_LABEL_COLUMNS;
    const glong excess = g_utf8_strlen(name, -1) - (columns - 2);
    pen_cell(&pen, ink, columns, "%s%s", excess > 0 ? "…" : " ", g_utf8_offset_to_pointer(name, MAX(excess, 0)));
    if (*level)
        pen_cell(&pen, INK_VALUE, LEVEL_COLUMNS, "%*s", LEVEL_COLUMNS - 1, level);
    return pen;
}

/* Seen from afar, the level at the cursor is known only if it does not change around it. */
static bool is_steady(const struct wave_layout *layout, int wire)
{
    return wire_level(layout->at_cursor.high ^ layout->at_cursor.low, wire);
}

static void draw_wire(struct wave_layout *layout, int wire)
{
    const char *level = !is_steady(layout, wire) ? " " : wire_level(layout->at_cursor.last, wire) ? "1" : "0";
    const struct pen upper = start_row(layout, INK_PLAIN, capture_wire_name(layout->app->model->capture, wire), level);
    const struct pen lower = layout->tall ? start_row(layout, INK_PLAIN, "", "") : upper;
    trace_wire(layout->scope, wire, upper, lower);
}

static void draw_wires(struct wave_layout *layout, uint64_t wires)
{
    for (uint64_t rest = wires; rest; rest &= rest - 1)
        draw_wire(layout, first_wire(rest));
}

static void draw_value(struct wave_layout *layout, const char *name, const int *wires, size_t count)
{
    bool steady = true;
    for (size_t bit = 0; bit < count; bit++)
        steady &= is_steady(layout, wires[bit]);
    g_autofree char *level =
        steady ? g_strdup_printf("%02X", (unsigned)value_on_wires(layout->at_cursor.last, wires, count))
               : g_strdup(" ");
    trace_value(layout->scope, wires, count, start_row(layout, INK_PLAIN, name, level));
}

static void draw_video_wires(struct wave_layout *layout, const struct video_facts *facts)
{
    if (facts->width > WORD_BITS) {
        draw_value(layout, "Y", facts->data, facts->width / 2);
        draw_value(layout, "C", facts->data + facts->width / 2, facts->width / 2);
    } else if (facts->width) {
        draw_value(layout, "data", facts->data, facts->width);
    }
    draw_wires(layout, wire_mask(facts->clock));
    for (unsigned bit = facts->width; layout->expanded && bit-- > 0;)
        draw_wires(layout, wire_mask(facts->data[bit]));
}

static void draw_lane(struct wave_layout *layout, size_t index)
{
    const struct lane *lane = journal_lane(&layout->app->model->journal, index);
    g_autoptr(GString) name = g_string_new(lane->type->kind);
    if (lane->group)
        g_string_append_printf(name, " %d", lane->group);
    else if (lane->stream != NO_STREAM && video_bus_facts(lane->bus)->stream_count > 1)
        g_string_append_printf(name, " .%d", lane->stream);
    trace_events(layout->app, layout->scope, index, start_row(layout, INK_DIM, name->str, ""));
    if (payload_kind_of(lane->type) == PAYLOAD_BYTES && lane->bus->wires)
        trace_bytes(layout->app, layout->scope, index, start_row(layout, INK_DIM, "bytes", ""));
}

/* Meaning above, wires below: a stream's lanes come in the reverse of the order in which they were derived. */
static void draw_bus(struct wave_layout *layout, const struct bus *bus)
{
    const struct journal *journal = &layout->app->model->journal;
    if (bus == layout->app->bus)
        layout->focus_row = layout->page.rows;
    const struct pen marks = start_row(layout, INK_TITLE, bus->name, "");
    struct pen rule = marks;
    pen_fill(&rule, INK_DIM, L'─');
    draw_breaches(layout->app, &layout->scope->ruler, marks, bus);

    for (int stream = NO_STREAM; stream < MAX_STREAMS; stream++)
        for (size_t lane = journal->lanes->len; lane-- > 0;)
            if (journal_lane(journal, lane)->bus == bus && journal_lane(journal, lane)->stream == stream)
                draw_lane(layout, lane);
    if (bus->type == &video_bus_type)
        draw_video_wires(layout, video_bus_facts(bus));
    else
        draw_wires(layout, bus->wires);
}

void wave_rows_draw(struct wave_layout *layout)
{
    const struct model *model = layout->app->model;
    uint64_t others = model->capture->wires;
    for (size_t i = 0; i < analysis_bus_count(model->analysis); i++) {
        draw_bus(layout, analysis_bus(model->analysis, i));
        others &= ~analysis_bus(model->analysis, i)->wires;
    }
    if (!others)
        return;
    struct pen rule = start_row(layout, INK_TITLE, "no bus", "");
    pen_fill(&rule, INK_DIM, L'─');
    draw_wires(layout, others);
}
