/* sigrok's session files, versions 1 and 2: a zip archive of `version`, `metadata` and the samples, whole or in chunks.
 */
#include "formats/chunk_queue.h"
#include "formats/repack.h"
#include "formats/units.h"

#include <string.h>

enum {
    NEWEST_VERSION = 2,
    MAX_CHUNKS = 1024 * 1024,
};

static const char device[] = "device 1";

struct sr {
    struct unzip *zip;
    char *capture_file; /* "logic-1"; its chunks are "logic-1-1" and so on */
    struct chunk whole; /* a member of that very name */
    GArray *chunks;     /* by number; while they are gathered, `end` holds the size */
    struct chunk_queue *queue;
    struct repack repack;
};

static enum confidence sr_probe(const struct input_probe *probe)
{
    if (probe->folder || !unzip_has_signature(probe->head, probe->length))
        return CONFIDENCE_NONE;
    /* Members may come in any order, so only the directory can tell for sure. Other zipped formats get their chance. */
    static const char samples[] = "logic-1";
    return memmem(probe->head, probe->length, samples, strlen(samples)) ? CONFIDENCE_CERTAIN : CONFIDENCE_PLAUSIBLE;
}

static char *read_member(const struct sr *sr, const char *name, GError **error)
{
    struct unzip_member member;
    if (!unzip_find(sr->zip, name, &member, error))
        return NULL;
    if (!member.record) {
        fail(error, "this zip archive is no sigrok session: it has no member \"%s\"; if it holds a capture, unpack it",
             name);
        return NULL;
    }
    return unzip_text(sr->zip, &member, error);
}

static bool check_version(const struct sr *sr, GError **error)
{
    g_autofree char *text = read_member(sr, "version", error);
    if (!text)
        return false;
    if (!g_ascii_string_to_unsigned(g_strstrip(text), 10, 1, NEWEST_VERSION, NULL, NULL))
        return fail(error, "the session has version \"%.20s\"; versions 1 and 2 can be read", text);
    return true;
}

/* GKeyFile refuses to unescape a value that is not UTF-8, or has a stray backslash. It is then taken as it stands. */
static char *metadata_text(GKeyFile *metadata, const char *key)
{
    g_autoptr(GError) refused = NULL;
    char *text = g_key_file_get_string(metadata, device, key, &refused);
    if (refused) {
        g_free(text);
        text = g_key_file_get_value(metadata, device, key, NULL);
    }
    return text ? g_strstrip(text) : NULL;
}

static bool read_channels(struct input *input, GKeyFile *metadata, GError **error)
{
    struct sr *sr = input->state;
    g_autofree char *unit = metadata_text(metadata, "unitsize");
    guint64 width = 0;
    if (!unit || !g_ascii_string_to_unsigned(unit, 10, 1, MAX_SAMPLE_BYTES, &width, NULL))
        return fail(error, "the metadata's unitsize is \"%.20s\"; it must be 1 to %d bytes", unit ? unit : "",
                    MAX_SAMPLE_BYTES);
    sr->repack.width = (unsigned)width;

    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (unsigned bit = 0; bit < width * CHAR_BIT; bit++) {
        g_autofree char *key = g_strdup_printf("probe%u", bit + 1);
        char *name = metadata_text(metadata, key);
        if (name && !*name) {
            g_free(name);
            name = g_strdup_printf("D%u", bit);
        }
        g_ptr_array_add(names, name);
    }
    repack_name_wires(&sr->repack, input, (char **)names->pdata);
    return input->capture.wires || fail(error, "the session's metadata names no logic channel");
}

static bool read_metadata(struct input *input, GError **error)
{
    struct sr *sr = input->state;
    g_autofree char *text = read_member(sr, "metadata", error);
    g_autoptr(GKeyFile) metadata = g_key_file_new();
    if (!text)
        return false;
    if (!g_key_file_load_from_data(metadata, text, strlen(text), G_KEY_FILE_NONE, NULL))
        return fail(error, "the session's metadata is damaged");

    sr->capture_file = metadata_text(metadata, "capturefile");
    if (!sr->capture_file)
        return fail(error, "the session has no logic channels; analog ones cannot be decoded");
    g_autofree char *rate = metadata_text(metadata, "samplerate");
    if (rate && !parse_count(rate, &input->capture.samplerate))
        return fail(error, "the metadata's sample rate \"%.40s\" is no number", rate);
    return input_number_key(input, "samplerate", &input->capture.samplerate, error) &&
           read_channels(input, metadata, error);
}

static bool gather_chunk(void *context, const struct unzip_member *member, GError **error)
{
    struct sr *sr = context;
    if (!g_str_has_prefix(member->name, sr->capture_file))
        return true;
    const char *suffix = member->name + strlen(sr->capture_file);
    const struct chunk chunk = {member->record, member->size};
    guint64 number = 0;
    if (!*suffix)
        sr->whole = chunk;
    if (*suffix != '-' || !g_ascii_string_to_unsigned(suffix + 1, 10, 1, UINT64_MAX, &number, NULL))
        return true;

    if (number > MAX_CHUNKS)
        return fail(error, "the session has more than %d chunks of samples", MAX_CHUNKS);
    if (number > sr->chunks->len)
        g_array_set_size(sr->chunks, (guint)number);
    struct chunk *place = &g_array_index(sr->chunks, struct chunk, number - 1);
    if (place->record)
        return fail(error, "the archive is damaged: it holds %s twice", member->name);
    *place = chunk;
    return true;
}

static bool list_chunks(struct sr *sr, uint64_t *size, GError **error)
{
    sr->chunks = g_array_new(FALSE, TRUE, sizeof(struct chunk));
    if (!unzip_walk(sr->zip, gather_chunk, sr, error))
        return false;
    if (sr->whole.record) {
        g_array_set_size(sr->chunks, 0);
        g_array_append_val(sr->chunks, sr->whole);
    }
    for (guint i = 0; i < sr->chunks->len; i++) {
        struct chunk *chunk = &g_array_index(sr->chunks, struct chunk, i);
        if (!chunk->record)
            return fail(error, "the archive is damaged: %s-%u is missing", sr->capture_file, i + 1);
        if (!g_uint64_checked_add(size, *size, chunk->end))
            return fail(error, "the archive is damaged: its sizes are absurd");
        chunk->end = *size;
    }
    return *size >= sr->repack.width || fail(error, "the session is empty: it holds no samples");
}

static bool sr_open(struct input *input, GError **error)
{
    struct sr *sr = input->state;
    uint64_t size = 0;
    sr->zip = unzip_open(input->stream, error);
    if (!sr->zip || !check_version(sr, error) || !read_metadata(input, error) || !list_chunks(sr, &size, error))
        return false;
    input->capture.level = CAPTURE_SAMPLES;
    input->capture.length = size / sr->repack.width;
    sr->queue =
        chunk_queue_new(sr->zip, &g_array_index(sr->chunks, struct chunk, 0), sr->chunks->len, input->options.threads);
    return true;
}

static bool sr_read(struct input *input, struct block *block, GError **error)
{
    struct sr *sr = input->state;
    while (!repack_next(&sr->repack, block)) {
        const uint8_t *bytes = NULL;
        size_t length = 0;
        if (!chunk_queue_next(sr->queue, &bytes, &length, error))
            return false;
        if (length == 0) {
            repack_end(&sr->repack, input, block);
            break;
        }
        repack_feed(&sr->repack, bytes, length);
    }
    return true;
}

static bool sr_seek(struct input *input, uint64_t sample, G_GNUC_UNUSED GError **error)
{
    struct sr *sr = input->state;
    repack_restart(&sr->repack, MIN(sample, input->capture.length));
    chunk_queue_seek(sr->queue, sr->repack.position * sr->repack.width);
    return true;
}

static void sr_close(struct input *input)
{
    struct sr *sr = input->state;
    chunk_queue_free(sr->queue);
    repack_clear(&sr->repack);
    g_clear_pointer(&sr->chunks, g_array_unref);
    g_free(sr->capture_file);
    unzip_close(sr->zip);
}

const struct input_format sr_format = {
    .name = "sr",
    .about = "sigrok and PulseView session (.sr)",
    .keys = (const struct input_key[]){{"samplerate", "in place of the session's own"}, {0}},
    .state_size = sizeof(struct sr),
    .probe = sr_probe,
    .open = sr_open,
    .read = sr_read,
    .seek = sr_seek,
    .close = sr_close,
};
