/* Follows what reads and writes do to a chip's registers. */
#include "analyzer/chips/state.h"

static size_t state_size(const struct chip *chip)
{
    return sizeof(struct register_state) + chip->register_count * sizeof(struct register_cell);
}

static void reset(struct register_state *state)
{
    for (size_t i = 0; i < state->chip->register_count; i++) {
        const struct chip_register *reg = &state->chip->registers[i];
        state->cells[i] = (struct register_cell){
            .value = reg->reset, .valid = reg->has_reset, .sample = NO_SAMPLE, .read_sample = NO_SAMPLE};
    }
    state->version++;
}

struct register_state *register_state_new(const struct chip *chip)
{
    struct register_state *state = g_malloc0(state_size(chip));
    state->chip = chip;
    reset(state);
    return state;
}

struct register_state *register_state_copy(const struct register_state *state)
{
    return g_memdup2(state, state_size(state->chip));
}

static void put_bits(struct register_cell *cell, uint8_t mask, uint8_t byte)
{
    cell->value = (uint8_t)((cell->value & ~mask) | (byte & mask));
    cell->valid |= mask;
}

static void apply_read(struct register_cell *cell, const struct chip_register *reg, uint8_t byte)
{
    cell->written &= (uint8_t) ~((cell->value ^ byte) & reg->readable);
    cell->read |= reg->readable;
    put_bits(cell, reg->readable, byte);
}

static void apply_write(struct register_cell *cell, const struct chip_register *reg, uint8_t byte)
{
    put_bits(cell, reg->stored, byte);
    cell->written |= reg->stored;
    for (const struct chip_field *field = reg->fields; field < reg->fields + reg->field_count; field++) {
        if (field->access == ACCESS_W1C) {
            put_bits(cell, field->mask & byte, 0);
        } else if (field->self_clearing && field->access != ACCESS_RO) {
            put_bits(cell, field->mask, 0);
            cell->written |= field->mask;
        }
    }
}

void register_state_apply(struct register_state *state, const struct register_access *access)
{
    const struct chip_register *reg = chip_register_at(state->chip, access->index);
    if (!reg || !reg->field_count || reg->port)
        return;
    if (!access->read && access->value & reg->resets) {
        reset(state);
        return;
    }
    struct register_cell *cell = &state->cells[reg->number];
    const struct register_cell before = *cell;
    if (access->read) {
        apply_read(cell, reg, access->value);
        cell->read_sample = access->sample;
    } else {
        apply_write(cell, reg, access->value);
    }
    if (access->read == !cell->written) {
        cell->sample = access->sample;
        cell->source = access->source;
    }
    state->version += cell->value != before.value || cell->valid != before.valid || cell->written != before.written ||
                      cell->read != before.read;
}

/* Where a part stands in `field`, which is its whole or the part itself. */
static unsigned shift_in(const struct chip_field *field, const struct chip_field *part)
{
    return part == field ? 0 : part->part_shift;
}

void register_state_set(struct register_state *state, const struct chip_field *field, uint32_t number,
                        const char *source)
{
    for (size_t i = 0; i < field->part_count; i++) {
        const struct chip_field *part = field->parts[i];
        struct register_cell *cell = &state->cells[part->reg->number];
        put_bits(cell, part->mask, (uint8_t)(number >> shift_in(field, part) << part->shift));
        cell->written |= part->mask;
        cell->sample = NO_SAMPLE;
        cell->source = source;
    }
    state->version++;
}

uint32_t field_number(const struct register_state *state, const struct chip_field *field)
{
    uint32_t number = 0;
    for (size_t i = 0; i < field->part_count; i++) {
        const struct chip_field *part = field->parts[i];
        number |= field_in_byte(part, state->cells[part->reg->number].value) << shift_in(field, part);
    }
    return number;
}

static enum origin part_origin(const struct register_state *state, const struct chip_field *part)
{
    const struct register_cell *cell = &state->cells[part->reg->number];
    if (part->mask & ~cell->valid)
        return ORIGIN_UNKNOWN;
    if (!(part->mask & ~cell->written))
        return ORIGIN_WRITTEN;
    return part->mask & cell->read ? ORIGIN_READ : ORIGIN_ASSUMED;
}

enum origin field_origin(const struct register_state *state, const struct chip_field *field)
{
    enum origin strongest = ORIGIN_UNKNOWN;
    for (size_t i = 0; i < field->part_count; i++) {
        const enum origin origin = part_origin(state, field->parts[i]);
        if (origin == ORIGIN_UNKNOWN)
            return origin;
        strongest = MAX(strongest, origin);
    }
    return strongest;
}

enum origin register_origin(const struct register_state *state, const struct chip_register *reg)
{
    const struct register_cell *cell = &state->cells[reg->number];
    if (cell->written || cell->read)
        return cell->written ? ORIGIN_WRITTEN : ORIGIN_READ;
    return cell->valid == UINT8_MAX ? ORIGIN_ASSUMED : ORIGIN_UNKNOWN;
}

/* NO_SAMPLE is before the capture, so it wraps round to the earliest. */
static uint64_t recency(const struct register_state *state, const struct chip_field *part)
{
    return state->cells[part->reg->number].sample + 1;
}

const struct chip_register *field_last_register(const struct register_state *state, const struct chip_field *field)
{
    const struct chip_field *last = field->parts[0];
    for (size_t i = 1; i < field->part_count; i++) {
        const struct chip_field *part = field->parts[i];
        const enum origin origin = part_origin(state, part);
        const enum origin best = part_origin(state, last);
        if (origin > best || (origin == best && recency(state, part) >= recency(state, last)))
            last = part;
    }
    return last->reg;
}

const char *origin_name(enum origin origin)
{
    static const char *const names[] = {"unknown", "assumed", "read", "written"};
    return names[origin];
}
