/*
 * The thread that reads the capture and feeds the model. One lock covers the model and the source: the worker holds it
 * while it decodes a block, but not while it waits for one, and gives way whenever the screen wants it.
 */
#pragma once

#include "ui/session.h"
#include "ui/tui/model/model.h"
#include "ui/tui/model/source.h"

struct worker;

/* Takes the model over, also if it fails. `format` is -I. It returns with the lock held. */
struct worker *worker_start(const struct session *session, const char *format, struct model *model, GError **error);

/* With the lock held. Returns false, and frees nothing, if the thread is stuck on an input that gives no data. */
bool worker_stop(struct worker *worker);

void worker_lock(struct worker *worker);
void worker_unlock(struct worker *worker);

/* The rest needs the lock. */

/* Frees the model, and feeds this one from the start. */
void worker_replace_model(struct worker *worker, struct model *model);

const struct source *worker_source(const struct worker *worker);

/* From 0 to 1; negative if unknown. */
double worker_progress(const struct worker *worker);

/* Why the capture could not be read to its end, or NULL. */
const GError *worker_error(const struct worker *worker);
