#include "analyzer/search.h"

#include "analyzer/window.h"

#include <string.h>

enum {
    /* Decisions fall after each so many entries of the input, so that they do not depend on its blocks. */
    QUANTUM = 16 * 1024,
    FULL = WINDOW_ENTRIES - QUANTUM,
    IDLE_ENTRIES_PER_ASK = 256, /* for each entry of the evidence; keeps asking cheap beside reading */
    BUSY_SHARE = 32,            /* a wire that makes more than one in so many changes of a full view is busy */
    STIR_CHANGES = 256,         /* of quiet wires; enough to look at them beside the clocks again */
    RESTLESS_VIEWS = 8,         /* fruitless wide views before the first rest */
    LONGEST_REST = 64,          /* in lengths of a view */
};

struct view {
    struct window window;
    uint32_t changes[MAX_WIRES];
    uint64_t changing;
    size_t asked;      /* the count at the last question */
    uint64_t asked_at; /* search.entries then */
    uint64_t reserved; /* by the types then */
};

struct search {
    struct analysis *analysis;
    struct bus_set *buses;
    uint64_t free;
    uint64_t shared;
    uint64_t stirred; /* the wires that ever changed */
    uint64_t entries; /* of the input so far */
    struct view quiet;
    struct view wide;
    bool wide_on;
    unsigned fruitless;
    uint64_t rest_until; /* in entries */
    uint64_t wide_since; /* likewise */
    uint64_t stir;       /* entries of the quiet view since the wide one was on */
    struct wire_activity activity[MAX_WIRES];
};

static void recount(struct view *view)
{
    memset(view->changes, 0, sizeof view->changes);
    view->changing = window_count_changes(&view->window, 0, view->changes);
    view->asked = MIN(view->asked, view->window.count);
}

static void restart(struct view *view, uint64_t watched)
{
    window_restart(&view->window, watched);
    view->reserved = 0;
    recount(view);
}

struct search *search_new(struct analysis *analysis, struct bus_set *buses)
{
    struct search *search = g_new0(struct search, 1);
    search->analysis = analysis;
    search->buses = buses;
    search->free = analysis_capture(analysis)->wires;
    restart(&search->quiet, search->free);
    return search;
}

void search_free(struct search *search)
{
    if (!search)
        return;
    window_clear(&search->quiet.window);
    window_clear(&search->wide.window);
    g_free(search);
}

/* Asking the types */

static uint64_t wires_spoken_for(const struct search *search)
{
    uint64_t wires = 0;
    for (guint i = 0; i < search->buses->unused->len; i++)
        wires |= bus_spec_named_wires(search->buses->unused->pdata[i]);
    return wires;
}

static bool try_spec(struct search *search, const struct view *view, struct evidence *evidence,
                     const struct bus_spec *spec, uint64_t off_limits)
{
    const uint64_t watched = window_watched(&view->window);
    const uint64_t named = bus_spec_named_wires(spec);
    evidence->free = search->free & watched & (named | ~(off_limits | wires_spoken_for(search)));
    evidence->shared = search->shared & watched;
    if (!evidence->free || named & ~(evidence->free | evidence->shared))
        return false;
    const struct bus *bus = bus_spec_type(spec)->find(search->analysis, evidence, spec);
    if (!bus)
        return false;
    const bool claims = (bus->wires & search->free) != 0;
    search->free &= ~bus->wires;
    search->shared |= bus->shared;
    return claims;
}

static void ask_type(struct search *search, const struct view *view, struct evidence *evidence,
                     const struct bus_type *type)
{
    const uint64_t off_limits = *evidence->reserved;
    g_autoptr(GPtrArray) wanted = g_ptr_array_copy(search->buses->unused, NULL, NULL);
    for (guint i = 0; i < wanted->len; i++)
        if (bus_spec_type(wanted->pdata[i]) == type && bus_spec_named_wires(wanted->pdata[i]))
            try_spec(search, view, evidence, wanted->pdata[i], off_limits);
    while (try_spec(search, view, evidence, bus_set_general_spec(search->buses, type), off_limits))
        continue;
}

/* While the wide view is on, a data bus is left to it: in the quiet one it might lack its clock. */
static void ask_types(struct search *search, struct view *view, struct evidence *evidence)
{
    const bool control_only = view == &search->quiet && search->wide_on && !evidence->last;
    view->reserved = control_only ? search->wide.reserved : 0;
    evidence->reserved = &view->reserved;
    for (int rank = RANK_VIDEO; rank <= RANK_LOOSE_WIRES; rank++)
        for (const struct bus_type *const *type = bus_types; *type; type++)
            if ((int)(*type)->rank == rank && (*type)->find && ((*type)->control || !control_only))
                ask_type(search, view, evidence, *type);
}

/* Returns whether it found a bus. `read` is the input up to here that older buses may not have had, or NULL. */
static bool ask(struct search *search, struct view *view, const struct samples *read, bool last)
{
    view->asked = view->window.count;
    view->asked_at = search->entries;
    if (!view->window.count)
        return false;
    if (read)
        bus_set_feed(search->buses, read);

    struct evidence evidence = {.capture = analysis_capture(search->analysis),
                                .samples = window_samples(&view->window),
                                .levels = view->window.levels,
                                .full = !read || view->window.count >= FULL,
                                .last = last};
    memcpy(evidence.changes, view->changes, sizeof evidence.changes);
    const size_t known = search->buses->count;
    ask_types(search, view, &evidence);
    if (search->buses->count == known)
        return false;
    bus_set_feed(search->buses, &evidence.samples);
    return true;
}

/* Keeping the views */

static void turn_wide_on(struct search *search)
{
    search->wide_on = true;
    search->wide_since = search->entries;
    search->wide.asked = 0;
    search->wide.asked_at = search->entries;
    restart(&search->wide, search->free | search->shared);
}

/* Takes wires out of the quiet view. If it had them all, the wide one carries on with its evidence. */
static void narrow_quiet(struct search *search, uint64_t watched)
{
    struct view *quiet = &search->quiet;
    const uint64_t all = search->free | search->shared;
    const bool complete = !(all & ~window_watched(&quiet->window));
    if (!search->wide_on && complete && all & ~watched && quiet->changing & search->free) {
        turn_wide_on(search);
        window_copy(&search->wide.window, &quiet->window);
        window_narrow(&search->wide.window, all);
        window_keep_last(&search->wide.window, FULL / 2);
        recount(&search->wide);
    }
    window_narrow(&quiet->window, watched);
    window_keep_last(&quiet->window, FULL / 2);
    recount(quiet);
}

static void drop_claimed(struct search *search)
{
    narrow_quiet(search, search->free);
    if (!search->wide_on)
        return;
    window_narrow(&search->wide.window, search->free | search->shared);
    recount(&search->wide);
    search->wide_on = (search->wide.changing & search->free) != 0;
}

static uint64_t busy_wires(const struct view *view)
{
    uint64_t busy = 0;
    for (uint64_t rest = view->changing; rest; rest &= rest - 1)
        if (view->changes[first_wire(rest)] > view->window.count / BUSY_SHARE)
            busy |= wire_mask(first_wire(rest));
    return busy;
}

static void wide_is_full(struct search *search)
{
    const unsigned rest = ++search->fruitless > RESTLESS_VIEWS ? search->fruitless - RESTLESS_VIEWS : 0;
    if (!rest && wire_count(busy_wires(&search->wide) & search->free) > 1) {
        window_keep_last(&search->wide.window, FULL / 2);
        recount(&search->wide);
        search->wide_since = search->entries;
        return;
    }
    search->wide_on = false;
    search->stir = 0;
    search->rest_until = search->entries + MIN(rest, LONGEST_REST) * (search->entries - search->wide_since);
}

static bool has_hidden_wires(const struct search *search)
{
    return search->free && (search->free | search->shared) & ~window_watched(&search->quiet.window);
}

static bool wide_is_due(const struct search *search)
{
    const uint64_t busy = search->free & ~window_watched(&search->quiet.window);
    return !search->wide_on && has_hidden_wires(search) && search->entries >= search->rest_until &&
           (wire_count(busy) > 1 || search->stir >= STIR_CHANGES);
}

static bool question_is_due(const struct search *search, const struct view *view)
{
    const size_t count = view->window.count;
    return view->changing & search->free && count > view->asked &&
           (count >= 2 * view->asked || count >= FULL ||
            search->entries - view->asked_at >= IDLE_ENTRIES_PER_ASK * (uint64_t)count);
}

static void decide(struct search *search, const struct samples *read)
{
    struct view *quiet = &search->quiet;
    if (search->wide_on && question_is_due(search, &search->wide) && ask(search, &search->wide, read, false))
        drop_claimed(search);
    if (question_is_due(search, quiet) && ask(search, quiet, read, false))
        drop_claimed(search);

    if (search->wide_on && search->wide.window.count >= FULL)
        wide_is_full(search);
    if (quiet->window.count >= FULL)
        narrow_quiet(search, search->free & ~busy_wires(quiet));
    if (wide_is_due(search))
        turn_wide_on(search);
}

/* Gathering */

static void note_activity(struct search *search, const uint32_t changes[MAX_WIRES], uint64_t samples)
{
    const struct window *window = &search->quiet.window;
    for (uint64_t rest = window_watched(window); rest && window->count; rest &= rest - 1) {
        const int wire = first_wire(rest);
        search->quiet.changes[wire] += changes[wire];
        search->activity[wire].changes += changes[wire];
        search->activity[wire].samples += samples;
        search->activity[wire].level = wire_level(window->levels[0], wire);
    }
}

/* Returns where a wire changes for the first time ever, or NO_SAMPLE. */
static uint64_t gather_quiet(struct search *search, const struct samples *piece)
{
    const struct window *window = &search->quiet.window;
    size_t entry = MAX(window->count, 1);
    window_gather(&search->quiet.window, piece);
    search->stir += MAX(window->count, 1) - entry;

    uint32_t changes[MAX_WIRES] = {0};
    const uint64_t changing = window_count_changes(window, entry, changes);
    note_activity(search, changes, piece->end - piece->first);
    const uint64_t fresh = changing & ~search->stirred;
    search->quiet.changing |= changing;
    search->stirred |= changing;
    if (!fresh)
        return NO_SAMPLE;
    while (!((window->levels[entry] ^ window->levels[entry - 1]) & fresh))
        entry++;
    return window->at[entry];
}

/* Starts the wide view a sample early, so that it shows the edge that woke it: a chip select falling, for one. */
static void lead_in(struct search *search, const struct samples *piece)
{
    const struct samples quiet = window_samples(&search->quiet.window);
    const uint64_t watched = window_watched(&search->quiet.window);
    const uint64_t before = samples_levels(&quiet, samples_find(&quiet, piece->first) - 1);
    const uint64_t levels = (before & watched) | (samples_levels(piece, 0) & ~watched);
    window_gather(&search->wide.window,
                  &(struct samples){piece->first - 1, piece->first, 1, sizeof levels, &levels, NULL});
}

static void gather(struct search *search, struct samples piece)
{
    const uint64_t first_stir = gather_quiet(search, &piece);
    if (first_stir != NO_SAMPLE && !search->wide_on && has_hidden_wires(search)) {
        turn_wide_on(search);
        search->wide.asked_at = search->wide_since = search->entries - search->entries % QUANTUM;
        piece = samples_slice(&piece, first_stir, piece.end);
        lead_in(search, &piece);
    }
    if (!search->wide_on)
        return;
    const size_t known = search->wide.window.count;
    window_gather(&search->wide.window, &piece);
    search->wide.changing |= window_count_changes(&search->wide.window, known, search->wide.changes);
}

void search_feed(struct search *search, const struct samples *samples)
{
    uint64_t first = samples->first;
    for (size_t entry = 0; search->free && first < samples->end;) {
        const size_t rest = QUANTUM - search->entries % QUANTUM;
        const size_t count = MIN(rest, samples->count - entry);
        entry += count;
        const uint64_t end = count == rest ? samples_time(samples, entry - 1) + 1 : samples->end;
        gather(search, samples_slice(samples, first, end));
        search->entries += count;
        first = end;
        if (count == rest) {
            const struct samples read = samples_slice(samples, samples->first, end);
            decide(search, &read);
        }
    }
    bus_set_feed(search->buses, samples);
}

void search_flush(struct search *search, bool last)
{
    if (search->wide_on && ask(search, &search->wide, NULL, last))
        drop_claimed(search);
    search->wide_on = false;
    ask(search, &search->quiet, NULL, last);
    restart(&search->quiet, window_watched(&search->quiet.window) & search->free);
}

static uint64_t view_pending(const struct search *search, const struct view *view)
{
    const bool could_be_a_bus = view->changing & search->free && wire_count(view->changing) > 1;
    return could_be_a_bus ? view->window.at[0] : NO_SAMPLE;
}

uint64_t search_pending(const struct search *search)
{
    const uint64_t quiet = view_pending(search, &search->quiet);
    const uint64_t wide = search->wide_on ? view_pending(search, &search->wide) : NO_SAMPLE;
    return MIN(quiet, wide);
}

struct wire_activity search_activity(const struct search *search, int wire)
{
    struct wire_activity activity = search->activity[wire];
    activity.busy = !wire_level(window_watched(&search->quiet.window), wire);
    return activity;
}
