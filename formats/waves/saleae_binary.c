/* Saleae Logic 2's binary export: for each channel a file of the times of its transitions, alone or in a folder. */
#include "formats/text/instant.h"
#include "formats/waves/timebase.h"
#include "formats/waves/wave.h"

#include <math.h>

static const char signature[] = "<SALEAE>";

/* Where the fields of a header are. Version 1 has chunks, each with its own times. */
enum {
    VERSION_AT = 8,
    TYPE_AT = 12,
    COMMON_BYTES = 16,
    TYPE_DIGITAL = 0,
    STATE_BYTES = 4,
    FIELD_BYTES = 8,
    BUFFERED_TIMES = 2048,
};

struct track {
    struct stream *stream;
    char *name; /* of its file, for errors; NULL if the input is that file */
    unsigned number;
    double begin, end;
    uint64_t samplerate; /* 0 if not given */
    uint64_t left;       /* transitions not yet read */
    size_t taken, count;
    int64_t times[BUFFERED_TIMES]; /* picoseconds from the export's start */
};

struct saleae_binary {
    GPtrArray *tracks;
    double origin;
    int64_t end;
    struct timebase timebase;
    bool ended;
    struct wave wave;
};

static uint64_t little_endian(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;
    while (size-- > 0)
        value = value << CHAR_BIT | bytes[size];
    return value;
}

static double little_double(const uint8_t *bytes)
{
    const uint64_t bits = little_endian(bytes, sizeof bits);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static bool read_field(struct track *track, uint8_t *bytes, size_t size, GError **error)
{
    size_t length = 0;
    return stream_read(track->stream, bytes, size, &length, error) &&
           (length == size || fail(error, "the header is cut short"));
}

static bool read_header(struct track *track, bool *level, GError **error)
{
    uint8_t bytes[STATE_BYTES + 4 * FIELD_BYTES];
    if (!read_field(track, bytes, COMMON_BYTES, error))
        return false;
    const uint64_t version = little_endian(bytes + VERSION_AT, sizeof(uint32_t));
    if (memcmp(bytes, signature, strlen(signature)) != 0)
        return fail(error, "this is no binary export of Logic 2");
    if (version > 1)
        return fail(error,
                    "this is part of a .sal session or a newer export; in Logic 2, use File > Export Data, as CSV");
    if (little_endian(bytes + TYPE_AT, sizeof(uint32_t)) != TYPE_DIGITAL)
        return fail(error, "this channel is analog; export the digital ones");
    if (version == 1 && !read_field(track, bytes, FIELD_BYTES, error))
        return false;
    if (version == 1 && little_endian(bytes, FIELD_BYTES) != 1)
        return fail(error, "the export is not one unbroken capture; export it as CSV");

    if (!read_field(track, bytes, STATE_BYTES + (3 + version) * FIELD_BYTES, error))
        return false;
    const uint8_t *field = bytes + STATE_BYTES;
    const double samplerate = version == 1 ? little_double(field) : 0;
    field += version * FIELD_BYTES;
    *level = little_endian(bytes, STATE_BYTES) != 0;
    track->samplerate =
        samplerate >= 1 && samplerate <= (double)PICOSECONDS_PER_SECOND ? (uint64_t)llround(samplerate) : 0;
    track->begin = little_double(field);
    track->end = little_double(field + FIELD_BYTES);
    track->left = little_endian(field + 2 * FIELD_BYTES, FIELD_BYTES);
    return (isfinite(track->begin) && track->end >= track->begin) || fail(error, "the header's times make no sense");
}

static bool to_picoseconds(double seconds, int64_t *picoseconds)
{
    if (!(seconds >= 0 && seconds < (double)(MAX_CAPTURE_DAYS * (G_TIME_SPAN_DAY / G_TIME_SPAN_SECOND))))
        return false;
    *picoseconds = llround(seconds * (double)PICOSECONDS_PER_SECOND);
    return true;
}

static bool name_track(const struct track *track, GError **error)
{
    if (track->name)
        g_prefix_error(error, "%s: ", track->name);
    return false;
}

/* Behind the last transition of a file that is cut short, its level is unknown, so the capture ends there. */
static bool refill(struct saleae_binary *export, struct input *input, struct track *track, GError **error)
{
    uint8_t bytes[BUFFERED_TIMES * FIELD_BYTES];
    const size_t wanted = MIN(track->left, BUFFERED_TIMES);
    int64_t last = track->count > 0 ? track->times[track->count - 1] : 0;
    size_t length = 0;
    if (!stream_read(track->stream, bytes, wanted * FIELD_BYTES, &length, error))
        return name_track(track, error);
    track->taken = 0;
    track->count = length / FIELD_BYTES;
    track->left -= wanted;
    for (size_t i = 0; i < track->count; last = track->times[i++])
        if (!to_picoseconds(little_double(bytes + i * FIELD_BYTES) - export->origin, &track->times[i]) ||
            track->times[i] < last)
            return fail(error, "a transition's time is out of order or out of range") || name_track(track, error);
    if (track->count < wanted) {
        input_notice(input, NOTICE_TRUNCATED, "%s has fewer transitions than its header says",
                     track->name ? track->name : "the file");
        track->left = 0;
        export->end = MIN(export->end, last);
    }
    return true;
}

static void free_track(void *data)
{
    struct track *track = data;
    if (track->name && track->stream)
        stream_close(track->stream);
    g_free(track->name);
    g_free(track);
}

static bool channel_number(const char *name, unsigned *number)
{
    struct span rest = span_of(name);
    uint64_t value;
    if (!span_drop(&rest, "digital_"))
        return false;
    const struct span digits = {rest.text, strspn(rest.text, "0123456789")};
    rest = span_after(rest, digits.length);
    if (!span_number(digits, RADIX_DECIMAL, &value) || value > UINT_MAX ||
        !(span_is(rest, ".bin") || span_is(rest, ".bin.gz")))
        return false;
    *number = (unsigned)value;
    return true;
}

static int compare_tracks(const void *a, const void *b)
{
    const struct track *first = *(struct track *const *)a, *second = *(struct track *const *)b;
    return first->number != second->number ? (first->number > second->number ? 1 : -1)
                                           : strcmp(first->name, second->name);
}

static GPtrArray *list_tracks(const char *path)
{
    GPtrArray *tracks = g_ptr_array_new_with_free_func(free_track);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    unsigned number;
    for (const char *name; folder && tracks->len <= MAX_WIRES && (name = g_dir_read_name(folder));) {
        if (channel_number(name, &number)) {
            struct track *track = g_new0(struct track, 1);
            track->name = g_strdup(name);
            track->number = number;
            g_ptr_array_add(tracks, track);
        }
    }
    g_ptr_array_sort(tracks, compare_tracks);
    return tracks;
}

static bool open_tracks(struct saleae_binary *export, struct input *input, GError **error)
{
    export->tracks = list_tracks(input->path);
    if (input->stream) {
        struct track *track = g_new0(struct track, 1);
        const char *name = g_strrstr(input->path, "digital_");
        if (name)
            channel_number(name, &track->number);
        track->stream = input->stream;
        g_ptr_array_add(export->tracks, track);
    }
    if (export->tracks->len == 0 || export->tracks->len > MAX_WIRES)
        return fail(error, "the folder must hold 1 to %d files named digital_N.bin", MAX_WIRES);

    for (int wire = 0; wire < (int)export->tracks->len; wire++) {
        struct track *track = export->tracks->pdata[wire];
        g_autofree char *path = g_build_filename(input->path, track->name, NULL);
        bool level = false;
        if (!track->stream)
            track->stream = stream_open(path, error);
        if (!track->stream || !read_header(track, &level, error))
            return name_track(track, error);
        g_autofree char *name = g_strdup_printf("Channel %u", track->number);
        capture_add_channel(&input->capture, wire, name);
        export->wave.levels |= (uint64_t)level << wire;
        export->origin = wire == 0 ? track->begin : MIN(export->origin, track->begin);
    }
    return true;
}

static bool saleae_binary_open(struct input *input, GError **error)
{
    struct saleae_binary *export = input->state;
    if (!open_tracks(export, input, error))
        return false;
    const struct track *first = export->tracks->pdata[0];
    if (!to_picoseconds(first->end - export->origin, &export->end))
        return fail(error, "the capture is longer than the limit of %d days", MAX_CAPTURE_DAYS);

    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(int64_t));
    for (size_t i = 0; i < export->tracks->len; i++) {
        struct track *track = export->tracks->pdata[i];
        if (!refill(export, input, track, error))
            return false;
        g_array_append_vals(times, track->times, (guint)track->count);
    }
    g_array_sort(times, compare_times);
    uint64_t samplerate = first->samplerate;
    if (!input_number_key(input, "samplerate", &samplerate, error))
        return false;
    export->timebase = timebase_settle(input, samplerate, (const int64_t *)(void *)times->data, times->len);
    input->capture.made_up_names = true;
    return true;
}

static bool saleae_binary_read(struct input *input, struct block *block, GError **error)
{
    struct saleae_binary *export = input->state;
    struct wave *wave = &export->wave;
    while (!wave_full(wave) && !export->ended) {
        struct track *earliest = NULL;
        int wire = 0;
        for (int i = 0; i < (int)export->tracks->len; i++) {
            struct track *track = export->tracks->pdata[i];
            if (track->taken == track->count && track->left > 0 && !refill(export, input, track, error))
                return false;
            if (track->taken < track->count &&
                (!earliest || track->times[track->taken] < earliest->times[earliest->taken])) {
                earliest = track;
                wire = i;
            }
        }
        export->ended = !earliest || earliest->times[earliest->taken] > export->end;
        if (export->ended) {
            wave_advance(wave, timebase_sample(export->timebase, export->end) + 1);
        } else {
            wave_advance(wave, timebase_sample(export->timebase, earliest->times[earliest->taken++]));
            wave->levels ^= wire_mask(wire);
        }
    }
    wave_block(wave, input->capture.wires, block);
    return true;
}

static enum confidence saleae_binary_probe(const struct input_probe *probe)
{
    if (!probe->folder)
        return g_str_has_prefix((const char *)probe->head, signature) ? CONFIDENCE_CERTAIN : CONFIDENCE_NONE;
    g_autoptr(GPtrArray) tracks = list_tracks(probe->path);
    return tracks->len > 0 ? CONFIDENCE_CERTAIN : CONFIDENCE_NONE;
}

static void saleae_binary_close(struct input *input)
{
    struct saleae_binary *export = input->state;
    g_clear_pointer(&export->tracks, g_ptr_array_unref);
}

const struct input_format saleae_binary_format = {
    .name = "saleae-binary",
    .about = "the binary export of Saleae Logic 2: its folder, or one digital_N.bin",
    .keys = (const struct input_key[]){SAMPLERATE_KEY, {0}},
    .state_size = sizeof(struct saleae_binary),
    .probe = saleae_binary_probe,
    .open = saleae_binary_open,
    .read = saleae_binary_read,
    .close = saleae_binary_close,
};
