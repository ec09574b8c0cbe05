/* How the channels are numbered. */
#include "analyzer/video/numbering.h"

#include "analyzer/wire_hints.h"

#include <string.h>

enum {
    MAX_DIGITS = 4
};

/* What analyzers call a channel that nobody has named. */
static const char DEFAULT_NAMES[] = "^(d|ch|chan|channel|dio|gpio|io|in|pin|probe|logic|la|a|b)?[ _]?\\d+$";

/* The name without its last number, and that number; -1 if it has none. */
static char *split_name(const char *name, int *number)
{
    size_t end = strlen(name);
    while (end && !g_ascii_isdigit(name[end - 1]))
        end--;
    size_t start = end;
    while (start && end - start < MAX_DIGITS && g_ascii_isdigit(name[start - 1]))
        start--;
    *number = start == end ? -1 : (int)g_ascii_strtoll(name + start, NULL, 10);
    return g_strdup_printf("%.*s#%s", (int)start, name, name + end);
}

void numbering_by_wire(struct numbering *numbering, const struct capture *capture)
{
    numbering->deliberate = 0;
    for (int wire = 0; wire < MAX_WIRES; wire++) {
        numbering->family[wire] = capture->wires;
        numbering->number[wire] = wire;
    }
}

static void number_by_names(struct numbering *numbering, const struct capture *capture)
{
    char *stems[MAX_WIRES] = {NULL};
    for (uint64_t rest = capture->wires; rest; rest &= rest - 1)
        stems[first_wire(rest)] =
            split_name(capture_wire_name(capture, first_wire(rest)), &numbering->number[first_wire(rest)]);
    for (int wire = 0; wire < MAX_WIRES; wire++) {
        numbering->family[wire] = 0;
        for (int other = 0; stems[wire] && other < MAX_WIRES; other++)
            if (stems[other] && g_ascii_strcasecmp(stems[wire], stems[other]) == 0)
                numbering->family[wire] |= wire_mask(other);
    }
    for (int wire = 0; wire < MAX_WIRES; wire++)
        g_free(stems[wire]);
    numbering->deliberate = capture->wires & ~wires_matching(capture, capture->wires, DEFAULT_NAMES);
}

void numbering_init(struct numbering *numbering, const struct capture *capture, const struct bus_spec *spec)
{
    numbering_by_wire(numbering, capture);
    if (!capture->made_up_names)
        number_by_names(numbering, capture);

    size_t count = 0;
    const int *given = bus_spec_wires(spec, "data", &count);
    uint64_t family = 0;
    for (size_t i = 0; i < count; i++)
        family |= wire_mask(given[i]);
    for (size_t i = 0; i < count; i++) {
        numbering->family[given[i]] = family;
        numbering->number[given[i]] = (int)i;
    }
    numbering->deliberate |= family;
}

uint64_t numbering_main_family(const struct numbering *numbering, uint64_t wires)
{
    uint64_t best = 0;
    for (uint64_t rest = wires; rest; rest &= rest - 1) {
        const uint64_t members = numbering->family[first_wire(rest)] & wires;
        if (wire_count(members) > wire_count(best))
            best = members;
    }
    return best;
}

int numbering_find(const struct numbering *numbering, int relative, int number)
{
    for (uint64_t rest = numbering->family[relative]; rest; rest &= rest - 1)
        if (numbering->number[first_wire(rest)] == number)
            return first_wire(rest);
    return NO_WIRE;
}

unsigned numbering_sort(const struct numbering *numbering, uint64_t wires, int sorted[MAX_WIRES])
{
    unsigned count = 0;
    for (uint64_t rest = wires; rest; rest &= rest - 1) {
        unsigned at = count++;
        for (; at && numbering->number[sorted[at - 1]] > numbering->number[first_wire(rest)]; at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = first_wire(rest);
    }
    return count;
}
