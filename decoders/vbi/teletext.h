/*
 * Turns packets of teletext B into text. It goes row by row, where libzvbi's own decoder waits for whole pages, which a
 * short capture does not have.
 */
#pragma once

#include "decoders/vbi/text_sink.h"

#include <stddef.h>
#include <stdint.h>

struct teletext;

/* Gives a "teletext" text when a row changes ("100 row 3"), and a "caption" when a page of subtitles does ("888"). */
struct teletext *teletext_new(struct text_sink sink);
void teletext_free(struct teletext *teletext);

/* A packet after its framing code: 42 bytes, or 34 with 525 lines. */
void teletext_feed(struct teletext *teletext, const uint8_t *packet, size_t length);
