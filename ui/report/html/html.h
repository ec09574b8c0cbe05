/* The parts of the HTML report. All take parts of a report that markup_clean() has been through. */
#pragma once

#include "ui/report/markup.h"
#include "ui/report/phrases.h"

/* ---- style.c ---- */

void html_put_style(FILE *file);

/* A verdict, a severity or a status, in its colour. */
void html_put_badge(FILE *file, const char *word);

/* ---- drawings.c: SVG ---- */

void html_put_waveform(FILE *file, const json_t *capture, const json_t *finding);
void html_put_sounds(FILE *file, const json_t *capture);

/* ---- tables.c: each is a section with its heading, or nothing ---- */

void html_put_timing(FILE *file, const json_t *capture);
void html_put_registers(FILE *file, const json_t *capture);
void html_put_rules(FILE *file, const json_t *capture, bool folded);
