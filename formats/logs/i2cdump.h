/* The tables that i2cdump prints, alone or within a terminal session. */
#pragma once

#include "formats/logs/i2c_log.h"

struct dump_tables {
    uint64_t address;   /* of the chip; 0 while unknown */
    bool address_given; /* by -I, so that the text cannot change it */
    bool in_table;
    bool word_table;
};

#define DUMP_ADDRESS_KEY                                                                                               \
    {                                                                                                                  \
        "address", "the 7-bit address of the chip that i2cdump read"                                                   \
    }

bool dump_tables_init(struct dump_tables *tables, const struct input *input, GError **error);

/* Takes a line if it is i2cdump's command or part of its output. */
bool dump_tables_take(struct dump_tables *tables, struct i2c_log *log, struct span line);
