/* Finds out which chip answers at an address: from --chip, from its ID registers, or from the address alone. */
#include "analyzer/chips/roster.h"

#include <string.h>

enum {
    CONVINCING_ID_BITS = 5, /* fewer match by chance too often */
    MAX_BACKLOG = 16384
};

void endpoint_free(void *endpoint)
{
    struct endpoint *self = endpoint;
    g_array_unref(self->candidates);
    g_array_unref(self->backlog);
    g_free(self);
}

static bool can_be_at(const struct chip_identity *identity, int address)
{
    return address == NO_ADDRESS ? identity->spi : chip_has_address(identity, address);
}

/* The chip that the options put at an address. One with the address spelled out comes first. */
static const struct chip *named_at(const struct roster *roster, int address)
{
    const struct chip *found = NULL;
    for (size_t i = 0; i < roster->named->len; i++) {
        const struct named_chip *named = &g_array_index(roster->named, struct named_chip, i);
        if (named->address == address && address != NO_ADDRESS)
            return named->chip;
        if (!found && named->address == NO_ADDRESS && can_be_at(&named->chip->identity, address))
            found = named->chip;
    }
    return found;
}

static void attach(struct roster *roster, struct endpoint *endpoint, struct device *device)
{
    g_array_set_size(endpoint->candidates, 0);
    endpoint->device = device;
    if (!device)
        return;
    roster->met[device->index] = true;
    device->bus = endpoint->bus;
    device->address = endpoint->address;
    endpoint->index_bytes = device->chip->identity.index_bytes;
}

/* The device that a --chip has had waiting since the start, or a further one. */
static struct device *named_device(struct roster *roster, const struct chip *chip, int address)
{
    struct device *anywhere = NULL;
    for (struct device *device = roster->devices; device < roster->devices + roster->count; device++) {
        if (roster->met[device->index] || device->chip != chip)
            continue;
        if (device->address == address)
            return device;
        if (device->address == NO_ADDRESS)
            anywhere = device;
    }
    return anywhere ? anywhere : roster_add(roster, chip, RECOGNISED_BY_OPTION, address);
}

static struct endpoint *endpoint_add(struct roster *roster, const struct bus *bus, int address)
{
    struct endpoint *endpoint = g_new0(struct endpoint, 1);
    endpoint->bus = roster->source ? NULL : bus;
    g_strlcpy(endpoint->bus_name, bus->name, sizeof endpoint->bus_name);
    endpoint->address = address;
    endpoint->candidates = g_array_new(FALSE, FALSE, sizeof(struct candidate));
    endpoint->backlog = g_array_new(FALSE, FALSE, sizeof(struct register_access));
    g_ptr_array_add(roster->endpoints, endpoint);
    return endpoint;
}

static struct endpoint *endpoint_new(struct roster *roster, const struct bus *bus, int address)
{
    const struct chip *named = named_at(roster, address);
    const GArray *identities = named || roster->no_guessing ? NULL : roster_identities(roster);
    struct endpoint *endpoint = NULL;
    for (size_t i = 0; identities && i < identities->len; i++) {
        const struct candidate candidate = {.identity = &g_array_index(identities, struct chip_identity, i)};
        if (!can_be_at(candidate.identity, address))
            continue;
        endpoint = endpoint ? endpoint : endpoint_add(roster, bus, address);
        endpoint->index_bytes = candidate.identity->index_bytes;
        g_array_append_val(endpoint->candidates, candidate);
    }
    if (named) {
        endpoint = endpoint_add(roster, bus, address);
        attach(roster, endpoint, named_device(roster, named, address));
    }
    return endpoint;
}

struct endpoint *roster_endpoint(struct roster *roster, const struct bus *bus, int address)
{
    struct endpoint *configured = NULL;
    for (size_t i = 0; i < roster->endpoints->len; i++) {
        struct endpoint *endpoint = roster->endpoints->pdata[i];
        if (endpoint->address != address)
            continue;
        if (endpoint->bus == bus)
            return endpoint;
        /* A --config names its buses by itself, so one of another name will do for the capture. */
        if (!endpoint->bus && (strcmp(endpoint->bus_name, bus->name) == 0 || (!configured && !roster->source)))
            configured = endpoint;
    }
    if (!configured)
        return endpoint_new(roster, bus, address);
    if (!roster->source) {
        configured->bus = bus;
        if (configured->device)
            configured->device->bus = bus;
    }
    return configured;
}

static void adopt(struct roster *roster, struct endpoint *endpoint, const struct chip_identity *identity,
                  enum recognition recognition)
{
    const struct chip *chip = roster_chip(roster, identity->name, NULL);
    attach(roster, endpoint, chip ? roster_add(roster, chip, recognition, endpoint->address) : NULL);
}

void endpoint_guess(struct roster *roster, struct endpoint *endpoint, const uint8_t *written, size_t length)
{
    if (endpoint->candidates->len != 1 || endpoint->backlog->len || length == 0)
        return;
    const struct chip_identity *identity = g_array_index(endpoint->candidates, struct candidate, 0).identity;
    const struct chip *chip = length >= identity->index_bytes ? roster_chip(roster, identity->name, NULL) : NULL;
    if (chip && chip_register_at(chip, index_of_bytes(written, identity->index_bytes)))
        adopt(roster, endpoint, identity, RECOGNISED_BY_ADDRESS);
    else if (length < identity->index_bytes)
        attach(roster, endpoint, NULL);
}

/* Keeps only the last read and the last write of each register, which is all that the state needs. */
static void compact(GArray *backlog)
{
    g_autoptr(GHashTable) later = g_hash_table_new(NULL, NULL);
    struct register_access *accesses = (struct register_access *)(void *)backlog->data;
    unsigned kept = backlog->len;
    for (unsigned i = backlog->len; i-- > 0 && kept > MAX_BACKLOG / 2;)
        if (g_hash_table_add(later, GUINT_TO_POINTER(accesses[i].index * 2 + accesses[i].read)))
            accesses[--kept] = accesses[i];
    g_array_remove_range(backlog, 0, kept);
}

static bool was_written(const GArray *backlog, unsigned index)
{
    for (size_t i = 0; i < backlog->len; i++) {
        const struct register_access *access = &g_array_index(backlog, struct register_access, i);
        if (access->index == index && !access->read)
            return true;
    }
    return false;
}

/* Returns whether the candidate is still possible after a read. */
static bool weigh(struct candidate *candidate, const GArray *backlog, const struct register_access *read)
{
    for (size_t i = 0; i < candidate->identity->id_count; i++) {
        const struct chip_id *id = &candidate->identity->ids[i];
        if (id->index != read->index)
            continue;
        if ((read->value & id->mask) != id->value)
            return false;
        /* On another chip this may be an ordinary register, which gives back what it was given. */
        if (!(candidate->matched & 1U << i) && !was_written(backlog, read->index))
            candidate->matched |= 1U << i;
    }
    return true;
}

void endpoint_remember(struct endpoint *endpoint, const struct register_access *access)
{
    for (unsigned i = endpoint->candidates->len; access->read && i-- > 0;)
        if (!weigh(&g_array_index(endpoint->candidates, struct candidate, i), endpoint->backlog, access))
            g_array_remove_index(endpoint->candidates, i);
    if (endpoint->backlog->len == MAX_BACKLOG)
        compact(endpoint->backlog);
    g_array_append_vals(endpoint->backlog, access, 1);
}

static bool is_convincing(const struct candidate *candidate)
{
    const struct chip_identity *identity = candidate->identity;
    int bits = 0;
    for (size_t i = 0; i < identity->id_count; i++)
        if (candidate->matched & 1U << i)
            bits += __builtin_popcount(identity->ids[i].mask);
    return bits >= CONVINCING_ID_BITS;
}

void endpoint_recognise(struct roster *roster, struct endpoint *endpoint, const struct event *message)
{
    const struct chip_identity *identity = NULL;
    for (size_t i = 0; i < endpoint->candidates->len; i++) {
        const struct candidate *candidate = &g_array_index(endpoint->candidates, struct candidate, i);
        if (is_convincing(candidate) && identity)
            return;
        if (is_convincing(candidate))
            identity = candidate->identity;
    }
    if (!identity)
        return;
    adopt(roster, endpoint, identity, RECOGNISED_BY_ID);
    for (size_t i = 0; endpoint->device && i < endpoint->backlog->len; i++) {
        struct reg_data data = {.access = g_array_index(endpoint->backlog, struct register_access, i), .last = true};
        /* No event may start before the message in hand, so earlier accesses are told now. */
        const uint64_t sample = MAX(data.access.sample, message->sample);
        endpoint_access(roster, endpoint, &data, sample, sample);
    }
    g_array_set_size(endpoint->backlog, 0);
}

/* The built-in chip at the same address that would give this byte, or NULL. */
static const struct chip_identity *chip_that_reads(struct roster *roster, int address,
                                                   const struct register_access *read)
{
    const GArray *identities = roster_identities(roster);
    for (size_t i = 0; i < identities->len; i++) {
        struct candidate candidate = {.identity = &g_array_index(identities, struct chip_identity, i)};
        const GArray nothing = {0};
        if (can_be_at(candidate.identity, address) && weigh(&candidate, &nothing, read) && is_convincing(&candidate))
            return candidate.identity;
    }
    return NULL;
}

static void refute(struct roster *roster, const struct endpoint *endpoint, const struct register_access *read,
                   const struct chip_id *id)
{
    struct device *device = endpoint->device;
    const bool guessed = device->recognition == RECOGNISED_BY_ADDRESS;
    struct place place = endpoint_place(endpoint, read->sample);
    place.severity = guessed ? SEVERITY_INFO : SEVERITY_ERROR;
    const struct chip_identity *other = chip_that_reads(roster, device->address, read);
    struct finding *finding =
        check_fail(&roster->checks[guessed ? RULE_CHIP : RULE_DEVICE_ID], place,
                   "%s: ID register %s reads 0x%02X%s%s, but a %s has 0x%02X in bits 0x%02X", device_name(device).text,
                   chip_index_text(device->chip, id->index).text, read->value, other ? " as on a " : "",
                   other ? other->title : "", device->chip->title, id->value, id->mask);
    finding_set_source(finding, "%s datasheet", device->chip->title);
    if (other)
        finding_set_hint(finding, "if the board has a %s, use --chip %s", other->title, other->name);
    else if (guessed)
        finding_set_hint(finding, "it was taken for a %s from its address alone, and is left alone from here on",
                         device->chip->title);
    device->refuted = true;
}

void endpoint_verify(struct roster *roster, const struct endpoint *endpoint, const struct register_access *access)
{
    struct device *device = endpoint->device;
    const struct chip_identity *identity = &device->chip->identity;
    for (const struct chip_id *id = identity->ids; id < identity->ids + identity->id_count; id++) {
        if (id->index != access->index)
            continue;
        if ((access->value & id->mask) != id->value) {
            refute(roster, endpoint, access, id);
            continue;
        }
        check_pass(&roster->checks[RULE_DEVICE_ID]);
        if (device->recognition == RECOGNISED_BY_ADDRESS && __builtin_popcount(id->mask) >= CONVINCING_ID_BITS)
            device->recognition = RECOGNISED_BY_ID;
    }
}

bool endpoint_is_ambiguous(const struct endpoint *endpoint)
{
    return endpoint->address != NO_ADDRESS && endpoint->candidates->len && endpoint->backlog->len;
}

char *endpoint_candidates(const struct endpoint *endpoint, bool as_options)
{
    GString *text = g_string_new(NULL);
    const size_t count = endpoint->candidates->len;
    for (size_t i = 0; i < count; i++) {
        const struct chip_identity *identity = g_array_index(endpoint->candidates, struct candidate, i).identity;
        if (i > 0)
            g_string_append(text, i + 1 == count ? " or " : ", ");
        g_string_append_printf(text, "%s%s", as_options ? "--chip " : "",
                               as_options ? identity->name : identity->title);
    }
    return g_string_free(text, FALSE);
}

void roster_report_unknown(struct roster *roster)
{
    for (size_t i = 0; i < roster->endpoints->len; i++) {
        const struct endpoint *endpoint = roster->endpoints->pdata[i];
        if (endpoint->device && !endpoint->device->refuted)
            check_pass(&roster->checks[RULE_CHIP]);
        if (!endpoint_is_ambiguous(endpoint))
            continue;
        g_autofree char *titles = endpoint_candidates(endpoint, false);
        g_autofree char *options = endpoint_candidates(endpoint, true);
        const struct register_access *first = &g_array_index(endpoint->backlog, struct register_access, 0);
        struct place place = endpoint_place(endpoint, first->sample);
        /* Who gives a --config expects it to be used. */
        place.severity = first->source ? SEVERITY_WARNING : SEVERITY_INFO;
        finding_set_hint(check_fail(&roster->checks[RULE_CHIP], place,
                                    "the chip at 0x%02X could be a %s, and no read of its ID tells; its registers are "
                                    "not decoded",
                                    (unsigned)endpoint->address, titles),
                         "add %s", options);
    }
}
