/* Files that libsigrok reads: through any of its input modules, or as the reference reader of its own sessions. */
#include "formats/sigrok/module.h"

#include "formats/sigrok/feed.h"

#include <pthread.h>
#include <string.h>
#include <unistd.h>

enum {
    RING_BYTES = 1024 * 1024,
    PIECE_BYTES = 4 * 1024 * 1024, /* what sigrok-cli sends; some modules want their whole header in the first */
};

static const char prefix[] = "sigrok-";

/* libsigrok keeps each module's options, and the driver that plays sessions, in variables of its own. */
static pthread_mutex_t shared_state = PTHREAD_MUTEX_INITIALIZER;

struct module_input {
    struct feed feed;
    struct sr_input *reader;
    int descriptor; /* of a session; 0 for none */
};

static const struct sr_input_module *find_module(const struct sigrok *sr, const char *name)
{
    if (g_str_has_prefix(name, prefix))
        name += strlen(prefix);
    for (const struct sr_input_module **module = sr->input_list(); *module; module++) {
        if (g_ascii_strcasecmp(sr->input_id_get(*module), name) == 0)
            return *module;
    }
    return NULL;
}

/* The option that "key=value", or a bare "key", sets. */
static const struct sr_option *find_option(const struct sr_option **options, const char *piece, GError **error)
{
    const size_t length = strcspn(piece, "=");
    g_autoptr(GString) known = g_string_new(NULL);
    for (; options && *options; options++) {
        if (strlen((*options)->id) == length && strncmp((*options)->id, piece, length) == 0)
            return *options;
        g_string_append_printf(known, " %s=", (*options)->id);
    }
    fail(error, "-I: cannot use '%s'; the module's options are%s", piece, known->len ? known->str : " none");
    return NULL;
}

/* With `values` NULL, only the keys are checked. */
static bool parse_options(const struct sigrok *sr, const struct sr_input_module *module, char *const *pieces,
                          GHashTable *values, GError **error)
{
    const struct sr_option **options = sr->input_options_get(module);
    bool good = true;
    for (; *pieces && good; pieces++) {
        const struct sr_option *option = find_option(options, *pieces, error);
        good = option != NULL;
        if (good && values) {
            const char *equals = strchr(*pieces, '=');
            GVariant *value =
                sigrok_parse_value(option->id, equals ? equals + 1 : "yes", g_variant_get_type(option->def), error);
            good = value != NULL;
            if (good)
                g_hash_table_insert(values, g_strdup(option->id), value);
        }
    }
    sr->input_options_free(options);
    return good;
}

bool sigrok_module_takes(const char *option)
{
    const struct sigrok *sr = sigrok_load(NULL);
    g_auto(GStrv) pieces = g_strsplit(option, ":", -1);
    const struct sr_input_module *module = sr && pieces[0] ? find_module(sr, pieces[0]) : NULL;
    if (!module)
        return false;
    /* For a name that can only be a module's, a wrong key is better reported when it is opened. */
    bool ours = false;
    for (const struct input_format *const *format = input_formats; *format; format++)
        ours |= g_ascii_strcasecmp((*format)->name, pieces[0]) == 0;
    pthread_mutex_lock(&shared_state);
    const bool taken = !ours || parse_options(sr, module, pieces + 1, NULL, NULL);
    pthread_mutex_unlock(&shared_state);
    return taken;
}

void sigrok_module_list(GString *names)
{
    const struct sigrok *sr = sigrok_load(NULL);
    for (const struct sr_input_module **module = sr ? sr->input_list() : NULL; module && *module; module++)
        g_string_append_printf(names, " %s%s", prefix, sr->input_id_get(*module));
}

/* A module makes its device once it has seen its header, and sends no samples before the next call. */
static bool adopt_device(struct module_input *state, GError **error)
{
    struct feed *feed = &state->feed;
    if (feed->device)
        return true;
    feed->device = feed->sr->input_dev_inst_get(state->reader);
    return !feed->device ||
           sigrok_check(feed->sr->session_dev_add(feed->session, feed->device), error, "use its channels");
}

static bool run_module(struct input *input, GError **error)
{
    struct module_input *state = input->state;
    struct feed *feed = &state->feed;
    g_autoptr(GString) piece = g_string_sized_new(PIECE_BYTES);
    for (size_t length = PIECE_BYTES; length == PIECE_BYTES && !feed->stopping;) {
        if (!stream_read(input->stream, piece->str, PIECE_BYTES, &length, error))
            return false;
        g_string_set_size(piece, length);
        if (!sigrok_check(feed->sr->input_send(state->reader, piece), error, "read it with libsigrok") ||
            !adopt_device(state, error))
            return false;
    }
    return feed->stopping || sigrok_check(feed->sr->input_end(state->reader), error, "read it with libsigrok");
}

static bool make_reader(struct module_input *state, const char *option, GError **error)
{
    const struct sigrok *sr = state->feed.sr;
    g_auto(GStrv) pieces = g_strsplit(option, ":", -1);
    const struct sr_input_module *module = find_module(sr, pieces[0]);
    g_autoptr(GHashTable) values =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_variant_unref);
    if (!parse_options(sr, module, pieces + 1, values, error))
        return false;
    state->reader = sr->input_new(module, values);
    return sigrok_check(state->reader ? SR_OK : SR_ERR_ARG, error, "use these options");
}

static bool module_open(struct input *input, GError **error)
{
    struct module_input *state = input->state;
    struct feed *feed = &state->feed;
    pthread_mutex_lock(&shared_state);
    const bool made = feed_open(input, error) && make_reader(state, input->options.format, error);
    pthread_mutex_unlock(&shared_state);
    feed->run = run_module;
    input->stream_is_busy = true;
    return made && sigrok_check(feed->sr->session_new(feed->context, &feed->session), error, "start a session") &&
           feed_start(input, RING_BYTES, false, error) && feed_await(input, error);
}

static void module_close(struct input *input)
{
    struct module_input *state = input->state;
    feed_stop(&state->feed);
    pthread_mutex_lock(&shared_state);
    /* Loading a session opens its device. A module's has no driver, and is never opened. */
    if (state->feed.device && !state->reader)
        sigrok_check(state->feed.sr->dev_close(state->feed.device), NULL, "close the session");
    feed_end_session(&state->feed);
    if (state->reader)
        state->feed.sr->input_free(state->reader);
    feed_close(&state->feed);
    pthread_mutex_unlock(&shared_state);
    if (state->descriptor > 0)
        close(state->descriptor);
}

const struct input_format sigrok_module_format = {
    .name = "libsigrok",
    .about = "an input module of libsigrok",
    .state_size = sizeof(struct module_input),
    .open = module_open,
    .read = feed_read,
    .close = module_close,
};

static bool load_session(struct input *input, GError **error)
{
    struct module_input *state = input->state;
    struct feed *feed = &state->feed;
    state->descriptor = stream_seekable(input->stream, error);
    if (state->descriptor < 0)
        return false;
    g_autofree char *path = g_strdup_printf("/dev/fd/%d", state->descriptor);
    g_autoptr(GSList) devices = NULL;
    if (!sigrok_check(feed->sr->session_load(feed->context, path, &feed->session), error, "load the session") ||
        !sigrok_check(feed->sr->session_dev_list(feed->session, &devices), error, "list its devices"))
        return false;
    if (!devices)
        return fail(error, "the session has no device");
    feed->device = devices->data;
    feed->samplerate = sigrok_samplerate(feed->device);
    return true;
}

static bool session_open(struct input *input, GError **error)
{
    struct feed *feed = input->state;
    pthread_mutex_lock(&shared_state);
    const bool loaded = feed_open(input, error) && load_session(input, error);
    pthread_mutex_unlock(&shared_state);
    feed->run = feed_run_session;
    return loaded && feed_start(input, RING_BYTES, false, error) && feed_await(input, error);
}

const struct input_format sigrok_session_format = {
    .name = "sigrok-sr",
    .about = "sigrok session, read by libsigrok itself: the slower reference for sr",
    .state_size = sizeof(struct module_input),
    .open = session_open,
    .read = feed_read,
    .close = module_close,
};
