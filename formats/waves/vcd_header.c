/* The declarations of a value change dump (IEEE 1364, clause 18). */
#include "formats/waves/vcd_header.h"

#include "formats/text/instant.h"
#include "formats/units.h"

#include <inttypes.h>

enum {
    MAX_SECTION_BYTES = 2 * MAX_NAME_BYTES, /* more of a comment is not kept */
};

struct parser {
    struct vcd_header *header;
    struct lines *lines;
    GString *section; /* the words between a keyword and its $end */
    GString *path;    /* of the scope, ending in a dot */
    size_t scope_starts[MAX_SCOPE_DEPTH];
    size_t depth;
};

bool vcd_next_word(struct lines *lines, struct span *word)
{
    while (lines_fill(lines)) {
        const char *at = lines->next;
        for (; at < lines->end && is_blank(*at); at++)
            lines->number += *at == '\n';
        lines->next = at;
        if (at == lines->end)
            continue;
        while (!is_blank(*lines->next))
            lines->next++;
        *word = span_between(at, lines->next);
        return true;
    }
    return false;
}

uint32_t vcd_long_code(const struct vcd_header *header, struct span code)
{
    char key[MAX_CODE_BYTES + 1];
    if (code.length > MAX_CODE_BYTES)
        return UNKNOWN_CODE;
    memcpy(key, code.text, code.length);
    key[code.length] = '\0';
    return GPOINTER_TO_UINT(g_hash_table_lookup(header->long_codes, key));
}

static void define_code(struct vcd_header *header, struct span code, uint32_t meaning)
{
    if (vcd_short_code(code) < SHORT_CODES)
        header->short_codes[vcd_short_code(code)] = meaning;
    else
        g_hash_table_insert(header->long_codes,
                            g_string_chunk_insert_len(header->signals.names, code.text, (gssize)code.length),
                            GUINT_TO_POINTER(meaning));
}

static bool read_section(struct parser *parser)
{
    struct span word;
    g_string_truncate(parser->section, 0);
    while (vcd_next_word(parser->lines, &word)) {
        if (span_is(word, "$end"))
            return true;
        if (parser->section->len < MAX_SECTION_BYTES)
            g_string_append_c(
                g_string_append_len(parser->section, word.text, (gssize)MIN(word.length, MAX_SECTION_BYTES)), ' ');
    }
    return false;
}

static bool take_variable(struct parser *parser, struct span text, GError **error)
{
    static const char *const not_wires[] = {"real",   "realtime", "shortreal", "real_parameter",
                                            "string", "event",    "parameter", NULL};
    struct vcd_header *header = parser->header;
    struct span type, size, code, word;
    uint64_t width;
    if (!span_take_word(&text, &type) || !span_take_word(&text, &size) || !span_number(size, RADIX_DECIMAL, &width) ||
        !span_take_word(&text, &code) || code.length > MAX_CODE_BYTES || span_trim(text).length == 0)
        return fail(error, "a $var needs a type, a width, a code of up to %d characters and a name", MAX_CODE_BYTES);
    if (g_hash_table_size(header->long_codes) >= MAX_SIGNALS)
        return fail(error, "more signals than the limit of %d", MAX_SIGNALS);

    const size_t leaf = parser->path->len;
    span_drop(&text, " \\");
    for (bool first = true; span_take_word(&text, &word); first = false) {
        if (!first && word.text[0] != '[')
            g_string_append_c(parser->path, ' ');
        g_string_append_len(parser->path, word.text, (gssize)word.length);
    }
    const struct span path = {parser->path->str, parser->path->len};
    const uint32_t known = vcd_code(header, code);
    bool good = true;
    if (known >= FIRST_SIGNAL_CODE) {
        signals_alias(&header->signals, known - FIRST_SIGNAL_CODE, path);
    } else if (width == 0 || span_is_any(type, not_wires)) {
        define_code(header, code, IGNORED_CODE);
    } else {
        define_code(header, code, FIRST_SIGNAL_CODE + header->signals.list->len);
        good = signals_add(&header->signals, path, leaf, (unsigned)MIN(width, UINT_MAX), error);
    }
    g_string_truncate(parser->path, leaf);
    return good;
}

static bool take_scope(struct parser *parser, struct span text, GError **error)
{
    struct span kind;
    if (parser->depth == MAX_SCOPE_DEPTH)
        return fail(error, "scopes are nested deeper than the limit of %d", MAX_SCOPE_DEPTH);
    parser->scope_starts[parser->depth++] = parser->path->len;
    span_take_word(&text, &kind);
    text = span_trim(text);
    if (text.length > 0)
        g_string_append_c(g_string_append_len(parser->path, text.text, (gssize)text.length), '.');
    return parser->path->len <= MAX_NAME_BYTES ||
           fail(error, "a scope's name is longer than the limit of %d bytes", MAX_NAME_BYTES);
}

static bool take_timescale(struct vcd_header *header, struct span text, GError **error)
{
    struct span number = {text.text, strspn(text.text, "0123456789.")};
    struct instant thousand;
    int unit;
    /* A thousand steps in picoseconds is one step in femtoseconds. */
    if (!instant_unit(span_trim(span_after(text, number.length)), &unit) ||
        !instant_parse(number, unit + UNIT_STEP, &thousand) ||
        thousand.seconds > (int64_t)FEMTOSECONDS_PER_PICOSECOND * 1000 ||
        (thousand.seconds == 0 && thousand.picoseconds == 0))
        return fail(error, "the timescale \"%.*s\" is not like 1 ns", SPAN_QUOTE(text));
    header->femtoseconds = (uint64_t)(thousand.seconds * PICOSECONDS_PER_SECOND + thousand.picoseconds);
    return true;
}

/* sigrok, and DSView after it, write "Acquisition with 8/8 channels at 24 MHz". */
static void take_comment(struct vcd_header *header, struct span text)
{
    static const char before_rate[] = " channels at ";
    const char *found = span_starts(text, "Acquisition with") ? strstr(text.text, before_rate) : NULL;
    if (found) {
        g_autofree char *rate = g_strchomp(g_strdup(found + strlen(before_rate)));
        if (!parse_count(rate, &header->analyzer_rate))
            header->analyzer_rate = 0;
    }
}

static bool take_section(struct parser *parser, const char *keyword, GError **error)
{
    const struct span text = span_trim((struct span){parser->section->str, parser->section->len});
    if (strcmp(keyword, "$var") == 0)
        return take_variable(parser, text, error);
    if (strcmp(keyword, "$scope") == 0)
        return take_scope(parser, text, error);
    if (strcmp(keyword, "$timescale") == 0)
        return take_timescale(parser->header, text, error);
    if (strcmp(keyword, "$upscope") == 0 && parser->depth > 0)
        g_string_truncate(parser->path, parser->scope_starts[--parser->depth]);
    else if (strcmp(keyword, "$comment") == 0)
        take_comment(parser->header, text);
    else if (strcmp(keyword, "$version") == 0)
        parser->header->counts_samples = span_starts(text, "Vivado v"); /* its ILA; its simulator gives only a year */
    return true;
}

bool vcd_header_read(struct vcd_header *header, struct input *input, struct lines *lines, GError **error)
{
    g_autoptr(GString) section = g_string_new(NULL);
    g_autoptr(GString) path = g_string_new(NULL);
    struct parser parser = {.header = header, .lines = lines, .section = section, .path = path};
    header->long_codes = g_hash_table_new(g_str_hash, g_str_equal);
    if (!signals_init(&header->signals, input, error))
        return false;

    struct span word;
    while (vcd_next_word(lines, &word)) {
        /* A title or a prompt may stand above the first keyword. */
        if (word.length < 2 || word.text[0] != '$' || span_is(word, "$end"))
            continue;
        g_autofree char *keyword = g_ascii_strdown(word.text, (gssize)word.length);
        if (!read_section(&parser))
            break;
        if (strcmp(keyword, "$enddefinitions") == 0)
            return true;
        if (!take_section(&parser, keyword, error)) {
            g_prefix_error(error, "line %" PRIu64 ": ", lines->number + 1);
            return false;
        }
    }
    return lines_finish(lines, error) && fail(error, "the file ends before $enddefinitions, so it holds no values");
}

void vcd_header_clear(struct vcd_header *header)
{
    g_clear_pointer(&header->long_codes, g_hash_table_unref);
    signals_clear(&header->signals);
}
