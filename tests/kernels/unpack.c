/* The kernels that unpack 10-bit words. */
#include "decoders/kernels/unpack.h"
#include "tests/kernels/harness.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_GROUPS = 300,
    PACKET_GROUPS = 275, /* of an ST 2022-6 packet */
};

struct unpacking {
    struct unpack_kernels kernels;
    size_t groups;
    uint8_t *bytes;
    uint16_t *words;
};

static size_t word_bytes(size_t groups)
{
    return groups * PACKED_GROUP_WORDS * sizeof(uint16_t);
}

static struct unpacking unpacking_new(unsigned cpu, size_t groups)
{
    struct unpacking unpacking = {.groups = groups};
    unpack_kernels_init(&unpacking.kernels, cpu);
    unpacking.bytes = harness_buffer(groups * PACKED_GROUP_BYTES);
    unpacking.words = harness_buffer(word_bytes(groups));
    return unpacking;
}

static void unpacking_run(void *context)
{
    const struct unpacking *unpacking = context;
    unpacking->kernels.unpack(unpacking->bytes, unpacking->groups, unpacking->words);
}

static bool unpack_agrees(unsigned cpu)
{
    struct unpacking unpacking = unpacking_new(cpu, 1 + harness_below(MOST_GROUPS));
    uint16_t wanted[MOST_GROUPS * PACKED_GROUP_WORDS];
    unpack_plain(unpacking.bytes, unpacking.groups, wanted);
    unpacking_run(&unpacking);
    const bool same = memcmp(wanted, unpacking.words, word_bytes(unpacking.groups)) == 0;
    free(unpacking.bytes);
    free(unpacking.words);
    return same;
}

static void unpack_time(unsigned cpu)
{
    struct unpacking unpacking = unpacking_new(cpu, PACKET_GROUPS);
    harness_time("unpack 10-bit words", PACKET_GROUPS * PACKED_GROUP_BYTES, unpacking_run, &unpacking);
    free(unpacking.bytes);
    free(unpacking.words);
}

const struct kernel_suite unpack_suite = {.name = "unpack", .agrees = unpack_agrees, .time = unpack_time};
