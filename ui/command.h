/* A command of the program. Each is one file that ends in a struct command, listed in commands.def. */
#pragma once

#include "formats/error.h"

enum exit_status {
    EXIT_PASS = 0,
    EXIT_FAIL = 1,
    EXIT_TROUBLE = 2, /* bad usage, unreadable input or a failed write */
    EXIT_INCONCLUSIVE = 3,
};

struct command {
    const char *name;
    const char *operands; /* "CAPTURE..." */
    const char *about;
    const char *examples; /* the end of its --help */

    /* argv[0] is the command's name. If it sets *error, that is printed and the status is EXIT_TROUBLE. */
    enum exit_status (*run)(char **argv, GError **error);
};

/* All commands, then NULL. */
extern const struct command *const commands[];

/*
 * Parses a command's options; --help prints and exits. `group` is NULL or more options, and is taken over. Returns the
 * operands, which may be none, to be freed with g_strfreev(); NULL on an error.
 */
char **command_parse(const struct command *command, char **argv, const GOptionEntry *entries, GOptionGroup *group,
                     GError **error);

/* Prints "vdscope: ..." on standard error, as one harmless line. */
void complain(const char *format, ...) G_GNUC_PRINTF(1, 2);
