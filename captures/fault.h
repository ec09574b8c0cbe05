/* A fault that the user asked for. One part of the generator claims it, and plants it when its time has come. */
#pragma once

#include "captures/keys.h"

/* Tables of these end in one without a name. */
struct synth_fault_kind {
    const char *name;
    const char *rule; /* the one that it breaks */
    const char *about;
};

struct synth_fault {
    const struct synth_fault_kind *kind;
    struct synth_keys *keys; /* its claimant reads its own from these at once */
    bool claimed;
    double due;     /* seconds */
    unsigned count; /* how often to plant it; UINT_MAX for count=all */
    unsigned every; /* at every so many chances */
    uint64_t chances;
    uint64_t planted;
    double first; /* when it was first planted */
};

/* Ask at every chance to plant the fault: true means do it now. Takes NULL. A fault never planted is an error. */
bool synth_fault_strikes(struct synth_fault *fault, double time);
