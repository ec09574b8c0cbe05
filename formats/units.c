#include "formats/units.h"

#include <glib.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    HERTZ_DIGITS = 5, /* tells 74.176 from 74.25 MHz */
    SECONDS_DIGITS = 4,
    MAX_DECIMALS = 9
};

#define LARGEST_COUNT 1e19

struct unit {
    double scale;
    const char *name;
};

static const struct unit time_units[] = {{1, "s"}, {1 / 1e3, "ms"}, {1 / 1e6, "us"}, {1 / 1e9, "ns"}};

static struct quantity format_scaled(double value, int digits, const struct unit *units, size_t count)
{
    /* Rounding may carry a value just below a unit up to it. */
    const double rounded = fabs(value) * (1 + 0.5 * pow(10, -digits));
    size_t unit = 0;
    while (unit + 1 < count && rounded < units[unit].scale)
        unit++;

    const double scaled = value / units[unit].scale;
    const int whole_digits = isnormal(scaled) ? (int)floor(log10(fabs(scaled))) + 1 : digits;
    const int decimals = CLAMP(digits - whole_digits, 0, MAX_DECIMALS);
    struct quantity result;
    g_snprintf(result.text, sizeof result.text, "%.*f", decimals, scaled);
    size_t length = strlen(result.text);
    while (decimals && result.text[length - 1] == '0')
        length--;
    length -= result.text[length - 1] == '.';
    g_snprintf(result.text + length, sizeof result.text - length, " %s", units[unit].name);
    return result;
}

struct quantity format_hertz(double hertz)
{
    static const struct unit units[] = {{1e9, "GHz"}, {1e6, "MHz"}, {1e3, "kHz"}, {1, "Hz"}};
    return format_scaled(hertz, HERTZ_DIGITS, units, G_N_ELEMENTS(units));
}

struct quantity format_seconds(double seconds)
{
    return format_scaled(seconds, SECONDS_DIGITS, time_units, G_N_ELEMENTS(time_units));
}

struct quantity format_moment(uint64_t sample, uint64_t samplerate)
{
    struct quantity result;
    const double seconds = samplerate ? (double)sample / (double)samplerate : 0;
    if (!samplerate)
        g_snprintf(result.text, sizeof result.text, "sample %" PRIu64, sample);
    else if (seconds < 1)
        g_snprintf(result.text, sizeof result.text, "%.3f ms", seconds * 1e3);
    else
        g_snprintf(result.text, sizeof result.text, "%.6f s", seconds);
    return result;
}

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

bool parse_count(const char *text, uint64_t *value)
{
    static const char prefixes[] = "kmgt";
    text += strspn(text, " \t");
    if (!g_ascii_isdigit(*text) && *text != '.')
        return false;
    char *rest = NULL;
    double number = g_ascii_strtod(text, &rest);
    if (rest == text)
        return false;

    rest += strspn(rest, " \t");
    const char *prefix = *rest ? strchr(prefixes, g_ascii_tolower(*rest)) : NULL;
    if (prefix) {
        number *= pow(1e3, (double)(prefix - prefixes + 1));
        rest++;
    }
    if (g_ascii_strncasecmp(rest, "Hz", 2) == 0)
        rest += 2;
    if (rest[strspn(rest, " \t\r\n")] || number > LARGEST_COUNT)
        return false;
    *value = (uint64_t)round(number);
    return true;
}

bool parse_moment(const char *text, uint64_t samplerate, uint64_t *sample)
{
    char *rest = NULL;
    const double number = g_ascii_strtod(text, &rest);
    g_autofree char *unit = g_strstrip(g_strdup(rest));
    double samples = *unit || number != floor(number) ? -1 : number;
    for (size_t i = 0; samplerate && i < G_N_ELEMENTS(time_units); i++)
        if (g_ascii_strcasecmp(unit, time_units[i].name) == 0)
            samples = round(number * time_units[i].scale * (double)samplerate);
    if (rest == text || !(samples >= 0 && samples <= LARGEST_COUNT))
        return false;
    *sample = (uint64_t)samples;
    return true;
}
