#include "ui/tui/terminal.h"

#include "ui/signals.h"

#include <langinfo.h>
#include <poll.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum {
    ESCAPE_DELAY_MILLISECONDS = 25
};

#define PALETTE_SUFFIX "-256color"
#define MOUSE_OFF "\033[?1000l\033[?1006l"

/* There is one terminal, and signal handlers must reach it. */
static struct {
    SCREEN *screen;
    FILE *keyboard;
    struct termios modes;
    char farewell[BUFSIZ]; /* what endwin() would send, which a handler may not call */
    bool unicode;
} tty;

static void restore_from_handler(void)
{
    if (write(STDOUT_FILENO, tty.farewell, strlen(tty.farewell)) >= 0)
        tcsetattr(STDOUT_FILENO, TCSANOW, &tty.modes);
}

static void prepare_farewell(void)
{
    static const char *const capabilities[] = {"sgr0", "cnorm", "rmkx", "rmcup"};
    g_strlcpy(tty.farewell, has_mouse() ? MOUSE_OFF : "", sizeof tty.farewell);
    for (size_t i = 0; i < G_N_ELEMENTS(capabilities); i++) {
        const char *code = tigetstr(capabilities[i]);
        if (code && !strchr(code, '$')) /* not those that ask for padding */
            g_strlcat(tty.farewell, code, sizeof tty.farewell);
    }
}

/* Terminals tell of 24-bit colour in COLORTERM, but ncurses uses it only with a "-direct" description. */
static SCREEN *open_screen(const char *type)
{
    const char *colours = g_getenv("COLORTERM");
    if (g_str_has_suffix(type, PALETTE_SUFFIX) && (!g_strcmp0(colours, "truecolor") || !g_strcmp0(colours, "24bit"))) {
        g_autofree char *direct = g_strdup_printf("%.*s-direct", (int)(strlen(type) - strlen(PALETTE_SUFFIX)), type);
        SCREEN *screen = newterm(direct, stdout, tty.keyboard);
        if (screen)
            return screen;
    }
    return newterm(type, stdout, tty.keyboard);
}

bool terminal_check(GError **error)
{
    const char *type = g_getenv("TERM");
    return (isatty(STDOUT_FILENO) && type && *type && strcmp(type, "dumb") != 0) ||
           fail(error, "view needs a terminal; use `vdscope check` or `vdscope decode` in a pipe or a script");
}

bool terminal_open(GError **error)
{
    tty.keyboard = fopen("/dev/tty", "re"); /* standard input may be the capture */
    if (!tty.keyboard || tcgetattr(STDOUT_FILENO, &tty.modes) != 0)
        return fail(error, "view needs a keyboard; use `vdscope check` or `vdscope decode` in a script");
    tty.screen = open_screen(g_getenv("TERM"));
    if (!tty.screen)
        return fail(error, "the terminal type '%s' is unknown here; try TERM=xterm-256color", g_getenv("TERM"));
    tty.unicode = strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    cbreak();
    noecho();
    nonl();
    curs_set(0);
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    set_escdelay(ESCAPE_DELAY_MILLISECONDS);
    mouseinterval(0);
    /* Without the release in the mask, ncurses can drop a press that it follows at once. */
    mousemask(BUTTON1_PRESSED | BUTTON1_RELEASED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    prepare_farewell();
    signals_set_cleanup(restore_from_handler);
    return true;
}

void terminal_close(void)
{
    if (tty.screen) {
        endwin();
        signals_set_cleanup(NULL);
        delscreen(g_steal_pointer(&tty.screen));
    }
    if (tty.keyboard)
        fclose(g_steal_pointer(&tty.keyboard));
}

static short poll_keyboard(int milliseconds)
{
    struct pollfd keyboard = {.fd = fileno(tty.keyboard), .events = POLLIN};
    return (short)(poll(&keyboard, 1, milliseconds) > 0 ? keyboard.revents : 0);
}

bool terminal_wait(int milliseconds)
{
    return poll_keyboard(milliseconds) != 0;
}

bool terminal_is_lost(void)
{
    return (poll_keyboard(0) & (POLLHUP | POLLERR | POLLNVAL)) != 0;
}

bool terminal_has_unicode(void)
{
    return tty.unicode;
}
