/* The video payload identifier of SMPTE ST 352. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum vpid_lines {
    VPID_OTHER_LINES, /* an unknown payload, or one whose link does not look like its picture */
    VPID_SD,
    VPID_720,
    VPID_1080,
};

struct vpid {
    enum vpid_lines lines;
    bool progressive_transport;
    double frame_rate; /* 0 if not given */
};

/* Both take the four bytes. */
struct vpid vpid_read(const uint8_t *bytes);

/* "1080i, 25 frames a second, 1.5 Gbit/s, 4:2:2, 10 bits, 16:9" */
void vpid_describe(const uint8_t *bytes, GString *out);
