/* CEA-708 captions, as far as their text goes: windows, rows and characters, but no styles or delays. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    CEA708_SERVICES = 6, /* the standard ones, numbered from 1 */
    CEA708_WINDOWS = 8,
    CEA708_ROWS = 16,
    CEA708_COLUMNS = 64,
    CEA708_PACKET_BYTES = 128,
};

struct cea708_window {
    bool defined;
    bool visible;
    unsigned top; /* its anchor, which orders the windows of a screen */
    unsigned rows;
    unsigned row; /* of the pen */
    unsigned column;
    uint16_t cells[CEA708_ROWS][CEA708_COLUMNS]; /* Unicode; 0 where nothing is written */
};

struct cea708_service {
    unsigned current;
    struct cea708_window windows[CEA708_WINDOWS];
};

/* It starts as zeros. */
struct cea708 {
    uint8_t packet[CEA708_PACKET_BYTES];
    size_t filled; /* 0 between packets */
    struct cea708_service services[CEA708_SERVICES];
};

/* Takes any triplet of a CDP. Returns a bit for each service that it gave commands or text, bit 0 for service 1. */
unsigned cea708_put(struct cea708 *decoder, const uint8_t *triplet);

/* Appends the rows that are shown, from the top, parted by '\n'. */
void cea708_text(const struct cea708_service *service, GString *out);
