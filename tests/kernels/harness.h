/*
 * Checks each vector kernel against its plain C version on seeded random input, and with --time times them. A family of
 * kernels is one file that ends in a struct kernel_suite, listed in kernel_suites.def. Only libc is used, so that the
 * harness can be cross-compiled.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct kernel_suite {
    const char *name;

    /* One round on fresh random input: whether the kernels for these flags give what the plain ones give. */
    bool (*agrees)(unsigned cpu);

    /* Calls harness_time() for each kernel, on typical input. */
    void (*time)(unsigned cpu);
};

uint64_t harness_random(void);

/* From 0 to limit - 1. */
size_t harness_below(size_t limit);

/* Exactly `size` random bytes, so that ASan sees any access beyond them. Free with free(). */
void *harness_buffer(size_t size);

/* Prints the rate of a function that works through `bytes` in each call. */
void harness_time(const char *label, size_t bytes, void (*call)(void *context), void *context);
