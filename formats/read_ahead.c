/* A thread fills a ring of pieces of a file, and the reader empties them in order. */
#include "formats/read_ahead.h"

#include "formats/large_buffer.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    PIECE_BYTES = 256 * 1024,
    PIECES = 16,
    REFILL_PIECES = PIECES / 2 /* free ones that are worth waking the thread for */
};

struct piece {
    size_t length; /* 0 at the end, and on an error */
    int error;
};

struct read_ahead {
    int descriptor;
    uint64_t offset; /* the thread's */
    uint8_t *bytes;
    pthread_t thread;
    bool holding; /* the reader's, like the next */
    size_t used;  /* of the piece that it holds */

    pthread_mutex_t lock;
    pthread_cond_t changed;
    struct piece pieces[PIECES];
    uint64_t filled; /* counts of pieces */
    uint64_t released;
    bool stopping;
};

static uint8_t *piece_bytes(const struct read_ahead *ahead, uint64_t number)
{
    return ahead->bytes + number % PIECES * PIECE_BYTES;
}

static struct piece read_piece(struct read_ahead *ahead, uint8_t *bytes)
{
    ssize_t got = 0;
    do
        got = pread(ahead->descriptor, bytes, PIECE_BYTES, (off_t)ahead->offset);
    while (got < 0 && errno == EINTR);
    if (got < 0)
        return (struct piece){.error = errno};
    ahead->offset += (uint64_t)got;
    return (struct piece){.length = (size_t)got};
}

static void *fill(void *context)
{
    struct read_ahead *ahead = context;
    pthread_mutex_lock(&ahead->lock);
    for (bool more = true; more && !ahead->stopping;) {
        if (ahead->filled - ahead->released == PIECES) {
            pthread_cond_wait(&ahead->changed, &ahead->lock);
            continue;
        }
        pthread_mutex_unlock(&ahead->lock);
        const struct piece piece = read_piece(ahead, piece_bytes(ahead, ahead->filled));
        pthread_mutex_lock(&ahead->lock);
        ahead->pieces[ahead->filled++ % PIECES] = piece;
        pthread_cond_signal(&ahead->changed);
        more = piece.length > 0;
    }
    pthread_mutex_unlock(&ahead->lock);
    return NULL;
}

static void release(struct read_ahead *ahead)
{
    pthread_mutex_destroy(&ahead->lock);
    pthread_cond_destroy(&ahead->changed);
    free(ahead->bytes);
    g_free(ahead);
}

struct read_ahead *read_ahead_start(int descriptor, uint64_t offset)
{
    struct read_ahead *ahead = g_new(struct read_ahead, 1);
    *ahead = (struct read_ahead){
        .descriptor = descriptor, .offset = offset, .bytes = large_buffer_new((size_t)PIECES * PIECE_BYTES)};
    pthread_mutex_init(&ahead->lock, NULL);
    pthread_cond_init(&ahead->changed, NULL);
    if (pthread_create(&ahead->thread, NULL, fill, ahead) == 0)
        return ahead;
    release(ahead);
    return NULL;
}

void read_ahead_stop(struct read_ahead *ahead)
{
    if (!ahead)
        return;
    pthread_mutex_lock(&ahead->lock);
    ahead->stopping = true;
    pthread_cond_signal(&ahead->changed);
    pthread_mutex_unlock(&ahead->lock);
    pthread_join(ahead->thread, NULL);
    release(ahead);
}

static void take_next_piece(struct read_ahead *ahead)
{
    pthread_mutex_lock(&ahead->lock);
    ahead->released += ahead->holding;
    if (PIECES - (ahead->filled - ahead->released) >= REFILL_PIECES)
        pthread_cond_signal(&ahead->changed);
    while (ahead->filled == ahead->released)
        pthread_cond_wait(&ahead->changed, &ahead->lock);
    pthread_mutex_unlock(&ahead->lock);
    ahead->holding = true;
    ahead->used = 0;
}

bool read_ahead_next(struct read_ahead *ahead, size_t limit, const uint8_t **bytes, size_t *length, GError **error)
{
    /* The last piece is empty, and is never given back. */
    if (!ahead->holding || (ahead->used && ahead->used == ahead->pieces[ahead->released % PIECES].length))
        take_next_piece(ahead);
    const struct piece *piece = &ahead->pieces[ahead->released % PIECES];
    *bytes = piece_bytes(ahead, ahead->released) + ahead->used;
    *length = MIN(limit, piece->length - ahead->used);
    ahead->used += *length;
    return !piece->error || fail(error, "cannot read: %s", g_strerror(piece->error));
}
