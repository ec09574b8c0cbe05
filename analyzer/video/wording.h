/* The words that the findings of all video rules share. The results are values, as those of formats/units.h are. */
#pragma once

#include "analyzer/check.h"
#include "analyzer/video/video_bus.h"
#include "decoders/video/line_notes.h"
#include "formats/units.h"

/* "line 98", or "a line" while the number is unknown. */
struct quantity line_name(const struct video_line *line);

/* "0x9D" or "0x274", as the bus carries it. */
struct quantity word_text(const struct video_stream *stream, uint16_t word);

/* The place of one word of the line in an event. */
struct place place_of_word(const struct event *event, size_t word, uint64_t cause);

/* Names BT.1120 as the source of a finding on an HD stream. */
void finding_cite_standard(struct finding *finding, const struct video_stream *stream);
