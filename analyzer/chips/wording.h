/* Fields and register state in words. */
#pragma once

#include "analyzer/chips/expression.h"

/* With three decimals at most. */
void append_number(GString *out, double number);

/* What stands before an element of a list, as in "a, b and c". */
const char *list_separator(size_t position, size_t count);

/* Appends what a number of a field means: "four channels", "720 pixels". Returns false if there is nothing to say. */
bool field_append_meaning(GString *out, const struct register_state *state, const struct chip_field *field,
                          uint32_t number);

/* "2 (four channels)", "720 pixels" or "5" */
void field_append_number(GString *out, const struct register_state *state, const struct chip_field *field,
                         uint32_t number);

/* The values that a field may have: "0 (one channel), 1 (two channels), 2-3 (four channels)" */
void field_append_choices(GString *out, const struct chip_field *field);

/* "CHMD1 = 2 (four channels)" */
void field_append_value(GString *out, const struct register_state *state, const struct chip_field *field);

/*
 * "written to register 0xCA at 0.512 ms", "read from register 0x00 at 1.2 ms", "written to register 0xCA by setup.sh",
 * "given with --set" or "assumed from reset (register 0xCA)"
 */
void field_append_origin(GString *out, const struct register_state *state, const struct chip_field *field,
                         uint64_t samplerate);

/* ", but CHMD1 = 2 (four channels) was written to ...". `part` has the register to name: the field, or a part of it. */
void field_append_objection(GString *out, const struct register_state *state, const struct chip_field *field,
                            const struct chip_field *part, uint64_t samplerate);

/* The writes that turn one state into the other: "0x01 to register 0xCA and 0x12 to register 0x07". */
void state_append_writes(GString *out, const struct register_state *from, const struct register_state *to);

/* What a byte read from a status register says: "CH3: no video, 50 Hz". Returns false if there is nothing to say. */
bool register_append_status(GString *out, const struct chip_register *reg, uint8_t byte);

struct sentence {
    bool assumed; /* it rests on reset values alone */
    char text[];
};

/* What the chip is set up to do, as an array of struct sentence. Free with g_ptr_array_unref(). */
GPtrArray *state_sentences(const struct register_state *state);
