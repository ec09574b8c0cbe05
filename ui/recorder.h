/* --save: writes a live capture to a session file while it is decoded. */
#pragma once

#include "analyzer/analysis.h"

struct recorder;

struct recorder *recorder_start(struct analysis *analysis, const char *path, GError **error);

/* For a caller that reads the input itself, and does not feed that analysis. */
void recorder_add(struct recorder *recorder, const struct samples *samples);

/* Fails if a write has failed. */
bool recorder_check(struct recorder *recorder, GError **error);

/* Puts the file in place, if there were samples. Frees the recorder either way; the analysis must not go on. */
bool recorder_finish(struct recorder *recorder, GError **error);
