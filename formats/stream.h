/* The bytes of a file or of standard input, unpacked if they are gzipped. */
#pragma once

#include "formats/digest.h"

#include <stdint.h>

enum {
    STREAM_HEAD_BYTES = 64 * 1024
};

struct stream;

/* "-" is standard input. */
struct stream *stream_open(const char *path, GError **error);

/* The same, but shows each byte of the file to a digest, or to none for NULL. */
struct stream *stream_open_hashed(const char *path, struct digest *digest, GError **error);

void stream_close(struct stream *stream);

/* The first STREAM_HEAD_BYTES, or all of a shorter stream, followed by a NUL. Reading still starts at the first byte.
 */
const uint8_t *stream_head(const struct stream *stream, size_t *length);

/* Fills the buffer; *length is less than `size` only at the end. */
bool stream_read(struct stream *stream, void *buffer, size_t size, size_t *length, GError **error);

/*
 * The same without a copy, where it can: *bytes is the buffer or the stream's own memory, good until the next call.
 * *length may be anything up to `size`, and is 0 at the end.
 */
bool stream_borrow(struct stream *stream, uint8_t *buffer, size_t size, const uint8_t **bytes, size_t *length,
                   GError **error);

/* Lets another thread read ahead in a long file. */
void stream_allow_thread(struct stream *stream);

/* Whether a gzipped stream ended before its trailer. */
bool stream_was_cut(const struct stream *stream);

/* The share read so far, from 0 to 1; negative for a pipe. */
double stream_progress(const struct stream *stream);

/* The size of a plain file; 0 for a pipe or a gzipped file. */
uint64_t stream_size(const struct stream *stream);

/* Only for a stream with a size. */
bool stream_seek(struct stream *stream, uint64_t offset, GError **error);

/*
 * For formats that need to seek: a new descriptor of the whole content, which the caller closes, or -1. A pipe or a
 * gzipped file is first copied to an unnamed temporary file, so nothing may have been read from it yet.
 */
int stream_seekable(struct stream *stream, GError **error);
