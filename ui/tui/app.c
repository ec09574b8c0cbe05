#include "ui/tui/app.h"

enum {
    SLICE_MICROSECONDS = 25 * 1000
};

extern const struct view summary_view, findings_view, events_view, waveform_view, picture_view, registers_view,
    audio_view, data_view, help_view;

const struct view *const views[VIEW_COUNT] = {&summary_view,  &findings_view, &events_view,
                                              &waveform_view, &picture_view,  &registers_view,
                                              &audio_view,    &data_view,     &help_view};

void app_create_states(struct app *app)
{
    for (size_t view = 0; view < VIEW_COUNT; view++)
        app->states[view] = g_malloc0(views[view]->state_size);
    app->bus = NULL;
    app->stream = NO_STREAM;
    app->moved = true;
}

void app_free_states(struct app *app)
{
    for (size_t view = 0; view < VIEW_COUNT; view++) {
        if (views[view]->list)
            list_clear(views[view]->list(app->states[view]));
        if (views[view]->release)
            views[view]->release(app->states[view]);
        g_clear_pointer(&app->states[view], g_free);
    }
    excerpt_clear(&app->excerpt);
}

/* No view is on the trail twice, so a few presses of q always lead out. */
void app_open_view(struct app *app, enum view_id view)
{
    if (view == app->view)
        return;
    if (app->view != VIEW_HELP)
        g_array_append_val(app->trail, app->view);
    for (guint i = 0; i < app->trail->len; i++)
        if (g_array_index(app->trail, enum view_id, i) == view)
            g_array_set_size(app->trail, i);
    app->view = view;
    app->moved = true;
}

void app_go_back(struct app *app)
{
    if (!app->trail->len) {
        app->quit = true;
        return;
    }
    app->view = g_array_index(app->trail, enum view_id, app->trail->len - 1);
    g_array_set_size(app->trail, app->trail->len - 1);
    app->moved = true;
}

void app_set_cursor(struct app *app, uint64_t sample)
{
    app->cursor = MIN(sample, app->model->length - 1);
    app->span = 0;
    app->paused = true;
}

void app_point_at(struct app *app, const struct place *place, uint64_t span)
{
    app_set_cursor(app, place->sample);
    app->bus = place->bus;
    app->stream = place->stream;
    app->span = span;
}

void app_point_at_entry(struct app *app, const struct entry *entry)
{
    const struct lane *lane = journal_lane(&app->model->journal, entry->lane);
    app_point_at(app, &(struct place){.bus = lane->bus, .stream = lane->stream, .sample = entry->sample},
                 (uint64_t)entry->length);
}

void app_move_cursor(struct app *app, double samples)
{
    const uint64_t step = (uint64_t)MAX(ABS(samples), 1);
    app_set_cursor(app, samples < 0 ? app->cursor - MIN(step, app->cursor) : app->cursor + step);
}

void app_say(struct app *app, enum ink ink, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_free(app->message);
    app->message = g_strdup_vprintf(format, arguments);
    app->message_ink = ink;
    va_end(arguments);
}

void app_complain(struct app *app, GError *error)
{
    if (!error)
        return;
    app_say(app, INK_ERROR, "%s", error->message);
    g_error_free(error);
}

bool app_decode_lines(struct app *app, const struct bus *bus, const struct field *const fields[MAX_STREAMS])
{
    const struct source *source = worker_source(app->worker);
    GError *error = NULL;
    /* A live cursor moves on faster than a field is decoded, so the one in hand is finished first. */
    const bool keep = excerpt_is_busy(&app->excerpt) && app->excerpt.bus == bus && !app->model->finished;
    if (keep || excerpt_request(&app->excerpt, app->model, source, bus, fields, &error))
        excerpt_work(&app->excerpt, source, app_deadline(), &error);
    app_complain(app, error);
    app->busy |= excerpt_is_busy(&app->excerpt);
    return !excerpt_is_busy(&app->excerpt);
}

int64_t app_deadline(void)
{
    return g_get_monotonic_time() + SLICE_MICROSECONDS;
}

struct list *app_list(const struct app *app)
{
    return views[app->view]->list ? views[app->view]->list(app->states[app->view]) : NULL;
}
