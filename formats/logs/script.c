/* Reads a shell script of i2cset and i2ctransfer lines, or a terminal session with them. Nothing is ever run. */
#include "formats/logs/i2c_tools.h"
#include "formats/logs/i2cdump.h"
#include "formats/logs/shell_words.h"

#include <limits.h>

struct script {
    struct i2c_log log;
    bool root_prompts; /* "# " starts a command, not a comment */
    bool session;      /* commands have prompts, so lines without one are their output */
    bool exited;
    unsigned depth;  /* of loops, conditions and functions */
    char *here;      /* the line that ends the here-document being passed over */
    GString *joined; /* lines that ended in a backslash */
    GArray *words;
    struct dump_tables dumps;

    /* A command waits for the next line, which may hold what it printed. */
    struct tool_command command;
    uint64_t command_line; /* 0 if none waits */
    GByteArray *replies;
    bool failed;
};

static void put_command(struct script *script)
{
    struct i2c_log *log = &script->log;
    const struct tool_command *command = &script->command;
    if (!script->command_line)
        return;
    log->sample = script->command_line;
    log->bus = command->bus;
    size_t written = 0, replied = 0;
    for (size_t i = 0; i < command->count; i++) {
        const struct tool_message *message = &command->messages[i];
        i2c_log_begin(log, message->address, message->read, !script->failed);
        if (script->failed)
            break;
        const GByteArray *bytes = message->read ? script->replies : command->written;
        size_t *used = message->read ? &replied : &written;
        size_t length = MIN(message->length, bytes->len - *used);
        if (length > 0)
            i2c_log_bytes(log, bytes->data + *used, length);
        *used += length;
    }
    i2c_log_end(log, true);
    script->command_line = 0;
    script->failed = false;
    g_byte_array_set_size(script->replies, 0);
}

/* Takes what the waiting command printed: "0xc8", a word as "0x1234", or an error. */
static bool take_output(struct script *script, struct span line)
{
    if (!script->command_line)
        return false;
    if (span_starts(line, "Error:")) {
        script->failed = true;
        return true;
    }
    struct span word;
    uint64_t value;
    bool any = false;
    while (span_take_word(&line, &word) && span_starts(word, "0x") && tool_number(word, UINT16_MAX, &value) &&
           script->replies->len < MAX_MESSAGE_BYTES) {
        const uint8_t bytes[] = {(uint8_t)value, (uint8_t)(value >> CHAR_BIT)};
        g_byte_array_append(script->replies, bytes, word.length > strlen("0xff") ? 2 : 1);
        any = true;
    }
    return any;
}

static bool is_assignment(struct span word)
{
    size_t name = 0;
    while (name < word.length && (g_ascii_isalnum(word.text[name]) || word.text[name] == '_'))
        name++;
    return name > 0 && span_starts(span_after(word, name), "=");
}

/* Passes over the words before a command's name, and follows the nesting that they open and close. */
static size_t skip_keywords(struct script *script, const struct span *words, size_t count)
{
    static const char *const openers[] = {"if", "while", "until", "{", NULL};
    static const char *const list_openers[] = {"for", "case", "select", NULL};
    static const char *const closers[] = {"fi", "done", "esac", "}", NULL};
    static const char *const prefixes[] = {"then", "else", "elif", "do", "!", "sudo", "doas", "busybox", "()", NULL};

    for (size_t i = 0; i < count; i++) {
        struct span word = words[i];
        if (span_is_any(word, list_openers)) {
            script->depth++;
            return count;
        }
        if (span_is_any(word, openers) || span_holds(word, "(){"))
            script->depth++;
        else if (span_is_any(word, closers))
            script->depth -= script->depth > 0;
        else if (span_is(word, "function"))
            script->depth += ++i < count && span_holds(words[i], "{");
        else if (!span_is_any(word, prefixes) && !is_assignment(word) && !span_holds(word, "()") &&
                 !(i + 1 < count && span_is(words[i + 1], "()")))
            return i;
    }
    return count;
}

/* Why a command cannot be followed, or NULL. */
static const char *take_command(struct script *script, const struct shell_command *command)
{
    static const char *const harmless[] = {"echo",  "printf", "sleep", "usleep", "msleep",   "set",       "export",
                                           "true",  ":",      "cd",    "[",      "[[",       "test",      "exit",
                                           "local", "return", "cat",   "date",   "modprobe", "i2cdetect", "i2cdump",
                                           "ls",    "```",    "```sh", NULL};
    const struct span *words = &g_array_index(command->words, struct span, 0);
    size_t first = skip_keywords(script, words, command->words->len);
    for (size_t i = 0; command->substitutes && i < command->words->len; i++)
        if (span_holds(words[i], "i2cset") || span_holds(words[i], "i2ctransfer"))
            return "only a shell could follow this substitution";
    if (first == command->words->len)
        return NULL;

    bool conditional = script->depth > 0 || command->alternative;
    if (!is_i2c_tool(words[first])) {
        script->exited |= !conditional && !command->chained && !script->session && span_is(words[first], "exit");
        return span_is_any(words[first], harmless) ? NULL : "only a shell could tell what this command does";
    }
    if (script->exited)
        return "it comes after the script's exit";
    if (command->expands)
        return "only a shell could expand this";
    if (conditional)
        return "only a shell could tell how often this runs";
    put_command(script);
    const char *problem = tool_command_parse(&script->command, words + first, command->words->len - first);
    script->command_line = problem ? 0 : script->log.lines.number;
    return problem;
}

static void take_commands(struct script *script, struct span line)
{
    struct shell_command command = {.words = script->words};
    for (struct span rest = line; shell_take_command(&rest, &command);) {
        const char *problem = take_command(script, &command);
        if (problem)
            lines_skip_at(&script->log.lines, script->log.lines.number, "%s: %.*s", problem, SPAN_QUOTE(line));
        if (command.here.length > 0 && !script->here)
            script->here = g_strndup(command.here.text, command.here.length);
    }
}

static bool starts_with_tool(struct span line)
{
    struct span word;
    while (span_take_word(&line, &word) && (span_is(word, "sudo") || span_is(word, "busybox"))) {
    }
    return word.length > 0 && is_i2c_tool(word);
}

static void script_line(struct i2c_log *log, struct span line)
{
    struct script *script = (struct script *)log;
    if (script->here) {
        if (span_is(line, script->here))
            g_clear_pointer(&script->here, g_free);
        return;
    }
    if (script->joined->len == 0) {
        size_t prompt = script->root_prompts && line.text[0] == '#' ? 1 : prompt_length(line);
        script->session |= prompt > 0;
        line = span_trim(span_after(line, prompt));
        if (span_starts(line, "#") || (!prompt && take_output(script, line)))
            return;
        put_command(script);
        log->sample = log->lines.number;
        if (script->session && !span_holds(line, "i2cset") && !starts_with_tool(line) &&
            (dump_tables_take(&script->dumps, log, line) || !prompt))
            return;
    }
    if (script->joined->len > MAX_LINE_BYTES) {
        lines_refuse_continued(&log->lines);
        return;
    }
    bool continued = span_drop_last(&line, '\\');
    g_string_append_len(script->joined, line.text, (gssize)line.length);
    if (continued) {
        g_string_append_c(script->joined, ' ');
        return;
    }
    take_commands(script, (struct span){script->joined->str, script->joined->len});
    g_string_truncate(script->joined, 0);
}

static void script_finish(struct i2c_log *log)
{
    struct script *script = (struct script *)log;
    put_command(script);
    if (script->joined->len > 0)
        lines_report_cut(&log->lines, "a command");
}

struct tool_lines {
    bool shebang;
    size_t plain;      /* lines that name a tool */
    size_t after_hash; /* lines that are "#" and a command of a tool */
};

static struct tool_lines count_tool_lines(struct lines *lines)
{
    struct tool_lines found = {0};
    struct span line;
    while (found.plain == 0 && lines_next(lines, &line)) {
        if (span_starts(line, "#!"))
            found.shebang = true;
        else if (span_drop(&line, "#"))
            found.after_hash += starts_with_tool(line);
        else if (memchr(line.text, '2', line.length))
            found.plain += span_holds(line, "i2cset") || span_holds(line, "i2ctransfer") || span_holds(line, "i2cget");
    }
    return found;
}

static enum confidence judge_script(struct lines *lines)
{
    struct tool_lines found = count_tool_lines(lines);
    return found.plain + found.after_hash > 0 ? CONFIDENCE_LIKELY : CONFIDENCE_NONE;
}

static enum confidence script_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_script);
}

static bool script_open(struct input *input, GError **error)
{
    static const struct log_layout layout = {
        .what = "i2cset or i2ctransfer line", .line = script_line, .finish = script_finish};
    struct script *script = input->state;
    struct i2c_log *log = i2c_log_open(input, &layout);
    script->joined = g_string_new(NULL);
    script->words = g_array_new(FALSE, FALSE, sizeof(struct span));
    script->command.written = g_byte_array_new();
    script->replies = g_byte_array_new();

    struct lines ahead = lines_ahead(&log->lines);
    struct tool_lines found = count_tool_lines(&ahead);
    script->root_prompts = !found.shebang && found.plain == 0 && found.after_hash > 0;
    if (script->root_prompts)
        input_notice(input, NOTICE_ASSUMED,
                     "every command follows a \"#\", which was taken for a prompt; a first line of #!/bin/sh makes it "
                     "a comment");
    return dump_tables_init(&script->dumps, input, error) && i2c_log_start(log, error);
}

static void script_close(struct input *input)
{
    struct script *script = input->state;
    if (script->joined) {
        g_string_free(script->joined, TRUE);
        g_array_unref(script->words);
        g_byte_array_unref(script->command.written);
        g_byte_array_unref(script->replies);
    }
    g_free(script->here);
    i2c_log_close(input);
}

const struct input_format script_format = {
    .name = "i2cset",
    .about = "a script or a terminal session of i2cset, i2cget and i2ctransfer lines",
    .state_size = sizeof(struct script),
    .probe = script_probe,
    .open = script_open,
    .read = i2c_log_read,
    .close = script_close,
};
