#include "ui/tui/model/reel.h"

#include "ui/tui/model/spool.h"

#include <string.h>

enum {
    MARK_SPACING_BYTES = 256 * 1024
};

struct mark {
    uint64_t sample;
    uint64_t position;
};

/* On the reel, each block is followed by the times of its entries, if it is sparse, and then by its data. */
struct reel {
    struct spool *spool;
    GArray *marks;
    uint64_t levels; /* at the end of the last block of samples */
    bool has_levels;
};

struct reel *reel_new(GError **error)
{
    struct spool *spool = spool_new(error);
    if (!spool)
        return NULL;
    struct reel *reel = g_new(struct reel, 1);
    *reel = (struct reel){.spool = spool, .marks = g_array_new(FALSE, FALSE, sizeof(struct mark))};
    return reel;
}

void reel_free(struct reel *reel)
{
    if (!reel)
        return;
    spool_free(reel->spool);
    g_array_unref(reel->marks);
    g_free(reel);
}

uint64_t block_sample(const struct block *block)
{
    if (block->kind == BLOCK_SAMPLES)
        return block->samples.first;
    return block->kind == BLOCK_MESSAGE ? block->message.sample : block->datagram.sample;
}

static const struct mark *mark_at(const struct reel *reel, guint index)
{
    return &g_array_index(reel->marks, struct mark, index);
}

static size_t times_size(const struct block *block)
{
    return block->kind == BLOCK_SAMPLES && block->samples.at ? block->samples.count * sizeof(uint64_t) : 0;
}

static size_t data_size(const struct block *block)
{
    if (block->kind == BLOCK_SAMPLES)
        return block->samples.count * block->samples.unit;
    return block->kind == BLOCK_MESSAGE ? block->message.length : block->datagram.length;
}

static void append_block(struct reel *reel, const struct block *block)
{
    spool_append(reel->spool, block, sizeof *block);
    if (block->kind == BLOCK_SAMPLES) {
        spool_append(reel->spool, block->samples.at, times_size(block));
        spool_append(reel->spool, block->samples.data, data_size(block));
    } else {
        spool_append(reel->spool, block->kind == BLOCK_MESSAGE ? block->message.data : block->datagram.data,
                     data_size(block));
    }
}

/* A sparse block leans on the levels before it, which a reader that starts at a mark has not seen. */
static struct block lead_in(struct reel *reel, struct block block)
{
    const struct samples *samples = &block.samples;
    if (block.kind != BLOCK_SAMPLES || !samples->at || !reel->has_levels)
        return block;
    const uint64_t first_entry = samples->count ? samples->at[0] : samples->end;
    const struct block levels = {
        .kind = BLOCK_SAMPLES,
        .samples = {samples->first, first_entry, 1, sizeof reel->levels, &reel->levels, &samples->first}};
    if (first_entry > samples->first)
        append_block(reel, &levels);
    block.samples.first = first_entry;
    return block;
}

bool reel_record(struct reel *reel, const struct block *block, GError **error)
{
    const struct mark mark = {block_sample(block), reel_end(reel)};
    struct block rest = *block;
    if (!reel->marks->len || mark.position >= mark_at(reel, reel->marks->len - 1)->position + MARK_SPACING_BYTES) {
        g_array_append_val(reel->marks, mark);
        rest = lead_in(reel, rest);
    }
    append_block(reel, &rest);
    if (block->kind == BLOCK_SAMPLES && block->samples.count) {
        reel->levels = samples_levels(&block->samples, block->samples.count - 1);
        reel->has_levels = true;
    }
    if (reel_end(reel) - mark_at(reel, 0)->position > REEL_MAX_BYTES) {
        g_array_remove_range(reel->marks, 0, reel->marks->len / 2);
        spool_forget(reel->spool, mark_at(reel, 0)->position);
    }
    return spool_check(reel->spool, error);
}

uint64_t reel_find(const struct reel *reel, uint64_t sample)
{
    guint index = 0;
    while (index + 1 < reel->marks->len && mark_at(reel, index + 1)->sample < sample)
        index++;
    return reel->marks->len ? mark_at(reel, index)->position : 0;
}

uint64_t reel_end(const struct reel *reel)
{
    return spool_size(reel->spool);
}

bool reel_play(struct reel *reel, uint64_t *position, GByteArray *buffer, struct block *block, GError **error)
{
    block->kind = BLOCK_END;
    if (*position >= reel_end(reel))
        return true;
    *position = MAX(*position, mark_at(reel, 0)->position);
    if (!spool_read(reel->spool, *position, block, sizeof *block))
        return fail(error, "cannot read the temporary file back");
    const size_t size = times_size(block) + data_size(block);
    g_byte_array_set_size(buffer, (guint)size + 1);
    if (!spool_read(reel->spool, *position + sizeof *block, buffer->data, size))
        return fail(error, "cannot read the temporary file back");
    *position += sizeof *block + size;

    if (block->kind == BLOCK_MESSAGE) {
        block->message.data = buffer->data;
    } else if (block->kind == BLOCK_DATAGRAM) {
        block->datagram.data = buffer->data;
    } else {
        block->samples.data = buffer->data + times_size(block);
        block->samples.at = block->samples.at ? (const void *)buffer->data : NULL;
    }
    return true;
}
