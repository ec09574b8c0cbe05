/* Gathers the pictures and waveforms that the HTML report shows. */
#include "ui/check/evidence.h"

struct evidence_store {
    const struct analysis *analysis;
    struct gallery *gallery;
    struct sounds *sounds;
};

struct evidence_store *evidence_start(struct analysis *analysis)
{
    struct evidence_store *store = g_new(struct evidence_store, 1);
    *store = (struct evidence_store){analysis, gallery_start(analysis), sounds_start(analysis)};
    return store;
}

void evidence_report(struct evidence_store *store, const struct session_options *options, json_t *capture)
{
    json_object_set_new(capture, "pictures", gallery_report(store->gallery));
    json_object_set_new(capture, "sounds", sounds_report(store->sounds));
    waveforms_add(store->analysis, options, json_object_get(capture, "findings"));
}

void evidence_free(struct evidence_store *store)
{
    if (!store)
        return;
    gallery_free(store->gallery);
    sounds_free(store->sounds);
    g_free(store);
}
