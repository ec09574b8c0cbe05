#include "ui/tui/model/source.h"

bool reader_seek(struct reader *reader, const struct source *source, uint64_t sample, GError **error)
{
    if (source->reel) {
        reader->position = reel_find(source->reel, sample);
        return true;
    }
    const struct input_options options = {.format = source->format, .threads = 1};
    if (!reader->input)
        reader->input = input_open(input_path(source->input), &options, error);
    return reader->input && input_seek(reader->input, sample, error);
}

bool reader_read(struct reader *reader, const struct source *source, struct block *block, GError **error)
{
    if (!source->reel)
        return input_read(reader->input, block, error);
    if (!reader->buffer)
        reader->buffer = g_byte_array_new();
    return reel_play(source->reel, &reader->position, reader->buffer, block, error);
}

void reader_clear(struct reader *reader)
{
    g_clear_pointer(&reader->input, input_close);
    g_clear_pointer(&reader->buffer, g_byte_array_unref);
}
