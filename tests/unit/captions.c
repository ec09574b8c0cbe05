/* Caption pairs and teletext packets to text. */
#include "decoders/vbi/captions.h"
#include "decoders/vbi/teletext.h"
#include "tests/support/unit.h"

#include <glib.h>
#include <libzvbi.h>
#include <string.h>

enum {
    PACKET_BYTES = 42,
    OPTION_AT = 9,
    GERMAN = 8 /* C14 */
};

static void note(void *context, const char *service, const char *key, const char *text)
{
    g_string_append_printf(context, "%s %s: %s;", service, key, text);
}

/* An underscore stands for the padding behind a single character. */
static void assert_captions(bool second_field, const char *bytes, const char *wanted)
{
    g_autoptr(GString) log = g_string_new(NULL);
    struct captions *captions = captions_new((struct text_sink){note, log});
    for (const char *pair = bytes; *pair; pair += 2)
        captions_feed(captions, second_field,
                      (const uint8_t[]){(uint8_t)vbi_par8((uint8_t)pair[0]),
                                        (uint8_t)vbi_par8(pair[1] == '_' ? 0 : (uint8_t)pair[1])});
    captions_flush(captions);
    assert_string_equal(log->str, wanted);
    captions_free(captions);
}

static void test_doubled_control_codes_count_once(void **unused)
{
    (void)unused;
    assert_captions(false, "\x14\x20\x14\x20Hi\x14\x2F\x14\x2F\x14\x2C", "caption CC1: Hi;caption CC1: ;");
    assert_captions(true, "\x15\x20\x15\x20Hi\x15\x2F\x15\x2F", "caption CC3: Hi;");
}

static void test_the_last_word_is_shown(void **unused)
{
    (void)unused;
    assert_captions(false, "\x14\x25Hi", "caption CC1: Hi;");
    assert_captions(true, "\x15\x25Hi", "caption CC3: Hi;");
}

static void test_extended_characters_replace_their_fallback(void **unused)
{
    (void)unused;
    assert_captions(false,
                    "\x14\x20 U\x12\x24\x12\x24"
                    "bo\x11\x37\x11\x37 s\x13\x34\x14\x2F",
                    "caption CC1: Übo♪ ß;");
    assert_captions(true, "\x1D\x20 E\x1A\x21\x1A\x21tE\x1A\x21\x1D\x2F", "caption CC4: ÉtÉ;");
}

static void test_xds_is_told_once(void **unused)
{
    (void)unused;
    assert_captions(true, "\x01\x03News\x0F\x50\x01\x03News\x0F\x50", "xds programme name: News;");
    assert_captions(true, "\x01\x03News\x0F\x51", "");
}

static void test_xds_that_goes_on_after_padding_is_dropped(void **unused)
{
    (void)unused;
    assert_captions(true, "\x01\x03New_\x0F\x43", "xds programme name: New;");
    /* 33 characters, under a checksum that holds. */
    assert_captions(true, "\x01\x03@_@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@@\x0F\x2D\x15\x25Hi", "caption CC3: Hi;");
}

static void send(struct teletext *teletext, unsigned row, const char *text)
{
    uint8_t packet[PACKET_BYTES] = {(uint8_t)vbi_ham8(2 | row << 3), (uint8_t)vbi_ham8(row >> 1)};
    for (size_t i = 2; i < sizeof packet; i++)
        packet[i] = (uint8_t)vbi_par8(*text ? (uint8_t)*text++ : ' ');
    for (size_t i = 2; row == 0 && i <= OPTION_AT; i++)
        packet[i] = (uint8_t)vbi_ham8(i == OPTION_AT ? GERMAN : 0);
    teletext_feed(teletext, packet, sizeof packet);
}

static void test_teletext_rows(void **unused)
{
    (void)unused;
    g_autoptr(GString) log = g_string_new(NULL);
    struct teletext *teletext = teletext_new((struct text_sink){note, log});
    send(teletext, 3, "#1 \x11xyz\x07ok");
    send(teletext, 0, "");
    send(teletext, 4, "Gr}~e");
    send(teletext, 4, "Gr}~e");
    assert_string_equal(log->str, "teletext 2?? row 3: £1      ok;teletext 200 row 4: Grüße;");
    teletext_free(teletext);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_doubled_control_codes_count_once),
        cmocka_unit_test(test_the_last_word_is_shown),
        cmocka_unit_test(test_extended_characters_replace_their_fallback),
        cmocka_unit_test(test_xds_is_told_once),
        cmocka_unit_test(test_xds_that_goes_on_after_padding_is_dropped),
        cmocka_unit_test(test_teletext_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
