/* Decodes SPI in any of its four modes into transfers, and measures their timing. */
#pragma once

#include "decoders/control/spi_transfer.h"
#include "decoders/edges.h"

struct spi_wiring {
    int clk;
    int cs;
    int mosi; /* or NO_WIRE, as may be the next */
    int miso;
    unsigned mode;
};

/* The mode's bits. */
enum {
    SPI_CPHA = 1, /* data is latched on the second edge of each clock pulse */
    SPI_CPOL = 2, /* the clock rests high */
};

struct spi_decoder {
    struct spi_wiring wiring;
    void (*give)(void *context, const struct spi_transfer *transfer);
    void *context;
    uint64_t end; /* of what was fed */

    bool selected; /* by an edge that is in the capture */
    uint64_t bits; /* of this transfer */
    bool holding;  /* MOSI has not moved since it was latched */
    uint8_t mosi_byte;
    uint8_t miso_byte;
    uint64_t byte_start;

    /* When each last happened, or NO_SAMPLE. */
    uint64_t deselected;
    uint64_t latched;
    uint64_t shifted;
    uint64_t mosi_moved;

    struct spi_transfer transfer;
    struct span times[SPI_TIMES];
    struct edge_scanner scanner;
    uint8_t mosi[SPI_MAX_DATA];
    uint8_t miso[SPI_MAX_DATA];
    uint64_t at[SPI_MAX_DATA];
};

void spi_decoder_init(struct spi_decoder *decoder, const struct spi_wiring *wiring,
                      void (*give)(void *context, const struct spi_transfer *transfer), void *context);
void spi_decoder_feed(struct spi_decoder *decoder, const struct samples *samples);

/* Gives out a transfer that is under way, and starts afresh. */
void spi_decoder_flush(struct spi_decoder *decoder);
