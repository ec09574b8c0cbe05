/* The video decoder on its own: sync codes, the CRC, and lines that do not depend on how the samples come. */
#include "decoders/kernels/cpu.h"
#include "decoders/video/word_latch.h"
#include "tests/support/unit.h"

#include <glib.h>
#include <string.h>

enum {
    LINE = 1728,
    ACTIVE_AT = 288,
    LINES = 130,
    WORDS = LINES * LINE,
    CLOCK_WIRE = 8,
    HALF_PERIOD = 2, /* samples */
    PERIOD = 2 * HALF_PERIOD,
    SAMPLES = WORDS * PERIOD
};

struct heard {
    GString *lines; /* all that matters of each */
    size_t whole;
    size_t blamed;
    size_t mistimed;
};

struct bench {
    struct heard heard;
    struct framer framer;
    struct word_latch latch;
};

static void hear_line(void *context, const struct video_line *line)
{
    struct heard *heard = context;
    const struct code_note *codes = line->notes->codes;
    uint32_t hash = 0;
    assert_true(line->hanc + line->hanc_count <= line->count && line->active + line->active_count <= line->count);
    for (size_t i = 0; i < line->count; i++)
        hash = hash * 3 + line->words[i];
    g_string_append_printf(heard->lines, "%d %d %zu %zu %d%d%d %x\n", line->stream->index, (int)line->start,
                           line->count, line->active, line->whole, line->damaged, line->follows, hash);
    heard->whole += line->whole;
    heard->blamed += line->whole && (line->damaged || codes[SAV].missing || codes[EAV].missing);
    heard->mistimed += video_line_sample(line, line->active) != (line->position + line->active) * PERIOD + HALF_PERIOD;
}

static void hear_notice(void *context, const struct video_notice *notice)
{
    struct heard *heard = context;
    g_string_append_printf(heard->lines, "notice %d %d\n", notice->kind, (int)notice->sample);
    heard->blamed++;
}

static uint8_t word_at(size_t index)
{
    static const uint8_t eav[] = {0xFF, 0, 0, 0x9D};
    static const uint8_t sav[] = {0xFF, 0, 0, 0x80};
    static const uint8_t black[] = {0x80, 0x10};
    const size_t at = index % LINE;
    if (at < SYNC_WORDS)
        return eav[at];
    if (at >= ACTIVE_AT)
        return (uint8_t)(16 + index % 128);
    return at >= ACTIVE_AT - SYNC_WORDS ? sav[at % SYNC_WORDS] : black[at % 2];
}

/* Streams in a multiplex lie 100 words apart. */
static uint16_t *make_samples(unsigned streams)
{
    uint16_t *samples = g_new(uint16_t, SAMPLES);
    for (size_t i = 0; i < SAMPLES; i++) {
        const size_t word = i / PERIOD;
        samples[i] = (uint16_t)(word_at(word / streams + word % streams * 100) | (i / HALF_PERIOD % 2) << CLOCK_WIRE);
    }
    return samples;
}

static struct bench *bench_new(void)
{
    const struct word_source source = {.bits = NARROW_WORD_BITS, .lanes = 1, .trusted = CODE_BITS, .wired = CODE_BITS};
    const struct latch_timing timing = {CLOCK_RISING, CLOCK_WIRE, false, PERIOD};
    struct lane lane = {.bits = NARROW_WORD_BITS};
    for (int bit = 0; bit < NARROW_WORD_BITS; bit++)
        lane.wires[bit] = bit;
    struct bench *bench = g_new0(struct bench, 1);
    bench->heard.lines = g_string_new(NULL);
    framer_init(&bench->framer, &source, 0, (struct video_sink){hear_line, hear_notice, NULL, &bench->heard});
    word_latch_init(&bench->latch, &timing, &lane, 1, &bench->framer);
    return bench;
}

static struct heard bench_end(struct bench *bench)
{
    word_latch_flush(&bench->latch);
    const struct heard heard = bench->heard;
    framer_clear(&bench->framer);
    g_free(bench);
    return heard;
}

static void feed_dense(struct bench *bench, const uint16_t *samples, size_t first, size_t end)
{
    word_latch_feed(&bench->latch, &(struct samples){first, end, end - first, sizeof *samples, samples + first, NULL});
}

static void feed_sparse(struct bench *bench, const uint16_t *samples, size_t first, size_t end)
{
    g_autofree uint64_t *levels = g_new(uint64_t, end - first);
    g_autofree uint64_t *at = g_new(uint64_t, end - first);
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        at[count] = i;
        levels[count] = samples[i];
        count += !i || samples[i] != samples[i - 1];
    }
    word_latch_feed(&bench->latch, &(struct samples){first, end, count, sizeof *levels, levels, at});
}

/* In one block, or with `random` in pieces of any size and kind. */
static struct heard decode(const uint16_t *samples, GRand *random)
{
    struct bench *bench = bench_new();
    for (size_t first = 0, end = 0; first < SAMPLES; first = end) {
        const size_t size =
            random ? (size_t)g_rand_int_range(random, 1, 2 << g_rand_int_range(random, 0, 16)) : SAMPLES;
        end = MIN(first + size, SAMPLES);
        (random && g_rand_boolean(random) ? feed_sparse : feed_dense)(bench, samples, first, end);
    }
    return bench_end(bench);
}

static void clean_lines_have_exact_times(void **state)
{
    (void)state;
    g_autofree uint16_t *samples = make_samples(1);
    const struct heard heard = decode(samples, NULL);
    assert_int_equal(heard.whole, LINES - 1);
    assert_int_equal(heard.blamed, 0);
    assert_int_equal(heard.mistimed, 0);
    g_string_free(heard.lines, TRUE);
}

/* Stray codes, lost stretches and noise. */
static void damage(uint16_t *samples, GRand *random)
{
    for (int i = g_rand_int_range(random, 0, 32); i > 0; i--) {
        const size_t length = (size_t)1 << g_rand_int_range(random, 2, 16);
        const size_t to = (size_t)g_rand_int_range(random, 0, (int)(SAMPLES - length));
        const size_t from = (size_t)g_rand_int_range(random, 0, (int)(SAMPLES - length));
        const int kind = g_rand_int_range(random, 0, 4);
        if (kind == 0)
            memmove(samples + to, samples + from, length * sizeof *samples);
        else if (kind == 1)
            memmove(samples + to, samples + to + PERIOD, (SAMPLES - to - PERIOD) * sizeof *samples);
        for (size_t k = 0; kind >= 2 && k < length; k++)
            samples[to + k] = kind == 2 ? 0 : samples[to + k] ^ (uint8_t)g_rand_int(random);
    }
}

static void lines_do_not_depend_on_the_blocks(void **state)
{
    (void)state;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (unsigned round = 0; round < 16; round++) {
        g_autofree uint16_t *samples = make_samples(1U << round % 3);
        damage(samples, random);
        const struct heard at_once = decode(samples, NULL);
        const struct heard in_pieces = decode(samples, random);
        assert_true(at_once.whole > LINES / 4);
        assert_string_equal(at_once.lines->str, in_pieces.lines->str);
        g_string_free(at_once.lines, TRUE);
        g_string_free(in_pieces.lines, TRUE);
    }
}

static void lost_samples_blame_nothing(void **state)
{
    (void)state;
    for (unsigned streams = 1; streams <= MAX_SLOTS; streams *= 2) {
        g_autofree uint16_t *samples = make_samples(streams);
        struct bench *bench = bench_new();
        feed_dense(bench, samples, 0, SAMPLES / 2 + 1000);
        word_latch_flush(&bench->latch);
        feed_dense(bench, samples, SAMPLES / 2 + 2 * 1000 + PERIOD, SAMPLES);
        const struct heard heard = bench_end(bench);
        assert_int_equal(heard.blamed, 0);
        assert_true(heard.whole >= LINES - 4 * streams);
        g_string_free(heard.lines, TRUE);
    }
}

static void one_wrong_bit_is_corrected_and_two_are_seen(void **state)
{
    (void)state;
    static const uint16_t codes[] = {0x200, 0x274, 0x2AC, 0x2D8, 0x31C, 0x368, 0x3B0, 0x3C4};
    const struct code_scheme protection = {0, 0};
    for (size_t i = 0; i < G_N_ELEMENTS(codes); i++) {
        assert_int_equal(code_read(codes[i], protection, CODE_BITS).errors, 0);
        for (uint16_t first = CODE_F; first & CODE_BITS; first /= 2) {
            assert_int_equal(code_read(codes[i] ^ first, protection, CODE_BITS).expected, codes[i]);
            for (uint16_t second = 1 << NARROW_SHIFT; second < first; second *= 2)
                assert_int_equal(code_read(codes[i] ^ first ^ second, protection, CODE_BITS).errors, 2);
        }
    }
}

/* Line 2 of a real 720p frame, which follows a black one. */
static void the_crc_is_that_of_a_real_link(void **state)
{
    (void)state;
    static const uint16_t after[] = {0x3FF, 0x3FF, 0, 0, 0, 0, 0x2D8, 0x2D8, 0x208, 0x208, 0x200, 0x200};
    enum {
        PIXELS = 1280
    };
    uint16_t black[2 * PIXELS];
    struct word_kernels kernels;
    word_kernels_init(&kernels, cpu_flags());
    for (size_t i = 0; i < G_N_ELEMENTS(black); i++)
        black[i] = i % 2 ? BLANK_LUMA : BLANK_CHROMA;
    const struct crc_pair crc = crc18_continue(kernels.crc18(black, PIXELS), after, G_N_ELEMENTS(after) / 2);
    assert_int_equal(crc.lane[0], 0x2D702);
    assert_int_equal(crc.lane[1], 0x3CAA6);
    assert_int_equal(line_number_read(0x208, 0x200), 2);
    assert_int_equal(line_number_read(0x1B8, 0x214), 750);
    assert_int_equal(line_number_read(BLANK_LUMA, BLANK_LUMA), NO_LINE_NUMBER);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clean_lines_have_exact_times),   cmocka_unit_test(lines_do_not_depend_on_the_blocks),
        cmocka_unit_test(lost_samples_blame_nothing),     cmocka_unit_test(one_wrong_bit_is_corrected_and_two_are_seen),
        cmocka_unit_test(the_crc_is_that_of_a_real_link),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
