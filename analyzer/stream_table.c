/* The stream_table of stage.h. */
#include "analyzer/stage.h"

void *stream_table_entry(struct stream_table *table, const struct event *event, size_t size)
{
    void **entry = &table->entries[event->bus->index][MAX(event->stream, 0)];
    if (!*entry)
        *entry = g_malloc0(size);
    return *entry;
}

void stream_table_each(const struct stream_table *table, void (*visit)(void *entry, void *context), void *context)
{
    for (size_t bus = 0; bus < MAX_BUSES; bus++)
        for (size_t stream = 0; stream < MAX_STREAMS; stream++)
            if (table->entries[bus][stream])
                visit(table->entries[bus][stream], context);
}

void stream_table_clear(struct stream_table *table, void (*clear)(void *entry))
{
    for (size_t bus = 0; bus < MAX_BUSES; bus++) {
        for (size_t stream = 0; stream < MAX_STREAMS; stream++) {
            if (clear && table->entries[bus][stream])
                clear(table->entries[bus][stream]);
            g_clear_pointer(&table->entries[bus][stream], g_free);
        }
    }
}
