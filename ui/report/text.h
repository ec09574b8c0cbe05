/* The parts of the text report that `info` prints too. */
#pragma once

#include <jansson.h>
#include <stdio.h>

/* The file's name and what it is, then a line for each bus. */
void text_print_setup(const json_t *capture, FILE *file);

/* A line for each channel: its bus, or what was seen on it. */
void text_print_channels(const json_t *capture, FILE *file);
