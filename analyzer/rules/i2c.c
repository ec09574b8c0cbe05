/* Rules about the I2C protocol: acknowledges, whole bytes, and wires that move cleanly and let go. */
#include "analyzer/chips/devices.h"
#include "analyzer/control/i2c_bus.h"
#include "analyzer/stage.h"
#include "formats/units.h"

#define SOURCE "NXP UM10204, the I2C-bus specification"
#define NO_WIRES "no I2C message was seen on wires"

enum {
    NACK,
    DATA_NACK,
    READ_END,
    BROKEN_BYTE,
    START_MISSING,
    GLITCH,
    STUCK,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [NACK] = {"i2c.nack", SEVERITY_WARNING, "Each address is acknowledged",
              "An error for an address that --chip NAME@ADDRESS spells out; else a warning, since drivers probe.",
              SOURCE, "Check the address pins, the power, the reset and the chip's clock; a busy device also refuses.",
              "no I2C message was seen"},
    [DATA_NACK] = {"i2c.data_nack", SEVERITY_WARNING, "Each written byte is acknowledged",
                   "A device that took its address takes the bytes that follow.", SOURCE,
                   "The device is write-protected or busy, has no such register, or missed a clock.",
                   "no bytes were written over I2C"},
    [READ_END] = {"i2c.read_end", SEVERITY_WARNING, "A read ends with a NACK",
                  "The master refuses the last byte that it reads, so that the device lets go of SDA.", SOURCE,
                  "The master acknowledges every byte. The bus hangs whenever the next one starts with a 0.",
                  "no I2C read was seen on wires"},
    [BROKEN_BYTE] = {"i2c.broken_byte", SEVERITY_ERROR, "Messages are whole bytes",
                     "No START or STOP falls inside a byte. Until a first whole message, nothing counts.", SOURCE,
                     "The master was reset or lost arbitration, SDA moves too near SCL's edges, or the sample rate "
                     "is too low to show every clock.",
                     NO_WIRES},
    [START_MISSING] = {"i2c.start_missing", SEVERITY_WARNING, "Bytes follow a START",
                       "After a STOP, no byte is clocked without a START. Clocks alone are a bus recovery, and fine.",
                       SOURCE, "SCL falls within a sample of SDA, which hides the START: raise the sample rate.",
                       NO_WIRES},
    [GLITCH] = {"i2c.glitch", SEVERITY_WARNING, "SCL and SDA are free of glitches",
                "Pulses of a sixth of SCL's usual ones or less, up to 250 ns or five samples, are dropped and counted. "
                "Ringing after an edge is only noted.",
                SOURCE,
                "Slow edges ring at the analyzer's threshold, or the wires couple: use stronger pull-ups and a short "
                "ground lead.",
                NO_WIRES},
    [STUCK] = {"i2c.stuck", SEVERITY_ERROR, "No wire stays low",
               "Neither wire is low for 25 ms with the clock at rest. A clock that is stretched so long and then "
               "goes on is a warning; both wires low outside a message are a bus without power.",
               "SMBus specification, tTIMEOUT",
               "A device lost count of the clocks and holds SDA: nine pulses on SCL free "
               "it. Else look for a short, a missing pull-up or a device without power.",
               "no I2C bus was sampled at a known rate"},
};

enum {
    ADDRESSES = 128,
    SINGLE_ADDRESSES = 3, /* that get a finding each; the rest are a scan */
    SCAN_CAUSE = 1 << 16
};

struct bus_state {
    bool locked; /* a whole message was seen */
    bool answered[ADDRESSES];
    bool refused[ADDRESSES];
    struct finding *singles[SINGLE_ADDRESSES];
    unsigned single_addresses[SINGLE_ADDRESSES];
    unsigned single_count;
    struct finding *scan;
    unsigned scanned; /* addresses in it */
};

struct state {
    struct analysis *analysis;
    struct check *checks;
    struct bus_state buses[MAX_BUSES];
};

static void note_probe(const struct state *state, struct bus_state *bus, const struct event *event)
{
    const struct i2c_message *message = event->data;
    const bool fresh = !bus->refused[message->address];
    bus->refused[message->address] = true;
    if (fresh && bus->single_count < SINGLE_ADDRESSES)
        bus->single_addresses[bus->single_count++] = message->address;
    unsigned single = 0;
    while (single < bus->single_count && bus->single_addresses[single] != message->address)
        single++;

    struct place place = place_of(event);
    place.cause = single < bus->single_count ? message->address : SCAN_CAUSE;
    struct finding *finding =
        check_fail(&state->checks[NACK], place, "address %s was not acknowledged", i2c_address_text(message).text);
    if (finding)
        *(single < bus->single_count ? &bus->singles[single] : &bus->scan) = finding;
    bus->scanned += fresh && single == bus->single_count;
}

static void judge_address(const struct state *state, struct bus_state *bus, const struct event *event)
{
    const struct i2c_message *message = event->data;
    const bool start_byte = message->address == 0 && message->read;
    const bool plain = !message->ten_bit && message->address < ADDRESSES;
    if (message->continued || start_byte || i2c_is_master_code(message))
        return;
    if (message->ack) {
        check_pass(&state->checks[NACK]);
        if (plain)
            bus->answered[message->address] = true;
        return;
    }
    const struct chip *chip = plain ? devices_spelled_out(state->analysis, message->address) : NULL;
    struct place place = place_of(event);
    place.cause = plain ? message->address : SCAN_CAUSE + 1;
    place.severity = chip ? SEVERITY_ERROR : SEVERITY_DEFAULT;
    if (chip)
        check_fail(&state->checks[NACK], place, "the %s did not acknowledge its address, %s", chip->title,
                   i2c_address_text(message).text);
    else if (plain)
        note_probe(state, bus, event);
    else
        check_fail(&state->checks[NACK], place, "address %s was not acknowledged", i2c_address_text(message).text);
}

/* Some masters clock once more after a NACK, when no device is listening any longer. */
static bool is_broken(const struct i2c_message *message)
{
    const bool refused = message->length ? message->data_nack || (message->read && !message->read_on) : !message->ack;
    return message->stray_bits > refused;
}

static void judge_data(const struct state *state, const struct event *event)
{
    const struct i2c_message *message = event->data;
    if (!message->ack || !message->length || is_broken(message))
        return;
    const struct place place = {event->bus, NO_STREAM, message->at[message->length - 1], message->address,
                                SEVERITY_DEFAULT};
    const bool ended = message->ending == I2C_END_STOP || message->ending == I2C_END_RESTART;
    if (!message->read && message->data_nack)
        check_fail(&state->checks[DATA_NACK], place, "%s refused byte %zu of a write, 0x%02X",
                   i2c_address_text(message).text, message->length, message->data[message->length - 1]);
    else if (!message->read && message->past_nack)
        check_fail(&state->checks[DATA_NACK], place, "%s refused a byte of a write, and the master went on",
                   i2c_address_text(message).text);
    else if (!message->read)
        check_pass(&state->checks[DATA_NACK]);
    else if (message->times && ended && message->read_on)
        check_fail(&state->checks[READ_END], place, "the master acknowledged the last byte that it read from %s",
                   i2c_address_text(message).text);
    else if (message->times && ended)
        check_pass(&state->checks[READ_END]);
}

static void judge_framing(const struct state *state, struct bus_state *bus, const struct event *event)
{
    const struct i2c_message *message = event->data;
    if (is_broken(message)) {
        check_fail(&state->checks[BROKEN_BYTE], (struct place){event->bus, NO_STREAM, event->end, 0, SEVERITY_DEFAULT},
                   "a %s came after %u bit%s of a byte in a message to %s",
                   message->ending == I2C_END_STOP ? "STOP" : "START", message->stray_bits, plural(message->stray_bits),
                   i2c_address_text(message).text);
    } else {
        check_pass(&state->checks[BROKEN_BYTE]);
    }
    bus->locked = true;
    check_pass(&state->checks[START_MISSING]);
    check_pass(&state->checks[GLITCH]);
    if (analysis_capture(state->analysis)->samplerate)
        check_pass(&state->checks[STUCK]);
}

static void on_message(void *context, const struct event *event)
{
    struct state *state = context;
    const struct i2c_message *message = event->data;
    struct bus_state *bus = &state->buses[event->bus->index];
    judge_address(state, bus, event);
    judge_data(state, event);
    if (message->times)
        judge_framing(state, bus, event);
}

static void judge_held(const struct state *state, const struct event *event)
{
    const struct i2c_fault *fault = event->data;
    const struct capture *capture = analysis_capture(state->analysis);
    const bool locked = state->buses[event->bus->index].locked;
    const bool unpowered = fault->kind == I2C_BOTH_HELD && !fault->in_message;
    if (unpowered || (!locked && !fault->in_message && !fault->lasting))
        return;
    const bool sda = fault->kind == I2C_SDA_HELD;
    struct place place = place_of(event);
    place.cause = sda;
    place.severity = (locked || fault->in_message) && (fault->lasting || sda) ? SEVERITY_ERROR : SEVERITY_WARNING;
    struct finding *finding = check_fail(&state->checks[STUCK], place, "%s is held low for %s%s",
                                         capture_wire_name(capture, i2c_bus_wire(event->bus, sda ? I2C_SDA : I2C_SCL)),
                                         format_seconds(capture_seconds(capture, fault->end - fault->start)).text,
                                         fault->lasting ? ", up to the end of the capture" : "");
    if (!sda)
        finding_set_hint(finding,
                         "A device stretches the clock for longer than many masters wait, or the master stopped "
                         "in mid-message. Else look for a short.");
}

static void on_fault(void *context, const struct event *event)
{
    static const char *const glitches[] = {
        [I2C_GLITCH] = "SCL has a glitch, which a device may take for a clock",
        [I2C_RING] = "SCL rings after an edge",
        [I2C_SPIKE] = "SDA has a glitch, which a device may take for a START and a STOP",
    };
    const struct state *state = context;
    const struct i2c_fault *fault = event->data;
    const bool locked = state->buses[event->bus->index].locked;
    struct place place = place_of(event);
    place.cause = fault->kind;
    if (fault->kind == I2C_GLITCH || fault->kind == I2C_RING || fault->kind == I2C_SPIKE) {
        place.severity = fault->kind == I2C_RING ? SEVERITY_INFO : SEVERITY_DEFAULT;
        if (fault->in_message)
            check_fail(&state->checks[GLITCH], place, "%s", glitches[fault->kind]);
    } else if (fault->kind == I2C_NO_ADDRESS) {
        place.sample = fault->end;
        if (locked)
            check_fail(&state->checks[BROKEN_BYTE], place, "a message ended after %u bit%s of its address",
                       fault->count, plural(fault->count));
    } else if (fault->kind == I2C_NO_START) {
        if (locked)
            check_fail(&state->checks[START_MISSING], place, "%u bits were clocked without a START", fault->count);
    } else if (fault->kind != I2C_IDLE_CLOCKS) {
        judge_held(state, event);
    }
}

static bool start(void *context, struct analysis *analysis, struct check *checks, GError **error G_GNUC_UNUSED)
{
    struct state *state = context;
    state->analysis = analysis;
    state->checks = checks;
    analysis_subscribe(analysis, &i2c_event, on_message, state);
    analysis_subscribe(analysis, &i2c_fault_event, on_fault, state);
    return true;
}

static void explain_refusal(const struct state *state, const struct bus_state *bus, unsigned single)
{
    const unsigned address = bus->single_addresses[single];
    const unsigned half = address / 2;
    if (bus->answered[address])
        finding_set_hint(bus->singles[single], "0x%02X answers at other times, so it was busy or in reset", address);
    else if (address % 2 == 0 && (bus->answered[half] || devices_spelled_out(state->analysis, (int)half)))
        finding_set_hint(bus->singles[single],
                         "0x%02X is the 8-bit form of 0x%02X: the driver may have shifted it twice", address, half);
}

static void list_scan(const struct bus_state *bus)
{
    g_autoptr(GString) list = g_string_new(NULL);
    bool listed[ADDRESSES + 1] = {false};
    memcpy(listed, bus->refused, sizeof bus->refused);
    for (unsigned single = 0; single < bus->single_count; single++)
        listed[bus->single_addresses[single]] = false;
    for (unsigned address = 0; address < ADDRESSES; address++) {
        if (listed[address] && !(address && listed[address - 1]))
            g_string_append_printf(list, "%s0x%02X", list->len ? ", " : "", address);
        else if (listed[address] && !listed[address + 1])
            g_string_append_printf(list, " to 0x%02X", address);
    }
    finding_set_message(bus->scan, "%u more addresses were not acknowledged: %s", bus->scanned, list->str);
    finding_set_hint(bus->scan, "This is what a scan of the bus looks like.");
}

/* A short capture cannot wait out the time-out, but a wire that is never high while the other works is stuck. */
static void judge_dead_bus(const struct state *state, const struct bus *bus)
{
    const int wire = i2c_bus_dead_wire(bus);
    if (wire != NO_WIRE)
        check_fail(&state->checks[STUCK],
                   (struct place){bus, NO_STREAM, 0, wire == i2c_bus_wire(bus, I2C_SDA), SEVERITY_WARNING},
                   "%s is low throughout the capture", capture_wire_name(analysis_capture(state->analysis), wire));
}

static void finish(void *context)
{
    const struct state *state = context;
    for (size_t i = 0; i < analysis_bus_count(state->analysis); i++) {
        const struct bus_state *bus = &state->buses[i];
        for (unsigned single = 0; single < bus->single_count; single++)
            explain_refusal(state, bus, single);
        if (bus->scanned > 1)
            list_scan(bus);
        if (analysis_bus(state->analysis, i)->type == &i2c_bus_type)
            judge_dead_bus(state, analysis_bus(state->analysis, i));
    }
}

const struct stage i2c_rules = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = RULE_COUNT,
    .state_size = sizeof(struct state),
    .start = start,
    .finish = finish,
};
