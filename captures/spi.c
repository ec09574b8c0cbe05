/* An SPI master and its slave, playing a script of plain bytes or of the TW6874's commands. */
#include "captures/bus.h"
#include "captures/script.h"

#include <limits.h>
#include <math.h>

enum {
    SAMPLES_A_CLOCK = 20,
    MARGIN_CLOCKS = 4,
    /* The TW6874's command word, and a clock more than the waits that it asks for. */
    WORD_BITS = 16,
    COMMAND_READ = 0x8000,
    COMMAND_INCREMENT = 0x1000,
    WRITE_WAIT_CLOCKS = 4,
    READ_WAIT_CLOCKS = 10,
};

static const char usual_script[] = "9f 00=c2 00=20 00=15; 06; 02 00 10 a5 5a 3c; 03 00 10 00=a5 00=5a 00=3c";

/* The times that a key sets for every transfer, and a fault of the same name for one. */
enum time {
    PERIOD,
    SELECT_SETUP,
    SELECT_HOLD,
    SELECT_IDLE,
    WRITE_WAIT,
    READ_WAIT,
    TIMES
};

static const struct synth_fault_kind faults[] = {
    [PERIOD] = {"spi-rate", "spi.timing.clock_rate", "a transfer is clocked too fast"},
    [SELECT_SETUP] = {"select-setup", "spi.timing.select_setup", "the clock starts too soon after the chip select"},
    [SELECT_HOLD] = {"select-hold", "spi.timing.select_hold", "the chip select ends too soon after the clock"},
    [SELECT_IDLE] = {"select-idle", "spi.timing.select_idle", "the next transfer comes too soon"},
    [WRITE_WAIT] = {"write-wait", "spi.timing.write_wait", "the words of a write come too close"},
    [READ_WAIT] = {"read-wait", "spi.timing.read_wait", "the words of a read come too close"},
    [TIMES] = {0},
};

static const double usual_clocks[TIMES] = {1, 1, 1, MARGIN_CLOCKS, WRITE_WAIT_CLOCKS, READ_WAIT_CLOCKS};

/* The defaults of the key `time`, which break the TW6874's limits. */
static const double faulty_times[TIMES] = {62.5e-9, 4e-9, 4e-9, 8e-9, 0, 0};

struct spi {
    GArray *script;
    unsigned repeats;
    bool idles_high;   /* CPOL */
    bool second_edge;  /* CPHA */
    double edge_share; /* of the period, from a change of the data to the edge that samples it */
    double usual[TIMES];
    double faulty[TIMES];
    struct synth_fault *faults[TIMES];
    uint64_t clock, mosi, miso, select;

    struct synth_wave *wave;
    double now; /* when the next bit can start */
    bool selected;
    double begun;   /* the last transfer */
    double period;  /* in it */
    GArray *starts; /* as in a rehearsal; NULL after it */
};

static double timed(const struct spi *spi, enum time time)
{
    return synth_fault_strikes(spi->faults[time], spi->begun) ? spi->faulty[time] : spi->usual[time];
}

/* Returns when the first bit goes onto the wires. */
static double select_slave(struct spi *spi)
{
    spi->begun = spi->now;
    if (spi->starts)
        g_array_append_val(spi->starts, spi->begun);
    synth_wave_drive(spi->wave, spi->now, spi->select, false);
    spi->selected = true;
    spi->period = timed(spi, PERIOD);
    spi->now += timed(spi, SELECT_SETUP) - (spi->second_edge ? 0 : spi->period * spi->edge_share);
    return spi->second_edge ? spi->now : fmin(spi->begun, spi->now);
}

static void send_bit(struct spi *spi, bool mosi, bool miso)
{
    double change = spi->selected ? spi->now : select_slave(spi);
    double leading = spi->now + spi->period * (spi->second_edge ? 0 : spi->edge_share);
    double trailing = spi->now + spi->period * (spi->second_edge ? spi->edge_share : 1);

    synth_wave_set(spi->wave, change, spi->mosi | spi->miso, (mosi ? spi->mosi : 0) | (miso ? spi->miso : 0));
    synth_wave_drive(spi->wave, leading, spi->clock, !spi->idles_high);
    synth_wave_drive(spi->wave, trailing, spi->clock, spi->idles_high);
    spi->now += spi->period;
}

/* The first `count` of `width` bits. */
static void send_bits(struct spi *spi, unsigned mosi, unsigned miso, unsigned width, unsigned count)
{
    for (unsigned bit = width; bit > width - count; bit--)
        send_bit(spi, (mosi >> (bit - 1)) & 1, (miso >> (bit - 1)) & 1);
}

static void deselect(struct spi *spi)
{
    if (!spi->selected)
        return;
    double released = spi->now - spi->period * (1 - spi->edge_share) + timed(spi, SELECT_HOLD);

    synth_wave_drive(spi->wave, released, spi->select, true);
    spi->now = fmax(spi->now, released + timed(spi, SELECT_IDLE));
    spi->selected = false;
}

static size_t bytes_behind(const struct synth_token *token)
{
    size_t count = 0;

    while (token[count + 1].kind == SYNTH_BYTE)
        count++;
    return count;
}

/* The higher register of a pair goes first. Outside read data, MISO repeats MOSI. Returns the last token used. */
static const struct synth_token *send_command(struct spi *spi, const struct synth_token *token)
{
    bool read = token->kind == SYNTH_READ;
    size_t words = bytes_behind(token) / 2;
    unsigned command = (read ? COMMAND_READ : 0) | (words > 1 ? COMMAND_INCREMENT : 0) | token->value;

    send_bits(spi, command, command, WORD_BITS, WORD_BITS);
    double wait = words ? timed(spi, read ? READ_WAIT : WRITE_WAIT) : 0;

    for (; words > 0; words--, token += 2) {
        unsigned word = token[2].value << CHAR_BIT | token[1].value;

        spi->now += wait;
        send_bits(spi, read ? 0 : word, word, WORD_BITS, token[1].bits + token[2].bits);
    }
    return token;
}

static bool more_spi(void *state, struct synth_wave *wave)
{
    struct spi *spi = state;
    const struct synth_token *token = &g_array_index(spi->script, struct synth_token, 0);

    spi->wave = wave;
    synth_wave_drive(wave, SYNTH_AT_FIRST, spi->select | (spi->idles_high ? spi->clock : 0), true);
    for (const struct synth_token *end = token + spi->script->len; token < end; token++) {
        if (token->kind == SYNTH_WRITE || token->kind == SYNTH_READ)
            token = send_command(spi, token);
        else if (token->kind == SYNTH_BYTE)
            send_bits(spi, token->value, token->answer, CHAR_BIT, token->bits);
        else if (token->kind == SYNTH_STOP)
            deselect(spi);
        else
            spi->now += token->seconds;
    }
    synth_wave_sort(wave);
    return --spi->repeats > 0;
}

static void check_script(const GArray *script, struct synth_keys *keys)
{
    for (unsigned i = 0; i < script->len; i++) {
        const struct synth_token *token = &g_array_index(script, struct synth_token, i);

        if ((token->kind == SYNTH_WRITE || token->kind == SYNTH_READ) && bytes_behind(token) % 2)
            synth_keys_refuse(keys, "the bytes behind %c%03x must come in pairs", token->kind, token->value);
        if (token->kind == SYNTH_RESTART || token->kind == SYNTH_STRETCH || token->kind == SYNTH_GLITCH ||
            token->contrary)
            synth_keys_refuse(keys, "'%c' has no meaning in an SPI script", token->contrary ? '!' : (int)token->kind);
    }
}

static void read_timing(struct spi *spi, struct synth_bus *bus)
{
    unsigned mode = synth_key_number(bus->keys, "mode", 0, 0, 3);
    double duty = synth_bus_duty(bus);

    spi->idles_high = mode & 2;
    spi->second_edge = mode & 1;
    spi->edge_share = spi->idles_high == spi->second_edge ? 1 - duty : duty;
    spi->period = spi->usual[PERIOD] = 1 / synth_key_real(bus->keys, "rate", 1e6, 1, 1e9);
    for (enum time time = SELECT_SETUP; time < TIMES; time++)
        spi->usual[time] = synth_key_real(bus->keys, faults[time].name, usual_clocks[time] * spi->period, 0, 1);
}

/* Plays the script once, before there are wires. Returns its length. */
static double rehearse(const struct spi *spi, GArray *starts)
{
    struct spi copy = *spi;
    struct synth_wave wave = {0};

    copy.starts = starts;
    more_spi(&copy, &wave);
    return copy.now - spi->now;
}

static void claim_faults(struct spi *spi, struct synth_bus *bus, const struct synth_rehearsal *rehearsal)
{
    for (enum time time = 0; time < TIMES; time++) {
        spi->faults[time] = synth_script_fault(bus, rehearsal, faults[time].name);
        if (!spi->faults[time])
            continue;
        spi->faulty[time] = synth_key_real(spi->faults[time]->keys, "time", faulty_times[time], 0, 1);
        if (spi->faulty[time] > 0)
            bus->samplerate = fmax(bus->samplerate, round((time == PERIOD ? SAMPLES_A_CLOCK : 2) / spi->faulty[time]));
    }
}

static void *open_spi(struct synth_bus *bus)
{
    struct spi *spi = g_new0(struct spi, 1);
    g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(double));

    read_timing(spi, bus);
    spi->script = synth_script_parse(bus->keys, usual_script);
    spi->repeats = synth_script_repeats(bus->keys);
    check_script(spi->script, bus->keys);
    spi->now = bus->start + MARGIN_CLOCKS * spi->period;

    struct synth_rehearsal rehearsal = {starts, rehearse(spi, starts), spi->repeats};
    bus->seconds = rehearsal.seconds * spi->repeats + 2 * MARGIN_CLOCKS * spi->period;
    bus->samplerate = round(SAMPLES_A_CLOCK / spi->period);
    claim_faults(spi, bus, &rehearsal);

    spi->clock = synth_bus_named_wire(bus, "clk", "SCL");
    spi->mosi = synth_bus_named_wire(bus, "mosi", "MOSI");
    spi->miso = synth_bus_named_wire(bus, "miso", "MISO");
    spi->select = synth_bus_named_wire(bus, "cs", "CSB");
    synth_bus_hold(bus, "hold", spi->mosi, spi->period * (1 - spi->edge_share), spi->period);
    return spi;
}

static void close_spi(void *state)
{
    struct spi *spi = state;

    g_array_unref(spi->script);
    g_free(spi);
}

const struct synth_bus_type synth_spi_bus = {
    .name = "spi", .faults = faults, .open = open_spi, .more = more_spi, .close = close_spi};
