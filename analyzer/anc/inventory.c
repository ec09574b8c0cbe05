/* Counts each stream's ancillary packets by kind, for the report. */
#include "analyzer/anc/anc_event.h"
#include "analyzer/bus_details.h"
#include "analyzer/stage.h"

enum {
    MAX_KINDS = 64, /* further ones are not listed */
    NO_ID = -1
};

struct kind {
    int did;
    int sdid;
    const struct anc_identity *identity;
    uint64_t packets;
};

struct inventory {
    const struct bus *bus;
    int stream;
    size_t count;
    struct kind kinds[MAX_KINDS];
};

static void on_anc(void *context, const struct event *event)
{
    const struct anc *anc = event->data;
    const struct anc_packet *packet = &anc->packet;
    const bool cut = packet->form == ANC_FORM_CUT;
    if (packet->bad_parity_at >= 0 && !cut)
        return;
    struct inventory *inventory = stream_table_entry(context, event, sizeof *inventory);
    const struct kind kind = {cut ? NO_ID : packet->did, cut || anc_is_type_1(packet->did) ? NO_ID : packet->sdid,
                              anc->identity, 1};
    for (struct kind *known = inventory->kinds; known < inventory->kinds + inventory->count; known++) {
        if (known->did == kind.did && known->sdid == kind.sdid && known->identity == kind.identity) {
            known->packets++;
            return;
        }
    }
    inventory->bus = event->bus;
    inventory->stream = event->stream;
    if (inventory->count < MAX_KINDS)
        inventory->kinds[inventory->count++] = kind;
}

static void append_name(GString *names, const struct kind *kind)
{
    g_string_append_printf(names, "%s%s", names->len ? ", " : "", kind->identity->name);
    if (!kind->identity->standard)
        g_string_append_printf(names, kind->sdid == NO_ID ? " %02X" : " %02X/%02X", (unsigned)kind->did,
                               (unsigned)kind->sdid);
}

static json_t *id_or_null(int id)
{
    return id == NO_ID ? json_null() : json_integer(id);
}

static void report_stream(void *entry, void *report)
{
    const struct inventory *inventory = entry;
    json_t *bus = json_array_get(json_object_get(report, "buses"), inventory->bus->index);
    g_autoptr(GString) names = g_string_new(NULL);
    for (const struct kind *kind = inventory->kinds; kind < inventory->kinds + inventory->count; kind++) {
        json_append_to(bus, "anc",
                       json_pack("{si so so ss ss? so}", "stream", inventory->stream, "did", id_or_null(kind->did),
                                 "sdid", id_or_null(kind->sdid), "name", kind->identity->name, "standard",
                                 kind->identity->standard, "packets", json_count(kind->packets)));
        if (!kind->identity->group) /* audio groups have lines of their own */
            append_name(names, kind);
    }
    if (names->len)
        bus_add_detail(bus, inventory->stream, "ancillary data: %s", names->str);
}

static bool start_inventory(void *state, struct analysis *analysis, G_GNUC_UNUSED struct check *checks,
                            G_GNUC_UNUSED GError **error)
{
    analysis_subscribe(analysis, &anc_event, on_anc, state);
    return true;
}

static void report_inventory(const void *state, json_t *report)
{
    stream_table_each(state, report_stream, report);
}

static void release_inventory(void *state)
{
    stream_table_clear(state, NULL);
}

const struct stage anc_inventory_stage = {
    .phase = PHASE_STATE,
    .state_size = sizeof(struct stream_table),
    .start = start_inventory,
    .report = report_inventory,
    .release = release_inventory,
};
