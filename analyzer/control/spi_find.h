/* Finds the wires and the mode of an SPI bus. */
#pragma once

#include "analyzer/bus.h"
#include "decoders/control/spi.h"

/* `why` gets a static text. */
bool spi_find(const struct evidence *evidence, const struct bus_spec *spec, struct spi_wiring *found, const char **why);
