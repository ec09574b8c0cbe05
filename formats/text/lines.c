/* The lines of a text file as people save it, streamed. */
#include "formats/text/lines.h"

#include "formats/safe_text.h"
#include "formats/text/encoding.h"
#include "formats/units.h"

#include <inttypes.h>

enum {
    READ_BYTES = 128 * 1024,
    BUFFER_BYTES = LOOK_AHEAD_BYTES + MAX_LINE_BYTES + 2 * ENCODING_MAX_GROWTH * READ_BYTES + 1,
    SKIPS_NAMED = 10,
    MAX_PROMPT_BYTES = 200,
};

struct line_source {
    struct input *input;
    read_bytes_fn *read;
    void *from;
    struct encoding encoding; /* its unit is 0 until the first read */
    uint8_t *raw;             /* wide text before it is converted */
    char *buffer;
    size_t filled; /* up to the end of a line that is not yet whole */
    bool ended;
    bool too_long;     /* ended by a line past the limit */
    bool unterminated; /* the last line's LF is ours */
    bool cut_reported;
    uint64_t skips;
    uint64_t last_skip;
    GError *error;
};

static bool read_stream(void *stream, void *buffer, size_t size, size_t *length, GError **error)
{
    return stream_read(stream, buffer, size, length, error);
}

void lines_open(struct lines *lines, struct input *input)
{
    lines_open_from(lines, input, read_stream, input->stream);
}

void lines_open_from(struct lines *lines, struct input *input, read_bytes_fn *read, void *from)
{
    struct line_source *source = g_new(struct line_source, 1);
    *source = (struct line_source){
        .input = input, .read = read, .from = from, .raw = g_malloc(READ_BYTES), .buffer = g_malloc(BUFFER_BYTES)};
    *lines = (struct lines){.next = source->buffer, .end = source->buffer, .source = source};
}

void lines_close(struct lines *lines)
{
    struct line_source *source = lines->source;
    if (!source)
        return;
    g_clear_error(&source->error);
    g_free(source->raw);
    g_free(source->buffer);
    g_free(source);
    *lines = (struct lines){0};
}

static size_t decode(struct encoding *encoding, const uint8_t *bytes, size_t length, char *out)
{
    if (encoding->unit == 0) {
        *encoding = encoding_detect(bytes, length);
        bytes += encoding->mark;
        length -= encoding->mark;
    }
    if (encoding->unit > 1)
        length = encoding_convert(encoding, bytes, length, out);
    else if (bytes != (const uint8_t *)out)
        memcpy(out, bytes, length);
    return encoding_mend_line_ends(encoding, out, length);
}

/* Appends one piece of the file to the buffer, and moves `end` behind its last whole line. */
static void read_piece(struct lines *lines)
{
    struct line_source *source = lines->source;
    char *piece = source->buffer + source->filled;
    uint8_t *bytes = source->encoding.unit == 1 ? (uint8_t *)piece : source->raw;
    size_t length = 0;
    if (!source->read(source->from, bytes, READ_BYTES, &length, &source->error)) {
        source->ended = true;
        return;
    }
    source->ended = length < READ_BYTES;
    length = decode(&source->encoding, bytes, length, piece);

    char *first = source->buffer + (lines->end - source->buffer);
    char *stop = piece + length;
    const char *last = memrchr(piece, '\n', length);
    struct span partial = span_between(last ? last + 1 : first, stop);
    if (partial.length > MAX_LINE_BYTES) {
        source->ended = source->too_long = true;
    } else if (source->ended && span_trim(partial).length > 0) {
        *stop++ = '\n';
        partial = span_between(stop, stop);
        source->unterminated = true;
    }

    char *end = first + encoding_tidy(first, (size_t)(partial.text - first));
    if (end != partial.text)
        memmove(end, partial.text, partial.length);
    lines->end = end;
    source->filled = (size_t)(end - source->buffer) + partial.length;
}

/* Reads until so many bytes of whole lines lie ahead. */
static void read_ahead(struct lines *lines, size_t wanted)
{
    struct line_source *source = lines->source;
    if (!source || source->ended || (size_t)(lines->end - lines->next) >= wanted)
        return;
    size_t used = (size_t)(lines->next - source->buffer);
    source->filled -= used;
    memmove(source->buffer, lines->next, source->filled);
    lines->next -= used;
    lines->end -= used;
    while (!source->ended && (size_t)(lines->end - lines->next) < wanted)
        read_piece(lines);
}

bool lines_fill(struct lines *lines)
{
    if (lines->next == lines->end)
        read_ahead(lines, 1);
    return lines->next < lines->end;
}

struct span lines_take(struct lines *lines)
{
    const char *end = memchr(lines->next, '\n', (size_t)(lines->end - lines->next));
    lines->start = lines->next;
    lines->next = end + 1;
    lines->number++;
    return span_trim(span_between(lines->start, end));
}

bool lines_next(struct lines *lines, struct span *line)
{
    while (lines_fill(lines)) {
        *line = lines_take(lines);
        if (line->length > 0)
            return true;
    }
    return false;
}

struct lines lines_ahead(struct lines *lines)
{
    read_ahead(lines, LOOK_AHEAD_BYTES);
    return (struct lines){.next = lines->next, .end = lines->end, .number = lines->number};
}

void lines_refuse_continued(struct lines *lines)
{
    struct line_source *source = lines->source;
    lines->next = lines->end;
    if (!source)
        return;
    source->ended = true;
    if (!source->error)
        fail(&source->error, "line %" PRIu64 " continues a command past the limit of %d MiB", lines->number,
             MAX_LINE_BYTES / MEBIBYTE);
}

bool lines_finish(struct lines *lines, GError **error)
{
    struct line_source *source = lines->source;
    if (!source)
        return true;
    if (source->error)
        return fail(error, "%s", source->error->message);
    if (source->too_long) {
        uint64_t number = lines->number + 1;
        for (const char *at = lines->next; at < lines->end; at++)
            number += *at == '\n';
        return fail(error, "line %" PRIu64 " is longer than the limit of %d MiB", number, MAX_LINE_BYTES / MEBIBYTE);
    }
    if (source->skips > SKIPS_NAMED) {
        uint64_t more = source->skips - SKIPS_NAMED;
        input_notice(source->input, NOTICE_SKIPPED,
                     "%" PRIu64 " more line%s could not be used, the last being line %" PRIu64, more, plural(more),
                     source->last_skip);
        source->skips = 0;
    }
    return true;
}

bool lines_at_cut(const struct lines *lines)
{
    return lines->source && lines->source->unterminated && lines->next == lines->end;
}

void lines_report_cut(struct lines *lines, const char *what)
{
    struct line_source *source = lines->source;
    if (!source || source->cut_reported)
        return;
    source->cut_reported = true;
    input_notice(source->input, NOTICE_TRUNCATED, "the file ends at line %" PRIu64 ", in the middle of %s",
                 lines->number, what);
}

G_GNUC_PRINTF(3, 0) static void skip(struct line_source *source, uint64_t number, const char *format, va_list arguments)
{
    if (!source || number == source->last_skip)
        return;
    source->last_skip = number;
    if (++source->skips > SKIPS_NAMED)
        return;
    g_autofree char *why = g_strdup_vprintf(format, arguments);
    g_autofree char *safe = safe_text(why);
    input_notice(source->input, NOTICE_SKIPPED, "line %" PRIu64 ": %s", number, safe);
}

void lines_skip(struct lines *lines, const char *format, ...)
{
    if (lines_at_cut(lines)) {
        lines_report_cut(lines, "that line");
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    skip(lines->source, lines->number, format, arguments);
    va_end(arguments);
}

void lines_skip_at(struct lines *lines, uint64_t number, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    skip(lines->source, number, format, arguments);
    va_end(arguments);
}

void lines_reject(struct lines *lines, struct span line, const char *why)
{
    if (prompt_length(line) == 0 && !span_starts(line, "#") && !span_starts(line, "```"))
        lines_skip(lines, "%s: %.*s", why, SPAN_QUOTE(line));
}

enum confidence lines_probe(const struct input_probe *probe, enum confidence (*judge)(struct lines *lines))
{
    if (probe->folder || probe->length == 0)
        return CONFIDENCE_NONE;
    struct encoding encoding = {0};
    g_autofree char *text = g_malloc(probe->length * ENCODING_MAX_GROWTH + 1);
    size_t length = decode(&encoding, probe->head, probe->length, text);
    if (encoding_looks_binary(text, length))
        return CONFIDENCE_NONE;

    const char *last = memrchr(text, '\n', length);
    if (last && probe->length >= STREAM_HEAD_BYTES)
        length = (size_t)(last - text);
    text[length++] = '\n';
    length = encoding_tidy(text, length);
    struct lines lines = {.next = text, .end = text + length};
    return judge(&lines);
}

bool lines_hold(const struct lines *lines, const char *text)
{
    return span_holds(span_between(lines->next, lines->end), text);
}

/* Whether text is what shells put before the "$" or "#": "user@host:dir", "[user@host dir]", "~", "/tmp", "C:\dir". */
static bool names_a_place(struct span text)
{
    struct span word;
    size_t words = 0;
    bool place = false;
    while (span_take_word(&text, &word)) {
        bool drive = word.length > 1 && g_ascii_isalpha(word.text[0]) && span_starts(span_after(word, 1), ":\\");
        bool path = strchr("~/", word.text[0]) && !span_holds(word, "i2c") && !span_starts(word, "//");
        bool host = g_ascii_isalpha(word.text[word.text[0] == '[' && word.length > 1]) &&
                    (span_holds(word, "@") || span_holds(word, ":/") || span_holds(word, ":~"));
        bool decoration = span_is(word, "PS") || word.text[0] == '(';
        if (!place && !decoration && !drive && !path && !host && !span_starts(word, "bash-") &&
            !span_starts(word, "sh-"))
            return false;
        place |= !decoration;
        words++;
    }
    return place && words <= 4;
}

size_t prompt_length(struct span line)
{
    static const char *const fixed[] = {"=>", "(gdb)"}; /* U-Boot's and GDB's */
    for (size_t i = 0; i < G_N_ELEMENTS(fixed); i++)
        if (span_starts(line, fixed[i]))
            return strlen(fixed[i]);
    for (size_t i = 0; i < MIN(line.length, MAX_PROMPT_BYTES); i++) {
        char c = line.text[i];
        bool at_word_end = i + 1 == line.length || line.text[i + 1] == ' ';
        if (c != '>' && !(at_word_end && (c == '$' || c == '#' || c == '%')))
            continue;
        bool bare = i == 0 && c != '#' && at_word_end;
        return bare || names_a_place((struct span){line.text, i}) ? i + 1 : 0;
    }
    return 0;
}
