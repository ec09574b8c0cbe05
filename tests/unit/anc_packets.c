/* Ancillary packets and their payloads, against words from real links. */
#include "decoders/anc/afd.h"
#include "decoders/anc/cea708.h"
#include "decoders/anc/edh.h"
#include "decoders/anc/packet.h"
#include "decoders/anc/subtitles.h"
#include "decoders/anc/timecode.h"
#include "decoders/anc/vpid.h"
#include "tests/support/unit.h"

#include <string.h>

#define FLAG 0x000, 0x3FF, 0x3FF
#define READ(words) read_sound(words, G_N_ELEMENTS(words))

static const uint16_t afd_words[] = {FLAG,  0x241, 0x205, 0x108, 0x244, 0x200, 0x200,
                                     0x200, 0x200, 0x200, 0x200, 0x200, 0x192};

static struct anc_packet read_sound(const uint16_t *words, size_t count)
{
    struct anc_packet packet;
    anc_packet_read(&packet, words, count, false);
    assert_true(anc_packet_is_sound(&packet));
    assert_int_equal(packet.length, count);
    return packet;
}

static void assert_described(void (*describe)(const uint8_t *, GString *), const uint8_t *bytes, const char *wanted)
{
    g_autoptr(GString) text = g_string_new(NULL);
    describe(bytes, text);
    assert_string_equal(text->str, wanted);
}

static void test_any_wrong_bit_is_noticed(G_GNUC_UNUSED void **state)
{
    for (size_t at = ANC_DID_AT; at < G_N_ELEMENTS(afd_words); at++) {
        for (unsigned bit = 0; bit < WORD_BITS; bit++) {
            uint16_t words[G_N_ELEMENTS(afd_words)];
            memcpy(words, afd_words, sizeof words);
            words[at] ^= (uint16_t)(1 << bit);
            struct anc_packet packet;
            anc_packet_read(&packet, words, G_N_ELEMENTS(words), false);
            assert_true(!anc_packet_is_sound(&packet) ||
                        anc_find_miscoded(anc_user_words(&packet), packet.count, true) == at - ANC_USER_AT);
        }
    }
}

static void test_miscoded_words_are_found_in_any_place(G_GNUC_UNUSED void **state)
{
    for (unsigned word = 0; word <= ANC_ALL_ONES; word++) {
        for (size_t at = 0; at < 6; at++) {
            uint16_t words[] = {0x2FF, 0x101, 0x200, 0x180, 0x2FF, 0x101};
            words[at] = (uint16_t)word;
            const bool inverse = (word >> 9) != (word >> 8 & 1);
            const bool even = __builtin_popcount(word & 0x1FF) % 2 == 0;
            assert_int_equal(anc_find_miscoded(words, 6, true), inverse && even ? 6 : at);
            assert_int_equal(anc_find_miscoded(words, 6, false), inverse ? 6 : at);
        }
    }
}

static void test_a_flag_is_found_wherever_a_header_fits(G_GNUC_UNUSED void **state)
{
    uint16_t words[50];
    const size_t count = G_N_ELEMENTS(words);
    for (size_t stride = 1; stride <= 2; stride++) {
        for (size_t at = 0; at + 2 * stride < count; at++) {
            for (size_t i = 0; i < count; i++)
                words[i] = 0x040;
            words[at] = 0;
            words[at + stride] = words[at + 2 * stride] = at % 2 ? 0x3FF : 0x3FC;
            assert_int_equal(anc_find_flag(words, count, stride), at + 5 * stride < count ? at : count);
        }
    }
}

static void test_a_packet_that_outruns_its_space(G_GNUC_UNUSED void **state)
{
    struct anc_packet packet;
    anc_packet_read(&packet, afd_words, 10, false);
    assert_true(packet.overruns);
    assert_false(packet.checksum_ok);
    assert_int_equal(packet.count, 4);
}

static void test_block_numbers_skip_zero(G_GNUC_UNUSED void **state)
{
    assert_int_equal(anc_blocks_between(255, 1), 0);
    assert_int_equal(anc_blocks_between(254, 2), 2);
    assert_int_equal(anc_blocks_between(7, 7), ANC_BLOCK_REPEATED);
    assert_int_equal(anc_blocks_between(0, 9), 0);
}

static void test_afd(G_GNUC_UNUSED void **state)
{
    const struct anc_packet packet = READ(afd_words);
    assert_int_equal(anc_identify_packet(&packet)->content, ANC_AFD);
    assert_described(afd_describe, packet.data, "code 8 in a 16:9 frame: fills the frame");
    assert_described(afd_describe, (const uint8_t[]){0x4C, 0, 0, 0x30, 0xC0, 0xEF, 0xC6, 0x90},
                     "code 9 in a 16:9 frame: 4:3, centred; bars up to pixel 239 and from pixel 1680");
    assert_false(afd_bars_are_paired((const uint8_t[]){0x44, 0, 0, 0x90}));
}

static void test_payload_id(G_GNUC_UNUSED void **state)
{
    const uint16_t words[] = {FLAG, 0x241, 0x101, 0x104, 0x185, 0x205, 0x120, 0x101, 0x1F1};
    const struct anc_packet packet = READ(words);
    assert_described(vpid_describe, packet.data, "1080i, 25 frames a second, 1.5 Gbit/s, 4:2:2, 10 bits, 16:9");
    assert_described(vpid_describe, (const uint8_t[]){0x85, 0x42, 0, 0},
                     "1080PsF, 23.98 frames a second, 1.5 Gbit/s, 4:2:2, 8 bits");
}

static void test_time_code(G_GNUC_UNUSED void **state)
{
    const uint16_t words[] = {FLAG,  0x260, 0x260, 0x110, 0x248, 0x200, 0x260, 0x200, 0x120, 0x200, 0x110,
                              0x200, 0x290, 0x108, 0x230, 0x108, 0x170, 0x200, 0x200, 0x200, 0x2E8};
    const struct anc_packet packet = READ(words);
    const struct timecode code = timecode_read(packet.data);
    assert_string_equal(code.text, "07:39:12;24");
    assert_int_equal(code.source, TIMECODE_VITC1);
    assert_true(code.valid);
}

static struct timecode at_time(unsigned digits, bool drop)
{
    return (struct timecode){.hours = (uint8_t)(digits / 1000000),
                             .minutes = (uint8_t)(digits / 10000 % 100),
                             .seconds = (uint8_t)(digits / 100 % 100),
                             .frames = (uint8_t)(digits % 100),
                             .drop_frame = drop};
}

static void test_time_code_continuity(G_GNUC_UNUSED void **state)
{
    static const struct {
        unsigned last, next, rate;
        bool drop, follows;
    } steps[] = {
        {23595924, 0, 25, false, true},         {10000024, 10000025, 25, false, false},
        {10000024, 10000100, 30, false, false}, {10000023, 10000100, 0, false, true},
        {10000022, 10000100, 0, false, false},  {10005929, 10010002, 30, true, true},
        {10005929, 10010000, 30, true, false},  {10095929, 10100000, 30, true, true},
        {10000005, 10000004, 25, false, false}, {10000005, 10000005, 25, false, true},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++) {
        const struct timecode last = at_time(steps[i].last, steps[i].drop);
        const struct timecode next = at_time(steps[i].next, steps[i].drop);
        assert_int_equal(timecode_follows(&last, &next, steps[i].rate), steps[i].follows);
    }
}

static void test_cea608(G_GNUC_UNUSED void **state)
{
    const uint16_t words[] = {FLAG, 0x161, 0x102, 0x203, 0x18C, 0x1CE, 0x145, 0x105};
    const struct anc_packet packet = READ(words);
    assert_int_equal(anc_identify_packet(&packet)->content, ANC_CEA608);
    assert_false(cea608_is_second_field(packet.data));
}

static void test_cdp_sections(G_GNUC_UNUSED void **state)
{
    uint8_t bytes[] = {0x96, 0x69, 24,   0x4F, 0xC3, 0x12, 0x34, 0x71, 1,    2,    3,    4,
                       0x72, 0xE2, 0xFD, 0x80, 0x80, 0xFA, 0,    0,    0x74, 0x12, 0x34, 0};
    const struct cdp cdp = cdp_read(bytes, sizeof bytes);
    bool second_field = false;
    assert_null(cdp.envelope.flaw);
    assert_int_equal(cdp.envelope.counter, 0x1234);
    assert_int_equal(cdp.triplet_count, 2);
    assert_true(cdp_triplet_is_608(cdp.triplets, &second_field) && second_field);
    assert_false(cdp_triplet_is_608(cdp.triplets + CDP_TRIPLET_BYTES, &second_field));

    for (size_t count = 0; count < sizeof bytes; count++)
        assert_non_null(cdp_read(bytes, count).envelope.flaw);
    bytes[13] = 0xFF;
    assert_string_equal(cdp_read(bytes, sizeof bytes).envelope.flaw, "has a section that runs into the footer");
}

/* Sends one block of service 2, and compares what it then shows. */
static void assert_708_shows(struct cea708 *decoder, const char *block, const char *wanted)
{
    const size_t pairs = (strlen(block) + 3) / 2;
    uint8_t packet[40] = {(uint8_t)pairs, (uint8_t)(2 << 5 | strlen(block))};
    g_strlcpy((char *)packet + 2, block, sizeof packet - 2);
    for (size_t i = 0; i < pairs; i++)
        assert_int_equal(cea708_put(decoder, (const uint8_t[]){i ? 0xFE : 0xFF, packet[2 * i], packet[2 * i + 1]}),
                         i + 1 == pairs ? 2 : 0);
    g_autoptr(GString) text = g_string_new(NULL);
    cea708_text(&decoder->services[1], text);
    assert_string_equal(text->str, wanted);
}

static void test_cea708_rolls_up(G_GNUC_UNUSED void **state)
{
    g_autofree struct cea708 *decoder = g_new0(struct cea708, 1);
    assert_708_shows(decoder, "no window", "");
    assert_708_shows(decoder, "\x99\x38\x41\x01\x01\x1F\x09one\rtwx\bo", "one\ntwo");
    assert_708_shows(decoder, "\r\x91xyz\x7F \xE9\x10\x25", "two\n\u266A \u00E9\u2026");
    assert_708_shows(decoder, "\x8B\x02", "");
    assert_708_shows(decoder, "\x0Cnew\x8B\x02", "new");
    assert_708_shows(decoder, "\x8F", "");
}

static void test_cea708_survives_noise(G_GNUC_UNUSED void **state)
{
    g_autofree struct cea708 *decoder = g_new0(struct cea708, 1);
    g_autoptr(GRand) random = g_rand_new_with_seed(708);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < 200000; i++) {
        const uint32_t bits = g_rand_int(random);
        if (cea708_put(decoder,
                       (const uint8_t[]){bits % 40 ? 0xFE : 0xFF, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16)}) &
            1)
            cea708_text(&decoder->services[0], text);
    }
    assert_true(text->len > 0 && g_utf8_validate(text->str, (gssize)text->len, NULL));
}

static void test_op47(G_GNUC_UNUSED void **state)
{
    const uint16_t words[] = {FLAG,  0x143, 0x102, 0x10D, 0x151, 0x115, 0x10D, 0x102, 0x200,
                              0x200, 0x200, 0x200, 0x200, 0x274, 0x206, 0x2E4, 0x22D, 0x152};
    struct anc_packet packet = READ(words);
    struct op47 op47 = op47_read(packet.data, packet.count);
    assert_null(op47.envelope.flaw);
    assert_int_equal(op47.envelope.sum, 0);
    assert_int_equal(op47.envelope.counter, 0x06E4);

    packet.data[4] = 0x95;
    op47 = op47_read(packet.data, packet.count);
    assert_non_null(op47.envelope.flaw);
    assert_int_equal(op47.line_count, 0);
}

static void test_edh_crc(G_GNUC_UNUSED void **state)
{
    struct edh_meter meter;
    edh_meter_init(&meter);
    assert_int_equal(edh_crc(&meter, 0, (const uint16_t[]){0x200, 0x040, 0x200, 0x040}, 4), 0x5018);
    assert_int_equal(edh_crc(&meter, 0, (const uint16_t[]){0x3FC}, 1),
                     edh_crc(&meter, 0, (const uint16_t[]){0x3FF}, 1));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_any_wrong_bit_is_noticed),
        cmocka_unit_test(test_miscoded_words_are_found_in_any_place),
        cmocka_unit_test(test_a_flag_is_found_wherever_a_header_fits),
        cmocka_unit_test(test_a_packet_that_outruns_its_space),
        cmocka_unit_test(test_block_numbers_skip_zero),
        cmocka_unit_test(test_afd),
        cmocka_unit_test(test_payload_id),
        cmocka_unit_test(test_time_code),
        cmocka_unit_test(test_time_code_continuity),
        cmocka_unit_test(test_cea608),
        cmocka_unit_test(test_cdp_sections),
        cmocka_unit_test(test_cea708_rolls_up),
        cmocka_unit_test(test_cea708_survives_noise),
        cmocka_unit_test(test_op47),
        cmocka_unit_test(test_edh_crc),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
