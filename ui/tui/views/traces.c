#include "ui/tui/views/traces.h"

#include "ui/tui/model/payload.h"

enum {
    DIGIT_BITS = 4,
    NARROWEST_LABEL = 4
};

enum shape {
    SHAPE_NONE,
    SHAPE_LOW,
    SHAPE_HIGH,
    SHAPE_RISE,
    SHAPE_FALL,
    SHAPE_BUSY, /* it changes more often than a column can show */
};

static bool has_samples(const struct cell *cell)
{
    return (cell->high | cell->low) != 0;
}

static bool changes_within(const struct cell *cell, uint64_t wires)
{
    return (cell->high & cell->low & wires) != 0;
}

static enum shape shape_of(const struct cell *cell, int wire)
{
    if (!has_samples(cell))
        return SHAPE_NONE;
    const uint64_t mask = wire_mask(wire);
    const bool level = wire_level(cell->last, wire);
    const bool before = has_samples(cell - 1) ? wire_level(cell[-1].last, wire) : level;
    if (changes_within(cell, mask) &&
        (before == level || (changes_within(cell - 1, mask) && changes_within(cell + 1, mask))))
        return SHAPE_BUSY;
    if (before != level)
        return level ? SHAPE_RISE : SHAPE_FALL;
    return level ? SHAPE_HIGH : SHAPE_LOW;
}

void trace_wire(const struct scope *scope, int wire, struct pen upper, struct pen lower)
{
    static const wchar_t single[] = L" ▁▔╱╲▒";
    static const wchar_t above[] = L"  ─┌┐┬";
    static const wchar_t below[] = L" ─ ┘└┴";
    const bool tall = upper.y != lower.y;
    for (int column = 0; column < scope->ruler.width; column++) {
        const enum shape shape = shape_of(&scope->cells[column], wire);
        pen_glyph(&upper, INK_WIRE, (gunichar)(tall ? above : single)[shape]);
        if (tall)
            pen_glyph(&lower, INK_WIRE, (gunichar)below[shape]);
    }
}

uint64_t value_on_wires(uint64_t levels, const int *wires, size_t count)
{
    uint64_t value = 0;
    for (size_t bit = 0; bit < count; bit++)
        value |= (uint64_t)wire_level(levels, wires[bit]) << bit;
    return value;
}

static int steady_columns(const struct scope *scope, int first, uint64_t mask)
{
    int end = first;
    while (end < scope->ruler.width && has_samples(&scope->cells[end]) && !changes_within(&scope->cells[end], mask) &&
           !((scope->cells[end].last ^ scope->cells[first].last) & mask))
        end++;
    return end - first;
}

void trace_value(const struct scope *scope, const int *wires, size_t count, struct pen pen)
{
    const int digits = (int)(count + DIGIT_BITS - 1) / DIGIT_BITS;
    uint64_t mask = 0;
    for (size_t bit = 0; bit < count; bit++)
        mask |= wire_mask(wires[bit]);
    for (int column = 0; column < scope->ruler.width;) {
        const struct cell *cell = &scope->cells[column];
        const int run = steady_columns(scope, column, mask);
        struct pen part = pen;
        part.x += column;
        part.right = MIN(part.x + MAX(run, 1), pen.right);
        column += MAX(run, 1);
        if (run <= digits) {
            pen_fill(&part, INK_VALUE,
                     !has_samples(cell)                                ? ' '
                     : run == 1 && scope->ruler.samples_per_column < 1 ? L'╳'
                                                                       : L'▒');
            continue;
        }
        if ((cell->last ^ cell[-1].last) & mask || changes_within(cell - 1, mask))
            pen_glyph(&part, INK_DIM, L'╳');
        pen_print(&part, INK_VALUE, "%0*" G_GINT64_MODIFIER "X", digits, value_on_wires(cell->last, wires, count));
        pen_fill(&part, INK_DIM, L'═');
    }
}

/* The part of a row between two samples; at least a column. */
static struct pen pen_between(const struct scope *scope, struct pen pen, uint64_t first, uint64_t end)
{
    const int left = ruler_column(&scope->ruler, first);
    const int right = ruler_column(&scope->ruler, end);
    pen.right = MIN(pen.right, pen.x + MAX(right, left + 1));
    pen.x += MAX(left, 0);
    return pen;
}

typedef void (*entry_painter)(struct app *app, const struct scope *scope, const struct entry *entry, struct pen pen);

/* Of many entries in one column, only the first is painted. */
static void paint_lane(struct app *app, const struct scope *scope, size_t lane, struct pen pen, entry_painter paint)
{
    const struct journal *journal = &app->model->journal;
    uint64_t painted = ruler_sample(&scope->ruler, 0);
    const size_t end = journal_find(journal, ruler_sample(&scope->ruler, scope->ruler.width));
    for (size_t i = journal_find_reaching(journal, painted); i < end && pen.x < pen.right; i++) {
        const struct entry *entry = journal_entry(journal, i);
        if (entry->lane != lane || entry_end(entry) < painted)
            continue;
        paint(app, scope, entry, pen);
        painted = ruler_sample(&scope->ruler, ruler_column(&scope->ruler, entry_end(entry)) + 1);
    }
}

static void paint_event(struct app *app, const struct scope *scope, const struct entry *entry, struct pen pen)
{
    const enum ink ink = ink_of_lane(journal_lane(&app->model->journal, entry->lane));
    struct pen box = pen_between(scope, pen, entry->sample, entry_end(entry));
    if (box.right - box.x < NARROWEST_LABEL) {
        /* The text goes beside it, until the next event paints over it. */
        pen_fill(&box, ink, L'■');
        box.right = pen.right;
        pen_print(&box, ink, " %s", journal_read(&app->model->journal, entry).summary);
        pen_fill(&box, ink, ' ');
        return;
    }
    if (ruler_column(&scope->ruler, entry->sample) >= 0)
        pen_glyph(&box, ink | INK_REVERSE, L'▏');
    pen_print(&box, ink | INK_REVERSE, "%s", journal_read(&app->model->journal, entry).summary);
    pen_fill(&box, ink | INK_REVERSE, ' ');
    box.right = pen.right;
    pen_fill(&box, ink, ' ');
}

void trace_events(struct app *app, const struct scope *scope, size_t lane, struct pen pen)
{
    paint_lane(app, scope, lane, pen, paint_event);
}

static void paint_bytes(struct app *app, const struct scope *scope, const struct entry *entry, struct pen pen)
{
    if (entry->length < NARROWEST_LABEL * scope->ruler.samples_per_column)
        return;
    const struct record record = journal_read(&app->model->journal, entry);
    const struct timed_byte *bytes = record.payload;
    const size_t count = record.payload_size / sizeof *bytes;
    for (size_t i = 0; i < count; i++) {
        struct pen box =
            pen_between(scope, pen, bytes[i].sample, i + 1 < count ? bytes[i + 1].sample : entry_end(entry));
        if (box.right - box.x < NARROWEST_LABEL)
            continue;
        pen_print(&box, INK_VALUE, "▏%02X", (unsigned)bytes[i].value);
        pen_fill(&box, INK_DIM, L'·');
    }
}

void trace_bytes(struct app *app, const struct scope *scope, size_t lane, struct pen pen)
{
    paint_lane(app, scope, lane, pen, paint_bytes);
}
