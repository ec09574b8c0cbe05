/* What a reader knows about a capture before its first block. */
#pragma once

#include "formats/samples.h"

enum capture_level {
    CAPTURE_SAMPLES,   /* wires, sampled by an analyzer or a simulator */
    CAPTURE_WORDS,     /* the same blocks, but known to hold one sample for each clock of the bus */
    CAPTURE_MESSAGES,  /* a log of I2C messages */
    CAPTURE_DATAGRAMS, /* network packets */
};

/* Messages and datagrams count their time in these ticks, where samples count samples. */
#define LOG_TICKS_PER_SECOND UINT64_C(1000000000)

struct channel {
    char *name;       /* "VD3", or "vd[3]" for a bit of a vector; NULL if no channel has this wire */
    char *vector;     /* "vd" for a bit of a vector, else NULL */
    int vector_index; /* 3 in "vd[3]" */
};

struct capture {
    enum capture_level level;
    uint64_t samplerate; /* samples or ticks a second; 0 if unknown */
    uint64_t resolution; /* samples by which a time may be off; above 1 if the ticks are finer than the data */
    uint64_t length;     /* samples in all; 0 if not known in advance */
    uint64_t wires;      /* the wires that have a channel */
    struct channel channels[MAX_WIRES]; /* by wire */
    bool made_up_names;                 /* the file names no channels, so the names are no evidence */
    bool live;
};

/* Names a wire. A name of the form "vd[3]" makes it a bit of the vector "vd". Invalid UTF-8 is replaced. */
void capture_add_channel(struct capture *capture, int wire, const char *name);

void capture_clear(struct capture *capture);

/* The wire with this name, preferring the same letter case, or NO_WIRE. */
int capture_find_wire(const struct capture *capture, const char *name);

/* The names of a set of wires with spaces between them, runs shortened: "CLKPO VD0..VD7". Free with g_free(). */
char *capture_wire_names(const struct capture *capture, uint64_t wires);

/* The same for wires in a given order. */
char *capture_list_names(const struct capture *capture, const int *wires, size_t count);

static inline const char *capture_wire_name(const struct capture *capture, int wire)
{
    return wire == NO_WIRE ? NULL : capture->channels[wire].name;
}

static inline bool capture_has_wires(const struct capture *capture)
{
    return capture->level == CAPTURE_SAMPLES || capture->level == CAPTURE_WORDS;
}

/* Only for a capture with a sample rate. */
static inline double capture_seconds(const struct capture *capture, uint64_t samples)
{
    return (double)samples / (double)capture->samplerate;
}
