#include "ui/tui/actions.h"

#include "formats/json.h"
#include "ui/tui/widgets.h"

#include <string.h>

struct nearest_breach {
    int64_t from; /* -1 to take one at sample 0 too */
    int direction;
    bool found;
    size_t finding;
    struct place place;
};

static void consider_breach(void *context, size_t finding, const struct place *place)
{
    struct nearest_breach *nearest = context;
    const int64_t distance = ((int64_t)place->sample - nearest->from) * nearest->direction;
    if (distance <= 0 ||
        (nearest->found && distance >= ((int64_t)nearest->place.sample - nearest->from) * nearest->direction))
        return;
    nearest->found = true;
    nearest->finding = finding;
    nearest->place = *place;
}

void go_to_finding(struct app *app, int direction)
{
    const bool untouched = !app->paused && !app->cursor;
    struct nearest_breach nearest = {.from = untouched ? -1 : (int64_t)app->cursor, .direction = direction};
    model_each_breach(app->model, consider_breach, &nearest);
    if (!nearest.found) {
        app_say(app, INK_DIM, "no finding %s the cursor", direction > 0 ? "after" : "before");
        return;
    }
    const struct ruled_finding *item = model_finding(app->model, nearest.finding);
    app_point_at(app, &nearest.place, 0);
    app->moved = true;
    app_say(app, ink_of_severity(nearest.place.severity), "%s: %s", item->rule->id, item->finding->message);
}

static void ask(struct app *app, const char *label, const char *text,
                bool (*accept)(struct app *app, const char *text, GError **error))
{
    app->prompt.label = label;
    app->prompt.accept = accept;
    g_string_assign(app->prompt.text, text);
}

static bool accept_search(struct app *app, const char *text, GError **error)
{
    return list_set_search(app_list(app), text, error);
}

static bool accept_filter(struct app *app, const char *text, GError **error)
{
    return list_set_filter(app_list(app), text, error);
}

static bool has_list(struct app *app)
{
    if (!app_list(app))
        app_say(app, INK_DIM, "this view has no list; Findings, Events, Registers and Data do");
    return app_list(app) != NULL;
}

void ask_for_search(struct app *app)
{
    if (has_list(app))
        ask(app, "/", "", accept_search);
}

void ask_for_filter(struct app *app)
{
    if (has_list(app))
        ask(app, "filter: ", "", accept_filter);
}

static bool accept_time(struct app *app, const char *text, GError **error)
{
    uint64_t sample = 0;
    if (!parse_moment(text, app->model->capture->samplerate, &sample))
        return fail(error, "'%s' is neither a time, as in 1.5ms, nor a sample's number", text);
    app_set_cursor(app, sample);
    app->moved = true;
    return true;
}

void ask_for_time(struct app *app)
{
    ask(app, "go to: ", "", accept_time);
}

/* The old model stays if the new options are wrong. */
static bool analyse_again(struct app *app, const char *text, bool chips, GError **error)
{
    g_auto(GStrv) words = NULL;
    if (text[strspn(text, " ")] && !g_shell_parse_argv(text, NULL, &words, error))
        return false;
    struct analysis_options options = *analysis_options(app->model->analysis);
    *(chips ? &options.chips : &options.buses) = (const char *const *)words;
    struct model *model = model_new(worker_source(app->worker)->input, &options, error);
    if (!model)
        return false;
    app_free_states(app);
    worker_replace_model(app->worker, model);
    app->model = model;
    app_create_states(app);
    return true;
}

static bool accept_buses(struct app *app, const char *text, GError **error)
{
    return analyse_again(app, text, false, error);
}

static bool accept_chips(struct app *app, const char *text, GError **error)
{
    return analyse_again(app, text, true, error);
}

static void append_word(GString *text, const char *word)
{
    g_autofree char *quoted = strpbrk(word, " '\"\\") ? g_shell_quote(word) : g_strdup(word);
    g_string_append_printf(text, "%s%s", text->len ? " " : "", quoted);
}

/* Without a --bus so far, what was detected for the bus at the cursor is the place to start from. */
void ask_for_buses(struct app *app)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (char **word = app->model->buses; *word; word++)
        append_word(text, *word);
    const json_t *bus = json_array_get(json_object_get(app->model->report, "buses"), app->bus ? app->bus->index : 0);
    if (!text->len)
        append_word(text, json_get_text(bus, "option"));
    ask(app, "--bus ", text->str, accept_buses);
}

void ask_for_chips(struct app *app)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (char **word = app->model->chips; *word; word++)
        append_word(text, *word);
    ask(app, "--chip ", text->str, accept_chips);
}
