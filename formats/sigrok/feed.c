/* Runs libsigrok on a thread, and turns the packets that it pushes into blocks. */
#include "formats/sigrok/feed.h"

enum {
    POLL_MS = 20
};

bool feed_open(struct input *input, GError **error)
{
    struct feed *feed = input->state;
    feed->input = input;
    feed->sr = sigrok_load(error);
    return feed->sr && sigrok_check(feed->sr->init(&feed->context), error, "start libsigrok");
}

/* ---- On the thread ---- */

static void take_samples(struct feed *feed, const struct sr_datafeed_logic *logic)
{
    if (logic->unitsize < 1 || logic->unitsize > MAX_SAMPLE_BYTES || (feed->width && feed->width != logic->unitsize)) {
        feed->stopping =
            !fail(&feed->trouble, "libsigrok sends samples of %u bytes, which cannot be used", logic->unitsize);
        return;
    }
    feed->width = logic->unitsize;
    uint64_t count = logic->length / logic->unitsize;
    if (feed->limit)
        count = MIN(count, feed->limit - feed->count);
    feed->count += count;
    feed->stopping = !sample_ring_put(feed->ring, logic->data, (size_t)count * feed->width, feed->width) ||
                     (feed->limit && feed->count == feed->limit);
}

static void take_settings(struct feed *feed, const struct sr_datafeed_meta *meta)
{
    /* The reader looks at the rate once the first samples have come. A device's was settled before the start. */
    for (const GSList *item = meta->config; item && !feed->count && !feed->input->capture.live; item = item->next) {
        const struct sr_config *setting = item->data;
        if (setting->key == SR_CONF_SAMPLERATE && g_variant_is_of_type(setting->data, G_VARIANT_TYPE_UINT64))
            feed->samplerate = g_variant_get_uint64(setting->data);
    }
}

static void take_packet(G_GNUC_UNUSED const struct sr_dev_inst *device, const struct sr_datafeed_packet *packet,
                        void *context)
{
    struct feed *feed = context;
    if (packet->type == SR_DF_LOGIC && !feed->stopping)
        take_samples(feed, packet->payload);
    else if (packet->type == SR_DF_META)
        take_settings(feed, packet->payload);
}

/* The session is stopped from its own main loop: from any other thread, the call could come before its start. */
static gboolean stop_if_asked(void *context)
{
    struct feed *feed = context;
    if (!feed->stopping && !sample_ring_was_left(feed->ring))
        return G_SOURCE_CONTINUE;
    feed->stopping = true;
    return feed->sr->session_stop(feed->session) == SR_OK ? G_SOURCE_REMOVE : G_SOURCE_CONTINUE;
}

bool feed_run_session(struct input *input, GError **error)
{
    struct feed *feed = input->state;
    g_autoptr(GMainContext) loop = g_main_context_new();
    g_autoptr(GSource) poll = g_timeout_source_new(POLL_MS);
    g_source_set_callback(poll, stop_if_asked, feed, NULL);
    g_source_set_priority(poll, G_PRIORITY_HIGH);
    g_source_attach(poll, loop);
    g_main_context_push_thread_default(loop);
    bool ran = sigrok_check(feed->sr->session_start(feed->session), error, "start the capture");
    if (ran) {
        /* A driver that fails midway ends the session as if all were well, and only logs why. */
        const int result = feed->sr->session_run(feed->session);
        sigrok_check(sigrok_complained() && !feed->stopping ? SR_ERR : SR_OK, &feed->complaint, "go on");
        ran = sigrok_check(result, error, "capture");
    }
    g_main_context_pop_thread_default(loop);
    g_source_destroy(poll);
    return ran;
}

static void *run_thread(void *context)
{
    struct feed *feed = context;
    GError *error = NULL;
    if (feed->run(feed->input, &error))
        error = g_steal_pointer(&feed->trouble);
    sample_ring_end(feed->ring, error);
    return NULL;
}

/* ---- For the reader ---- */

bool feed_start(struct input *input, size_t ring_bytes, bool lossy, GError **error)
{
    struct feed *feed = input->state;
    if (!sigrok_check(feed->sr->session_datafeed_callback_add(feed->session, take_packet, feed), error, "get samples"))
        return false;
    feed->ring = sample_ring_new(ring_bytes, lossy);
    feed->thread = g_thread_try_new("libsigrok", run_thread, feed, error);
    return feed->thread != NULL;
}

bool feed_name_wires(struct input *input, GError **error)
{
    struct feed *feed = input->state;
    char *names[MAX_CHANNELS] = {0};
    unsigned width = 1;
    for (const GSList *item = feed->sr->dev_inst_channels_get(feed->device); item; item = item->next) {
        const struct sr_channel *channel = item->data;
        if (channel->type == SR_CHANNEL_LOGIC && channel->enabled && channel->index >= 0 &&
            channel->index < MAX_CHANNELS) {
            names[channel->index] = channel->name;
            width = MAX(width, (unsigned)channel->index / CHAR_BIT + 1);
        }
    }
    if (!feed->repack.width)
        feed->repack.width = width;
    repack_name_wires(&feed->repack, input, names);
    input->capture.samplerate = feed->samplerate;
    return input->capture.wires || fail(error, "there is no logic channel; analog ones cannot be decoded");
}

static bool take_run(struct feed *feed, enum ring_result *result, GError **error)
{
    struct sample_run run;
    *result = sample_ring_take(feed->ring, &run, error);
    if (*result == RING_RUN || *result == RING_END)
        repack_restart(&feed->repack, run.first);
    if (*result != RING_RUN)
        return *result != RING_FAILED;
    /* A device's wires were named before its first samples told their width. */
    if (run.width < feed->repack.width ||
        (run.width > sizeof(uint64_t) && feed->repack.width && feed->repack.width <= sizeof(uint64_t)))
        return fail(error, "libsigrok sends samples of %u bytes, which do not fit the channels", run.width);
    feed->repack.width = run.width;
    repack_feed(&feed->repack, run.bytes, run.length);
    return true;
}

bool feed_await(struct input *input, GError **error)
{
    enum ring_result result = RING_NOTHING_YET;
    while (result == RING_NOTHING_YET) {
        if (!take_run(input->state, &result, error))
            return false;
    }
    return result == RING_RUN ? feed_name_wires(input, error) : fail(error, "libsigrok finds no logic samples in it");
}

static void notice_early_end(struct input *input)
{
    struct feed *feed = input->state;
    if (feed->complaint)
        input_notice(input, NOTICE_TRUNCATED, "libsigrok %s", feed->complaint->message);
    else if (feed->count < feed->limit)
        input_notice(input, NOTICE_TRUNCATED,
                     "the device sent %" G_GUINT64_FORMAT " of %" G_GUINT64_FORMAT
                     " samples; its link may be too slow for this rate, or its memory too small",
                     feed->count, feed->limit);
    g_clear_error(&feed->complaint);
    feed->limit = 0;
}

bool feed_read(struct input *input, struct block *block, GError **error)
{
    static const uint64_t no_entries[1];
    struct feed *feed = input->state;
    while (!repack_next(&feed->repack, block)) {
        enum ring_result result = RING_FAILED;
        if (!take_run(feed, &result, error))
            return false;
        const uint64_t position = feed->repack.position;
        /* Samples that were dropped at the very end show as a gap before one last, empty block. */
        if (result == RING_END && position == input->position) {
            notice_early_end(input);
            block->kind = BLOCK_END;
            break;
        }
        if (result == RING_END || (result == RING_NOTHING_YET && input->capture.live)) {
            block->kind = BLOCK_SAMPLES;
            block->samples = (struct samples){
                .first = position, .end = position, .unit = sizeof no_entries, .data = no_entries, .at = no_entries};
            break;
        }
    }
    return true;
}

void feed_stop(struct feed *feed)
{
    if (!feed->thread)
        return;
    sample_ring_leave(feed->ring);
    g_thread_join(g_steal_pointer(&feed->thread));
}

void feed_end_session(struct feed *feed)
{
    feed_stop(feed);
    if (feed->session)
        sigrok_check(feed->sr->session_destroy(g_steal_pointer(&feed->session)), NULL, "end the session");
}

void feed_close(struct feed *feed)
{
    feed_end_session(feed);
    if (feed->context)
        sigrok_check(feed->sr->exit(feed->context), NULL, "end libsigrok");
    sample_ring_free(feed->ring);
    repack_clear(&feed->repack);
    g_clear_error(&feed->trouble);
    g_clear_error(&feed->complaint);
}
