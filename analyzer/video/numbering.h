/* How the channels are numbered: VD3 is number 3 of the family VD. It is the first guess at the order of a bus's wires.
 */
#pragma once

#include "analyzer/bus.h"

struct numbering {
    uint64_t family[MAX_WIRES]; /* the wires of each wire's family, its own included */
    int number[MAX_WIRES];
    uint64_t deliberate; /* the wires whose names somebody chose, unlike D3 or Channel 3 */
};

/* The wires in `data` of --bus are a family too, numbered in their order there. */
void numbering_init(struct numbering *numbering, const struct capture *capture, const struct bus_spec *spec);

/* All wires as one family, numbered by their place in a sample. */
void numbering_by_wire(struct numbering *numbering, const struct capture *capture);

/* Those of some wires that are of the family with the most of them. */
uint64_t numbering_main_family(const struct numbering *numbering, uint64_t wires);

/* The wire with a number in another's family, or NO_WIRE. */
int numbering_find(const struct numbering *numbering, int relative, int number);

/* Lists wires by number. Returns how many there are. */
unsigned numbering_sort(const struct numbering *numbering, uint64_t wires, int sorted[MAX_WIRES]);
