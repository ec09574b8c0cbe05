/* Packs samples into the chunks of a sigrok session file. */
#include "formats/sr_writer.h"

#include "formats/zip_writer.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>

enum {
    CHUNK_BYTES = 4 * 1024 * 1024, /* as libsigrok writes them */
    CHUNK_NAME_SIZE = 32,
    MAX_CHUNKS = 1024 * 1024, /* as many as can be read back */
};

struct sr_writer {
    struct zip_writer *zip;
    unsigned unit;
    uint8_t *chunk;
    size_t filled; /* samples */
    uint64_t chunks;
    uint64_t position; /* the next sample; NO_SAMPLE before the first block */
    uint64_t levels;
};

static int wires_spanned(uint64_t wires)
{
    return wires ? MAX_WIRES - __builtin_clzll(wires) : 1;
}

/* A key file escapes the names as libsigrok expects it. */
static char *metadata(const struct capture *capture, unsigned unit)
{
    static const char device[] = "device 1";
    g_autoptr(GKeyFile) file = g_key_file_new();

    g_key_file_set_string(file, "global", "sigrok version", "0.5.2");
    g_key_file_set_string(file, device, "capturefile", "logic-1");
    g_key_file_set_integer(file, device, "total probes", wires_spanned(capture->wires));
    if (capture->samplerate)
        g_key_file_set_uint64(file, device, "samplerate", capture->samplerate);
    g_key_file_set_integer(file, device, "total analog", 0);
    for (uint64_t rest = capture->wires; rest; rest &= rest - 1) {
        g_autofree char *key = g_strdup_printf("probe%d", first_wire(rest) + 1);
        g_key_file_set_string(file, device, key, capture_wire_name(capture, first_wire(rest)));
    }
    g_key_file_set_integer(file, device, "unitsize", (int)unit);
    return g_key_file_to_data(file, NULL, NULL);
}

struct sr_writer *sr_writer_open(const char *path, const struct capture *capture, int compression, GError **error)
{
    struct zip_writer *zip = zip_writer_open(path, compression, error);
    if (!zip)
        return NULL;

    struct sr_writer *writer = g_new(struct sr_writer, 1);
    *writer = (struct sr_writer){.zip = zip, .unit = 1, .chunk = g_malloc(CHUNK_BYTES), .position = NO_SAMPLE};
    while ((int)writer->unit * CHAR_BIT < wires_spanned(capture->wires))
        writer->unit *= 2;

    g_autofree char *text = metadata(capture, writer->unit);
    if (zip_writer_add(zip, "version", "2", 1, error) && zip_writer_add(zip, "metadata", text, strlen(text), error))
        return writer;
    sr_writer_discard(writer);
    return NULL;
}

static bool flush(struct sr_writer *writer, GError **error)
{
    char name[CHUNK_NAME_SIZE];
    size_t bytes = writer->filled * writer->unit;

    g_snprintf(name, sizeof name, "logic-1-%" PRIu64, ++writer->chunks);
    writer->filled = 0;
    return zip_writer_add(writer->zip, name, writer->chunk, bytes, error);
}

static size_t room(const struct sr_writer *writer)
{
    return CHUNK_BYTES / writer->unit - writer->filled;
}

static bool advance(struct sr_writer *writer, size_t count, GError **error)
{
    writer->filled += count;
    writer->position += count;
    return room(writer) > 0 || flush(writer, error);
}

/* Repeats the present levels up to a sample. */
static bool hold(struct sr_writer *writer, uint64_t end, GError **error)
{
    /* A few bytes of a list of transitions can stand for more samples than any disk holds. */
    if (end > writer->position &&
        writer->chunks + (end - writer->position) / (CHUNK_BYTES / writer->unit) >= MAX_CHUNKS)
        return fail(error,
                    "a .sr file stores every sample, and these are over its limit of 4 TiB; write a part, or a VCD");
    while (writer->position < end) {
        size_t count = (size_t)MIN(end - writer->position, room(writer));
        size_t bytes = count * writer->unit;
        uint8_t *to = writer->chunk + writer->filled * writer->unit;
        uint64_t levels = GUINT64_TO_LE(writer->levels);

        memcpy(to, &levels, writer->unit);
        for (size_t done = writer->unit; done < bytes; done *= 2)
            memcpy(to + done, to, MIN(done, bytes - done));
        if (!advance(writer, count, error))
            return false;
    }
    return true;
}

static bool copy(struct sr_writer *writer, const uint8_t *data, size_t count, GError **error)
{
    while (count > 0) {
        size_t part = MIN(count, room(writer));

        memcpy(writer->chunk + writer->filled * writer->unit, data, part * writer->unit);
        data += part * writer->unit;
        count -= part;
        if (!advance(writer, part, error))
            return false;
    }
    return true;
}

bool sr_writer_write(struct sr_writer *writer, const struct samples *samples, GError **error)
{
    if (writer->position == NO_SAMPLE)
        writer->position = samples->first;

    if (!samples->at && samples->count && samples->unit == writer->unit && G_BYTE_ORDER == G_LITTLE_ENDIAN) {
        if (!hold(writer, samples->first, error))
            return false;
        writer->levels = samples_levels(samples, samples->count - 1);
        return copy(writer, samples->data, samples->count, error);
    }
    for (size_t entry = 0; entry < samples->count; entry++) {
        if (!hold(writer, samples_time(samples, entry), error))
            return false;
        writer->levels = samples_levels(samples, entry);
    }
    return hold(writer, samples->end, error);
}

bool sr_writer_commit(struct sr_writer *writer, GError **error)
{
    bool last_chunk_due = writer->filled > 0 || writer->chunks == 0;
    bool written = (!last_chunk_due || flush(writer, error)) && zip_writer_commit(g_steal_pointer(&writer->zip), error);

    sr_writer_discard(writer);
    return written;
}

void sr_writer_discard(struct sr_writer *writer)
{
    if (!writer)
        return;
    zip_writer_discard(writer->zip);
    g_free(writer->chunk);
    g_free(writer);
}
