#include "decoders/edges.h"

#include "decoders/kernels/cpu.h"

void edge_scanner_init(struct edge_scanner *scanner, uint64_t mask)
{
    change_kernels_init(&scanner->kernels, cpu_flags());
    scanner->mask = mask;
    scanner->levels = 0;
    scanner->started = false;
    edge_scanner_load(scanner, &(const struct samples){0});
}

void edge_scanner_load(struct edge_scanner *scanner, const struct samples *block)
{
    scanner->block = *block;
    scanner->batch_start = scanner->batch_end = scanner->next = scanner->count = 0;
}

bool edge_scanner_refill(struct edge_scanner *scanner)
{
    const struct samples *block = &scanner->block;
    scanner->next = scanner->count = 0;
    if (!scanner->started && block->count) {
        scanner->started = true;
        scanner->levels = samples_levels(block, 0);
        scanner->found[0] = 0;
        scanner->count = scanner->batch_end = 1;
    }
    while (!scanner->count && scanner->batch_end < block->count) {
        const size_t rest = block->count - scanner->batch_end;
        const size_t size = rest < EDGE_BATCH ? rest : EDGE_BATCH;
        scanner->batch_start = scanner->batch_end;
        scanner->batch_end += size;
        scanner->count = scanner->kernels.list((const uint8_t *)block->data + scanner->batch_start * block->unit,
                                               block->unit, size, scanner->mask, scanner->levels, scanner->found);
    }
    return scanner->count > 0;
}
