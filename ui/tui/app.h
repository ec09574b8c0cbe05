/* What the views share: the model, the one time cursor, and the way from view to view. */
#pragma once

#include "ui/tui/list.h"
#include "ui/tui/model/excerpt.h"
#include "ui/tui/model/worker.h"

/* In the order of their keys. */
enum view_id {
    VIEW_SUMMARY,
    VIEW_FINDINGS,
    VIEW_EVENTS,
    VIEW_WAVEFORM,
    VIEW_PICTURE,
    VIEW_REGISTERS,
    VIEW_AUDIO,
    VIEW_DATA,
    VIEW_HELP,
    VIEW_COUNT
};

enum {
    KEY_ESCAPE = 033
};

/* Each view is one file in views/ that ends in one of these. All but `draw` are optional. */
struct view {
    const char *name;
    const char *keys;  /* for the bottom line: "key what" with two spaces between the pairs */
    size_t state_size; /* it starts as zeros, also for each new model */

    /* Before each drawing or key: brings the state up to date. `moved` says that something else moved the cursor. */
    void (*update)(struct app *app, void *state, bool moved);
    void (*draw)(struct app *app, void *state, struct rect area);

    /* Gets the keys that nothing else takes, the vi keys as arrows, and Enter as KEY_ENTER. */
    void (*key)(struct app *app, void *state, int key);
    void (*click)(struct app *app, void *state, int y, int x);
    void (*wheel)(struct app *app, void *state, int key); /* KEY_UP or KEY_DOWN; if left out, they go to `key` */

    struct list *(*list)(void *state);            /* which then gets keys, clicks, search and filter */
    void (*select)(struct app *app, void *state); /* the user moved its selection */
    void (*release)(void *state);
};

extern const struct view *const views[VIEW_COUNT];

/* A question on the bottom line. */
struct prompt {
    const char *label; /* NULL if there is none */
    GString *text;
    bool (*accept)(struct app *app, const char *text, GError **error);
};

struct app {
    struct worker *worker;
    struct model *model;
    struct excerpt excerpt;
    void *states[VIEW_COUNT];
    enum view_id view;
    GArray *trail; /* of enum view_id: the way back */

    uint64_t cursor;
    const struct bus *bus; /* that the cursor is on, or NULL */
    int stream;            /* likewise, or NO_STREAM */
    uint64_t span;         /* the length of what is there, for a view to zoom to; 0 if nothing is */
    bool moved;

    struct prompt prompt;
    char *message; /* shown until the next key */
    enum ink message_ink;
    bool paused; /* a live capture's cursor stays where it is */
    bool busy;   /* set by a view that has more to draw soon */
    bool quit;
};

void app_create_states(struct app *app);
void app_free_states(struct app *app);

void app_open_view(struct app *app, enum view_id view);
void app_go_back(struct app *app);

/* For the view that is open, which knows where it went. It pauses a live capture. */
void app_set_cursor(struct app *app, uint64_t sample);
void app_point_at(struct app *app, const struct place *place, uint64_t span);
void app_point_at_entry(struct app *app, const struct entry *entry);

/* Moves the cursor by a number of samples that may be negative. */
void app_move_cursor(struct app *app, double samples);

void app_say(struct app *app, enum ink ink, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Says the error, if there is one, and frees it. */
void app_complain(struct app *app, GError *error);

/* Works on the lines of a field of each stream for a moment. Returns whether they are all there. */
bool app_decode_lines(struct app *app, const struct bus *bus, const struct field *const fields[MAX_STREAMS]);

/* Until when a slice of slow work may run, in the time of g_get_monotonic_time(). */
int64_t app_deadline(void);

/* The open view's list, or NULL. */
struct list *app_list(const struct app *app);
