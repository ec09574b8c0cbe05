#include "ui/command.h"

#include "formats/safe_text.h"

#include <stdio.h>
#include <string.h>

#define COMMAND(name) extern const struct command name;
#include "ui/commands.def"
#undef COMMAND

const struct command *const commands[] = {
#define COMMAND(name) &(name),
#include "ui/commands.def"
#undef COMMAND
    NULL};

/* GLib leaves a "--" among the operands if one that follows starts with a dash. */
static char **operands_of(char **arguments)
{
    g_autoptr(GStrvBuilder) operands = g_strv_builder_new();
    bool separated = false;
    for (char **argument = arguments + 1; *argument; argument++) {
        if (!separated && strcmp(*argument, "--") == 0)
            separated = true;
        else
            g_strv_builder_add(operands, *argument);
    }
    return g_strv_builder_end(operands);
}

char **command_parse(const struct command *command, char **argv, const GOptionEntry *entries, GOptionGroup *group,
                     GError **error)
{
    g_autofree char *name = g_strconcat("vdscope ", command->name, NULL);
    g_set_prgname(name);
    g_autoptr(GOptionContext) context = g_option_context_new(command->operands);
    g_autofree char *summary = g_strdup_printf("%c%s.", g_ascii_toupper(command->about[0]), command->about + 1);
    g_option_context_set_summary(context, summary);
    g_option_context_set_description(context, command->examples);
    if (group)
        g_option_context_set_main_group(context, group); /* so that --help shows it without more ado */
    if (entries)
        g_option_context_add_main_entries(context, entries, NULL);

    g_auto(GStrv) arguments = g_strdupv(argv);
    g_autoptr(GError) cause = NULL;
    if (g_option_context_parse_strv(context, &arguments, &cause))
        return operands_of(arguments);
    fail(error, "%s; see %s --help", cause->message, name);
    return NULL;
}

void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *harmless = safe_text(message);
    fprintf(stderr, "vdscope: %s\n", harmless);
}
