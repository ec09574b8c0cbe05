/* video.pins.* and config.pins.*: the pins beside a video bus, against its sync codes and against the registers. */
#include "analyzer/bus_details.h"
#include "analyzer/pins/bus_pins.h"
#include "analyzer/pins/side_questions.h"
#include "analyzer/rules/config_video.h"
#include "analyzer/stage.h"
#include "analyzer/video/video_bus.h"
#include "analyzer/video/wording.h"

#include <string.h>

#define SOURCE "the chip's datasheet"
#define ASTRAY "a loose probe or a short, another channel's pin, or a pin that is set to another signal"
#define NO_PIN(name) "needs " name " beside a video bus"
#define NO_CHIP_PIN "needs a wire that is named as a chip's side pin, picture lines, and the chip (--chip)"

/* Those against the codes follow those against the registers, in the order of enum side_label. */
#define RULE_OF(role) (CONFIG_PINS_RULES - LABEL_HS + (role))

static const struct rule rules[] = {
    [CONFIG_PINS_OUTPUT] = {"config.pins.output", SEVERITY_ERROR, "A running side pin is enabled",
                            "A side pin that pulses with the lines is one that the registers turn on.", SOURCE,
                            "the enable was not written, or the wire is another pin", NO_CHIP_PIN},
    [CONFIG_PINS_SIGNAL] = {"config.pins.signal", SEVERITY_ERROR, "A side pin carries the set signal",
                            "In picture lines the pin pulses, marks the active part or keeps its level, as the signal "
                            "does that the registers select for it.",
                            SOURCE, "the mode was written for another pin, or the wire is another pin", NO_CHIP_PIN},
    [CONFIG_PINS_POLARITY] = {"config.pins.polarity", SEVERITY_ERROR, "A side pin has the set polarity",
                              "The pin is active at the level that the registers select.", SOURCE,
                              "the polarity bit is set the other way, or a buffer inverts the pin", NO_CHIP_PIN},
    [CONFIG_PINS_PULSE] = {"config.pins.pulse", SEVERITY_WARNING, "HS is as long as set",
                           "Where the registers give the length of HS, the pulse has it to within a pixel.", SOURCE,
                           "the length did not reach the chip", "needs HS on a pin whose pulse length is set"},
    [RULE_OF(LABEL_HS)] = {"video.pins.hs", SEVERITY_ERROR, "HS pulses once a line",
                           "HS has one pulse in each line, at the same distance from the EAV and of the same length, "
                           "to within 8 words.",
                           SOURCE, ASTRAY, NO_PIN("HS and picture lines")},
    [RULE_OF(LABEL_VS)] = {"video.pins.vs", SEVERITY_ERROR, "VS pulses once a field",
                           "VS has one pulse in each run of lines with V = 1, and rests in the picture.", SOURCE,
                           ASTRAY, NO_PIN("VS and a whole vertical blanking")},
    [RULE_OF(LABEL_FIELD)] = {"video.pins.field", SEVERITY_ERROR, "FLD follows the F bit",
                              "FLD changes once in each vertical blanking in which F does, and at no other time.",
                              SOURCE, ASTRAY, NO_PIN("FLD and a whole vertical blanking") " with sync codes"},
    [RULE_OF(LABEL_ACTIVE)] = {"video.pins.active", SEVERITY_ERROR, "ACTIVE marks the picture",
                               "In each picture line, ACTIVE or DVALID starts no sooner than the SAV and ends at the "
                               "EAV, to within 8 words.",
                               SOURCE, ASTRAY, NO_PIN("ACTIVE or DVALID and picture lines") " with sync codes"},
    [RULE_OF(LABEL_NO_VIDEO)] = {"video.pins.novid", SEVERITY_WARNING, "NOVID agrees with the sync codes",
                                 "Where the sync codes flag lost video, NOVID does the same within 32 lines.", SOURCE,
                                 ASTRAY, NO_PIN("NOVID") " whose sync codes flag lost video"},
};

enum {
    LINES_BETWEEN_VERDICTS = 128
};

struct pin {
    struct follower followers[MAX_STREAMS];
    int stream; /* the one that it is known to follow, or NO_STREAM */
    struct side_subject subject;
    struct watch watch;
};

struct bus_sides {
    struct bus *bus;
    struct video_port port;
    uint64_t version; /* of the devices, when the pins were last placed */
    uint64_t lines;
    uint64_t last_sample;
    size_t count;
    struct pin pins[];
};

struct side_stage {
    struct analysis *analysis;
    struct check *checks;
    struct bus_sides *buses[MAX_BUSES];
};

static struct bus_sides *bus_sides_new(const struct side_stage *stage, struct bus *bus)
{
    const struct side_wires *side = &video_bus_pins(bus)->side;
    struct bus_sides *sides = g_malloc0(sizeof *sides + side->count * sizeof(struct pin));
    sides->bus = bus;
    sides->count = side->count;
    for (size_t i = 0; i < side->count; i++) {
        struct pin *pin = &sides->pins[i];
        const struct side_wire *wire = &side->items[i];
        pin->stream = NO_STREAM;
        pin->subject =
            (struct side_subject){wire, .name = capture_wire_name(analysis_capture(bus->analysis), wire->wire)};
        pin->watch =
            (struct watch){&side_watch_type, stage->checks, bus, &pin->subject, .units = 1U << side_copy(wire)};
    }
    return sides;
}

/* Which stream a pin belongs to */

static bool is_only_stream(const struct bus *bus, const struct side_wire *wire)
{
    for (size_t i = 0; i < analysis_bus_count(bus->analysis) && !wire->by_option; i++)
        if (analysis_bus(bus->analysis, i)->type == &video_bus_type && i != bus->index)
            return false;
    return video_bus_facts(bus)->stream_count == 1;
}

/* An MPP pin is its channel's, which is known from the stream's ID or from a port that was named. */
static bool is_own_stream(const struct bus_sides *sides, const struct side_wire *wire, int stream)
{
    const int id = video_bus_stream(sides->bus, stream)->channel_id;
    if (!wire->number)
        return wire->label != LABEL_NONE && is_only_stream(sides->bus, wire);
    if (!sides->port.device)
        return id == wire->number - 1;
    return sides->port.channels[stream] == wire->number &&
           (id != NO_CHANNEL_ID || video_bus_facts(sides->bus)->port || wire->by_option);
}

/* The registers' word on a pin that pulses is left to config.pins.signal, so that one cause gives one finding. */
static enum side_label label_by_registers(const struct pin *pin, const struct pin_group *group,
                                          const struct register_state *state)
{
    const int n = side_copy(pin->subject.wire);
    struct basis basis = {0};
    const int carries = pin_number(group, PIN_CARRIES, state, n, SIGNAL_OTHER, &basis);
    if (!basis.seen && !pin->watch.programmed)
        return pin->subject.wire->label;
    if (!pin_number(group, PIN_ENABLED, state, n, 1, NULL))
        return LABEL_MPP;
    return carries == SIGNAL_VS || carries == SIGNAL_V_ACTIVE ? LABEL_VS
           : carries == SIGNAL_FIELD                          ? LABEL_FIELD
           : carries == SIGNAL_NO_VIDEO                       ? LABEL_NO_VIDEO
                                                              : LABEL_MPP;
}

static void brief_follower(const struct bus_sides *sides, struct pin *pin, int stream)
{
    const struct side_wire *wire = pin->subject.wire;
    const struct device *device = sides->port.device;
    const struct pin_group *group = device ? side_group(device->chip, wire) : NULL;
    struct follower *follower = &pin->followers[stream];
    follower->sure = is_own_stream(sides, wire, stream);
    const enum side_label label = group && follower->sure ? label_by_registers(pin, group, device->state) : wire->label;
    if (label != follower->label)
        follower_unlock(follower);
    follower->label = label;
    if (!follower->sure)
        return;
    pin->stream = pin->subject.stream = stream;
    pin->subject.chip = group ? device->chip : NULL;
    if (label != LABEL_NO_VIDEO)
        return;
    struct basis basis = {0};
    follower->active =
        pin_number(group, PIN_ACTIVE, group ? device->state : NULL, side_copy(wire), !wire->low_name, NULL);
    if (device && pin_number(pins_group(device->chip, PINS_CHANNELS), PIN_MARKS_LOSS, device->state,
                             MAX(sides->port.channels[stream], 1), 0, &basis))
        follower->loss_marked |= basis.seen;
}

static void place_pins(struct bus_sides *sides)
{
    sides->version = devices_version(sides->bus->analysis);
    sides->port = video_bus_port(sides->bus);
    for (struct pin *pin = sides->pins; pin < sides->pins + sides->count; pin++) {
        pin->subject.chip = NULL;
        for (int stream = 0; stream < (int)video_bus_facts(sides->bus)->stream_count; stream++)
            brief_follower(sides, pin, stream);
        if (pin->subject.chip)
            watch_judge(&pin->watch, sides->last_sample);
    }
}

/* Judging */

static void append_due(GString *out, const struct follower *follower, const struct video_line *line)
{
    if (follower->role == LABEL_HS && follower->usual.shape == SHAPE_PULSE) {
        g_string_append(out, "in the lines before it ");
        sight_append(out, &follower->usual);
    } else if (follower->role == LABEL_HS) {
        g_string_append(out, "HS has one pulse in each line");
    } else if (follower->role == LABEL_ACTIVE) {
        g_string_append_printf(out, "the sync codes put the picture from word %zu to %zu", line->active, line->count);
    } else if (follower->role == LABEL_FIELD) {
        g_string_append_printf(out, "with F = %d it was %s", line->f, level_name(follower->active == line->f));
    } else if (follower->role == LABEL_VS) {
        g_string_append_printf(out, "VS rests %s while V = 0", level_name(!follower->active));
    } else {
        g_string_append_printf(out, "the sync codes flag %s", line->video_loss ? "lost video" : "no loss");
    }
}

static void blame(struct check *check, const struct event *event, const struct pin *pin, enum pin_verdict verdict)
{
    const struct follower *follower = &pin->followers[event->stream];
    struct place place = place_of(event);
    place.cause = (uint64_t)pin->subject.wire->wire;
    place.severity = follower->sure ? SEVERITY_DEFAULT : SEVERITY_WARNING;
    struct finding *finding = check_fail(check, place, "%s", pin->subject.name);
    if (!finding)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    if (verdict == VERDICT_OTHER_FIELD) {
        g_string_printf(text, "changes %u times in the vertical blanking before %s, but %s", follower->changes,
                        line_name(event->data).text,
                        follower->role == LABEL_VS ? "VS has one pulse there" : "F changes once");
    } else {
        sight_append(text, &follower->now);
        g_string_append_printf(text, " in %s, but ", line_name(event->data).text);
        append_due(text, follower, event->data);
    }
    finding_set_message(finding, "%s %s", pin->subject.name, text->str);
    if (!follower->sure)
        finding_set_hint(finding, "it was taken for this stream's pin because it kept step with it; " ASTRAY);
}

/* Any write may have moved the pin, or changed its signal. It gets a field to show what it does now. */
static bool follows_a_write(const struct bus_sides *sides, const struct follower *follower, uint64_t sample)
{
    const uint64_t write = sides->port.device ? sides->port.device->last_write : NO_SAMPLE;
    return write != NO_SAMPLE && write > follower->since &&
           (write > sample || sample - write < field_time(sides->bus->analysis));
}

/* Codes that were made from a pin cannot vouch for it, and task B hides a loss. */
static bool can_judge(const struct bus *bus, enum side_label role)
{
    const struct video_facts *facts = video_bus_facts(bus);
    return role == LABEL_NO_VIDEO ? !facts->codeless && !facts->task_b
                                  : !facts->codeless || role == LABEL_HS || role == LABEL_VS;
}

static void follow(const struct side_stage *stage, struct bus_sides *sides, struct pin *pin, const struct event *event)
{
    struct follower *follower = &pin->followers[event->stream];
    const struct pin_trace trace =
        pin_log_trace(&video_bus_pins(event->bus)->log, pin->subject.wire->wire, event->data);
    const enum pin_verdict verdict = follower_step(follower, event->data, trace);
    if (!follower->sure)
        pin->stream = follower->role == LABEL_NONE ? NO_STREAM : event->stream;
    const struct pin_sight *known = &pin->subject.sight;
    if (follower->sure && pin->subject.chip &&
        (follower->sight.shape != known->shape || follower->sight.level != known->level ||
         follower->sight.words != known->words)) {
        pin->subject.sight = follower->sight;
        watch_judge(&pin->watch, event->sample);
    }
    if (verdict == VERDICT_NONE || !can_judge(event->bus, follower->role))
        return;

    struct check *check = &stage->checks[RULE_OF(follower->role)];
    const bool excused = verdict != VERDICT_HELD && follows_a_write(sides, follower, event->sample);
    if (verdict == VERDICT_HELD)
        check_pass(check);
    else if (!excused)
        blame(check, event, pin, verdict);
    if (excused || (verdict != VERDICT_HELD && !follower->sure))
        follower_unlock(follower);
}

static void on_line(void *context, const struct event *event)
{
    struct side_stage *stage = context;
    if (!video_bus_pins(event->bus)->side.count)
        return;
    struct bus_sides **entry = &stage->buses[event->bus->index];
    if (!*entry)
        *entry = bus_sides_new(stage, event->bus);
    struct bus_sides *sides = *entry;
    sides->last_sample = event->sample;
    if (sides->lines < 2 * (uint64_t)MAX_STREAMS || sides->lines % LINES_BETWEEN_VERDICTS == 0 ||
        sides->version != devices_version(stage->analysis))
        place_pins(sides);
    sides->lines++;
    for (struct pin *pin = sides->pins; pin < sides->pins + sides->count; pin++)
        if (pin->stream == NO_STREAM || pin->stream == event->stream)
            follow(stage, sides, pin, event);
}

static bool start(void *state, struct analysis *analysis, struct check *checks, GError **error G_GNUC_UNUSED)
{
    struct side_stage *stage = state;
    stage->analysis = analysis;
    stage->checks = checks;
    analysis_subscribe(analysis, &line_event, on_line, stage);
    return true;
}

static void finish(void *state)
{
    struct side_stage *stage = state;
    for (size_t i = 0; i < MAX_BUSES; i++) {
        struct bus_sides *sides = stage->buses[i];
        for (size_t k = 0; sides && k < sides->count; k++)
            if (sides->pins[k].subject.chip)
                watch_finish(&sides->pins[k].watch, sides->last_sample);
    }
}

static void report_pin(const struct pin *pin, json_t *bus)
{
    static const char *const roles[SIDE_LABELS][2] = {[LABEL_HS] = {"HS", "in the pulse"},
                                                      [LABEL_VS] = {"VS", "in the pulse"},
                                                      [LABEL_FIELD] = {"FLD", "with F = 1"},
                                                      [LABEL_ACTIVE] = {"ACTIVE", "in the picture"},
                                                      [LABEL_NO_VIDEO] = {"NOVID", "without video"}};
    const struct follower *follower = pin->stream == NO_STREAM ? NULL : &pin->followers[pin->stream];
    if (!follower || follower->role == LABEL_NONE)
        return;
    json_append_to(bus, "side_pins",
                   json_pack("{s:o, s:s, s:i, s:s}", "name", json_text(pin->subject.name), "carries",
                             side_label_key(follower->role), "stream", pin->stream, "active",
                             level_name(follower->active)));
    bus_add_detail(bus, pin->stream, "pin %s: %s, %s %s", pin->subject.name, roles[follower->role][0],
                   level_name(follower->active), roles[follower->role][1]);
}

static void report(const void *state, json_t *object)
{
    const struct side_stage *stage = state;
    for (size_t i = 0; i < MAX_BUSES; i++)
        for (size_t k = 0; stage->buses[i] && k < stage->buses[i]->count; k++)
            report_pin(&stage->buses[i]->pins[k], json_array_get(json_object_get(object, "buses"), i));
}

static void release(void *state)
{
    struct side_stage *stage = state;
    for (size_t i = 0; i < MAX_BUSES; i++) {
        for (size_t k = 0; stage->buses[i] && k < stage->buses[i]->count; k++)
            watch_clear(&stage->buses[i]->pins[k].watch);
        g_free(stage->buses[i]);
    }
}

const struct stage side_pins_stage = {
    PHASE_JUDGE, rules, G_N_ELEMENTS(rules), sizeof(struct side_stage), start, finish, report, release};
