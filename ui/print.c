#include "ui/print.h"

#include "formats/safe_text.h"

#include <string.h>
#include <unistd.h>

enum {
    PARAGRAPH_COLUMNS = 100
};

bool colour_is_allowed(void)
{
    const char *no_colour = g_getenv("NO_COLOR");
    return !(no_colour && *no_colour) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

static size_t trailing_newlines(const char *text)
{
    const size_t length = strlen(text);
    size_t count = 0;
    while (count < length && text[length - 1 - count] == '\n')
        count++;
    return count;
}

void print(FILE *file, enum style style, const char *format, ...)
{
    static const char *const codes[] = {[STYLE_BOLD] = "1",    [STYLE_DIM] = "2",        [STYLE_GOOD] = "1;32",
                                        [STYLE_INFO] = "1;36", [STYLE_WARNING] = "1;33", [STYLE_ERROR] = "1;31"};
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    const size_t before = strspn(format, "\n");
    const size_t after = trailing_newlines(format + before);
    const size_t length = strlen(text) - before - after;
    g_autoptr(GString) out = g_string_new_len(text, (gssize)before);
    const bool coloured = style != STYLE_PLAIN && colour_is_allowed() && isatty(fileno(file));
    if (coloured)
        g_string_append_printf(out, "\033[%sm", codes[style]);
    safe_text_append(out, text + before, length);
    if (coloured)
        g_string_append(out, "\033[0m");
    g_string_append(out, text + before + length);
    fputs(out->str, file);
}

void print_wrapped(FILE *file, const char *label, int indent, const char *text)
{
    print(file, STYLE_DIM, "%-*s", indent, label);
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    glong column = indent;
    for (char **word = words; *word; word++) {
        const glong width = g_utf8_strlen(*word, -1);
        if (column > indent && column + 1 + width > PARAGRAPH_COLUMNS) {
            fprintf(file, "\n%*s", indent, "");
            column = indent;
        }
        print(file, STYLE_PLAIN, "%s%s", column > indent ? " " : "", *word);
        column += width + (column > indent);
    }
    fputc('\n', file);
}

enum style style_of(const char *word)
{
    static const struct {
        const char *word;
        enum style style;
    } styles[] = {{"pass", STYLE_GOOD},
                  {"info", STYLE_INFO},
                  {"warning", STYLE_WARNING},
                  {"undecided", STYLE_WARNING},
                  {"inconclusive", STYLE_WARNING},
                  {"error", STYLE_ERROR},
                  {"fail", STYLE_ERROR}};
    for (size_t i = 0; i < G_N_ELEMENTS(styles); i++)
        if (strcmp(styles[i].word, word) == 0)
            return styles[i].style;
    return STYLE_DIM;
}
