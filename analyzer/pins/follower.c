/* Follows one side pin beside one stream. */
#include "analyzer/pins/follower.h"

#include "decoders/video/sync_code.h"

#include <stdlib.h>

enum {
    SETTLING_LINES = 4,
    LEAST_BLANK_LINES = 8, /* fewer may be lines that scaling dropped */
    NO_VIDEO_LINES = 32,   /* that the pin and the codes may take to follow each other */
    SYNC_SHARE = 4         /* a sync pulse takes less than one part in so many of a line */
};

static bool is_near(int first, int second)
{
    return abs(first - second) <= PIN_SLACK_WORDS;
}

static struct pin_sight see(const struct video_line *line, struct pin_trace trace)
{
    const int count = (int)line->count;
    if (trace.edges != 2)
        return (struct pin_sight){trace.edges ? SHAPE_RESTLESS : SHAPE_STEADY, trace.start, line->f, 0, 0};
    const int first = MIN(trace.rise, trace.fall);
    const int second = MAX(trace.rise, trace.fall);
    struct pin_sight sight = {SHAPE_PULSE, !trace.start, line->f, first, second - first};
    if (is_near(second, count) && first >= (int)line->active - PIN_SLACK_WORDS)
        sight.shape = is_near(first, (int)line->active) ? SHAPE_ACTIVE : SHAPE_LATE;
    else if (2 * sight.words > count)
        sight = (struct pin_sight){SHAPE_PULSE, trace.start, line->f, second, count - sight.words};
    return sight;
}

static bool are_alike(const struct pin_sight *first, const struct pin_sight *second)
{
    return first->shape == second->shape && first->level == second->level && is_near(first->start, second->start) &&
           is_near(first->words, second->words);
}

static bool ends_with_picture(const struct pin_sight *sight)
{
    return sight->shape == SHAPE_ACTIVE || sight->shape == SHAPE_LATE;
}

/* With room to spare at the line's start, so that another channel's pulse cannot drift across it unnoticed. */
static bool is_in_blanking(const struct pin_sight *sight, const struct video_line *line)
{
    return sight->shape == SHAPE_PULSE && sight->start > 2 * PIN_SLACK_WORDS &&
           sight->start + sight->words <= (int)line->active;
}

static void take_role(struct follower *follower, enum side_label role, bool active, const struct video_line *line)
{
    follower->role = role;
    follower->active = active;
    follower->since = line->start;
    follower->usual = follower->now;
}

void follower_unlock(struct follower *follower)
{
    follower->role = follower->hunch = LABEL_NONE;
    follower->alike = 0;
}

/* What the pin does counts for more than its name, as long as it is something that a side pin does. */
static void settle_role(struct follower *follower, const struct video_line *line)
{
    const struct pin_sight *now = &follower->now;
    const enum side_label label = follower->sure ? follower->label : LABEL_NONE;
    const bool sync_like = now->shape == SHAPE_PULSE && now->words < (int)line->count / SYNC_SHARE;
    if (now->shape == SHAPE_ACTIVE || (now->shape == SHAPE_LATE && label != LABEL_NONE))
        take_role(follower, LABEL_ACTIVE, now->level, line);
    else if (label == LABEL_HS || label == LABEL_ACTIVE)
        take_role(follower, label, now->level, line);
    else if (follower->sure ? sync_like : is_in_blanking(now, line))
        take_role(follower, LABEL_HS, now->level, line);
    else if (label == LABEL_VS || label == LABEL_FIELD)
        take_role(follower, label, now->level == (label == LABEL_FIELD && line->f), line);
}

static void note_picture_line(struct follower *follower, const struct video_line *line, const struct pin_sight *before)
{
    follower->alike = are_alike(&follower->now, before) ? MIN(follower->alike + 1, SETTLING_LINES) : 1;
    if (follower->alike < SETTLING_LINES)
        return;
    if (!are_alike(&follower->now, &follower->sight))
        follower->sight = follower->now;
    if (follower->role == LABEL_NONE)
        settle_role(follower, line);
    else if (follower->role == LABEL_HS && follower->now.shape == SHAPE_PULSE)
        take_role(follower, LABEL_HS, follower->now.level, line);
}

/* Scaling can keep a line's codes and leave it without valid data. */
static bool is_empty_line(const struct video_line *line)
{
    return is_blanking(line->words + line->active, 1, line->active_count, CODE_BITS);
}

static bool fits_role(const struct follower *follower, const struct video_line *line)
{
    const struct pin_sight *now = &follower->now;
    const bool steady = now->shape == SHAPE_STEADY;
    switch (follower->role) {
    case LABEL_HS:
        return now->shape == SHAPE_PULSE && are_alike(now, &follower->usual) &&
               (follower->sure || is_in_blanking(now, line));
    case LABEL_ACTIVE:
        return now->level == follower->active ? ends_with_picture(now) : steady && is_empty_line(line);
    case LABEL_FIELD:
        return steady && now->level == (follower->active == line->f);
    default:
        return steady && now->level != follower->active;
    }
}

static enum pin_verdict judge_line(struct follower *follower, const struct video_line *line)
{
    const struct pin_sight *now = &follower->now;
    if (fits_role(follower, line)) {
        follower->usual = *now;
        /* A level proves nothing until it has been seen to change at the right time. */
        return now->shape == SHAPE_STEADY ? VERDICT_NONE : VERDICT_HELD;
    }
    const bool drifted =
        now->words && is_near(now->words, follower->usual.words) && now->level == follower->usual.level;
    return !follower->sure && drifted ? VERDICT_NONE : VERDICT_OTHER_LINE;
}

/* At the first picture line after a whole vertical blanking. */
static enum pin_verdict judge_blanking(struct follower *follower, const struct video_line *line)
{
    const bool new_field = line->f != follower->picture_f;
    const bool steady = follower->now.shape == SHAPE_STEADY && follower->alike == SETTLING_LINES;
    enum side_label shown = LABEL_NONE;
    if (steady && follower->changes == 2)
        shown = LABEL_VS;
    else if (steady && follower->changes == 1 && new_field)
        shown = LABEL_FIELD;

    if (follower->role == LABEL_NONE && shown != LABEL_NONE &&
        (follower->label != LABEL_NONE || shown == follower->hunch))
        take_role(follower, shown, follower->now.level == (shown == LABEL_FIELD && line->f), line);
    follower->hunch = shown;
    if (follower->role == LABEL_VS && (new_field || line->stream->progressive))
        return follower->changes == 2 ? VERDICT_HELD : VERDICT_OTHER_FIELD;
    if (follower->role == LABEL_FIELD && new_field)
        return follower->changes == 1 ? VERDICT_HELD : VERDICT_OTHER_FIELD;
    return VERDICT_NONE;
}

static enum pin_verdict step_picture(struct follower *follower, const struct video_line *line,
                                     const struct pin_sight *before)
{
    const bool after_blanking = follower->in_step && follower->blank_lines >= LEAST_BLANK_LINES;
    const enum pin_verdict of_field = after_blanking ? judge_blanking(follower, line) : VERDICT_NONE;
    follower->hunch = follower->changes && !after_blanking ? LABEL_NONE : follower->hunch;
    note_picture_line(follower, line, before);
    const enum pin_verdict of_line = follower->role == LABEL_NONE ? VERDICT_NONE : judge_line(follower, line);
    if (!follower->sure && follower->role != LABEL_NONE && !fits_role(follower, line) && of_line == VERDICT_NONE)
        follower_unlock(follower);
    follower->in_step = true;
    follower->picture_f = line->f;
    follower->blank_lines = 0;
    return MAX(of_field, of_line);
}

/* Sync codes that never flag a loss say nothing about the pin. */
static enum pin_verdict step_no_video(struct follower *follower, const struct video_line *line, bool level)
{
    const bool lost = level == follower->active;
    follower->role = LABEL_NO_VIDEO;
    follower->loss_marked |= line->video_loss;
    follower->differing = lost == line->video_loss ? 0 : MIN(follower->differing + 1, NO_VIDEO_LINES);
    if (!follower->loss_marked)
        return VERDICT_NONE;
    return follower->differing == NO_VIDEO_LINES ? VERDICT_OTHER_LINE
           : follower->differing                 ? VERDICT_NONE
                                                 : VERDICT_HELD;
}

enum pin_verdict follower_step(struct follower *follower, const struct video_line *line, struct pin_trace trace)
{
    const bool sound = line->whole && !line->damaged;
    follower->in_step &= line->follows && sound;
    if (!sound)
        return VERDICT_NONE;
    follower->changes = (follower->blank_lines ? follower->changes : 0) + (trace.middle != follower->middle);
    follower->middle = trace.middle;

    const struct pin_sight before = follower->now;
    const bool picture = video_line_has_picture(line);
    if (follower->label == LABEL_NO_VIDEO) {
        follower->now = follower->sight = see(line, trace);
        return follower->sure ? step_no_video(follower, line, trace.middle) : VERDICT_NONE;
    }
    /* Without a signal, a chip may stop its sync pins. */
    if (picture && !(line->video_loss && !trace.edges && follower->role == LABEL_HS)) {
        follower->now = see(line, trace);
        return step_picture(follower, line, &before);
    }
    follower->blank_lines += line->v && follower->blank_lines < LEAST_BLANK_LINES;
    if (follower->role != LABEL_HS || follower->label != LABEL_HS || !follower->sure || line->video_loss)
        return VERDICT_NONE;
    follower->now = see(line, trace);
    return judge_line(follower, line);
}

void sight_append(GString *out, const struct pin_sight *sight)
{
    if (sight->shape == SHAPE_STEADY)
        g_string_append_printf(out, "stays %s", level_name(sight->level));
    else if (sight->shape == SHAPE_RESTLESS)
        g_string_append(out, "changes out of turn");
    else
        g_string_append_printf(out, "is %s from word %d to %d", level_name(sight->level), sight->start,
                               sight->start + sight->words);
}
