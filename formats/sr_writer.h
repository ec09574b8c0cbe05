/* Writes a sigrok session file (.sr, version 2) as the samples come, in bounded memory. */
#pragma once

#include "formats/capture.h"
#include "formats/error.h"

/* Deflate's levels. Any number from the first to the last will do. */
enum {
    SR_COMPRESSION_FASTEST = 1,
    SR_COMPRESSION_USUAL = 6,
    SR_COMPRESSION_SMALLEST = 12,
};

struct sr_writer;

/* Takes the sample rate, which may be 0, and the channels from `capture`. `path` is as for output_open(). */
struct sr_writer *sr_writer_open(const char *path, const struct capture *capture, int compression, GError **error);

/*
 * Appends a dense or a sparse block of any unit. The file starts at the first block's `first`. The format has no gaps,
 * so across one the levels hold.
 */
bool sr_writer_write(struct sr_writer *writer, const struct samples *samples, GError **error);

/* Completes the file and puts it in place. Frees the writer either way. */
bool sr_writer_commit(struct sr_writer *writer, GError **error);

/* Leaves no file, and frees the writer. Takes NULL. */
void sr_writer_discard(struct sr_writer *writer);
