/* The standards' tables of lines, words and clock rates. */
#include "captures/raster.h"

#include <math.h>
#include <string.h>

#define SD_WORD_RATE 27e6
#define HD_WORD_RATE 148.5e6
#define FRACTIONAL_RATE 1.001

enum sampling {
    BT601,
    WIDE_960H,
    SQUARE,
    CIF,
    SAMPLINGS
};

enum {
    LEAST_WIDTH = 16,
    LEAST_BLANKING = 16, /* pixels */
};

struct line_size {
    unsigned total; /* pixels */
    unsigned active;
};

static const struct line_size sizes_60hz[SAMPLINGS] = {{858, 720}, {1144, 960}, {780, 640}, {429, 360}};
static const struct line_size sizes_50hz[SAMPLINGS] = {{864, 720}, {1152, 960}, {944, 768}, {432, 360}};

static const struct family {
    const char *name;
    const struct line_size *sizes; /* SD only */
    enum synth_scan scan;
    unsigned lines;
    unsigned width; /* HD only */
    struct synth_lines first_field;
    struct synth_lines picture[2];
    unsigned least_rate; /* HD only: frames a second */
    unsigned most_rate;
} families[] = {
    {"625i", sizes_50hz, SYNTH_INTERLACED, 625, 0, {1, 312}, {{23, 310}, {336, 623}}, 0, 0},
    {"525i", sizes_60hz, SYNTH_INTERLACED, 525, 0, {4, 265}, {{20, 263}, {283, 525}}, 0, 0},
    {"288p", sizes_50hz, SYNTH_PROGRESSIVE, 312, 0, {1, 312}, {{23, 310}}, 0, 0},
    {"240p", sizes_60hz, SYNTH_PROGRESSIVE, 262, 0, {1, 262}, {{20, 259}}, 0, 0},
    {"720p", NULL, SYNTH_PROGRESSIVE, 750, 1280, {1, 750}, {{26, 745}}, 24, 60},
    {"1080i", NULL, SYNTH_INTERLACED, 1125, 1920, {1, 563}, {{21, 560}, {584, 1123}}, 25, 30},
    {"1080psf", NULL, SYNTH_SEGMENTED, 1125, 1920, {1, 563}, {{21, 560}, {584, 1123}}, 24, 30},
    {"1080p", NULL, SYNTH_PROGRESSIVE, 1125, 1920, {1, 1125}, {{42, 1121}}, 24, 60},
};

static const struct {
    const char *name;
    unsigned nominal;
    bool fractional;
} hd_rates[] = {
    {"23.98", 24, true}, {"24", 24, false}, {"25", 25, false},   {"29.97", 30, true},
    {"30", 30, false},   {"50", 50, false}, {"59.94", 60, true}, {"60", 60, false},
};

static struct synth_raster family_raster(const struct family *family)
{
    return (struct synth_raster){
        .hd = !family->sizes,
        .scan = family->scan,
        .lines = family->lines,
        .first_field = family->first_field,
        .picture = {family->picture[0], family->picture[1]},
    };
}

static struct synth_raster sd_raster(const struct family *family, struct synth_keys *keys)
{
    struct synth_raster raster = family_raster(family);
    struct line_size size = family->sizes[synth_key_choice(keys, "sampling", "601|960h|square|cif", BT601)];

    raster.line_words = 2 * size.total;
    raster.active_words = 2 * size.active;
    raster.word_rate = SD_WORD_RATE * size.total / family->sizes[BT601].total;
    return raster;
}

/* The name of an interlaced format gives its fields a second. */
static bool hd_raster(const struct family *family, const char *rate, struct synth_raster *raster)
{
    for (size_t i = 0; i < G_N_ELEMENTS(hd_rates); i++) {
        unsigned frames = hd_rates[i].nominal / (family->scan == SYNTH_INTERLACED ? 2 : 1);
        double word_rate = HD_WORD_RATE;

        if (strcmp(rate, hd_rates[i].name) != 0 || frames < family->least_rate || frames > family->most_rate)
            continue;
        if (word_rate / frames / family->lines < 2 * family->width)
            word_rate *= 2; /* 3 Gbit/s */
        *raster = family_raster(family);
        raster->line_words = (unsigned)lround(word_rate / frames / family->lines);
        raster->active_words = 2 * family->width;
        raster->word_rate = hd_rates[i].fractional ? word_rate / FRACTIONAL_RATE : word_rate;
        return true;
    }
    return false;
}

static struct synth_raster standard_raster(struct synth_keys *keys)
{
    g_autofree char *name = g_ascii_strdown(synth_key_text(keys, "standard", families[0].name), -1);
    struct synth_raster raster;

    for (const struct family *family = families; family < families + G_N_ELEMENTS(families); family++) {
        if (family->sizes && strcmp(name, family->name) == 0)
            return sd_raster(family, keys);
        if (g_str_has_prefix(name, family->name) && hd_raster(family, name + strlen(family->name), &raster))
            return raster;
    }
    synth_keys_refuse(keys, "standard=%s is not 525i, 625i, 240p, 288p, or an HD format like 720p60 or 1080i59.94",
                      name);
    return sd_raster(&families[0], keys);
}

static void crop_lines(struct synth_raster *raster, struct synth_keys *keys)
{
    const struct synth_lines usual = raster->picture[0];
    unsigned room = raster->first_field.last;
    unsigned top = synth_key_number(keys, "top", usual.first, raster->first_field.first + 1, usual.last);
    unsigned height = synth_key_number(keys, "height", 0, 1, room + 1 - top);

    for (size_t field = 0; field < G_N_ELEMENTS(raster->picture) && raster->picture[field].last; field++) {
        struct synth_lines *picture = &raster->picture[field];

        picture->first = picture->first + top - usual.first;
        if (height)
            picture->last = MIN(picture->first + height - 1, raster->lines);
    }
}

struct synth_raster synth_raster_from_keys(struct synth_keys *keys)
{
    struct synth_raster raster = standard_raster(keys);
    unsigned width =
        synth_key_number(keys, "width", raster.active_words / 2, LEAST_WIDTH, raster.line_words / 2 - LEAST_BLANKING);

    if (width % 2)
        synth_keys_refuse(keys, "width=%u is odd, but two pixels share their chroma", width);
    else
        raster.active_words = 2 * width;
    crop_lines(&raster, keys);
    return raster;
}
