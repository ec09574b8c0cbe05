/* Small pieces that several views draw. */
#pragma once

#include "formats/units.h"
#include "ui/tui/app.h"

enum {
    MOMENT_COLUMNS = 14,
    SOURCE_COLUMNS = 10
};

struct quantity moment_text(const struct app *app, uint64_t sample);

/* To the sample, where moment_text() stops at the microsecond. */
struct quantity exact_moment_text(const struct app *app, uint64_t sample);

/* "1.3 us", or "26 samples" without a sample rate. */
struct quantity span_text(const struct app *app, double samples);

/* "video0.1" for stream 1 of video0; "" without a bus. */
struct quantity source_text(const struct bus *bus, int stream);

enum ink ink_of_bus(const struct bus *bus);
enum ink ink_of_lane(const struct lane *lane);
enum ink ink_of_severity(enum severity severity);

/* What a view says when it has nothing to show. */
void draw_notice(const struct app *app, struct rect area, const char *text);

/* A stretch of time, laid over the columns of an area. */
struct ruler {
    double first; /* may lie before the capture */
    double samples_per_column;
    int width;
};

/* May be outside the area, but not by far. */
int ruler_column(const struct ruler *ruler, uint64_t sample);
uint64_t ruler_sample(const struct ruler *ruler, double column);

/* Ticks at round times. */
void draw_ruler(const struct app *app, const struct ruler *ruler, struct pen pen);

/* Marks each finding on a bus; for NULL, on any. */
void draw_breaches(const struct app *app, const struct ruler *ruler, struct pen pen, const struct bus *bus);

/* Scrolls a page by the keys that move in a list. Returns false for other keys. */
bool scroll_by_key(int *scroll, int key);
