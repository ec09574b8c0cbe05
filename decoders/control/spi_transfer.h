/* One SPI chip-select period. */
#pragma once

#include "decoders/control/span.h"

#include <stddef.h>

enum {
    SPI_BYTE_BITS = 8,
    SPI_WORD_BITS = 16,
    SPI_MAX_DATA = 1 << 16 /* a longer transfer comes in pieces */
};

enum spi_time {
    SPI_PERIOD, /* between latching edges within a byte, like the next three */
    SPI_BYTE,   /* the seven periods of a byte */
    SPI_HIGH,
    SPI_LOW,
    SPI_SELECT_SETUP, /* up to the first latching edge */
    SPI_SELECT_HOLD,  /* from the last one */
    SPI_SELECT_IDLE,  /* before this transfer */
    SPI_DATA_SETUP,   /* of MOSI, as is the hold time */
    SPI_DATA_HOLD,
    SPI_WORD_WAIT, /* from the last latching edge of a 16-bit word to the first of the next */
    SPI_TIMES
};

struct spi_transfer {
    uint64_t start;
    uint64_t end;
    unsigned mode;       /* 0 to 3 */
    bool continued;      /* a later piece of a long transfer */
    bool cut;            /* its end is not in this piece, or not in the capture */
    unsigned stray_bits; /* clocked after the last whole byte */
    size_t length;
    const uint8_t *mosi; /* most significant bit first; NULL if that wire was not found */
    const uint8_t *miso;
    const uint64_t *at;       /* for each byte, the sample at which its first bit is clocked */
    const struct span *times; /* by enum spi_time */
};
