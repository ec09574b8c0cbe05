/* Reads a driver's own debug prints, through a pattern with named groups. */
#include "formats/logs/i2c_tools.h"

#include <limits.h>

enum group {
    GROUP_ADDRESS,
    GROUP_REGISTER,
    GROUP_DATA,
    GROUP_READ,
    GROUP_DIRECTION,
    GROUP_NACK,
    GROUP_TIME,
    GROUP_BUS,
    GROUP_COUNT
};

/* Each group goes by any of its names. */
static const char *const group_names[GROUP_COUNT][4] = {
    [GROUP_ADDRESS] = {"address", "addr"},
    [GROUP_REGISTER] = {"reg", "register"},
    [GROUP_DATA] = {"data", "value", "val"},
    [GROUP_READ] = {"read"},
    [GROUP_DIRECTION] = {"dir", "rw"},
    [GROUP_NACK] = {"nack"},
    [GROUP_TIME] = {"time"},
    [GROUP_BUS] = {"bus"},
};

struct user_log {
    struct i2c_log log;
    struct pattern *pattern;
    int groups[GROUP_COUNT];
    uint64_t address; /* for lines without one */
    uint64_t radix;
    uint64_t index_bytes; /* 0 to go by the digits */
    int unit;
    GByteArray *bytes;
};

static struct span group(const struct user_log *user, enum group which)
{
    return span_trim(group_span(user->pattern, user->groups[which]));
}

static bool parse_data(struct user_log *user, struct span text)
{
    if (user->radix == RADIX_HEX)
        return parse_hex_bytes(text, user->bytes);
    struct span word;
    while (span_take_word(&text, &word)) {
        uint64_t value;
        span_drop_last(&word, ',');
        if (!span_number(word, RADIX_DECIMAL, &value) || value > UINT8_MAX)
            return false;
        g_byte_array_append(user->bytes, &(uint8_t){(uint8_t)value}, 1);
    }
    return true;
}

/* Puts the register's index into `bytes`: two bytes if it is printed with more digits than one has. */
static bool parse_index(struct user_log *user, struct span text)
{
    uint64_t index;
    if (text.length == 0)
        return true;
    if (!span_number(text, (enum radix)user->radix, &index))
        return false;
    bool hex = span_drop(&text, "0x") || user->radix == RADIX_HEX;
    bool wide = user->index_bytes ? user->index_bytes == 2 : index > UINT8_MAX || (hex && text.length > 2);
    const uint8_t bytes[] = {(uint8_t)(index >> CHAR_BIT), (uint8_t)index};
    g_byte_array_append(user->bytes, bytes + !wide, wide ? 2 : 1);
    return index <= (wide ? UINT16_MAX : UINT8_MAX);
}

static bool take_match(struct user_log *user)
{
    struct i2c_log *log = &user->log;
    uint64_t address = user->address, bus = 0;
    g_byte_array_set_size(user->bytes, 0);
    if ((group(user, GROUP_ADDRESS).text &&
         !span_number(group(user, GROUP_ADDRESS), (enum radix)user->radix, &address)) ||
        (group(user, GROUP_BUS).text && !span_number(group(user, GROUP_BUS), RADIX_DECIMAL, &bus)) ||
        !parse_index(user, group(user, GROUP_REGISTER)))
        return false;
    size_t index_length = user->bytes->len;
    if (!parse_data(user, group(user, GROUP_DATA)))
        return false;

    bool ack = group(user, GROUP_NACK).length == 0;
    bool read = span_starts(group(user, GROUP_DIRECTION), "r") ||
                (group(user, GROUP_READ).length > 0 && !span_starts(group(user, GROUP_READ), "w") &&
                 !span_is(group(user, GROUP_READ), "0"));
    log->bus = (unsigned)bus;
    if (!i2c_log_begin(log, address, read && index_length == 0, ack))
        return true;
    if (ack) {
        i2c_log_bytes(log, user->bytes->data, index_length);
        /* Drivers print one address for both directions, so this one says nothing about its form. */
        if (read && index_length > 0)
            i2c_log_turn_to_read(log);
        i2c_log_bytes(log, user->bytes->data + index_length, user->bytes->len - index_length);
    }
    i2c_log_end(log, true);
    return true;
}

static void user_log_line(struct i2c_log *log, struct span line)
{
    struct user_log *user = (struct user_log *)log;
    /* The pattern may count on the indentation. */
    struct span whole = lines_whole(&log->lines, line);
    if (!pattern_match(user->pattern, whole.text, whole.length) &&
        !pattern_match(user->pattern, line.text, line.length))
        return;
    if (group(user, GROUP_TIME).text && !i2c_log_time(log, group(user, GROUP_TIME), user->unit))
        return;
    if (!take_match(user))
        lines_skip(&log->lines, "a group of the pattern holds no number that fits: %.*s", SPAN_QUOTE(line));
}

static bool compile(struct user_log *user, const char *source, GError **error)
{
    if (!source)
        return fail(error, "-I log needs a pattern, such as log:pattern='reg (?<reg>\\w+) = (?<data>\\w+)'");
    user->pattern = pattern_new(source, PATTERN_EXACT_CASE, error);
    if (!user->pattern)
        return false;
    for (size_t i = 0; i < GROUP_COUNT; i++) {
        user->groups[i] = -1;
        for (const char *const *name = group_names[i]; *name && user->groups[i] < 0; name++)
            user->groups[i] = pattern_group_number(user->pattern, *name);
    }
    return user->groups[GROUP_DATA] >= 0 || fail(error, "the pattern needs a group (?<data>...)");
}

static bool read_keys(struct user_log *user, const struct input *input, GError **error)
{
    const char *address = input_key(input, "address"), *unit = input_key(input, "unit");
    user->radix = RADIX_HEX;
    user->address = input->options.address;
    if (!input_number_key(input, "radix", &user->radix, error) ||
        !input_number_key(input, "index_bytes", &user->index_bytes, error))
        return false;
    if (user->radix != RADIX_HEX && user->radix != RADIX_DECIMAL)
        return fail(error, "radix must be 10 or 16");
    if (user->index_bytes > 2)
        return fail(error, "index_bytes must be 1 or 2");
    if (unit && !instant_unit(span_of(unit), &user->unit))
        return fail(error, "unit must be s, ms, us or ns");
    if (address && !tool_number(span_of(address), MAX_7_BIT_ADDRESS, &user->address))
        return fail(error, "address=%s is not a 7-bit address such as 0x28", address);
    return user->address || user->groups[GROUP_ADDRESS] >= 0 ||
           fail(error, "the pattern has no group (?<address>...); give --chip NAME@ADDRESS, or add :address=0x28");
}

static bool user_log_open(struct input *input, GError **error)
{
    static const struct log_layout printed = {
        .what = "line that matches the pattern", .form = ADDRESSES_EITHER, .line = user_log_line};
    static const struct log_layout given = {.what = "line that matches the pattern", .line = user_log_line};
    struct user_log *user = input->state;
    user->bytes = g_byte_array_sized_new(1);
    if (!compile(user, input_key(input, "pattern"), error) || !read_keys(user, input, error))
        return false;
    bool started = i2c_log_start(i2c_log_open(input, user->groups[GROUP_ADDRESS] >= 0 ? &printed : &given), error);
    if (pattern_check(user->pattern, NULL))
        return started;
    g_clear_error(error);
    return pattern_check(user->pattern, error);
}

static bool user_log_read(struct input *input, struct block *block, GError **error)
{
    const struct user_log *user = input->state;
    return i2c_log_read(input, block, error) && pattern_check(user->pattern, error);
}

static void user_log_close(struct input *input)
{
    struct user_log *user = input->state;
    g_clear_pointer(&user->pattern, pattern_free);
    g_clear_pointer(&user->bytes, g_byte_array_unref);
    i2c_log_close(input);
}

const struct input_format user_log_format = {
    .name = "log",
    .about = "a driver's own debug prints, read through a pattern",
    .keys =
        (const struct input_key[]){
            {"pattern", "PCRE2, with the groups data and any of reg, address, dir, read, nack, time, bus"},
            {"address", "the chip's 7-bit address, if the lines have none"},
            ADDRESS_BITS_KEY,
            {"radix", "16, or 10 if numbers without 0x are decimal"},
            {"index_bytes", "1 or 2, the width of a register's index"},
            {"unit", "of the times: s, ms, us or ns"},
            {0}},
    .state_size = sizeof(struct user_log),
    .open = user_log_open,
    .read = user_log_read,
    .close = user_log_close,
};
