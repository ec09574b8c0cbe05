/* Finds libsigrok's devices and sets them up, from options spelled as in sigrok-cli. */
#pragma once

#include "formats/live.h"
#include "formats/sigrok/library.h"

/* ---- scan.c ---- */

/* The one device that "NAME[:conn=...]" means. It belongs to the context. */
struct sr_dev_inst *sigrok_find_device(struct sr_context *context, const char *driver, GError **error);

/* "key=value" for any of libsigrok's configuration keys. The caller unrefs setting->data. */
bool sigrok_parse_setting(const char *text, struct sr_config *setting, GError **error);

/* ---- setup.c, for a device that is open ---- */

/* Applies the settings, channels and sample rate. */
bool sigrok_configure(struct sr_dev_inst *device, const struct live_options *options, GError **error);

/* Tells the device when to stop. *samples is how many that makes, or 0 if it is not known or there is no end. */
bool sigrok_set_limit(struct sr_dev_inst *device, const struct live_options *options, uint64_t *samples,
                      GError **error);

/* "D0=r,D1=0". The caller frees *trigger, also after a failure. */
bool sigrok_parse_trigger(const struct sr_dev_inst *device, const char *text, struct sr_trigger **trigger,
                          GError **error);
