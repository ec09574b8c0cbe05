/* How the words of a video bus are marked. */
#pragma once

/* In the order of the `edge` key of --bus. */
enum video_clocking {
    CLOCK_RISING,
    CLOCK_FALLING,
    CLOCK_BOTH,
    CLOCK_RECOVERED, /* from the data, for want of a clock wire */
    CLOCK_NONE,      /* each sample is a word, or the bus has no wires */
};
