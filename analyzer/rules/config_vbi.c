/* Holds sliced VBI packets against the slicer's registers. */
#include "analyzer/chips/wording.h"
#include "analyzer/stage.h"
#include "analyzer/vbi/vbi_event.h"
#include "analyzer/video/video_bus.h"

#define SOURCE "TW9906 datasheet, VBI Data Slicer"
#define NOTHING "no sliced VBI packets from a chip whose registers were seen"

enum {
    OUTPUT,
    LAYOUT,
    ID,
    SERVICE,
    MISSING,
};

static const struct rule rules[] = {
    [OUTPUT] = {"config.vbi.output", SEVERITY_ERROR, "Sliced packets come only while they are enabled",
                "Packets in the video stream need ANCEN = 1 and PdnSVBI = 1.", SOURCE,
                "The write was lost or undone, or the packets come from another chip.", NOTHING},
    [LAYOUT] = {"config.vbi.layout", SEVERITY_ERROR, "Sliced packets have the layout that ANCMODE selects",
                "The layout is told from each packet, and compared with ANCMODE.", SOURCE,
                "ANCMODE is bit 7 of register 0xA5, which the teletext filter set-up overwrites.", NOTHING},
    [ID] = {"config.vbi.id", SEVERITY_ERROR, "Sliced packets carry the programmed DID and SDID",
            "In layout 1, a packet's DID and SDID are those of the registers.", SOURCE,
            "DID shares its register with ANCEN, and SDID with NODAEN.", NOTHING},
    [SERVICE] = {"config.vbi.service", SEVERITY_ERROR, "Each line is sliced for the service that LCTL selects",
                 "A packet's service is compared with LCTL6 to LCTL26 for its line and field.", SOURCE,
                 "The halves of an LCTL register are swapped: the odd field is in the upper one.", NOTHING},
    [MISSING] = {"config.vbi.missing", SEVERITY_INFO, "Each line that LCTL selects gives packets",
                 "With slicing and output enabled, a selected line went by twice and never gave a packet.", SOURCE,
                 "The source does not carry that service there, or the slicer drops its lines as faulty.",
                 "no line that is selected for slicing went by twice"},
};

enum {
    FIRST_LINE = 6,
    LAST_LINE = 26, /* its register serves the rest of the field too */
    CHANCES = 2     /* the packet of a line may follow it, and so miss the capture once */
};

/* After a write, the output gets a field to follow. */
static const double field_seconds = 0.02;

struct line_tally {
    unsigned chances;
    bool answered;
    struct place place;
};

struct vbi_config {
    struct analysis *analysis;
    struct check *checks;
    struct line_tally lines[2][LAST_LINE + 1];
};

/* A --chip alone says nothing about registers that were set before the capture. */
static bool was_programmed(const struct device *device)
{
    for (size_t i = 0; i < device->chip->register_count; i++)
        if (device->state->cells[i].written)
            return true;
    return false;
}

static const struct chip_field *line_control(const struct device *device, int line, bool second_field)
{
    return chip_field(device->chip, second_field ? "LCTL{n}_EVEN" : "LCTL{n}_ODD", MIN(line, LAST_LINE));
}

static void report(struct vbi_config *self, int rule, const struct event *event, const struct chip_field *field,
                   uint32_t found)
{
    const struct vbi *vbi = event->data;
    const struct register_state *state = vbi->slicer->state;
    const struct basis basis = {.seen = field_origin(state, field) >= ORIGIN_READ};
    struct place place = place_of(event);
    /* What is in the RAM may be from before any write. */
    place.severity =
        device_severity(vbi->slicer, &basis, vbi->source == VBI_FROM_RAM ? SEVERITY_WARNING : SEVERITY_ERROR);
    struct finding *finding = check_fail(&self->checks[rule], place, "%s", rules[rule].title);
    if (!finding)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "line %d of field %d gives a %s packet", vbi->line->number, vbi->line->second_field ? 2 : 1,
                    vbi->line->service->name);
    if (rule == LAYOUT)
        g_string_append_printf(text, " in layout %u", found);
    else if (rule == ID)
        g_string_append_printf(text, " with %s %u", field->name, found);
    g_string_append(text, ", but ");
    field_append_value(text, state, field);
    g_string_append(text, " was ");
    field_append_origin(text, state, field, analysis_capture(self->analysis)->samplerate);
    finding_set_message(finding, "%s", text->str);

    g_autofree struct register_state *fixed = register_state_copy(state);
    register_state_set(fixed, field, found, NULL);
    state_append_writes(g_string_truncate(text, 0), state, fixed);
    finding_set_hint(finding, "the packets agree with %s = %u: write %s", field->label, found, text->str);
}

/* `found` is the field's value that the packet shows. */
static void compare(struct vbi_config *self, int rule, const struct event *event, const struct chip_field *field,
                    uint32_t found)
{
    const struct vbi *vbi = event->data;
    const struct register_state *state = vbi->slicer->state;
    if (!field || (field_origin(state, field) < ORIGIN_READ && !was_programmed(vbi->slicer)))
        return;
    const uint32_t set = field_number(state, field);
    const struct register_cell *cell = &state->cells[field_last_register(state, field)->number];
    const double grace = field_seconds * (double)analysis_capture(self->analysis)->samplerate;
    if (rule == SERVICE ? vbi_has_data_type(vbi->line->service, set) : set == found)
        check_pass(&self->checks[rule]);
    else if (!cell->written || cell->sample == NO_SAMPLE || (double)event->sample >= (double)cell->sample + grace)
        report(self, rule, event, field, found);
}

static void on_vbi(void *context, const struct event *event)
{
    struct vbi_config *self = context;
    const struct vbi *vbi = event->data;
    const int line = vbi_line_in_field(vbi->line, vbi->frame_lines);
    if (vbi->packet && line >= FIRST_LINE)
        self->lines[vbi->line->second_field][MIN(line, LAST_LINE)].answered = true;
    if (!vbi->slicer || vbi->slicer->refuted || !vbi_is_intact(vbi) || vbi->damaged)
        return;
    const struct chip *chip = vbi->slicer->chip;
    if (vbi->source == VBI_FROM_PACKET) {
        compare(self, OUTPUT, event, chip_field(chip, "ANCEN", NO_COPY), 1);
        compare(self, OUTPUT, event, chip_field(chip, "PdnSVBI", NO_COPY), 1);
    }
    compare(self, LAYOUT, event, chip_field(chip, "ANCMODE", NO_COPY), (uint32_t)vbi->packet->layout);
    if (vbi->packet->layout == 1) {
        compare(self, ID, event, chip_field(chip, "DID", NO_COPY), vbi->packet->did);
        compare(self, ID, event, chip_field(chip, "SDID", NO_COPY), vbi->packet->sdid);
    }
    compare(self, SERVICE, event, line_control(vbi->slicer, line, vbi->line->second_field),
            vbi->line->service->data_type);
}

static void on_line(void *context, const struct event *event)
{
    struct vbi_config *self = context;
    const struct video_line *video = event->data;
    if (!video->stream->raster || video->stream->raster->hd || !video->whole)
        return;
    const int line = vbi_line_in_field(&(struct vbi_line){.number = video->number, .second_field = video->f},
                                       video->stream->raster->lines);
    const struct device *slicer = line >= FIRST_LINE && line <= LAST_LINE ? vbi_slicer(self->analysis) : NULL;
    if (!slicer || name_evaluate("ANCEN", slicer->state, NO_COPY, NULL).value == 0 ||
        name_evaluate("PdnSVBI", slicer->state, NO_COPY, NULL).value == 0)
        return;
    const struct chip_field *field = line_control(slicer, line, video->f);
    struct line_tally *tally = &self->lines[video->f][line];
    if (field && field_number(slicer->state, field) != 0 && tally->chances++ == 0)
        tally->place = place_of(event);
}

static void finish(void *state)
{
    struct vbi_config *self = state;
    const struct device *slicer = vbi_slicer(self->analysis);
    for (int field = 0; slicer && field < 2; field++) {
        for (int line = FIRST_LINE; line <= LAST_LINE; line++) {
            const struct line_tally *tally = &self->lines[field][line];
            if (tally->chances && tally->answered)
                check_pass(&self->checks[MISSING]);
            if (tally->chances < CHANCES || tally->answered)
                continue;
            g_autoptr(GString) setting = g_string_new(NULL);
            field_append_value(setting, slicer->state, line_control(slicer, line, field));
            check_fail(&self->checks[MISSING], tally->place, "line %d of field %d gives no packet, though %s", line,
                       field + 1, setting->str);
        }
    }
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error)
{
    (void)error;
    struct vbi_config *self = state;
    self->analysis = analysis;
    self->checks = checks;
    analysis_subscribe(analysis, &vbi_event_type, on_vbi, self);
    analysis_subscribe(analysis, &line_event, on_line, self);
    return true;
}

const struct stage config_vbi_stage = {
    .phase = PHASE_JUDGE,
    .rules = rules,
    .rule_count = G_N_ELEMENTS(rules),
    .state_size = sizeof(struct vbi_config),
    .start = start,
    .finish = finish,
};
