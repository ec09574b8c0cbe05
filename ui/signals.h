/* What the signals that end the program do first. */
#pragma once

/* They remove unfinished files. A signal that the caller ignores stays ignored. */
void signals_install(void);

/* One more thing to do then, such as restoring the terminal. It must be async-signal-safe. NULL for nothing. */
void signals_set_cleanup(void (*cleanup)(void));
