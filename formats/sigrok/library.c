/* Loads libsigrok, and turns its log and its results into errors. */
#include "formats/sigrok/library.h"

#include "formats/units.h"

#include <dlfcn.h>
#include <string.h>

struct loaded {
    struct sigrok functions;
    char *failure; /* NULL if all is well */
};

/* The first error that libsigrok logged on this thread since the last check. It is the cause, and the others follow. */
static GPrivate complaint = G_PRIVATE_INIT(g_free);

G_GNUC_PRINTF(3, 0)
static int keep_complaint(G_GNUC_UNUSED void *context, int level, const char *format, va_list arguments)
{
    if (level <= SR_LOG_ERR && !g_private_get(&complaint))
        g_private_set(&complaint, g_strdup_vprintf(format, arguments));
    return SR_OK;
}

/* ISO C has no cast from dlsym()'s result to a function pointer. */
static bool bind_function(void *library, const char *name, void *function)
{
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static void *load(void *context)
{
    static const struct {
        const char *name;
        size_t offset;
    } functions[] = {
#define SIGROK_ENTRY(name) {"sr_" #name, offsetof(struct sigrok, name)},
        SIGROK_FUNCTIONS(SIGROK_ENTRY)
#undef SIGROK_ENTRY
    };
    struct loaded *loaded = context;
    /* The version whose headers this was built with. It is never closed: its drivers keep state. */
    g_autofree char *name = g_strdup_printf("libsigrok.so.%d", SR_LIB_VERSION_CURRENT - SR_LIB_VERSION_AGE);
    void *library = dlopen(name, RTLD_NOW | RTLD_LOCAL);
    bool bound = library != NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(functions) && bound; i++)
        bound = bind_function(library, functions[i].name, (char *)&loaded->functions + functions[i].offset);
    if (!bound)
        loaded->failure = g_strdup(dlerror());
    else if (loaded->functions.log_callback_set(keep_complaint, NULL) != SR_OK ||
             loaded->functions.log_loglevel_set(SR_LOG_ERR) != SR_OK)
        loaded->failure = g_strdup("its log cannot be set up");
    return loaded;
}

const struct sigrok *sigrok_load(GError **error)
{
    static GOnce once = G_ONCE_INIT;
    static struct loaded storage;
    const struct loaded *loaded = g_once(&once, load, &storage);
    if (!loaded->failure)
        return &loaded->functions;
    fail(error, "cannot load libsigrok (Debian package: libsigrok4): %s", loaded->failure);
    return NULL;
}

bool sigrok_check(int result, GError **error, const char *format, ...)
{
    g_autofree char *reason = g_private_get(&complaint);
    g_private_set(&complaint, NULL);
    if (result == SR_OK)
        return true;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *action = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return fail(error, "cannot %s: %s", action, reason ? reason : sigrok_load(NULL)->strerror(result));
}

bool sigrok_complained(void)
{
    return g_private_get(&complaint) != NULL;
}

uint64_t sigrok_samplerate(const struct sr_dev_inst *device)
{
    const struct sigrok *sr = sigrok_load(NULL);
    g_autoptr(GVariant) rate = NULL;
    const int result = sr->config_get(sr->dev_inst_driver_get(device), device, NULL, SR_CONF_SAMPLERATE, &rate);
    return sigrok_check(result, NULL, "get the sample rate") ? g_variant_get_uint64(rate) : 0;
}

static GVariant *parse_boolean(const char *text)
{
    static const char *const yes[] = {"yes", "true", "on", "1", NULL};
    static const char *const no[] = {"no", "false", "off", "0", NULL};
    g_autofree char *word = g_ascii_strdown(text, -1);
    return g_strv_contains(yes, word) || g_strv_contains(no, word) ? g_variant_new_boolean(g_strv_contains(yes, word))
                                                                   : NULL;
}

/* "1.2-1.4", or one voltage for both ends. */
static GVariant *parse_range(const char *text)
{
    char *rest = NULL;
    const double low = g_ascii_strtod(text, &rest);
    const double high = *rest == '-' ? g_ascii_strtod(rest + 1, &rest) : low;
    return rest == text || *rest ? NULL : g_variant_new("(dd)", low, high);
}

GVariant *sigrok_parse_value(const char *key, const char *text, const GVariantType *type, GError **error)
{
    GVariant *value = NULL;
    uint64_t count = 0;
    if (g_variant_type_equal(type, G_VARIANT_TYPE_STRING))
        value = g_utf8_validate(text, -1, NULL) ? g_variant_new_string(text) : NULL;
    else if (g_variant_type_equal(type, G_VARIANT_TYPE_BOOLEAN))
        value = parse_boolean(text);
    else if (g_variant_type_equal(type, G_VARIANT_TYPE_UINT64) && parse_count(text, &count))
        value = g_variant_new_uint64(count);
    else if (g_variant_type_equal(type, G_VARIANT_TYPE("(dd)")))
        value = parse_range(text);
    else
        value = g_variant_parse(type, text, NULL, NULL, NULL);
    if (value)
        return g_variant_take_ref(value);
    fail(error, "%s cannot be \"%s\"", key, text);
    return NULL;
}
