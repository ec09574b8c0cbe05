/* Finds the logic analyzers that libsigrok can reach. */
#include "formats/sigrok/device.h"

#include <string.h>

static const char *variant_type_of(int datatype)
{
    switch (datatype) {
    case SR_T_UINT64:
        return "t";
    case SR_T_STRING:
        return "s";
    case SR_T_BOOL:
        return "b";
    case SR_T_FLOAT:
        return "d";
    case SR_T_INT32:
        return "i";
    case SR_T_DOUBLE_RANGE:
        return "(dd)";
    default:
        return NULL;
    }
}

bool sigrok_parse_setting(const char *text, struct sr_config *setting, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, "=", 2);
    const struct sr_key_info *key = parts[0] ? sigrok_load(NULL)->key_info_name_get(SR_KEY_CONFIG, parts[0]) : NULL;
    const char *type = key ? variant_type_of(key->datatype) : NULL;
    if (!type)
        return fail(error, "\"%s\" is no setting of a logic analyzer; sigrok-cli --show lists a device's", text);
    setting->key = key->key;
    setting->data = sigrok_parse_value(parts[0], parts[1] ? parts[1] : "yes", G_VARIANT_TYPE(type), error);
    return setting->data != NULL;
}

static void free_setting(void *item)
{
    struct sr_config *setting = item;
    g_clear_pointer(&setting->data, g_variant_unref);
    g_free(setting);
}

static struct sr_dev_driver *find_driver(const struct sr_context *context, const char *name, GError **error)
{
    for (struct sr_dev_driver **driver = sigrok_load(NULL)->driver_list(context); name && *driver; driver++) {
        if (strcmp((*driver)->name, name) == 0)
            return *driver;
    }
    fail(error, "libsigrok has no such driver; vdscope info --scan lists the analyzers that are attached");
    return NULL;
}

/* The list is the caller's, and its devices the context's. */
static bool scan_driver(struct sr_context *context, const char *option, GSList **devices, GError **error)
{
    const struct sigrok *sr = sigrok_load(NULL);
    g_auto(GStrv) pieces = g_strsplit(option, ":", -1);
    struct sr_dev_driver *driver = find_driver(context, pieces[0], error);
    bool good = driver && sigrok_check(sr->driver_init(context, driver), error, "start the driver");
    GSList *settings = NULL;
    for (char **piece = pieces + 1; good && *piece; piece++) {
        struct sr_config *setting = g_new0(struct sr_config, 1);
        settings = g_slist_append(settings, setting);
        good = sigrok_parse_setting(*piece, setting, error);
    }
    if (good) {
        *devices = sr->driver_scan(driver, settings);
        good = sigrok_check(!*devices && sigrok_complained() ? SR_ERR : SR_OK, error, "look for the device");
    }
    g_slist_free_full(settings, free_setting);
    return good;
}

struct sr_dev_inst *sigrok_find_device(struct sr_context *context, const char *driver, GError **error)
{
    g_autoptr(GSList) devices = NULL;
    if (!scan_driver(context, driver, &devices, error))
        return NULL;
    if (devices && !devices->next)
        return devices->data;
    if (devices)
        fail(error, "there are %u such devices; pick one with :conn=, as vdscope info --scan shows",
             g_slist_length(devices));
    else
        fail(error, "no device was found; check the cable, the firmware and your right to use it");
    return NULL;
}

static void free_device(void *item)
{
    struct live_device *device = item;
    g_free(device->driver);
    g_free(device->name);
    g_strfreev(device->channels);
    g_free(device);
}

static void add_device(GPtrArray *found, const struct sr_dev_inst *instance, const char *option)
{
    const struct sigrok *sr = sigrok_load(NULL);
    g_autoptr(GStrvBuilder) channels = g_strv_builder_new();
    for (const GSList *item = sr->dev_inst_channels_get(instance); item; item = item->next) {
        const struct sr_channel *channel = item->data;
        if (channel->type == SR_CHANNEL_LOGIC)
            g_strv_builder_add(channels, channel->name);
    }
    const struct sr_dev_driver *driver = sr->dev_inst_driver_get(instance);
    const char *vendor = sr->dev_inst_vendor_get(instance);
    const char *model = sr->dev_inst_model_get(instance);
    g_autoptr(GVariant) connection = NULL;
    const bool addressed = !strstr(option, ":conn=") && sr->dev_has_option(instance, SR_CONF_CONN) &&
                           sigrok_check(sr->config_get(driver, instance, NULL, SR_CONF_CONN, &connection), NULL, "ask");

    struct live_device *device = g_new(struct live_device, 1);
    device->driver =
        addressed ? g_strdup_printf("%s:conn=%s", option, g_variant_get_string(connection, NULL)) : g_strdup(option);
    device->name = g_strstrip(g_strjoin(" ", vendor ? vendor : "", model ? model : driver->longname, NULL));
    device->channels = g_strv_builder_end(channels);
    if (device->channels[0])
        g_ptr_array_add(found, device);
    else
        free_device(device);
}

static bool add_devices(GPtrArray *found, struct sr_context *context, const char *option, GError **error)
{
    g_autoptr(GSList) devices = NULL;
    if (!scan_driver(context, option, &devices, error))
        return false;
    for (const GSList *item = devices; item; item = item->next)
        add_device(found, item->data, option);
    return true;
}

/* Most of libsigrok's drivers are for meters and power supplies, which a scan should leave in peace. */
static bool drives_logic_analyzers(const struct sr_dev_driver *driver)
{
    g_autoptr(GArray) functions = sigrok_load(NULL)->dev_options(driver, NULL, NULL);
    for (guint i = 0; functions && i < functions->len; i++) {
        if (g_array_index(functions, uint32_t, i) == SR_CONF_LOGIC_ANALYZER)
            return true;
    }
    return false;
}

GPtrArray *live_scan(const char *driver, GError **error)
{
    const struct sigrok *sr = sigrok_load(error);
    struct sr_context *context = NULL;
    if (!sr || !sigrok_check(sr->init(&context), error, "start libsigrok"))
        return NULL;
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(free_device);
    const bool scanned = !driver || add_devices(found, context, driver, error);
    /* A driver that cannot start has no devices, and must not hide the others'. */
    for (struct sr_dev_driver **each = sr->driver_list(context); !driver && *each; each++) {
        if (drives_logic_analyzers(*each))
            add_devices(found, context, (*each)->name, NULL);
    }
    sigrok_check(sr->exit(context), NULL, "end libsigrok");
    return scanned ? g_steal_pointer(&found) : NULL;
}
