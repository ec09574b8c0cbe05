/* The fast session reader gives the samples that libzip was given, and the same as libsigrok's own reader. */
#include "formats/input.h"
#include "tests/support/unit.h"

#include <glib/gstdio.h>
#include <string.h>
#include <zip.h>

enum {
    KIB = 1024,
    MIB = 1024 * 1024,
    MAX_RUN = 3000, /* of equal bytes, so that packing is quick */
    SEEKS = 12,
};

struct layout {
    unsigned unit;
    size_t samples;
    size_t chunk_bytes; /* 0 for version 1 */
    unsigned step;      /* every so many channels have a name */
    const char *more;   /* metadata */
    bool stored;
};

struct session {
    char *path;
    struct layout layout;
    uint8_t *bytes;
};

static void add_member(zip_t *zip, const char *name, const void *bytes, size_t length, bool stored)
{
    const zip_int64_t index = zip_file_add(zip, name, zip_source_buffer(zip, bytes, length, 0), 0);
    assert_true(index >= 0);
    assert_int_equal(zip_set_file_compression(zip, (zip_uint64_t)index, stored ? ZIP_CM_STORE : ZIP_CM_DEFLATE, 1), 0);
}

static uint8_t *random_runs(size_t length)
{
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)length);
    uint8_t *bytes = g_malloc(length);
    for (size_t at = 0; at < length;) {
        const size_t wanted = g_rand_int(random) % 64 ? 1 : g_rand_int(random) % MAX_RUN;
        const size_t run = MIN(wanted, length - at);
        memset(bytes + at, (int)(g_rand_int(random) & UINT8_MAX), run);
        at += run;
    }
    return bytes;
}

static struct session make_session(struct layout layout)
{
    const size_t length = layout.samples * layout.unit;
    struct session session = {.layout = layout, .bytes = random_runs(length)};
    assert_true(g_close(g_file_open_tmp("session-XXXXXX.sr", &session.path, NULL), NULL));
    g_autoptr(GString) metadata = g_string_new(NULL);
    g_string_printf(metadata, "[global]\nsigrok version=0.5.2\n[device 1]\ncapturefile=logic-1\ntotal probes=%u\n%s",
                    layout.unit * CHAR_BIT, layout.more ? layout.more : "samplerate=1.5 MHz\n");
    for (unsigned bit = 0; bit < layout.unit * CHAR_BIT; bit += MAX(layout.step, 1))
        g_string_append_printf(metadata, "probe%u=w%u\n", bit + 1, bit);
    g_string_append_printf(metadata, "unitsize=%u\n", layout.unit);

    zip_t *zip = zip_open(session.path, ZIP_TRUNCATE, NULL);
    assert_non_null(zip);
    add_member(zip, "version", layout.chunk_bytes ? "2" : "1", 1, true);
    add_member(zip, "metadata", metadata->str, metadata->len, false);
    if (strstr(metadata->str, "analog"))
        add_member(zip, "analog-1-9-1", session.bytes, KIB, false);
    if (!layout.chunk_bytes)
        add_member(zip, "logic-1", session.bytes, length, layout.stored);
    /* Last first: the numbers give the order, not the directory. */
    for (size_t count = layout.chunk_bytes ? (length - 1) / layout.chunk_bytes + 1 : 0; count; count--) {
        const size_t start = (count - 1) * layout.chunk_bytes;
        g_autofree char *name = g_strdup_printf("logic-1-%zu", count);
        add_member(zip, name, session.bytes + start, MIN(layout.chunk_bytes, length - start), layout.stored);
    }
    assert_int_equal(zip_close(zip), 0);
    return session;
}

static void drop_session(struct session *session)
{
    g_unlink(session->path);
    g_free(session->path);
    g_free(session->bytes);
}

static struct input *open_with(const struct session *session, const char *format, unsigned threads)
{
    g_autoptr(GError) error = NULL;
    struct input *input =
        input_open(session->path, &(struct input_options){.format = format, .threads = threads}, &error);
    if (!input)
        fail_msg("%s", error->message);
    return input;
}

/* Reads a block, which must start at `first` and hold what was written. Returns its end, or 0 if there is none. */
static uint64_t read_block(const struct session *session, struct input *input, uint64_t first)
{
    const unsigned unit = session->layout.unit;
    struct block block;
    assert_true(input_read(input, &block, NULL));
    if (block.kind == BLOCK_END)
        return 0;
    assert_int_equal(block.samples.first, first);
    assert_int_equal((uintptr_t)block.samples.data % block.samples.unit, 0);
    if (block.samples.unit == unit && G_BYTE_ORDER == G_LITTLE_ENDIAN) {
        assert_int_equal(memcmp(block.samples.data, session->bytes + first * unit, block.samples.count * unit), 0);
        return block.samples.end;
    }
    for (size_t i = 0; i < block.samples.count; i++) {
        uint64_t levels = 0;
        memcpy(&levels, session->bytes + (first + i) * unit, unit);
        assert_int_equal(samples_levels(&block.samples, i), GUINT64_FROM_LE(levels));
    }
    return block.samples.end;
}

static void read_all(const struct session *session, struct input *input)
{
    uint64_t position = 0;
    for (uint64_t end; (end = read_block(session, input, position));)
        position = end;
    assert_int_equal(position, session->layout.samples);
}

static void both_readers_agree(G_GNUC_UNUSED void **state)
{
    static const struct layout layouts[] = {
        {.unit = 1, .samples = 5 * MIB},
        {.unit = 2, .samples = 1000, .stored = true},
        {.unit = 2, .samples = 3 * MIB, .chunk_bytes = 4 * MIB, .step = 3},
        {.unit = 1, .samples = MIB, .chunk_bytes = 4 * KIB, .more = ""},
        {.unit = 3, .samples = 100000, .chunk_bytes = 3 * KIB},
        {.unit = 4, .samples = 5000, .chunk_bytes = KIB, .step = 5},
        {.unit = 1, .samples = 5000, .chunk_bytes = KIB, .more = "samplerate=24 MHz\ntotal analog=1\nanalog9=A0\n"},
        {.unit = 5, .samples = 5000, .chunk_bytes = 5000},
        {.unit = 8, .samples = 5000, .chunk_bytes = 8 * KIB},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(layouts); i++) {
        struct session session = make_session(layouts[i]);
        struct input *fast = open_with(&session, NULL, 0);
        struct input *reference = open_with(&session, "sigrok-sr", 0);
        const struct capture *ours = input_capture(fast);
        const struct capture *theirs = input_capture(reference);
        assert_string_equal(input_format_name(fast), "sr");
        assert_int_equal(ours->samplerate, theirs->samplerate);
        assert_int_equal(ours->wires, theirs->wires);
        assert_int_equal(ours->length, layouts[i].samples);
        for (uint64_t rest = ours->wires; rest; rest &= rest - 1)
            assert_string_equal(capture_wire_name(ours, first_wire(rest)), capture_wire_name(theirs, first_wire(rest)));
        read_all(&session, fast);
        read_all(&session, reference);
        input_close(fast);
        input_close(reference);
        drop_session(&session);
    }
}

static void threads_cuts_and_seeks_change_nothing(G_GNUC_UNUSED void **state)
{
    static const struct layout layouts[] = {
        {.unit = 2, .samples = 5 * MIB},
        {.unit = 1, .samples = 5 * MIB, .stored = true},
        {.unit = 2, .samples = 5 * MIB, .chunk_bytes = 4 * MIB + 1001},
        {.unit = 3, .samples = MIB / 2, .chunk_bytes = 10007},
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t i = 0; i < G_N_ELEMENTS(layouts); i++) {
        struct session session = make_session(layouts[i]);
        for (unsigned threads = 1; threads <= 16; threads *= 4) {
            struct input *input = open_with(&session, NULL, threads);
            read_all(&session, input);
            for (int seek = 0; seek < SEEKS; seek++) {
                const uint64_t sample = g_rand_int(random) % layouts[i].samples;
                assert_true(input_seek(input, sample, NULL));
                read_block(&session, input, read_block(&session, input, sample));
            }
            assert_true(input_seek(input, layouts[i].samples + 1, NULL));
            assert_int_equal(read_block(&session, input, 0), 0);
            input_close(input);
        }
        drop_session(&session);
    }
}

static void of_many_channels_the_wanted_are_read(G_GNUC_UNUSED void **state)
{
    enum {
        UNIT = 12,
        LAST_BIT = 95
    };
    struct session session = make_session((struct layout){.unit = UNIT, .samples = 1000, .chunk_bytes = MIB});
    struct input *input =
        input_open(session.path, &(struct input_options){.wanted = (const char *[]){"w95", NULL}}, NULL);
    const int wire = capture_find_wire(input_capture(input), "w95");
    struct block block;
    assert_int_equal(wire, MAX_WIRES - 1);
    assert_true(input_read(input, &block, NULL));
    for (size_t i = 0; i < block.samples.count; i++) {
        assert_int_equal(wire_level(samples_levels(&block.samples, i), wire),
                         session.bytes[i * UNIT + UNIT - 1] >> LAST_BIT % CHAR_BIT);
        assert_int_equal(samples_levels(&block.samples, i) & UINT8_MAX, session.bytes[i * UNIT]);
    }
    input_close(input);
    drop_session(&session);
}

/* Whether it reads to the end. If it does, the samples must be the true ones. */
static bool reads_truly(const struct session *session)
{
    g_autoptr(GError) error = NULL;
    struct input *input = input_open(session->path, NULL, &error);
    g_autoptr(GByteArray) read = g_byte_array_new();
    struct block block;
    while (input && input_read(input, &block, &error) && block.kind != BLOCK_END)
        g_byte_array_append(read, block.samples.data, (guint)block.samples.count);
    input_close(input);
    /* With the last chunk's name spoilt, what is left is a whole, shorter session. */
    if (!error)
        assert_memory_equal(read->data, session->bytes, read->len);
    return !error;
}

static void no_damaged_byte_gives_wrong_samples(G_GNUC_UNUSED void **state)
{
    struct session session = make_session((struct layout){.unit = 1, .samples = 4 * KIB, .chunk_bytes = 2 * KIB});
    g_autofree char *file = NULL;
    gsize length = 0;
    size_t refused = 0;
    assert_true(g_file_get_contents(session.path, &file, &length, NULL));
    FILE *spoilt = fopen(session.path, "r+b");
    for (size_t at = 0; at < length; at++) {
        file[at] ^= 1 << at % (CHAR_BIT - 1);
        rewind(spoilt);
        assert_true(fwrite(file, 1, length, spoilt) == length && fflush(spoilt) == 0);
        refused += !reads_truly(&session);
        file[at] ^= 1 << at % (CHAR_BIT - 1);
    }
    assert_true(refused > length / 2);
    fclose(spoilt);
    drop_session(&session);
}

/* libsigrok 0.5.2 loses a little memory with each session. Only a slow unwinding gets through GLib to show that. */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void)
{
    return "leak:libsigrok.so";
}

const char *__lsan_default_options(void);
const char *__lsan_default_options(void)
{
    return "fast_unwind_on_malloc=0:malloc_context_size=8";
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_readers_agree),
        cmocka_unit_test(threads_cuts_and_seeks_change_nothing),
        cmocka_unit_test(of_many_channels_the_wanted_are_read),
        cmocka_unit_test(no_damaged_byte_gives_wrong_samples),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
