/* A logic analyzer as an input. */
#include "formats/sigrok/device.h"
#include "formats/sigrok/feed.h"

enum {
    RING_BYTES = 24 * 1024 * 1024 /* a second of what USB 2 carries */
};

struct live {
    struct feed feed;
    struct sr_trigger *trigger;
    bool opened;
};

static bool set_up_session(struct live *live, const char *trigger, GError **error)
{
    struct feed *feed = &live->feed;
    const struct sigrok *sr = feed->sr;
    return sigrok_check(sr->session_new(feed->context, &feed->session), error, "start a session") &&
           sigrok_check(sr->session_dev_add(feed->session, feed->device), error, "use the device") &&
           (!trigger ||
            (sigrok_parse_trigger(feed->device, trigger, &live->trigger, error) &&
             sigrok_check(sr->session_trigger_set(feed->session, live->trigger), error, "set the trigger")));
}

static bool live_open(struct input *input, GError **error)
{
    const struct live_options *options = input->options.live;
    struct live *live = input->state;
    struct feed *feed = &live->feed;
    if (!feed_open(input, error))
        return false;
    feed->device = sigrok_find_device(feed->context, options->driver, error);
    live->opened = feed->device && sigrok_check(feed->sr->dev_open(feed->device), error, "open the device");
    if (!live->opened || !sigrok_configure(feed->device, options, error) ||
        !sigrok_set_limit(feed->device, options, &feed->limit, error) || !set_up_session(live, options->trigger, error))
        return false;

    feed->samplerate = sigrok_samplerate(feed->device);
    feed->run = feed_run_session;
    input->capture.live = true;
    input->capture.made_up_names = !options->channels || !strchr(options->channels, '=');
    input->capture.length = feed->limit;
    /* A device that streams cannot be kept waiting. One that captures into its own memory can. */
    const bool streams = feed->sr->dev_has_option(feed->device, SR_CONF_CONTINUOUS);
    return feed_name_wires(input, error) && feed_start(input, RING_BYTES, streams, error);
}

static void live_close(struct input *input)
{
    struct live *live = input->state;
    struct feed *feed = &live->feed;
    feed_stop(feed);
    if (live->opened)
        sigrok_check(feed->sr->dev_close(feed->device), NULL, "close the device");
    feed_end_session(feed);
    if (live->trigger)
        feed->sr->trigger_free(live->trigger);
    feed_close(feed);
}

const struct input_format live_format = {
    .name = "live",
    .about = "a logic analyzer",
    .state_size = sizeof(struct live),
    .open = live_open,
    .read = feed_read,
    .close = live_close,
};
