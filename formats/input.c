#include "formats/input_format.h"

#include "formats/live.h"
#include "formats/sigrok/module.h"
#include "formats/units.h"

#include <string.h>

enum {
    MAX_QUEUED_NOTICES = 1000 /* a file of unreadable rows must not fill the memory before its first block */
};

#define INPUT_FORMAT(name) extern const struct input_format name;
#include "formats/input_formats.def"
#undef INPUT_FORMAT

const struct input_format *const input_formats[] = {
#define INPUT_FORMAT(name) &(name),
#include "formats/input_formats.def"
#undef INPUT_FORMAT
    NULL};

static const struct input_format *format_by_name(const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (const struct input_format *const *format = input_formats; *format; format++) {
        if (g_ascii_strcasecmp((*format)->name, name) == 0)
            return *format;
        g_string_append_printf(known, " %s", (*format)->name);
    }
    sigrok_module_list(known);
    fail(error, "-I: there is no format '%s'; the formats are%s", name, known->str);
    return NULL;
}

/* The key that a piece of -I sets, or NULL. */
static const char *key_of(const struct input_format *format, const char *piece)
{
    for (const struct input_key *key = format->keys; key && key->name; key++)
        if (g_str_has_prefix(piece, key->name) && piece[strlen(key->name)] == '=')
            return key->name;
    return NULL;
}

static bool looks_like_key(const char *piece)
{
    const size_t length = strspn(piece, "abcdefghijklmnopqrstuvwxyz_");
    return length && piece[length] == '=';
}

static bool refuse_key(const struct input_format *format, const char *piece, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (const struct input_key *key = format->keys; key && key->name; key++)
        g_string_append_printf(known, " %s=", key->name);
    return fail(error, "-I %s: cannot use '%s'; its options are%s", format->name, piece,
                known->len ? known->str : " none");
}

/* A value may hold colons, as a pattern does: only a colon before a key starts a new option. */
static bool parse_keys(struct input *input, char *const *pieces, GError **error)
{
    const char *last = NULL;
    for (; *pieces; pieces++) {
        const char *key = key_of(input->format, *pieces);
        if (!key && (!last || (looks_like_key(*pieces) && strcmp(last, "pattern") != 0)))
            return refuse_key(input->format, *pieces, error);
        char *value = key ? g_strdup(*pieces + strlen(key) + 1) : g_strjoin(":", input_key(input, last), *pieces, NULL);
        last = key ? key : last;
        g_hash_table_insert(input->keys, g_strdup(last), value);
    }
    return true;
}

static bool choose_by_option(struct input *input, const char *option, GError **error)
{
    g_auto(GStrv) pieces = g_strsplit(option, ":", -1);
    input->format = format_by_name(pieces[0] ? pieces[0] : "", error);
    if (input->format && parse_keys(input, pieces + 1, error))
        return true;
    if (!sigrok_module_takes(option))
        return false;
    g_clear_error(error);
    input->format = &sigrok_module_format;
    return true;
}

static bool choose_by_content(struct input *input, GError **error)
{
    struct input_probe probe = {.path = input->path, .folder = !input->stream};
    if (input->stream)
        probe.head = stream_head(input->stream, &probe.length);

    enum confidence best = CONFIDENCE_NONE;
    for (const struct input_format *const *format = input_formats; *format && best != CONFIDENCE_CERTAIN; format++) {
        const enum confidence confidence = (*format)->probe ? (*format)->probe(&probe) : CONFIDENCE_NONE;
        if (confidence > best) {
            best = confidence;
            input->format = *format;
        }
    }
    if (input->format)
        return true;
    return fail(error, "%s",
                probe.folder ? "this folder is no Saleae binary export"
                             : "the format is not recognised; name it with -I (vdscope info --formats lists them)");
}

static bool open_stream(struct input *input, GError **error)
{
    if (g_file_test(input->path, G_FILE_TEST_IS_DIR))
        return true;
    input->stream = stream_open_hashed(input->path, input->options.digest, error);
    if (!input->stream)
        return false;
    if (input->options.threads > 1)
        stream_allow_thread(input->stream);
    size_t length = 0;
    stream_head(input->stream, &length);
    return length || fail(error, "the file is empty");
}

static bool open_format(struct input *input, GError **error)
{
    const struct input_probe folder = {.path = input->path, .folder = true};
    if (!input->stream && !input->options.live &&
        (!input->format->probe || input->format->probe(&folder) == CONFIDENCE_NONE))
        return fail(error, "this is a folder, not a file of format %s", input->format->name);
    input->state = g_malloc0(MAX(input->format->state_size, 1));
    input->capture.resolution = 1;
    return input->format->open(input, error);
}

static bool choose_format(struct input *input, GError **error)
{
    const char *option = input->options.format;
    if (input->options.live) {
        input->format = &live_format;
        return true;
    }
    if (option)
        return choose_by_option(input, option, error) && open_stream(input, error);
    return open_stream(input, error) && choose_by_content(input, error);
}

static bool name_the_file(const struct input *input, GError **error)
{
    g_prefix_error(error, "%s: ", strcmp(input->path, "-") == 0 ? "standard input" : input->path);
    return false;
}

struct input *input_open(const char *path, const struct input_options *options, GError **error)
{
    struct input *input = g_new0(struct input, 1);
    input->path = g_strdup(path);
    input->keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    if (options)
        input->options = *options;
    if (!input->options.threads)
        input->options.threads = g_get_num_processors();

    if (choose_format(input, error) && open_format(input, error))
        return input;
    name_the_file(input, error);
    input_close(input);
    return NULL;
}

bool input_read(struct input *input, struct block *block, GError **error)
{
    if (!input->format->read(input, block, error))
        return name_the_file(input, error);
    if (block->kind == BLOCK_SAMPLES)
        input->position = block->samples.end;
    if (block->kind == BLOCK_END && input->stream && stream_was_cut(input->stream))
        input_notice(input, NOTICE_TRUNCATED, "the gzip stream ends early; what is there is used");
    return true;
}

void input_close(struct input *input)
{
    if (!input)
        return;
    if (input->state && input->format->close)
        input->format->close(input);
    if (input->stream)
        stream_close(input->stream);
    struct notice notice;
    while (input_take_notice(input, &notice))
        g_free(notice.text);
    capture_clear(&input->capture);
    g_hash_table_unref(input->keys);
    g_free(input->state);
    g_free(input->path);
    g_free(input);
}

bool input_can_seek(const struct input *input)
{
    return input->format->seek && input->capture.length; /* a pipe has none */
}

bool input_seek(struct input *input, uint64_t sample, GError **error)
{
    return input->format->seek(input, sample, error) || name_the_file(input, error);
}

const struct capture *input_capture(const struct input *input)
{
    return &input->capture;
}

const char *input_path(const struct input *input)
{
    return input->path;
}

const char *input_format_name(const struct input *input)
{
    return input->format->name;
}

double input_progress(const struct input *input)
{
    if (input->capture.length)
        return (double)input->position / (double)input->capture.length;
    return input->stream && !input->stream_is_busy ? stream_progress(input->stream) : -1;
}

const char *input_key(const struct input *input, const char *name)
{
    return g_hash_table_lookup(input->keys, name);
}

bool input_number_key(const struct input *input, const char *name, uint64_t *value, GError **error)
{
    const char *text = input_key(input, name);
    return !text || parse_count(text, value) ||
           fail(error, "-I %s: %s=%s is not a number", input->format->name, name, text);
}

void input_notice(struct input *input, enum notice_kind kind, const char *format, ...)
{
    if (kind == NOTICE_SKIPPED && input->notices.length >= MAX_QUEUED_NOTICES)
        return;
    struct notice *notice = g_new(struct notice, 1);
    va_list arguments;
    va_start(arguments, format);
    *notice = (struct notice){kind, g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_queue_push_tail(&input->notices, notice);
}

bool input_take_notice(struct input *input, struct notice *notice)
{
    g_autofree struct notice *oldest = g_queue_pop_head(&input->notices);
    if (oldest)
        *notice = *oldest;
    return oldest != NULL;
}
