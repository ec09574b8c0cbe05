/* Carries samples from one thread to another, through a ring of pages. */
#include "formats/sample_ring.h"

#include <pthread.h>
#include <string.h>
#include <time.h>

enum {
    PAGE_BYTES = 128 * 1024,
    PATIENCE_MS = 50
};

struct page {
    uint64_t first;
    unsigned width;
    size_t length;
    uint8_t *bytes;
};

struct sample_ring {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool lossy;
    struct page *pages;
    size_t page_count;
    size_t oldest;
    size_t used;  /* pages, from the oldest on */
    bool holding; /* the reader has the oldest */
    uint64_t position;
    bool dropping;
    bool ended;
    bool left;
    GError *error;
};

struct sample_ring *sample_ring_new(size_t bytes, bool lossy)
{
    struct sample_ring *ring = g_new0(struct sample_ring, 1);
    pthread_mutex_init(&ring->lock, NULL);
    pthread_cond_init(&ring->changed, NULL);
    ring->lossy = lossy;
    ring->page_count = MAX(bytes / PAGE_BYTES, 2);
    ring->pages = g_new0(struct page, ring->page_count);
    return ring;
}

void sample_ring_free(struct sample_ring *ring)
{
    if (!ring)
        return;
    for (size_t i = 0; i < ring->page_count; i++)
        g_free(ring->pages[i].bytes);
    g_free(ring->pages);
    g_clear_error(&ring->error);
    pthread_mutex_destroy(&ring->lock);
    pthread_cond_destroy(&ring->changed);
    g_free(ring);
}

/* A page with room for the next sample, or NULL. */
static struct page *page_with_room(struct sample_ring *ring, unsigned width)
{
    /* One long gap leaves more to decode than many short ones, so dropping goes on until half the ring is free. */
    ring->dropping &= ring->used > ring->page_count / 2;
    if (ring->dropping)
        return NULL;
    if (ring->used > (ring->holding ? 1 : 0)) {
        struct page *newest = &ring->pages[(ring->oldest + ring->used - 1) % ring->page_count];
        if (newest->width == width && newest->length + width <= PAGE_BYTES &&
            newest->first + newest->length / width == ring->position)
            return newest;
    }
    if (ring->used == ring->page_count)
        return NULL;
    struct page *page = &ring->pages[(ring->oldest + ring->used++) % ring->page_count];
    *page = (struct page){
        .first = ring->position, .width = width, .bytes = page->bytes ? page->bytes : g_malloc(PAGE_BYTES)};
    return page;
}

bool sample_ring_put(struct sample_ring *ring, const uint8_t *bytes, size_t length, unsigned width)
{
    pthread_mutex_lock(&ring->lock);
    while (length >= width && !ring->left) {
        struct page *page = page_with_room(ring, width);
        if (!page && !ring->lossy) {
            pthread_cond_wait(&ring->changed, &ring->lock);
            continue;
        }
        const size_t taken = (page ? MIN(length, PAGE_BYTES - page->length) : length) / width * width;
        if (page) {
            memcpy(page->bytes + page->length, bytes, taken);
            page->length += taken;
        }
        ring->dropping = !page;
        ring->position += taken / width;
        bytes += taken;
        length -= taken;
        pthread_cond_broadcast(&ring->changed);
    }
    const bool wanted = !ring->left;
    pthread_mutex_unlock(&ring->lock);
    return wanted;
}

void sample_ring_end(struct sample_ring *ring, GError *error)
{
    pthread_mutex_lock(&ring->lock);
    ring->ended = true;
    ring->error = error;
    pthread_cond_broadcast(&ring->changed);
    pthread_mutex_unlock(&ring->lock);
}

enum ring_result sample_ring_take(struct sample_ring *ring, struct sample_run *run, GError **error)
{
    const gint64 until = g_get_real_time() + PATIENCE_MS * G_TIME_SPAN_MILLISECOND;
    const struct timespec deadline = {.tv_sec = until / G_USEC_PER_SEC, .tv_nsec = until % G_USEC_PER_SEC * 1000};
    pthread_mutex_lock(&ring->lock);
    if (ring->holding) {
        ring->oldest = (ring->oldest + 1) % ring->page_count;
        ring->holding = false;
        /* While the reader keeps up, the first pages will do, and the memory of the others is never touched. */
        if (--ring->used == 0)
            ring->oldest = 0;
        pthread_cond_broadcast(&ring->changed);
    }
    while (!ring->used && !ring->ended && pthread_cond_timedwait(&ring->changed, &ring->lock, &deadline) == 0)
        continue;

    enum ring_result result = ring->ended ? RING_END : RING_NOTHING_YET;
    *run = (struct sample_run){.first = ring->position};
    if (ring->used) {
        const struct page *page = &ring->pages[ring->oldest];
        *run = (struct sample_run){page->first, page->width, page->bytes, page->length};
        ring->holding = true;
        result = RING_RUN;
    } else if (ring->error) {
        g_propagate_error(error, g_error_copy(ring->error));
        result = RING_FAILED;
    }
    pthread_mutex_unlock(&ring->lock);
    return result;
}

void sample_ring_leave(struct sample_ring *ring)
{
    pthread_mutex_lock(&ring->lock);
    ring->left = true;
    pthread_cond_broadcast(&ring->changed);
    pthread_mutex_unlock(&ring->lock);
}

bool sample_ring_was_left(struct sample_ring *ring)
{
    pthread_mutex_lock(&ring->lock);
    const bool left = ring->left;
    pthread_mutex_unlock(&ring->lock);
    return left;
}
