/* The phrases that the report formats, `info` and the terminal interface share. All take parts of the JSON report. */
#pragma once

#include "formats/json.h"
#include "formats/units.h"

/* Free each result with g_free(). */

/* "200 MHz, 44 ms, 14 channels" */
char *phrase_capture(const json_t *capture);

/* "CLKPO VD0..VD7" */
char *phrase_wires(const json_t *bus);

/* "at 1.702 ms on video0 stream 1, 3 times" */
char *phrase_place(const json_t *capture, const json_t *finding);

/* "1 error, 0 warnings; 41 rules passed, 2 undecided at this sample rate, 17 skipped" */
char *phrase_totals(const json_t *capture);

/* "12 captures: 10 passed, 1 failed, 1 unreadable" */
char *phrase_batch(const json_t *captures);

/* The options of the check, as a shell wants them. */
char *phrase_options(const json_t *capture);

/* The rest need no freeing. */

/* In a few words, why a capture did not pass: its error, or the rule of its gravest finding. "" if it passed. */
const char *phrase_reason(const json_t *capture);

/* The verdict of a batch. */
const char *worst_verdict(const json_t *captures);

/* A waived finding counts as that alone. */
struct tally {
    size_t errors;
    size_t warnings;
    size_t waived;
};
struct tally tally_findings(const json_t *capture);
