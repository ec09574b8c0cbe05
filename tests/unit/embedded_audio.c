/* The packets of embedded audio, against words from a real 720p link. */
#include "decoders/anc/embedded_audio.h"
#include "tests/support/unit.h"

#include <glib.h>
#include <string.h>

static const uint16_t hd_words[] = {0x000, 0x3FF, 0x3FF, 0x2E7, 0x13B, 0x218, 0x1C2, 0x104, 0x200, 0x22E, 0x10B,
                                    0x180, 0x200, 0x22E, 0x10B, 0x180, 0x200, 0x200, 0x200, 0x200, 0x200, 0x200,
                                    0x200, 0x200, 0x236, 0x29A, 0x295, 0x15E, 0x293, 0x2F6, 0x2BE};

static void assert_real_content(const struct hd_audio_packet *packet)
{
    assert_int_equal(packet->did, 0xE7);
    assert_int_equal(packet->block, 59);
    assert_int_equal(packet->phase, 1218);
    assert_false(packet->delayed);
    for (size_t channel = 0; channel < EMBEDDED_CHANNELS; channel++) {
        assert_int_equal(packet->subframes[channel].sample, channel < 2 ? 45792 : 0);
        assert_true(packet->subframes[channel].parity_ok);
    }
}

static struct hd_audio_packet read_with_errors(size_t first, size_t second, uint16_t first_bits, uint16_t second_bits)
{
    uint16_t words[G_N_ELEMENTS(hd_words)];
    memcpy(words, hd_words, sizeof words);
    words[first] ^= first_bits;
    words[second] ^= second_bits;
    struct hd_audio_packet packet;
    hd_audio_read(words, 1, &packet);
    return packet;
}

static void test_a_real_packet(G_GNUC_UNUSED void **state)
{
    const struct hd_audio_packet packet = read_with_errors(0, 0, 0, 0);
    assert_int_equal(packet.ecc.result, ECC_INTACT);
    assert_real_content(&packet);
    assert_int_equal(anc_checksum(hd_words, HD_AUDIO_USER_WORDS), 0x2BE);
}

static void test_one_error_in_each_bit_position_is_corrected(G_GNUC_UNUSED void **state)
{
    for (size_t word = 0; word < HD_AUDIO_PROTECTED_WORDS; word++) {
        for (unsigned bit = 0; bit < 8; bit++) {
            const struct hd_audio_packet packet = read_with_errors(word, 0, (uint16_t)(1 << bit), 0);
            assert_int_equal(packet.ecc.result, ECC_CORRECTED);
            assert_int_equal(packet.ecc.word, word);
            assert_int_equal(packet.ecc.bit, bit);
            assert_real_content(&packet);
        }
        const struct hd_audio_packet packet = read_with_errors(word, 9, 0x0F, 0xF0);
        assert_int_equal(packet.ecc.bits, 8);
        assert_real_content(&packet);
    }
}

static void test_two_errors_in_one_bit_position_are_detected(G_GNUC_UNUSED void **state)
{
    for (size_t first = 0; first < HD_AUDIO_PROTECTED_WORDS; first++)
        for (size_t second = 0; second < first; second++)
            assert_int_equal(read_with_errors(first, second, 0x10, 0x10).ecc.result, ECC_FAILED);
}

static void test_a_real_control_packet(G_GNUC_UNUSED void **state)
{
    uint16_t words[] = {0x000, 0x3FF, 0x3FF, 0x1E3, 0x200, 0x10B, 0x200, 0x201, 0x20F,
                        0x200, 0x200, 0x200, 0x200, 0x200, 0x200, 0x200, 0x200, 0x2FE};
    struct anc_packet packet;
    anc_packet_read(&packet, words, G_N_ELEMENTS(words), false);
    assert_true(anc_packet_is_sound(&packet));
    assert_int_equal(
        anc_find_miscoded(anc_user_words(&packet), packet.count, anc_identify_packet(&packet)->parity_words), 11);
    struct audio_control control = hd_audio_read_control(anc_user_words(&packet));
    assert_int_equal(control.rate, 48000);
    assert_int_equal(control.active, 0xF);
    assert_false(control.has_delay[0]);

    words[12] = 0x1FB;
    words[13] = words[14] = 0x1FF;
    control = hd_audio_read_control(anc_user_words(&packet));
    assert_true(control.has_delay[1]);
    assert_int_equal(control.delay[1], -3);
}

static void test_sd_parity_covers_z_and_the_channel(G_GNUC_UNUSED void **state)
{
    const struct aes3_subframe subframe = sd_audio_read((const uint16_t[]){0x1FD, 0x1FF, 0x21F});
    assert_int_equal(subframe.sample, -16);
    assert_int_equal(subframe.channel, 2);
    assert_true(subframe.block_start && subframe.parity_ok);
    assert_false(sd_audio_read((const uint16_t[]){0x1FC, 0x1FF, 0x21F}).parity_ok);
}

static void test_channel_status(G_GNUC_UNUSED void **state)
{
    const uint8_t real[AES3_STATUS_BYTES] = {0x85, 0x08, [23] = 0x18};
    assert_int_equal(aes3_status_crc(real), 0x18);
    assert_int_equal(aes3_status_crc((const uint8_t[AES3_STATUS_BYTES]){0x81}), 0x9B);
    assert_int_equal(aes3_status_read(real).rate, 48000);

    struct aes3_block block = {0};
    unsigned frames = 0;
    for (unsigned i = 0; i < AES3_BLOCK_FRAMES; i++) {
        const struct aes3_subframe subframe = {.block_start = i == 0, .status_bit = real[i / 8] >> i % 8 & 1};
        assert_int_equal(aes3_block_add(&block, &subframe, &frames), i == 191 ? AES3_COMPLETE : AES3_GATHERING);
    }
    assert_memory_equal(block.bytes, real, sizeof real);
    aes3_block_add(&block, &(struct aes3_subframe){0}, &frames);
    assert_int_equal(aes3_block_add(&block, &(struct aes3_subframe){.block_start = true}, &frames), AES3_MISCOUNTED);
    assert_int_equal(frames, 193);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_real_packet),
        cmocka_unit_test(test_one_error_in_each_bit_position_is_corrected),
        cmocka_unit_test(test_two_errors_in_one_bit_position_are_detected),
        cmocka_unit_test(test_a_real_control_packet),
        cmocka_unit_test(test_sd_parity_covers_z_and_the_channel),
        cmocka_unit_test(test_channel_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
