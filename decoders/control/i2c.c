/* Decodes SCL and SDA into messages, and measures their timing. */
#include "decoders/control/i2c.h"

#include "decoders/kernels/cpu.h"

#include <string.h>

enum {
    ACK_CLOCK = I2C_BYTE_BITS + 1,
    TEN_BIT_PREFIX = 0x78, /* 11110xx, as a 7-bit address */
    TEN_BIT_HIGH = 0x03,
    DATA_MOVES = 3 /* of SDA: a bus recovery, with its STOP, has fewer */
};

static void restart(struct i2c_decoder *decoder)
{
    decoder->phase = I2C_UNLOCKED;
    decoder->lines = I2C_SCL | I2C_SDA;
    decoder->rose = decoder->fell = decoder->sda_moved = decoder->stopped = decoder->held = NO_SAMPLE;
    decoder->clocks = decoder->idle_moves = 0;
    decoder->ten_bit_address = -1;
    i2c_filter_init(&decoder->filter, decoder->lines, decoder->setup.longest_glitch);
    edge_scanner_init(&decoder->scanner, wire_mask(decoder->setup.scl) | wire_mask(decoder->setup.sda));
}

void i2c_decoder_init(struct i2c_decoder *decoder, const struct i2c_setup *setup)
{
    decoder->setup = *setup;
    decoder->end = decoder->ever_high = 0;
    restart(decoder);
}

static bool in_message(const struct i2c_decoder *decoder)
{
    return decoder->phase == I2C_ADDRESS || decoder->phase == I2C_DATA;
}

static void report(const struct i2c_decoder *decoder, struct i2c_fault fault)
{
    fault.in_message = decoder->phase == I2C_DATA || (decoder->phase == I2C_ADDRESS && decoder->clocks);
    decoder->setup.listener.fault(decoder->setup.listener.context, &fault);
}

static inline void measure(struct i2c_decoder *decoder, enum i2c_time time, uint64_t from, uint64_t to)
{
    if (from != NO_SAMPLE)
        span_add(&decoder->times[time], from, to);
}

static void give_out(struct i2c_decoder *decoder, enum i2c_ending ending, uint64_t sample)
{
    struct i2c_message *message = &decoder->message;
    message->end = sample;
    message->ending = ending;
    message->data = decoder->setup.data;
    message->at = decoder->setup.at;
    message->times = decoder->times;
    decoder->setup.listener.message(decoder->setup.listener.context, message);
}

static void take_address(struct i2c_decoder *decoder, bool ack)
{
    struct i2c_message *message = &decoder->message;
    message->address = (uint16_t)(decoder->byte >> 1);
    message->read = decoder->byte & 1;
    message->ack = ack;
    decoder->phase = I2C_DATA;

    const bool prefixed = (message->address & ~TEN_BIT_HIGH) == TEN_BIT_PREFIX;
    decoder->ten_bit_header = prefixed && !message->read && ack;
    if (prefixed && message->read && decoder->ten_bit_address >= 0 &&
        decoder->ten_bit_address >> I2C_BYTE_BITS == (message->address & TEN_BIT_HIGH)) {
        message->address = (uint16_t)decoder->ten_bit_address;
        message->ten_bit = true;
    } else {
        decoder->ten_bit_address = -1;
    }
}

static void take_low_address(struct i2c_decoder *decoder, bool ack)
{
    struct i2c_message *message = &decoder->message;
    message->address = (uint16_t)((unsigned)(message->address & TEN_BIT_HIGH) << I2C_BYTE_BITS | decoder->byte);
    message->ten_bit = true;
    message->ack = ack;
    decoder->ten_bit_header = false;
    decoder->ten_bit_address = message->address;
}

static void next_piece(struct i2c_decoder *decoder, uint64_t sample)
{
    struct i2c_message *message = &decoder->message;
    message->read_on = message->data_nack = false;
    give_out(decoder, I2C_END_MORE, sample);
    message->start = decoder->clocks ? decoder->byte_start : sample;
    message->continued = true;
    message->length = 0;
    memset(decoder->times, 0, sizeof decoder->times);
}

static void take_data(struct i2c_decoder *decoder, uint64_t sample)
{
    struct i2c_message *message = &decoder->message;
    if (message->length == decoder->setup.capacity)
        next_piece(decoder, sample);
    message->past_nack |= decoder->refused;
    decoder->setup.at[message->length] = decoder->byte_start;
    decoder->setup.data[message->length++] = (uint8_t)decoder->byte;
}

static void take_byte(struct i2c_decoder *decoder, bool ack, uint64_t sample)
{
    measure(decoder, I2C_BYTE, decoder->byte_start, sample);
    if (decoder->phase == I2C_ADDRESS) {
        take_address(decoder, ack);
    } else if (decoder->ten_bit_header) {
        take_low_address(decoder, ack);
    } else {
        take_data(decoder, sample);
        decoder->message.data_nack = !decoder->message.read && !ack;
        decoder->message.read_on = decoder->message.read && ack;
    }
    decoder->refused = !ack;
    decoder->clocks = decoder->byte = 0;
}

/* Whether the master drives SDA for the clock that comes next. */
static bool master_sends(const struct i2c_decoder *decoder)
{
    const bool reading = decoder->phase == I2C_DATA && decoder->message.read;
    return reading == (decoder->clocks == I2C_BYTE_BITS);
}

ALWAYS_INLINE void clock_rises(struct i2c_decoder *decoder, uint64_t sample)
{
    const bool bit = decoder->lines & I2C_SDA;
    if (decoder->clocks || decoder->phase == I2C_DATA)
        measure(decoder, I2C_PERIOD, decoder->rose, sample);
    measure(decoder, I2C_LOW, decoder->fell, sample);
    if (master_sends(decoder))
        measure(decoder, I2C_DATA_SETUP, decoder->sda_moved, sample);
    if (++decoder->clocks == 1)
        decoder->byte_start = sample;
    if (decoder->clocks == ACK_CLOCK)
        take_byte(decoder, !bit, sample);
    else
        decoder->byte = decoder->byte << 1 | bit;
}

static void clock_falls(struct i2c_decoder *decoder, uint64_t sample)
{
    if (decoder->phase == I2C_ADDRESS && !decoder->clocks)
        measure(decoder, I2C_START_HOLD, decoder->message.start, sample);
    else
        measure(decoder, I2C_HIGH, decoder->rose, sample);
}

static inline void data_moves(struct i2c_decoder *decoder, uint64_t sample)
{
    /* Where SDA changes hands, either side may have moved it. */
    const bool within_byte = decoder->clocks > 0 && decoder->clocks < I2C_BYTE_BITS;
    if (in_message(decoder) && within_byte && master_sends(decoder) && decoder->sda_moved == NO_SAMPLE)
        measure(decoder, I2C_DATA_HOLD, decoder->fell, sample);
    decoder->sda_moved = sample;
    decoder->idle_moves++;
}

/* A START or STOP ends whatever went before. The last clock was its own, and no bit. */
static void close_message(struct i2c_decoder *decoder, enum i2c_ending ending, uint64_t sample)
{
    const unsigned bits = decoder->clocks ? decoder->clocks - 1 : 0;
    if (decoder->phase == I2C_DATA) {
        decoder->message.stray_bits = bits;
        if (ending == I2C_END_STOP)
            measure(decoder, I2C_STOP_SETUP, decoder->rose, sample);
        give_out(decoder, ending, sample);
    } else if (decoder->phase == I2C_ADDRESS && bits) {
        report(decoder, (struct i2c_fault){I2C_NO_ADDRESS, decoder->message.start, sample, .count = bits});
    } else if (decoder->phase == I2C_IDLE && bits) {
        const bool data = bits >= ACK_CLOCK && decoder->idle_moves >= DATA_MOVES;
        report(decoder,
               (struct i2c_fault){data ? I2C_NO_START : I2C_IDLE_CLOCKS, decoder->byte_start, sample, .count = bits});
    }
    decoder->clocks = decoder->byte = decoder->idle_moves = 0;
}

static void start(struct i2c_decoder *decoder, uint64_t sample)
{
    const bool repeated = in_message(decoder);
    close_message(decoder, I2C_END_RESTART, sample);
    decoder->phase = I2C_ADDRESS;
    decoder->refused = decoder->spiked = false;
    decoder->message = (struct i2c_message){.start = sample, .repeated = repeated};
    memset(decoder->times, 0, sizeof decoder->times);
    if (repeated)
        measure(decoder, I2C_START_SETUP, decoder->rose, sample);
    else
        measure(decoder, I2C_BUS_FREE, decoder->stopped, sample);
}

static void stop(struct i2c_decoder *decoder, uint64_t sample)
{
    /* A STOP straight after a START is SDA ringing, and the bus has been free since before it. */
    if (decoder->phase == I2C_DATA || decoder->clocks)
        decoder->stopped = sample;
    close_message(decoder, I2C_END_STOP, sample);
    decoder->ten_bit_address = -1;
    if (decoder->phase != I2C_UNLOCKED)
        decoder->phase = I2C_IDLE;
}

static inline void end_hold(struct i2c_decoder *decoder, uint64_t sample, bool lasting)
{
    static const enum i2c_fault_kind kinds[] = {
        [0] = I2C_BOTH_HELD, [I2C_SCL] = I2C_SDA_HELD, [I2C_SDA] = I2C_SCL_HELD};
    const uint64_t since = decoder->held;
    decoder->held = sample;
    if (since != NO_SAMPLE && sample - since > decoder->setup.patience && decoder->lines != (I2C_SCL | I2C_SDA))
        report(decoder, (struct i2c_fault){kinds[decoder->lines], since, sample, .lasting = lasting});
}

/* SDA changing in the same sample as SCL is data: it changed while SCL was low. */
ALWAYS_INLINE void clock_moves(struct i2c_decoder *decoder, uint64_t sample, bool with_data)
{
    if (!(decoder->lines & I2C_SCL)) {
        if (in_message(decoder))
            clock_falls(decoder, sample);
        decoder->fell = sample;
        decoder->sda_moved = NO_SAMPLE;
        if (with_data)
            data_moves(decoder, sample);
        return;
    }
    if (with_data)
        data_moves(decoder, sample);
    if (in_message(decoder))
        clock_rises(decoder, sample);
    else if (decoder->clocks++ == 0)
        decoder->byte_start = sample;
    decoder->rose = sample;
}

ALWAYS_INLINE void step(struct i2c_decoder *decoder, struct i2c_edge edge)
{
    const unsigned changed = decoder->lines ^ edge.lines;
    if ((changed | edge.lines) & I2C_SCL)
        end_hold(decoder, edge.sample, false);
    decoder->lines = edge.lines;
    if (changed & I2C_SCL)
        clock_moves(decoder, edge.sample, changed & I2C_SDA);
    else if (!(edge.lines & I2C_SCL))
        data_moves(decoder, edge.sample);
    else if (edge.lines & I2C_SDA)
        stop(decoder, edge.sample);
    else
        start(decoder, edge.sample);
}

/* For a device that heeds the spike, the message ends here. What follows is in doubt, and so is a piece of its own. */
static void take_spike(struct i2c_decoder *decoder, uint64_t sample)
{
    report(decoder, (struct i2c_fault){.kind = I2C_SPIKE, .start = sample, .end = sample});
    if (decoder->phase == I2C_DATA && !decoder->ten_bit_header && !decoder->spiked)
        next_piece(decoder, sample);
    decoder->spiked = true;
}

static void drain(struct i2c_decoder *decoder)
{
    const uint64_t first = decoder->filter.burst[0].sample;
    struct i2c_burst burst;
    i2c_filter_take(&decoder->filter, !in_message(decoder) || decoder->clocks <= (decoder->lines & I2C_SCL), &burst);
    if (burst.glitch != NO_SAMPLE)
        report(decoder, (struct i2c_fault){
                            .kind = burst.rings ? I2C_RING : I2C_GLITCH, .start = burst.glitch, .end = burst.glitch});
    if (burst.spike > decoder->setup.harmless && in_message(decoder))
        take_spike(decoder, first);
    for (size_t i = 0; i < burst.count; i++)
        step(decoder, burst.edges[i]);
}

void i2c_decoder_feed(struct i2c_decoder *decoder, const struct samples *samples)
{
    const uint64_t scl = wire_mask(decoder->setup.scl);
    const uint64_t sda = wire_mask(decoder->setup.sda);
    struct edge edge;
    edge_scanner_load(&decoder->scanner, samples);
    while (edge_scanner_next(&decoder->scanner, &edge)) {
        const unsigned lines = (edge.levels & scl ? I2C_SCL : 0U) | (edge.levels & sda ? I2C_SDA : 0U);
        decoder->ever_high |= lines;
        if (!edge.changed) {
            decoder->lines = lines;
            decoder->held = edge.sample;
            i2c_filter_init(&decoder->filter, lines, decoder->setup.longest_glitch);
            continue;
        }
        const bool ready = i2c_filter_ready(&decoder->filter, edge.sample);
        if (ready && decoder->filter.count == 1)
            step(decoder, i2c_filter_take_lone(&decoder->filter));
        else if (ready)
            drain(decoder);
        i2c_filter_add(&decoder->filter, (struct i2c_edge){edge.sample, lines});
    }
    if (i2c_filter_ready(&decoder->filter, samples->end))
        drain(decoder);
    decoder->end = samples->end;
}

void i2c_decoder_flush(struct i2c_decoder *decoder)
{
    drain(decoder);
    end_hold(decoder, decoder->end, true);
    if (decoder->phase == I2C_DATA) {
        if (decoder->clocks == I2C_BYTE_BITS && !decoder->ten_bit_header)
            take_data(decoder, decoder->end);
        give_out(decoder, I2C_END_CUT, decoder->end);
    }
    restart(decoder);
}

uint64_t i2c_decoder_pending(const struct i2c_decoder *decoder)
{
    if (in_message(decoder))
        return decoder->message.start;
    return decoder->filter.count ? decoder->filter.burst[0].sample : NO_SAMPLE;
}
