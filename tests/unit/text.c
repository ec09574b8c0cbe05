/* Times, sample periods and lines, as the text formats read them. */
#include "tests/support/unit.h"

#include "formats/text/instant.h"
#include "formats/text/lines.h"
#include "formats/waves/timebase.h"

#include <math.h>

static int64_t picoseconds_of(struct instant instant)
{
    int64_t picoseconds = 0;
    assert_true(instant_since((struct instant){0}, instant, &picoseconds));
    return picoseconds;
}

static void times_are_exact(G_GNUC_UNUSED void **state)
{
    static const struct {
        const char *text;
        int64_t picoseconds;
    } cases[] = {
        {"0.000000001", 1000},
        {"-1,5E-3", -1500000000},
        {"+.25", 250000000000},
        {"20 us", 20000000},
        {"1:01.5", 61500000000000},
        {"0.0000000000005", 1},
        {"86400.000000000001", 86400000000000001},
    };
    struct instant instant;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_true(instant_parse(span_of(cases[i].text), UNIT_SECONDS, &instant));
        assert_int_equal(picoseconds_of(instant), cases[i].picoseconds);
    }
    static const char *const bad[] = {
        "", "-", "1e", "1e999", "1.2.3", "NaN", "1 parsec", "1:2:3:4", "2024-13-01T00:00:00"};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
        assert_false(instant_parse(span_of(bad[i]), UNIT_SECONDS, &instant));
}

static void quick_and_general_times_agree(G_GNUC_UNUSED void **state)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 10000; i++) {
        const int unit = -UNIT_STEP * g_rand_int_range(random, 0, 5);
        g_autofree char *text =
            g_strdup_printf("%.*f", g_rand_int_range(random, 0, 17), g_rand_double_range(random, -1e5, 1e5));
        struct instant quick, general;
        assert_ptr_equal(instant_scan(text, unit, '.', &quick), text + strlen(text));
        assert_true(instant_parse(span_of(text), unit, &general));
        assert_int_equal(picoseconds_of(quick), picoseconds_of(general));
    }
}

static void the_period_shows_through_rounded_times(G_GNUC_UNUSED void **state)
{
    static const double rates[] = {500e3, 4e6, 6.25e6, 12e6, 16e6, 24e6, 100e6, 500e6};
    static const struct input_format format = {.name = "test"};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (size_t i = 0; i < G_N_ELEMENTS(rates); i++) {
        int64_t times[200], sample = 0;
        for (size_t k = 0; k < G_N_ELEMENTS(times); k++, sample += g_rand_int_range(random, 1, 500))
            times[k] = llround((double)sample * 1e9 / rates[i]) * 1000;
        struct input input = {.format = &format};
        timebase_settle(&input, 0, times, G_N_ELEMENTS(times));
        assert_int_equal(input.capture.samplerate, 1000000000);
        assert_int_equal(input.capture.resolution, (uint64_t)ceil(1e9 / rates[i]));
        for (struct notice notice; input_take_notice(&input, &notice);)
            g_free(notice.text);
    }
}

static bool read_span(void *from, void *buffer, size_t size, size_t *length, G_GNUC_UNUSED GError **error)
{
    struct span *rest = from;
    *length = MIN(size, rest->length);
    memcpy(buffer, rest->text, *length);
    *rest = span_after(*rest, *length);
    return true;
}

static void expect_lines(struct span bytes, uint64_t count)
{
    struct lines lines;
    struct span line;
    lines_open_from(&lines, NULL, read_span, &bytes);
    for (uint64_t number = 1; number <= count; number++) {
        assert_true(lines_next(&lines, &line));
        assert_int_equal(lines.number, number);
        assert_true(span_is(line, "a b-\xF0\x9F\x93\xBA"));
    }
    assert_false(lines_next(&lines, &line));
    assert_true(lines_finish(&lines, NULL));
    lines_close(&lines);
}

/* Each indentation moves the places where the file is cut into pieces, until every byte of a line has had its turn. */
static void lines_do_not_depend_on_encoding_or_cuts(G_GNUC_UNUSED void **state)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-32BE"};
    static const char *const ends[] = {"\n", "\r\n", "\r"};
    const uint64_t count = 11000;
    for (size_t i = 0; i < G_N_ELEMENTS(encodings) * G_N_ELEMENTS(ends) * 20; i++) {
        g_autoptr(GString) text = g_string_new(NULL);
        g_string_printf(text, "%*s", 64 + (int)(i / 9), "");
        for (uint64_t k = 0; k < count; k++)
            g_string_append(g_string_append(text, "a\xC2\xA0"
                                                  "b\x1B[0m\xE2\x80\x93\xF0\x9F\x93\xBA"),
                            ends[i % 3]);
        size_t length = 0;
        g_autofree char *bytes = g_convert(text->str, -1, encodings[i / 3 % 3], "UTF-8", NULL, &length, NULL);
        expect_lines((struct span){bytes, length}, count);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(times_are_exact),
        cmocka_unit_test(quick_and_general_times_agree),
        cmocka_unit_test(the_period_shows_through_rounded_times),
        cmocka_unit_test(lines_do_not_depend_on_encoding_or_cuts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
