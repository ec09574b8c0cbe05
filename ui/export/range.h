/* The part of a capture to export: --from and --until, or --around a finding. */
#pragma once

#include "ui/export/exporter.h"

struct range_options {
    char *from;
    char *until;
    char *around;
    char *margin;
};

void range_add_options(struct range_options *options, GOptionGroup *group);
void range_options_clear(struct range_options *options);

/* Sets job->from and job->until. For --around, it checks the capture first. */
bool range_resolve(const struct range_options *options, struct export_job *job, GError **error);
