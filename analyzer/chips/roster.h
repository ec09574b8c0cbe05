/* What the parts of the devices stage share. */
#pragma once

#include "analyzer/chips/devices.h"
#include "analyzer/stage.h"

enum {
    RULE_CHIP,
    RULE_DEVICE_ID,
    RULE_TRANSACTION,
    RULE_CONFIG,
};

/* A --chip option. */
struct named_chip {
    const struct chip *chip;
    int address; /* or NO_ADDRESS */
};

/* A built-in chip that an endpoint may be. */
struct candidate {
    const struct chip_identity *identity;
    unsigned matched; /* a bit for each of its ID registers that was read as it should be */
};

/* An I2C address on one bus, or an SPI bus, whether or not the chip there is known. */
struct endpoint {
    const struct bus *bus; /* NULL while all its traffic came from --config */
    char bus_name[BUS_NAME_SIZE];
    int address;
    struct device *device; /* or NULL */
    unsigned index_bytes;
    unsigned index;
    bool has_index;

    GArray *candidates; /* while there is no device; empty if it is no chip that we know */
    GArray *backlog;    /* of struct register_access: what happened before the chip was known */
};

struct roster {
    struct analysis *analysis;
    struct check *checks;
    GHashTable *chips;  /* those loaded so far, by the name they were asked for */
    GArray *identities; /* NULL until they are needed */
    GArray *named;      /* of struct named_chip */
    bool no_guessing;   /* --chip none */
    GPtrArray *endpoints;
    struct device devices[MAX_DEVICES];
    bool met[MAX_DEVICES]; /* an endpoint has the device */
    size_t count;
    const char *source; /* the --config file that is being read, else NULL */
    uint64_t transfers; /* acknowledged, from any source */
    bool started;       /* the options are taken */
};

extern const struct stage devices_stage;

/* devices.c. A device is NULL past MAX_DEVICES. */
struct device *roster_add(struct roster *roster, const struct chip *chip, enum recognition recognition, int address);
const struct chip *roster_chip(struct roster *roster, const char *name, GError **error);
const GArray *roster_identities(struct roster *roster);

/* options.c */
bool roster_take_options(struct roster *roster, const struct analysis_options *options, GError **error);

/* Gives a device the values of --set, and makes that its initial state. */
void roster_prepare(const struct roster *roster, struct device *device);

/* transactions.c: follows the I2C and SPI traffic of an analysis, which is the roster's own or that of a --config. */
void roster_listen(struct roster *roster, struct analysis *analysis);

void roster_forget_indexes(struct roster *roster);

/* Applies an access to the endpoint's device, and publishes it. */
void endpoint_access(struct roster *roster, const struct endpoint *endpoint, struct reg_data *data, uint64_t sample,
                     uint64_t end);

/* recognition.c. An endpoint is NULL at an address where no chip can be. */
struct endpoint *roster_endpoint(struct roster *roster, const struct bus *bus, int address);
void endpoint_free(void *endpoint);

/* Takes the only chip that can be at the address, if its index is as the first write suggests. */
void endpoint_guess(struct roster *roster, struct endpoint *endpoint, const uint8_t *written, size_t length);

/* Keeps an access to a chip that is not known yet. */
void endpoint_remember(struct endpoint *endpoint, const struct register_access *access);

/* After a message: if the ID registers have shown the chip, adds its device and gives it the backlog. */
void endpoint_recognise(struct roster *roster, struct endpoint *endpoint, const struct event *message);

/* Holds a read against the ID of the endpoint's device. */
void endpoint_verify(struct roster *roster, const struct endpoint *endpoint, const struct register_access *access);

/* Whether it had traffic that no chip could be found for, though some may be at its address. */
bool endpoint_is_ambiguous(const struct endpoint *endpoint);

/* "TW2815, TW2867 or TW2965", or the same as --chip options. Free with g_free(). */
char *endpoint_candidates(const struct endpoint *endpoint, bool as_options);

void roster_report_unknown(struct roster *roster);

/* describe.c */
void roster_describe(const struct roster *roster, json_t *report);

/* One or two bytes, the high one first. */
static inline unsigned index_of_bytes(const uint8_t *bytes, unsigned count)
{
    return count > 1 ? (unsigned)bytes[0] << REGISTER_BITS | bytes[1] : bytes[0];
}

/* Where a finding about an endpoint is. Traffic from --config counts as at the start of the capture. */
static inline struct place endpoint_place(const struct endpoint *endpoint, uint64_t sample)
{
    return (struct place){.bus = endpoint->bus,
                          .stream = NO_STREAM,
                          .sample = sample == NO_SAMPLE ? 0 : sample,
                          .cause = (uint64_t)endpoint->address};
}
