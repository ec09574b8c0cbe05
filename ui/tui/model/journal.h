/* Every event of the capture in time order: a small entry in memory, and its text on disk. */
#pragma once

#include "analyzer/bus.h"
#include "ui/tui/model/spool.h"

enum {
    JOURNAL_MAX_ENTRIES = 4 * 1000 * 1000
};

struct entry {
    uint64_t sample;
    uint64_t offset; /* of its record */
    float length;    /* in samples */
    uint16_t lane;
};

/* The events of one kind on one stream of one bus. For SDI audio, of one group. */
struct lane {
    const struct event_type *type;
    const struct bus *bus;
    int stream;
    int group; /* or 0 */
    uint64_t count;
    GPtrArray *labels; /* of its sound channels */
};

/* Good until the next journal_read(). */
struct record {
    const char *summary;
    const char *json;
    const void *payload; /* see payload.h */
    size_t payload_size;
};

struct journal {
    struct spool *spool;
    uint64_t samplerate;
    bool rolling; /* when full, it forgets the oldest events rather than refusing new ones */
    bool overflowed;
    GArray *entries;
    size_t sorted;    /* entries before this index are in order; the views see only those */
    size_t disturbed; /* the lowest index that has changed; for the list of events to reset */
    GArray *lanes;
    GString *text;
    GByteArray *buffer;
};

/* Subscribes to every kind of event. Clear the journal even if this fails. */
bool journal_start(struct journal *journal, struct analysis *analysis, GError **error);
void journal_clear(struct journal *journal);

/* Puts the new entries in their places. */
void journal_sort(struct journal *journal);

/* The index of the first entry at or after a sample; `sorted` if there is none. */
size_t journal_find(const struct journal *journal, uint64_t sample);

/* An index from which on all the entries lie that reach up to a sample, as far as is worth looking back. */
size_t journal_find_reaching(const struct journal *journal, uint64_t sample);

struct record journal_read(struct journal *journal, const struct entry *entry);

static inline const struct entry *journal_entry(const struct journal *journal, size_t index)
{
    return &g_array_index(journal->entries, struct entry, index);
}

static inline const struct lane *journal_lane(const struct journal *journal, size_t index)
{
    return &g_array_index(journal->lanes, struct lane, index);
}

static inline uint64_t entry_end(const struct entry *entry)
{
    return entry->sample + (uint64_t)entry->length;
}
