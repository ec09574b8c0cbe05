/* What the .sr writer is given comes back from the reader. */
#include "formats/sr_writer.h"
#include "formats/input.h"
#include "tests/support/unit.h"

#include <glib/gstdio.h>

static int make_path(void **state)
{
    g_autofree char *folder = g_dir_make_tmp("vdscope-sr-writer-XXXXXX", NULL);

    *state = folder ? g_build_filename(folder, "capture.sr", NULL) : NULL;
    return !folder;
}

/* Fails if anything else was left in the folder. */
static int remove_path(void **state)
{
    g_autofree char *path = *state;
    g_autofree char *folder = g_path_get_dirname(path);

    g_unlink(path);
    return g_rmdir(folder);
}

static struct sr_writer *open_writer(const char *path, int last_wire, uint64_t samplerate)
{
    struct capture capture = {.samplerate = samplerate};

    capture_add_channel(&capture, 0, "a=b\\c");
    capture_add_channel(&capture, last_wire, "last");
    struct sr_writer *writer = sr_writer_open(path, &capture, SR_COMPRESSION_FASTEST, NULL);

    capture_clear(&capture);
    assert_non_null(writer);
    return writer;
}

static void assert_file_holds(const char *path, uint64_t length, uint64_t (*levels)(uint64_t sample))
{
    struct input *input = input_open(path, NULL, NULL);
    struct block block;
    uint64_t read = 0;
    uint64_t wrong = 0;

    assert_non_null(input);
    while (input_read(input, &block, NULL) && block.kind == BLOCK_SAMPLES)
        for (size_t entry = 0; entry < block.samples.count; entry++)
            wrong += samples_levels(&block.samples, entry) != levels(read++);
    input_close(input);
    assert_int_equal(read, length);
    assert_int_equal(wrong, 0);
}

static uint64_t counter(uint64_t sample)
{
    return (sample & 1) | (sample / 3 & 1) << 12;
}

static void dense_blocks_cross_chunks(void **state)
{
    enum {
        BLOCK = 700001,
        BLOCKS = 4
    };
    struct sr_writer *writer = open_writer(*state, 12, 1000);
    g_autofree uint16_t *data = g_new(uint16_t, BLOCK);

    for (uint64_t first = 0; first < BLOCKS * BLOCK; first += BLOCK) {
        for (size_t i = 0; i < BLOCK; i++)
            data[i] = (uint16_t)counter(first + i);
        assert_true(sr_writer_write(writer, &(struct samples){first, first + BLOCK, BLOCK, 2, data, NULL}, NULL));
    }
    assert_true(sr_writer_commit(writer, NULL));
    assert_file_holds(*state, BLOCKS * BLOCK, counter);
}

static uint64_t steps(uint64_t sample)
{
    if (sample < 10)
        return 1;
    return sample < 5000000 ? 8 : 9;
}

static void sparse_blocks_and_gaps_hold_their_levels(void **state)
{
    static const uint64_t levels[] = {1, 8, 9};
    static const uint64_t at[] = {100, 110, 5000100};
    struct sr_writer *writer = open_writer(*state, 3, 1000);

    assert_true(sr_writer_write(writer, &(struct samples){100, 200, 2, 8, levels, at}, NULL));
    assert_true(sr_writer_write(writer, &(struct samples){200, 300, 0, 8, levels, at}, NULL));
    assert_true(sr_writer_write(writer, &(struct samples){4000000, 5000200, 1, 8, levels + 2, at + 2}, NULL));
    assert_true(sr_writer_commit(writer, NULL));
    assert_file_holds(*state, 5000100, steps);
}

static void names_and_a_missing_rate_come_back(void **state)
{
    static const uint64_t levels[] = {1};
    struct sr_writer *writer = open_writer(*state, 40, 0);

    assert_true(sr_writer_write(writer, &(struct samples){0, 1, 1, 8, levels, NULL}, NULL));
    assert_true(sr_writer_commit(writer, NULL));

    struct input *input = input_open(*state, NULL, NULL);
    assert_non_null(input);
    assert_int_equal(input_capture(input)->samplerate, 0);
    assert_int_equal(input_capture(input)->wires, 1 | UINT64_C(1) << 40);
    assert_string_equal(capture_wire_name(input_capture(input), 0), "a=b\\c");
    input_close(input);
}

static void a_discarded_file_is_gone(void **state)
{
    sr_writer_discard(open_writer(*state, 1, 1000));
    assert_false(g_file_test(*state, G_FILE_TEST_EXISTS));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(dense_blocks_cross_chunks, make_path, remove_path),
        cmocka_unit_test_setup_teardown(sparse_blocks_and_gaps_hold_their_levels, make_path, remove_path),
        cmocka_unit_test_setup_teardown(names_and_a_missing_rate_come_back, make_path, remove_path),
        cmocka_unit_test_setup_teardown(a_discarded_file_is_gone, make_path, remove_path),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
