/* The audio framer, the codings and the level meter. */
#include "decoders/audio/framer.h"
#include "decoders/audio/level.h"

#include "tests/support/unit.h"

#include <glib.h>
#include <math.h>

enum {
    CLOCKS = 96, /* a frame; not a multiple of the framer's words */
    FRAMES = 40,
    CLK = 1,
    SYNC = 2,
    DATA = 4,
};

static const struct audio_layout layout = {.format = AUDIO_I2S, .slots = 4, .bits = 24, .delay = 1};

static uint32_t word_of(unsigned frame, unsigned slot)
{
    return (frame * 4 + slot) * UINT32_C(0x9E3779B1) >> 8;
}

/* Two samples a clock. An early sync moves with the rising edge before its usual falling one. */
static GByteArray *draw(bool early_sync)
{
    GByteArray *wave = g_byte_array_new();
    for (unsigned half = 2 * (CLOCKS - 5); half < 2 * (CLOCKS * (FRAMES + 1) + 5); half++) {
        const unsigned bit = half / 2 - 1;
        const uint32_t word = word_of(bit / CLOCKS, bit % CLOCKS / layout.bits);
        const unsigned sync_clock = early_sync ? (half - 1) / 2 : half / 2;
        const uint8_t levels = (uint8_t)((half % 2 ? CLK : 0) | (sync_clock % CLOCKS >= CLOCKS / 2 ? SYNC : 0) |
                                         (word >> (layout.bits - 1 - bit % layout.bits) & 1 ? DATA : 0));
        g_byte_array_append(wave, &levels, 1);
    }
    return wave;
}

static void check_period(void *context, const struct audio_period *period)
{
    unsigned *frames = context;
    ++*frames;
    assert_int_equal(period->clocks, CLOCKS);
    assert_int_equal(period->sync_high, CLOCKS / 2);
    for (unsigned slot = 0; slot < layout.slots; slot++)
        assert_int_equal(frame_bits_at(&period->bits, audio_slot_clock(&layout, CLOCKS, slot), layout.bits),
                         word_of(*frames, slot));
}

static void expect_frames(bool early_sync, size_t measured_from)
{
    g_autoptr(GByteArray) wave = draw(early_sync);
    for (size_t size = 1; size < 2 * (size_t)wave->len; size += size / 2 + 1) {
        unsigned frames = 0;
        struct audio_framer framer;
        audio_framer_init(&framer, &(struct audio_wiring){0, 1, 2, false, early_sync}, false, check_period, &frames);
        for (size_t first = 0; first < wave->len; first += size) {
            const size_t count = MIN(size, wave->len - first);
            if (first >= measured_from)
                audio_framer_measure(&framer);
            audio_framer_feed(&framer, &(struct samples){first, first + count, count, 1, wave->data + first, NULL});
        }
        audio_framer_flush(&framer);
        assert_int_equal(frames, FRAMES);
    }
}

static void frames_do_not_depend_on_blocks_or_on_measuring(void **state G_GNUC_UNUSED)
{
    expect_frames(false, SIZE_MAX);
    expect_frames(false, 1000);
}

static void a_sync_that_moves_on_the_latching_edge_gives_the_same_frames(void **state G_GNUC_UNUSED)
{
    expect_frames(true, SIZE_MAX);
}

static int32_t sample(enum audio_coding coding, unsigned bits, bool lsb_first, uint32_t word)
{
    return audio_sample(&(struct audio_layout){.bits = bits, .coding = coding, .lsb_first = lsb_first}, word);
}

static void codings_give_the_standards_values(void **state G_GNUC_UNUSED)
{
    assert_int_equal(sample(AUDIO_ULAW, 8, false, 0xFF), 0);
    assert_int_equal(sample(AUDIO_ULAW, 8, false, 0x80), 32124);
    assert_int_equal(sample(AUDIO_ULAW, 8, false, 0x7E), -8);
    assert_int_equal(sample(AUDIO_ALAW, 8, false, 0xD5), 8);
    assert_int_equal(sample(AUDIO_ALAW, 8, false, 0x2A), -32256);
    assert_int_equal(sample(AUDIO_PCM, 32, false, 0x80000000), INT32_MIN);
    assert_int_equal(sample(AUDIO_PCM, 24, false, 0xFFFFFF), -1);
    assert_int_equal(sample(AUDIO_PCM, 16, true, 0x0001), INT16_MIN);
    assert_int_equal(sample(AUDIO_OFFSET, 16, false, 0x8001), 1);
}

static int stray(uint64_t word)
{
    const struct audio_layout short_slots = {.format = AUDIO_DSP, .slots = 2, .bits = 8};
    return audio_stray_clock(&short_slots, 64, &(struct frame_bits){{word}});
}

static void an_idle_wire_may_rest_at_either_level_or_drift_there(void **state G_GNUC_UNUSED)
{
    assert_int_equal(stray(0xA5A5000000000000), -1);
    assert_int_equal(stray(0xA5A4FFFFFFFFFFFF), -1);
    assert_int_equal(stray(0xA5A5F00000000000), -1);
    assert_int_equal(stray(0xA5A4800000000000), 16);
    assert_int_equal(stray(0xA5A5000000000010), 59);
}

static void the_meter_reads_level_offset_and_clipping(void **state G_GNUC_UNUSED)
{
    struct level_meter square = {0};
    for (int i = 0; i < 100; i++)
        level_add(&square, i % 2 ? 16384 : 0, level_scale_of(16));
    const struct level level = level_read(&square);
    assert_true(fabs(level.peak + 6.02) < 0.01 && fabs(level.rms + 12.04) < 0.01 && level.offset == 0.25);
    assert_false(level.silent || level.clipped);

    static const int32_t samples[] = {127, 127, 0, -128, -128, -128, -128, 0};
    struct level_meter loud = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++)
        assert_int_equal(level_add(&loud, samples[i], level_scale_of(8)), i == 5);
    assert_int_equal(level_read(&loud).clipped, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_do_not_depend_on_blocks_or_on_measuring),
        cmocka_unit_test(a_sync_that_moves_on_the_latching_edge_gives_the_same_frames),
        cmocka_unit_test(codings_give_the_standards_values),
        cmocka_unit_test(an_idle_wire_may_rest_at_either_level_or_drift_there),
        cmocka_unit_test(the_meter_reads_level_offset_and_clipping),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
