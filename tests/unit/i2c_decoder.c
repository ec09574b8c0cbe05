/* The I2C decoder, on waveforms that `synth` does not make, and cut into blocks of every size. */
#include "decoders/control/i2c.h"

#include "tests/support/unit.h"

#include <glib.h>

enum {
    QUARTER = 12, /* samples of a clock period */
    CAPACITY = 4,
    BOTH = I2C_SCL | I2C_SDA
};

static void hold(GByteArray *wave, unsigned lines, unsigned samples)
{
    const uint8_t level = (uint8_t)lines;
    for (unsigned i = 0; i < samples; i++)
        g_byte_array_append(wave, &level, 1);
}

/* S and P are conditions, 0 and 1 bits; ! is a 1 with a spike on SDA, and = one that is set as SCL rises. */
static GByteArray *draw(const char *symbols)
{
    GByteArray *wave = g_byte_array_new();
    hold(wave, BOTH, QUARTER);
    for (const char *symbol = symbols; *symbol; symbol++) {
        const unsigned sda = *symbol == '0' || *symbol == 'P' ? 0 : I2C_SDA;
        if (*symbol == ' ')
            continue;
        if (symbol != symbols)
            hold(wave, *symbol == '=' ? 0 : sda, 2 * QUARTER);
        hold(wave, I2C_SCL | sda, QUARTER);
        hold(wave, I2C_SCL, *symbol == '!');
        hold(wave, I2C_SCL | (*symbol == 'S' || *symbol == 'P' ? sda ^ I2C_SDA : sda), QUARTER);
    }
    return wave;
}

static void note_message(void *context, const struct i2c_message *message)
{
    static const char endings[] = {
        [I2C_END_STOP] = 'P', [I2C_END_RESTART] = 'S', [I2C_END_CUT] = '|', [I2C_END_MORE] = '+'};
    g_string_append_printf(context, "%c%02x", message->read ? 'r' : 'w', message->address);
    for (size_t i = 0; i < message->length; i++)
        g_string_append_printf(context, " %02x", message->data[i]);
    g_string_append_printf(context, " %c ", endings[message->ending]);
}

static void note_fault(void *context, const struct i2c_fault *fault)
{
    static const char *const names[I2C_BOTH_HELD + 1] = {
        [I2C_SPIKE] = "spike", [I2C_NO_ADDRESS] = "short", [I2C_IDLE_CLOCKS] = "clocks"};
    assert_non_null(names[fault->kind]);
    g_string_append_printf(context, "%s ", names[fault->kind]);
}

static void expect(const char *symbols, const char *wanted)
{
    g_autoptr(GByteArray) wave = draw(symbols);
    for (size_t size = 1; size < 2 * (size_t)wave->len; size += size / 2 + 1) {
        g_autoptr(GString) got = g_string_new(NULL);
        uint8_t data[CAPACITY];
        uint64_t at[CAPACITY];
        struct i2c_decoder decoder;
        i2c_decoder_init(
            &decoder,
            &(struct i2c_setup){0, 1, NO_SAMPLE, 0, QUARTER, CAPACITY, data, at, {note_message, note_fault, got}});
        for (size_t first = 0; first < wave->len; first += size) {
            const size_t count = MIN(size, wave->len - first);
            i2c_decoder_feed(&decoder, &(struct samples){first, first + count, count, 1, wave->data + first, NULL});
        }
        i2c_decoder_flush(&decoder);
        assert_string_equal(got->str, wanted);
    }
}

static void a_change_with_the_clock_is_data(void **state G_GNUC_UNUSED)
{
    expect("S 10100000 0 0=0==000 0 P", "w50 58 P ");
}

static void a_start_resynchronises(void **state G_GNUC_UNUSED)
{
    expect("S 101 S 10100001 0 11110000 1 P", "short r50 f0 P ");
}

static void a_spike_on_sda_splits_the_message_once_and_loses_nothing(void **state G_GNUC_UNUSED)
{
    expect("S 10100000 0 00000001 0 00!00000 0 000!0000 0 P", "spike w50 01 + spike w50 20 10 P ");
}

static void a_long_message_comes_in_pieces(void **state G_GNUC_UNUSED)
{
    expect("S 10100000 0 00000001 0 00000010 0 00000011 0 00000100 0 00000101 0 P", "w50 01 02 03 04 + w50 05 P ");
}

static void a_cut_message_keeps_its_whole_bytes(void **state G_GNUC_UNUSED)
{
    expect("S 10100000 0 00000001 0 0101", "w50 01 | ");
    expect("S 10100", "");
}

static void a_bus_recovery_is_not_a_missing_start(void **state G_GNUC_UNUSED)
{
    expect("S 10100000 0 P 111111111 P", "w50 P clocks ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_with_the_clock_is_data),
        cmocka_unit_test(a_start_resynchronises),
        cmocka_unit_test(a_spike_on_sda_splits_the_message_once_and_loses_nothing),
        cmocka_unit_test(a_long_message_comes_in_pieces),
        cmocka_unit_test(a_cut_message_keeps_its_whole_bytes),
        cmocka_unit_test(a_bus_recovery_is_not_a_missing_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
