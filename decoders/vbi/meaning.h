/* What the services that need no memory of earlier lines say. */
#pragma once

#include "decoders/vbi/service.h"

#include <glib.h>

/* For WSS, CGMS, VITC and VPS: "4:3 full format", "10:00:00:12". Returns false for other services. */
bool vbi_append_meaning(GString *out, const struct vbi_line *line);

/* The two bits of CGMS-A, the first one sent in bit 0. */
const char *copy_permission(unsigned bits);
