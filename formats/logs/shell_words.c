/* Splits a line of shell into commands and words, without expanding or running anything. */
#include "formats/logs/shell_words.h"

static bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c);
}

static struct span unquoted(struct span word)
{
    if (word.length >= 2 && is_one_of(word.text[0], "'\"") && span_drop_last(&word, word.text[0]))
        return span_after(word, 1);
    return word;
}

static struct span take_word(struct span *line, struct shell_command *command)
{
    char quote = '\0';
    size_t brackets = 0;
    size_t length = 0;
    for (; length < line->length; length++) {
        char c = line->text[length];
        if (!quote && !brackets && (is_blank(c) || is_one_of(c, ";&|<>")))
            break;
        if (quote != '\'') {
            command->expands |= is_one_of(c, quote ? "$`" : "$`*?");
            command->substitutes |= c == '`' || span_starts(span_after(*line, length), "$(");
            length += c == '\\' && length + 1 < line->length;
        }
        if (quote && c == quote)
            quote = '\0';
        else if (!quote && is_one_of(c, "'\"`"))
            quote = c;
        else if (!quote)
            brackets += (size_t)((c == '(') - (c == ')' && brackets > 0));
    }
    struct span word = {line->text, length};
    *line = span_after(*line, length);
    return unquoted(word);
}

/* Takes "> file", "2>&1", "<<END" and the like. */
static bool take_redirection(struct span *line, struct shell_command *command)
{
    struct span rest = span_after(*line, g_ascii_isdigit(line->text[0]) || line->text[0] == '&');
    if (rest.length == 0 || !is_one_of(rest.text[0], "<>"))
        return false;
    bool here = span_starts(rest, "<<") && !span_starts(rest, "<<<");
    while (rest.length > 0 && is_one_of(rest.text[0], "<>&- \t"))
        rest = span_after(rest, 1);
    struct shell_command unused = {0};
    struct span target = take_word(&rest, &unused);
    if (here)
        command->here = target;
    *line = rest;
    return true;
}

bool shell_take_command(struct span *line, struct shell_command *command)
{
    *command = (struct shell_command){.words = g_array_set_size(command->words, 0)};
    while (line->length > 0 && line->text[0] != '#') {
        char c = line->text[0];
        if (take_redirection(line, command))
            continue;
        if (is_one_of(c, ";&|") && command->words->len > 0)
            break;
        if (is_blank(c) || is_one_of(c, ";&|")) {
            command->alternative |= span_starts(*line, "||");
            command->chained |= span_starts(*line, "&&");
            *line = span_after(*line, 1);
        } else {
            struct span word = take_word(line, command);
            g_array_append_val(command->words, word);
        }
    }
    return command->words->len > 0;
}
