/* The word kernels against plain C. */
#include "tests/kernels/harness.h"

#include "decoders/kernels/words.h"

#include <stdlib.h>
#include <string.h>

enum {
    LINE_WORDS = 3840,
    TOP_BITS = 0x3FC
};

static const struct word_pattern black = {TOP_BITS, 0x200, 0x040};

struct run {
    struct word_kernels kernels;
    uint16_t *words;
    size_t count;
    unsigned stride;
    uint16_t *out;
    size_t found[3];
    struct crc_pair crc;
};

static void find_ones(void *context)
{
    struct run *run = context;
    run->found[0] = run->kernels.find_ones(run->words, run->count, TOP_BITS);
}

static void find_reserved(void *context)
{
    struct run *run = context;
    run->found[1] = run->kernels.find_reserved(run->words, run->count);
}

static void find_unlike(void *context)
{
    struct run *run = context;
    run->found[2] = run->kernels.find_unlike(run->words, run->count, black);
}

static void crc18(void *context)
{
    struct run *run = context;
    run->crc = run->kernels.crc18(run->words, run->count / 2);
}

static void demultiplex(void *context)
{
    struct run *run = context;
    run->kernels.demultiplex(run->words, run->stride, (run->count + run->stride - 1) / run->stride, run->out);
}

static void interleave(void *context)
{
    struct run *run = context;
    run->kernels.interleave(run->words, run->words + run->count / 2, run->count / 2, run->out);
}

static void swap_pairs(void *context)
{
    struct run *run = context;
    run->kernels.swap_pairs(run->out, run->count / 2);
}

/* Black, but for one word in `spacing`. */
static uint16_t *make_words(size_t count, size_t spacing)
{
    uint16_t *words = harness_buffer(count * sizeof *words);
    for (size_t i = 0; i < count; i++) {
        const size_t edge = (harness_below(4 * RESERVED_VALUES) - 2 * RESERVED_VALUES) % WORD_VALUES;
        if (!spacing || harness_below(spacing))
            words[i] = i % 2 ? black.odd : black.even;
        else
            words[i] = (uint16_t)(harness_below(4) ? harness_below(WORD_VALUES) : edge);
    }
    return words;
}

static bool agrees(unsigned cpu)
{
    void (*const steps[])(void *) = {find_ones, find_reserved, find_unlike, crc18, demultiplex, interleave, swap_pairs};
    struct run plain = {.count = harness_below(LINE_WORDS), .stride = 1U << harness_below(3)};
    const size_t size = plain.count * sizeof *plain.out;
    plain.words = make_words(plain.count, 1U << harness_below(10));
    struct run vector = plain;
    plain.out = harness_buffer(size);
    vector.out = memcpy(harness_buffer(size), plain.out, size);
    word_kernels_init(&plain.kernels, 0);
    word_kernels_init(&vector.kernels, cpu);
    bool same = true;
    for (size_t i = 0; i < sizeof steps / sizeof steps[0]; i++) {
        steps[i](&plain);
        steps[i](&vector);
        same &= memcmp(plain.out, vector.out, size) == 0;
    }
    free(plain.words);
    free(plain.out);
    free(vector.out);
    return same && memcmp(plain.found, vector.found, sizeof plain.found) == 0 &&
           memcmp(&plain.crc, &vector.crc, sizeof plain.crc) == 0;
}

static void time_words(unsigned cpu)
{
    uint16_t out[LINE_WORDS] = {0};
    struct run run = {.words = make_words(LINE_WORDS, 0), .count = LINE_WORDS, .stride = 4, .out = out};
    word_kernels_init(&run.kernels, cpu);
    harness_time("sync search", sizeof out, find_ones, &run);
    harness_time("reserved values", sizeof out, find_reserved, &run);
    harness_time("blanking", sizeof out, find_unlike, &run);
    harness_time("CRC-18", sizeof out, crc18, &run);
    harness_time("demultiplex, one of 4", sizeof out, demultiplex, &run);
    harness_time("interleave", sizeof out, interleave, &run);
    harness_time("swap pairs", sizeof out, swap_pairs, &run);
    free(run.words);
}

const struct kernel_suite words_suite = {"words", agrees, time_words};
