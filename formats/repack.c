/* Turns runs of bytes, cut anywhere, into dense blocks. Samples that already have a block's layout are not copied. */
#include "formats/repack.h"

#include <string.h>

static unsigned entry_unit(const struct repack *repack)
{
    unsigned unit = 1;
    while (unit < repack->width && unit < sizeof(uint64_t))
        unit *= 2;
    return unit;
}

static bool is_wanted(const struct input *input, const char *name)
{
    for (const char *const *wanted = input->options.wanted; wanted && *wanted; wanted++) {
        if (g_ascii_strcasecmp(*wanted, name) == 0)
            return true;
    }
    return false;
}

static void choose_wires(struct repack *repack, struct input *input, char *const *names)
{
    const unsigned bit_count = repack->width * CHAR_BIT;
    unsigned named = 0;
    int spare = MAX_WIRES;
    for (unsigned bit = 0; bit < bit_count; bit++) {
        named += names[bit] != NULL;
        spare -= names[bit] && is_wanted(input, names[bit]);
    }
    int wire = 0;
    for (unsigned bit = 0; bit < bit_count && wire < MAX_WIRES; bit++) {
        if (names[bit] && (is_wanted(input, names[bit]) || spare-- > 0)) {
            repack->bits[wire] = bit;
            capture_add_channel(&input->capture, wire++, names[bit]);
        }
    }
    if (named > MAX_WIRES)
        input_notice(input, NOTICE_ASSUMED, "only %d of the %u channels are read; name those of a bus with --bus",
                     MAX_WIRES, named);
}

void repack_name_wires(struct repack *repack, struct input *input, char *const *names)
{
    if (repack->width > sizeof(uint64_t)) {
        choose_wires(repack, input, names);
        return;
    }
    for (unsigned bit = 0; bit < repack->width * CHAR_BIT; bit++) {
        if (names[bit])
            capture_add_channel(&input->capture, (int)bit, names[bit]);
    }
}

void repack_feed(struct repack *repack, const uint8_t *bytes, size_t length)
{
    repack->bytes = bytes;
    repack->length = length;
}

/* Eight bytes of which the first `width` are a sample. */
static inline uint64_t sample_value(uint64_t bytes, unsigned width, bool big_endian)
{
    const unsigned spare_bits = ((unsigned)sizeof bytes - width) * CHAR_BIT;
    return big_endian ? GUINT64_FROM_BE(bytes) >> spare_bits : GUINT64_FROM_LE(bytes) & UINT64_MAX >> spare_bits;
}

static inline void store_entry(void *entries, unsigned unit, size_t index, uint64_t value)
{
    if (unit == sizeof(uint16_t))
        ((uint16_t *)entries)[index] = (uint16_t)value;
    else if (unit == sizeof(uint32_t))
        ((uint32_t *)entries)[index] = (uint32_t)value;
    else
        ((uint64_t *)entries)[index] = value;
}

/* Inlined for each unit. One wide load a sample is quick, but must not reach behind the last. */
static inline void widen(const struct repack *repack, const uint8_t *bytes, size_t count, unsigned unit)
{
    const unsigned width = repack->width;
    const bool big_endian = repack->big_endian;
    void *entries = repack->entries;
    size_t i = 0;
    for (uint64_t loaded = 0; i + sizeof loaded < count; i++) {
        memcpy(&loaded, bytes + i * width, sizeof loaded);
        store_entry(entries, unit, i, sample_value(loaded, width, big_endian));
    }
    for (uint64_t loaded = 0; i < count; i++) {
        memcpy(&loaded, bytes + i * width, width);
        store_entry(entries, unit, i, sample_value(loaded, width, big_endian));
    }
}

static void gather(const struct repack *repack, const uint8_t *bytes, size_t count)
{
    uint64_t *entries = repack->entries;
    for (size_t i = 0; i < count; i++, bytes += repack->width) {
        if (i && memcmp(bytes, bytes - repack->width, repack->width) == 0) {
            entries[i] = entries[i - 1];
            continue;
        }
        entries[i] = 0;
        for (int wire = 0; wire < MAX_WIRES; wire++) {
            const unsigned bit = repack->bits[wire];
            entries[i] |= (uint64_t)(bytes[bit / CHAR_BIT] >> bit % CHAR_BIT & 1) << wire;
        }
    }
}

static const void *make_entries(struct repack *repack, const uint8_t *bytes, size_t count)
{
    const unsigned unit = entry_unit(repack);
    const bool host_order = unit == 1 || repack->big_endian == (G_BYTE_ORDER == G_BIG_ENDIAN);
    if (unit == repack->width && host_order && (uintptr_t)bytes % unit == 0)
        return bytes;

    if (!repack->entries)
        repack->entries = g_malloc(REPACK_BLOCK_BYTES);
    if (repack->width > unit)
        gather(repack, bytes, count);
    else if (unit == sizeof(uint16_t))
        widen(repack, bytes, count, sizeof(uint16_t));
    else if (unit == sizeof(uint32_t))
        widen(repack, bytes, count, sizeof(uint32_t));
    else
        widen(repack, bytes, count, sizeof(uint64_t));
    return repack->entries;
}

static const uint8_t *take_bytes(struct repack *repack, size_t length)
{
    const uint8_t *bytes = repack->bytes;
    repack->bytes += length;
    repack->length -= length;
    return bytes;
}

bool repack_next(struct repack *repack, struct block *block)
{
    if (repack->length == 0)
        return false;
    const unsigned unit = entry_unit(repack);
    const uint8_t *bytes = repack->partial;
    size_t count = 1;
    if (repack->partial_length || repack->length < repack->width) {
        const size_t length = MIN(repack->width - repack->partial_length, repack->length);
        memcpy(repack->partial + repack->partial_length, take_bytes(repack, length), length);
        repack->partial_length = (repack->partial_length + length) % repack->width;
        if (repack->partial_length)
            return false;
    } else {
        count = MIN(repack->length / repack->width, REPACK_BLOCK_BYTES / unit);
        bytes = take_bytes(repack, count * repack->width);
    }
    block->kind = BLOCK_SAMPLES;
    block->samples = (struct samples){.first = repack->position,
                                      .end = repack->position + count,
                                      .count = count,
                                      .unit = unit,
                                      .data = make_entries(repack, bytes, count)};
    repack->position += count;
    return true;
}

void repack_restart(struct repack *repack, uint64_t sample)
{
    repack->position = sample;
    repack->length = repack->partial_length = 0;
}

void repack_end(struct repack *repack, struct input *input, struct block *block)
{
    if (repack->partial_length)
        input_notice(input, NOTICE_TRUNCATED, "the last sample has only %zu of its %u bytes", repack->partial_length,
                     repack->width);
    repack->partial_length = 0;
    block->kind = BLOCK_END;
}

void repack_clear(struct repack *repack)
{
    g_clear_pointer(&repack->entries, g_free);
}
