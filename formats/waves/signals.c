/* The signals of a simulation or an FPGA capture: their names, and which of them the user asks for. */
#include "formats/waves/signals.h"

#include "formats/text/lines.h"

#include <inttypes.h>

enum {
    MAX_NAMES_MIB = 64,
    NAME_CHUNK_BYTES = 16 * 1024
};

/* The end of "vd[7:0]" or "vd[3]". */
struct range {
    bool found;
    bool single;
    int left, right;
    struct span base;
};

static bool parse_index(struct span text, int *index)
{
    text = span_trim(text);
    const bool negative = span_drop(&text, "-");
    uint64_t value;
    if (!span_number(text, RADIX_DECIMAL, &value) || value > INT_MAX / 4)
        return false;
    *index = negative ? -(int)value : (int)value;
    return true;
}

static struct range split_range(struct span path)
{
    const struct range none = {.base = path};
    const char *open = span_drop_last(&path, ']') ? memrchr(path.text, '[', path.length) : NULL;
    if (!open)
        return none;
    struct range range = {.found = true, .base = span_trim(span_between(path.text, open))};
    const struct span inside = span_between(open + 1, path.text + path.length);
    size_t length = 0;
    while (length < inside.length && inside.text[length] != ':' && inside.text[length] != '.')
        length++;
    struct span right = span_after(inside, length);
    range.single = !span_drop(&right, ":") && !span_drop(&right, "..");
    const bool valid = parse_index((struct span){inside.text, length}, &range.left) &&
                       parse_index(range.single ? inside : right, &range.right);
    return valid ? range : none;
}

unsigned path_width(struct span path)
{
    const struct range range = split_range(path);
    return range.found ? (unsigned)ABS(range.left - range.right) + 1 : 0;
}

/* Adds the names within a range such as "D8-D15" or "vd[0]..vd[7]". */
static void want_range(GPtrArray *wanted, struct pattern *range, const char *text)
{
    enum {
        STEM = 1,
        FIRST,
        SUFFIX,
        LAST
    };
    uint64_t first, last;
    if (!pattern_match(range, text, strlen(text)) || !span_number(group_span(range, FIRST), RADIX_DECIMAL, &first) ||
        !span_number(group_span(range, LAST), RADIX_DECIMAL, &last))
        return;
    const struct span stem = group_span(range, STEM), suffix = group_span(range, SUFFIX);
    for (uint64_t step = 0; step < MAX_WIRES && step <= MAX(first, last) - MIN(first, last); step++)
        g_ptr_array_add(wanted, g_strdup_printf("%.*s%" PRIu64 "%.*s", (int)stem.length, stem.text,
                                                MIN(first, last) + step, (int)suffix.length, suffix.text));
}

static GPtrArray *list_wanted(const char *const *names)
{
    GPtrArray *wanted = g_ptr_array_new_with_free_func(g_free);
    if (!names || !*names)
        return wanted;
    struct pattern *range = pattern_builtin("^(.*?)(\\d+)(\\]?)(?:-|\\.\\.)\\1(\\d+)\\3$");
    for (; *names; names++) {
        g_ptr_array_add(wanted, g_strdup(*names));
        want_range(wanted, range, *names);
    }
    pattern_free(range);
    return wanted;
}

bool signals_init(struct signals *signals, struct input *input, GError **error)
{
    *signals = (struct signals){.input = input,
                                .list = g_array_new(FALSE, FALSE, sizeof(struct signal)),
                                .wanted = list_wanted(input->options.wanted),
                                .names = g_string_chunk_new(NAME_CHUNK_BYTES),
                                .claims = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
    const char *source = input_key(input, "signals");
    signals->pattern = source ? pattern_new(source, PATTERN_ANY_CASE, error) : NULL;
    return !source || signals->pattern;
}

void signals_clear(struct signals *signals)
{
    g_clear_pointer(&signals->list, g_array_unref);
    g_clear_pointer(&signals->names, g_string_chunk_free);
    g_clear_pointer(&signals->wanted, g_ptr_array_unref);
    g_clear_pointer(&signals->claims, g_hash_table_unref);
    g_clear_pointer(&signals->pattern, pattern_free);
}

/* Whether a name is a path, or its last parts. */
static bool ends_path(struct span path, struct span name)
{
    if (name.length == 0 || name.length > path.length)
        return false;
    const size_t start = path.length - name.length;
    return (start == 0 || strchr("./|", path.text[start - 1])) &&
           g_ascii_strncasecmp(path.text + start, name.text, name.length) == 0;
}

/* The first path to answer to a name keeps it. */
static bool claim(struct signals *signals, struct span name, struct span path)
{
    char *key = g_strndup(name.text, name.length);
    const char *owner = g_hash_table_lookup(signals->claims, key);
    if (owner) {
        g_free(key);
        return span_is(path, owner);
    }
    return g_hash_table_insert(signals->claims, key, g_strndup(path.text, path.length));
}

/* Of a vector too wide for the wires, the part around the wanted bits is read. */
static void want_bit(struct signal *signal, int index)
{
    const int bit = signal->ascending ? signal->lowest - index : index - signal->lowest;
    if (bit < 0 || (unsigned)bit >= signal->width)
        return;
    const unsigned end = MAX(signal->from + signal->wanted_bits, (unsigned)bit + 1);
    const unsigned from = (unsigned)bit - (unsigned)bit % SLICE_ALIGNMENT;
    signal->from = signal->wanted_bits ? MIN(signal->from, from) : from;
    signal->wanted_bits = end - signal->from;
}

static void match_wanted(struct signals *signals, struct signal *signal, struct span path)
{
    const struct range own = split_range(path);
    const bool lone_bit = own.single && signal->width == 1;
    const struct span base = own.single && !lone_bit ? path : own.base;
    signal->matched |= signals->pattern && pattern_match(signals->pattern, path.text, path.length);

    for (size_t i = 0; i < signals->wanted->len; i++) {
        const struct span wanted = span_of(signals->wanted->pdata[i]);
        struct range asked = split_range(wanted);
        if (ends_path(base, wanted))
            asked = (struct range){.base = wanted};
        if (!ends_path(base, asked.base) || !claim(signals, asked.base, base))
            continue;
        g_autofree char *name = lone_bit
                                    ? g_strdup_printf("%.*s[%d]", (int)asked.base.length, asked.base.text, own.left)
                                    : g_strndup(asked.base.text, asked.base.length);
        signal->name = g_string_chunk_insert(signals->names, name);
        signal->wanted |= !lone_bit || !asked.single || asked.left == own.left;
        if (asked.found && signal->width > MAX_WIRES / 2) {
            want_bit(signal, asked.left);
            want_bit(signal, asked.right);
        }
    }
}

bool signals_add(struct signals *signals, struct span path, size_t leaf, unsigned width, GError **error)
{
    const struct range range = split_range(path);
    width = width ? width : MAX(path_width(path), 1);
    signals->name_bytes += path.length;
    if (signals->list->len == MAX_SIGNALS || signals->name_bytes > (size_t)MAX_NAMES_MIB * MEBIBYTE)
        return fail(error, "more signals than the limit of %d, or of %d MiB of names", MAX_SIGNALS, MAX_NAMES_MIB);
    if (path.length > MAX_NAME_BYTES)
        return fail(error, "a signal's name is longer than the limit of %d bytes", MAX_NAME_BYTES);
    if (width > MAX_SIGNAL_BITS)
        return fail(error, "%.*s is wider than the limit of %d bits", SPAN_QUOTE(path), MAX_SIGNAL_BITS);

    /* In "memory[3]" of 8 bits, the index is part of the name. In "clk[0:0]", the range says nothing. */
    const bool ranged = range.found && !range.single;
    g_autofree char *name = span_to_utf8(ranged ? range.base : path);
    struct signal signal = {.path = g_string_chunk_insert(signals->names, name), .width = width};
    signal.name = leaf < strlen(name) && (leaf == 0 || name[leaf - 1] == '.') ? signal.path + leaf : signal.path;
    if (ranged && path_width(path) == width) {
        signal.lowest = range.right;
        signal.ascending = range.left < range.right;
    }
    match_wanted(signals, &signal, path);
    g_array_append_val(signals->list, signal);
    return true;
}

void signals_alias(struct signals *signals, size_t index, struct span path)
{
    match_wanted(signals, signals_at(signals, index), path);
}
