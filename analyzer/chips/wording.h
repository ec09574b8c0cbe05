/* Fields and register state in words. */
#pragma once

#include "analyzer/chips/expression.h"

/* Appends what a number of a field means: "four channels", "720 pixels". Returns false if there is nothing to say. */
bool field_append_meaning(GString *out, const struct register_state *state, const struct chip_field *field,
                          uint32_t number);

/* "CHMD1 = 2 (four channels)" */
void field_append_value(GString *out, const struct register_state *state, const struct chip_field *field);

/*
 * "written to register 0xCA at 0.512 ms", "read from register 0x00 at 1.2 ms", "written to register 0xCA by setup.sh",
 * "given with --set" or "assumed from reset (register 0xCA)"
 */
void field_append_origin(GString *out, const struct register_state *state, const struct chip_field *field,
                         uint64_t samplerate);

/* The writes that turn one state into the other: "0x01 to register 0xCA and 0x12 to register 0x07". */
void state_append_writes(GString *out, const struct register_state *from, const struct register_state *to);

/* What a byte read from a status register says: "CH3: no video, 50 Hz". Returns false if there is nothing to say. */
bool register_append_status(GString *out, const struct chip_register *reg, uint8_t byte);

/* The sentences that tell what the chip is set up to do. Free with g_strfreev(). */
char **state_summary(const struct register_state *state);
