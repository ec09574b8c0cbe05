/* Judges the relations between a chip's fields, once its programming has settled. */
#include "analyzer/chips/devices.h"
#include "analyzer/chips/wording.h"
#include "analyzer/stage.h"

#include <string.h>

/* Drivers sleep for some milliseconds between the steps of a set-up, as around a reset. */
static const double settling_seconds = 0.1;

static const struct rule rules[] = {
    {"reg.constraint", SEVERITY_ERROR, "Fields keep the relations that the datasheet states",
     "Each relation in the chip file is judged when video or audio has run for 100 ms after the last write, and at the "
     "end of the capture. One that rests on reset values alone is left out.",
     "the chip's datasheet",
     "A value meant for another standard or chip, or one of several that belong together left as it was.",
     "no register that a relation rests on was seen"},
};

/* The same slip on several channels, or in several chips of a kind, is one finding. */
struct breach {
    struct finding *finding;
    char *text; /* of the first */
    uint64_t devices;
    uint64_t devices_by_n[MAX_COPY + 1];
};

struct relation_rules {
    GHashTable *breaches;
    struct analysis *analysis;
    struct check *check;
    uint64_t settling;            /* in samples */
    uint64_t judged[MAX_DEVICES]; /* the version of each state when it was */
};

/* A relation, for one device and one n. */
struct trial {
    const struct device *device;
    const struct chip_relation *relation;
    int n;
    struct basis basis;
    const struct device *other; /* that it does not agree with */
};

/* The last access among those that a result rests on. */
static uint64_t latest_sample(const struct register_state *state, const struct basis *basis)
{
    uint64_t latest = 0;
    for (size_t i = 0; i < basis->count; i++) {
        const uint64_t sample = state->cells[field_last_register(state, basis->fields[i])->number].sample;
        if (sample != NO_SAMPLE)
            latest = MAX(latest, sample);
    }
    return latest;
}

/* Names the fields of the message whose values were not seen. */
static void append_assumed(GString *out, const struct register_state *state, const struct basis *basis)
{
    const struct chip_field *assumed[MAX_BASIS];
    size_t count = 0;
    for (size_t i = 0; i < basis->count; i++) {
        const struct chip_field *field = basis->fields[i];
        if (!strstr(out->str, field->name))
            continue;
        const bool wholly = field_origin(state, field) == ORIGIN_ASSUMED;
        for (size_t k = 0; k < (wholly ? 1 : field->part_count) && count < MAX_BASIS; k++)
            if (field_origin(state, field->parts[k]) == ORIGIN_ASSUMED)
                assumed[count++] = wholly ? field : field->parts[k];
    }
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(out, "%s%s", i ? list_separator(i, count) : " (", assumed[i]->label);
    if (count)
        g_string_append(out, " assumed from reset)");
}

static bool is_as_after_reset(const struct register_state *state, const struct chip_field *field)
{
    for (size_t k = 0; k < field->part_count; k++)
        if (field_number(state, field->parts[k]) != field->parts[k]->reset)
            return false;
    return true;
}

/* Gives the same bits to the unseen parts of each whole that was changed in part. */
static void fill_unseen_parts(struct register_state *state, const struct basis *basis, uint32_t bits)
{
    for (size_t i = 0; i < basis->count; i++) {
        const struct chip_field *field = basis->fields[i];
        const bool changed = field_origin(state, field) >= ORIGIN_READ && !is_as_after_reset(state, field);
        for (size_t k = 0; changed && k < field->part_count; k++)
            if (field_origin(state, field->parts[k]) == ORIGIN_ASSUMED)
                register_state_set(state, field->parts[k], bits, NULL);
    }
}

/* Whether the relation would hold if the other half of a half-written value was set before the capture. */
static bool may_hold(const struct trial *trial)
{
    static const uint32_t extremes[] = {0, UINT32_MAX};
    for (size_t i = 0; trial->relation->holds && i < G_N_ELEMENTS(extremes); i++) {
        g_autofree struct register_state *state = register_state_copy(trial->device->state);
        fill_unseen_parts(state, &trial->basis, extremes[i]);
        if (expression_holds(trial->relation->holds, state, trial->n, NULL))
            return true;
    }
    return false;
}

static void free_breach(void *breach)
{
    g_free(((struct breach *)breach)->text);
    g_free(breach);
}

/* Counts a trial once, however often its device is judged. Returns its finding if that is new. */
static struct finding *note_breach(struct relation_rules *self, const struct trial *trial, const char *text)
{
    const struct device *device = trial->device;
    const size_t position = (size_t)(trial->relation - device->chip->relations);
    const enum severity worst = may_hold(trial) ? SEVERITY_WARNING : SEVERITY_ERROR;
    const struct place place = {.bus = device->bus,
                                .stream = NO_STREAM,
                                .sample = latest_sample(device->state, &trial->basis),
                                .cause = position * MAX_DEVICES + devices_first_alike(self->analysis, device)->index,
                                .severity =
                                    device_severity(device, &trial->basis, MIN(trial->relation->severity, worst))};
    void *key = GSIZE_TO_POINTER(place.cause * (SEVERITY_ERROR + 1) + place.severity);
    struct breach *breach = g_hash_table_lookup(self->breaches, key);
    if (!breach) {
        breach = g_new0(struct breach, 1);
        breach->text = g_strdup(text);
        g_hash_table_insert(self->breaches, key, breach);
    }
    const uint64_t bit = UINT64_C(1) << device->index;
    if (breach->devices_by_n[trial->n] & bit)
        return NULL;
    breach->devices_by_n[trial->n] |= bit;
    breach->devices |= bit;
    struct finding *finding = check_fail(self->check, place, "%s", text);
    breach->finding = finding ? finding : breach->finding;
    g_autoptr(GString) names = g_string_new(NULL);
    devices_append_names(names, self->analysis, breach->devices);
    finding_set_message(breach->finding, "%s: %s", names->str, breach->text);
    return finding;
}

/* Of the fields in a message, the one that was set last; NULL if none was seen. */
static const struct chip_field *last_set_field(const struct trial *trial, const char *message)
{
    const struct register_state *state = trial->device->state;
    const struct chip_field *last = NULL;
    uint64_t last_sample = 0;
    for (size_t i = 0; i < trial->basis.count; i++) {
        const struct chip_field *field = trial->basis.fields[i];
        const uint64_t sample = latest_sample(state, &(struct basis){.fields = {field}, .count = 1});
        if (field_origin(state, field) >= ORIGIN_READ && strstr(message, field->name) &&
            (!last || sample > last_sample)) {
            last = field;
            last_sample = sample;
        }
    }
    return last;
}

static void report(struct relation_rules *self, const struct trial *trial)
{
    const struct device *device = trial->device;
    const struct chip_relation *relation = trial->relation;
    g_autoptr(GString) text = g_string_new(NULL);
    phrase_append(text, relation->message, device->state, trial->n, NULL);
    append_assumed(text, device->state, &trial->basis);
    if (trial->other)
        g_string_append_printf(text, " (compare the %s)", device_name(trial->other).text);
    struct finding *finding = note_breach(self, trial, text->str);
    const char *source = relation->source ? relation->source : "register map";
    if (g_str_has_prefix(source, device->chip->title))
        source += strlen(device->chip->title) + strspn(source + strlen(device->chip->title), ", ");
    finding_set_source(finding, "%s datasheet, %s", device->chip->title, source);
    const struct chip_field *last = last_set_field(trial, text->str);
    if (device->recognition == RECOGNISED_BY_ADDRESS) {
        finding_set_hint(finding, GUESSED_HINT, device->chip->title, device->chip->name);
    } else if (relation->hint) {
        phrase_append(g_string_truncate(text, 0), relation->hint, device->state, trial->n, NULL);
        finding_set_hint(finding, "%s", text->str);
    } else if (last) {
        g_string_printf(text, "%s was ", last->label);
        field_append_origin(text, device->state, last, analysis_capture(self->analysis)->samplerate);
        finding_set_hint(finding, "%s", text->str);
    }
}

/* Whether the trial's device agrees with the others of its kind on its bus. */
static struct result agreement(const struct relation_rules *self, struct trial *trial)
{
    const struct device *device = trial->device;
    const struct chip_relation *relation = trial->relation;
    struct result result = {.value = 1};
    for (size_t i = 0; i < device->index; i++) {
        const struct device *other = devices_get(self->analysis, i);
        struct basis its_basis = {0};
        if (other->chip != device->chip || other->bus != device->bus || other->refuted ||
            !expression_holds(relation->when, other->state, trial->n, &its_basis))
            continue;
        for (size_t k = 0; k < relation->agree_count; k++) {
            const struct result mine = expression_evaluate(relation->agree[k], device->state, trial->n, &trial->basis);
            const struct result its = expression_evaluate(relation->agree[k], other->state, trial->n, &its_basis);
            /* A chip that was only probed may have been set up before the capture. */
            if (!mine.known || !its.known || !its_basis.seen)
                continue;
            trial->other = other;
            result = (struct result){mine.value == its.value, true};
            if (result.value == 0)
                return result;
        }
    }
    return result;
}

static void judge_relation(struct relation_rules *self, struct trial *trial)
{
    const struct chip_relation *relation = trial->relation;
    const struct register_state *state = trial->device->state;
    if (!expression_holds(relation->when, state, trial->n, &trial->basis))
        return;
    const struct result result =
        relation->holds ? expression_evaluate(relation->holds, state, trial->n, &trial->basis) : agreement(self, trial);
    if (!result.known || !trial->basis.seen)
        return;
    if (result.value != 0)
        check_pass(self->check);
    else
        report(self, trial);
}

/* A value that is split over registers passes through anything while it is written, so it too is judged here. */
static void judge_whole(struct relation_rules *self, const struct device *device, size_t position)
{
    const struct chip_field *whole = device->chip->wholes[position];
    const uint32_t number = field_number(device->state, whole);
    if (field_origin(device->state, whole) != ORIGIN_WRITTEN || field_allows(whole, number))
        return;
    const struct basis basis = {.fields = {whole}, .count = 1, .seen = true};
    const struct place place = {.bus = device->bus,
                                .stream = NO_STREAM,
                                .sample = latest_sample(device->state, &basis),
                                .cause = ~(position * MAX_DEVICES + device->index),
                                .severity = device_severity(device, &basis, SEVERITY_ERROR)};
    struct finding *finding = check_fail(analysis_check(self->analysis, "reg.value"), place,
                                         "%s: %s = %u is not defined", device_name(device).text, whole->label, number);
    g_autoptr(GString) values = g_string_new(NULL);
    field_append_choices(values, whole);
    finding_set_source(finding, "%s datasheet, register map", device->chip->title);
    finding_set_hint(finding, "%s takes %s", whole->name, values->str);
}

static void judge_device(struct relation_rules *self, const struct device *device)
{
    const struct chip *chip = device->chip;
    if (device->refuted || self->judged[device->index] == device->state->version)
        return;
    self->judged[device->index] = device->state->version;
    for (size_t i = 0; i < chip->relation_count; i++)
        for (int n = 1; n <= MAX(chip->relations[i].each, 1); n++)
            judge_relation(self, &(struct trial){.device = device, .relation = &chip->relations[i], .n = n});
    for (size_t i = 0; i < chip->whole_count; i++)
        judge_whole(self, device, i);
}

static void finish(void *state)
{
    struct relation_rules *self = state;
    for (size_t i = 0; i < devices_count(self->analysis); i++)
        judge_device(self, devices_get(self->analysis, i));
}

/* Chips that must agree are written one after the other, so all must have been left alone. */
static void on_output(void *context, const struct event *event)
{
    struct relation_rules *self = context;
    const size_t count = devices_count(self->analysis);
    for (size_t i = 0; i < count; i++) {
        const uint64_t last_write = devices_get(self->analysis, i)->last_write;
        if (event->sample < (last_write == NO_SAMPLE ? 0 : last_write) + self->settling)
            return;
    }
    finish(self);
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct relation_rules *self = state;
    self->analysis = analysis;
    self->check = checks;
    self->breaches = g_hash_table_new_full(NULL, NULL, NULL, free_breach);
    self->settling = (uint64_t)(settling_seconds * (double)analysis_capture(analysis)->samplerate);
    for (const struct event_type *const *type = event_types; self->settling && *type; type++)
        if (strcmp((*type)->kind, "line") == 0 || strcmp((*type)->kind, "audio") == 0)
            analysis_subscribe(analysis, *type, on_output, self);
    return true;
}

static void release(void *state)
{
    g_clear_pointer(&((struct relation_rules *)state)->breaches, g_hash_table_unref);
}

const struct stage register_relations_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = G_N_ELEMENTS(rules),
    .state_size = sizeof(struct relation_rules),
    .start = start,
    .finish = finish,
    .release = release,
};
