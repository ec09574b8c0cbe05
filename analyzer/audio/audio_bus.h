/* A serial audio bus: a clock, a sync and one data wire. ADATR and ADATM are two buses that share clock and sync. */
#pragma once

#include "analyzer/bus.h"
#include "analyzer/interval.h"
#include "decoders/audio/cadence.h"
#include "decoders/audio/level.h"

extern const struct bus_type audio_bus_type;

/* In the order of the choices of --bus audio:role. */
enum audio_role {
    AUDIO_RECORD,   /* ADATR */
    AUDIO_MIX,      /* ADATM */
    AUDIO_PLAYBACK, /* ADATP */
    AUDIO_ANY_ROLE, /* neither the names nor the user say */
};

/* What the wires show, whatever the registers say. */
struct audio_facts {
    enum audio_role role;
    enum audio_format format; /* AUDIO_DSP if sync is a pulse, else one of the others */
    unsigned clocks_per_frame;
    bool falling;         /* data is latched on the falling clock edge */
    unsigned sync_high;   /* clocks of a frame */
    unsigned heard_bits;  /* the word length that the data alone shows beyond doubt, or 0 */
    int heard_coding;     /* likewise an enum audio_coding, or -1 */
    bool undersampled;    /* clock pulses are missing from the capture: nothing is decoded */
    uint64_t frames;      /* of the right length, since format or rate last changed */
    uint64_t since;       /* the start of the first of them */
    struct interval rate; /* frames a second, over those frames; zeros without a sample rate */
    unsigned used_clocks; /* from the first slot to the last bit that ever changed, in the frame or in either half */
};

const struct audio_facts *audio_bus_facts(const struct bus *bus);

/* One number for the measured rate, and the standard rate that is nearest to it. */
double audio_rate(const struct audio_facts *facts);
double audio_standard_rate(const struct audio_facts *facts);

/*
 * A whole frame of the right length was seen, and is about to be cut into slots: the moment to compare the facts, which
 * are its data, with the registers, and to steer.
 */
extern const struct event_type audio_sync_event;

enum {
    AUDIO_LABEL_SIZE = 16
};

struct audio_frame {
    const struct audio_layout *layout;      /* it has the number of slots */
    const int32_t *slots;                   /* in wire order, of audio_sample_bits() each */
    const char (*labels)[AUDIO_LABEL_SIZE]; /* for each slot; empty if unknown */
    uint32_t empty;                         /* a bit for each slot that should carry nothing */
    bool steered;                           /* the slots and their width come from the registers or the user */
    bool sure;                              /* or at least the data makes sound when it is cut like this */
    uint32_t clipping;                      /* a bit for each slot that starts to clip with this frame */
    const struct span *times; /* by enum audio_time; NULL unless a chip is known, whose limits they could be held to */
    int stray_clock;          /* the first at which data changes outside every slot, or -1 */
};

/* The data is a struct audio_frame. */
extern const struct event_type audio_event;

/* Frames that broke the cadence. The data is a struct audio_fault. */
extern const struct event_type audio_fault_event;

/* How the last frame was cut. Its `slots` are those of that frame. */
const struct audio_frame *audio_bus_last_frame(const struct bus *bus);

/* Since the layout last changed. */
const struct level_meter *audio_bus_meter(const struct bus *bus, unsigned slot);

/* Whether --bus asks for slots that the frame has no room for. */
bool audio_bus_overfull(const struct bus *bus);

/* What the registers say. */
struct audio_steering {
    struct audio_layout layout;                     /* `slots` or `bits` may be 0, to leave them to detection */
    char labels[AUDIO_MAX_SLOTS][AUDIO_LABEL_SIZE]; /* in wire order: "AIN1" */
    uint32_t empty;                                 /* a bit for each slot that should carry nothing */
};

/*
 * Takes effect from the frame that is cut next; NULL takes it back. Steering again with the same costs a comparison.
 * --bus keys win over it. If the wire has a sync pulse where the registers say a square wave, or the reverse, the
 * wire's format is used and the labels are not; slots that cannot fit the frame are left to detection.
 */
void audio_bus_steer(struct bus *bus, const struct audio_steering *steering);
