#include "analyzer/wire_list.h"

#include <string.h>

#define SCOPE_SEPARATORS "./|"
#define DIGITS "0123456789"

static bool add_wire(struct wire_list *list, int wire)
{
    if (wire == NO_WIRE || list->count == MAX_WIRES)
        return false;
    list->wires[list->count++] = wire;
    return true;
}

/* Whether `name` is `scoped`, with or without some of its scopes: "vd" and "dut.vd" for "tb.dut.vd". */
static bool ends_in(const char *scoped, const char *name)
{
    const size_t length = strlen(name);
    if (!scoped || strlen(scoped) < length)
        return false;
    const char *tail = scoped + strlen(scoped) - length;
    return g_ascii_strcasecmp(tail, name) == 0 && (tail == scoped || strchr(SCOPE_SEPARATORS, tail[-1]));
}

static int find_wire(const struct capture *capture, const char *name)
{
    int found = capture_find_wire(capture, name);
    if (found != NO_WIRE)
        return found;
    guint64 number = 0;
    if (name[0] == '#' && g_ascii_string_to_unsigned(name + 1, 10, 0, MAX_WIRES - 1, &number, NULL))
        return wire_level(capture->wires, (int)number) ? (int)number : NO_WIRE;

    for (uint64_t rest = capture->wires; rest; rest &= rest - 1) {
        if (!ends_in(capture_wire_name(capture, first_wire(rest)), name))
            continue;
        if (found != NO_WIRE)
            return NO_WIRE;
        found = first_wire(rest);
    }
    return found;
}

/* The full name of the one vector that a name means, or NULL. */
static const char *find_vector(const struct capture *capture, const char *name)
{
    const char *found = NULL;
    bool ambiguous = false;
    for (int wire = 0; wire < MAX_WIRES; wire++) {
        const char *vector = capture->channels[wire].vector;
        if (!ends_in(vector, name))
            continue;
        if (strcmp(vector, name) == 0)
            return vector;
        ambiguous |= found && strcmp(found, vector) != 0;
        found = vector;
    }
    return ambiguous ? NULL : found;
}

/* Takes "[9:2]" off the end of a name. */
static void split_part_select(char *name, int *low, int *high)
{
    char *bracket = strrchr(name, '[');
    char *colon = bracket ? strchr(bracket, ':') : NULL;
    if (!colon || !g_str_has_suffix(colon, "]"))
        return;
    const int64_t left = g_ascii_strtoll(bracket + 1, NULL, 10);
    const int64_t right = g_ascii_strtoll(colon + 1, NULL, 10);
    *low = (int)CLAMP(MIN(left, right), 0, G_MAXINT);
    *high = (int)CLAMP(MAX(left, right), 0, G_MAXINT);
    *bracket = '\0';
}

static int compare_bits(const void *a, const void *b, void *channels)
{
    const struct channel *channel = *(const struct channel **)channels;
    return channel[*(const int *)a].vector_index - channel[*(const int *)b].vector_index;
}

static bool add_vector(struct wire_list *list, const char *item, const struct capture *capture)
{
    g_autofree char *name = g_strdup(item);
    int low = 0;
    int high = G_MAXINT;
    split_part_select(name, &low, &high);
    const char *vector = find_vector(capture, name);
    const struct channel *channels = capture->channels;
    const size_t start = list->count;
    for (int wire = 0; vector && wire < MAX_WIRES; wire++)
        if (g_strcmp0(channels[wire].vector, vector) == 0 && channels[wire].vector_index >= low &&
            channels[wire].vector_index <= high)
            add_wire(list, wire);
    qsort_r(list->wires + start, list->count - start, sizeof(int), compare_bits, &channels);
    return list->count > start;
}

/* "VD0" to "VD7" goes by the numbers in the names, wherever those channels lie. */
static bool add_numbered(struct wire_list *list, const char *from, const char *to, const struct capture *capture)
{
    size_t stem = 0;
    while (from[stem] && from[stem] == to[stem])
        stem++;
    while (stem && g_ascii_isdigit(from[stem - 1]))
        stem--;
    const char *suffix = from + stem + strspn(from + stem, DIGITS);
    if (!g_ascii_isdigit(from[stem]) || !g_ascii_isdigit(to[stem]) ||
        strcmp(suffix, to + stem + strspn(to + stem, DIGITS)) != 0)
        return false;

    const uint64_t last = g_ascii_strtoull(to + stem, NULL, 10);
    struct wire_list longer = *list;
    for (uint64_t number = g_ascii_strtoull(from + stem, NULL, 10);; number = number < last ? number + 1 : number - 1) {
        g_autofree char *name = g_strdup_printf("%.*s%" G_GUINT64_FORMAT "%s", (int)stem, from, number, suffix);
        if (!add_wire(&longer, capture_find_wire(capture, name)))
            return false;
        if (number == last)
            break;
    }
    *list = longer;
    return true;
}

static void add_between(struct wire_list *list, int from, int to, const struct capture *capture)
{
    if (add_numbered(list, capture_wire_name(capture, from), capture_wire_name(capture, to), capture))
        return;
    const int step = from <= to ? 1 : -1;
    for (int wire = from; wire != to + step; wire += step)
        if (wire_level(capture->wires, wire))
            add_wire(list, wire);
}

/* Names may hold dashes themselves, so each one is tried. */
static bool add_range(struct wire_list *list, const char *item, const struct capture *capture)
{
    for (const char *mark = item; *mark; mark++) {
        const size_t length = *mark == '-' ? 1 : g_str_has_prefix(mark, "..") ? 2 : 0;
        if (!length)
            continue;
        g_autofree char *left = g_strndup(item, (size_t)(mark - item));
        const int from = find_wire(capture, left);
        const int to = find_wire(capture, mark + length);
        if (from != NO_WIRE && to != NO_WIRE) {
            add_between(list, from, to, capture);
            return true;
        }
    }
    return false;
}

static bool add_item(struct wire_list *list, const char *item, const struct capture *capture)
{
    return *item && (add_wire(list, find_wire(capture, item)) || add_vector(list, item, capture) ||
                     add_range(list, item, capture));
}

bool wire_list_parse(struct wire_list *list, const char *text, const struct capture *capture, GError **error)
{
    list->count = 0;
    if (add_item(list, text, capture))
        return true;
    if (!capture->wires)
        return fail(error, "there is no channel '%s': this capture has no wires", text);

    g_auto(GStrv) items = g_strsplit(text, ",", -1);
    for (char **item = items; *item; item++) {
        if (add_item(list, g_strstrip(*item), capture))
            continue;
        g_autofree char *names = capture_wire_names(capture, capture->wires);
        return fail(error, "there is no channel '%s'; the channels are %s", *item, names);
    }
    return true;
}

void wire_append_name(GString *text, const struct capture *capture, int wire)
{
    const char *name = capture_wire_name(capture, wire);
    if (*name && !strpbrk(name, ":,= ") && capture_find_wire(capture, name) == wire)
        g_string_append(text, name);
    else
        g_string_append_printf(text, "#%d", wire);
}
