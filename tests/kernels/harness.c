#include "tests/kernels/harness.h"

#include "decoders/kernels/cpu.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    ROUNDS = 300,
    CALLS_PER_READING = 16
};

#define SEED UINT64_C(656)
#define SECONDS_PER_KERNEL 0.05

#define KERNEL_SUITE(name) extern const struct kernel_suite name;
#include "tests/kernels/kernel_suites.def"
#undef KERNEL_SUITE

static const struct kernel_suite *const suites[] = {
#define KERNEL_SUITE(name) &(name),
#include "tests/kernels/kernel_suites.def"
#undef KERNEL_SUITE
    NULL};

static uint64_t random_state = SEED;
static unsigned timed_cpu;

/* SplitMix64 */
uint64_t harness_random(void)
{
    uint64_t mixed = random_state += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return mixed ^ mixed >> 31;
}

size_t harness_below(size_t limit)
{
    return (size_t)(harness_random() % limit);
}

void *harness_buffer(size_t size)
{
    uint8_t *bytes = malloc(size ? size : 1);
    if (!bytes)
        abort();
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)harness_random();
    return bytes;
}

static double now(void)
{
    struct timespec time;
    if (clock_gettime(CLOCK_MONOTONIC, &time) != 0)
        abort();
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void harness_time(const char *label, size_t bytes, void (*call)(void *context), void *context)
{
    const double start = now();
    size_t calls = 0;
    for (; now() - start < SECONDS_PER_KERNEL; calls += CALLS_PER_READING)
        for (int i = 0; i < CALLS_PER_READING; i++)
            call(context);
    printf("%-40s %-7s %7.2f GB/s\n", label, cpu_name(timed_cpu), (double)(calls * bytes) / (now() - start) / 1e9);
}

static bool check_suite(const struct kernel_suite *suite, unsigned cpu)
{
    random_state = SEED;
    int round = 0;
    while (round < ROUNDS && suite->agrees(cpu))
        round++;
    printf("%s - %s %s, %d rounds\n", round == ROUNDS ? "ok" : "not ok", suite->name, cpu_name(cpu), round);
    return round == ROUNDS;
}

int main(int argc, char **argv)
{
    static const unsigned sets[] = {0, CPU_AVX2, CPU_AVX2 | CPU_AVX512, CPU_NEON};
    const bool timing = argc > 1 && strcmp(argv[1], "--time") == 0;
    bool good = true;
    for (const struct kernel_suite *const *suite = suites; *suite; suite++) {
        for (size_t i = 0; i < sizeof sets / sizeof *sets; i++) {
            timed_cpu = sets[i];
            if ((cpu_flags() & sets[i]) != sets[i])
                continue;
            if (timing)
                (*suite)->time(sets[i]);
            else if (sets[i])
                good &= check_suite(*suite, sets[i]);
        }
    }
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
