/*
 * typist KEYS COMMAND...: runs `vdscope view` on a pseudo-terminal. It types the keys, which are parted by spaces,
 * while the analysis runs and once more after it. A key's time runs until the first byte of the screen that answers it.
 * Prints, in ms: the first screen, the slowest key during the analysis, the median and the slowest key after it; then
 * the peak memory in MB.
 */
#include <glib.h>
#include <poll.h>
#include <pty.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    ROWS = 40,
    COLUMNS = 120,
    READ_BYTES = 64 * 1024,
    PAUSE_MILLISECONDS = 15, /* without output: the screen is drawn */
    PATIENCE_MILLISECONDS = 60 * 1000
};

static const double megabytes_a_kibibyte = 1024 / 1e6;

struct terminal {
    int descriptor;
    GString *output;
};

static double now(void)
{
    return (double)g_get_monotonic_time() / G_TIME_SPAN_MILLISECOND;
}

static bool take_output(const struct terminal *terminal, int milliseconds)
{
    char bytes[READ_BYTES];
    if (poll(&(struct pollfd){.fd = terminal->descriptor, .events = POLLIN}, 1, milliseconds) != 1)
        return false;
    const ssize_t length = read(terminal->descriptor, bytes, sizeof bytes);
    g_string_append_len(terminal->output, bytes, MAX(length, 0));
    return length > 0;
}

static bool has_shown(const struct terminal *terminal, const char *text)
{
    return memmem(terminal->output->str, terminal->output->len, text, strlen(text)) != NULL;
}

static void wait_for(const struct terminal *terminal, const char *text)
{
    while (!has_shown(terminal, text))
        if (!take_output(terminal, PATIENCE_MILLISECONDS))
            g_error("the screen never showed \"%s\"", text);
}

/* Each key must change the screen. */
static double press(const struct terminal *terminal, const char *key)
{
    while (take_output(terminal, PAUSE_MILLISECONDS))
        continue;
    const double start = now();
    if (write(terminal->descriptor, key, strlen(key)) < 0 || !take_output(terminal, PATIENCE_MILLISECONDS))
        g_error("the key %s was not answered", key);
    return now() - start;
}

static int compare_times(const void *left, const void *right)
{
    const double *a = left;
    const double *b = right;
    return (*a > *b) - (*a < *b);
}

static void type_keys(const struct terminal *terminal, char **keys)
{
    static const char verdict[] = " PASS ";
    const guint count = g_strv_length(keys);
    double slowest = 0;
    for (guint i = 0; i < count && !has_shown(terminal, verdict); i++) {
        const double time = press(terminal, keys[i]);
        slowest = MAX(slowest, time);
    }
    wait_for(terminal, verdict);

    g_autofree double *times = g_new(double, count);
    for (guint i = 0; i < count; i++)
        times[i] = press(terminal, keys[i]);
    qsort(times, count, sizeof *times, compare_times);
    printf(" %.1f %.1f %.1f", slowest, times[count / 2], times[count - 1]);
}

int main(int argc, char **argv)
{
    if (argc < 3 || !*argv[1]) {
        fputs("usage: typist KEYS COMMAND...\n", stderr);
        return EXIT_FAILURE;
    }
    g_setenv("TERM", "xterm-256color", TRUE);
    g_auto(GStrv) keys = g_strsplit(argv[1], " ", -1);
    g_autoptr(GString) output = g_string_new(NULL);
    struct terminal terminal = {.output = output};
    const double start = now();
    const pid_t child = forkpty(&terminal.descriptor, NULL, NULL, &(struct winsize){ROWS, COLUMNS, 0, 0});
    if (child == 0)
        _exit(execv(argv[2], argv + 2));
    if (child < 0)
        g_error("there is no pseudo-terminal");

    wait_for(&terminal, "help");
    printf("%.1f", now() - start);
    type_keys(&terminal, keys);
    press(&terminal, "Q");
    while (take_output(&terminal, PATIENCE_MILLISECONDS))
        continue;

    int status = 0;
    struct rusage usage;
    if (wait4(child, &status, 0, &usage) != child || status != 0)
        g_error("%s failed", argv[2]);
    printf(" %.1f\n", (double)usage.ru_maxrss * megabytes_a_kibibyte);
    return EXIT_SUCCESS;
}
