/* The chip files that are built into the program. embed.sh makes their table. */
#pragma once

#include <stddef.h>

struct builtin_file {
    const char *name; /* without folder and .yaml */
    const unsigned char *text;
    size_t length;
};

/* Up to one without a name. */
extern const struct builtin_file builtin_chip_files[];
