/* Decodes SPI in any of its four modes into transfers, and measures their timing. */
#include "decoders/control/spi.h"

#include <string.h>

static void restart(struct spi_decoder *decoder)
{
    const struct spi_wiring *wiring = &decoder->wiring;
    decoder->selected = false;
    decoder->deselected = decoder->mosi_moved = NO_SAMPLE;
    edge_scanner_init(&decoder->scanner, wire_mask(wiring->clk) | wire_mask(wiring->cs) | wire_mask(wiring->mosi));
}

void spi_decoder_init(struct spi_decoder *decoder, const struct spi_wiring *wiring,
                      void (*give)(void *context, const struct spi_transfer *transfer), void *context)
{
    decoder->wiring = *wiring;
    decoder->give = give;
    decoder->context = context;
    restart(decoder);
}

static void measure(struct spi_decoder *decoder, enum spi_time time, uint64_t from, uint64_t to)
{
    if (from != NO_SAMPLE)
        span_add(&decoder->times[time], from, to);
}

static void begin_piece(struct spi_decoder *decoder, uint64_t sample, bool continued)
{
    decoder->transfer = (struct spi_transfer){
        .start = sample,
        .mode = decoder->wiring.mode,
        .continued = continued,
        .mosi = decoder->wiring.mosi == NO_WIRE ? NULL : decoder->mosi,
        .miso = decoder->wiring.miso == NO_WIRE ? NULL : decoder->miso,
        .at = decoder->at,
        .times = decoder->times,
    };
    memset(decoder->times, 0, sizeof decoder->times);
}

static void give_out(struct spi_decoder *decoder, uint64_t sample, bool cut)
{
    decoder->transfer.end = sample;
    decoder->transfer.cut = cut;
    decoder->transfer.stray_bits = cut ? 0 : (unsigned)(decoder->bits % SPI_BYTE_BITS);
    if (decoder->bits)
        decoder->give(decoder->context, &decoder->transfer);
}

static void take_byte(struct spi_decoder *decoder, uint64_t sample)
{
    if (decoder->transfer.length == SPI_MAX_DATA) {
        give_out(decoder, sample, true);
        begin_piece(decoder, decoder->byte_start, true);
    }
    const size_t index = decoder->transfer.length++;
    decoder->mosi[index] = decoder->mosi_byte;
    decoder->miso[index] = decoder->miso_byte;
    decoder->at[index] = decoder->byte_start;
    measure(decoder, SPI_BYTE, decoder->byte_start, sample);
}

static void latch(struct spi_decoder *decoder, const struct edge *edge)
{
    const bool high = wire_level(edge->levels, decoder->wiring.clk);
    if (decoder->bits % SPI_BYTE_BITS) {
        measure(decoder, SPI_PERIOD, decoder->latched, edge->sample);
        measure(decoder, high ? SPI_HIGH : SPI_LOW, decoder->latched, decoder->shifted);
        measure(decoder, high ? SPI_LOW : SPI_HIGH, decoder->shifted, edge->sample);
    } else {
        decoder->byte_start = edge->sample;
        if (!decoder->bits)
            measure(decoder, SPI_SELECT_SETUP, decoder->transfer.start, edge->sample);
        else if (decoder->bits % SPI_WORD_BITS == 0)
            measure(decoder, SPI_WORD_WAIT, decoder->latched, edge->sample);
    }
    measure(decoder, SPI_DATA_SETUP, decoder->mosi_moved, edge->sample);
    decoder->mosi_moved = NO_SAMPLE;
    decoder->latched = edge->sample;
    decoder->holding = true;
    decoder->mosi_byte = (uint8_t)(decoder->mosi_byte << 1 | wire_level(edge->levels, decoder->wiring.mosi));
    decoder->miso_byte = (uint8_t)(decoder->miso_byte << 1 | wire_level(edge->levels, decoder->wiring.miso));
    if (++decoder->bits % SPI_BYTE_BITS == 0)
        take_byte(decoder, edge->sample);
}

static void step(struct spi_decoder *decoder, const struct edge *edge)
{
    const struct spi_wiring *wiring = &decoder->wiring;
    const bool select_moved = wire_level(edge->changed, wiring->cs);
    const bool select_high = wire_level(edge->levels, wiring->cs);
    if (select_moved && !select_high) {
        decoder->selected = true;
        decoder->holding = false;
        decoder->bits = 0;
        begin_piece(decoder, edge->sample, false);
        measure(decoder, SPI_SELECT_IDLE, decoder->deselected, edge->sample);
    }
    if (wire_level(edge->changed, wiring->mosi)) {
        if (decoder->selected && decoder->holding)
            measure(decoder, SPI_DATA_HOLD, decoder->latched, edge->sample);
        decoder->holding = false;
        decoder->mosi_moved = edge->sample;
    }
    if (decoder->selected && wire_level(edge->changed, wiring->clk)) {
        const bool latches_rising = wiring->mode == 0 || wiring->mode == (SPI_CPOL | SPI_CPHA);
        if (wire_level(edge->levels, wiring->clk) == latches_rising)
            latch(decoder, edge);
        else
            decoder->shifted = edge->sample;
    }
    if (select_moved && select_high) {
        if (decoder->selected && decoder->bits) {
            measure(decoder, SPI_SELECT_HOLD, decoder->latched, edge->sample);
            give_out(decoder, edge->sample, false);
        }
        decoder->selected = false;
        decoder->deselected = edge->sample;
    }
}

void spi_decoder_feed(struct spi_decoder *decoder, const struct samples *samples)
{
    struct edge edge;
    edge_scanner_load(&decoder->scanner, samples);
    while (edge_scanner_next(&decoder->scanner, &edge))
        step(decoder, &edge);
    decoder->end = samples->end;
}

void spi_decoder_flush(struct spi_decoder *decoder)
{
    if (decoder->selected)
        give_out(decoder, decoder->end, true);
    restart(decoder);
}
