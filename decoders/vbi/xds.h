/* The Extended Data Services of CEA-608, V-chip ratings among them. */
#pragma once

#include <glib.h>
#include <libzvbi.h>

/* Appends what a packet says, and returns what that is: "programme name", "rating". Free with g_free(). */
char *xds_describe(const vbi_xds_packet *packet, GString *out);
