/* The inside of a scene: the buses that drive its wires. Each type of bus is one file. */
#pragma once

#include "captures/scene.h"
#include "captures/wave.h"
#include "formats/samples.h"

#define SYNTH_MAX_SECONDS 1e5
#define SYNTH_MAX_HERTZ 1e12

/* A little under four, so that 27 MHz gets 100 MHz. */
#define SYNTH_SAMPLES_A_CLOCK 3.6

struct synth_bus;

struct synth_bus_type {
    const char *name;
    const struct synth_fault_kind *faults; /* or NULL */

    /* Reads the keys, adds the wires, claims the faults, and sets `seconds` and `samplerate`. Returns the state. */
    void *(*open)(struct synth_bus *bus);

    /* Adds the next steps to the wave. Returns false if there are no more. Not called if the keys were refused. */
    bool (*more)(void *state, struct synth_wave *wave);

    void (*close)(void *state);
};

extern const struct synth_bus_type synth_video_bus, synth_audio_bus, synth_i2c_bus, synth_spi_bus, synth_pin_bus;

struct synth_bus {
    const struct synth_bus_type *type;
    struct synth_scene *scene;
    struct synth_keys *keys;
    char *name;
    unsigned index; /* among the buses of its type */
    void *state;
    double start;
    double seconds;    /* the length that it asks for, from `start` */
    double samplerate; /* the lowest that shows it well */
    struct synth_wave wave;
    size_t rendered; /* steps of the wave */
    bool exhausted;
};

struct synth_wire {
    char *name;
    double delay;
};

struct synth_scene {
    const struct synth_target *target;
    char *path;
    struct synth_keys *target_keys;
    GPtrArray *all_keys; /* owns the keys of every option */
    GPtrArray *buses;
    GPtrArray *channels; /* the video buses own them */
    GPtrArray *faults;
    struct synth_wire wires[MAX_WIRES];
    int wire_count;
    double samplerate;
    double start;
    double seconds; /* 0 while the buses are opened, unless the user gave it */
    double jitter;
    double skew;
    uint64_t random;
    bool shuffle;
    bool unnamed;
};

struct synth_bus *synth_scene_add_bus(struct synth_scene *scene, const struct synth_bus_type *type, const char *keys);

/* The wire with this name, or NO_WIRE. */
int synth_scene_find_wire(const struct synth_scene *scene, const char *name);

/* Adds a wire behind the others and returns its mask, or 0 after refusing the bus's keys. */
uint64_t synth_bus_wire(struct synth_bus *bus, const char *name);

/* The same for a wire that the key names. `usual` is the name on the first bus of a type; later ones add a number. */
uint64_t synth_bus_named_wire(struct synth_bus *bus, const char *key, const char *usual);

/* Lets wires change `hold` after the sampling edge, as the key says, in place of `usual`. */
void synth_bus_hold(struct synth_bus *bus, const char *key, uint64_t wires, double usual, double period);

/* The key `duty`, as a share of the period. */
double synth_bus_duty(struct synth_bus *bus);

/* The length of a bus that runs on to the end: the capture's if the user gave that, else its own. */
double synth_bus_length(const struct synth_bus *bus, double own);

/* As synth_scene_fault(), for a fault that this bus, and in it this stream, can have. */
struct synth_fault *synth_bus_fault(struct synth_bus *bus, unsigned stream, const char *name, double due);
