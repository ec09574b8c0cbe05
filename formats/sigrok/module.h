/* libsigrok's input modules. They are chosen by a format's name that is not ours, or by "sigrok-" before it. */
#pragma once

#include "formats/input_format.h"

/* Not among input_formats: it reads its keys from input->options.format itself. */
extern const struct input_format sigrok_module_format;

/* Whether a -I option names one of the modules, and only keys that the module has. */
bool sigrok_module_takes(const char *option);

/* Appends a space and "sigrok-NAME" for each module. */
void sigrok_module_list(GString *names);
