/* Any I2C or SPI traffic decodes to the bytes that went in, and any one fault gives its rule at its place. */
#include "analyzer/control/i2c_bus.h"
#include "analyzer/control/spi_bus.h"
#include "tests/property/trial.h"
#include "tests/support/unit.h"

#include <string.h>

enum {
    MESSAGES = 10
};

static void append_bytes(GString *text, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; bytes && i < count; i++)
        g_string_append_printf(text, " %02x", bytes[i]);
}

static void see_message(void *context, const struct event *event)
{
    const struct i2c_message *message = event->data;

    g_string_append_printf(context, message->ten_bit ? "%c%03x" : "%c%02x", message->read ? 'r' : 'w',
                           message->address);
    append_bytes(context, message->data, message->length);
    g_string_append_c(context, '|');
}

/* Writes, half of them followed by a read, to addresses that no known chip has. */
static void write_i2c_script(struct trial *trial, GString *script, GString *sent)
{
    for (int i = 0; i < MESSAGES; i++) {
        bool ten_bit = trial_chance(trial, 15);
        int address = ten_bit ? trial_between(trial, 0x100, 0x3FF) : trial_between(trial, 0x48, 0x67);
        const char *directions = trial_pick(trial, "w|wr");

        for (const char *direction = directions; *direction; direction++) {
            g_autoptr(GString) message = g_string_new(NULL);

            g_string_printf(message, ten_bit ? "%c%03x" : "%c%02x", *direction, address);
            for (int count = trial_between(trial, 1, 5); count > 0; count--)
                g_string_append_printf(message, " %02x", trial_between(trial, 0, 255));
            g_string_append_printf(sent, "%s|", message->str);
            g_string_append_printf(script, "%s%s%s", message->str, trial_chance(trial, 15) ? " ~30us" : "",
                                   direction[1] ? ", " : "; ");
        }
    }
}

static void i2c_round(struct trial *trial, unsigned number)
{
    (void)number;
    g_autoptr(GString) script = g_string_new(NULL);
    g_autoptr(GString) sent = g_string_new(NULL);
    g_autoptr(GString) seen = g_string_new(NULL);
    int rate = trial_between(trial, 20, 380) * 1000;
    bool late = trial_chance(trial, 40);

    write_i2c_script(trial, script, sent);
    trial_option(trial, "i2c", "rate=%d:script=%s", rate, script->str);
    trial_probe(trial, 3e6, true);
    if (late)
        trial_option(trial, "start", "%dus", trial_between(trial, 5, 22) * 1000000 / rate);
    trial_run(trial, &i2c_event, see_message, seen);
    trial_expect_quiet(trial);
    /* A late start loses the first message, and with a 10-bit one the address of the read behind it. */
    const char *second = strchr(sent->str, '|') + 1;
    const char *expected = late ? strchr(second, 'w') : sent->str;

    if (trial_bus(trial, "i2c"))
        trial_expect(trial, late ? g_str_has_suffix(seen->str, expected) : strcmp(seen->str, expected) == 0, "read %s",
                     seen->str);
}

static const char *const i2c_faults[] = {
    "nack",     "data-nack",  "broken-byte", "glitch",     "bus-stuck",  "bus-stuck:wire=scl", "scl-rate",
    "bus-free", "start-hold", "start-setup", "stop-setup", "data-setup", "data-hold",
};

static void i2c_fault_round(struct trial *trial, unsigned number)
{
    int rate = trial_between(trial, 150, 380) * 1000;

    trial->chip = g_strdup("tw2815@0x28");
    trial_option(trial, "i2c", "rate=%d:repeat=4:script=w28 0a 5a; w28 0a, r28 5a; w28 09 64", rate);
    trial_option(trial, "fault", "%s:message=%d", i2c_faults[number % G_N_ELEMENTS(i2c_faults)],
                 4 * trial_between(trial, 0, 3));
    if (trial_chance(trial, 50))
        trial_option(trial, "jitter", "%dns", trial_between(trial, 1, 5));
    trial_run(trial, NULL, NULL, NULL);
    trial_expect_fault(trial, 2.0 / rate, 40.0 / rate);
}

static void see_transfer(void *context, const struct event *event)
{
    const struct spi_transfer *transfer = event->data;

    for (size_t i = 0; transfer->mosi && transfer->miso && i < transfer->length; i++)
        g_string_append_printf(context, " %02x=%02x", transfer->mosi[i], transfer->miso[i]);
    g_string_append_c(context, ';');
}

static void spi_round(struct trial *trial, unsigned number)
{
    g_autoptr(GString) sent = g_string_new(NULL);
    g_autoptr(GString) seen = g_string_new(NULL);
    int rate = trial_between(trial, 100, 9000) * 1000;

    /* As in most devices, the slave is silent during the command: nothing else tells MISO from MOSI. */
    for (int i = 0; i < MESSAGES; i++) {
        g_string_append_printf(sent, " %02x=00", trial_between(trial, 1, 255));
        for (int count = trial_between(trial, 1, 6); count > 0; count--) {
            int mosi = trial_between(trial, 0, 255);

            g_string_append_printf(sent, " %02x=%02x", mosi, trial_between(trial, 0, 255));
        }
        g_string_append_c(sent, ';');
    }
    trial_option(trial, "spi", "mode=%u:rate=%d:script=%s", number % 4, rate, sent->str);
    trial_probe(trial, 1.5 * rate, true);
    trial_run(trial, &spi_event, see_transfer, seen);
    trial_expect_quiet(trial);
    if (trial_bus(trial, "spi"))
        trial_expect(trial, g_string_equal(seen, sent), "read%s", seen->str);
}

static void spi_fault_round(struct trial *trial, unsigned number)
{
    static const char *const faults[] = {"spi-rate",    "select-setup", "select-hold",
                                         "select-idle", "write-wait",   "read-wait"};
    int rate = trial_between(trial, 4000, 9000) * 1000;

    trial->chip = g_strdup("tw6874");
    trial_option(trial, "spi", "rate=%d:repeat=5:script=r0fe b1 74; w100 44 44", rate);
    trial_option(trial, "fault", "%s:message=%d", faults[number % G_N_ELEMENTS(faults)], trial_between(trial, 0, 7));
    trial_run(trial, NULL, NULL, NULL);
    trial_expect_fault(trial, 2.0 / rate, 60.0 / rate);
}

static void no_bus_round(struct trial *trial, unsigned number)
{
    (void)number;
    for (int wires = trial_between(trial, 2, 12); wires > 0; wires--) {
        const char *kind = trial_pick(trial, "noise|noise|clock");

        trial_option(trial, "pin", "%s=%d", kind, trial_between(trial, 10000, 2000000));
    }
    trial_option(trial, "time", "5ms");
    trial_probe(trial, 4e6, true);
    trial_run(trial, NULL, NULL, NULL);
    trial_expect(trial, json_text_is(trial->report, "verdict", "inconclusive"), "a bus was found in noise");
}

static void clean_i2c_decodes_to_what_went_in(void **state)
{
    (void)state;
    trial_repeat("clean I2C", 60, i2c_round);
}

static void an_i2c_fault_gives_its_rule(void **state)
{
    (void)state;
    trial_repeat("I2C faults", 3 * G_N_ELEMENTS(i2c_faults), i2c_fault_round);
}

static void clean_spi_decodes_to_what_went_in(void **state)
{
    (void)state;
    trial_repeat("clean SPI", 40, spi_round);
}

static void an_spi_fault_gives_its_rule(void **state)
{
    (void)state;
    trial_repeat("SPI faults", 18, spi_fault_round);
}

static void noise_is_no_bus(void **state)
{
    (void)state;
    trial_repeat("no bus", 30, no_bus_round);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clean_i2c_decodes_to_what_went_in),
        cmocka_unit_test(an_i2c_fault_gives_its_rule),
        cmocka_unit_test(clean_spi_decodes_to_what_went_in),
        cmocka_unit_test(an_spi_fault_gives_its_rule),
        cmocka_unit_test(noise_is_no_bus),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
