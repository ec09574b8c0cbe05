/* config.irq.*: a chip's interrupt pin against its enable, its polarity and the access that clears it. */
#include "analyzer/chips/devices.h"
#include "analyzer/chips/wording.h"
#include "analyzer/config/pins.h"
#include "analyzer/control/i2c_bus.h"
#include "analyzer/control/spi_bus.h"
#include "analyzer/stage.h"
#include "analyzer/wire_hints.h"
#include "decoders/edges.h"

#include <string.h>

#define SOURCE "the chip's datasheet"
#define NO_IRQ "needs a wire called IRQ (or --bus i2c:irq=CH), one chip with such a pin, and "

enum {
    ENABLE,
    POLARITY,
    CLEAR,
    RULE_COUNT
};

static const struct rule rules[RULE_COUNT] = {
    [ENABLE] = {"config.irq.enable", SEVERITY_ERROR, "IRQ is raised only while enabled",
                "The pin goes to its active level only while the registers enable the interrupt and a cause for it.",
                SOURCE, "the enable was not written, or another part shares the line", NO_IRQ "an interrupt"},
    [POLARITY] = {"config.irq.polarity", SEVERITY_ERROR, "IRQ has the set polarity",
                  "The access that clears an interrupt takes the pin away from its active level, not to it.", SOURCE,
                  "the polarity bit is set the other way, or a buffer inverts the pin",
                  NO_IRQ "an interrupt that is cleared"},
    [CLEAR] = {"config.irq.clear", SEVERITY_WARNING, "IRQ lasts until it is cleared",
               "A level interrupt ends at the access that clears it: not before, and not after a second one.", SOURCE,
               "the handler clears another register or chip, or another part shares the line",
               NO_IRQ "an interrupt that is cleared"},
};

static const char IRQ_NAMES[] = "(^|[^a-z0-9])n?(irq|intreq|intr?)[nb]?\\d?($|[^a-z0-9])";

enum {
    SLACKS_A_SECOND = 5000, /* the pin may change 200 us before or after the byte that moves it */
    SLACK_BYTES = 4,
    MAX_WAITING = 64 * 1024 /* edges; a wire with more is noise */
};

/* What the registers say of the pin. */
struct irq_terms {
    bool known; /* it is driven, and its polarity is known */
    bool enabled;
    bool active;
    bool pulsed;
};

enum oddity {
    ODD_DISABLED, /* raised while disabled */
    ODD_REVERSED, /* raised by a clearing access */
    ODD_EARLY,    /* dropped without one */
    ODD_STUCK,    /* still raised after two */
    ODDITIES
};

struct tally {
    uint64_t count;
    uint64_t sample;              /* of the first */
    struct register_state *state; /* then */
};

struct irq_stage {
    struct analysis *analysis;
    struct check *checks;
    int wire;
    struct edge_scanner scanner;
    GArray *edges; /* of struct edge: those that are not yet set against the accesses */
    const struct device *device;
    struct register_state *state; /* the device's, as of the last access that was taken */
    struct irq_terms terms;
    bool level;
    uint64_t last_edge;     /* NO_SAMPLE once it is judged */
    uint64_t clear_until;   /* the end of the last clearing access's slack */
    uint64_t excused_until; /* the same for the last change of the terms */
    uint64_t tried[2];      /* in this interrupt: the first clearing register, plus 1, and when it was tried again */
    uint64_t raised;
    uint64_t cleared;
    struct tally tallies[ODDITIES];
};

static const struct pin_group *irq_group(const struct register_state *state)
{
    return pins_group(state->chip, PINS_IRQ);
}

static struct irq_terms terms_of(const struct register_state *state)
{
    const struct pin_group *group = irq_group(state);
    const struct result active = pin_value(group, PIN_ACTIVE, state, 1, NULL);
    const struct result enabled = pin_value(group, PIN_ENABLED, state, 1, NULL);
    return (struct irq_terms){active.known && enabled.known && pin_number(group, PIN_DRIVEN, state, 1, 1, NULL),
                              enabled.value != 0, active.value != 0, pin_number(group, PIN_PULSED, state, 1, 0, NULL)};
}

/* Several chips may share one line, and then no access says what it should do. */
static const struct device *only_device(const struct analysis *analysis)
{
    const struct device *found = NULL;
    for (size_t i = 0; i < devices_count(analysis); i++) {
        const struct device *device = devices_get(analysis, i);
        if (device->refuted || !pins_group(device->chip, PINS_IRQ))
            continue;
        if (found)
            return NULL;
        found = device;
    }
    return found;
}

static void forget(struct irq_stage *stage)
{
    g_clear_pointer(&stage->state, g_free);
    for (int i = 0; i < ODDITIES; i++)
        g_free(stage->tallies[i].state);
    memset(stage->tallies, 0, sizeof stage->tallies);
    stage->terms = (struct irq_terms){0};
    stage->raised = stage->cleared = 0;
}

static void follow_device(struct irq_stage *stage)
{
    const struct device *device = only_device(stage->analysis);
    if (device == stage->device && (!device || device->chip == stage->state->chip))
        return;
    forget(stage);
    stage->device = device;
    if (!device)
        return;
    stage->state = register_state_copy(device->initial);
    stage->terms = terms_of(stage->state);
}

static void note(struct irq_stage *stage, enum oddity oddity, uint64_t sample)
{
    struct tally *tally = &stage->tallies[oddity];
    if (!tally->count++)
        *tally = (struct tally){1, sample, register_state_copy(stage->state)};
}

/* Once it is known whether an access comes right behind the edge. */
static void judge_edge(struct irq_stage *stage)
{
    const uint64_t sample = stage->last_edge;
    const bool raised = stage->level == stage->terms.active;
    const bool at_clear = sample < stage->clear_until;
    stage->last_edge = NO_SAMPLE;
    if (sample == NO_SAMPLE || !stage->terms.known || sample < stage->excused_until)
        return;
    if (raised && !stage->terms.enabled)
        note(stage, ODD_DISABLED, sample);
    else if (raised)
        stage->raised++;
    if (stage->terms.pulsed || !stage->terms.enabled)
        return;
    if (at_clear && !raised)
        stage->cleared++;
    else if (at_clear || !raised)
        note(stage, raised ? ODD_REVERSED : ODD_EARLY, sample);
}

static void judge_stuck(struct irq_stage *stage, uint64_t sample)
{
    if (!stage->tried[1] || sample < stage->clear_until)
        return;
    note(stage, ODD_STUCK, stage->tried[1]);
    stage->tried[1] = 0;
}

static void take_edges(struct irq_stage *stage, uint64_t before)
{
    guint taken = 0;
    for (; taken < stage->edges->len && g_array_index(stage->edges, struct edge, taken).sample < before; taken++) {
        const struct edge *edge = &g_array_index(stage->edges, struct edge, taken);
        judge_edge(stage);
        judge_stuck(stage, edge->sample);
        stage->level = wire_level(edge->levels, stage->wire);
        stage->last_edge = edge->changed ? edge->sample : NO_SAMPLE;
        stage->tried[0] = stage->tried[1] = 0;
    }
    g_array_remove_range(stage->edges, 0, taken);
}

/* A written 0 clears nothing. */
static bool is_clearing(const struct register_state *state, const struct register_access *access)
{
    const struct claim *claim = &irq_group(state)->claims[access->read ? PIN_CLEARED_BY_READ : PIN_CLEARED_BY_WRITE];
    const struct claim_values registers = claim_evaluate(claim, state, 1, 0, NULL);
    for (size_t i = 0; i < registers.count; i++)
        if (registers.values[i] == access->index)
            return access->read || access->value;
    return false;
}

/* A chip with several such registers is cleared only by the one with the cause, so one pass over them is allowed. */
static void note_clearing(struct irq_stage *stage, const struct register_access *access, uint64_t until)
{
    const struct irq_terms *terms = &stage->terms;
    stage->clear_until = until;
    if (!terms->known || !terms->enabled || terms->pulsed || stage->level != terms->active)
        return;
    if (!stage->tried[0])
        stage->tried[0] = access->index + 1;
    else if (stage->tried[0] == access->index + 1)
        stage->tried[1] = access->sample;
}

static void on_register(void *context, const struct event *event)
{
    struct irq_stage *stage = context;
    const struct reg_data *data = event->data;
    follow_device(stage);
    if (data->device != stage->device || data->access.sample == NO_SAMPLE)
        return;
    const uint64_t slack = MAX(analysis_capture(stage->analysis)->samplerate / SLACKS_A_SECOND,
                               SLACK_BYTES * (event->end - event->sample));
    take_edges(stage, event->sample);
    if (stage->last_edge != NO_SAMPLE && stage->last_edge + slack < event->sample)
        judge_edge(stage);
    judge_stuck(stage, event->sample);
    if (is_clearing(stage->state, &data->access))
        note_clearing(stage, &data->access, event->end + slack);

    register_state_apply(stage->state, &data->access);
    const struct irq_terms terms = terms_of(stage->state);
    if (memcmp(&terms, &stage->terms, sizeof terms) != 0) {
        stage->excused_until = event->end + slack;
        stage->tried[0] = stage->tried[1] = 0;
    }
    stage->terms = terms;
}

static void on_block(void *context, const struct event *event)
{
    struct irq_stage *stage = context;
    const struct block *block = event->data;
    if (block->kind != BLOCK_SAMPLES)
        return;
    follow_device(stage);
    if (stage->edges->len > MAX_WAITING)
        take_edges(stage, g_array_index(stage->edges, struct edge, stage->edges->len - MAX_WAITING / 2).sample);
    edge_scanner_load(&stage->scanner, &block->samples);
    for (struct edge edge; edge_scanner_next(&stage->scanner, &edge);)
        g_array_append_val(stage->edges, edge);
}

/* The access that moved the pin may be among the lost samples. */
static void on_gap(void *context, const struct event *event G_GNUC_UNUSED)
{
    struct irq_stage *stage = context;
    edge_scanner_init(&stage->scanner, wire_mask(stage->wire));
}

static int find_wire(const struct analysis *analysis)
{
    const struct bus_spec *spec = NULL;
    for (size_t i = 0; (spec = analysis_unused_spec(analysis, i)); i++)
        if ((bus_spec_type(spec) == &i2c_bus_type || bus_spec_type(spec) == &spi_bus_type) &&
            bus_spec_wire(spec, "irq") != NO_WIRE)
            return bus_spec_wire(spec, "irq");
    const struct capture *capture = analysis_capture(analysis);
    const uint64_t named = wires_matching(capture, capture->wires, IRQ_NAMES);
    return wire_count(named) == 1 ? first_wire(named) : NO_WIRE;
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error G_GNUC_UNUSED)
{
    struct irq_stage *stage = state;
    stage->analysis = analysis;
    stage->checks = checks;
    stage->wire = find_wire(analysis);
    stage->last_edge = NO_SAMPLE;
    if (stage->wire == NO_WIRE)
        return true;
    stage->edges = g_array_new(FALSE, FALSE, sizeof(struct edge));
    edge_scanner_init(&stage->scanner, wire_mask(stage->wire));
    analysis_subscribe(analysis, &block_event, on_block, stage);
    analysis_subscribe(analysis, &gap_event, on_gap, stage);
    analysis_subscribe(analysis, &reg_event, on_register, stage);
    return true;
}

/* Findings */

/* The one bit whose other value would turn a claim round, or else the last field that it rests on; or NULL. */
static const struct chip_field *deciding_field(const struct register_state *state, enum pin_key key,
                                               const struct basis *basis, GString *cure)
{
    const bool now = pin_number(irq_group(state), key, state, 1, 0, NULL);
    for (size_t i = 0; i < basis->count; i++) {
        g_autofree struct register_state *cured = register_state_copy(state);
        register_state_set(cured, basis->fields[i], !field_number(state, basis->fields[i]), NULL);
        if (basis->fields[i]->width > 1 || (bool)pin_number(irq_group(state), key, cured, 1, now, NULL) == now)
            continue;
        field_append_value(cure, cured, basis->fields[i]);
        g_string_append(cure, " would agree with the pin: write ");
        state_append_writes(cure, state, cured);
        return basis->fields[i];
    }
    return basis->count ? basis->fields[basis->count - 1] : NULL;
}

static void blame(const struct irq_stage *stage, struct check *check, enum oddity oddity, enum pin_key key,
                  enum severity severity, const char *what)
{
    const struct tally *tally = &stage->tallies[oddity];
    const struct capture *capture = analysis_capture(stage->analysis);
    struct basis basis = {0};
    pin_value(irq_group(tally->state), key, tally->state, 1, &basis);
    if (!basis.seen) {
        check_skip(check, "the registers behind it were not seen; add --config or --set");
        return;
    }
    g_autoptr(GString) cure = g_string_new(NULL);
    g_autoptr(GString) text = g_string_new(what);
    const struct chip_field *field =
        check == &stage->checks[CLEAR] ? NULL : deciding_field(tally->state, key, &basis, cure);
    if (field) {
        field_append_objection(text, tally->state, field, field, capture->samplerate);
        basis.seen = field_origin(tally->state, field) >= ORIGIN_READ;
    }
    const struct place place = {stage->device->bus, NO_STREAM, tally->sample, oddity,
                                device_severity(stage->device, &basis, severity)};
    struct finding *finding = check_fail(check, place, "%s %s", capture_wire_name(capture, stage->wire), text->str);
    finding->count = tally->count;
    if (irq_group(tally->state)->claims[key].source)
        finding_set_source(finding, "%s datasheet, %s", tally->state->chip->title,
                           irq_group(tally->state)->claims[key].source);
    if (cure->len)
        finding_set_hint(finding, "%s", cure->str);
}

/* A pin of the other polarity seems to do everything else wrong too. Once may be a new interrupt at that moment. */
static void judge_clearing(const struct irq_stage *stage)
{
    const struct tally *tallies = stage->tallies;
    if (tallies[ODD_REVERSED].count && !stage->cleared) {
        blame(stage, &stage->checks[POLARITY], ODD_REVERSED, PIN_ACTIVE,
              tallies[ODD_REVERSED].count > 1 ? SEVERITY_ERROR : SEVERITY_WARNING,
              terms_of(tallies[ODD_REVERSED].state).active ? "goes high when the interrupt is cleared"
                                                           : "goes low when the interrupt is cleared");
        return;
    }
    stage->checks[POLARITY].checked += stage->cleared;
    stage->checks[CLEAR].checked += stage->cleared;
    if (tallies[ODD_EARLY].count && stage->device->bus)
        blame(stage, &stage->checks[CLEAR], ODD_EARLY, PIN_ENABLED, SEVERITY_WARNING,
              "ends with no access that clears it");
    if (tallies[ODD_STUCK].count)
        blame(stage, &stage->checks[CLEAR], ODD_STUCK, PIN_ENABLED, SEVERITY_WARNING,
              "is still active after the interrupt was cleared twice");
}

static void finish(void *state)
{
    struct irq_stage *stage = state;
    if (stage->wire == NO_WIRE)
        return;
    follow_device(stage);
    if (!stage->device)
        return;
    take_edges(stage, NO_SAMPLE);
    /* The byte that explains a last edge may be cut off. */
    const uint64_t end = analysis_position(stage->analysis);
    if (stage->last_edge < stage->clear_until ||
        (stage->last_edge < end &&
         end - stage->last_edge > analysis_capture(stage->analysis)->samplerate / SLACKS_A_SECOND))
        judge_edge(stage);
    judge_stuck(stage, end);
    stage->checks[ENABLE].checked += stage->raised;
    if (stage->tallies[ODD_DISABLED].count)
        blame(stage, &stage->checks[ENABLE], ODD_DISABLED, PIN_ENABLED, SEVERITY_ERROR, "becomes active");
    judge_clearing(stage);
}

static void release(void *state)
{
    struct irq_stage *stage = state;
    forget(stage);
    g_clear_pointer(&stage->edges, g_array_unref);
}

const struct stage irq_stage = {PHASE_JUDGE, rules, RULE_COUNT, sizeof(struct irq_stage), start, finish, NULL, release};
