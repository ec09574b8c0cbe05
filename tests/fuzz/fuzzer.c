/* libFuzzer's entry points. VDSCOPE_FUZZ_TARGET names the target. */
#include "tests/fuzz/mutations.h"
#include "tests/fuzz/target.h"

#include <string.h>

enum {
    MAX_MUTATIONS = 4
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

static size_t mutate_text(GRand *random, int count, uint8_t *data, size_t size, size_t max_size)
{
    static void (*const mutations[])(GRand *, GString *) = {mutate_number, mutate_number, mutate_word, mutate_line};
    g_autoptr(GString) text = g_string_new_len((const char *)data, (gssize)size);
    if (!mutate_json(random, text)) {
        while (count--)
            mutations[g_rand_int(random) % G_N_ELEMENTS(mutations)](random, text);
    }
    size = MIN(text->len, max_size);
    memcpy(data, text->str, size);
    return size;
}

/* A run is a whole analysis, and costs far more than a mutation. So each gets several. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    int count = g_rand_int_range(random, 1, MAX_MUTATIONS + 1);
    if (size && !memchr(data, 0, size) && g_rand_int_range(random, 0, 3) != 0) {
        size = mutate_text(random, count, data, size, max_size);
    } else {
        while (count--)
            size = LLVMFuzzerMutate(data, size, max_size);
    }
    if (size && g_rand_int_range(random, 0, MAX_MUTATIONS) == 0)
        data[0] = (uint8_t)g_rand_int_range(random, 'a', 'z' + 1); /* another command */
    return size;
}
