#include "ui/signals.h"

#include "formats/output.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

static void (*_Atomic extra_cleanup)(void);
static atomic_bool interrupted;

static void clean_up_and_die(int number)
{
    void (*cleanup)(void) = extra_cleanup;
    if (cleanup)
        cleanup();
    output_discard_all();
    raise(number); /* the handler was reset on entry */
}

void signals_install(void)
{
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGABRT, SIGXCPU};
    const struct sigaction action = {.sa_handler = clean_up_and_die, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < G_N_ELEMENTS(fatal); i++) {
        struct sigaction old;
        if (sigaction(fatal[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(fatal[i], &action, NULL);
    }
    /* Past a file size limit, the write then fails like one to a full disk. */
    signal(SIGXFSZ, SIG_IGN);
}

void signals_set_cleanup(void (*cleanup)(void))
{
    extra_cleanup = cleanup;
}

static void note_interrupt(int number)
{
    /* timeout(1) and a terminal's process group can deliver one request twice in a moment. */
    static _Atomic time_t first;
    const time_t now = time(NULL);
    if (!atomic_exchange(&interrupted, true)) {
        first = now;
    } else if (now - first > 1) {
        signal(number, SIG_DFL);
        clean_up_and_die(number);
    }
}

void signals_defer_interrupt(void)
{
    const struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool signals_interrupted(void)
{
    return interrupted;
}
