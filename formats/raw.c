/* Files without a header: a word for each clock of a bus, or a logic analyzer's samples. */
#include "formats/repack.h"
#include "formats/word_layout.h"

#include <string.h>

struct raw {
    struct repack repack;
    uint8_t *buffer;
};

static bool has_dump_suffix(const char *path)
{
    static const char *const suffixes[] = {".bin", ".raw", ".dat", ".dump", ".656"};
    g_autofree char *name = g_ascii_strdown(path, -1);
    if (g_str_has_suffix(name, ".gz"))
        *strrchr(name, '.') = '\0';
    for (size_t i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        if (g_str_has_suffix(name, suffixes[i]))
            return true;
    }
    return false;
}

static enum confidence bin_probe(const struct input_probe *probe)
{
    if (probe->folder)
        return CONFIDENCE_NONE;
    if (has_dump_suffix(probe->path))
        return CONFIDENCE_LAST_RESORT;
    /* Sync codes have zeros. Looking for one first spares text files the search. */
    const bool coded = memchr(probe->head, 0, probe->length) && word_layout_guess(probe->head, probe->length, 0).sure;
    return coded ? CONFIDENCE_LAST_RESORT : CONFIDENCE_NONE;
}

static bool start(struct input *input, unsigned channels, GError **error)
{
    struct raw *raw = input->state;
    raw->repack.width = (channels + CHAR_BIT - 1) / CHAR_BIT;
    raw->buffer = g_malloc(REPACK_BLOCK_BYTES);

    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (unsigned bit = 0; bit < raw->repack.width * CHAR_BIT; bit++)
        g_ptr_array_add(names, bit < channels ? g_strdup_printf("D%u", bit) : NULL);
    repack_name_wires(&raw->repack, input, (char **)names->pdata);
    input->capture.made_up_names = true;
    input->capture.length = stream_size(input->stream) / raw->repack.width;
    return input_number_key(input, "samplerate", &input->capture.samplerate, error);
}

static bool bin_open(struct input *input, GError **error)
{
    struct raw *raw = input->state;
    uint64_t bits = 0;
    if (!input_number_key(input, "bits", &bits, error))
        return false;
    if (input_key(input, "bits") && (bits == 0 || bits % CHAR_BIT || bits > MAX_WIRES))
        return fail(error, "bits is the size of a word in the file: 8, 16, 24, 32 and so on, up to %d", MAX_WIRES);
    const char *order = input_key(input, "order");
    if (order && strcmp(order, "little") != 0 && strcmp(order, "big") != 0)
        return fail(error, "order must be little or big, not \"%s\"", order);
    const bool sampled = input_key(input, "samplerate") != NULL;
    if (sampled && input_key(input, "clock"))
        return fail(error, "give clock for one word a clock, or samplerate for an analyzer's samples, but not both");

    size_t length = 0;
    const uint8_t *head = stream_head(input->stream, &length);
    const struct word_layout layout = word_layout_guess(head, length, (unsigned)(bits / CHAR_BIT));
    raw->repack.big_endian = order ? strcmp(order, "big") == 0 : layout.big_endian && (layout.sure || !sampled);
    if (!layout.sure && !bits)
        input_notice(input, NOTICE_ASSUMED,
                     "no sync code near the start tells the word size; assumed -I bin:bits=%u:order=%s",
                     layout.width * CHAR_BIT, raw->repack.big_endian ? "big" : "little");
    input->capture.level = sampled ? CAPTURE_SAMPLES : CAPTURE_WORDS;
    return start(input, layout.width * CHAR_BIT, error) &&
           input_number_key(input, "clock", &input->capture.samplerate, error);
}

static bool binary_open(struct input *input, GError **error)
{
    uint64_t channels = CHAR_BIT;
    if (!input_number_key(input, "numchannels", &channels, error))
        return false;
    if (channels < 1 || channels > MAX_CHANNELS)
        return fail(error, "numchannels must be 1 to %d", MAX_CHANNELS);
    input->capture.level = CAPTURE_SAMPLES;
    return start(input, (unsigned)channels, error);
}

static bool raw_read(struct input *input, struct block *block, GError **error)
{
    struct raw *raw = input->state;
    while (!repack_next(&raw->repack, block)) {
        const uint8_t *bytes = NULL;
        size_t length = 0;
        if (!stream_borrow(input->stream, raw->buffer, REPACK_BLOCK_BYTES, &bytes, &length, error))
            return false;
        if (length == 0) {
            repack_end(&raw->repack, input, block);
            break;
        }
        repack_feed(&raw->repack, bytes, length);
    }
    return true;
}

static bool raw_seek(struct input *input, uint64_t sample, GError **error)
{
    struct raw *raw = input->state;
    if (!stream_size(input->stream))
        return fail(error, "cannot seek in a pipe or a gzipped file");
    repack_restart(&raw->repack, MIN(sample, input->capture.length));
    return stream_seek(input->stream, raw->repack.position * raw->repack.width, error);
}

static void raw_close(struct input *input)
{
    struct raw *raw = input->state;
    repack_clear(&raw->repack);
    g_free(raw->buffer);
}

const struct input_format bin_format = {
    .name = "bin",
    .about = "binary dump of a video bus, one word a clock (.bin)",
    .keys = (const struct input_key[]){{"bits", "the size of a word in the file: 8, 16, 32..."},
                                       {"order", "of a word's bytes: little or big"},
                                       {"clock", "words a second, to get times and check the rate"},
                                       {"samplerate", "the file holds an analyzer's samples, at this rate"},
                                       {0}},
    .state_size = sizeof(struct raw),
    .probe = bin_probe,
    .open = bin_open,
    .read = raw_read,
    .seek = raw_seek,
    .close = raw_close,
};

const struct input_format binary_format = {
    .name = "binary",
    .about = "raw samples, as from sigrok-cli -O binary",
    .keys = (const struct input_key[]){{"numchannels", "8 if left out"}, {"samplerate", "samples a second"}, {0}},
    .state_size = sizeof(struct raw),
    .open = binary_open,
    .read = raw_read,
    .seek = raw_seek,
    .close = raw_close,
};
