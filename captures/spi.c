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

struct spi {
    GArray *script;
    unsigned repeats;
    bool idles_high;  /* CPOL */
    bool second_edge; /* CPHA */
    double period;
    double edge_delay; /* from a change of the data to the edge that samples it */
    double select_setup, select_hold, select_idle, write_wait, read_wait;
    uint64_t clock, mosi, miso, select;

    struct synth_wave *wave;
    double now; /* when the next bit can start */
    bool selected;
};

static void send_bit(struct spi *spi, bool mosi, bool miso)
{
    double change = spi->now;

    if (!spi->selected) {
        synth_wave_drive(spi->wave, spi->now, spi->select, false);
        spi->now += spi->select_setup - (spi->second_edge ? 0 : spi->edge_delay);
        change = spi->second_edge ? spi->now : fmin(change, spi->now);
        spi->selected = true;
    }

    double leading = spi->now + (spi->second_edge ? 0 : spi->edge_delay);
    double trailing = spi->now + (spi->second_edge ? spi->edge_delay : spi->period);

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
    double released = spi->now - spi->period + spi->edge_delay + spi->select_hold;

    synth_wave_drive(spi->wave, released, spi->select, true);
    spi->now = fmax(spi->now, released + spi->select_idle);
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
    for (; words > 0; words--, token += 2) {
        unsigned word = token[2].value << CHAR_BIT | token[1].value;

        spi->now += read ? spi->read_wait : spi->write_wait;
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
    struct synth_keys *keys = bus->keys;
    unsigned mode = synth_key_number(keys, "mode", 0, 0, 3);
    double duty = synth_bus_duty(bus);

    spi->idles_high = mode & 2;
    spi->second_edge = mode & 1;
    spi->period = 1 / synth_key_real(keys, "rate", 1e6, 1, 1e9);
    spi->edge_delay = spi->period * (spi->idles_high == spi->second_edge ? 1 - duty : duty);
    spi->select_setup = synth_key_real(keys, "select-setup", spi->period, 0, 1);
    spi->select_hold = synth_key_real(keys, "select-hold", spi->period, 0, 1);
    spi->select_idle = synth_key_real(keys, "select-idle", MARGIN_CLOCKS * spi->period, 0, 1);
    spi->write_wait = synth_key_real(keys, "write-wait", WRITE_WAIT_CLOCKS * spi->period, 0, 1);
    spi->read_wait = synth_key_real(keys, "read-wait", READ_WAIT_CLOCKS * spi->period, 0, 1);
}

/* Plays the script once, before there are wires. */
static double script_seconds(const struct spi *spi)
{
    struct spi copy = *spi;
    struct synth_wave wave = {0};

    more_spi(&copy, &wave);
    return copy.now - spi->now;
}

static void *open_spi(struct synth_bus *bus)
{
    struct spi *spi = g_new0(struct spi, 1);

    read_timing(spi, bus);
    spi->script = synth_script_parse(bus->keys, usual_script);
    spi->repeats = synth_script_repeats(bus->keys);
    check_script(spi->script, bus->keys);
    spi->now = bus->start + MARGIN_CLOCKS * spi->period;
    bus->seconds = script_seconds(spi) * spi->repeats + 2 * MARGIN_CLOCKS * spi->period;
    bus->samplerate = round(SAMPLES_A_CLOCK / spi->period);

    spi->clock = synth_bus_named_wire(bus, "clk", "SCL");
    spi->mosi = synth_bus_named_wire(bus, "mosi", "MOSI");
    spi->miso = synth_bus_named_wire(bus, "miso", "MISO");
    spi->select = synth_bus_named_wire(bus, "cs", "CSB");
    synth_bus_hold(bus, "hold", spi->mosi, spi->period - spi->edge_delay, spi->period);
    return spi;
}

static void close_spi(void *state)
{
    struct spi *spi = state;

    g_array_unref(spi->script);
    g_free(spi);
}

const struct synth_bus_type synth_spi_bus = {.name = "spi", .open = open_spi, .more = more_spi, .close = close_spi};
