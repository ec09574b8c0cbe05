#include "ui/tui/model/journal.h"

#include "analyzer/anc/sdi_audio.h"
#include "analyzer/audio/audio_bus.h"
#include "ui/decode/event_format.h"
#include "ui/tui/model/payload.h"
#include "ui/tui/model/timed.h"

#include <stdlib.h>
#include <string.h>

enum {
    LOOK_BACK_ENTRIES = 4096
};

/* A record on disk: this, the payload, the summary and the JSON, each of the texts with its NUL. */
struct record_head {
    uint32_t payload_size;
    uint32_t text_size;
};

static void set_label(struct lane *lane, guint channel, const char *label)
{
    if (channel >= lane->labels->len)
        g_ptr_array_set_size(lane->labels, (int)channel + 1);
    if (g_strcmp0(lane->labels->pdata[channel], label) == 0)
        return;
    g_free(lane->labels->pdata[channel]);
    lane->labels->pdata[channel] = g_strdup(label);
}

static void note_labels(struct lane *lane, const struct event *event)
{
    if (event->type == &audio_event) {
        const struct audio_frame *frame = event->data;
        for (guint slot = 0; slot < frame->layout->slots; slot++)
            set_label(lane, slot, frame->labels[slot]);
        g_ptr_array_set_size(lane->labels, (int)frame->layout->slots);
    } else if (event->type == &sdi_audio_event) {
        for (guint channel = lane->labels->len; channel < SDI_GROUP_CHANNELS; channel++)
            set_label(lane, channel, "");
    }
}

static uint16_t lane_of(struct journal *journal, const struct event *event)
{
    const int group = event->type == &sdi_audio_event ? ((const struct sdi_audio *)event->data)->group : 0;
    for (guint i = 0; i < journal->lanes->len; i++) {
        const struct lane *lane = journal_lane(journal, i);
        if (lane->type == event->type && lane->bus == event->bus && lane->stream == event->stream &&
            lane->group == group)
            return (uint16_t)i;
    }
    const struct lane lane = {event->type, event->bus, event->stream, group, 0, g_ptr_array_new_with_free_func(g_free)};
    g_array_append_val(journal->lanes, lane);
    return (uint16_t)(journal->lanes->len - 1);
}

static void forget_older_half(struct journal *journal)
{
    journal_sort(journal);
    g_array_remove_range(journal->entries, 0, journal->entries->len / 2);
    journal->sorted = journal->entries->len;
    journal->disturbed = 0;
    uint64_t oldest = UINT64_MAX;
    for (size_t i = 0; i < journal->sorted; i++)
        oldest = MIN(oldest, journal_entry(journal, i)->offset);
    spool_forget(journal->spool, oldest);
}

static void write_record(struct journal *journal, const struct event *event)
{
    payload_append(g_byte_array_set_size(journal->buffer, 0), event);
    event_append_summary(g_string_truncate(journal->text, 0), event);
    jsonl_events.append(g_string_append_c(journal->text, '\0'), event, journal->samplerate);
    const struct record_head head = {journal->buffer->len, (uint32_t)journal->text->len + 1};
    spool_append(journal->spool, &head, sizeof head);
    spool_append(journal->spool, journal->buffer->data, head.payload_size);
    spool_append(journal->spool, journal->text->str, head.text_size);
}

static void on_event(void *context, const struct event *event)
{
    struct journal *journal = context;
    if (journal->entries->len == JOURNAL_MAX_ENTRIES) {
        journal->overflowed = true;
        if (!journal->rolling)
            return;
        forget_older_half(journal);
    }
    const uint64_t length = event->end > event->sample ? event->end - event->sample : 0;
    const struct entry entry = {event->sample, spool_size(journal->spool), (float)length, lane_of(journal, event)};
    g_array_append_val(journal->entries, entry);
    struct lane *lane = &g_array_index(journal->lanes, struct lane, entry.lane);
    lane->count++;
    note_labels(lane, event);
    write_record(journal, event);
}

static void clear_lane(void *lane)
{
    g_ptr_array_unref(((struct lane *)lane)->labels);
}

bool journal_start(struct journal *journal, struct analysis *analysis, GError **error)
{
    const struct capture *capture = analysis_capture(analysis);
    *journal = (struct journal){.spool = spool_new(error),
                                .samplerate = capture->samplerate,
                                .rolling = capture->live,
                                .entries = g_array_new(FALSE, FALSE, sizeof(struct entry)),
                                .lanes = g_array_new(FALSE, FALSE, sizeof(struct lane)),
                                .text = g_string_new(NULL),
                                .buffer = g_byte_array_new()};
    g_array_set_clear_func(journal->lanes, clear_lane);
    for (const struct event_type *const *type = event_types; *type; type++)
        analysis_subscribe_first(analysis, *type, on_event, journal);
    return journal->spool != NULL;
}

void journal_clear(struct journal *journal)
{
    if (!journal->entries)
        return;
    spool_free(journal->spool);
    g_array_unref(journal->entries);
    g_array_unref(journal->lanes);
    g_string_free(journal->text, TRUE);
    g_byte_array_unref(journal->buffer);
}

static int compare_entries(const void *left, const void *right)
{
    const struct entry *a = left;
    const struct entry *b = right;
    if (a->sample != b->sample)
        return a->sample < b->sample ? -1 : 1;
    return a->offset < b->offset ? -1 : a->offset > b->offset;
}

void journal_sort(struct journal *journal)
{
    const size_t count = journal->entries->len;
    if (journal->sorted == count)
        return;
    uint64_t earliest = NO_SAMPLE;
    for (size_t i = journal->sorted; i < count; i++)
        earliest = MIN(earliest, journal_entry(journal, i)->sample);
    const size_t from = journal_find(journal, earliest);
    qsort(&g_array_index(journal->entries, struct entry, from), count - from, sizeof(struct entry), compare_entries);
    journal->sorted = count;
    journal->disturbed = MIN(journal->disturbed, from);
}

size_t journal_find(const struct journal *journal, uint64_t sample)
{
    return timed_find(journal->entries, journal->sorted, sample);
}

size_t journal_find_reaching(const struct journal *journal, uint64_t sample)
{
    const size_t index = journal_find(journal, sample);
    return index > LOOK_BACK_ENTRIES ? index - LOOK_BACK_ENTRIES : 0;
}

struct record journal_read(struct journal *journal, const struct entry *entry)
{
    static const struct record lost = {"(lost from the temporary file)", "{}", NULL, 0};
    struct record_head head;
    if (!spool_read(journal->spool, entry->offset, &head, sizeof head) || !head.text_size)
        return lost;
    GByteArray *buffer = g_byte_array_set_size(journal->buffer, head.payload_size + head.text_size);
    if (!spool_read(journal->spool, entry->offset + sizeof head, buffer->data, buffer->len))
        return lost;
    const char *summary = (const char *)buffer->data + head.payload_size;
    return (struct record){summary, summary + strlen(summary) + 1, buffer->data, head.payload_size};
}
