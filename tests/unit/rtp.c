/* RTP, the order of its packets, and its two video payloads. */
#include "decoders/network/resequencer.h"
#include "decoders/network/st2022_6.h"
#include "decoders/network/st2110_40.h"
#include "tests/support/unit.h"

#include <glib.h>
#include <string.h>

enum {
    SENT = 3000
};

struct receiver {
    struct resequencer order;
    unsigned notes[ARRIVAL_KINDS];
    GArray *delivered; /* of uint32_t: each packet's payload */
    uint64_t sample;
    uint64_t now;
};

static void count_note(void *context, const struct arrival *arrival)
{
    ((struct receiver *)context)->notes[arrival->kind] += arrival->kind == ARRIVAL_LOST ? arrival->count : 1;
}

static void keep_packet(void *context, const struct rtp_packet *packet)
{
    struct receiver *receiver = context;
    assert_true(packet->sample >= receiver->sample);
    receiver->sample = packet->sample;
    g_array_append_vals(receiver->delivered, packet->payload, 1);
}

static int make_receiver(void **state)
{
    struct receiver *receiver = *state = g_new0(struct receiver, 1);
    receiver->order.sink = (struct resequencer_sink){receiver, count_note, keep_packet};
    receiver->delivered = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    return 0;
}

static int free_receiver(void **state)
{
    struct receiver *receiver = *state;
    resequencer_clear(&receiver->order);
    g_array_unref(receiver->delivered);
    g_free(receiver);
    return 0;
}

/* The sequence number is the low half of the packet's own number. */
static void put(struct receiver *receiver, uint32_t number)
{
    resequencer_put(&receiver->order, &(struct rtp_packet){.sample = receiver->now++,
                                                           .timestamp = number,
                                                           .sequence = (uint16_t)number,
                                                           .payload = (const uint8_t *)&number,
                                                           .length = sizeof number});
}

static void test_a_shuffled_flow_comes_out_in_order(void **state)
{
    struct receiver *receiver = *state;
    g_autoptr(GRand) random = g_rand_new_with_seed(2022);
    uint32_t numbers[SENT];
    for (uint32_t i = 0; i < SENT; i++)
        numbers[i] = 64000 + i;
    for (int i = 1; i < SENT - 100; i += g_rand_int_range(random, 1, 60)) {
        const int other = i + g_rand_int_range(random, 1, 50);
        const uint32_t number = numbers[i];
        numbers[i] = numbers[other];
        numbers[other] = number;
    }
    unsigned lost = 0;
    unsigned repeated = 0;
    for (int i = 0; i < SENT; i++) {
        const int fate = i == 0 || i == SENT - 1 ? 1 : g_rand_int_range(random, 0, 100);
        lost += fate == 0;
        repeated += fate == 99;
        for (int copies = (fate > 0) + (fate == 99); copies > 0; copies--)
            put(receiver, numbers[i]);
    }
    resequencer_flush(&receiver->order);

    assert_true(lost > 0 && repeated > 0 && receiver->notes[ARRIVAL_REORDERED] > 0);
    assert_int_equal(receiver->notes[ARRIVAL_LOST], lost);
    assert_int_equal(receiver->notes[ARRIVAL_REPEATED], repeated);
    assert_int_equal(receiver->delivered->len, SENT - lost);
    for (guint i = 1; i < receiver->delivered->len; i++)
        assert_true(g_array_index(receiver->delivered, uint32_t, i) >
                    g_array_index(receiver->delivered, uint32_t, i - 1));
}

static void test_waiting_ends_after_a_while(void **state)
{
    struct receiver *receiver = *state;
    put(receiver, 1);
    put(receiver, 3);
    assert_int_equal(receiver->delivered->len, 1);
    receiver->now += REORDER_NANOSECONDS;
    put(receiver, 4);
    put(receiver, 2);
    assert_int_equal(receiver->delivered->len, 3);
    assert_int_equal(receiver->notes[ARRIVAL_LOST], 1);
    assert_int_equal(receiver->notes[ARRIVAL_TOO_LATE], 1);
}

static void test_long_gaps_and_restarts(void **state)
{
    struct receiver *receiver = *state;
    static const uint32_t numbers[] = {100, 20101, 20102, 5, 6, 65536 + 5, 65536 + 6};
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
        put(receiver, numbers[i]);
    assert_int_equal(receiver->delivered->len, G_N_ELEMENTS(numbers));
    assert_int_equal(receiver->notes[ARRIVAL_LOST], 20000);
    assert_int_equal(receiver->notes[ARRIVAL_JUMP], 2);
}

static void test_the_header_with_all_its_options(G_GNUC_UNUSED void **state)
{
    const uint8_t bytes[] = {0xB1, 0xE2, 0x12, 0x34, 0, 0, 0, 9, 0, 0, 0,  7, 1, 1,
                             1,    1,    0xBE, 0xDE, 0, 1, 2, 2, 2, 2, 42, 0, 0, 3};
    struct rtp_packet packet;
    assert_true(rtp_read(&(struct datagram){.data = bytes, .length = sizeof bytes}, &packet));
    assert_true(packet.marker);
    assert_int_equal(packet.sequence, 0x1234);
    assert_int_equal(packet.length, 1);
    assert_int_equal(packet.payload[0], 42);
    for (size_t length = 0; length < 24; length++)
        assert_false(rtp_read(&(struct datagram){.data = bytes, .length = length}, &packet));
}

static void test_a_real_st2022_header(G_GNUC_UNUSED void **state)
{
    const uint8_t payload[12 + ST2022_MEDIA_BYTES] = {0x08, 0x75, 0x00, 0x60, 0x03, 0x01, 0x11, 0x00};
    const struct rtp_packet packet = {.payload = payload, .length = sizeof payload};
    struct st2022_header header;
    assert_true(st2022_is_likely(&packet));
    assert_true(st2022_read_header(&packet, &header));
    assert_ptr_equal(header.media, payload + 12);
    assert_int_equal(header.frame_count, 0x75);
    assert_null(header.unsupported);
    assert_int_equal(st2022_format_of(header.codes).standard, STANDARD_720P);
    assert_int_equal(st2022_format_of(header.codes).frame_packets, 2249);
}

static void test_packets_of_each_frame(G_GNUC_UNUSED void **state)
{
    static const uint32_t formats[][2] = {{0x10171, 819},  {0x11181, 982},  {0x30121, 2699}, {0x30161, 4497},
                                          {0x30181, 5397}, {0x301B1, 5621}, {0x20171, 4497}, {0x20181, 5397},
                                          {0x211A1, 5621}, {0x21101, 4497}, {0x21121, 5397}, {0x20021, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
        assert_int_equal(st2022_format_of(formats[i][0]).frame_packets, formats[i][1]);
}

static void test_a_real_st2110_payload(G_GNUC_UNUSED void **state)
{
    const uint8_t bytes[] = {0x00, 0x00, 0x00, 0x20, 0x01, 0x00, 0x00, 0x00, 0x00, 0x95, 0x50, 0x00, 0x98, 0x26,
                             0x04, 0x42, 0x48, 0x80, 0x26, 0x08, 0x01, 0x20, 0x80, 0x11, 0x08, 0x02, 0x90, 0x42,
                             0x23, 0x04, 0x21, 0x70, 0x80, 0x20, 0x08, 0x02, 0xE8, 0x00, 0x00, 0x00};
    const uint16_t words[] = {0x000, 0x3FF, 0x3FF, 0x260, 0x260, 0x110, 0x248, 0x200, 0x260, 0x200, 0x120, 0x200,
                              0x110, 0x200, 0x290, 0x108, 0x230, 0x108, 0x170, 0x200, 0x200, 0x200, 0x2E8};
    struct rtp_packet packet = {.payload = bytes, .length = sizeof bytes};
    struct st2110_payload payload;
    struct st2110_packet anc;
    assert_true(st2110_is_likely(&packet));
    assert_true(st2110_open(&packet, &payload));
    assert_true(st2110_next(&payload, &anc));
    assert_int_equal(anc.line, 9);
    assert_int_equal(anc.offset, 1360);
    assert_int_equal(anc.length, G_N_ELEMENTS(words));
    assert_memory_equal(anc.words, words, sizeof words);
    assert_false(st2110_next(&payload, &anc));
    while (packet.length-- > 0)
        assert_false(st2110_is_likely(&packet));
}

static void test_other_media_are_not_mistaken(G_GNUC_UNUSED void **state)
{
    uint8_t payload[8 + ST2022_MEDIA_BYTES] = {0};
    const struct rtp_packet packet = {.payload = payload, .length = sizeof payload};
    assert_false(st2022_is_likely(&packet) || st2110_is_likely(&packet)); /* silence */

    const uint8_t st2110_20_header[] = {0, 0, 0x05, 0x60, 0x01, 0x00, 0, 0};
    memset(payload, 0x80, sizeof payload);
    memcpy(payload, st2110_20_header, sizeof st2110_20_header);
    assert_false(st2022_is_likely(&packet) || st2110_is_likely(&packet));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(test_a_shuffled_flow_comes_out_in_order, make_receiver, free_receiver),
        cmocka_unit_test_setup_teardown(test_waiting_ends_after_a_while, make_receiver, free_receiver),
        cmocka_unit_test_setup_teardown(test_long_gaps_and_restarts, make_receiver, free_receiver),
        cmocka_unit_test(test_the_header_with_all_its_options),
        cmocka_unit_test(test_a_real_st2022_header),
        cmocka_unit_test(test_packets_of_each_frame),
        cmocka_unit_test(test_a_real_st2110_payload),
        cmocka_unit_test(test_other_media_are_not_mistaken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
