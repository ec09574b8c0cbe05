/* An SPI bus: a clock, one chip select that is active low, and one or two data wires. */
#pragma once

#include "analyzer/bus.h"
#include "decoders/control/spi_transfer.h"

extern const struct bus_type spi_bus_type;

/* A chip-select period whose start is in the capture, with at least one clock. The data is a struct spi_transfer. */
extern const struct event_type spi_event;
