/* The bytes of a file or of standard input, unpacked if they are gzipped. */
#include "formats/stream.h"

#include "formats/read_ahead.h"

#include <errno.h>
#include <fcntl.h>
#include <isa-l/igzip_lib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    PIECE_BYTES = 128 * 1024,
    LONG_RUN_BYTES = 4 * 1024 * 1024, /* after which a thread to read ahead pays */
    MAX_COPY_GIB = 8,                 /* of a temporary copy */
    GIB_SHIFT = 30,
};

/* RFC 1952: two signature bytes, then the method, which is always deflate. */
static const uint8_t gzip_signature[] = {0x1F, 0x8B, 0x08};

struct gunzip {
    struct inflate_state state;
    bool ended;
    uint8_t packed[PIECE_BYTES];
};

struct stream {
    int descriptor;
    uint64_t file_size; /* 0 for a pipe */
    uint64_t file_position;
    struct gunzip *gunzip; /* NULL for plain content */
    struct digest *digest;
    bool may_read_ahead;
    uint64_t run_start;       /* where the last seek led */
    struct read_ahead *ahead; /* or NULL */
    bool cut;
    size_t head_length;
    size_t head_used;
    uint8_t head[STREAM_HEAD_BYTES + 1];
};

static bool reads_ahead(struct stream *stream)
{
    if (!stream->ahead && stream->may_read_ahead && stream->file_position - stream->run_start >= LONG_RUN_BYTES &&
        stream->file_position + LONG_RUN_BYTES <= stream->file_size) {
        stream->ahead = read_ahead_start(stream->descriptor, stream->file_position);
        stream->may_read_ahead = stream->ahead != NULL;
    }
    return stream->ahead != NULL;
}

static void pass_over(struct stream *stream, const uint8_t *bytes, size_t length)
{
    stream->file_position += length;
    if (stream->digest)
        digest_add(stream->digest, bytes, length);
}

static bool copy_from_ahead(struct stream *stream, uint8_t *buffer, size_t size, size_t *length, GError **error)
{
    const uint8_t *bytes = NULL;
    for (size_t got = 1; got && *length < size; *length += got) {
        if (!read_ahead_next(stream->ahead, size - *length, &bytes, &got, error))
            return false;
        memcpy(buffer + *length, bytes, got);
    }
    return true;
}

static bool read_directly(struct stream *stream, uint8_t *buffer, size_t size, size_t *length, GError **error)
{
    while (*length < size) {
        const ssize_t got = read(stream->descriptor, buffer + *length, size - *length);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return fail(error, "cannot read: %s", g_strerror(errno));
        if (got > 0)
            *length += (size_t)got;
    }
    return true;
}

static bool read_file(struct stream *stream, uint8_t *buffer, size_t size, size_t *length, GError **error)
{
    *length = 0;
    if (!(reads_ahead(stream) ? copy_from_ahead : read_directly)(stream, buffer, size, length, error))
        return false;
    pass_over(stream, buffer, *length);
    return true;
}

static bool starts_gzip(const uint8_t *bytes, size_t length)
{
    return length >= sizeof gzip_signature && memcmp(bytes, gzip_signature, sizeof gzip_signature) == 0;
}

/* Reads more packed bytes behind those that are left. */
static bool refill(struct stream *stream, GError **error)
{
    struct inflate_state *state = &stream->gunzip->state;
    uint8_t *packed = stream->gunzip->packed;
    size_t length = 0;
    memmove(packed, state->next_in, state->avail_in);
    if (!read_file(stream, packed + state->avail_in, PIECE_BYTES - state->avail_in, &length, error))
        return false;
    state->next_in = packed;
    state->avail_in += (uint32_t)length;
    return true;
}

/* Gzipped files may be joined end to end. As for gzip itself, anything else behind a member is padding. */
static bool next_member(struct stream *stream, GError **error)
{
    struct inflate_state *state = &stream->gunzip->state;
    /* ISA-L wants a member's header in one piece. */
    if (state->avail_in < PIECE_BYTES / 2 && !refill(stream, error))
        return false;
    stream->gunzip->ended = !starts_gzip(state->next_in, state->avail_in);
    isal_inflate_reset(state);
    state->crc_flag = ISAL_GZIP;
    return true;
}

static bool read_gzip(struct stream *stream, uint8_t *buffer, size_t size, size_t *length, GError **error)
{
    struct inflate_state *state = &stream->gunzip->state;
    *length = 0;
    while (*length < size && !stream->gunzip->ended) {
        if (state->avail_in == 0 && !refill(stream, error))
            return false;
        const bool starved = state->avail_in == 0;
        const uint32_t room = (uint32_t)MIN(size - *length, UINT32_MAX);
        state->next_out = buffer + *length;
        state->avail_out = room;
        const int result = isal_inflate(state);
        if (result == ISAL_INCORRECT_CHECKSUM)
            return fail(error, "the gzipped data is damaged: its CRC does not match");
        if (result != ISAL_DECOMP_OK)
            return fail(error, "the gzipped data is damaged near byte %" G_GUINT64_FORMAT,
                        stream->file_position - state->avail_in);
        *length += room - state->avail_out;
        if (state->block_state == ISAL_BLOCK_FINISH) {
            if (!next_member(stream, error))
                return false;
        } else if (starved && state->avail_out == room) {
            stream->cut = stream->gunzip->ended = true;
        }
    }
    return true;
}

static bool read_head(struct stream *stream, GError **error)
{
    if (!read_file(stream, stream->head, STREAM_HEAD_BYTES, &stream->head_length, error))
        return false;
    if (starts_gzip(stream->head, stream->head_length)) {
        struct gunzip *gunzip = stream->gunzip = g_new0(struct gunzip, 1);
        isal_inflate_init(&gunzip->state);
        memcpy(gunzip->packed, stream->head, stream->head_length);
        gunzip->state.crc_flag = ISAL_GZIP;
        gunzip->state.next_in = gunzip->packed;
        gunzip->state.avail_in = (uint32_t)stream->head_length;
        if (!read_gzip(stream, stream->head, STREAM_HEAD_BYTES, &stream->head_length, error))
            return false;
    }
    stream->head[stream->head_length] = '\0';
    return true;
}

struct stream *stream_open(const char *path, GError **error)
{
    return stream_open_hashed(path, NULL, error);
}

struct stream *stream_open_hashed(const char *path, struct digest *digest, GError **error)
{
    const int descriptor =
        strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        fail(error, "cannot open: %s", g_strerror(errno));
        return NULL;
    }
    struct stream *stream = g_new0(struct stream, 1);
    stream->descriptor = descriptor;
    stream->digest = digest;

    /* Standard input may be a file of which the start is already used up. It then counts as a pipe. */
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && lseek(descriptor, 0, SEEK_CUR) == 0)
        stream->file_size = (uint64_t)status.st_size;

    if (read_head(stream, error))
        return stream;
    stream_close(stream);
    return NULL;
}

void stream_close(struct stream *stream)
{
    if (!stream)
        return;
    read_ahead_stop(stream->ahead);
    close(stream->descriptor);
    g_free(stream->gunzip);
    g_free(stream);
}

const uint8_t *stream_head(const struct stream *stream, size_t *length)
{
    *length = stream->head_length;
    return stream->head;
}

bool stream_read(struct stream *stream, void *buffer, size_t size, size_t *length, GError **error)
{
    const size_t from_head = MIN(size, stream->head_length - stream->head_used);
    memcpy(buffer, stream->head + stream->head_used, from_head);
    stream->head_used += from_head;
    *length = from_head;
    if (stream->head_length < STREAM_HEAD_BYTES)
        return true;

    size_t more = 0;
    if (!(stream->gunzip ? read_gzip : read_file)(stream, (uint8_t *)buffer + from_head, size - from_head, &more,
                                                  error))
        return false;
    *length += more;
    return true;
}

bool stream_borrow(struct stream *stream, uint8_t *buffer, size_t size, const uint8_t **bytes, size_t *length,
                   GError **error)
{
    *bytes = buffer;
    if (stream->gunzip || !reads_ahead(stream))
        return stream_read(stream, buffer, size, length, error);
    if (!read_ahead_next(stream->ahead, size, bytes, length, error))
        return false;
    pass_over(stream, *bytes, *length);
    return true;
}

void stream_allow_thread(struct stream *stream)
{
    stream->may_read_ahead = true;
}

bool stream_was_cut(const struct stream *stream)
{
    return stream->cut;
}

double stream_progress(const struct stream *stream)
{
    return stream->file_size ? MIN(1.0, (double)stream->file_position / (double)stream->file_size) : -1.0;
}

uint64_t stream_size(const struct stream *stream)
{
    return stream->gunzip ? 0 : stream->file_size;
}

bool stream_seek(struct stream *stream, uint64_t offset, GError **error)
{
    stream->head_used = (size_t)MIN(offset, stream->head_length);
    stream->file_position = stream->run_start = MAX(offset, stream->head_length);
    g_clear_pointer(&stream->ahead, read_ahead_stop);
    if (lseek(stream->descriptor, (off_t)stream->file_position, SEEK_SET) < 0)
        return fail(error, "cannot seek: %s", g_strerror(errno));
    return true;
}

static bool write_all(int descriptor, const uint8_t *bytes, size_t length, GError **error)
{
    while (length) {
        const ssize_t written = write(descriptor, bytes, length);
        if (written < 0 && errno != EINTR)
            return fail(error, "cannot make a temporary copy in %s: %s", g_get_tmp_dir(), g_strerror(errno));
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
        }
    }
    return true;
}

static bool copy_content(struct stream *stream, int descriptor, GError **error)
{
    g_autofree uint8_t *piece = g_malloc(PIECE_BYTES);
    size_t length = PIECE_BYTES;
    for (uint64_t copied = 0; length == PIECE_BYTES; copied += length) {
        if (copied >> GIB_SHIFT >= MAX_COPY_GIB)
            return fail(error,
                        "this format needs a temporary copy when piped or gzipped, and that is limited to %d GiB; "
                        "give the plain file",
                        MAX_COPY_GIB);
        if (!stream_read(stream, piece, PIECE_BYTES, &length, error) || !write_all(descriptor, piece, length, error))
            return false;
    }
    return true;
}

int stream_seekable(struct stream *stream, GError **error)
{
    g_autofree char *name = NULL;
    const bool plain = stream_size(stream) != 0;
    const int descriptor =
        plain ? fcntl(stream->descriptor, F_DUPFD_CLOEXEC, 0) : g_file_open_tmp("vdscope-XXXXXX", &name, error);
    if (descriptor < 0) {
        if (plain)
            fail(error, "cannot open: %s", g_strerror(errno));
        return -1;
    }
    if (name)
        unlink(name);
    if ((plain || copy_content(stream, descriptor, error)) &&
        (lseek(descriptor, 0, SEEK_SET) == 0 || fail(error, "cannot seek: %s", g_strerror(errno))))
        return descriptor;
    close(descriptor);
    return -1;
}
