/* An I2C master and its slaves, playing a script. */
#include "captures/bus.h"
#include "captures/script.h"

#include <limits.h>
#include <math.h>

enum {
    USUAL_RATE = 100000,
    SAMPLES_A_CLOCK = 50,
    TIMING_SAMPLERATE = 20000000, /* shows a time that is 50 ns off */
    MAX_ADDRESS = 0x7F,
    MAX_TEN_BIT_ADDRESS = 0x3FF,
    TEN_BIT_PREFIX = 0x78,
    BROKEN_BITS = 3,
    MARGIN_CLOCKS = 4, /* idle, before the script and behind it */
};

#define LOW_SHARE 0.55      /* meets the least low and high times of standard and fast mode */
#define FAST_LOW_SHARE 0.68 /* at 500 kHz, only the rate breaks a limit */
#define FAST_LOW 1.5e-6     /* the longest hold time binds only a low period that is not stretched */
#define USUAL_DATA_HOLD 300e-9

static const char usual_script[] = "w50 00 12 34; w50 00, r50 12 34; w50 02 56";

enum fault {
    NACK,
    DATA_NACK,
    BROKEN_BYTE,
    GLITCH,
    STUCK,
    SCL_RATE,
    START_HOLD,
    START_SETUP,
    STOP_SETUP,
    BUS_FREE,
    DATA_SETUP,
    DATA_HOLD,
    FAULTS
};

static const struct synth_fault_kind faults[] = {
    [NACK] = {"nack", "i2c.nack", "an address is not acknowledged"},
    [DATA_NACK] = {"data-nack", "i2c.data_nack", "a written byte is not acknowledged"},
    [BROKEN_BYTE] = {"broken-byte", "i2c.broken_byte", "a message ends in the middle of a byte"},
    [GLITCH] = {"glitch", "i2c.glitch", "a short pulse on SCL"},
    [STUCK] = {"bus-stuck", "i2c.stuck", "SDA or SCL stays low"},
    [SCL_RATE] = {"scl-rate", "i2c.timing.scl_rate", "a message is clocked too fast"},
    [START_HOLD] = {"start-hold", "i2c.timing.start_hold", "SCL falls too soon after a START"},
    [START_SETUP] = {"start-setup", "i2c.timing.start_setup", "a repeated START comes too soon after SCL rose"},
    [STOP_SETUP] = {"stop-setup", "i2c.timing.stop_setup", "a STOP comes too soon after SCL rose"},
    [BUS_FREE] = {"bus-free", "i2c.timing.bus_free", "a START comes too soon after a STOP"},
    [DATA_SETUP] = {"data-setup", "i2c.timing.data_setup", "SDA changes too shortly before SCL rises"},
    [DATA_HOLD] = {"data-hold", "i2c.timing.data_hold", "SDA changes too long after SCL fell"},
    [FAULTS] = {0},
};

/* The defaults of the key `time`, which break the limits of fast mode. */
static const double faulty_times[FAULTS] = {
    [STUCK] = 50e-3,       [SCL_RATE] = 2e-6,   [START_HOLD] = 40e-9, [START_SETUP] = 200e-9,
    [STOP_SETUP] = 200e-9, [BUS_FREE] = 400e-9, [DATA_SETUP] = 40e-9, [DATA_HOLD] = 1.2e-6,
};

struct timing {
    double low, high, start_hold, start_setup, stop_setup, bus_free, data_hold, ring;
};

struct i2c {
    struct timing usual;
    struct timing timing; /* of the present message */
    GArray *script;
    unsigned repeats;
    uint64_t scl;
    uint64_t sda;
    struct synth_fault *faults[FAULTS];
    double fault_times[FAULTS];
    bool scl_sticks;

    struct synth_wave *wave;
    double now;     /* in a message, when SCL last fell */
    double begun;   /* the last message */
    bool busy;      /* between a START and its STOP */
    double stretch; /* of the next low period */
    double glitch;  /* in it */
    GArray *starts; /* of double: when each message of the script begins; NULL after the rehearsal */
};

static bool strikes(const struct i2c *i2c, enum fault kind)
{
    return synth_fault_strikes(i2c->faults[kind], i2c->begun);
}

/* A time, or the fault's in its place. */
static double timed(const struct i2c *i2c, enum fault kind, double usual)
{
    return strikes(i2c, kind) ? i2c->fault_times[kind] : usual;
}

static void move_scl(struct i2c *i2c, bool high)
{
    synth_wave_drive(i2c->wave, i2c->now, i2c->scl, high);
    if (i2c->timing.ring > 0) {
        synth_wave_drive(i2c->wave, i2c->now + i2c->timing.ring, i2c->scl, !high);
        synth_wave_drive(i2c->wave, i2c->now + 2 * i2c->timing.ring, i2c->scl, high);
    }
}

/* A low period of SCL, in which SDA takes a level. */
static void rise_with(struct i2c *i2c, bool sda)
{
    synth_wave_drive(i2c->wave, i2c->now + i2c->timing.data_hold, i2c->sda, sda);
    if (i2c->glitch > 0) {
        synth_wave_drive(i2c->wave, i2c->now + i2c->timing.low / 2, i2c->scl, true);
        synth_wave_drive(i2c->wave, i2c->now + i2c->timing.low / 2 + i2c->glitch, i2c->scl, false);
    }
    i2c->now += i2c->timing.low + i2c->stretch;
    i2c->stretch = i2c->glitch = 0;
    move_scl(i2c, true);
}

static void send_bit(struct i2c *i2c, bool bit)
{
    rise_with(i2c, bit);
    i2c->now += i2c->timing.high;
    move_scl(i2c, false);
}

/* A byte that is cut short has no acknowledge bit. */
static void send_byte(struct i2c *i2c, unsigned byte, unsigned bits, bool ack)
{
    for (unsigned bit = 0; bit < bits; bit++)
        send_bit(i2c, (byte >> (CHAR_BIT - 1 - bit)) & 1);
    if (bits == CHAR_BIT)
        send_bit(i2c, !ack);
}

static void send_start(struct i2c *i2c)
{
    if (i2c->busy) {
        rise_with(i2c, true);
        i2c->now += timed(i2c, START_SETUP, i2c->timing.start_setup);
    }
    synth_wave_drive(i2c->wave, i2c->now, i2c->sda, false);
    i2c->now += timed(i2c, START_HOLD, i2c->timing.start_hold);
    move_scl(i2c, false);
    i2c->busy = true;
}

static void send_stop(struct i2c *i2c)
{
    if (!i2c->busy)
        return;
    rise_with(i2c, false);
    i2c->now += timed(i2c, STOP_SETUP, i2c->timing.stop_setup);
    if (!i2c->scl_sticks)
        i2c->now += timed(i2c, STUCK, 0);
    synth_wave_drive(i2c->wave, i2c->now, i2c->sda, true);
    i2c->now += timed(i2c, BUS_FREE, i2c->timing.bus_free);
    i2c->busy = false;
}

/* A 10-bit read sends only the first byte: the write before it has named the slave. */
static void send_address(struct i2c *i2c, const struct synth_token *token, bool ack)
{
    unsigned read = token->kind == SYNTH_READ;
    unsigned first = token->digits > 2 ? TEN_BIT_PREFIX | token->value >> CHAR_BIT : token->value;
    bool restarted = i2c->busy;

    send_start(i2c);
    if (token->digits > 2 && !(read && restarted)) {
        send_byte(i2c, first << 1, CHAR_BIT, true);
        send_byte(i2c, token->value, token->bits, ack || read);
        if (!read)
            return;
        send_start(i2c);
    }
    send_byte(i2c, first << 1 | read, token->bits, ack);
}

static bool ends_message(const struct synth_token *token)
{
    return token->kind == SYNTH_STOP || token->kind == SYNTH_RESTART;
}

static bool is_last_byte(const struct synth_token *token)
{
    while (!ends_message(++token))
        if (token->kind == SYNTH_BYTE)
            return false;
    return true;
}

static void note_timing(struct i2c *i2c, const struct synth_token *token)
{
    if (token->kind == SYNTH_GLITCH)
        i2c->glitch = token->seconds;
    else if (i2c->busy)
        i2c->stretch += token->seconds;
    else
        i2c->now += token->seconds;
}

static void pace_message(struct i2c *i2c)
{
    struct timing *timing = &i2c->timing;

    *timing = i2c->usual;
    if (strikes(i2c, SCL_RATE)) {
        timing->low = i2c->fault_times[SCL_RATE] * FAST_LOW_SHARE;
        timing->high = i2c->fault_times[SCL_RATE] - timing->low;
    }
    if (strikes(i2c, DATA_SETUP))
        timing->data_hold = timing->low - i2c->fault_times[DATA_SETUP];
    if (strikes(i2c, DATA_HOLD)) {
        timing->data_hold = i2c->fault_times[DATA_HOLD];
        timing->low = fmax(FAST_LOW, timing->data_hold + USUAL_DATA_HOLD);
        timing->high = fmax(timing->high, i2c->usual.low + i2c->usual.high - timing->low);
    }
    timing->data_hold = fmin(fmax(timing->data_hold, 0), timing->low);
}

/* Returns the token that ends the message. */
static const struct synth_token *send_message(struct i2c *i2c, const struct synth_token *token)
{
    i2c->begun = i2c->now;
    if (i2c->starts)
        g_array_append_val(i2c->starts, i2c->begun);

    bool read = token->kind == SYNTH_READ;
    bool refused = strikes(i2c, NACK);

    pace_message(i2c);
    send_address(i2c, token, !token->contrary && !refused);
    i2c->glitch = timed(i2c, GLITCH, 0);
    if (i2c->scl_sticks)
        i2c->stretch += timed(i2c, STUCK, 0);
    while (!ends_message(++token)) {
        if (token->kind != SYNTH_BYTE) {
            note_timing(i2c, token);
        } else if (!refused) {
            bool last = is_last_byte(token);
            bool broken = last && strikes(i2c, BROKEN_BYTE);
            bool ack = !last || (!read && !strikes(i2c, DATA_NACK));

            send_byte(i2c, token->value, broken ? BROKEN_BITS : token->bits, ack != token->contrary);
        }
    }
    return token;
}

static bool more_i2c(void *state, struct synth_wave *wave)
{
    struct i2c *i2c = state;
    const struct synth_token *token = &g_array_index(i2c->script, struct synth_token, 0);

    i2c->wave = wave;
    synth_wave_drive(wave, SYNTH_AT_FIRST, i2c->scl | i2c->sda, true);
    for (const struct synth_token *end = token + i2c->script->len; token < end; token++) {
        if (token->kind == SYNTH_WRITE || token->kind == SYNTH_READ)
            token = send_message(i2c, token);
        if (token->kind == SYNTH_STOP)
            send_stop(i2c);
        else if (token->kind != SYNTH_RESTART)
            note_timing(i2c, token);
    }
    synth_wave_sort(wave);
    return --i2c->repeats > 0;
}

static void read_timing(struct timing *timing, struct synth_keys *keys)
{
    const double least = 1 / SYNTH_MAX_HERTZ;
    double period = 1 / synth_key_real(keys, "rate", USUAL_RATE, 1, 1e9);

    timing->low = synth_key_real(keys, "low", period * LOW_SHARE, least, 1);
    timing->high = synth_key_real(keys, "high", period * (1 - LOW_SHARE), least, 1);
    timing->start_hold = synth_key_real(keys, "start-hold", period * LOW_SHARE, least, 1);
    timing->start_setup = synth_key_real(keys, "start-setup", period * LOW_SHARE, least, 1);
    timing->stop_setup = synth_key_real(keys, "stop-setup", period * LOW_SHARE, least, 1);
    timing->bus_free = synth_key_real(keys, "bus-free", 2 * period, least, 1);
    timing->data_hold = synth_key_real(keys, "data-hold", fmin(USUAL_DATA_HOLD, timing->low / 4), 0, timing->low);
    timing->data_hold =
        timing->low - synth_key_real(keys, "data-setup", timing->low - timing->data_hold, 0, timing->low);
    timing->ring = synth_key_real(keys, "ring", 0, 0, fmin(timing->low, timing->high) / 4);
}

/* Returns the shortest glitch in the script, or `shortest` if that is less. */
static double check_script(const struct i2c *i2c, struct synth_keys *keys, double shortest)
{
    bool addressed = false;

    for (unsigned i = 0; i < i2c->script->len; i++) {
        const struct synth_token *token = &g_array_index(i2c->script, struct synth_token, i);
        bool address = token->kind == SYNTH_WRITE || token->kind == SYNTH_READ;

        if (address && addressed)
            synth_keys_refuse(keys, "the script needs ; or , before the address %02x", token->value);
        if (address && token->value > (token->digits > 2 ? MAX_TEN_BIT_ADDRESS : MAX_ADDRESS))
            synth_keys_refuse(keys, "%x is no address; the direction bit is not part of one", token->value);
        if (token->kind == SYNTH_BYTE && !addressed)
            synth_keys_refuse(keys, "the script needs an address, such as w28, before the byte %02x", token->value);
        if (token->kind == SYNTH_GLITCH && token->seconds >= i2c->timing.low / 2)
            synth_keys_refuse(keys, "a glitch must be shorter than half the low period");
        if (token->kind == SYNTH_GLITCH)
            shortest = fmin(shortest, token->seconds);
        addressed = address || (addressed && !ends_message(token));
    }
    return shortest;
}

static void read_fault_time(struct i2c *i2c, struct synth_bus *bus, enum fault kind)
{
    struct synth_keys *keys = i2c->faults[kind]->keys;
    double *time = &i2c->fault_times[kind];

    if (kind == STUCK) {
        i2c->scl_sticks = synth_key_choice(keys, "wire", "sda|scl", 0) != 0;
        *time = synth_key_real(keys, "for", faulty_times[kind], 0, SYNTH_MAX_SECONDS);
        bus->seconds += *time;
    } else if (kind == GLITCH) {
        *time = synth_key_real(keys, "for", 1 / bus->samplerate, 1 / SYNTH_MAX_HERTZ, i2c->usual.low / 4);
        bus->samplerate = fmax(bus->samplerate, round(1 / *time));
    } else if (kind >= SCL_RATE) {
        *time = synth_key_real(keys, "time", faulty_times[kind], 1 / SYNTH_MAX_HERTZ, 1);
        bus->samplerate = fmax(bus->samplerate, fmax(round(4 / *time), TIMING_SAMPLERATE));
    }
}

static void claim_faults(struct i2c *i2c, struct synth_bus *bus, const struct synth_rehearsal *rehearsal)
{
    for (enum fault kind = 0; kind < FAULTS; kind++) {
        i2c->faults[kind] = synth_script_fault(bus, rehearsal, faults[kind].name);
        if (i2c->faults[kind])
            read_fault_time(i2c, bus, kind);
    }
}

/* Plays the script once without wires, to learn its times. Returns its length. */
static double rehearse(const struct i2c *i2c, GArray *starts)
{
    struct i2c copy = *i2c;
    struct synth_wave wave = {0};

    copy.starts = starts;
    copy.scl = copy.sda = 0;
    more_i2c(&copy, &wave);
    return copy.now - i2c->now;
}

static void *open_i2c(struct synth_bus *bus)
{
    struct i2c *i2c = g_new0(struct i2c, 1);
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(double));

    read_timing(&i2c->usual, bus->keys);
    i2c->timing = i2c->usual;
    i2c->script = synth_script_parse(bus->keys, usual_script);
    i2c->repeats = synth_script_repeats(bus->keys);
    i2c->scl = synth_bus_named_wire(bus, "scl", "SCLK");
    i2c->sda = synth_bus_named_wire(bus, "sda", "SDAT");

    double period = i2c->timing.low + i2c->timing.high;
    double shortest = check_script(i2c, bus->keys, i2c->timing.ring > 0 ? i2c->timing.ring : period);
    i2c->now = bus->start + MARGIN_CLOCKS * period;

    double pass = rehearse(i2c, starts);
    bus->seconds = pass * i2c->repeats + 2 * MARGIN_CLOCKS * period;
    bus->samplerate = fmax(round(SAMPLES_A_CLOCK / period), round(1 / shortest));
    claim_faults(i2c, bus, &(struct synth_rehearsal){starts, pass, i2c->repeats});
    return i2c;
}

static void close_i2c(void *state)
{
    struct i2c *i2c = state;

    g_array_unref(i2c->script);
    g_free(i2c);
}

const struct synth_bus_type synth_i2c_bus = {
    .name = "i2c", .faults = faults, .open = open_i2c, .more = more_i2c, .close = close_i2c};
