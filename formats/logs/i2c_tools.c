/* The messages that a command line of i2cset, i2cget or i2ctransfer puts on the bus. */
#include "formats/logs/i2c_tools.h"

#include <limits.h>

enum {
    SMBUS_BLOCK_BYTES = 32
};

struct arguments {
    const struct span *next;
    const struct span *end;
};

static struct span base_name(struct span path)
{
    const char *slash = memrchr(path.text, '/', path.length);
    return slash ? span_between(slash + 1, path.text + path.length) : path;
}

bool is_i2c_tool(struct span program)
{
    static const char *const tools[] = {"i2cset", "i2cget", "i2ctransfer", NULL};
    return span_is_any(base_name(program), tools);
}

bool tool_number(struct span word, uint64_t highest, uint64_t *value)
{
    return span_number(word, span_starts(word, "0") ? RADIX_OCTAL : RADIX_DECIMAL, value) && *value <= highest;
}

static bool take_number(struct arguments *arguments, uint64_t highest, uint64_t *value)
{
    return arguments->next < arguments->end && tool_number(*arguments->next++, highest, value);
}

static const char *parse_address(struct span word, uint8_t *address)
{
    uint64_t value;
    if (!tool_number(word, UINT8_MAX, &value))
        return "the chip address is not a number from 0 to 0x7f";
    if (value > MAX_7_BIT_ADDRESS)
        return "the chip address has 8 bits, where the tool takes 7 (halve it)";
    *address = (uint8_t)value;
    return NULL;
}

static void add_message(struct tool_command *command, uint8_t address, bool read, size_t length)
{
    command->messages[command->count++] = (struct tool_message){address, read, length};
}

static void write_byte(struct tool_command *command, uint64_t value)
{
    uint8_t byte = (uint8_t)value;
    g_byte_array_append(command->written, &byte, 1);
    command->messages[command->count - 1].length++;
}

/* Takes a mode such as "w" or "bp" from the end of the arguments. The checksum that "p" adds is left out. */
static char take_mode(struct arguments *arguments)
{
    if (arguments->next == arguments->end)
        return 'b';
    struct span last = arguments->end[-1];
    span_drop_last(&last, 'p');
    if (last.length != 1 || !g_ascii_isalpha(last.text[0]))
        return 'b';
    arguments->end--;
    return g_ascii_tolower(last.text[0]);
}

static const char *parse_set(struct tool_command *command, uint8_t address, struct arguments arguments)
{
    char mode = take_mode(&arguments);
    uint64_t value;
    if (!take_number(&arguments, UINT8_MAX, &value))
        return "the register is not a number from 0 to 0xff";
    add_message(command, address, false, 0);
    write_byte(command, value);

    size_t values = (size_t)(arguments.end - arguments.next);
    bool block = mode == 's' || mode == 'i';
    if (!strchr("bwcsi", mode) || values > (block ? SMBUS_BLOCK_BYTES : mode != 'c'))
        return "the values do not suit the mode";
    if (mode == 's')
        write_byte(command, values);
    for (; values > 0; values--) {
        if (!take_number(&arguments, mode == 'w' ? UINT16_MAX : UINT8_MAX, &value))
            return "a value is not a number, or is too large";
        write_byte(command, value);
        if (mode == 'w')
            write_byte(command, value >> CHAR_BIT);
    }
    return NULL;
}

static const char *parse_get(struct tool_command *command, uint8_t address, struct arguments arguments)
{
    uint64_t length = 1;
    if (arguments.end - arguments.next == 3 && !tool_number(*--arguments.end, SMBUS_BLOCK_BYTES, &length))
        return "the length is not a number from 1 to 32";
    char mode = take_mode(&arguments);
    if (arguments.next < arguments.end) {
        uint64_t index;
        if (!take_number(&arguments, UINT8_MAX, &index))
            return "the register is not a number from 0 to 0xff";
        add_message(command, address, false, 0);
        write_byte(command, index);
    }
    add_message(command, address, true, mode == 'w' ? 2 : length);
    return NULL;
}

/* A last byte that ends in "=", "+" or "-" is repeated, counted up or counted down to fill the message. */
static const char *parse_transfer_data(struct tool_command *command, struct arguments *arguments, size_t length)
{
    const struct tool_message *message = &command->messages[command->count - 1];
    while (message->length < length) {
        if (arguments->next == arguments->end)
            return "a message has fewer bytes than its length says";
        struct span word = *arguments->next++;
        int step = span_drop_last(&word, '+') ? 1 : -(int)span_drop_last(&word, '-');
        bool fills = step != 0 || span_drop_last(&word, '=');
        uint64_t value;
        if (!tool_number(word, UINT8_MAX, &value))
            return "a data byte is not a number from 0 to 0xff";
        do {
            write_byte(command, value);
            value += (uint64_t)step;
        } while (fills && message->length < length);
    }
    return NULL;
}

static const char *parse_transfer(struct tool_command *command, struct arguments arguments)
{
    uint8_t address = 0;
    const char *problem = NULL;
    while (!problem && arguments.next < arguments.end) {
        struct span word = *arguments.next++;
        const char *at = memchr(word.text, '@', word.length);
        struct span size = at ? span_between(word.text, at) : word;
        bool read = span_drop(&size, "r");
        uint64_t length;
        if ((!read && !span_drop(&size, "w")) || !tool_number(size, UINT16_MAX, &length) ||
            (!at && command->count == 0))
            return "a message does not start like w2@0x28 or r1";
        if (command->count == MAX_TRANSFER_MESSAGES)
            return "a transfer holds at most 42 messages";
        if (at)
            problem = parse_address(span_between(at + 1, word.text + word.length), &address);
        add_message(command, address, read, read ? length : 0);
        if (!problem && !read)
            problem = parse_transfer_data(command, &arguments, length);
    }
    return problem;
}

const char *tool_command_parse(struct tool_command *command, const struct span *words, size_t count)
{
    struct span tool = base_name(words[0]);
    struct arguments arguments = {words + 1, words + count};
    command->count = 0;
    g_byte_array_set_size(command->written, 0);

    for (; arguments.next < arguments.end && span_starts(*arguments.next, "-"); arguments.next++)
        if (span_holds(*arguments.next, "m"))
            return "with -m, the value written depends on what the chip held";
    if (arguments.end - arguments.next < 2)
        return "the bus or the chip address is missing";

    /* A bus may also go by its name. */
    uint64_t bus;
    command->bus = take_number(&arguments, UINT_MAX, &bus) ? (unsigned)bus : 0;
    if (span_is(tool, "i2ctransfer"))
        return parse_transfer(command, arguments);

    uint8_t address;
    const char *problem = parse_address(*arguments.next++, &address);
    if (problem)
        return problem;
    return span_is(tool, "i2cset") ? parse_set(command, address, arguments) : parse_get(command, address, arguments);
}
