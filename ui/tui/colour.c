#include "ui/tui/colour.h"

#include "ui/print.h"

#include <limits.h>
#include <stdlib.h>

enum {
    DEFAULT_COLOUR = -1,
    ANSI_COLOURS = 8,
    PALETTE_COLOURS = 256,
    DIRECT_COLOURS = 1 << 24,
    CUBE_FIRST = 16, /* xterm's 6 x 6 x 6 cube, whose levels are 0, 95, 135 ... */
    CUBE_SIDE = 6,
    CUBE_BASE = 55,
    CUBE_STEP = 40,
    GREY_FIRST = 232, /* and its 24 greys */
    GREY_COUNT = 24,
    GREY_BASE = 8,
    GREY_STEP = 10,
    ANSI_LEVEL = 190,
    ANSI_BRIGHT_BLACK = 110
};

static const struct {
    short colour;
    attr_t attributes;
} inks[INK_COUNT] = {
    [INK_PLAIN] = {DEFAULT_COLOUR, A_NORMAL}, [INK_BOLD] = {DEFAULT_COLOUR, A_BOLD},
    [INK_DIM] = {DEFAULT_COLOUR, A_DIM},      [INK_TITLE] = {COLOR_CYAN, A_BOLD},
    [INK_KEY] = {COLOR_CYAN, A_BOLD},         [INK_GOOD] = {COLOR_GREEN, A_BOLD},
    [INK_INFO] = {COLOR_CYAN, A_NORMAL},      [INK_WARNING] = {COLOR_YELLOW, A_BOLD},
    [INK_ERROR] = {COLOR_RED, A_BOLD},        [INK_WIRE] = {COLOR_GREEN, A_NORMAL},
    [INK_VALUE] = {COLOR_YELLOW, A_NORMAL},   [INK_VIDEO] = {COLOR_CYAN, A_NORMAL},
    [INK_AUDIO] = {COLOR_GREEN, A_NORMAL},    [INK_CONTROL] = {COLOR_YELLOW, A_NORMAL},
    [INK_PACKET] = {COLOR_MAGENTA, A_NORMAL}, [INK_BAR] = {DEFAULT_COLOUR, A_REVERSE},
};

void colours_start(void)
{
    if (colour_is_allowed() && has_colors() && start_color() == OK)
        use_default_colors();
}

/* ncurses keeps the table of pairs, and reuses the oldest when it is full. */
static void use_pair(int foreground, int background, attr_t attributes)
{
    const bool coloured = COLORS >= ANSI_COLOURS && foreground != DEFAULT_COLOUR;
    int pair = coloured ? alloc_pair(foreground, background) : 0;
    pair = MAX(pair, 0);
    attr_set(attributes, 0, &pair);
}

void ink_use(unsigned ink)
{
    const unsigned base = ink & ~(unsigned)INK_REVERSE;
    use_pair(inks[base].colour, DEFAULT_COLOUR, inks[base].attributes ^ (ink & INK_REVERSE ? A_REVERSE : 0));
}

enum ink ink_of_word(const char *word)
{
    static const enum ink of_style[] = {[STYLE_DIM] = INK_DIM,
                                        [STYLE_GOOD] = INK_GOOD,
                                        [STYLE_INFO] = INK_INFO,
                                        [STYLE_WARNING] = INK_WARNING,
                                        [STYLE_ERROR] = INK_ERROR};
    return of_style[style_of(word)];
}

static int distance(struct rgb a, int red, int green, int blue)
{
    return 3 * (a.red - red) * (a.red - red) + 4 * (a.green - green) * (a.green - green) +
           2 * (a.blue - blue) * (a.blue - blue);
}

static int brightness(struct rgb colour)
{
    return (colour.red + 2 * colour.green + colour.blue) / 4;
}

static int cube_level(int step)
{
    return step ? CUBE_BASE + step * CUBE_STEP : 0;
}

static int cube_step(int level)
{
    const int step = (level - CUBE_BASE + CUBE_STEP / 2) / CUBE_STEP;
    return level < cube_level(1) / 2 ? 0 : MAX(step, 1);
}

static int nearest_of_256(struct rgb colour)
{
    const int red = cube_step(colour.red);
    const int green = cube_step(colour.green);
    const int blue = cube_step(colour.blue);
    const int step = (brightness(colour) - GREY_BASE + GREY_STEP / 2) / GREY_STEP;
    const int grey = CLAMP(step, 0, GREY_COUNT - 1);
    const int level = GREY_BASE + grey * GREY_STEP;
    if (distance(colour, level, level, level) < distance(colour, cube_level(red), cube_level(green), cube_level(blue)))
        return GREY_FIRST + grey;
    return CUBE_FIRST + (red * CUBE_SIDE + green) * CUBE_SIDE + blue;
}

static int nearest_of_ansi(struct rgb colour, int count)
{
    int best = 0;
    int least = INT_MAX;
    for (int index = 0; index < count; index++) {
        const int on = index < ANSI_COLOURS ? ANSI_LEVEL : UINT8_MAX;
        const int off = index == ANSI_COLOURS ? ANSI_BRIGHT_BLACK : 0;
        const int apart = distance(colour, index & COLOR_RED ? on : off, index & COLOR_GREEN ? on : off,
                                   index & COLOR_BLUE ? on : off);
        best = apart < least ? index : best;
        least = MIN(least, apart);
    }
    return best;
}

static int terminal_colour(struct rgb colour)
{
    if (COLORS >=
        DIRECT_COLOURS) /* the lowest numbers stand for the ANSI colours, so there is always a trace of green */
        return colour.red << 2 * CHAR_BIT | MAX(colour.green, 1) << CHAR_BIT | colour.blue;
    if (COLORS >= PALETTE_COLOURS)
        return nearest_of_256(colour);
    return nearest_of_ansi(colour, MIN(COLORS, 2 * ANSI_COLOURS));
}

void draw_pixels(int y, int x, struct rgb upper, struct rgb lower)
{
    static const char shades[] = " .:-=+*#%@";
    const struct rgb mean = {(uint8_t)((upper.red + lower.red) / 2), (uint8_t)((upper.green + lower.green) / 2),
                             (uint8_t)((upper.blue + lower.blue) / 2)};
    if (COLORS < ANSI_COLOURS) {
        ink_use(INK_PLAIN);
        mvaddch(y, x, (chtype)shades[(size_t)brightness(mean) * (sizeof shades - 1) / (UINT8_MAX + 1)]);
    } else if (!terminal_has_unicode()) {
        use_pair(terminal_colour(mean), terminal_colour(mean), A_NORMAL);
        mvaddch(y, x, ' ');
    } else {
        /* With either half block to choose from, half the pairs are enough: 8 colours come with only 64. */
        const int above = terminal_colour(upper);
        const int below = terminal_colour(lower);
        use_pair(MAX(above, below), MIN(above, below), A_NORMAL);
        mvaddwstr(y, x, above >= below ? L"▀" : L"▄");
    }
}
