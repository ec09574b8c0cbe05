#include "decoders/kernels/changes.h"

#include "decoders/kernels/cpu.h"

ALWAYS_INLINE size_t list_sized(const void *data, unsigned unit, size_t from, size_t count, uint64_t mask,
                                uint64_t previous, uint32_t *found)
{
    size_t total = 0;
    for (size_t entry = from; entry < count; entry++) {
        const uint64_t levels = entry_levels(data, unit, entry);
        found[total] = (uint32_t)entry;
        total += ((levels ^ previous) & mask) != 0;
        previous = levels;
    }
    return total;
}

size_t changes_list_from(const void *data, unsigned unit, size_t from, size_t count, uint64_t mask, uint64_t previous,
                         uint32_t *found)
{
    if (from)
        previous = entry_levels(data, unit, from - 1);
    return FOR_UNIT(unit, list_sized, data, from, count, mask, previous, found);
}

static size_t list_plain(const void *data, unsigned unit, size_t count, uint64_t mask, uint64_t previous,
                         uint32_t *found)
{
    return changes_list_from(data, unit, 0, count, mask, previous, found);
}

void change_kernels_init(struct change_kernels *kernels, unsigned cpu)
{
    kernels->list = list_plain;
#if HAVE_X86
    if (cpu & CPU_AVX2)
        change_kernels_init_avx2(kernels);
    if (cpu & CPU_AVX512)
        change_kernels_init_avx512(kernels);
#elif HAVE_NEON
    if (cpu & CPU_NEON)
        change_kernels_init_neon(kernels);
#else
    (void)cpu;
#endif
}
