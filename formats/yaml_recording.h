/*
 * libyaml's events for a file, as the build stores them: scanning a chip file takes longer than checking a small
 * capture. An event is its type, its line (low byte first), and its anchor and its text, each ended by a NUL.
 */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <yaml.h>

enum {
    RECORDED_HEAD_BYTES = 3,
    RECORDED_MAX_LINE = 0xFFFF
};

/* YAML text cannot start with this control character. */
static inline bool is_yaml_recording(const unsigned char *bytes)
{
    return bytes[0] == YAML_STREAM_START_EVENT;
}

/* Where the event keeps the name of an anchor, or NULL. */
static inline yaml_char_t **yaml_anchor_of(yaml_event_t *event)
{
    switch (event->type) {
    case YAML_ALIAS_EVENT:
        return &event->data.alias.anchor;
    case YAML_SCALAR_EVENT:
        return &event->data.scalar.anchor;
    case YAML_SEQUENCE_START_EVENT:
        return &event->data.sequence_start.anchor;
    case YAML_MAPPING_START_EVENT:
        return &event->data.mapping_start.anchor;
    default:
        return NULL;
    }
}

/* Returns where the next event starts. The event points into the recording, so it must not be deleted. */
static inline const char *yaml_replay_event(const char *at, yaml_event_t *event)
{
    const unsigned char *head = (const unsigned char *)at;
    const char *anchor = at + RECORDED_HEAD_BYTES;
    const char *text = anchor + strlen(anchor) + 1;
    const size_t length = strlen(text);
    *event =
        (yaml_event_t){.type = (yaml_event_type_t)head[0], .start_mark.line = (size_t)head[2] << CHAR_BIT | head[1]};
    if (*anchor)
        *yaml_anchor_of(event) = (yaml_char_t *)(uintptr_t)anchor;
    if (event->type == YAML_SCALAR_EVENT) {
        event->data.scalar.value = (yaml_char_t *)(uintptr_t)text;
        event->data.scalar.length = length;
    }
    return text + length + 1;
}
