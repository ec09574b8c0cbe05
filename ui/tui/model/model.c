#include "ui/tui/model/model.h"

enum {
    OVERVIEW_CELLS = 128 * 1024,
    OVERVIEW_FIRST_SHIFT = 10
};

static char **copy_list(const char *const *list)
{
    g_autoptr(GStrvBuilder) copy = g_strv_builder_new();
    for (; list && *list; list++)
        g_strv_builder_add(copy, *list);
    return g_strv_builder_end(copy);
}

struct model *model_new(struct input *input, const struct analysis_options *options, GError **error)
{
    struct model *model = g_new0(struct model, 1);
    model->buses = copy_list(options->buses);
    model->chips = copy_list(options->chips);
    model->capture = input_capture(input);
    struct analysis_options own = *options;
    own.buses = (const char *const *)model->buses;
    own.chips = (const char *const *)model->chips;
    model->analysis = analysis_new(input, &own, error);
    if (!model->analysis || !journal_start(&model->journal, model->analysis, error)) {
        model_free(model);
        return NULL;
    }
    history_start(&model->history, model->analysis);
    envelope_start(&model->overview, 0, OVERVIEW_FIRST_SHIFT, OVERVIEW_CELLS, true);
    model_refresh(model);
    return model;
}

void model_free(struct model *model)
{
    if (!model)
        return;
    json_decref(model->report);
    g_clear_pointer(&model->findings, g_array_unref);
    analysis_free(model->analysis);
    envelope_clear(&model->overview);
    history_clear(&model->history);
    journal_clear(&model->journal);
    g_strfreev(model->buses);
    g_strfreev(model->chips);
    g_free(model);
}

bool model_feed(struct model *model, const struct block *block, GError **error)
{
    if (block->kind == BLOCK_SAMPLES)
        envelope_add(&model->overview, &block->samples);
    analysis_feed(model->analysis, block);
    model->finished = block->kind == BLOCK_END;
    model->stale = true;
    return spool_check(model->journal.spool, error);
}

void model_refresh(struct model *model)
{
    journal_sort(&model->journal);
    json_decref(model->report);
    model->report = analysis_report(model->analysis);
    g_clear_pointer(&model->findings, g_array_unref);
    model->findings = analysis_findings(model->analysis);
    /* The last message of a log lies at its position, and not before it. */
    model->length = analysis_position(model->analysis) + !capture_has_wires(model->capture);
    model->length = MAX(model->length, 1);
    model->stale = false;
}

void model_each_breach(const struct model *model, breach_visitor visit, void *context)
{
    for (size_t i = 0; i < model->findings->len; i++) {
        const struct finding *finding = model_finding(model, i)->finding;
        struct place place = finding->place;
        for (guint repeat = 0; repeat < finding->repeats->len; repeat++) {
            place.sample = g_array_index(finding->repeats, uint64_t, repeat);
            visit(context, i, &place);
        }
    }
}
