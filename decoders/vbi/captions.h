/* Turns CEA-608 byte pairs into the text on the screen, and into XDS information, with libzvbi. */
#pragma once

#include "decoders/vbi/text_sink.h"

#include <stdbool.h>
#include <stdint.h>

struct captions;

/* Gives "caption" (CC1 to CC4, T1 to T4) and "xds" texts when they change. NULL if libzvbi has no memory. */
struct captions *captions_new(struct text_sink sink);
void captions_free(struct captions *captions);

void captions_feed(struct captions *captions, bool second_field, const uint8_t pair[2]);

/* Shows the word that was being sent. */
void captions_flush(struct captions *captions);
