/* The video lines around the cursor, decoded again from the samples: the whole capture's would not fit in memory. */
#pragma once

#include "ui/tui/model/model.h"
#include "ui/tui/model/source.h"
#include "ui/tui/model/word_part.h"

struct excerpt_line {
    uint64_t sample; /* first, for timed.h */
    uint64_t last;   /* of its last word */
    struct entry entry;
    uint16_t *words; /* marked as in word_part.h */
    size_t count;
    size_t active;
    size_t active_count;
    bool has_picture;
};

/* It starts as zeros. */
struct excerpt {
    const struct model *model;
    const struct bus *bus;
    uint64_t first;
    uint64_t end;
    GArray *lines[MAX_STREAMS]; /* of struct excerpt_line */
    struct field fields[MAX_STREAMS];

    struct reader reader;
    struct analysis *analysis; /* NULL once it is done */
    char *options[2];
    GArray *newest; /* the list that got the line whose packets are coming, or NULL */
};

/* Sets out to decode a field for each stream of the bus, or none for NULL, unless it has those already. */
bool excerpt_request(struct excerpt *excerpt, const struct model *model, const struct source *source,
                     const struct bus *bus, const struct field *const fields[MAX_STREAMS], GError **error);

/* Decodes until it is done, or until a time of g_get_monotonic_time(). */
bool excerpt_work(struct excerpt *excerpt, const struct source *source, int64_t deadline, GError **error);

void excerpt_clear(struct excerpt *excerpt);

static inline bool excerpt_is_busy(const struct excerpt *excerpt)
{
    return excerpt->analysis != NULL;
}

static inline guint excerpt_line_count(const struct excerpt *excerpt, int stream)
{
    return excerpt->lines[stream] ? excerpt->lines[stream]->len : 0;
}

static inline const struct excerpt_line *excerpt_line(const struct excerpt *excerpt, int stream, size_t index)
{
    return &g_array_index(excerpt->lines[stream], struct excerpt_line, index);
}

/* The line of a stream that a sample is in or nearest to. The stream must have lines. */
size_t excerpt_find_line(const struct excerpt *excerpt, int stream, uint64_t sample);

/* These two take the clock to be steady within a line. */
uint64_t line_sample_of_word(const struct excerpt_line *line, size_t word);
size_t line_word_at_sample(const struct excerpt_line *line, uint64_t sample);
