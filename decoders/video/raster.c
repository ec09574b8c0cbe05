/* The rasters of BT.656, BT.1120, ST 274 and ST 296. */
#include "decoders/video/raster.h"

static const struct raster rasters[] = {
    [STANDARD_525I] = {STANDARD_525I, "525i", false, true, 525, {4, 266}, {{20, 263}, {283, 525}}, {10, 273}},
    [STANDARD_625I] = {STANDARD_625I, "625i", false, true, 625, {1, 313}, {{23, 310}, {336, 623}}, {6, 319}},
    [STANDARD_720P] = {STANDARD_720P, "720p", true, false, 750, {1, 0}, {{26, 745}, {0, 0}}, {7, 0}},
    [STANDARD_1080I] = {STANDARD_1080I, "1080i", true, true, 1125, {1, 564}, {{21, 560}, {584, 1123}}, {7, 569}},
    [STANDARD_1080P] = {STANDARD_1080P, "1080p", true, false, 1125, {1, 0}, {{42, 1121}, {0, 0}}, {7, 0}},
};

const struct line_format line_formats[] = {
    {STANDARD_525I, 1716, 1440, 27e6},
    {STANDARD_625I, 1728, 1440, 27e6},
    {STANDARD_525I, 2288, 1920, 36e6}, /* 960H */
    {STANDARD_625I, 2304, 1920, 36e6},
    {STANDARD_525I, 1560, 1280, 24.545454e6}, /* square pixels */
    {STANDARD_625I, 1888, 1536, 29.5e6},
    {STANDARD_525I, 858, 720, 13.5e6}, /* CIF */
    {STANDARD_625I, 864, 720, 13.5e6},
    {STANDARD_525I, 1144, 960, 18e6}, /* half of 960H */
    {STANDARD_625I, 1152, 960, 18e6},
    {STANDARD_525I, 1820, 1536, 28.636363e6}, /* four times the colour subcarrier */
    {STANDARD_720P, 3300, 2560, 148.5e6},
    {STANDARD_720P, 3960, 2560, 148.5e6},
    {STANDARD_720P, 6600, 2560, 148.5e6},
    {STANDARD_720P, 7920, 2560, 148.5e6},
    {STANDARD_720P, 8250, 2560, 148.5e6},
    {STANDARD_1080I, 4400, 3840, 148.5e6},
    {STANDARD_1080I, 5280, 3840, 148.5e6},
    {STANDARD_1080I, 5500, 3840, 148.5e6},
    {STANDARD_UNKNOWN, 0, 0, 0},
};

const struct raster *raster_of(enum video_standard standard)
{
    return standard == STANDARD_UNKNOWN ? NULL : &rasters[standard];
}

bool raster_f(const struct raster *raster, int line)
{
    return raster->interlaced && (line < raster->field_start[0] || line >= raster->field_start[1]);
}

static bool within(struct line_range range, int line)
{
    return line >= range.first && line <= range.last;
}

bool raster_v(const struct raster *raster, int line)
{
    return !within(raster->picture[0], line) && !within(raster->picture[1], line);
}

int raster_field_lines(const struct raster *raster, bool f)
{
    const int first = raster->interlaced ? raster->field_start[1] - raster->field_start[0] : raster->lines;
    return f ? raster->lines - first : first;
}

const struct line_format *line_format_near(size_t words, size_t tolerance)
{
    const struct line_format *nearest = NULL;
    size_t least = tolerance + 1;
    for (const struct line_format *format = line_formats; format->words; format++) {
        const size_t distance = words > format->words ? words - format->words : format->words - words;
        if (distance < least) {
            least = distance;
            nearest = format;
        }
    }
    return nearest;
}
