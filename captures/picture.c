/* A picture is a list of shapes, painted back to front. Flat spans keep the sample captures small. */
#include "captures/picture.h"

#include "captures/random.h"

#include <limits.h>
#include <math.h>

enum {
    BLACK = 64,
    WHITE = 940,
    NO_CHROMA = 512,
    CHROMA_SPAN = 896,
    NOISE_SPAN = 64,
    GROUP_WORDS = 4, /* Cb Y Cr Y */
};

enum form {
    END,
    BOX,
    DISC,
    PEAK,    /* a triangle standing on its base */
    SAIL,    /* a right triangle, upright at its left */
    WINDOWS, /* a grid of small boxes, some of them missing */
    RIPPLES, /* dashes of random length about the middle */
    RAMP,    /* from the first colour at the left to the second at the right */
};

/* Places are in percent of the picture. Colours are 0xRRGGBB, and blend from top to bottom. */
struct shape {
    enum form form;
    double left, top, right, bottom;
    uint32_t colours[2];
};

static const struct shape bars[] = {
    {BOX, 0, 0, 12.5, 100, {0xFFFFFF, 0xFFFFFF}},
    {BOX, 12.5, 0, 25, 100, {0xBFBF00, 0xBFBF00}},
    {BOX, 25, 0, 37.5, 100, {0x00BFBF, 0x00BFBF}},
    {BOX, 37.5, 0, 50, 100, {0x00BF00, 0x00BF00}},
    {BOX, 50, 0, 62.5, 100, {0xBF00BF, 0xBF00BF}},
    {BOX, 62.5, 0, 75, 100, {0xBF0000, 0xBF0000}},
    {BOX, 75, 0, 87.5, 100, {0x0000BF, 0x0000BF}},
    {BOX, 87.5, 0, 100, 100, {0x000000, 0x000000}},
    {.form = END},
};

static const struct shape ramp[] = {{RAMP, 0, 0, 100, 100, {0x000000, 0xFFFFFF}}, {.form = END}};

static const struct shape black[] = {{BOX, 0, 0, 100, 100, {0x000000, 0x000000}}, {.form = END}};

static const struct shape sunset[] = {
    {BOX, 0, 0, 100, 35, {0x2B1B5A, 0xC8457A}},      {BOX, 0, 35, 100, 70, {0xC8457A, 0xFFB347}},
    {DISC, 38, 26, 66, 63, {0xFFF3B0, 0xFFC94D}},    {PEAK, -20, 36, 52, 70, {0x5A2A6B, 0x3A1C52}},
    {PEAK, 54, 44, 118, 70, {0x6B2F6E, 0x3A1C52}},   {BOX, 0, 70, 100, 100, {0x8A3B6E, 0x161238}},
    {RIPPLES, 38, 71, 66, 94, {0xFFC94D, 0xC8557A}}, {.form = END},
};

static const struct shape city[] = {
    {BOX, 0, 0, 100, 90, {0x060A24, 0x2C4A8A}},   {DISC, 76, 8, 88, 24, {0xF4F1DE, 0xD8D4BC}},
    {BOX, 3, 42, 23, 90, {0x141A30, 0x0C1020}},   {WINDOWS, 5, 46, 21, 86, {0xFFD166, 0xF4A261}},
    {BOX, 27, 16, 47, 90, {0x1B2340, 0x0C1020}},  {WINDOWS, 29, 20, 45, 86, {0xFFE8A3, 0xFFD166}},
    {BOX, 51, 52, 71, 90, {0x141A30, 0x0C1020}},  {WINDOWS, 53, 56, 69, 86, {0x8ECAE6, 0x5FA8D3}},
    {BOX, 75, 36, 95, 90, {0x1B2340, 0x0C1020}},  {WINDOWS, 77, 40, 93, 86, {0xFFD166, 0xF4A261}},
    {BOX, 0, 90, 100, 100, {0x30343F, 0x1A1C22}}, {.form = END},
};

static const struct shape sea[] = {
    {BOX, 0, 0, 100, 62, {0x2F86D6, 0xCDEBFA}},      {DISC, 8, 14, 34, 26, {0xFFFFFF, 0xE4EEF6}},
    {DISC, 15, 8, 29, 22, {0xFFFFFF, 0xF4F8FC}},     {DISC, 72, 50, 112, 74, {0x4FA85A, 0x1F6B3A}},
    {BOX, 0, 62, 100, 100, {0x1A9BC4, 0x06406E}},    {SAIL, 46, 20, 68, 68, {0xFFFFFF, 0xF0E8D8}},
    {PEAK, 29, 32, 45, 68, {0xFFD23F, 0xFF9F1C}},    {BOX, 29, 70, 69, 77, {0xE63946, 0x9B1B30}},
    {RIPPLES, 24, 79, 74, 90, {0x8FD8EE, 0x2A7FB0}}, {.form = END},
};

static const struct shape card[] = {
    {BOX, 0, 0, 100, 100, {0x585C64, 0x585C64}},
    {DISC, 16, 5, 84, 95, {0xF0F0F0, 0xF0F0F0}},
    {BOX, 8, 26, 22, 56, {0xBFBF00, 0xBFBF00}},
    {BOX, 22, 26, 36, 56, {0x00BFBF, 0x00BFBF}},
    {BOX, 36, 26, 50, 56, {0x00BF00, 0x00BF00}},
    {BOX, 50, 26, 64, 56, {0xBF00BF, 0xBF00BF}},
    {BOX, 64, 26, 78, 56, {0xBF0000, 0xBF0000}},
    {BOX, 78, 26, 92, 56, {0x0000BF, 0x0000BF}},
    {BOX, 8, 56, 29, 72, {0x000000, 0x000000}},
    {BOX, 29, 56, 50, 72, {0x404040, 0x404040}},
    {BOX, 50, 56, 71, 72, {0x909090, 0x909090}},
    {BOX, 71, 56, 92, 72, {0xD0D0D0, 0xD0D0D0}},
    {.form = END},
};

static const char scene_names[] = "bars|noise|ramp|black|sunset|city|sea|card";

static const struct {
    const struct shape *shapes;
    bool noisy;
} scenes[] = {{bars, false},   {bars, true},  {ramp, false}, {black, false},
              {sunset, false}, {city, false}, {sea, false},  {card, false}};

/* One row of one shape. */
struct brush {
    uint16_t *words;
    size_t groups;
    const struct synth_picture *picture;
    uint16_t colour[GROUP_WORDS];
};

struct synth_picture synth_picture_from_keys(struct synth_keys *keys, bool hd, unsigned depth, uint64_t seed)
{
    return (struct synth_picture){synth_key_choice(keys, "picture", scene_names, 0), hd, 1U << (10 - depth), seed};
}

static double blend(const struct shape *shape, unsigned component, double share)
{
    double first = (uint8_t)(shape->colours[0] >> (component * CHAR_BIT));
    double second = (uint8_t)(shape->colours[1] >> (component * CHAR_BIT));

    return (first + (second - first) * share) / UINT8_MAX;
}

static uint16_t quantize(const struct brush *brush, double level)
{
    return (uint16_t)(lround(level / brush->picture->step) * brush->picture->step);
}

static void dip(struct brush *brush, const struct shape *shape, double share)
{
    static const struct {
        double red, blue;
    } weights[] = {{0.299, 0.114}, {0.2126, 0.0722}};
    double kr = weights[brush->picture->hd].red;
    double kb = weights[brush->picture->hd].blue;
    double red = blend(shape, 2, share);
    double blue = blend(shape, 0, share);
    double luma = kr * red + (1 - kr - kb) * blend(shape, 1, share) + kb * blue;

    brush->colour[0] = quantize(brush, NO_CHROMA + CHROMA_SPAN * (blue - luma) / (2 * (1 - kb)));
    brush->colour[2] = quantize(brush, NO_CHROMA + CHROMA_SPAN * (red - luma) / (2 * (1 - kr)));
    brush->colour[1] = brush->colour[3] = quantize(brush, BLACK + (WHITE - BLACK) * luma);
}

static size_t group_at(const struct brush *brush, double percent)
{
    return (size_t)lround(CLAMP(percent, 0, 100) * (double)brush->groups / 100);
}

static void paint(const struct brush *brush, double left, double right)
{
    for (size_t word = group_at(brush, left) * GROUP_WORDS, end = group_at(brush, right) * GROUP_WORDS; word < end;
         word += GROUP_WORDS)
        for (size_t i = 0; i < GROUP_WORDS; i++)
            brush->words[word + i] = brush->colour[i];
}

static void paint_windows(const struct brush *brush, const struct shape *shape, double y)
{
    static const double storey = 8;
    static const unsigned columns = 5; /* windows and the walls between them */
    double width = (shape->right - shape->left) / columns;
    uint64_t random = (uint64_t)((y - shape->top) / storey) * 100 + (uint64_t)shape->left;

    if (fmod(y - shape->top, storey) >= storey / 2)
        return;
    for (unsigned column = 0; column < columns; column += 2)
        if (synth_random(&random) % 4)
            paint(brush, shape->left + column * width, shape->left + (column + 1) * width);
}

static void paint_shape(struct brush *brush, const struct shape *shape, double y)
{
    double down = (y - shape->top) / (shape->bottom - shape->top);
    double middle = (shape->left + shape->right) / 2;
    double reach = (shape->right - shape->left) / 2;
    uint64_t band = (uint64_t)(y / 2);

    dip(brush, shape, down);
    switch (shape->form) {
    case DISC:
        reach *= 2 * sqrt(down * (1 - down));
        break;
    case PEAK:
        reach *= down;
        break;
    case SAIL:
        reach *= down;
        middle = shape->left + reach;
        break;
    case RIPPLES:
        reach *= band % 2 ? 0 : (1 + synth_random_share(&band) - down) / 2;
        break;
    case WINDOWS:
        paint_windows(brush, shape, y);
        return;
    case RAMP:
        for (size_t i = 0; i < brush->groups; i++) {
            dip(brush, shape, (double)i / (double)brush->groups);
            paint(brush, 100 * (double)i / (double)brush->groups, 100 * (double)(i + 1) / (double)brush->groups);
        }
        return;
    default:
        break;
    }
    paint(brush, middle - reach, middle + reach);
}

static void add_noise(uint64_t *random, uint16_t *words, size_t count)
{
    for (size_t word = 0; word < count; word += GROUP_WORDS) {
        uint64_t bits = synth_random(random);

        for (size_t i = 0; i < GROUP_WORDS; i++, bits >>= CHAR_BIT) {
            int value = words[word + i] + (int)(bits % NOISE_SPAN) - NOISE_SPAN / 2;

            words[word + i] = (uint16_t)CLAMP(value, BLACK, WHITE);
        }
    }
}

void synth_picture_draw(struct synth_picture *picture, double y, uint16_t *words, size_t count)
{
    struct brush brush = {.words = words, .groups = count / GROUP_WORDS, .picture = picture};

    y *= 100;
    for (const struct shape *shape = scenes[picture->scene].shapes; shape->form != END; shape++)
        if (y >= shape->top && y < shape->bottom)
            paint_shape(&brush, shape, y);
    if (scenes[picture->scene].noisy)
        add_noise(&picture->random, words, count);
}
