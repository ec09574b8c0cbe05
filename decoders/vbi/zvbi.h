/* libzvbi, with a safe way to make its decoder. */
#pragma once

#include <libzvbi.h>

/* vbi_decoder_new() fills tables that all decoders share, so it must not run on two threads at once. */
vbi_decoder *zvbi_decoder_new(void);
