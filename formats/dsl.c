/* DSView's session files: a zip archive of `header` and, for each channel, blocks of its bits, named "L-channel/block".
 */
#include "formats/input_format.h"
#include "formats/units.h"
#include "formats/unzip.h"

#include <string.h>

enum {
    MAX_BLOCKS = 16 * 1024, /* DSView's hold 16 million samples each */
    PLANE_BYTES = 8 * 1024, /* read of each channel at a time */
    LOGIC_MODE = 0,
};

static const char header_group[] = "header";

struct dsl {
    struct unzip *zip;
    GArray *records[MAX_WIRES]; /* of uint64_t, by block; NULL for a wire without a channel */
    GArray *block_sizes;        /* of uint64_t, in bytes; the same for each channel */
    struct unzip_reader *readers[MAX_WIRES];
    guint next_block;
    uint64_t position;
    unsigned unit;
    uint8_t (*planes)[PLANE_BYTES]; /* by wire */
    uint8_t *entries;
};

static enum confidence dsl_probe(const struct input_probe *probe)
{
    static const char member[] = "header";
    enum {
        FIRST_NAME = 30 /* where a zip archive has the name of its first member */
    };
    if (probe->folder || !unzip_has_signature(probe->head, probe->length))
        return CONFIDENCE_NONE;
    if (probe->length > FIRST_NAME + strlen(member) && memcmp(probe->head + FIRST_NAME, member, strlen(member)) == 0)
        return CONFIDENCE_CERTAIN;
    return g_str_has_suffix(probe->path, ".dsl") ? CONFIDENCE_LIKELY : CONFIDENCE_NONE;
}

static bool header_count(GKeyFile *header, const char *key, uint64_t *value, GError **error)
{
    g_autofree char *text = g_key_file_get_value(header, header_group, key, NULL);
    return !text || parse_count(g_strstrip(text), value) ||
           fail(error, "the header's %s, \"%.40s\", is no number", key, text);
}

static bool read_header(struct input *input, GError **error)
{
    struct dsl *dsl = input->state;
    struct unzip_member member;
    if (!unzip_find(dsl->zip, "header", &member, error))
        return false;
    if (!member.record)
        return fail(error, "this zip archive is no DSView session: it has no member \"header\"");
    g_autofree char *text = unzip_text(dsl->zip, &member, error);
    g_autoptr(GKeyFile) header = g_key_file_new();
    if (!text)
        return false;
    if (!g_key_file_load_from_data(header, text, strlen(text), G_KEY_FILE_NONE, NULL))
        return fail(error, "the session's header is damaged");
    if (g_key_file_get_integer(header, header_group, "device mode", NULL) != LOGIC_MODE)
        return fail(error, "this is an oscilloscope's or a data logger's session, without logic channels");

    for (int wire = 0; wire < MAX_WIRES; wire++) {
        g_autofree char *key = g_strdup_printf("probe%d", wire);
        g_autofree char *name = g_key_file_get_value(header, header_group, key, NULL);
        if (name)
            capture_add_channel(&input->capture, wire, *g_strstrip(name) ? name : key);
    }
    return header_count(header, "samplerate", &input->capture.samplerate, error) &&
           header_count(header, "total samples", &input->capture.length, error);
}

static uint64_t *element(GArray **array, guint index)
{
    if (!*array)
        *array = g_array_new(FALSE, TRUE, sizeof(uint64_t));
    if (index >= (*array)->len)
        g_array_set_size(*array, index + 1);
    return &g_array_index(*array, uint64_t, index);
}

static bool gather_block(void *context, const struct unzip_member *member, GError **error)
{
    struct dsl *dsl = context;
    g_auto(GStrv) parts = g_strsplit_set(member->name, "-/", -1);
    guint64 wire = 0;
    guint64 block = 0;
    if (g_strv_length(parts) != 3 || strcmp(parts[0], "L") != 0 ||
        !g_ascii_string_to_unsigned(parts[1], 10, 0, UINT64_MAX, &wire, NULL) ||
        !g_ascii_string_to_unsigned(parts[2], 10, 0, UINT64_MAX, &block, NULL))
        return true;
    if (wire >= MAX_WIRES || block >= MAX_BLOCKS)
        return fail(error, "%s is past the limits of %d channels and %d blocks", member->name, MAX_WIRES, MAX_BLOCKS);
    uint64_t *size = element(&dsl->block_sizes, (guint)block);
    if (member->size == 0 || member->size > UINT32_MAX || (*size && *size != member->size))
        return fail(error, "the archive is damaged: %s has the wrong size", member->name);
    *size = member->size;
    *element(&dsl->records[wire], (guint)block) = member->record;
    return true;
}

static bool list_blocks(struct input *input, GError **error)
{
    struct dsl *dsl = input->state;
    struct capture *capture = &input->capture;
    if (!unzip_walk(dsl->zip, gather_block, dsl, error))
        return false;
    if (!dsl->block_sizes || !capture->wires)
        return fail(error, "the session has no logic samples that can be read; save it again with a current DSView");

    uint64_t samples = 0;
    for (guint block = 0; block < dsl->block_sizes->len; block++) {
        samples += *element(&dsl->block_sizes, block) * CHAR_BIT;
        for (uint64_t rest = capture->wires; rest; rest &= rest - 1) {
            if (!*element(&dsl->records[first_wire(rest)], block))
                return fail(error, "the archive is damaged: L-%d/%u is missing", first_wire(rest), block);
        }
    }
    if (capture->length > samples)
        input_notice(input, NOTICE_TRUNCATED,
                     "the header promises %" G_GUINT64_FORMAT " samples, but there are %" G_GUINT64_FORMAT,
                     capture->length, samples);
    capture->length = capture->length ? MIN(capture->length, samples) : samples;
    return true;
}

static bool dsl_open(struct input *input, GError **error)
{
    struct dsl *dsl = input->state;
    dsl->zip = unzip_open(input->stream, error);
    if (!dsl->zip || !read_header(input, error) || !list_blocks(input, error))
        return false;
    for (uint64_t rest = input->capture.wires; rest; rest &= rest - 1)
        dsl->readers[first_wire(rest)] = unzip_reader_new(dsl->zip);
    for (dsl->unit = 1; dsl->unit < sizeof(uint64_t) && input->capture.wires >> dsl->unit * CHAR_BIT;)
        dsl->unit *= 2;
    dsl->planes = g_malloc0_n(dsl->unit * CHAR_BIT, PLANE_BYTES);
    dsl->entries = g_malloc_n(dsl->unit * CHAR_BIT, PLANE_BYTES);
    return true;
}

static bool start_block(struct input *input, GError **error)
{
    struct dsl *dsl = input->state;
    for (uint64_t rest = input->capture.wires; rest; rest &= rest - 1) {
        const int wire = first_wire(rest);
        struct unzip_member member;
        if (!unzip_describe(dsl->zip, *element(&dsl->records[wire], dsl->next_block), &member, error) ||
            !unzip_reader_start(dsl->readers[wire], &member, error))
            return false;
    }
    dsl->next_block++;
    return true;
}

/* Mirrors a square of 8 by 8 bits, a byte a row, in its diagonal: by swapping the corners of ever larger squares. */
static uint64_t transpose(uint64_t square)
{
    static const uint64_t corners[] = {0x00AA00AA00AA00AA, 0x0000CCCC0000CCCC, 0x00000000F0F0F0F0};
    for (unsigned step = 0; step < G_N_ELEMENTS(corners); step++) {
        const unsigned distance = (CHAR_BIT - 1U) << step;
        const uint64_t swapped = (square ^ square >> distance) & corners[step];
        square ^= swapped ^ swapped << distance;
    }
    return square;
}

static void weave_planes(struct dsl *dsl, size_t bytes)
{
    const unsigned unit = dsl->unit;
    for (unsigned lane = 0; lane < unit; lane++) {
        uint8_t *entry = dsl->entries + (G_BYTE_ORDER == G_LITTLE_ENDIAN ? lane : unit - 1 - lane);
        for (size_t at = 0; at < bytes; at++) {
            uint64_t square = 0;
            for (unsigned row = 0; row < CHAR_BIT; row++)
                square |= (uint64_t)dsl->planes[lane * CHAR_BIT + row][at] << row * CHAR_BIT;
            square = transpose(square);
            for (unsigned sample = 0; sample < CHAR_BIT; sample++, square >>= CHAR_BIT)
                entry[(at * CHAR_BIT + sample) * unit] = (uint8_t)square;
        }
    }
}

static bool dsl_read(struct input *input, struct block *block, GError **error)
{
    struct dsl *dsl = input->state;
    const struct unzip_reader *first = dsl->readers[first_wire(input->capture.wires)];
    block->kind = BLOCK_END;
    if (dsl->position >= input->capture.length)
        return true;
    if (unzip_reader_left(first) == 0 && !start_block(input, error))
        return false;

    const size_t bytes = (size_t)MIN(PLANE_BYTES, unzip_reader_left(first));
    for (uint64_t rest = input->capture.wires; rest; rest &= rest - 1) {
        if (!unzip_reader_read(dsl->readers[first_wire(rest)], dsl->planes[first_wire(rest)], bytes, error))
            return false;
    }
    weave_planes(dsl, bytes);
    const size_t count = (size_t)MIN(bytes * CHAR_BIT, input->capture.length - dsl->position);
    block->kind = BLOCK_SAMPLES;
    block->samples = (struct samples){
        .first = dsl->position, .end = dsl->position + count, .count = count, .unit = dsl->unit, .data = dsl->entries};
    dsl->position += count;
    return true;
}

static bool dsl_seek(struct input *input, uint64_t sample, GError **error)
{
    struct dsl *dsl = input->state;
    dsl->position = 0;
    for (dsl->next_block = 0; dsl->next_block + 1 < dsl->block_sizes->len; dsl->next_block++) {
        const uint64_t end = dsl->position + *element(&dsl->block_sizes, dsl->next_block) * CHAR_BIT;
        if (end > sample)
            break;
        dsl->position = end;
    }
    return start_block(input, error);
}

static void dsl_close(struct input *input)
{
    struct dsl *dsl = input->state;
    for (int wire = 0; wire < MAX_WIRES; wire++) {
        g_clear_pointer(&dsl->records[wire], g_array_unref);
        unzip_reader_free(dsl->readers[wire]);
    }
    g_clear_pointer(&dsl->block_sizes, g_array_unref);
    g_free(dsl->planes);
    g_free(dsl->entries);
    unzip_close(dsl->zip);
}

const struct input_format dsl_format = {
    .name = "dsl",
    .about = "DSView session (.dsl)",
    .state_size = sizeof(struct dsl),
    .probe = dsl_probe,
    .open = dsl_open,
    .read = dsl_read,
    .seek = dsl_seek,
    .close = dsl_close,
};
