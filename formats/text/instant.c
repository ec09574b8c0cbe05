/* Times as exports write them, exact to a picosecond however large they are. */
#include "formats/text/instant.h"

enum {
    FRACTION_DIGITS = -UNIT_PICOSECONDS,
    WHOLE_DIGITS = 17, /* of seconds, so that a difference of two cannot overflow */
    MAX_EXPONENT = 400,
    SECONDS_PER_MINUTE = 60,
    MAX_CLOCK_FIELD = 1000 * 1000,
};

static const int64_t powers_of_ten[WHOLE_DIGITS] = {1,
                                                    10,
                                                    100,
                                                    1000,
                                                    10000,
                                                    100000,
                                                    1000000,
                                                    10000000,
                                                    100000000,
                                                    1000000000,
                                                    10000000000,
                                                    100000000000,
                                                    1000000000000,
                                                    10000000000000,
                                                    100000000000000,
                                                    1000000000000000,
                                                    10000000000000000};

bool instant_unit(struct span name, int *unit)
{
    static const char *const names[][8] = {
        {"s", "sec", "second", "seconds"},
        {"ms", "msec", "milliseconds"},
        {"us", "usec", "microseconds", "\xC2\xB5s", "\xCE\xBCs", "\xB5s"},
        {"ns", "nsec", "nanoseconds"},
        {"ps", "picoseconds"},
        {"fs", "femtoseconds"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        if (span_is_any(name, names[i])) {
            *unit = -UNIT_STEP * (int)i;
            return true;
        }
    }
    return false;
}

bool instant_unit_in_heading(struct span heading, int *unit)
{
    if (!span_drop_last(&heading, ']'))
        span_drop_last(&heading, ')');
    heading = span_trim(heading);
    size_t start = heading.length;
    while (start > 0 && !strchr("[(_/: ", heading.text[start - 1]))
        start--;
    return instant_unit(span_after(heading, start), unit);
}

static struct span take_digits(struct span *text)
{
    struct span digits = {text->text, 0};
    while (digits.length < text->length && g_ascii_isdigit(text->text[digits.length]))
        digits.length++;
    *text = span_after(*text, digits.length);
    return digits;
}

static bool take_minus(struct span *text)
{
    return !span_drop(text, "+") && span_drop(text, "-");
}

/* Adds digits, the first of which counts 10^power seconds. */
static bool add_digits(struct instant *instant, struct span digits, int64_t power)
{
    for (size_t i = 0; i < digits.length; i++, power--) {
        int digit = digits.text[i] - '0';
        if (digit == 0)
            continue;
        if (power >= WHOLE_DIGITS)
            return false;
        if (power >= 0)
            instant->seconds += digit * powers_of_ten[power];
        else if (power >= -FRACTION_DIGITS)
            instant->picoseconds += digit * powers_of_ten[FRACTION_DIGITS + power];
        else if (power == -FRACTION_DIGITS - 1)
            instant->picoseconds += digit >= RADIX_DECIMAL / 2;
    }
    return true;
}

static bool parse_decimal(struct span text, int unit, struct instant *instant)
{
    bool negative = take_minus(&text);
    struct span whole = take_digits(&text);
    struct span fraction = {0};
    if (span_drop(&text, ".") || span_drop(&text, ","))
        fraction = take_digits(&text);
    int64_t power = 0;
    if (span_drop(&text, "e")) {
        bool small = take_minus(&text);
        uint64_t exponent;
        if (!span_number(take_digits(&text), RADIX_DECIMAL, &exponent) || exponent > MAX_EXPONENT)
            return false;
        power = small ? -(int64_t)exponent : (int64_t)exponent;
    }
    if (whole.length + fraction.length == 0 || (text.length > 0 && !instant_unit(span_trim(text), &unit)))
        return false;

    power += unit - 1;
    *instant = (struct instant){0};
    if (!add_digits(instant, whole, power + (int64_t)whole.length) || !add_digits(instant, fraction, power))
        return false;
    if (negative)
        *instant = (struct instant){-instant->seconds, -instant->picoseconds};
    return true;
}

/* Takes "2024-05-01T" and gives its seconds. */
static bool take_date(struct span *text, int64_t *seconds)
{
    struct span rest = *text;
    uint64_t year, month, day;
    if (!span_number(take_digits(&rest), RADIX_DECIMAL, &year) || !span_drop(&rest, "-") ||
        !span_number(take_digits(&rest), RADIX_DECIMAL, &month) || !span_drop(&rest, "-") ||
        !span_number(take_digits(&rest), RADIX_DECIMAL, &day) || !(span_drop(&rest, "T") || span_drop(&rest, " ")))
        return false;
    if (year > G_MAXINT16 || month > G_DATE_DECEMBER || day > G_MAXUINT8 ||
        !g_date_valid_dmy((GDateDay)day, (GDateMonth)month, (GDateYear)year))
        return false;
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_dmy(&date, (GDateDay)day, (GDateMonth)month, (GDateYear)year);
    *seconds = g_date_get_julian(&date) * (G_TIME_SPAN_DAY / G_TIME_SPAN_SECOND);
    *text = rest;
    return true;
}

/* "[date] [hours:]minutes:seconds[zone]". The zone is the same all through a file, and so drops out. */
static bool parse_clock(struct span text, struct instant *instant)
{
    int64_t date = 0;
    if (take_date(&text, &date)) {
        size_t length = 0;
        while (length < text.length && !strchr("Z+- ", text.text[length]))
            length++;
        text.length = length;
    }
    int64_t seconds = 0;
    for (int fields = 0; memchr(text.text, ':', text.length); fields++) {
        uint64_t field;
        if (fields == 2 || !span_number(take_digits(&text), RADIX_DECIMAL, &field) || field > MAX_CLOCK_FIELD ||
            !span_drop(&text, ":"))
            return false;
        seconds = (seconds + (int64_t)field) * SECONDS_PER_MINUTE;
    }
    if (!parse_decimal(text, UNIT_SECONDS, instant))
        return false;
    instant->seconds += date + seconds;
    return true;
}

bool instant_parse(struct span text, int unit, struct instant *instant)
{
    if (text.length == 0)
        return false;
    return memchr(text.text, ':', text.length) ? parse_clock(text, instant) : parse_decimal(text, unit, instant);
}

static const char *scan_digits(const char *text, size_t most, int64_t *value)
{
    const char *limit = text + most;
    int64_t number = 0;
    for (; text < limit && (unsigned)(*text - '0') < RADIX_DECIMAL; text++)
        number = number * RADIX_DECIMAL + (*text - '0');
    *value = number;
    return text;
}

const char *instant_scan(const char *text, int unit, char decimal_mark, struct instant *instant)
{
    const int64_t sign = *text == '-' ? -1 : 1;
    text += sign < 0;
    int64_t whole, picoseconds = 0;
    const char *end = scan_digits(text, WHOLE_DIGITS, &whole);
    if (end == text || unit < UNIT_PICOSECONDS)
        return NULL;
    const int decimals = FRACTION_DIGITS + unit; /* down to a picosecond */
    if (*end == '.' || *end == decimal_mark) {
        text = end + 1;
        end = scan_digits(text, (size_t)decimals, &picoseconds);
        picoseconds *= powers_of_ten[decimals - (end - text)];
        picoseconds += *end >= '5' && *end <= '9';
        while (*end >= '0' && *end <= '9')
            end++;
    }
    if (unit != UNIT_SECONDS) {
        picoseconds += whole % powers_of_ten[-unit] * powers_of_ten[decimals];
        whole /= powers_of_ten[-unit];
    }
    *instant = (struct instant){sign * whole, sign * picoseconds};
    return end;
}
