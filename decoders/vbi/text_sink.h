/* Where the caption and teletext decoders hand their text. */
#pragma once

/* `service` is a string constant. Rows are parted by '\n', and an empty text means that it was cleared. */
struct text_sink {
    void (*take)(void *context, const char *service, const char *key, const char *text);
    void *context;
};
