/* vdscope view: the terminal interface's command and its main loop. */
#include "ui/command.h"
#include "ui/recorder.h"
#include "ui/session.h"
#include "ui/signals.h"
#include "ui/tui/frame.h"
#include "ui/tui/keys.h"

#include <unistd.h>

enum {
    FIRST_SCREEN_MILLISECONDS = 40, /* enough for a small capture to come up whole */
    REFRESH_MILLISECONDS = 100,
    IDLE_MILLISECONDS = 250, /* the signal of a resize may go to another thread, and not wake this one */
    MICROSECONDS_PER_MILLISECOND = 1000
};

extern const struct command view_command;

static void update_view(struct app *app)
{
    const struct view *view = views[app->view];
    void *state = app->states[app->view];
    if (view->update)
        view->update(app, state, app->moved);
    app->moved = false;

    struct list *list = app_list(app);
    if (!list || !list_is_busy(list))
        return;
    const size_t selected = list->selected;
    GError *error = NULL;
    list_work(list, app, app_deadline(), &error);
    app_complain(app, error);
    app->busy |= list_is_busy(list);
    if (view->select && list->selected != selected && (app->paused || !app->model->capture->live))
        view->select(app, state);
}

static void take_news(struct app *app)
{
    if (!app->model->stale)
        return;
    model_refresh(app->model);
    if (app->model->capture->live && !app->paused)
        app->cursor = app->model->length - 1;
    app->moved |= !app->paused;
    if (app->model->finished && worker_error(app->worker))
        app_say(app, INK_ERROR, "%s", worker_error(app->worker)->message);
}

/* The worker runs while this waits. */
static void wait_for_key(struct app *app, int milliseconds)
{
    worker_unlock(app->worker);
    terminal_wait(milliseconds);
    worker_lock(app->worker);
}

/* All keys that were typed ahead are handled before the screen is drawn, so that it never lags behind them. */
static void run_loop(struct app *app)
{
    wait_for_key(app, FIRST_SCREEN_MILLISECONDS);
    int64_t next_refresh = 0;
    bool dirty = true;
    while (!app->quit && !terminal_is_lost() && !signals_interrupted()) {
        dirty |= app->busy;
        app->busy = false;
        if (app->model->stale && (app->model->finished || g_get_monotonic_time() >= next_refresh)) {
            take_news(app);
            next_refresh = g_get_monotonic_time() + REFRESH_MILLISECONDS * MICROSECONDS_PER_MILLISECOND;
            dirty = true;
        }
        for (update_view(app); !app->quit && keys_handle_next(app); update_view(app))
            dirty = true;
        if (app->quit)
            return;
        if (dirty)
            frame_draw(app);
        dirty = false;
        wait_for_key(app, app->busy ? 1 : app->model->finished ? IDLE_MILLISECONDS : REFRESH_MILLISECONDS);
    }
}

static bool show(struct session *session, const char *format, GError **error)
{
    g_clear_pointer(&session->analysis, analysis_free); /* the model makes its own, and others when options change */
    struct app app = {.model = model_new(session->input, &session->analysis_options, error)};
    app.worker = app.model ? worker_start(session, format, app.model, error) : NULL;
    if (!app.worker)
        return false;
    app.trail = g_array_new(FALSE, FALSE, sizeof(enum view_id));
    app.prompt.text = g_string_new(NULL);
    app_create_states(&app);

    if (app.model->capture->live)
        signals_defer_interrupt(); /* so that Ctrl-C leaves the file of --save whole */
    bool good = terminal_open(error);
    if (good) {
        colours_start();
        run_loop(&app);
    }
    terminal_close();
    if (good && worker_error(app.worker))
        good = fail(error, "%s", worker_error(app.worker)->message);

    app_free_states(&app);
    g_array_unref(app.trail);
    g_string_free(app.prompt.text, TRUE);
    g_free(app.message);
    if (!worker_stop(app.worker))
        _exit(good ? EXIT_PASS : EXIT_TROUBLE); /* nothing can be closed under a thread that waits on a silent pipe */
    return good && (!session->recorder || recorder_finish(g_steal_pointer(&session->recorder), error));
}

static enum exit_status run(char **argv, GError **error)
{
    struct session_options options = {0};
    struct session session = {0};
    g_auto(GStrv) operands = command_parse(&view_command, argv, NULL, session_option_group(&options), error);
    const char *path = operands ? session_one_capture(&options, operands, error) : NULL;
    const bool good = path && terminal_check(error) && session_open(&session, path, &options, error) &&
                      show(&session, options.input_format, error);
    session_close(&session);
    session_options_clear(&options);
    return good ? EXIT_PASS : EXIT_TROUBLE;
}

const struct command view_command = {
    .name = "view",
    .operands = "CAPTURE",
    .about = "explore a capture in the terminal: findings, waveforms, pictures, registers",
    .examples = "Examples:\n"
                "  vdscope view board.sr\n"
                "  vdscope view --chip tw2867 --config setup.sh video.sr\n\n"
                "Keys: 1 to 8 choose a view, ] goes to the next finding, ? helps, Q quits.\n",
    .run = run,
};
