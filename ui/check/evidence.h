/* Gathers the pictures and waveforms that the HTML report shows, and puts them in the JSON report. */
#pragma once

#include "ui/session.h"

struct evidence_store;

/* Before the analysis runs. */
struct evidence_store *evidence_start(struct analysis *analysis);

/* After it: adds `pictures` and `sounds` to the capture's report, and a `waveform` to its findings. */
void evidence_report(struct evidence_store *store, const struct session_options *options, json_t *capture);

/* Takes NULL. The analysis must not go on. */
void evidence_free(struct evidence_store *store);

/* ---- The parts ---- */

struct gallery;
struct gallery *gallery_start(struct analysis *analysis);
json_t *gallery_report(struct gallery *gallery);
void gallery_free(struct gallery *gallery);

struct sounds;
struct sounds *sounds_start(struct analysis *analysis);
json_t *sounds_report(struct sounds *sounds);
void sounds_free(struct sounds *sounds);

/* Reads the capture a second time, as only then is it known where to look. A pipe cannot be, and gets no waveforms. */
void waveforms_add(const struct analysis *analysis, const struct session_options *options, json_t *findings);
