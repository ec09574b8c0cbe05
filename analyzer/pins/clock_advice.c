/* The setting of a clock pin that suits a measured data eye best. */
#include "analyzer/pins/clock_advice.h"

#include "analyzer/chips/wording.h"

#include <math.h>
#include <string.h>

enum {
    WIDEST_DELAY_FIELD = 4
};

static const double NANOSECOND = 1e-9;
static const double LEAST_GAIN = 0.1e-9;

struct clock_pin clock_pin_find(const struct chip *chip, const char *wire_name, int port)
{
    size_t count = 0;
    const struct pin_group *groups = pins_groups(chip, PINS_CLOCKS, &count);
    struct clock_pin found = {count ? groups : NULL, count ? CLAMP(port, 1, groups->each) : 1};
    for (size_t i = 0; i < count; i++) {
        for (int n = 1; n <= groups[i].each; n++)
            if (g_ascii_strcasecmp(pin_name(&groups[i], n).text, wire_name) == 0)
                return (struct clock_pin){&groups[i], n};
        if (g_ascii_strncasecmp(groups[i].name, wire_name, strcspn(groups[i].name, "{")) == 0)
            found = (struct clock_pin){&groups[i], CLAMP(port, 1, groups[i].each)};
    }
    return found;
}

double clock_pin_shift(struct clock_pin pin, const struct register_state *state, double inversion)
{
    return pin_value(pin.group, PIN_DELAY, state, pin.n, NULL).value * NANOSECOND +
           (pin_number(pin.group, PIN_INVERTED, state, pin.n, 0, NULL) ? inversion : 0);
}

/* The field that sets a claim, and has no say in the clock's rate; or NULL. */
static const struct chip_field *setting_field(struct clock_pin pin, enum pin_key key,
                                              const struct register_state *state)
{
    struct basis basis = {0};
    pin_value(pin.group, PIN_RATE, state, pin.n, &basis);
    const size_t of_rate = basis.count;
    pin_value(pin.group, key, state, pin.n, &basis);
    return basis.count > of_rate && basis.fields[of_rate]->width <= WIDEST_DELAY_FIELD ? basis.fields[of_rate] : NULL;
}

static struct data_eye shifted(struct data_eye eye, double shift)
{
    const double open = eye.setup + eye.hold;
    eye.hold -= shift;
    eye.hold -= floor(eye.hold / eye.period) * eye.period;
    eye.setup = open - eye.hold;
    return eye;
}

static double margin_of(const struct data_eye *eye)
{
    return fmin(eye->setup - eye->least_setup, eye->hold - eye->least_hold);
}

static void append_changed(GString *out, size_t start, const struct register_state *from,
                           const struct register_state *to, const struct chip_field *field)
{
    if (!field || field_number(from, field) == field_number(to, field))
        return;
    g_string_append(out, out->len > start ? " and " : "");
    field_append_value(out, to, field);
}

static struct register_state *with_setting(const struct register_state *state, const struct chip_field *const fields[2],
                                           uint32_t setting)
{
    struct register_state *changed = register_state_copy(state);
    const uint32_t numbers[2] = {setting / 2, setting % 2};
    for (int i = 0; i < 2; i++)
        if (fields[i] && numbers[i] < 1U << fields[i]->width && numbers[i] != field_number(state, fields[i]))
            register_state_set(changed, fields[i], numbers[i], NULL);
    return changed;
}

bool clock_advise(GString *out, struct clock_pin pin, const struct register_state *state, const struct data_eye *eye)
{
    const struct chip_field *const fields[2] = {setting_field(pin, PIN_DELAY, state),
                                                eye->both_edges ? NULL : setting_field(pin, PIN_INVERTED, state)};
    const double present = clock_pin_shift(pin, state, eye->period / 2);
    struct data_eye best = *eye;
    g_autofree struct register_state *cured = NULL;
    for (uint32_t setting = 0; setting < 2U << WIDEST_DELAY_FIELD; setting++) {
        g_autofree struct register_state *tried = with_setting(state, fields, setting);
        const struct data_eye moved = shifted(*eye, clock_pin_shift(pin, tried, eye->period / 2) - present);
        if (moved.setup <= 0 || margin_of(&moved) < margin_of(&best) + LEAST_GAIN)
            continue;
        best = moved;
        g_free(cured);
        cured = g_steal_pointer(&tried);
    }
    if (!cured)
        return false;
    const size_t start = out->len;
    append_changed(out, start, state, cured, fields[0]);
    append_changed(out, start, state, cured, fields[1]);
    g_string_append_printf(out, " would give about %.1f ns of set-up and %.1f ns of hold: write ",
                           best.setup / NANOSECOND, best.hold / NANOSECOND);
    state_append_writes(out, state, cured);
    return true;
}
