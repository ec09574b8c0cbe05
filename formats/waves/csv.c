/* CSV of samples or transitions: sigrok, Saleae Logic 1 and 2, DSView, Kingst, Vivado's ILA, SignalTap. */
#include "formats/waves/table.h"

static enum confidence judge_csv(struct lines *lines)
{
    struct table_header header;
    enum confidence confidence = CONFIDENCE_NONE;
    if (table_header_find(&header, lines))
        confidence = header.tool == TOOL_ANY ? CONFIDENCE_PLAUSIBLE : CONFIDENCE_CERTAIN;
    else if (header.rowless || lines_hold(lines, "Sample in Buffer") || lines_hold(lines, "Groups:"))
        confidence = CONFIDENCE_LAST_RESORT; /* The first row lies beyond the head, or there is none. */
    table_header_clear(&header);
    return confidence;
}

static enum confidence csv_probe(const struct input_probe *probe)
{
    return lines_probe(probe, judge_csv);
}

static bool csv_open(struct input *input, GError **error)
{
    struct table *table = input->state;
    lines_open(&table->lines, input);
    return table_open(input, error);
}

const struct input_format csv_format = {
    .name = "csv",
    .about = "samples or transitions from sigrok, Saleae, DSView, Kingst, Vivado's ILA or SignalTap",
    .keys =
        (const struct input_key[]){
            SAMPLERATE_KEY, SIGNALS_KEY, RADIX_KEY, {"unit", "of the times: s, ms, us, ns or ps"}, {0}},
    .state_size = sizeof(struct table),
    .probe = csv_probe,
    .open = csv_open,
    .read = table_read,
    .close = table_close,
};
