/* The report for scripts. */
#include "ui/report/report_format.h"

enum {
    REAL_DIGITS = 15 /* all that a double holds, without the noise of its binary form */
};

static void write_json(const json_t *report, FILE *file)
{
    if (json_dumpf(report, file, JSON_INDENT(1) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(REAL_DIGITS)) == 0)
        fputc('\n', file);
}

const struct report_format json_report = {.name = "json", .suffix = ".json", .wants_hash = true, .write = write_json};
