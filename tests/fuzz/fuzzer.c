/* libFuzzer's entry points. VDSCOPE_FUZZ_TARGET names the target. */
#include "tests/fuzz/target.h"

#include <string.h>

enum {
    MAX_MUTATIONS = 6
};

/* NOLINTBEGIN(readability-identifier-naming) */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
/* NOLINTEND(readability-identifier-naming) */

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct target *target = target_named(g_getenv("VDSCOPE_FUZZ_TARGET"));
    if (!target)
        g_error("VDSCOPE_FUZZ_TARGET names no target");
    target_run(target, data, size);
    return 0;
}

static size_t below(GRand *random, size_t limit)
{
    return g_rand_int(random) % limit;
}

/* Puts a number at the edge of some type in place of one in the text, and leaves the syntax around it whole. */
static size_t replace_number(GRand *random, uint8_t *data, size_t size, size_t max_size)
{
    static const char *const edges[] = {"0",
                                        "1",
                                        "-1",
                                        "9",
                                        "33",
                                        "64",
                                        "65",
                                        "256",
                                        "65536",
                                        "2147483647",
                                        "-2147483648",
                                        "4294967295",
                                        "4294967296",
                                        "9223372036854775807",
                                        "18446744073709551615",
                                        "1e18",
                                        "1e308",
                                        "1e-308",
                                        "0.5"};
    size_t first = below(random, size);
    while (first < size && !g_ascii_isdigit(data[first]))
        first++;
    size_t end = first;
    while (end < size && (g_ascii_isdigit(data[end]) || data[end] == '.'))
        end++;
    const char *edge = edges[below(random, G_N_ELEMENTS(edges))];
    const size_t length = strlen(edge);
    if (first == end || size - (end - first) + length > max_size)
        return size;
    memmove(data + first + length, data + end, size - end);
    for (size_t i = 0; i < length; i++)
        data[first + i] = (uint8_t)edge[i];
    return size - (end - first) + length;
}

/* A run is a whole analysis, and costs far more than a mutation. So each gets several. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const bool numbers = size && !memchr(data, 0, size) && g_rand_boolean(random);
    for (size_t count = 1 + below(random, MAX_MUTATIONS); count; count--)
        size = numbers ? replace_number(random, data, size, max_size) : LLVMFuzzerMutate(data, size, max_size);
    if (size && below(random, MAX_MUTATIONS) == 0)
        data[0] = (uint8_t)g_rand_int_range(random, 'a', 'z' + 1); /* another command */
    return size;
}
