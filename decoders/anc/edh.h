/* Error detection and handling in standard definition, SMPTE RP 165: its packet, and the CRCs of a field. */
#pragma once

#include "decoders/video/line.h"

enum edh_area {
    EDH_ACTIVE_PICTURE,
    EDH_FULL_FIELD,
    EDH_AREAS,
};

enum edh_flag {
    EDH_DETECTED_HERE = 1 << 0,
    EDH_DETECTED_ALREADY = 1 << 1,
    EDH_INTERNAL_HERE = 1 << 2,
    EDH_INTERNAL_ALREADY = 1 << 3,
    EDH_UNKNOWN_STATUS = 1 << 4,
};

struct edh_packet {
    bool valid[EDH_AREAS];
    uint16_t crc[EDH_AREAS];
    unsigned flags; /* of enum edh_flag: those of ancillary data, the picture and the field together */
};

/* Takes the 16 bytes of a packet. */
struct edh_packet edh_read(const uint8_t *bytes);

/* Whether a packet belongs on this line. */
bool edh_is_packet_line(enum video_standard standard, int line);

/* Sums the lines of a stream. */
struct edh_meter {
    uint16_t table[WORD_MASK + 1];
    struct edh_sum {
        int next_line; /* 0 unless it is summing */
        uint16_t crc;
        int packet_line; /* where the sum is due, once its last line is in; else 0 */
    } sums[EDH_AREAS];
};

void edh_meter_init(struct edh_meter *meter);

void edh_meter_add(struct edh_meter *meter, const struct video_line *line);

/* The CRC that the packet on this line should give; false unless the meter saw all of the area. */
bool edh_meter_take(struct edh_meter *meter, enum edh_area area, int line, uint16_t *crc);

uint16_t edh_crc(const struct edh_meter *meter, uint16_t crc, const uint16_t *words, size_t count);
