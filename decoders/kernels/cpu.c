#include "decoders/kernels/cpu.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    unsigned flags;
} levels[] = {
    {"avx512", CPU_AVX2 | CPU_AVX512},
    {"avx2", CPU_AVX2},
    {"neon", CPU_NEON},
    {"plain", 0},
};

static unsigned supported_flags(void)
{
#if HAVE_X86
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("pclmul"))
        return 0;
    if (!__builtin_cpu_supports("avx512bw") || !__builtin_cpu_supports("avx512vl") ||
        !__builtin_cpu_supports("avx512vbmi") || !__builtin_cpu_supports("avx512vbmi2"))
        return CPU_AVX2;
    return CPU_AVX2 | CPU_AVX512;
#else
    return HAVE_NEON ? CPU_NEON : 0;
#endif
}

unsigned cpu_flags(void)
{
    const char *wanted = getenv("VDSCOPE_CPU");
    for (size_t i = 0; wanted && i < sizeof levels / sizeof *levels; i++)
        if (strcmp(wanted, levels[i].name) == 0)
            return supported_flags() & levels[i].flags;
    return supported_flags();
}

const char *cpu_name(unsigned flags)
{
    size_t level = 0;
    while ((flags & levels[level].flags) != levels[level].flags)
        level++;
    return levels[level].name;
}
