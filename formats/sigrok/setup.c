/* Sets a logic analyzer up: its settings, channels, sample rate, limit and trigger. */
#include "formats/sigrok/device.h"

#include "formats/units.h"

#include <math.h>
#include <string.h>

enum {
    MS_PER_SECOND = 1000,
    MAX_SECONDS = 10 * 1000 * 1000,
};

/* Some keys belong to the device, and others to its groups of channels. The value may be floating. */
static int set_anywhere(const struct sr_dev_inst *device, uint32_t key, GVariant *value)
{
    const struct sigrok *sr = sigrok_load(NULL);
    g_autoptr(GVariant) held = g_variant_ref_sink(value);
    if (sr->dev_has_option(device, (int)key))
        return sr->config_set(device, NULL, key, held);
    for (const GSList *item = sr->dev_inst_channel_groups_get(device); item; item = item->next) {
        const struct sr_channel_group *group = item->data;
        const struct sr_channel *channel = group->channels ? group->channels->data : NULL;
        if (channel && channel->type == SR_CHANNEL_LOGIC)
            return sr->config_set(device, group, key, held);
    }
    return SR_ERR_NA;
}

static bool apply_settings(const struct sr_dev_inst *device, const char *option, GError **error)
{
    g_auto(GStrv) pieces = g_strsplit(option, ":", -1);
    for (char **piece = pieces; *piece; piece++) {
        struct sr_config setting = {0};
        if (!sigrok_parse_setting(*piece, &setting, error))
            return false;
        g_autoptr(GVariant) value = setting.data;
        if (!sigrok_check(set_anywhere(device, setting.key, value), error, "set %s", *piece))
            return false;
    }
    return true;
}

static struct sr_channel *find_channel(const struct sr_dev_inst *device, const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (const GSList *item = sigrok_load(NULL)->dev_inst_channels_get(device); item; item = item->next) {
        struct sr_channel *channel = item->data;
        if (channel->type != SR_CHANNEL_LOGIC)
            continue;
        if (strcmp(channel->name, name) == 0)
            return channel;
        g_string_append_printf(known, " %s", channel->name);
    }
    fail(error, "there is no logic channel \"%s\"; the channels are%s", name, known->str);
    return NULL;
}

/* "D0", "D0=SCL" or "D0-D7". Renaming waits until all are found, so that names can be swapped. */
static bool choose_channels(const struct sr_dev_inst *device, const char *piece, GHashTable *chosen, GError **error)
{
    g_auto(GStrv) naming = g_strsplit(piece, "=", 2);
    struct sr_channel *single = naming[0] ? find_channel(device, naming[0], NULL) : NULL;
    if (single) {
        g_hash_table_insert(chosen, single, g_strdup(naming[1] && *naming[1] ? naming[1] : single->name));
        return true;
    }
    g_auto(GStrv) ends = g_strsplit(piece, "-", 2);
    const bool range = ends[0] && ends[1] && !naming[1];
    const struct sr_channel *first = find_channel(device, range ? ends[0] : naming[0] ? naming[0] : "", error);
    const struct sr_channel *last = first && range ? find_channel(device, ends[1], error) : NULL;
    for (const GSList *item = sigrok_load(NULL)->dev_inst_channels_get(device); last && item; item = item->next) {
        struct sr_channel *channel = item->data;
        if (channel->index >= MIN(first->index, last->index) && channel->index <= MAX(first->index, last->index))
            g_hash_table_insert(chosen, channel, g_strdup(channel->name));
    }
    return last != NULL;
}

/* Analog channels are of no use, and would take their share of the link. */
static bool enable_channels(const struct sr_dev_inst *device, const char *option, GError **error)
{
    const struct sigrok *sr = sigrok_load(NULL);
    g_autoptr(GHashTable) chosen = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_auto(GStrv) pieces = g_strsplit(option ? option : "", ",", -1);
    for (char **piece = pieces; *piece; piece++) {
        if (!choose_channels(device, g_strstrip(*piece), chosen, error))
            return false;
    }
    for (const GSList *item = sr->dev_inst_channels_get(device); item; item = item->next) {
        struct sr_channel *channel = item->data;
        const char *name = g_hash_table_lookup(chosen, channel);
        const bool on = channel->type == SR_CHANNEL_LOGIC && (option ? name != NULL : channel->enabled);
        if (!sigrok_check(sr->dev_channel_enable(channel, on), error, "switch channel %s", channel->name) ||
            (name && !sigrok_check(sr->dev_channel_name_set(channel, name), error, "name a channel %s", name)))
            return false;
    }
    return true;
}

bool sigrok_configure(struct sr_dev_inst *device, const struct live_options *options, GError **error)
{
    /* The rates that a device offers depend on its mode and on how many channels are on. */
    for (char **setting = options->settings; setting && *setting; setting++) {
        if (!apply_settings(device, *setting, error))
            return false;
    }
    if (!enable_channels(device, options->channels, error))
        return false;
    uint64_t rate = 0;
    if (!options->samplerate)
        return true;
    if (!parse_count(options->samplerate, &rate) || rate == 0)
        return fail(error, "--samplerate is a rate such as 24m or 100MHz, not \"%s\"", options->samplerate);
    return sigrok_check(set_anywhere(device, SR_CONF_SAMPLERATE, g_variant_new_uint64(rate)), error, "sample at %s",
                        format_hertz((double)rate).text);
}

static bool parse_time(const char *text, double *seconds, GError **error)
{
    char *unit = NULL;
    *seconds = g_ascii_strtod(text, &unit);
    unit += strspn(unit, " ");
    if (strcmp(unit, "s") != 0)
        *seconds = !*unit || strcmp(unit, "ms") == 0 ? *seconds / MS_PER_SECOND : 0;
    return (*seconds > 0 && *seconds < MAX_SECONDS) ||
           fail(error, "--time is a time such as 2s or 40ms, in milliseconds without a unit; not \"%s\"", text);
}

bool sigrok_set_limit(struct sr_dev_inst *device, const struct live_options *options, uint64_t *samples, GError **error)
{
    const struct sigrok *sr = sigrok_load(NULL);
    double seconds = 0;
    *samples = 0;
    if ((options->time != NULL) + (options->samples != NULL) + (options->continuous != 0) != 1)
        return fail(error, "say how long to capture, with one of --time, --samples and --continuous");
    if (options->continuous)
        return sr->dev_has_option(device, SR_CONF_CONTINUOUS) ||
               fail(error, "this device cannot capture continuously; give --time or --samples");
    if (options->samples && (!parse_count(options->samples, samples) || *samples == 0))
        return fail(error, "--samples is a count such as 500k or 10m, not \"%s\"", options->samples);
    if (options->time && !parse_time(options->time, &seconds, error))
        return false;
    if (options->time)
        *samples = (uint64_t)ceil(round(seconds * (double)sigrok_samplerate(device) * MS_PER_SECOND) / MS_PER_SECOND);

    if (options->time && (!*samples || !sr->dev_has_option(device, SR_CONF_LIMIT_SAMPLES))) {
        *samples = 0;
        GVariant *time = g_variant_new_uint64((uint64_t)ceil(seconds * MS_PER_SECOND));
        return sigrok_check(set_anywhere(device, SR_CONF_LIMIT_MSEC, time), error, "capture for %s", options->time);
    }
    return sigrok_check(set_anywhere(device, SR_CONF_LIMIT_SAMPLES, g_variant_new_uint64(*samples)), error,
                        "capture %" G_GUINT64_FORMAT " samples", *samples);
}

static bool device_can_match(const struct sr_dev_inst *device, int match)
{
    const struct sigrok *sr = sigrok_load(NULL);
    g_autoptr(GVariant) list = NULL;
    if (!sigrok_check(sr->config_list(sr->dev_inst_driver_get(device), device, NULL, SR_CONF_TRIGGER_MATCH, &list),
                      NULL, "ask"))
        return false;
    gsize count = 0;
    const int32_t *matches = g_variant_get_fixed_array(list, &count, sizeof *matches);
    while (count && matches[count - 1] != match)
        count--;
    return count != 0;
}

/* "D0=r". Each further letter is for the next stage. */
static bool add_condition(const struct sr_dev_inst *device, const char *piece, struct sr_trigger *trigger,
                          GError **error)
{
    static const char letters[] = "01rfe";
    static const int matches[] = {SR_TRIGGER_ZERO, SR_TRIGGER_ONE, SR_TRIGGER_RISING, SR_TRIGGER_FALLING,
                                  SR_TRIGGER_EDGE};
    const struct sigrok *sr = sigrok_load(NULL);
    g_auto(GStrv) parts = g_strsplit(piece, "=", 2);
    if (!parts[0] || !parts[1] || !*parts[1] || parts[1][strspn(parts[1], letters)])
        return fail(error, "--trigger wants CHANNEL=0, 1, r, f or e, not \"%s\"", piece);
    struct sr_channel *channel = find_channel(device, parts[0], error);
    if (!channel)
        return false;
    if (!channel->enabled)
        return fail(error, "the trigger's channel %s is not among --channels", channel->name);
    for (guint i = 0; parts[1][i]; i++) {
        const int match = matches[strchr(letters, parts[1][i]) - letters];
        if (!device_can_match(device, match))
            return fail(error, "this device cannot trigger on \"%c\"", parts[1][i]);
        struct sr_trigger_stage *stage = g_slist_nth_data(trigger->stages, i);
        if (!sigrok_check(sr->trigger_match_add(stage ? stage : sr->trigger_stage_add(trigger), channel, match, 0),
                          error, "trigger on %s", piece))
            return false;
    }
    return true;
}

bool sigrok_parse_trigger(const struct sr_dev_inst *device, const char *text, struct sr_trigger **trigger,
                          GError **error)
{
    g_auto(GStrv) pieces = g_strsplit(text, ",", -1);
    *trigger = sigrok_load(NULL)->trigger_new(NULL);
    for (char **piece = pieces; *piece; piece++) {
        if (!add_condition(device, *piece, *trigger, error))
            return false;
    }
    return pieces[0] || fail(error, "--trigger is empty");
}
