/* Vivado's .ila file: a zip archive that holds the capture as waveform.csv, among others. */
#include "formats/unzip.h"
#include "formats/waves/table.h"

static const char table_name[] = "waveform.csv";

struct ila {
    struct table table;
    struct unzip *zip;
    struct unzip_reader *reader;
};

static enum confidence ila_probe(const struct input_probe *probe)
{
    static const char *const members[] = {table_name, "waveform.dmp", "hw_ila_data_", "probes.ltx"};
    if (probe->folder || !unzip_has_signature(probe->head, probe->length))
        return CONFIDENCE_NONE;
    for (size_t i = 0; i < G_N_ELEMENTS(members); i++)
        if (memmem(probe->head, probe->length, members[i], strlen(members[i])))
            return CONFIDENCE_CERTAIN;
    return g_str_has_suffix(probe->path, ".ila") ? CONFIDENCE_LIKELY : CONFIDENCE_NONE;
}

static bool read_member(void *reader, void *buffer, size_t size, size_t *length, GError **error)
{
    *length = MIN(size, unzip_reader_left(reader));
    return *length == 0 || unzip_reader_read(reader, buffer, *length, error);
}

static bool ila_open(struct input *input, GError **error)
{
    struct ila *ila = input->state;
    struct unzip_member member;
    ila->zip = unzip_open(input->stream, error);
    if (!ila->zip || !unzip_find(ila->zip, table_name, &member, error))
        return false;
    if (!member.record)
        return fail(error, "the archive has no %s; in Vivado, use write_hw_ila_data -csv_file", table_name);
    ila->reader = unzip_reader_new(ila->zip);
    if (!unzip_reader_start(ila->reader, &member, error))
        return false;
    lines_open_from(&ila->table.lines, input, read_member, ila->reader);
    return table_open(input, error);
}

static void ila_close(struct input *input)
{
    struct ila *ila = input->state;
    table_close(input);
    g_clear_pointer(&ila->reader, unzip_reader_free);
    g_clear_pointer(&ila->zip, unzip_close);
}

const struct input_format ila_format = {
    .name = "ila",
    .about = "a capture of Vivado's integrated logic analyzer (.ila)",
    .keys = (const struct input_key[]){SAMPLERATE_KEY, SIGNALS_KEY, RADIX_KEY, {0}},
    .state_size = sizeof(struct ila),
    .probe = ila_probe,
    .open = ila_open,
    .read = table_read,
    .close = ila_close,
};
