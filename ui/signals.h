/* What the signals that end the program do first. */
#pragma once

#include <stdbool.h>

/* They remove unfinished files. A signal that the caller ignores stays ignored. */
void signals_install(void);

/* One more thing to do then, such as restoring the terminal. It must be async-signal-safe. NULL for nothing. */
void signals_set_cleanup(void (*cleanup)(void));

/* From now on, the first SIGINT or SIGTERM only makes signals_interrupted() true. One some seconds later ends the
 * program. */
void signals_defer_interrupt(void);
bool signals_interrupted(void);
