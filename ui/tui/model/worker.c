#include "ui/tui/model/worker.h"

#include "ui/recorder.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>

enum {
    STOP_PATIENCE_SECONDS = 2
};

struct worker {
    GThread *thread;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    atomic_bool wanted; /* the screen is waiting for the lock */
    struct source source;
    struct reader replay;
    struct recorder *recorder; /* of --save, or NULL */
    struct model *model;
    GArray *notices;  /* all that the input gave, for a new model */
    guint told;       /* how many of them this model has had */
    bool input_ended; /* with a reel, the input is read only once */
    bool rewind;
    bool stopping;
    bool stopped;
    double progress;
    GError *error;
};

static void tell_notices(struct worker *worker)
{
    for (struct notice notice; input_take_notice(worker->source.input, &notice);) {
        bool known = worker->notices->len >= MAX_REPEATS_KEPT;
        for (guint i = 0; i < worker->notices->len && !known; i++)
            known = strcmp(g_array_index(worker->notices, struct notice, i).text, notice.text) == 0;
        if (known)
            g_free(notice.text);
        else
            g_array_append_val(worker->notices, notice);
    }
    for (; worker->told < worker->notices->len; worker->told++)
        analysis_notice(worker->model->analysis, &g_array_index(worker->notices, struct notice, worker->told));
}

static bool read_input(struct worker *worker, struct block *block, GError **error)
{
    const struct source *source = &worker->source;
    pthread_mutex_unlock(&worker->lock);
    const bool good = input_read(source->input, block, error);
    pthread_mutex_lock(&worker->lock);
    worker->progress = input_progress(source->input);
    if (!source->reel)
        return good;
    worker->input_ended = !good || block->kind == BLOCK_END;
    if (worker->input_ended)
        return good;
    if (worker->recorder)
        recorder_add(worker->recorder, &block->samples);
    const bool recorded = reel_record(source->reel, block, error);
    worker->replay.position = reel_end(source->reel);
    return recorded && (!worker->recorder || recorder_check(worker->recorder, error));
}

static bool next_block(struct worker *worker, struct block *block, GError **error)
{
    const struct source *source = &worker->source;
    if (worker->rewind) {
        worker->rewind = false;
        worker->replay.position = 0;
        if (!source->reel && !input_seek(source->input, 0, error))
            return false;
    }
    if (!source->reel || (!worker->input_ended && worker->replay.position == reel_end(source->reel)))
        return read_input(worker, block, error);
    worker->progress = (double)worker->replay.position / (double)MAX(reel_end(source->reel), 1);
    return reader_read(&worker->replay, source, block, error);
}

static void step(struct worker *worker)
{
    g_autoptr(GError) error = NULL;
    struct block block = {.kind = BLOCK_END};
    const bool read = next_block(worker, &block, &error);
    if (read && worker->rewind)
        return; /* the model was replaced meanwhile, and will come to this block later */
    tell_notices(worker);
    if (read && model_feed(worker->model, &block, &error))
        return;
    model_feed(worker->model, &(const struct block){.kind = BLOCK_END}, NULL);
    if (!worker->error)
        worker->error = g_steal_pointer(&error);
}

static void *work(void *context)
{
    struct worker *worker = context;
    pthread_mutex_lock(&worker->lock);
    while (!worker->stopping) {
        if (worker->wanted || worker->model->finished)
            pthread_cond_wait(&worker->wake, &worker->lock);
        else
            step(worker);
    }
    worker->stopped = true;
    pthread_cond_broadcast(&worker->wake);
    pthread_mutex_unlock(&worker->lock);
    return NULL;
}

static void clear_notice(void *notice)
{
    g_free(((struct notice *)notice)->text);
}

struct worker *worker_start(const struct session *session, const char *format, struct model *model, GError **error)
{
    struct input *input = session->input;
    const bool can_reopen = input_can_seek(input) && g_file_test(input_path(input), G_FILE_TEST_IS_REGULAR);
    struct reel *reel = can_reopen ? NULL : reel_new(error);
    if (!can_reopen && !reel) {
        model_free(model);
        return NULL;
    }
    struct worker *worker = g_new0(struct worker, 1);
    worker->source = (struct source){input, format, reel};
    worker->recorder = session->recorder;
    worker->model = model;
    worker->notices = g_array_new(FALSE, FALSE, sizeof(struct notice));
    g_array_set_clear_func(worker->notices, clear_notice);
    pthread_mutex_init(&worker->lock, NULL);
    pthread_cond_init(&worker->wake, NULL);
    worker_lock(worker);
    worker->thread = g_thread_new("analysis", work, worker);
    return worker;
}

bool worker_stop(struct worker *worker)
{
    worker->stopping = true;
    pthread_cond_broadcast(&worker->wake);
    struct timespec deadline = {0};
    (void)timespec_get(&deadline, TIME_UTC);
    deadline.tv_sec += STOP_PATIENCE_SECONDS;
    while (!worker->stopped)
        if (pthread_cond_timedwait(&worker->wake, &worker->lock, &deadline) != 0)
            return false;
    pthread_mutex_unlock(&worker->lock);
    g_thread_join(worker->thread);

    pthread_mutex_destroy(&worker->lock);
    pthread_cond_destroy(&worker->wake);
    model_free(worker->model);
    reader_clear(&worker->replay);
    reel_free(worker->source.reel);
    g_array_unref(worker->notices);
    g_clear_error(&worker->error);
    g_free(worker);
    return true;
}

void worker_lock(struct worker *worker)
{
    worker->wanted = true;
    pthread_mutex_lock(&worker->lock);
    worker->wanted = false;
}

void worker_unlock(struct worker *worker)
{
    pthread_cond_broadcast(&worker->wake);
    pthread_mutex_unlock(&worker->lock);
}

void worker_replace_model(struct worker *worker, struct model *model)
{
    model_free(worker->model);
    worker->model = model;
    worker->told = 0;
    worker->progress = 0;
    worker->rewind = true;
}

const struct source *worker_source(const struct worker *worker)
{
    return &worker->source;
}

double worker_progress(const struct worker *worker)
{
    return worker->progress;
}

const GError *worker_error(const struct worker *worker)
{
    return worker->error;
}
