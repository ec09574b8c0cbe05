/*
 * Unpacks a row of zip members ahead of the reader. The run is cut into jobs, which fill a ring of slots in order. A
 * job is either some whole chunks, which any thread can unpack at any time, or the next piece of a chunk too large for
 * a slot.
 */
#include "formats/chunk_queue.h"

#include "formats/large_buffer.h"

#include <pthread.h>
#include <stdlib.h>

enum {
    SLOT_BYTES = 4 * 1024 * 1024, /* the size of sigrok's chunks */
    PIECE_BYTES = 512 * 1024,     /* of a large chunk, and what small ones are gathered to: it stays in cache */
    MAX_WORKERS = 3,              /* with more, the analysis could not keep up, and each costs a slot */
    SPARE_SLOTS = 2,              /* beyond one a worker: the reader's, and one that is ready for it */
    MAX_BOOKMARKS = 64,
};

struct job {
    size_t chunk;   /* the first */
    uint64_t start; /* within the run */
    uint64_t end;
    bool piece;
};

struct slot {
    struct job job;
    bool done;
    GError *error;
    uint8_t *bytes;
    size_t room;
};

/* A place inside a large chunk from which unpacking can go on. */
struct bookmark {
    uint64_t offset;
    struct unzip_reader *reader; /* NULL if there is none yet */
};

struct chunk_queue {
    const struct unzip *zip;
    const struct chunk *chunks;
    size_t count;
    uint64_t size;

    /* The reader's. */
    struct unzip_reader *own_reader;
    uint64_t wanted; /* bytes before this are not handed over */
    pthread_t workers[MAX_WORKERS];
    unsigned worker_count;
    unsigned workers_wanted;

    /* For the thread that has set `piece_busy`. */
    struct unzip_reader *piece_reader;
    struct bookmark bookmarks[MAX_BOOKMARKS];
    bool seeking; /* bookmarks cost memory, so they are kept only after a first seek */

    pthread_mutex_t lock; /* not GLib's, which ThreadSanitizer cannot see */
    pthread_cond_t changed;
    struct slot slots[MAX_WORKERS + SPARE_SLOTS];
    unsigned slot_count;
    uint64_t claimed;  /* counts of jobs */
    uint64_t released; /* the reader waits for, or holds, the slot of the next */
    bool holding;
    size_t next_chunk; /* where the next job starts */
    uint64_t next_offset;
    bool piece_busy;
    bool halted;
};

static uint64_t chunk_start(const struct chunk_queue *queue, size_t chunk)
{
    return chunk ? queue->chunks[chunk - 1].end : 0;
}

static bool is_large(const struct chunk_queue *queue, size_t chunk)
{
    return queue->chunks[chunk].end - chunk_start(queue, chunk) > SLOT_BYTES;
}

static struct bookmark *bookmark_near(struct chunk_queue *queue, uint64_t offset)
{
    return &queue->bookmarks[offset / (queue->size / MAX_BOOKMARKS + 1)];
}

static bool start_chunk(const struct chunk_queue *queue, struct unzip_reader *reader, size_t chunk, GError **error)
{
    struct unzip_member member;
    if (!unzip_describe(queue->zip, queue->chunks[chunk].record, &member, error))
        return false;
    if (member.size != queue->chunks[chunk].end - chunk_start(queue, chunk))
        return fail(error, "the archive changed while it was read");
    return unzip_reader_start(reader, &member, error);
}

static bool unpack_piece(struct chunk_queue *queue, struct slot *slot)
{
    const struct job *job = &slot->job;
    struct bookmark *bookmark = bookmark_near(queue, job->start);
    if (job->start == chunk_start(queue, job->chunk)) {
        if (!start_chunk(queue, queue->piece_reader, job->chunk, &slot->error))
            return false;
    } else if (queue->seeking && !bookmark->reader) {
        *bookmark = (struct bookmark){job->start, unzip_reader_new(queue->zip)};
        unzip_reader_copy(bookmark->reader, queue->piece_reader);
    }
    return unzip_reader_read(queue->piece_reader, slot->bytes, (size_t)(job->end - job->start), &slot->error);
}

static bool unpack_chunks(const struct chunk_queue *queue, struct slot *slot, struct unzip_reader *reader)
{
    const struct job *job = &slot->job;
    for (size_t chunk = job->chunk; chunk_start(queue, chunk) < job->end; chunk++) {
        uint8_t *place = slot->bytes + (chunk_start(queue, chunk) - job->start);
        if (!start_chunk(queue, reader, chunk, &slot->error) ||
            !unzip_reader_read(reader, place, (size_t)unzip_reader_left(reader), &slot->error))
            return false;
    }
    return true;
}

/* ---- With the lock held ---- */

static bool can_claim(const struct chunk_queue *queue)
{
    return !queue->halted && queue->next_offset < queue->size && queue->claimed - queue->released < queue->slot_count &&
           !(queue->piece_busy && is_large(queue, queue->next_chunk));
}

static struct job plan_job(struct chunk_queue *queue)
{
    size_t last = queue->next_chunk;
    struct job job = {.chunk = last, .start = queue->next_offset, .piece = is_large(queue, last)};
    while (last + 1 < queue->count && queue->chunks[last + 1].end - job.start <= PIECE_BYTES && !job.piece)
        last++;
    job.end = job.piece ? MIN(job.start + PIECE_BYTES, queue->chunks[last].end) : queue->chunks[last].end;
    queue->next_chunk = job.end == queue->chunks[last].end ? last + 1 : last;
    queue->next_offset = job.end;
    return job;
}

/* Does the next job, and lets go of the lock meanwhile. */
static void do_job(struct chunk_queue *queue, struct unzip_reader *reader)
{
    struct slot *slot = &queue->slots[queue->claimed++ % queue->slot_count];
    slot->job = plan_job(queue);
    slot->done = false;
    queue->piece_busy |= slot->job.piece;
    pthread_mutex_unlock(&queue->lock);

    const size_t length = (size_t)(slot->job.end - slot->job.start);
    if (length > slot->room) {
        free(slot->bytes);
        slot->bytes = large_buffer_new(length);
        slot->room = length;
    }
    const bool unpacked = slot->job.piece ? unpack_piece(queue, slot) : unpack_chunks(queue, slot, reader);

    pthread_mutex_lock(&queue->lock);
    slot->done = true;
    queue->piece_busy &= !slot->job.piece;
    queue->halted |= !unpacked;
    pthread_cond_broadcast(&queue->changed);
}

/* ---- The threads ---- */

static void *work(void *context)
{
    struct chunk_queue *queue = context;
    struct unzip_reader *reader = unzip_reader_new(queue->zip);
    pthread_mutex_lock(&queue->lock);
    while (!queue->halted && queue->next_offset < queue->size) {
        if (can_claim(queue))
            do_job(queue, reader);
        else
            pthread_cond_wait(&queue->changed, &queue->lock);
    }
    pthread_mutex_unlock(&queue->lock);
    unzip_reader_free(reader);
    return NULL;
}

/* A thread that cannot be had is no error: the reader does whatever is left. */
static void start_workers(struct chunk_queue *queue)
{
    while (queue->worker_count < queue->workers_wanted &&
           pthread_create(&queue->workers[queue->worker_count], NULL, work, queue) == 0)
        queue->worker_count++;
}

static void stop_workers(struct chunk_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    queue->halted = true;
    pthread_cond_broadcast(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
    while (queue->worker_count)
        pthread_join(queue->workers[--queue->worker_count], NULL);
    for (unsigned i = 0; i < queue->slot_count; i++)
        g_clear_error(&queue->slots[i].error);
}

struct chunk_queue *chunk_queue_new(const struct unzip *zip, const struct chunk *chunks, size_t count, unsigned threads)
{
    struct chunk_queue *queue = g_new0(struct chunk_queue, 1);
    queue->zip = zip;
    queue->chunks = chunks;
    queue->count = count;
    queue->size = chunk_start(queue, count);
    queue->own_reader = unzip_reader_new(zip);
    queue->piece_reader = unzip_reader_new(zip);
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->changed, NULL);

    /* The reader is one of the threads. One large chunk gives work to only one more, and one small chunk to none. */
    const unsigned others = threads - 1;
    const unsigned useful = count > 1 ? MAX_WORKERS : 1;
    const bool one_job = queue->size <= (count > 1 ? PIECE_BYTES : SLOT_BYTES);
    queue->workers_wanted = one_job ? 0 : MIN(others, useful);
    queue->slot_count = queue->workers_wanted ? MIN(queue->workers_wanted + 1, MAX_WORKERS) + SPARE_SLOTS : 1;
    return queue;
}

void chunk_queue_free(struct chunk_queue *queue)
{
    if (!queue)
        return;
    stop_workers(queue);
    for (unsigned i = 0; i < queue->slot_count; i++)
        free(queue->slots[i].bytes);
    for (size_t i = 0; i < MAX_BOOKMARKS; i++)
        unzip_reader_free(queue->bookmarks[i].reader);
    unzip_reader_free(queue->own_reader);
    unzip_reader_free(queue->piece_reader);
    pthread_mutex_destroy(&queue->lock);
    pthread_cond_destroy(&queue->changed);
    g_free(queue);
}

/* Gives back the slot that the reader holds and waits for the next, working rather than idling. NULL at the end. */
static const struct slot *next_slot(struct chunk_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    if (queue->holding) {
        queue->released++;
        pthread_cond_broadcast(&queue->changed);
    }
    const struct slot *slot = &queue->slots[queue->released % queue->slot_count];
    const bool more = queue->claimed > queue->released || queue->next_offset < queue->size;
    while (more && !(queue->claimed > queue->released && slot->done)) {
        /* Pieces come one after another, so a worker that makes them leaves the reader nothing to help with. */
        if (can_claim(queue) && !(queue->worker_count && is_large(queue, queue->next_chunk)))
            do_job(queue, queue->own_reader);
        else
            pthread_cond_wait(&queue->changed, &queue->lock);
    }
    queue->holding = more && !slot->error;
    pthread_mutex_unlock(&queue->lock);
    return more ? slot : NULL;
}

bool chunk_queue_next(struct chunk_queue *queue, const uint8_t **bytes, size_t *length, GError **error)
{
    /* After a seek, the reader often wants one job only. */
    if (!queue->seeking || queue->released)
        start_workers(queue);
    *length = 0;
    for (const struct slot *slot; !*length && (slot = next_slot(queue));) {
        if (slot->error)
            return fail(error, "%s", slot->error->message);
        const uint64_t first = CLAMP(queue->wanted, slot->job.start, slot->job.end);
        *bytes = slot->bytes + (first - slot->job.start);
        *length = (size_t)(slot->job.end - first);
    }
    return true;
}

static size_t find_chunk(const struct chunk_queue *queue, uint64_t offset)
{
    size_t low = 0;
    for (size_t high = queue->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (queue->chunks[middle].end <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void chunk_queue_seek(struct chunk_queue *queue, uint64_t offset)
{
    stop_workers(queue);
    queue->halted = queue->holding = false;
    queue->claimed = queue->released = 0;
    queue->seeking = true;
    queue->wanted = offset;
    queue->next_chunk = find_chunk(queue, offset);
    queue->next_offset = chunk_start(queue, queue->next_chunk);

    for (size_t i = MAX_BOOKMARKS; i-- && offset < queue->size;) {
        const struct bookmark *bookmark = &queue->bookmarks[i];
        if (bookmark->reader && bookmark->offset <= offset && bookmark->offset > queue->next_offset) {
            unzip_reader_copy(queue->piece_reader, bookmark->reader);
            queue->next_offset = bookmark->offset;
        }
    }
}
