/* Quantities, names of wires and harmless text. */
#include "tests/support/unit.h"

#include "analyzer/wire_list.h"
#include "formats/safe_text.h"
#include "formats/units.h"

static void quantities_take_the_unit_that_suits(void **state G_GNUC_UNUSED)
{
    assert_string_equal(format_hertz(27e6).text, "27 MHz");
    assert_string_equal(format_hertz(74175824).text, "74.176 MHz");
    assert_string_equal(format_hertz(999999.9).text, "1 MHz");
    assert_string_equal(format_hertz(100).text, "100 Hz");
    assert_string_equal(format_seconds(600e-9).text, "600 ns");
    assert_string_equal(format_seconds(1.3e-6).text, "1.3 us");
    assert_string_equal(format_seconds(0).text, "0 ns");
    assert_string_equal(format_moment(512, 1000000).text, "0.512 ms");
    assert_string_equal(format_moment(512, 0).text, "sample 512");
}

static void counts_and_places_are_read_or_refused(void **state G_GNUC_UNUSED)
{
    uint64_t value = 0;
    assert_true(parse_count("24 MHz", &value) && value == 24000000);
    assert_true(parse_count("1.5k", &value) && value == 1500);
    assert_true(parse_moment("1.5ms", 2000000, &value) && value == 3000);
    assert_true(parse_moment("77", 0, &value) && value == 77);
    static const char *const wrong[] = {"", "-1", "1e99", "12 apples", "nan", "."};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++)
        assert_false(parse_count(wrong[i], &value) || parse_moment(wrong[i], 1000, &value));
    assert_false(parse_moment("1ms", 0, &value));
}

static void control_characters_are_spelled_out(void **state G_GNUC_UNUSED)
{
    g_autofree char *text = safe_text("a\033[2J\n\xc2\x9b\xff ä");
    assert_string_equal(text, "a\\x1b[2J\\x0a\\xc2\\x9b\\xff ä");
}

static void assert_wires(const struct capture *capture, const char *text, const char *wanted)
{
    struct wire_list list;
    g_autoptr(GString) got = g_string_new(NULL);
    const bool good = wire_list_parse(&list, text, capture, NULL);
    for (size_t i = 0; good && i < list.count; i++)
        g_string_append_printf(got, "%d", list.wires[i]);
    assert_string_equal(good ? got->str : "refused", wanted);
}

static void wires_are_named_in_many_ways(void **state G_GNUC_UNUSED)
{
    static const char *const names[] = {"VD2", "VD0", "VD1", "tb.d[1]", "tb.d[0]", "tb.d[2]", "a-b", "x:y=1", "VD0"};
    struct capture capture = {0};
    for (int wire = 0; wire < 9; wire++)
        capture_add_channel(&capture, wire, names[wire]);
    assert_wires(&capture, "VD0-VD2", "120");
    assert_wires(&capture, "vd2..vd0", "021");
    assert_wires(&capture, "d", "435");
    assert_wires(&capture, "tb.d[2:1]", "35");
    assert_wires(&capture, "a-b, VD1", "62");
    assert_wires(&capture, "tb.d[2]-a-b", "56");
    assert_wires(&capture, "#8", "8");
    assert_wires(&capture, "VD0-VD9", "refused");

    g_autoptr(GString) text = g_string_new(NULL);
    for (int wire = 6; wire < 9; wire++)
        wire_append_name(text, &capture, wire);
    assert_string_equal(text->str, "a-b#7#8");
    g_autofree char *list = capture_list_names(&capture, (const int[]){1, 2, 0, 6, 5, 3, 4}, 7);
    assert_string_equal(list, "VD0..VD2 a-b tb.d[2]..tb.d[0]");
    capture_clear(&capture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quantities_take_the_unit_that_suits),
        cmocka_unit_test(counts_and_places_are_read_or_refused),
        cmocka_unit_test(control_characters_are_spelled_out),
        cmocka_unit_test(wires_are_named_in_many_ways),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
