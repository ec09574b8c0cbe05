/* A chip's registers as they stood at the cursor, with the history of the selected one below. */
#include "analyzer/chips/wording.h"
#include "ui/tui/model/timed.h"
#include "ui/tui/widgets.h"

enum {
    INDEX_COLUMNS = 7,
    NAME_COLUMNS = 18,
    VALUE_COLUMNS = 7,
    ORIGIN_COLUMNS = 9,
    DETAIL_ROWS = 7
};

struct row {
    const struct chip_register *reg;
    const struct chip_field *field; /* NULL in the register's own row */
};

struct state {
    struct list list;
    const struct device *device;
    struct register_state *then; /* at the cursor */
    size_t applied;              /* accesses that `then` has had */
    GArray *rows;
    guint rows_for; /* the number of accesses when they were chosen */
    bool all;       /* also the registers that were never seen */
};

static GArray *accesses_of(const struct app *app, const struct state *state)
{
    return app->model->history.accesses[state->device->index];
}

static guint access_count(const struct app *app, const struct state *state)
{
    return accesses_of(app, state) ? accesses_of(app, state)->len : 0;
}

static const struct past_access *access_at(const struct app *app, const struct state *state, size_t index)
{
    return &g_array_index(accesses_of(app, state), struct past_access, index);
}

static const struct row *row_at(const struct state *state, size_t index)
{
    return &g_array_index(state->rows, struct row, index);
}

static void replay_to_cursor(const struct app *app, struct state *state)
{
    const size_t wanted = access_count(app, state) ? timed_count_until(accesses_of(app, state), app->cursor) : 0;
    if (!state->then || wanted < state->applied) {
        g_free(state->then);
        state->then = register_state_copy(state->device->initial);
        state->applied = 0;
    }
    for (; state->applied < wanted; state->applied++) {
        const struct past_access *past = access_at(app, state, state->applied);
        register_state_apply(state->then,
                             &(struct register_access){past->index, past->value, past->read, past->sample, NULL});
    }
}

static void add_rows(struct state *state, const struct chip_register *reg)
{
    g_array_append_vals(state->rows, &(struct row){reg, NULL}, 1);
    for (size_t i = 0; i < reg->field_count; i++)
        if (reg->fields[i].name)
            g_array_append_vals(state->rows, &(struct row){reg, &reg->fields[i]}, 1);
}

/* The same rows wherever the cursor is: those of the registers that are seen anywhere in the capture, or before it. */
static void choose_rows(const struct app *app, struct state *state)
{
    const struct chip *chip = state->device->chip;
    g_autofree bool *seen = g_new0(bool, chip->register_count);
    state->rows_for = access_count(app, state);
    for (guint i = 0; i < state->rows_for; i++) {
        const struct chip_register *reg = chip_register_at(chip, access_at(app, state, i)->index);
        if (reg)
            seen[reg->number] = true;
    }
    g_clear_pointer(&state->rows, g_array_unref);
    state->rows = g_array_new(FALSE, FALSE, sizeof(struct row));
    for (size_t i = 0; i < chip->register_count; i++)
        if (state->all || seen[i] || state->device->initial->cells[i].written || state->device->initial->cells[i].read)
            add_rows(state, &chip->registers[i]);
    const bool none_seen = !state->rows->len;
    for (size_t i = 0; none_seen && i < chip->register_count; i++)
        add_rows(state, &chip->registers[i]);
    list_set_count(&state->list, state->rows->len, 0);
}

static void select_register(struct state *state, const struct chip_register *reg)
{
    for (size_t i = 0; i < state->rows->len && row_at(state, state->list.selected)->reg != reg; i++)
        if (row_at(state, i)->reg == reg)
            state->list.selected = i;
    list_settle(&state->list);
}

static void paint_value(struct pen *pen, enum origin origin, bool changed, const char *text)
{
    const enum ink ink = origin <= ORIGIN_ASSUMED ? INK_DIM : changed ? INK_WARNING : INK_PLAIN;
    pen_print(pen, ink, "%c", origin <= ORIGIN_ASSUMED ? '~' : changed ? '*' : ' ');
    pen_cell(pen, ink, VALUE_COLUMNS, "%s", origin == ORIGIN_UNKNOWN ? "?" : text);
}

static void paint_register(const struct state *state, const struct chip_register *reg, struct pen *pen)
{
    const struct register_cell *cell = &state->then->cells[reg->number];
    const enum origin origin = cell->written ? ORIGIN_WRITTEN
                               : cell->read  ? ORIGIN_READ
                               : cell->valid ? ORIGIN_ASSUMED
                                             : ORIGIN_UNKNOWN;
    g_autofree char *value = g_strdup_printf("0x%02X", cell->value);
    pen_cell(pen, INK_INFO, INDEX_COLUMNS, " %s", chip_index_text(state->device->chip, reg->index).text);
    pen_cell(pen, INK_BOLD, NAME_COLUMNS, "%s", reg->name);
    paint_value(pen, origin, (cell->value ^ reg->reset) & reg->has_reset & cell->valid, value);
    pen_cell(pen, INK_DIM, ORIGIN_COLUMNS, "%s", origin_name(origin));
    pen_print(pen, INK_DIM, "%s", reg->about ? reg->about : "");
}

static void paint_field(const struct state *state, const struct chip_field *field, struct pen *pen)
{
    const enum origin origin = field_origin(state->then, field);
    const uint32_t number = field_number(state->then, field);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, field->width > 1 ? "%u-%u" : "%u", field->shift + field->width - 1, field->shift);
    pen_cell(pen, INK_DIM, INDEX_COLUMNS + 1, "%*s", INDEX_COLUMNS - 1, text->str);
    pen_cell(pen, INK_PLAIN, NAME_COLUMNS - 1, "%s", field->name);
    g_string_printf(text, "%u", number);
    paint_value(pen, origin, field->has_reset && number != field->reset, text->str);

    g_string_truncate(text, 0);
    if (field->whole)
        field_append_value(text, state->then, field->whole);
    else if (origin != ORIGIN_UNKNOWN)
        field_append_meaning(text, state->then, field, number);
    pen_print(pen, origin <= ORIGIN_ASSUMED ? INK_DIM : INK_WIRE, "%s%s", text->str, text->len ? "  " : "");
    pen_print(pen, INK_DIM, "%s", field->about ? field->about : "");
}

static void paint(struct app *app G_GNUC_UNUSED, void *context, size_t index, struct pen *pen)
{
    const struct row *row = row_at(context, index);
    if (row->field)
        paint_field(context, row->field, pen);
    else
        paint_register(context, row->reg, pen);
}

static void choose_device(const struct app *app, struct state *state, size_t index)
{
    state->device = devices_get(app->model->analysis, index);
    g_clear_pointer(&state->then, g_free);
    state->list.selected = 0;
    choose_rows(app, state);
}

/* The chip that was accessed last before the cursor. */
static size_t device_at_cursor(const struct app *app, size_t fallback)
{
    uint64_t latest = 0;
    for (size_t i = 0; i < devices_count(app->model->analysis); i++) {
        GArray *accesses = app->model->history.accesses[i];
        const size_t count = accesses ? timed_count_until(accesses, app->cursor) : 0;
        if (count && g_array_index(accesses, struct past_access, count - 1).sample >= latest) {
            latest = g_array_index(accesses, struct past_access, count - 1).sample;
            fallback = i;
        }
    }
    return fallback;
}

static void update(struct app *app, void *context, bool moved)
{
    struct state *state = context;
    state->list.paint = paint;
    state->list.context = state;
    if (!devices_count(app->model->analysis))
        return;
    const size_t shown = state->device ? state->device->index : 0;
    const size_t wanted = moved ? device_at_cursor(app, shown) : shown;
    if (!state->device || wanted != shown || (state->then && state->then->chip != state->device->chip))
        choose_device(app, state, wanted);
    else if (state->rows_for != access_count(app, state))
        choose_rows(app, state);
    replay_to_cursor(app, state);
    if (moved && state->applied)
        select_register(state, chip_register_at(state->device->chip, access_at(app, state, state->applied - 1)->index));
}

/* The next access to a register from one on, either way; SIZE_MAX if there is none. */
static size_t find_access(const struct app *app, const struct state *state, size_t from, bool forward)
{
    const struct chip_register *reg = row_at(state, state->list.selected)->reg;
    for (size_t i = from; i < access_count(app, state); i = forward ? i + 1 : i - 1)
        if (access_at(app, state, i)->index - reg->index < MAX(reg->length, 1))
            return i;
    return SIZE_MAX;
}

static void draw_history(const struct app *app, const struct state *state, struct rect area)
{
    const size_t current = find_access(app, state, state->applied - 1, false);
    size_t first = current == SIZE_MAX ? 0 : current;
    for (int row = 0; row < (area.height - 1) / 2 && find_access(app, state, first - 1, false) != SIZE_MAX; row++)
        first = find_access(app, state, first - 1, false);
    for (int row = 0; row < area.height && (first = find_access(app, state, first, true)) != SIZE_MAX; row++, first++) {
        const struct past_access *past = access_at(app, state, first);
        struct pen pen = pen_in(area, row);
        pen_print(&pen,
                  first == current         ? INK_BOLD
                  : first < state->applied ? INK_PLAIN
                                           : INK_DIM,
                  " %s%*s  %-5s  0x%02X", first == current ? "▶" : " ", MOMENT_COLUMNS - 2,
                  moment_text(app, past->sample).text, past->read ? "read" : "write", past->value);
    }
}

static void draw_detail(const struct app *app, const struct state *state, struct rect area)
{
    const struct row *row = row_at(state, state->list.selected);
    pen_heading(pen_in(rect_take_top(&area, 1), 0), "%s %s", chip_index_text(state->device->chip, row->reg->index).text,
                row->reg->name);
    draw_history(app, state, rect_take_left(&area, MOMENT_COLUMNS + NAME_COLUMNS));

    g_autoptr(GString) text = g_string_new(NULL);
    if (row->field) {
        field_append_value(text, state->then, row->field);
        field_append_origin(g_string_append(text, ", "), state->then, row->field, app->model->capture->samplerate);
    }
    const char *const paragraphs[] = {text->str, row->field ? row->field->about : row->reg->about,
                                      row->field ? row->field->note : row->reg->note};
    struct page page = {.area = area};
    for (size_t i = 0; i < G_N_ELEMENTS(paragraphs); i++)
        if (paragraphs[i] && *paragraphs[i])
            page_wrap(&page, page_line(&page), i ? INK_PLAIN : INK_BOLD, paragraphs[i]);
}

static void draw(struct app *app, void *context, struct rect area)
{
    struct state *state = context;
    if (!state->device) {
        draw_notice(app, area, "No chip is known. Press c to name one, as in tw2867 or tw2867@0x28.");
        return;
    }
    struct pen pen = pen_in(rect_take_top(&area, 1), 0);
    pen_print(&pen, INK_TITLE, " %s", device_name(state->device).text);
    pen_print(&pen, INK_PLAIN, " after %zu of %u accesses", state->applied, access_count(app, state));
    pen_print(&pen, INK_WARNING, "   * changed");
    pen_print(&pen, INK_DIM, "  ~ assumed from reset");
    const struct rect detail = rect_take_bottom(&area, MIN(DETAIL_ROWS, area.height / 3));
    list_draw(&state->list, app, area);
    if (list_has_selection(&state->list))
        draw_detail(app, state, detail);
}

static bool go_to_access(struct app *app, const struct state *state, size_t index)
{
    if (index == SIZE_MAX) {
        app_say(app, INK_DIM, "this register has no such access");
        return false;
    }
    const uint64_t sample = access_at(app, state, index)->sample;
    app_point_at(app, &(struct place){.bus = state->device->bus, .stream = NO_STREAM, .sample = sample}, 0);
    return true;
}

static void key(struct app *app, void *context, int key)
{
    struct state *state = context;
    if (state->device && key == 'd')
        choose_device(app, state, (state->device->index + 1) % devices_count(app->model->analysis));
    if (!state->then || !list_has_selection(&state->list))
        return;
    const size_t current = find_access(app, state, state->applied - 1, false);
    if (key == 'a') {
        const struct chip_register *reg = row_at(state, state->list.selected)->reg;
        state->all = !state->all;
        choose_rows(app, state);
        select_register(state, reg);
    } else if (key == KEY_RIGHT) {
        go_to_access(app, state, find_access(app, state, state->applied, true));
    } else if (key == KEY_LEFT) {
        const bool on_it = current != SIZE_MAX && access_at(app, state, current)->sample == app->cursor;
        go_to_access(app, state, on_it ? find_access(app, state, current - 1, false) : current);
    } else if (key == KEY_ENTER &&
               go_to_access(app, state, current == SIZE_MAX ? find_access(app, state, 0, true) : current)) {
        app_open_view(app, VIEW_EVENTS);
    }
}

static struct list *list(void *context)
{
    return &((struct state *)context)->list;
}

static void release(void *context)
{
    struct state *state = context;
    g_free(state->then);
    g_clear_pointer(&state->rows, g_array_unref);
}

const struct view registers_view = {
    .name = "Registers",
    .keys = "←→ history  Enter access  a all  d next chip  / search  f filter",
    .state_size = sizeof(struct state),
    .update = update,
    .draw = draw,
    .key = key,
    .list = list,
    .release = release,
};
