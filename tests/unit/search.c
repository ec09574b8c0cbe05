/* The search for buses: late starts, flooding wires, lost samples, and blocks cut anywhere. */
#include "tests/support/unit.h"

#include "analyzer/control/i2c_bus.h"
#include "formats/input_format.h"
#include "formats/json.h"

enum {
    SCL = 1 << 0,
    SDA = 1 << 1,
    STRAY = 1 << 2,
    QUARTER = 25, /* samples in a quarter of a bit */
    MESSAGES = 6
};

struct bench {
    GByteArray *samples;
    bool stray_clock;
    GString *heard;
};

static void hold(struct bench *bench, unsigned levels, size_t samples)
{
    for (size_t i = 0; i < samples; i++) {
        const uint8_t sample = (uint8_t)(levels | (bench->stray_clock && bench->samples->len & 2 ? STRAY : 0));
        g_byte_array_append(bench->samples, &sample, 1);
    }
}

static void send_byte(struct bench *bench, unsigned byte)
{
    for (int bit = 8; bit >= 0; bit--) {
        const unsigned data = (byte << 1) >> bit & 1 ? SDA : 0;
        hold(bench, data, QUARTER);
        hold(bench, data | SCL, 2 * QUARTER);
        hold(bench, data, QUARTER);
    }
}

static void send_messages(struct bench *bench, size_t idle_before, size_t idle_between)
{
    hold(bench, SCL | SDA, idle_before);
    for (unsigned message = 0; message < MESSAGES; message++) {
        hold(bench, SCL, 2 * QUARTER);
        hold(bench, 0, QUARTER);
        send_byte(bench, 0x50 << 1);
        send_byte(bench, message);
        hold(bench, 0, QUARTER);
        hold(bench, SCL, 2 * QUARTER);
        hold(bench, SCL | SDA, idle_between);
    }
}

static void on_message(void *context, const struct event *event)
{
    const struct i2c_message *message = event->data;
    g_string_append_printf(context, "%x:%d ", message->address, message->length ? message->data[0] : -1);
}

/* The samples from `lost` up to `found` are left out. Returns the report. */
static json_t *analyse(struct bench *bench, size_t block_size, size_t lost, size_t found)
{
    static const struct input_format format = {.name = "test"};
    char path[] = "test";
    struct input input = {.format = &format, .path = path, .capture = {.samplerate = 10000000, .resolution = 1}};
    for (int wire = 0; wire < 3; wire++)
        capture_add_channel(&input.capture, wire, (const char *[]){"A", "B", "C"}[wire]);
    struct analysis *analysis = analysis_new(&input, NULL, NULL);
    analysis_subscribe(analysis, &i2c_event, on_message, g_string_truncate(bench->heard, 0));
    for (size_t first = 0; first < bench->samples->len;) {
        const size_t limit = first < lost ? lost : bench->samples->len;
        const size_t end = MIN(first + block_size, limit);
        const struct samples samples = {first, end, end - first, 1, bench->samples->data + first, NULL};
        analysis_feed(analysis, &(struct block){.kind = BLOCK_SAMPLES, .samples = samples});
        first = end == lost ? found : end;
    }
    analysis_finish(analysis);
    json_t *report = analysis_report(analysis);
    analysis_free(analysis);
    capture_clear(&input.capture);
    return report;
}

static void a_late_bus_is_decoded_from_its_first_message(void **state)
{
    struct bench *bench = *state;
    send_messages(bench, 3000000, 500);
    json_decref(analyse(bench, 65536, 0, 0));
    assert_string_equal(bench->heard->str, "50:0 50:1 50:2 50:3 50:4 50:5 ");
}

static void a_stray_clock_does_not_crowd_a_slow_bus_out(void **state)
{
    struct bench *bench = *state;
    bench->stray_clock = true;
    send_messages(bench, 1000, 1200000);
    g_autoptr(json_t) report = analyse(bench, 100000, 0, 0);
    assert_string_equal(bench->heard->str, "50:0 50:1 50:2 50:3 50:4 50:5 ");
    assert_int_equal(json_array_size(json_object_get(report, "buses")), 1);
    assert_string_equal(json_get_text(json_array_get(json_object_get(report, "channels"), 2), "activity"),
                        "toggles at 2.5 MHz on average");
}

static void the_report_does_not_depend_on_the_blocks(void **state)
{
    struct bench *bench = *state;
    bench->stray_clock = true;
    send_messages(bench, 777, 9000);
    g_autoptr(json_t) whole = analyse(bench, bench->samples->len, 0, 0);
    for (size_t size = 1; size < 40000; size = size * 7 + 1) {
        g_autoptr(json_t) cut = analyse(bench, size, 0, 0);
        assert_true(json_equal(whole, cut));
    }
}

static void lost_samples_are_reported_and_not_decoded_across(void **state)
{
    struct bench *bench = *state;
    send_messages(bench, 1000, 1000);
    const size_t period = (bench->samples->len - 1000) / MESSAGES;
    g_autoptr(json_t) report = analyse(bench, 4096, 1000 + 3 * period + 300, 1000 + 4 * period + 300);
    assert_string_equal(bench->heard->str, "50:0 50:1 50:2 50:5 ");
    const json_t *findings = json_object_get(report, "findings");
    assert_int_equal(json_array_size(findings), 1);
    assert_string_equal(json_get_text(json_array_get(findings, 0), "rule"), "capture.overrun");
}

static int set_up(void **state)
{
    struct bench *bench = g_new(struct bench, 1);
    *bench = (struct bench){g_byte_array_new(), false, g_string_new(NULL)};
    *state = bench;
    return 0;
}

static int tear_down(void **state)
{
    struct bench *bench = *state;
    g_byte_array_unref(bench->samples);
    g_string_free(bench->heard, TRUE);
    g_free(bench);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(a_late_bus_is_decoded_from_its_first_message, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_stray_clock_does_not_crowd_a_slow_bus_out, set_up, tear_down),
        cmocka_unit_test_setup_teardown(the_report_does_not_depend_on_the_blocks, set_up, tear_down),
        cmocka_unit_test_setup_teardown(lost_samples_are_reported_and_not_decoded_across, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
