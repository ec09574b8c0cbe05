/* A ring that overflows drops samples and shows where; one that may wait loses none. */
#include "formats/sample_ring.h"
#include "tests/support/unit.h"

enum {
    RING_BYTES = 512 * 1024,
    PACKET = 1000,
    PACKETS = 1000,
};

/* Each sample is its own number. */
static void put_packets(struct sample_ring *ring, uint32_t first, unsigned count)
{
    uint32_t samples[PACKET];
    while (count--) {
        for (size_t i = 0; i < PACKET; i++)
            samples[i] = first++;
        sample_ring_put(ring, (const uint8_t *)samples, sizeof samples, sizeof *samples);
    }
}

/* Takes runs up to a sample, or to the end. Returns the gaps that were seen. */
static unsigned take_runs(struct sample_ring *ring, uint64_t *position, uint64_t until)
{
    unsigned gaps = 0;
    struct sample_run run;
    for (enum ring_result result; *position < until && (result = sample_ring_take(ring, &run, NULL)) != RING_END;) {
        if (result != RING_RUN)
            continue;
        gaps += run.first != *position;
        *position = run.first;
        for (size_t i = 0; i < run.length / run.width; i++)
            assert_int_equal(((const uint32_t *)(const void *)run.bytes)[i], (*position)++);
    }
    return gaps;
}

static void an_overrun_is_one_gap(G_GNUC_UNUSED void **state)
{
    struct sample_ring *ring = sample_ring_new(RING_BYTES, true);
    uint64_t position = 0;
    put_packets(ring, 0, PACKETS);
    assert_int_equal(take_runs(ring, &position, RING_BYTES / sizeof(uint32_t)), 0);
    put_packets(ring, PACKETS * PACKET, 2);
    sample_ring_end(ring, NULL);
    assert_int_equal(take_runs(ring, &position, UINT64_MAX), 1);
    assert_int_equal(position, (PACKETS + 2) * PACKET);
    sample_ring_free(ring);
}

static void *make_samples(void *ring)
{
    put_packets(ring, 0, PACKETS);
    sample_ring_end(ring, NULL);
    return NULL;
}

static void a_maker_that_waits_loses_nothing(G_GNUC_UNUSED void **state)
{
    struct sample_ring *ring = sample_ring_new(RING_BYTES, false);
    GThread *maker = g_thread_new("maker", make_samples, ring);
    uint64_t position = 0;
    assert_int_equal(take_runs(ring, &position, UINT64_MAX), 0);
    assert_int_equal(position, PACKETS * PACKET);
    g_thread_join(maker);
    sample_ring_free(ring);
}

static void leaving_frees_a_maker_that_waits(G_GNUC_UNUSED void **state)
{
    struct sample_ring *ring = sample_ring_new(RING_BYTES, false);
    GThread *maker = g_thread_new("maker", make_samples, ring);
    uint64_t position = 0;
    take_runs(ring, &position, 1);
    sample_ring_leave(ring);
    g_thread_join(maker);
    assert_false(sample_ring_put(ring, (const uint8_t *)"x", 1, 1));
    sample_ring_free(ring);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_overrun_is_one_gap),
        cmocka_unit_test(a_maker_that_waits_loses_nothing),
        cmocka_unit_test(leaving_frees_a_maker_that_waits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
