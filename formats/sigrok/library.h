/* libsigrok, loaded when it is first needed: with its USB and serial libraries, it would slow the start of every run.
 */
#pragma once

#include "formats/error.h"

#include <libsigrok/libsigrok.h>

/* clang-format off */
#define SIGROK_FUNCTIONS(F) \
    F(init) F(exit) F(strerror) F(log_callback_set) F(log_loglevel_set) \
    F(driver_list) F(driver_init) F(driver_scan) F(key_info_name_get) \
    F(config_get) F(config_set) F(config_list) \
    F(dev_open) F(dev_close) F(dev_has_option) F(dev_options) F(dev_channel_enable) F(dev_channel_name_set) \
    F(dev_inst_driver_get) F(dev_inst_vendor_get) F(dev_inst_model_get) \
    F(dev_inst_channels_get) F(dev_inst_channel_groups_get) \
    F(session_new) F(session_load) F(session_destroy) F(session_dev_add) F(session_dev_list) F(session_trigger_set) \
    F(session_datafeed_callback_add) F(session_start) F(session_run) F(session_stop) \
    F(trigger_new) F(trigger_free) F(trigger_stage_add) F(trigger_match_add) \
    F(input_list) F(input_id_get) F(input_options_get) F(input_options_free) \
    F(input_new) F(input_dev_inst_get) F(input_send) F(input_end) F(input_free)
/* clang-format on */

/* Its functions, without their "sr_". */
struct sigrok {
#define SIGROK_MEMBER(name) __typeof__(sr_##name) *name; /* NOLINT(bugprone-macro-parentheses) */
    SIGROK_FUNCTIONS(SIGROK_MEMBER)
#undef SIGROK_MEMBER
};

/* Any thread may call it, any number of times. */
const struct sigrok *sigrok_load(GError **error);

/*
 * True for SR_OK. For any other result it fails with "cannot ...: " and the reason, which libsigrok logs on the calling
 * thread rather than returns.
 */
bool sigrok_check(int result, GError **error, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Whether libsigrok logged an error on this thread since the last check. Some failures show in no other way. */
bool sigrok_complained(void);

/* 0 if the device has none. */
uint64_t sigrok_samplerate(const struct sr_dev_inst *device);

/* The text as a new, full reference of the type of GVariant that a libsigrok option has. */
GVariant *sigrok_parse_value(const char *key, const char *text, const GVariantType *type, GError **error);
